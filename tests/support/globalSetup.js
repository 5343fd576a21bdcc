import { build } from "esbuild";
import { ensureBrowser } from "../../scripts/browser.js";
import { ensureMesa } from "../../scripts/mesa.js";

/** Once for all workers: a browser, Mesa, and the bundle that tests/browser runs in it. Its bloom comes from dist/. */
export default async function globalSetup() {
  ensureBrowser();
  ensureMesa();
  await build({
    entryPoints: ["tests/browser/kit/index.ts"],
    outfile: "build/test-kit/kit.js",
    bundle: true,
    target: "es2022",
    logLevel: "error",
  });
}
