// Turns each folder of shaders/ into a TypeScript module, so that users' bundlers need no loader for them.
import { readdirSync, readFileSync } from "node:fs";

const SHADERS = new URL("../shaders/", import.meta.url);

/** Spaces beside `<` and `>` stay, and so does one between two signs: without them they could fuse into one token. */
const tighten = (code) =>
  code.replace(/(?<![<>]) ?([=*/,;:?(){}&|]|[+-](?! [+-])) ?(?![<>])/g, "$1").replace(/(\d\.)0\b/g, "$1");

/**
 * An app's minifier leaves strings alone, so comments and spaces go here.
 * Babylon reads directives and declarations line by line, so only what is indented is joined up.
 */
function read(language, path) {
  const lines = readFileSync(new URL(`${language}/${path}.${language}`, SHADERS), "utf8").split(/\r?\n/);
  return lines
    .map((line) => line.replace(/\/\/.*/, "").trimEnd())
    .filter(Boolean)
    .map((line) => (/^[ }]/.test(line) ? tighten(line.trim()) + (line === "}" ? "\n" : "") : `\n${line}\n`))
    .join("")
    .replace(/\n+/g, "\n")
    .trim();
}

function moduleOf(folder) {
  const files = readdirSync(new URL(`glsl/${folder}`, SHADERS)).filter((file) => file.endsWith(".glsl"));
  const declarations = files.sort().map((file) => {
    const name = file.slice(0, -".glsl".length);
    const source = { glsl: read("glsl", folder + name), wgsl: read("wgsl", folder + name) };
    return `export const ${name} = ${JSON.stringify(source, null, 2)};\n`;
  });
  return declarations.join("");
}

/** The text of each module, by name: `coreShaders` for the top folder, and `dirtShaders` for dirt/. */
export function shaderModules() {
  const folders = readdirSync(new URL("glsl", SHADERS), { withFileTypes: true }).filter((entry) => entry.isDirectory());
  const ofEffects = folders.map(({ name }) => [`${name}Shaders`, moduleOf(`${name}/`)]);
  return { coreShaders: moduleOf(""), ...Object.fromEntries(ofEffects) };
}
