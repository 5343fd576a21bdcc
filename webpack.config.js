// The script build, for the Babylon Playground and for plain script tags.
import { fileURLToPath } from "node:url";
import webpack from "webpack";
import { dependencyLicences } from "./scripts/dependencyLicences.js";
import { webpackBase } from "./scripts/webpackBase.js";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** Every part of Babylon comes from the page's own copy. A second one would not share its classes or its shaders. */
function babylonGlobal({ request }, done) {
  if (request.startsWith("@babylonjs/core/")) return done(null, "global BABYLON");
  if (request.startsWith("@babylonjs/") || request === "react")
    return done(new Error(`The script build cannot import ${request}.`));
  done();
}

/** Each has a stand-in of the same name in src/umd. */
const swaps = ["hosts/core/cores.js", "tools/panels/element.js", "tools/inspector/host.js"].map((file) => [
  path(`dist/${file}`),
  path(`dist/umd/${file.split("/").at(-1)}`),
]);

export default {
  ...webpackBase,
  entry: path("dist/umd/index.js"),
  devtool: "source-map",
  // So that the map leads to the TypeScript, and not just to dist/.
  module: { rules: [{ test: /\.js$/, extractSourceMap: true }] },
  output: {
    path: path("dist"),
    filename: "multiGaussianBloom.umd.js",
    // Always a global. With UMD's other branches, what an import of the file gives would depend on the bundler.
    library: { name: "MultiGaussianBloom", type: "global" },
    globalObject: "globalThis",
  },
  resolve: { alias: Object.fromEntries(swaps) },
  externals: babylonGlobal,
  plugins: [new webpack.BannerPlugin({ banner: dependencyLicences(), footer: true })],
};
