// The page of each version of Babylon, with the bloom from dist/.
import { build } from "esbuild";
import { copyFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { folderOf, NEWEST, TOO_OLD } from "./babylons.js";

export const PAGES = "build/matrix";

export async function buildPage(version) {
  const outdir = join(PAGES, version);
  const isTooOld = version === TOO_OLD;
  const older = version === NEWEST ? [] : ["@babylonjs/core", "@babylonjs/gui"];
  await build({
    entryPoints: {
      page: `tests/matrix/${isTooOld ? "tooOldPage" : "supportedPage"}.ts`,
      app: "tests/package/app.ts",
    },
    alias: {
      "babylonjs-multi-gaussian-bloom": resolve("dist/index.js"),
      ...Object.fromEntries(older.map((name) => [name, folderOf(name, version)])),
    },
    outdir,
    bundle: true,
    format: "esm",
    target: "es2022",
    logLevel: "silent",
  });
  copyFileSync("dist/multiGaussianBloom.umd.js", join(outdir, "bloom.umd.js"));
  if (isTooOld) copyFileSync(join(folderOf("babylonjs", version), "babylon.js"), join(outdir, "babylon.js"));
  copyFileSync("tests/matrix/index.html", join(outdir, "index.html"));
}
