// The script build, for the Babylon Playground and for plain script tags.
import { fileURLToPath } from "node:url";
import { webpackBase } from "./scripts/webpackBase.js";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const base = webpackBase(path("tsconfig.json"));

/** Every part of Babylon comes from the page's own copy. A second one would not share its classes or its shaders. */
function babylonGlobal({ request }, done) {
  if (request.startsWith("@babylonjs/core/"))
    return done(null, { root: "BABYLON", commonjs: "babylonjs", commonjs2: "babylonjs", amd: "babylonjs" });
  if (request.startsWith("@babylonjs/") || request === "react")
    return done(new Error(`The script build cannot import ${request}.`));
  done();
}

/** Each has a stand-in of the same name in src/umd. */
const swaps = ["hosts/core/cores.ts", "panels/element.ts", "inspector/host.ts"].map((file) => [
  path(`src/${file}`),
  path(`src/umd/${file.split("/").at(-1)}`),
]);

export default {
  ...base,
  entry: path("src/umd/index.ts"),
  output: {
    path: path("dist"),
    filename: "multiGaussianBloom.umd.js",
    library: { name: "MultiGaussianBloom", type: "umd" },
    globalObject: "globalThis",
  },
  resolve: { ...base.resolve, alias: Object.fromEntries(swaps) },
  externals: babylonGlobal,
};
