// Turns shaders/ into one TypeScript module, so that users' bundlers need no loader for them.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";

const shaders = new URL("../shaders/", import.meta.url);

function read(language, file) {
  return readFileSync(new URL(`${language}/${file}`, shaders), "utf8");
}

const DECLARATION = /^(#|uniform |varying |attribute |const |@|var \w+: (texture|sampler))/;
const LOCAL = /\b(?:let|var|float|int|bool|i?vec\d) (\w+)\b(?!\()|(?<=[(,] ?)(?!input)(\w+)(?=: )/g;

/** An app's minifier leaves strings alone, so local names are shortened here. Babylon's shader processor needs the line breaks. */
function compact(source) {
  const lines = source.split(/\r?\n/).map((line) => line.replace(/\/\/.*/, "").trim());
  const code = lines.filter((line) => !DECLARATION.test(line)).join("\n");
  const locals = [...new Set([...code.matchAll(LOCAL)].map((match) => match[1] ?? match[2]))];
  const shortName = (name) => (locals.includes(name) ? "abcdefghijklmnopqrstuvwxyz"[locals.indexOf(name)] : name);
  const shorten = (line) =>
    line
      .replace(/(?<![.\w])[a-z]\w*/g, shortName)
      .replace(/(\d)\.0\b/g, "$1.")
      .replace(/ ?([-=*/+,?:<>{(;]) ?/g, "$1");
  return lines
    .filter(Boolean)
    .map((line) => (DECLARATION.test(line) ? line : shorten(line)))
    .join("\n");
}

function embed(language) {
  const files = readdirSync(new URL(language, shaders)).filter((file) => file.endsWith(`.${language}`));
  const sources = Object.fromEntries(files.sort().map((file) => [file.split(".")[0], compact(read(language, file))]));
  return `export const ${language} = ${JSON.stringify(sources, null, 2)};\n`;
}

writeFileSync(
  new URL("../src/render/shaderSources.generated.ts", import.meta.url),
  `// Generated from shaders/ by scripts/embedShaders.js.\n${embed("glsl")}${embed("wgsl")}`,
);
