// The rules for the names of every effect in the package.
import { importEffects } from "../../scripts/importEffects.js";
import { registeredEffects, registerEffect } from "../../dist/effects/registry.js";
import { importPaths } from "../../dist/settings/errors.js";
import { GAUSSIAN_SETTINGS, SHORTHAND_NAMES } from "../../dist/settings/gaussians.js";
import { CORE_SETTINGS } from "../../dist/settings/schema.js";
import "../../dist/effects/builtIn.js";

const builtIn = [...registeredEffects];
await importEffects("dist/effects");

const settings = registeredEffects.flatMap((effect) => Object.entries(effect.settings));
const repeated = (names: string[]) => names.filter((name, index) => names.indexOf(name) !== index);

test("no effect and no setting takes a name that is taken", () => {
  const own = [...Object.keys({ ...CORE_SETTINGS, ...GAUSSIAN_SETTINGS }), ...SHORTHAND_NAMES];
  expect(repeated(registeredEffects.map(({ name }) => name))).toEqual([]);
  expect(repeated([...own, ...settings.map(([name]) => name)])).toEqual([]);
});

// The playground knows them by that, and refuses links that would make it fetch a picture.
test('the name of a texture ends in "Texture"', () => {
  const textures = settings.filter(([, { type }]) => type === "texture").map(([name]) => name);
  expect(textures.length).toBeGreaterThan(0);
  expect(textures.filter((name) => !name.endsWith("Texture"))).toEqual([]);
});

test.each(registeredEffects)("the main entry knows which import the settings of $name need", (effect) => {
  const entries = new Set(Object.keys(effect.settings).map((name) => importPaths.get(name)));
  const path = `babylonjs-multi-gaussian-bloom/${effect.name.replace(/[A-Z]/g, "-$&").toLowerCase()}`;
  expect([...entries]).toEqual([builtIn.includes(effect) ? undefined : path]);
});

test("effects take their turns by their order, whatever the order of their imports", () => {
  // The convolution was imported before the ghosts.
  const inOrder = ["dirt", "darkSkip", "starburst", "ghosts", "convolution"];
  expect(registeredEffects.map(({ name }) => name).filter((name) => inOrder.includes(name))).toEqual(inOrder);
});

test("a second effect of a name is refused", () => {
  expect(() => registerEffect({ name: "dirt", settings: {}, isOn: () => true })).toThrow('an effect named "dirt"');
});
