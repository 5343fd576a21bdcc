// Turns shaders/ into one TypeScript module, so that users' bundlers need no loader for them.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";

const shaders = new URL("../shaders/", import.meta.url);

function read(language, file) {
  return readFileSync(new URL(`${language}/${file}`, shaders), "utf8");
}

/** Keeps the line breaks: Babylon's shader processor works line by line. */
function compact(source) {
  const lines = source.split(/\r?\n/).map((line) => line.replace(/\/\/.*/, "").trim());
  return lines
    .filter(Boolean)
    .map((line) => (line.startsWith("#") ? line : line.replace(/ ?([=*/+,?<>{]) ?/g, "$1")))
    .join("\n");
}

function embed(language) {
  const files = readdirSync(new URL(language, shaders)).filter((file) => file.endsWith(`.${language}`));
  const sources = Object.fromEntries(files.sort().map((file) => [file.split(".")[0], compact(read(language, file))]));
  return `export const ${language} = ${JSON.stringify(sources, null, 2)};\n`;
}

writeFileSync(new URL("../src/passes/shaderSources.generated.ts", import.meta.url), `// Generated from shaders/ by scripts/embedShaders.js.\n${embed("glsl")}${embed("wgsl")}`);
