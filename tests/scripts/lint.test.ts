// The linter holds the layout. Each case is linted as if it were the text of that file.
import { execFileSync } from "node:child_process";

const CASES = [
  [
    "src/hosts/core/snapshotGuard.ts",
    'export type { BloomCore } from "./bloomCore.js";',
    "snapshotGuard.ts → bloomCore.ts → snapshotGuard.ts",
  ],
  ["src/plan/grid.ts", 'import "./plan.js";', "closes a cycle"],
  ["src/render/new.ts", 'import "../effects/registry.js";', "See the layout"],
  ["src/hosts/core/new.ts", 'import "../camera/inspectables.js";', "See the layout"],
  ["src/settings/new.ts", 'import "@babylonjs/core/scene.js";', "knows no engine"],
  ["src/features/new.ts", 'import "react";', "Only the panels"],
  ["src/render/new.ts", "export const samples = window.pass._samples;", "only in src/babylon"],
  ["src/render/new.ts", "export const { _samples } = window.pass;", "only in src/babylon"],
  ["src/render/new.ts", 'Reflect.get(window, "_samples");', "only in src/babylon"],
  ["src/render/new.ts", "export class A { private a = 1; }", "#name"],
];

// In a process of its own, since ESLint loads far faster there than under jest.
const LINT = `
  import { ESLint } from "eslint";
  const eslint = new ESLint();
  const lint = async ([filePath, text]) => (await eslint.lintText(text, { filePath }))[0].messages.map(({ message }) => message);
  console.log(JSON.stringify(await Promise.all(JSON.parse(process.argv[1]).map(lint))));`;

test("cycles, imports against the layers, Babylon's private members and `private` are refused", () => {
  const output = execFileSync(process.execPath, ["--input-type=module", "-e", LINT, JSON.stringify(CASES)]);
  expect(JSON.parse(`${output}`)).toEqual(CASES.map(([, , message]) => [expect.stringContaining(message)]));
});
