// An app's minifier leaves strings alone, so the shaders are minified as they are embedded.

/** A local variable or a parameter: `vec3 name` or `let name` within a function, and `name: type` in a signature. */
const LOCAL = /(?:^ .*?|[(,] ?)\b(?:float|int|bool|[iu]?vec\d|PIXEL|let|var) (\w{3,})|[(,] ?(\w{3,}): /gm;
/** Those that generated code and Babylon refer to. */
const KEPT = ["glow", "input"];
/** Code that goes into an app's shaders keeps its names: a short one could be a macro there. */
const GOES_INTO_MATERIALS = "shadeAsUsual";

/** A space stays between two signs, and between `>` and `=`: without it they would fuse into one token. */
const tighten = (code) =>
  code
    .replace(/ ?([<*/,;:?(){}&|]|(?<!> ?)=|>=|>(?! =)|[+-](?! [+-])) ?/g, "$1")
    .replace(/(\d\.)0\b|\b0(\.\d)/g, "$1$2");

const withoutComments = (text) =>
  text
    .split(/\r?\n/)
    .map((line) => line.replace(/\/\/.*/, "").trimEnd())
    .filter(Boolean);

/** Babylon reads directives and declarations line by line, so only what is within functions is joined up. */
function join(lines) {
  return lines
    .map((line) =>
      /^[ }]|^(?!.*\bmain\b).*\) .*\{$/.test(line) ? tighten(line.trim()) + (line === "}" ? "\n" : "") : `\n${line}\n`,
    )
    .join("")
    .replace(/\n+/g, "\n")
    .trim();
}

/** A macro's parameters are its own, so any letter will do for them. */
const shortenMacro = (line) =>
  line.replace(/^(#define \w+)\((.*?)\) (.*)/, (_, head, list, body) => {
    const parameters = list.split(", ");
    const shorten = (code) =>
      tighten(code).replace(/(?<![.\w])\w+/g, (word) => "abcdef"[parameters.indexOf(word)] ?? word);
    return `${head}(${shorten(list)}) ${shorten(body)}`;
  });

/** The names that shaders declare outside their functions. */
export function globalNames(texts) {
  return texts.flatMap((text) =>
    [...text.matchAll(/^(?:uniform|varying|const|var\S*|fn|\w+) (?:\w+ )*?(\w+) ?[;:(=]/gm)].map(([, name]) => name),
  );
}

/** Minifies the texts of one shader in both languages. They get the same short names, which compress better. */
export function minifyShader(texts, globals) {
  const sources = texts.map(withoutComments);
  if (texts[0].includes(GOES_INTO_MATERIALS)) return sources.map(join);
  const code = sources
    .flat()
    .filter((line) => line[0] !== "#")
    .join("\n");
  const declared = [...code.matchAll(LOCAL)].map(([, name, parameter]) => name ?? parameter);
  const locals = [...new Set(declared)].filter((name) => !globals.includes(name) && !KEPT.includes(name));
  const free = [..."abcdefghijklmnopqrstuvwxyzABCDFGHIJKLMNOPQRSTUVWXYZ"].filter(
    (letter) => !new RegExp(`(?<![.\\w])${letter}\\b`).test(code),
  );
  const shorten = (line) => line.replace(/(?<![.\w@])\w+/g, (word) => free[locals.indexOf(word)] ?? word);
  return sources.map((lines) => join(lines.map((line) => (line[0] === "#" ? shortenMacro(line) : shorten(line)))));
}

/**
 * Returns what shortens the names that only these texts use: their functions, constants and macros.
 * A macro with no body is a switch, which Babylon may read.
 * @param kept Names that code elsewhere may use.
 */
export function sharedNameShortener(texts, kept) {
  const declared = texts.flatMap((text) =>
    [...text.matchAll(/^(?:fn|float|vec\d|const(?: float)?|#define) (\w+)[ (]/gm)].map(([, name]) => name),
  );
  const names = [...new Set(declared)].filter((name) => !kept.includes(name));
  // No name in Babylon's includes, and no local one, starts with an underscore.
  return (text) =>
    text.replace(/\w+/g, (word) => (names.includes(word) ? `_${names.indexOf(word).toString(36)}` : word));
}
