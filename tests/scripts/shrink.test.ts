// The steps between tsc's output and dist/. A name that is shortened wrongly breaks only what is shipped.
import { buildSync } from "esbuild";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { internalMembers } from "../../scripts/shrink/internalMembers.js";
import { rewriteModules } from "../../scripts/shrink/rewriteModules.js";
import { internalShaderNames } from "../../scripts/shrink/shaderNames.js";
import { ts } from "../../scripts/shrink/syntax.js";
import { unweave, weave } from "../../scripts/weaveShaders.js";

const parse = (name: string, text: string) => ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);

describe("a member", () => {
  const library = parse("lib.d.ts", readFileSync("node_modules/typescript/lib/lib.es5.d.ts", "utf8"));
  const FOREIGN = `interface Mesh { size: number }
    interface ObjectConstructor { assign<A, B>(a: A, b: B): A & B }
    declare const mesh: Mesh, loose: any, key: string, other: { probe: number };
    declare function take(options: { size?: number }): void;
    declare function watch(check: { probe(): void }): void;
    declare function ask(callback: () => Mesh[]): void;
    declare class Base { probe(): void }`;

  function membersIn(code: string) {
    const own = parse("own.ts", `export {}; const ours = { probe: 1, size: 1 }; ${code}`);
    const all = [library, parse("foreign.d.ts", FOREIGN), own];
    const options = { noLib: true, strict: true, types: [] };
    const getSourceFile = (name: string) => all.find(({ fileName }) => fileName === name);
    const names = all.map(({ fileName }) => fileName);
    const program = ts.createProgram(names, options, { ...ts.createCompilerHost(options), getSourceFile });
    const scope = { files: [own], entries: [own], isOwnFile: (file) => file === own };
    return internalMembers(program, scope);
  }
  const isShortened = (code: string) => membersIn(code).internal.includes("probe");
  const areNeighbours = (code: string) =>
    membersIn(`const far = { twin: 2 }; ${code}`).neighbours.get("probe").has("twin");

  test.each([
    "",
    "[ours.probe, far.twin];",
    "const both = { ours, far };",
    "class A { probe = 1 } class B { twin = 1 }",
  ])("may share its short name with another in `%s`", (code) => expect(areNeighbours(code)).toBe(false));

  test.each([
    "const both = { probe: 1, twin: 2 };",
    "const both = { ...ours, ...far };",
    "Object.assign(far, ours);",
    "const less: { size: number } = ours; const both = { twin: 2, ...less };",
    "const maybe: { size: number; twin?: number } = ours;",
    "const inner: { at: { size: number; twin?: number }[] } = { at: [ours] };",
    "const less: { size: number } = ours; (less as { size: number; twin: number }).twin;",
    "declare const less: { size: number }; const either = key ? ours : less, both = { twin: 2, ...either };",
    "declare const less: { size: number }; const [either] = [ours, less].slice(), both = { twin: 2, ...either };",
    "class A { probe = 1 } class B extends A { twin() {} }",
    "class A { static probe = 1; static twin = 2 }",
    "declare const both: typeof ours & typeof far; both.size;",
  ])("keeps apart from another in `%s`", (code) => expect(areNeighbours(code)).toBe(true));

  test.each([
    "const { probe } = ours; ours.probe;",
    "interface Shape { probe: number } const list: Shape[] = [{ ...ours }]; list[0].probe;",
    "class Ours { size = 1; probe() {} } take(new Ours());",
    "export class Shown { #inner = ours; size = this.#inner.probe; }",
    'const tiers = { a: ours, b: ours }; tiers[key as "a" | "b"].probe;',
  ])("is shortened in %s", (code) => expect(isShortened(code)).toBe(true));

  test.each([
    "export const deep = () => ({ list: [ours] });",
    "export type Options = Partial<typeof ours>;",
    "other.probe;",
    "const { probe } = other;",
    "let x; ({ probe: x } = other);",
    "loose.probe;",
    "take(ours);",
    "ask(() => [ours]);",
    "class Ours { probe() {} } watch(new Ours());",
    "class Ours extends Base { probe() {} }",
    "(mesh as Mesh & { probe?: number }).probe;",
    "const read: typeof ours = JSON.parse(key);",
    "JSON.stringify({ inner: [ours] });",
    "Object.keys(ours);",
    "Object.assign(mesh, ours);",
    "Object.defineProperty(ours, key, {});",
    "const record: Record<string, number> = ours;",
    "for (const name in ours);",
    "ours[key as keyof typeof ours];",
    'const tiers = { a: ours, b: ours }; take(tiers[key as "a" | "b"]);',
    "key in ours;",
    '"probe";',
    "take(ours as never);",
    "const mixed = { ...loose, inner: ours };",
    "function list<T extends {}>(value: T) { return Object.keys(value); } list(ours);",
    "const fits = (value: unknown): value is typeof ours => true;",
    "class Ours { /** @keepName */ probe() {} }",
  ])("keeps its name in %s", (code) => expect(isShortened(code)).toBe(false));
});

