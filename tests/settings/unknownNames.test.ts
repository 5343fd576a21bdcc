import { FrameGraph } from "@babylonjs/core/FrameGraph/frameGraph.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import { jest } from "@jest/globals";
import fc from "fast-check";
import { OPTIONAL_SETTINGS } from "../../dist/generated/optionalSettings.js";
import { FrameGraphMultiGaussianBloomTask } from "../../dist/hosts/frameGraph/index.js";
import { MultiGaussianBloomPostProcess, parseBloomSettings } from "../../dist/index.js";
import { nearestName } from "../../dist/settings/nearestName.js";
import { DIFFERENCES, OTHER_NAMES } from "../../dist/settings/otherNames.js";
import { optionNames } from "../../dist/settings/registry.js";
import { diagnoseBloom } from "../../dist/tools/tuning/index.js";
import { nullScene } from "../support/nullScene.js";

const { bloom, camera, scene } = nullScene();
const graph = new FrameGraph(scene);

async function messageOf(action: () => unknown): Promise<string> {
  try {
    await action();
  } catch (error) {
    return error.message;
  }
  throw new Error("Nothing was refused.");
}

const hintIn = (message: string) => /The nearest is "(\w+)"/.exec(message)?.[1];
const hintFor = async (name: string) => hintIn(await messageOf(() => bloom.set({ [name]: 1 })));

function loadStored(settings: object): never {
  const log = jest.spyOn(Logger, "Error").mockImplementation(() => {});
  const warn = jest.spyOn(Logger, "Warn").mockImplementation(() => {});
  PostProcess.Parse({ ...bloom.serialize(), settings }, scene, "").dispose();
  const message = [...log.mock.calls, ...warn.mock.calls].join();
  jest.restoreAllMocks();
  throw new Error(message);
}

const PLACES: Record<string, (name: string) => unknown> = {
  "the constructor": (name) => new MultiGaussianBloomPostProcess("second", camera, { [name]: 1 }),
  "a task": (name) => new FrameGraphMultiGaussianBloomTask("task", graph, { [name]: 1 }),
  set: (name) => bloom.set({ [name]: 1 }),
  reset: (name) => bloom.reset({ [name]: 1 }),
  "a volume": (name) => bloom.addVolume({ settings: { [name]: 1 } }),
  "a camera's overrides": (name) => bloom.setCameraOverrides(camera, { [name]: 1 }),
  "a file": (name) => parseBloomSettings(`{ "${name}": 1 }`),
  "a stored scene": (name) => loadStored({ [name]: 1 }),
  "a command": (name) => bloom.command(`${name} 1`),
  "a command's help": (name) => bloom.command(`help ${name}`),
  "the diagnosis": (name) => diagnoseBloom(bloom, name as never),
};

test.each(Object.entries(PLACES))(
  "%s leads from another engine's word to ours, and from nonsense to nothing",
  async (_, give) => {
    const messages = [];
    for (const name of ["scatter", "exposure", "bloomWeight", "treshold", "banana"])
      messages.push(await messageOf(() => give(name)));
    expect(messages.map(hintIn)).toEqual(["weightLarge", "exposureCompensation", "intensity", "threshold", undefined]);
    expect(messages[1]).toContain("It is in stops");
    expect(messages[4]).toMatch(/unknown (setting|command) "banana"/);
  },
);

test.each(
  Object.entries({
    "three.js": { strength: "intensity", radius: "kernelSize", bloomThreshold: "threshold", bloomFactors: "gaussians" },
    pmndrs: { luminanceThreshold: "threshold", luminanceSmoothing: "knee", levels: "kernelSize", mipmapBlur: "blur" },
    Unity: { clamp: "maxBrightness", softKnee: "knee", anamorphicRatio: "stretch", color: "tint", Tint: "tint" },
    Unreal: {
      BloomIntensity: "intensity",
      BloomSizeScale: "kernelSize",
      Bloom4Size: "gaussians",
      BloomDirtMask: "dirtTexture",
      BloomDirtMaskIntensity: "dirtIntensity",
      BloomConvolutionCenterUV: "glareCenter",
      AutoExposureSpeedUp: "adaptToLight",
    },
    Godot: {
      glow_enabled: "enabled",
      glow_strength: "intensity",
      glow_bloom: "threshold",
      glow_hdr_threshold: "threshold",
      glow_hdr_luminance_cap: "maxBrightness",
      glow_blend_mode: "composite",
      "glow_levels/3": "gaussians",
      glow_map: "dirtTexture",
    },
    PlayCanvas: { blurLevel: "kernelSize", blurAmount: "kernelSize", bloomIntensity: "intensity" },
    "Babylon's bloom": { bloomKernel: "kernelSize", bloomScale: "resolutionScale", weight: "intensity" },
    GlowLayer: { blurKernelSize: "kernelSize", isEnabled: "enabled", mainTextureSamples: "samples" },
    "half a name": { starburst: "starburstIntensity", dirt: "dirtTexture", thresholdValue: "threshold" },
  }),
)("the words of %s lead to ours", async (_, expected) => {
  const hints = await Promise.all(Object.keys(expected).map(async (name) => [name, await hintFor(name)]));
  expect(Object.fromEntries(hints)).toEqual(expected);
});

test.each([
  "banana",
  "",
  "x",
  "bloom",
  "camera",
  "contrast",
  "vignette",
  "shadows",
  "constructor",
  "__proto__",
  "泛光",
])("nothing is near %j", async (name) => {
  expect(await messageOf(() => bloom.set({ [name]: 1 }))).toBe(`Bloom: unknown setting "${name}".`);
});

test("a word leads to what is allowed in its place", async () => {
  const hints = [
    () => bloom.set({ gaussians: [{ weight: 1, radius: 1 } as never] }),
    () => bloom.set({ gaussians: [{ weight: 1, sizeScale: 1, color: "#fff" } as never] }),
    () => bloom.addVolume({ settings: {}, blendRadius: 1 } as never),
    () => bloom.addVolume({ settings: {}, scatter: 1 } as never),
  ].map(async (action) => hintIn(await messageOf(action)));
  expect(await Promise.all(hints)).toEqual(["sizeScale", "tint", "blendDistance", undefined]);
  expect(() => bloom.set({ LensFlareIntensity: 1 } as never)).toThrow(/"ghostIntensity", which needs import .*ghosts/);
  expect(() => parseBloomSettings('{ "samples": 4 }')).toThrow('"samples". It is an option of the post-process');
});

test("the tables name only what exists", () => {
  const known = [...optionNames(), ...Object.keys(OPTIONAL_SETTINGS)];
  const noSettings = Object.keys({ ...OTHER_NAMES, ...DIFFERENCES }).filter((name) => !known.includes(name));
  expect(noSettings).toEqual(["samples", "sizeScale", "weight", "blendDistance", "settings"]);
});

test("a name with one letter dropped, doubled or swapped leads back to itself", () => {
  const slips = [
    (name: string, at: number) => name.slice(0, at) + name.slice(at + 1),
    (name: string, at: number) => name.slice(0, at + 1) + name.slice(at),
    (name: string, at: number) => name.slice(0, at) + name[at + 1] + name[at] + name.slice(at + 2),
  ];
  fc.assert(
    fc.property(fc.constantFrom(...optionNames()), fc.constantFrom(...slips), fc.nat(), (name, slip, at) => {
      expect(nearestName(slip(name, at % (name.length - 1)), optionNames())).toBe(name);
    }),
    { seed: 1, numRuns: 200 },
  );
});
