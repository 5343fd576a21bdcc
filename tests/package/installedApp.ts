// The packed package, in an app outside the checkout.
import { build } from "esbuild";
import { execSync } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve, sep } from "node:path";

export const app = realpathSync(mkdtempSync(join(tmpdir(), "bloom-app-")));
export const installed = join(app, "node_modules/babylonjs-multi-gaussian-bloom");
export const manifest = JSON.parse(readFileSync("package.json", "utf8"));
export const tarball = join(app, `${manifest.name}-${manifest.version}.tgz`);
export const appSource = readFileSync("tests/package/app.ts", "utf8");

export const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => statSync(join(folder, path)).isFile())
    .map((path) => path.replaceAll(sep, "/"));

export async function bundle(contents: string): Promise<Uint8Array> {
  const stdin = { contents, loader: "ts", resolveDir: app } as const;
  const { outputFiles } = await build({ stdin, bundle: true, minify: true, format: "esm", write: false });
  return outputFiles[0].contents;
}

beforeAll(() => {
  mkdirSync(installed, { recursive: true });
  mkdirSync(join(app, "node_modules/@babylonjs"));
  // Only what the manifest declares, so that an import of anything else fails here as it would for a user.
  for (const name of ["@babylonjs/core", "@babylonjs/inspector", ...Object.keys(manifest.dependencies)]) {
    symlinkSync(resolve("node_modules", name), join(app, "node_modules", name), "junction");
  }
  // Without its scripts, or packing would build dist/ again under the other tests.
  execSync(`npm pack --ignore-scripts --silent --pack-destination "${app}"`);
  execSync(`tar -xzf ${basename(tarball)} --strip-components=1 -C "${installed}"`, { cwd: app });
});
afterAll(() => rmSync(app, { recursive: true }));
