// Keeps the contracts complete: src may use no private name of Babylon's that has no test and no check at run time.
import { readdirSync, readFileSync } from "node:fs";
import ts from "typescript";
import { NEWEST_TESTED_BABYLON } from "../../dist/babylon/contracts/capabilities.js";
import * as contracts from "../../dist/babylon/contracts/members.js";

/** One is our own, and the other is what Vue answers to. */
const NOT_BABYLONS = ["_status", "__v_raw"];

/** The members that cannot be checked at run time, and why. */
const ONLY_TESTED = {
  _multiviewTexture: "It exists only where the app has imported multiview.",
  _renderingMultiview: "It exists only during a WebXR session.",
  _shadersLoaded: "Only Babylon 9.0 and older need it, and writing it does no harm.",
  _lastDeltaTime: "Only the water of the materials library has it, and the bloom does not depend on that package.",
  _Parse: "Babylon calls it, so its absence cannot be seen from here.",
  _useSRGBBuffer: "It is a key of the form in which Babylon stores a texture, and no member of an object at hand.",
  _codeVariableName: "It is used only in the code that the Node Render Graph's editor generates.",
};

const filesIn = (folder: string, ending: string) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(ending))
    .map((file) => `${folder}/${file}`);

/** Those that are read, written, declared as members or named in a string. A parameter is none. */
function privateNamesIn(text: string): string[] {
  const names: string[] = [];
  const visit = (node: ts.Node) => {
    const isName = ts.isStringLiteralLike(node) || (ts.isIdentifier(node) && isMemberName(node));
    if (isName && /^_+[A-Za-z]\w*$/.test(node.text)) names.push(node.text);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile("source.ts", text, ts.ScriptTarget.Latest, true));
  return names;
}

function isMemberName(node: ts.Identifier): boolean {
  const { parent } = node;
  if (ts.isBindingElement(parent)) return ts.isObjectBindingPattern(parent.parent);
  if (ts.isPropertyAccessExpression(parent)) return parent.name === node;
  return (
    (ts.isClassElement(parent) || ts.isTypeElement(parent) || ts.isObjectLiteralElement(parent)) && parent.name === node
  );
}

const sources = filesIn("src", ".ts").filter((file) => !/generated|contracts.members/.test(file));
const used = new Set(sources.flatMap((file) => privateNamesIn(readFileSync(file, "utf8"))));
for (const name of NOT_BABYLONS) used.delete(name);

test("every way to name a private member is found", () => {
  const text = `a._read; a?._maybe; a["_keyed"]; const { _taken } = a; class B { _method(_parameter) { _parameter; } }`;
  expect(privateNamesIn(text)).toEqual(["_read", "_maybe", "_keyed", "_taken", "_method"]);
});

test("each private member that src uses has a test whose title starts with its name", () => {
  const tests = [...filesIn("tests/babylon", ".test.ts"), "tests/browser/internals.test.ts"];
  const titles = tests.flatMap((file) => [...readFileSync(file, "utf8").matchAll(/\(\s*"(_\w+(?:, _\w+)*): /g)]);
  const tested = new Set(titles.flatMap(([, names]) => names.split(", ")));
  expect([...tested].sort()).toEqual([...used].sort());
});

test("each is also verified at run time, by src/babylon/contracts/members.ts", () => {
  const verified = Object.values(contracts).flatMap(({ members }) => Object.keys(members));
  const known = [...verified.filter((name) => name.startsWith("_")), ...Object.keys(ONLY_TESTED)];
  expect(known.sort()).toEqual([...used].sort());
});

test("the warning recommends the Babylon that the tests run on", () => {
  const { devDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  expect(devDependencies["@babylonjs/core"].replace(/\.\d+$/, "")).toBe(NEWEST_TESTED_BABYLON);
});
