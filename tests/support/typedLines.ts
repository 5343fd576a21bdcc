// Lines of an app. tests/settings/typedLines.test.ts runs them, and tests/package/package.test.ts compiles them.
// Each has a `bloom`, a `task`, its `graph`, a `camera`, and `options` of the type `BloomOptions`.
import "../../dist/effects/convolution/index.js";
import "../../dist/effects/ghosts/index.js";
import "../../dist/hosts/core/bloomControls.js";
import { optionNames, specOf } from "../../dist/settings/registry.js";

/** Where a value of this type can be assigned, at any depth. It follows the declarations, and so has any new one. */
function placesOf(type: string): string[] {
  const paths = optionNames().flatMap((name) => {
    const spec = specOf(name);
    const fields = spec.type === "list" ? Object.entries(spec.fields) : [];
    const all = [[name, spec] as const, ...fields.map(([field, of]) => [`${name}[0].${field}`, of] as const)];
    return all.filter(([, each]) => each.type === type).map(([path]) => path);
  });
  return paths.flatMap((path) => [`bloom.${path}`, `task.${path}`]);
}

const assign = (type: string, values: string[]) =>
  placesOf(type).flatMap((place) => values.map((value) => `${place} = ${value}`));

export const COLOR_PLACES = placesOf("color");
export const REDS = ['"#f00"', '"#FF0000"', "[1, 0, 0]", "new Color3(1, 0, 0)", "new Color4(1, 0, 0, 1)"];

export const WORKING_LINES = [
  ...assign("color", REDS),
  ...COLOR_PLACES.map((place) => `${place}.g = ${place}.scale(0.5).r`),
  ...assign("point", ["[0, 1]", "new Vector2(0, 1)", "{ x: 0, y: 1 }"]),
  ...assign("texture", ["null"]),
  ...["number", "boolean", "choice", "list"].flatMap(placesOf).map((place) => `${place} = ${place}`),
  'bloom.gaussians = [{ weight: 1, sizeScale: 1, tint: "#f00" }, { ...bloom.gaussians[1], weight: 2 }]',
  'bloom.ghosts = [...bloom.ghosts, { scale: -1, weight: 1, tint: "#f00" }]',
  "options.samples = 2",
  'new Bloom("second", camera, { ...BloomPresets.dropIn, samples: 2 })',
  'new Bloom("second", [camera], options)',
  "bloom.set({ samples: 2, intensity: 1 })",
  "bloom.reset(options)",
  "task.set(bloom.settings)",
  'new Task("second", graph, BloomPresets.cinematic)',
  "bloom.addVolume({ settings: bloom.settings }).set({ settings: BloomPresets.natural })",
  "bloom.setCameraOverrides(camera, { ...bloom.settings, intensity: 1 })",
  "{ const table = [[0, 1], [20, 0.1], [80, 0.01]]; bloom.set(fitGaussians(table, { count: 2 })) }",
];

export const THROWING_LINES = [
  ...assign("color", ["0xff0000", "null"]),
  ...assign("number", ['"1"']),
  ...assign("boolean", ["1"]),
  ...assign("choice", ['"other"']),
  ...assign("point", ["0.5"]),
  ...assign("texture", ["1"]),
  "bloom.gaussians = [{ weight: 1 }]",
  "bloom.gaussians[0] = bloom.gaussians[1]",
  "bloom.ghosts.push(bloom.ghosts[0])",
  "bloom.glareCenter[0] = 1",
  "bloom.settings = task.settings",
  "bloom.set({ strength: 1 })",
  'bloom.set({ samples: "4" })',
  'new Task("second", graph, { samples: 4 })',
  "task.set({ samples: 4 })",
  "task.reset({ samples: 4 })",
  "bloom.addVolume({ settings: { samples: 4 } })",
  "bloom.addVolume({ settings: { intensity: 1, preserveColors: true } })",
  "bloom.setCameraOverrides(camera, { samples: 4 })",
  "bloom.setCameraOverrides(camera, { preserveColors: true })",
];
