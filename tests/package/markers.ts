// Text by which a minified bundle shows that it holds an entry point. A setting's name will not do, since the main
// entry point knows the names of all settings.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { manifest } from "./installedApp.js";

export const OPTIONAL_ENTRY_POINTS = Object.keys(manifest.exports)
  .filter((entry) => entry !== "." && manifest.exports[entry].types)
  .map((entry) => entry.slice("./".length));

const SHADERS = readdirSync("shaders", { recursive: true, encoding: "utf8" }).filter((path) =>
  /\.(glsl|wgsl)$/.test(path),
);

/** The long lines that only the shaders of this folder have. A minifier may escape a quote, so those are left out. */
function shaderLinesOf(folder: string): string[] {
  const isInFolder = (path: string) => path.split(/[\\/]/)[1] === folder;
  const textOf = (paths: string[]) => paths.map((path) => readFileSync(join("shaders", path), "utf8")).join("\n");
  const others = textOf(SHADERS.filter((path) => !isInFolder(path)));
  return textOf(SHADERS.filter(isInFolder))
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => /^[\w ()[\].,;:=+*/-]{40,}$/.test(line) && !others.includes(line));
}

const BY_HAND = {
  diagnosis: shaderLinesOf("meter"),
  inspector: ["@babylonjs/inspector"],
  "glow-layer": ["customEmissiveColorSelector"],
  "auto-exposure": shaderLinesOf("autoExposure"),
  game: ["persistence:.05"],
  effects: ["a word that starts with a small letter"],
  "frame-graph": ["NodeRenderGraphMultiGaussianBloomBlock"],
};

/** Any other entry point has the name of its folder of shaders. */
export const MARKERS: Record<string, string[]> = Object.fromEntries(
  OPTIONAL_ENTRY_POINTS.map((entry) => [entry, BY_HAND[entry] ?? shaderLinesOf(entry)]),
);
