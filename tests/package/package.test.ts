// The packed package, in an app outside the checkout.
import { build } from "esbuild";
import { execSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { launchBrowser } from "../../scripts/browser.js";
import { serve } from "../../scripts/staticServer.js";

const app = mkdtempSync(join(tmpdir(), "bloom-app-"));
const installed = join(app, "node_modules/babylonjs-multi-gaussian-bloom");
const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const source = readFileSync("tests/package/app.ts", "utf8");

async function bundle(contents: string): Promise<Uint8Array> {
  const { outputFiles } = await build({
    stdin: { contents, loader: "ts", resolveDir: app },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  return outputFiles[0].contents;
}

beforeAll(() => {
  mkdirSync(installed, { recursive: true });
  mkdirSync(join(app, "node_modules/@babylonjs"));
  symlinkSync(resolve("node_modules/@babylonjs/core"), join(app, "node_modules/@babylonjs/core"), "junction");
  // Without its scripts, or packing would build dist/ again under the other tests.
  execSync(`npm pack --ignore-scripts --silent --pack-destination "${app}"`);
  execSync(`tar -xzf ${manifest.name}-${manifest.version}.tgz --strip-components=1 -C "${installed}"`, { cwd: app });
});
afterAll(() => rmSync(app, { recursive: true }));

test("it exports what it has promised, and has only peers", async () => {
  expect(Object.keys(await import("../../dist/index.js"))).toEqual([
    "BloomPresets",
    "MultiGaussianBloomPostProcess",
    "fitGaussians",
    "humanEyeGlare",
    "parseBloomSettings",
  ]);
  expect(Object.keys(await import("../../dist/hosts/frameGraph/index.js"))).toEqual([
    "FrameGraphMultiGaussianBloomTask",
    "NodeRenderGraphMultiGaussianBloomBlock",
  ]);
  expect(manifest.dependencies).toBeUndefined();
});

test("an app type-checks against it, and a wrong setting does not", () => {
  copyFileSync("tests/package/app.ts", join(app, "app.ts"));
  const wrong =
    'import { MultiGaussianBloomPostProcess as Bloom } from "babylonjs-multi-gaussian-bloom";\n// @ts-expect-error\nnew Bloom("bloom", null).thresholdMode = "soft";';
  writeFileSync(join(app, "wrong.ts"), wrong);
  const check = `node "${resolve("node_modules/typescript/bin/tsc")}" --noEmit --strict --skipLibCheck --target es2022 --module es2022 --moduleResolution bundler app.ts wrong.ts`;
  expect(execSync(check, { cwd: app, encoding: "utf8" })).toBe("");
});

test("the class adds under 30 KiB to an app, minified and gzipped", async () => {
  const added =
    gzipSync(await bundle(source)).length - gzipSync(await bundle(source.replace(/^.*MultiGaussian.*$/gm, ""))).length;
  expect(added / 1024).toBeGreaterThan(5);
  expect(added / 1024).toBeLessThan(30);
});

test("that app, with deep imports only, blooms", async () => {
  writeFileSync(join(app, "app.js"), await bundle(source));
  writeFileSync(join(app, "index.html"), '<meta charset="utf-8"><script type="module" src="app.js"></script>');
  const [browser, server] = await Promise.all([launchBrowser(), serve({ "/": app })]);
  try {
    const page = await browser.newPage();
    await page.goto(server.url);
    const [red, green] = await page.evaluate<number[]>("besideLamp()");
    expect(red).toBeGreaterThan(30);
    expect(green).toBe(0);
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
});
