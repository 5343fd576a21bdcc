import { defineShader, number, registerEffect, settingsIn } from "../../dist/effects/index.js";
import { registeredEffects } from "../../dist/effects/registry.js";
import { nullScene } from "../support/nullScene.js";

const amount = number({ default: 0, min: 0, max: 1, slider: [0, 1, 0.1] });
const good = {
  name: "haze",
  importPath: "haze",
  settings: settingsIn("Haze", { hazeAmount: amount }),
  isOn: () => true,
};
const shader = defineShader({ name: "bright", source: { glsl: "", wgsl: "" } });

test.each([
  [null, "an effect must be an object"],
  [{ ...good, name: "my haze" }, 'name must be a word that starts with a small letter, not "my haze"'],
  [{ ...good, importPath: undefined }, "importPath must be a string"],
  [{ ...good, isOn: true }, "isOn must be a function"],
  [{ ...good, settings: { hazeAmount: amount } }, "must be what settingsIn() returns"],
  [
    { ...good, settings: settingsIn("Haze", { samples: amount }) },
    'must be "haze" and then a capital letter, not "samples"',
  ],
  [{ ...good, shaders: [shader] }, 'a shader\'s name must be "haze" and then a capital letter, not "bright"'],
  [{ ...good, name: "dirt", settings: settingsIn("Haze", { dirtAmount: amount }) }, 'an effect named "dirt" already'],
  [{ ...good, name: "ghost", settings: settingsIn("Haze", { ghostSize: amount }) }, '"ghostSize" already'],
])("a wrong effect is refused by its fault, and leaves nothing behind: %#", (effect, message) => {
  const { bloom } = nullScene();
  const before = [registeredEffects.length, bloom.settings];
  expect(() => registerEffect(effect as never)).toThrow(message);
  expect([registeredEffects.length, bloom.settings]).toEqual(before);
});
