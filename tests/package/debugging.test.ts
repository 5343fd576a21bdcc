// What a user who debugs the installed package gets to see.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { languageServiceFor } from "../../scripts/api/packageApi.js";
import { app, filesIn, installed, manifest } from "./installedApp.js";

const read = (...path: string[]) => readFileSync(join(...path), "utf8");

test("it holds the changelog, and the generated source that git ignores", () => {
  expect(filesIn(installed)).toEqual(expect.arrayContaining(["CHANGELOG.md", "src/generated/coreShaders.ts"]));
});

test("the map of each module and of its typings leads to its TypeScript, which is in the package", () => {
  const compiled = filesIn(installed).filter(
    (path) => /^dist\/.*\.(js|d\.ts)$/.test(path) && `./${path}` !== manifest.unpkg,
  );
  expect(compiled.length).toBeGreaterThan(300);
  for (const path of compiled) {
    const [, mapName] = /sourceMappingURL=(.*)\s*$/.exec(read(installed, path));
    const folder = dirname(join(installed, path));
    const sources = JSON.parse(read(folder, mapName)).sources.map((source: string) => resolve(folder, source));
    const typeScript = path.replace(/^dist/, "src").replace(/(js|d\.ts)$/, "ts");
    expect(sources).toEqual([join(installed, typeScript)]);
    expect(read(installed, typeScript)).toBe(read(typeScript));
  }
});

test("the script build's map holds the TypeScript of the package, and none of its JavaScript", () => {
  const { sources, sourcesContent } = JSON.parse(read(installed, `${manifest.unpkg}.map`));
  const ours = (sources as string[]).flatMap((source, i) => {
    const [, path] = /^webpack:\/\/\w+\/\.\/((?:src|dist)\/.*)/.exec(source) ?? [];
    return path ? [{ path, isAsPacked: sourcesContent[i] === read(installed, path) }] : [];
  });
  expect(ours.length).toBeGreaterThan(150);
  expect(ours.filter(({ path, isAsPacked }) => !path.endsWith(".ts") || !isAsPacked)).toEqual([]);
});

test.each([
  ["modules", `const { parseBloomSettings } = await import("${manifest.name}");`],
  [
    "script build",
    `globalThis.BABYLON = (await import("${pathToFileURL("node_modules/babylonjs/babylon.js")}")).default;
    await import("./node_modules/${manifest.name}/${manifest.unpkg}");
    const { parseBloomSettings } = MultiGaussianBloom;`,
  ],
])("the stack of an error from the %s points at the line of TypeScript that made it", (_, load) => {
  const code = `${load} try { parseBloomSettings('{ "knee": 7 }'); } catch (error) { console.log(error.stack); }`;
  const flags = ["--enable-source-maps", "--input-type=module", "--eval", code];
  const stack = execFileSync(process.execPath, flags, { cwd: app, encoding: "utf8" });
  const [, path, line] = /^ +at .*?[\\/](src[\\/].*\.ts):(\d+):/m.exec(stack) ?? [];
  expect(stack).toMatch(/knee must be/);
  expect(read(installed, path).split("\n")[Number(line) - 1]).toContain("new Error(");
});

test("an editor goes from the class, a method and a setting to their TypeScript", () => {
  const file = join(app, "editor.ts");
  const code = `import { MultiGaussianBloomPostProcess } from "${manifest.name}";
    declare const bloom: MultiGaussianBloomPostProcess;
    bloom.clone().kernelSize;`;
  const editor = languageServiceFor(installed, { [file]: code });
  const definitionOf = (used: string) => {
    const [{ fileName, textSpan }] = editor.getDefinitionAtPosition(file, code.lastIndexOf(used));
    const target = editor.getSourceMapper().tryGetSourcePosition({ fileName, pos: textSpan.start });
    expect(relative(installed, target.fileName)).toMatch(/^src.*(?<!\.d)\.ts$/);
    const text = read(target.fileName);
    return { text, fromCursor: text.slice(target.pos) };
  };
  expect(definitionOf("MultiGaussian").fromCursor).toMatch(/^MultiGaussianBloomPostProcess\b/);
  expect(definitionOf("clone").fromCursor).toMatch(/^clone\(/);
  // A setting's type is inferred, and for those tsc maps only the file.
  expect(definitionOf("kernelSize").text).toContain("kernelSize: number(");
});

test("every shader ships as it is written", async () => {
  const paths = filesIn("shaders");
  expect(paths.length).toBeGreaterThan(50);
  for (const path of paths) {
    const [, language, folder = "core", name] = /^(\w+)\/(?:(\w+)\/)?(\w+)\.\1$/.exec(path);
    const shaders = await import(join(installed, `dist/generated/${folder}Shaders.js`));
    expect(shaders[name][language]).toBe(read("shaders", path));
  }
});

test("no file names a path of the machine that built it", () => {
  const local = [resolve("."), homedir()].filter((folder) => folder !== sep).map((folder) => folder + sep);
  const files = filesIn(installed);
  expect(files.filter((path) => local.some((folder) => read(installed, path).includes(folder)))).toEqual([]);
  const sources = files
    .filter((path) => path.endsWith(".map"))
    .flatMap((path) => JSON.parse(read(installed, path)).sources);
  expect(sources.filter((source) => isAbsolute(source.replace(/^(webpack:\/\/\w+\/|file:\/\/)/, "")))).toEqual([]);
});
