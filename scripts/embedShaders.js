// Turns each folder of shaders/ into a TypeScript module, so that users' bundlers need no loader for them.
import { readdirSync, readFileSync } from "node:fs";
import { parse } from "node:path";
import { globalNames, minifyShader, sharedNameShortener } from "./minifyShader.js";
import { isOptional } from "./optionalEffects.js";
import { packWgsl, UNPACK } from "./packWgsl.js";
import { UNWEAVE, weave } from "./weaveShaders.js";

const SHADERS = new URL("../shaders/", import.meta.url);

const read = (path) => readFileSync(new URL(path, SHADERS), "utf8");
// The main entry's come first, so that they get the shortest names whatever other entry points there are.
const everyShader = readdirSync(SHADERS, { recursive: true })
  .filter((path) => /\.(glsl|wgsl)$/.test(path))
  .sort((a, b) => isOptional(a) - isOptional(b));

/** The names that a folder's shaders can see: their own, and those of the top folder. */
const globalsOf = (folder) =>
  globalNames(everyShader.filter((path) => ["", folder.slice(0, -1)].includes(parse(path).dir.slice(5))).map(read));

/** What effects may call from a text of their own. The combine calls an effect's function by its file's name. */
const CALLED_FROM_OUTSIDE = ["main", "tap", "encode", ...everyShader.map((path) => parse(path).name)];
// The emitters' code goes into an app's own shaders, where any short name could be taken.
const shortenSharedNames = sharedNameShortener(
  everyShader.filter((path) => !path.includes("emitters")).map(read),
  CALLED_FROM_OUTSIDE,
);

const RESTORE = "const restore = (woven: string) => unpack(...(unweave(woven) as [string, string]));\n";

/** What each shader of a folder is exported as, and its declaration in the module that holds them all. */
function shadersIn(folder) {
  const files = readdirSync(new URL(`glsl/${folder}`, SHADERS)).filter((file) => file.endsWith(".glsl"));
  const globals = globalsOf(folder);
  return files.sort().map((file) => {
    const name = file.slice(0, -".glsl".length);
    const id = `${folder}${name}`.replace("/", "_");
    const texts = ["glsl", "wgsl"].map((language) => read(`${language}/${folder}${name}.${language}`));
    const [glsl, wgsl] = minifyShader(texts, globals).map(shortenSharedNames);
    const packed = packWgsl(glsl, wgsl);
    const woven = packed && weave(glsl, packed);
    const value = woven ? `/* @__PURE__ */ restore(${JSON.stringify(woven)})` : JSON.stringify({ glsl, wgsl });
    return {
      exported: `export { ${id} as ${name} } from "./allShaders.js";\n`,
      declared: `export const ${id} = ${value};\n`,
    };
  });
}

/**
 * The text of each module, by name: `coreShaders` for the top folder, and `dirtShaders` for dirt/. They only pass on
 * what is in `allShaders`, since gzip looks back just 32 KiB and shaders are much alike. A bundler drops the unused.
 */
export function shaderModules() {
  const folders = readdirSync(new URL("glsl", SHADERS), { withFileTypes: true }).filter((entry) => entry.isDirectory());
  const modules = [
    ["coreShaders", shadersIn("")],
    ...folders.map(({ name }) => [`${name}Shaders`, shadersIn(`${name}/`)]),
  ];
  const join = (shaders, part) => shaders.map((shader) => shader[part]).join("");
  return {
    allShaders:
      UNPACK +
      UNWEAVE +
      RESTORE +
      join(
        modules.flatMap(([, shaders]) => shaders),
        "declared",
      ),
    ...Object.fromEntries(modules.map(([name, shaders]) => [name, join(shaders, "exported")])),
  };
}