test("a shader's name is shortened only if our code binds it, and nothing else has it", () => {
  const shader = `#include<ours>\n#include<babylons>\n#if defined(OURS) && BABYLONS\nuniform sampler2D image;
uniform float gain;\nuniform vec2 size;\nuniform float setting;\nuniform float label;`;
  const code = `({ ours, image, size, setting, label }); defines.OURS = 1; effect.setFloat("gain"); "a label";`;
  const names = internalShaderNames([shader], [parse("code.ts", code)], (name) => name === "setting");
  expect(names).toEqual(["gain", "size", "OURS", "ours"]);
});

describe("rewritten modules", () => {
  const MODULES = {
    "generated/allShaders.js": 'export const shader = "uniform float gain;\\ngain*=regain;";',
    "parts.js": `export const FOUR = 4, HIDDEN = 5;
      export const cast = (value) => value;
      export function twice(value) { return 2 * value; }
      export class Counter { total = 1; add() { return ++this.total; } }
      export class Single { static one = new Single(); }`,
    "main.js": `import { shader } from "./generated/allShaders.js";
      import { cast, Counter, FOUR, FOUR as SIDES, HIDDEN, Single, twice } from "./parts.js";
      const early = hoisted();
      function hoisted() { return 3; }
      const total = 7, { total: given, add = 8, ...rest } = { total, e: 9 };
      const effect = { setFloat: (name) => name }, uniforms = { gain: 6 };
      const bound = effect.setFloat("gain");
      export const result = [
        early, given, add, rest.e, new Counter().add(), Counter.name, Single.one instanceof Single, cast(twice(FOUR)),
        Math.max(1, Math.min(FOUR, 3)),
        SIDES.toFixed(1), { FOUR }.FOUR, ((HIDDEN) => HIDDEN)(1), HIDDEN, "gain",
        uniforms[bound], shader.replaceAll(new RegExp("\\\\b" + bound, "g"), "?"),
      ];`,
  };
  const rewritten = rewriteModules(MODULES, { members: ["total", "add"], shaderNames: ["gain"] });

  function resultOf(modules: Record<string, string>) {
    const folder = mkdtempSync(join(tmpdir(), "bloom-shrink-"));
    try {
      for (const [path, text] of Object.entries(modules))
        writeFileSync(join(folder, path.replace("generated/", "")), text.replaceAll("./generated/", "./"));
      const options = { bundle: true, keepNames: true, write: false, globalName: "main" };
      const { outputFiles } = buildSync({ entryPoints: [join(folder, "main.js")], ...options });
      return new Function(`${outputFiles[0].text}; return main.result;`)();
    } finally {
      rmSync(folder, { recursive: true });
    }
  }

  test("give the same results", () => expect(resultOf(rewritten)).toEqual(resultOf(MODULES)));

  test("give one name to members that are no neighbours", () => {
    const namesWith = (neighbours: Map<string, string[]>) =>
      rewriteModules({ "a.js": "a.one; b.two;" }, { members: ["one", "two"], neighbours, shaderNames: [] })["a.js"];
    const alone = new Map([
      ["one", []],
      ["two", []],
    ]);
    expect(namesWith(alone)).toBe("a.e; b.e;");
    expect(namesWith(new Map([...alone, ["two", ["one"]]]))).toBe("a.e; b.t;");
  });

  test("have the shorter forms", () => {
    expect(rewritten["generated/allShaders.js"]).toContain("uniform float _E;\\n_E*=regain;");
    expect(rewritten["main.js"]).toContain("twice(/* FOUR */ 4)");
    expect(rewritten["main.js"]).not.toMatch(/Math\./);
    expect(rewritten["parts.js"]).not.toMatch(/total|add/);
    for (const form of ["function cast(", "const twice = (value) =>", "const Counter = class {", "class Single"])
      expect(rewritten["parts.js"]).toContain(form);
  });
});

describe("two shaders that are woven", () => {
  test("say once what they share, and split no word", () => {
    expect(weave("a=texture2D(image,uv);", "a=textureLoad(image,uv,0);")).toBe(
      "a='texture2D~textureLoad'(image,uv'~,0');",
    );
  });

  test.each([
    ["", "x"],
    ["float a=b;\n#ifdef A\nb=$1;", "#ifdef A\nlet a=b;float a=b;"],
  ])("come back as %j and %j", (glsl, wgsl) => expect(unweave(weave(glsl, wgsl))).toEqual([glsl, wgsl]));

  test("may not hold the marks", () => expect(weave("a=~b;", "a=b;")).toBeNull());
});
