// node bundle.js <bundler> <folder> <app>   Writes <folder>/<bundler>/<app>/app.js from <folder>/<app>.js.
// It is a process of its own, since the bundlers are slow or broken inside Jest's sandbox.
import { join } from "node:path";
import { promisify } from "node:util";
import { webpackBase } from "../../scripts/webpackBase.js";

/** Bundling Babylon takes most of the time. So only these apps do, and the others load its modules as they are. */
const WITH_BABYLON = /^(app$|pure)/;
const PEERS = /^(@babylonjs\/|react$)/;

const BUNDLERS = {
  async webpack(root, app, outDir) {
    const { default: webpack } = await import("webpack");
    const stats = await promisify(webpack)({
      ...(WITH_BABYLON.test(app)
        ? webpackBase
        : { mode: "production", externals: PEERS, externalsType: "module-import" }),
      context: root,
      entry: `./${app}.js`,
      experiments: { outputModule: true },
      output: { path: outDir, filename: "app.js", module: true },
      performance: false,
    });
    if (stats.hasErrors() || stats.hasWarnings()) throw new Error(stats.toString("errors-warnings"));
  },

  async vite(root, app, outDir) {
    const { build } = await import("vite");
    const rolldownOptions = {
      input: join(root, `${app}.js`),
      external: WITH_BABYLON.test(app) ? [] : PEERS,
      output: { entryFileNames: "app.js" },
    };
    await build({ root, base: "./", mode: "production", logLevel: "error", build: { outDir, rolldownOptions } });
  },
};

const [bundler, root, app] = process.argv.slice(2);
await BUNDLERS[bundler](root, app, join(root, bundler, app));
