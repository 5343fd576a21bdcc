// Copies tsc's output into dist/, with what an app's minifier cannot do done for it. See docs/architecture.md.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { internalMembers } from "./shrink/internalMembers.js";
import { rewriteModules, SHADER_MODULE } from "./shrink/rewriteModules.js";
import { internalShaderNames } from "./shrink/shaderNames.js";
import { isMemberName, isText, nodesIn, ts, wordsIn } from "./shrink/syntax.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const read = (...path) => readFileSync(join(ROOT, ...path), "utf8");

/** The text of each file whose path within the folder matches, by that path. */
function textsIn(folder, pattern) {
  const paths = readdirSync(join(ROOT, folder), { recursive: true }).map((path) => path.replaceAll(sep, "/"));
  return Object.fromEntries(paths.sort().flatMap((path) => (pattern.test(path) ? [[path, read(folder, path)]] : [])));
}

const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(join(ROOT, "tsconfig.json"), {}, ts.sys);
const host = Object.assign(ts.createCompilerHost(options), { jsDocParsingMode: ts.JSDocParsingMode.ParseNone });
const program = ts.createProgram(fileNames, options, host);
const moduleOf = ({ fileName }) => relative(options.rootDir, fileName).replaceAll(sep, "/").replace(/\.ts$/, "");
const sources = fileNames.map((name) => program.getSourceFile(name));
const code = sources.filter((file) => moduleOf(file) !== SHADER_MODULE);
const entries = Object.values(JSON.parse(read("package.json")).exports).flatMap(
  (entry) => entry.default?.match(/(?<=dist\/).*(?=\.js)/) ?? [],
);

// The panels describe the Inspector's objects in types of their own, and no app's size depends on them.
const ownFiles = new Set(sources.filter((file) => !/^(panels|inspector|umd)\//.test(moduleOf(file))));
const { internal, neighbours, promised } = internalMembers(program, {
  // The script build is made from the source.
  files: sources.filter((file) => !moduleOf(file).startsWith("umd/")),
  isOwnFile: (file) => ownFiles.has(file),
  entries: sources.filter((file) => entries.includes(moduleOf(file))),
});

/** Tests and scripts that import an inner module of dist/ use its members by their full names. */
const importsInnerModule = (text) =>
  [...text.matchAll(/"(?:\.\.\/)+dist\/(.*)\.js"/g)].some(([, module]) => !entries.includes(module));
const namedByTools = ["tests", "scripts", "benchmarks"]
  .flatMap((folder) => Object.values(textsIn(folder, /\.[jt]s$/)))
  .filter(importsInnerModule)
  .flatMap((text) => nodesIn(ts.createSourceFile("tool.ts", text, ts.ScriptTarget.Latest, true)))
  .flatMap((node) => (isMemberName(node) || isText(node) ? node.text : []));

// The emitters' code goes into an app's own shaders, where any short name could be taken.
const shaders = Object.entries(textsIn("shaders", /\.(glsl|wgsl)$/));
const shadersWhere = (isOurs) =>
  shaders.filter(([path]) => isOurs !== path.includes("emitters")).map(([, text]) => text);
const foreign = program.getSourceFiles().filter((file) => !sources.includes(file));
const elsewhere = new Set([...promised, ...namedByTools.flatMap(wordsIn), ...shadersWhere(false).flatMap(wordsIn)]);
for (const { text } of foreign)
  for (const [, member] of text.matchAll(/^ +(?:\w+ )*(\w+)\??[:(;<]/gm)) elsewhere.add(member);

const compiled = relative(ROOT, options.outDir);
const modules = rewriteModules(textsIn(compiled, /\.js$/), {
  members: internal.filter((name) => !namedByTools.includes(name)),
  neighbours,
  shaderNames: internalShaderNames(shadersWhere(true), code, (name) => elsewhere.has(name)),
});

for (const [path, text] of Object.entries({ ...textsIn(compiled, /\.d\.ts$/), ...modules })) {
  mkdirSync(dirname(join(ROOT, "dist", path)), { recursive: true });
  writeFileSync(join(ROOT, "dist", path), text);
}
