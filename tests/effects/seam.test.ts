// What an effect gets by being registered. tests/browser/seam.test.ts has its pixels, and tests/inspector its controls.
import { FreeCamera } from "@babylonjs/core/Cameras/freeCamera.js";
import { NullEngine } from "@babylonjs/core/Engines/nullEngine.js";
import { FrameGraph } from "@babylonjs/core/FrameGraph/frameGraph.js";
import { RawTexture } from "@babylonjs/core/Materials/Textures/rawTexture.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import { Scene } from "@babylonjs/core/scene.js";
import { jest } from "@jest/globals";
import { onEffectRegistered } from "../../dist/effects/registry.js";
import { coreOf } from "../../dist/hosts/core/bloomControls.js";
import { FrameGraphMultiGaussianBloomTask } from "../../dist/hosts/frameGraph/index.js";
import { MultiGaussianBloomPostProcess, parseBloomSettings } from "../../dist/index.js";
import { buildPlan } from "../../dist/plan/plan.js";
import { sections } from "../../dist/tools/panels/sections/sections.js";
import { stateOf } from "../../dist/tools/tuning/look/changes.js";
import { lookAsCode } from "../../dist/tools/tuning/look/exportLook.js";
import { lookAsFile } from "../../dist/tools/tuning/look/lookFile.js";
import { NO_PLACES } from "../../dist/tools/tuning/look/places.js";
import { matchingPreset } from "../../dist/tools/tuning/look/presetMenu.js";

Logger.LogLevels = Logger.WarningLogLevel | Logger.ErrorLogLevel;

const scene = new Scene(new NullEngine());
const camera = new FreeCamera("camera", Vector3.Zero(), scene);
const LOOK = {
  echoIntensity: 0.5,
  echoTint: [1, 0.5, 0],
  echoMaskTexture: "quarter",
  echoes: [{ shift: -0.5, weight: 0.25 }],
};

// This bloom has drawn with a volume before the effect is imported, as in an app that loads it on demand.
const bloom = new MultiGaussianBloomPostProcess("bloom", camera);
const volume = bloom.addVolume({ settings: {} });
const inForce = () => (scene.render(), coreOf(bloom).stateFor(camera));
const passes = () => (scene.render(), bloom._status().plan.passes.map(({ label }) => label));
const passesWithout = passes();
const presetWithout = matchingPreset(bloom.settings);
const early = Object.assign(new MultiGaussianBloomPostProcess("early", null, {}, scene), {
  echoIntensity: 2,
  echoTint: "red",
});
const logError = jest.spyOn(Logger, "Error").mockImplementation(() => {});
await import("./echoEffect.js");

beforeEach(() => (bloom.reset(), volume.set({ settings: {}, weight: 1 })));

test("its settings are properties, and until it is on it changes nothing", () => {
  expect([bloom.echoIntensity, bloom.echoTint.asArray(), bloom.echoMaskTexture]).toEqual([0, [1, 1, 1], null]);
  expect(passes()).toEqual(passesWithout);
  expect([presetWithout, matchingPreset(bloom.settings)]).toEqual(["default", "default"]);
});

test("what was assigned before the import is validated and applied by it", () => {
  expect(early.settings).toMatchObject({ echoIntensity: 2, echoTint: [1, 1, 1] });
  expect(logError.mock.calls).toEqual([[expect.stringContaining("echoTint must be")]]);
  early.echoIntensity = 3;
  expect(early.settings.echoIntensity).toBe(3);
});

test("the registry lets go of a bloom with its scene, even if nobody disposes of the bloom", async () => {
  const listeners = () => onEffectRegistered.observers.filter((observer) => !observer._willBeUnregistered).length;
  const before = listeners();
  const other = new Scene(new NullEngine());
  const graph = new FrameGraph(other);
  new FrameGraphMultiGaussianBloomTask("forgotten", graph);
  new MultiGaussianBloomPostProcess("forgotten too", null, {}, other);
  const ofApp = jest.fn();
  other.onDisposeObservable.add(ofApp);
  expect(listeners()).toBe(before + 2);
  await graph.whenReadyAsync();
  other.dispose();
  expect(listeners()).toBe(before);
  expect(ofApp).toHaveBeenCalledTimes(1);
});

test("its passes follow its settings, also those that are changed in place", () => {
  bloom.echoIntensity = 1;
  expect(passes().filter((label) => label.includes("echo"))).toEqual([
    "echo lights horizontal",
    "echo lights vertical",
    "echo",
    "add echo",
  ]);
  bloom.echoes[0].shift = 0.75;
  bloom.echoTint.g = 0.5;
  scene.render();
  const uniformsOf = (name: string) => bloom._status().plan.passes.find(({ label }) => label === name).uniforms;
  expect([uniformsOf("echo").shift, uniformsOf("add echo").sourceWeight]).toEqual([0.75, [1, 0.5, 1]]);
});

