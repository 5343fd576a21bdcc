// tests/browser/linearPicture.test.ts draws these shaders. This test finds those that a later release adds or changes.
import { readdirSync } from "node:fs";
import { displayShaderOf } from "../../dist/babylon/linear/displayColors/displayShaders.js";

const effectOf = (name: string, rawFragmentSourceCode: string, defines = "") => ({
  name,
  rawFragmentSourceCode,
  defines,
  getUniformNames: () => ["positionOffset"],
});
const isConverted = (...effect: Parameters<typeof effectOf>) => displayShaderOf(effectOf(...effect) as never) !== null;

test.each(["materials", "gui"])("every material of @babylonjs/%s is converted, in both languages", async (name) => {
  const files = readdirSync(`node_modules/@babylonjs/${name}`, { recursive: true, encoding: "utf8" });
  const shaders = files.filter((file) => file.endsWith(".fragment.js") && !file.includes("node_modules"));
  const missed = new Set();
  for (const file of shaders) {
    const [{ name: key, shader }] = Object.values<{ name: string; shader: string }>(
      await import(`@babylonjs/${name}/${file}`),
    );
    if (!isConverted(key.replace("PixelShader", ""), shader)) missed.add(key);
  }
  expect(shaders.length).toBeGreaterThan(10);
  // Water has image processing of its own, and writes light.
  expect([...missed]).toEqual(name === "materials" ? ["waterPixelShader"] : []);
});

test.each(["color", "outline", "grid", "sky", "mine"])("an app's own shader named %s writes light", (name) => {
  expect(isConverted(name, "void main() { gl_FragColor = vec4(2.0); }", "#define TONEMAPPING 1")).toBe(false);
});

test.each([
  ["layer", "CONVERT_TO_LINEAR"],
  ["sky", "SKY_RAW_HDR_OUTPUT"],
  ["nodeMaterial1", "CONVERTTOLINEAR0"],
])("%s with the define %s has been told to write light, and is left alone", (name, define) => {
  const source = "#ifdef CONVERTTOLINEAR0\n#endif\n#define CUSTOM_FRAGMENT_MAIN_END";
  expect([isConverted(name, source), isConverted(name, source, `#define ${define}\n`)]).toEqual([true, false]);
});
