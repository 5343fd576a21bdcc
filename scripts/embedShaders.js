// Turns each folder of shaders/ into a TypeScript module, so that users' bundlers need no loader for them.
import { readdirSync, readFileSync } from "node:fs";

const SHADERS = new URL("../shaders/", import.meta.url);

/** An app's minifier leaves strings alone, so comments and indentation go here. Babylon needs the line breaks. */
function read(language, path) {
  const lines = readFileSync(new URL(`${language}/${path}.${language}`, SHADERS), "utf8").split(/\r?\n/);
  return lines
    .map((line) => line.replace(/\/\/.*/, "").trim())
    .filter(Boolean)
    .join("\n");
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