test.each([
  [{ echoIntensity: 5 }, "echoIntensity must be a number from 0 to 4, not 5."],
  [{ echoTint: "red" }, "echoTint must be a Color3"],
  [{ echoMaskTexture: 3 }, 'echoMaskTexture must be a texture, a URL, "quarter" or null'],
  [{ echoes: Array(3).fill(LOOK.echoes[0]) }, "echoes must be a list of up to 2 of { shift, weight }"],
  [{ echoes: [{ shift: 2, weight: 1 }] }, "echoes[0].shift must be a number from -1 to 1"],
  [{ echoIntensty: 1 }, 'The nearest is "echoIntensity"'],
])("%j is refused, in code and in a file", (options, message) => {
  expect(() => bloom.set({ intensity: 2, ...options } as never)).toThrow(message);
  expect(() => parseBloomSettings(JSON.stringify(options))).toThrow(message);
  expect(bloom.intensity).toBe(0.3);
});

test("it is saved with a bloom, in a file and in code, and set by a command", () => {
  bloom.set(LOOK);
  volume.set({ settings: { echoIntensity: 2 } });
  const parsed = PostProcess.Parse(JSON.parse(JSON.stringify(bloom.serialize())), scene, "") as typeof bloom;
  expect(parsed.serialize()).toMatchObject({ settings: LOOK, volumes: [{ settings: { echoIntensity: 2 } }] });
  parsed.dispose();
  const look = { settings: { ...bloom.settings }, places: NO_PLACES };
  expect(parseBloomSettings(lookAsFile(look).text)).toMatchObject(LOOK);
  expect(lookAsCode(look, { name: "bloom" }).text).toContain("echoes: [\n    { shift: -0.5, weight: 0.25 }\n  ]");
  expect(bloom.command("echointensity 3")).toBe("echoIntensity = 3");
});

test("a volume blends its numbers, colours and lists, and switches its texture half way", () => {
  const echoes = [
    { shift: 0.75, weight: 0 },
    { shift: -1, weight: 1 },
  ];
  volume.set({ settings: { ...LOOK, echoes }, weight: 0.25 });
  expect(inForce()).toMatchObject({
    echoIntensity: 0.125,
    echoTint: [1, 0.875, 0.75],
    echoMaskTexture: null,
    echoes: [
      { shift: 0.375, weight: 0.75 },
      { shift: -1, weight: 0.25 },
    ],
  });
  expect(passes()).toContain("echo");
  volume.set({ weight: 0.5 });
  expect([inForce().echoMaskTexture, bloom.echoIntensity]).toEqual(["quarter", 0]);
});

test("a texture that the bloom made goes when nothing names it, and the user's is shared with a clone and stays", () => {
  const textureNames = () => (scene.render(), scene.textures.map(({ name }) => name));
  bloom.set(LOOK);
  expect(textureNames()).toEqual(["bloom echoMask"]);
  const mine = Object.assign(RawTexture.CreateRGBATexture(new Uint8Array(4), 1, 1, scene), {
    name: "mine",
    url: "mine",
  });
  bloom.echoMaskTexture = mine;
  const clone = bloom.clone();
  expect(clone.echoMaskTexture).toBe(mine);
  clone.dispose();
  bloom.echoMaskTexture = null;
  expect(textureNames()).toEqual(["mine"]);
});

test("it is listed for the Inspector, once, on blooms made before and after it", () => {
  const later = new MultiGaussianBloomPostProcess("later", camera);
  for (const { inspectableCustomProperties } of [bloom, later]) {
    expect(inspectableCustomProperties.map(({ label }) => label).filter((label) => /^(Echo|Copy)/.test(label))).toEqual(
      [
        ...["Echo intensity", "Echo tint", "Echo mask", "Echo mask from a file", "Echo mask file"],
        ...["Copy shift 1", "Copy weight 1", "Copy shift 2", "Copy weight 2"],
      ],
    );
  }
  later.dispose();
});

test("an effect's own group of settings is a section of the panels, and ends a file's settings", async () => {
  const titles = () => sections().map(({ title }) => title);
  const before = titles();
  await import("./trailEffect.js");
  expect(titles()).toEqual(before.flatMap((title) => (title === "Lens" ? [title, "Trails"] : title)));
  const saved = JSON.parse(lookAsFile({ settings: bloom.settings, places: NO_PLACES }).text);
  expect(Object.keys(saved).slice(-4)).toEqual(["trail", "trailHalfLife", "trailRange", "scene"]);
});

test("a history is no shared target, and the plan's cost counts both of its textures and the depth", () => {
  const planWith = (trail: string) => (bloom.set({ trail } as never), scene.render(), bloom._status().plan);
  const [without, withTrail] = [planWith("off"), planWith("shows")];
  const { output } = withTrail.passes.find(({ keepAs }) => keepAs === "trail");
  expect([without.readsDepth, withTrail.readsDepth, planWith("lingers").readsDepth]).toEqual([false, true, false]);
  expect(withTrail.targets).not.toContain(output);
  // A NullEngine's targets have four bytes a texel, as the depth has.
  expect(withTrail.cost.bytes - without.cost.bytes).toBe(3 * 4 * output.width * output.height);
});

test("an effect that takes depth without saying so, or returns another shape for the bright pass, is told", () => {
  const planWith = (plan) => () =>
    buildPlan(stateOf({}), { width: 64, height: 64 }, { halfFloat: true, packed: true }, [{ name: "rash", plan }]);
  expect(planWith(({ depth }) => ({ depth }))).toThrow('the effect "rash" needs readsDepth');
  expect(planWith(() => ({ replaceBright: (target) => ({ ...target, width: 4 }) }))).toThrow("the size and the format");
});
