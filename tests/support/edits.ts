// Random work, done as the panels do it.
import fc from "fast-check";
import { editField } from "../../dist/tools/tuning/fields.js";
import { removeVolume } from "../../dist/tools/tuning/look/places.js";
import { menuPresets } from "../../dist/tools/tuning/look/presetMenu.js";
import { thingFields } from "../../dist/tools/tuning/thingGlow.js";
import type { Tuner } from "../../dist/tools/tuning/tuner.js";
import { addVolume, boxFields, changeBox, optionFields, volumeSettings } from "../../dist/tools/tuning/volumeEdits.js";
import { anyOptions, between } from "./arbitraries.js";

export type Edit = (tuner: Tuner) => void;

const oneOf = <Item>(items: readonly Item[], at: number): Item => items[at % items.length];
const triple = fc.tuple(between(0.1, 3), between(0.1, 3), between(0.1, 3));
const lensOptions = fc.constantFrom(
  { haloIntensity: 0.1 },
  { ghosts: [{ scale: -1, weight: 1 }] },
  { glareCenter: [0.2, 0.7] },
  { weightLarge: 1 },
  { tintSmall: [1.2, 1, 0] },
);
const overrides = fc.oneof(anyOptions, lensOptions).map((options) => {
  const allowed = { ...options };
  delete allowed.preserveColors;
  return allowed as never;
});

function onVolume<Value>(value: fc.Arbitrary<Value>, change: (tuner: Tuner, volume, value: Value) => void) {
  return fc.tuple(fc.nat(), value).map(([at, given]): Edit => (tuner) => {
    const volume = oneOf(tuner.core.volumes.list, at);
    if (volume) tuner.edit("volume", () => change(tuner, volume, given));
  });
}

function onMesh(label: string, value: fc.Arbitrary<unknown>) {
  return fc.tuple(fc.nat(), fc.option(value)).map(([at, given]): Edit => (tuner) => {
    const mesh = oneOf(
      tuner.scene.meshes.filter(({ isVisible }) => isVisible),
      at,
    );
    const field = thingFields(tuner.core, mesh.name, [mesh]).find((each) => each.label === label);
    editField(tuner, field, () => given);
  });
}

export const anyEdit: fc.Arbitrary<Edit> = fc.oneof(
  fc.oneof(anyOptions, lensOptions).map(
    (options): Edit =>
      (tuner) =>
        tuner.edit("set", () => tuner.bloom.set(options)),
  ),
  fc.nat().map(
    (at): Edit =>
      (tuner) =>
        tuner.edit("preset", () => tuner.bloom.reset(oneOf(Object.values(menuPresets()), at))),
  ),
  fc.constant(addVolume),
  onVolume(overrides, ({ bloom }, volume, patch) => volumeSettings(bloom, volume).set(patch)),
  onVolume(fc.nat(1), ({ bloom }, volume, priority) =>
    optionFields(bloom, volume)
      .at(-1)
      .set(priority as never),
  ),
  onVolume(
    fc.tuple(fc.nat(2), triple),
    ({ bloom }, volume, [part, value]) => volume.mesh && boxFields(bloom, volume)[part].set(value as never),
  ),
  onVolume(fc.nat(), ({ bloom }, volume) => changeBox(bloom, volume, undefined)),
  onVolume(fc.nat(), ({ core }, volume) => removeVolume(core, volume)),
  onMesh("Strength", between(0, 10)),
  onMesh("Emission", triple),
  onMesh("Emits its own colour", fc.boolean()),
  onMesh("Spread", between(0.1, 10)),
  onMesh("Receives glow", between(0, 1)),
);
