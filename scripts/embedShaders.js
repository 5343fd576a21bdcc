// Turns each folder of shaders/ into a TypeScript module, so that users' bundlers need no loader for them.
import { readdirSync, readFileSync } from "node:fs";
import { globalNames, minifyShader } from "./minifyShader.js";

const SHADERS = new URL("../shaders/", import.meta.url);

const read = (path) => readFileSync(new URL(path, SHADERS), "utf8");
const everyShader = readdirSync(SHADERS, { recursive: true }).filter((path) => /\.(glsl|wgsl)$/.test(path));
const GLOBALS = globalNames(everyShader.map(read));

function moduleOf(folder) {
  const files = readdirSync(new URL(`glsl/${folder}`, SHADERS)).filter((file) => file.endsWith(".glsl"));
  const declarations = files.sort().map((file) => {
    const name = file.slice(0, -".glsl".length);
    const texts = ["glsl", "wgsl"].map((language) => read(`${language}/${folder}${name}.${language}`));
    const [glsl, wgsl] = minifyShader(texts, GLOBALS);
    return `export const ${name} = ${JSON.stringify({ glsl, wgsl }, null, 2)};\n`;
  });
  return declarations.join("");
}

/** The text of each module, by name: `coreShaders` for the top folder, and `dirtShaders` for dirt/. */
export function shaderModules() {
  const folders = readdirSync(new URL("glsl", SHADERS), { withFileTypes: true }).filter((entry) => entry.isDirectory());
  const ofEffects = folders.map(({ name }) => [`${name}Shaders`, moduleOf(`${name}/`)]);
  return { coreShaders: moduleOf(""), ...Object.fromEntries(ofEffects) };
}
