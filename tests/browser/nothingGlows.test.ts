// The diagnosis is judged by its outcome: by the displayed pixels outside a light, before and after its first remedy.
import fc from "fast-check";
import { codeBlocksOf, splitImports } from "../support/docCode.js";
import { isFullSweep, sample } from "../support/sweep.js";
import { onBothBackEnds, runner, type Run } from "./harness.js";
import type { Kit } from "./kit/index.js";
import type { LampScene } from "./kit/meter.js";

/** It runs in the page, and changes a scene that has a white lamp of 9 in the dark. */
type Change = (scene: LampScene, k: Kit) => unknown;
type DarkScene = [name: string, kind: string, message: RegExp, change: Change];

// In levels of 255.
const OVERLOOKED = 10;
const SEEN = 15;

const ALWAYS: DarkScene[] = [
  [
    "a dim scene with a Standard emissive and one small highlight",
    "clampedEmissive",
    /stops at white. The emission of "lamp" does not exceed/,
    ({ scene, lamp, wall }, k) => {
      wall(0.03);
      lamp.material = k.emissiveStandard(scene, 0.1, 0.5, 0.7);
      const highlight = k.B.CreatePlane("highlight", { size: 0.06 }, scene);
      highlight.material = Object.assign(k.lampMaterial(scene, 0), {
        unlit: true,
        albedoColor: new k.B.Color3(0.9, 0.9, 0.9),
      });
    },
  ],
  ["a kernel size of 0", "noGlow", /^Kernel size is 0/, ({ bloom }) => bloom.set({ kernelSize: 0 })],
  [
    "a pure red light of 4",
    "coloredLight",
    /about 4(\.\d)? in one channel.*luminance is 0.85/,
    ({ shine, wall }) => (shine(4, 0, 0), wall(0.3)),
  ],
  [
    "daylight that is clipped at white",
    "clipped",
    /clipped at white/,
    ({ scene, lamp, wall }, k) => {
      wall(0.3, 0.45, 0.7);
      new k.B.DirectionalLight("sun", new k.B.Vector3(0, 0, 1), scene).intensity = 5;
      lamp.material = Object.assign(new k.B.StandardMaterial("paint", scene), { specularColor: k.B.Color3.Black() });
    },
  ],
  [
    "daylight that is overexposed",
    "washedOut",
    /100% of the picture is white/,
    ({ paint, wall }) => (paint(30), wall(2)),
  ],
  [
    "order-independent transparency, and a high threshold",
    "belowThreshold",
    /threshold of 50. The brightest pixel is [89]/,
    ({ scene, lamp, bloom }) => {
      scene.useOrderIndependentTransparency = true;
      lamp.material.alpha = 0.9;
      bloom.threshold = 50;
    },
  ],
  [
    "dropIn with no emitter",
    "noEmitter",
    /no mesh in view is emissive/,
    ({ bloom, paint, wall }, k) => (bloom.set(k.BloomPresets.dropIn), paint(0.8), wall(0.05)),
  ],
  [
    "a bloom that is off, with an intensity of 0 and a black tint",
    "off",
    /is off. Intensity is 0.* Tint is black/,
    ({ bloom }) => bloom.set({ enabled: false, intensity: 0, tint: [0, 0, 0] }),
  ],
  [
    "a volume and a camera that both set the intensity to 0",
    "noGlow",
    /^Intensity is 0/,
    ({ bloom, camera }) => {
      bloom.addVolume({ settings: { intensity: 0 } });
      bloom.setCameraOverrides(camera, { intensity: 0 });
    },
  ],
];

const SWEPT: DarkScene[] = [
  [
    "a Standard emissive of 9, in blue",
    "clampedEmissive",
    /"lamp"/,
    ({ scene, lamp }, k) => (lamp.material = k.emissiveStandard(scene, 0, 0, 9)),
  ],
  [
    "a Standard emissive texture",
    "clampedEmissive",
    /"lamp"/,
    ({ scene, lamp }, k) => {
      const material = (lamp.material = k.emissiveStandard(scene, 0, 0, 0));
      material.emissiveTexture = k.B.RawTexture.CreateRGBATexture(new Uint8Array([200, 90, 20, 255]), 1, 1, scene);
    },
  ],
  ["a dim PBR emissive", "dimEmissive", /^The emission of "lamp"/, ({ shine }) => shine(0.4)],
  [
    "a small emissive that is darker than its wall, under weak settings",
    "noGlow",
    /^Kernel size is 0.*"lamp"/,
    ({ scene, lamp, wall, bloom }, k) => {
      wall(0.02);
      lamp.material = k.emissiveStandard(scene, 0, 0.04, 0.2);
      lamp.scaling.setAll(0.8);
      Object.assign(scene.imageProcessingConfiguration, { toneMappingEnabled: true, toneMappingType: 1 });
      bloom.set({ intensity: 0.02, kernelSize: 0 });
    },
  ],
  [
    "a faint Standard emissive that is darker than its wall",
    "clampedEmissive",
    /"lamp"/,
    ({ scene, lamp, wall }, k) => (wall(0.02), (lamp.material = k.emissiveStandard(scene, 0, 0.04, 0.2))),
  ],
  [
    "a dim scene whose only emissive is behind a wall",
    "belowThreshold",
    /The brightest pixel is 0.4/,
    ({ scene, paint, wall }, k) => {
      paint(0.4);
      wall(0.02);
      const hidden = k.addLamp(scene, "hidden", 3, -2, 0);
      hidden.position.z = 5;
      hidden.material = k.emissiveStandard(scene, 1, 1, 1);
    },
  ],
  [
    "a dim scene with one small highlight",
    "belowThreshold",
    /^Too little light exceeds/,
    ({ scene, paint, wall }, k) => {
      paint(0.4);
      wall(0.05);
      const highlight = k.B.CreatePlane("highlight", { size: 0.06 }, scene);
      highlight.material = Object.assign(k.lampMaterial(scene, 0), {
        unlit: true,
        albedoColor: new k.B.Color3(1.3, 1.3, 1.3),
      });
    },
  ],
  [
    "a high threshold",
    "belowThreshold",
    /^Nothing exceeds the threshold of 50. The brightest pixel is 9\.$/,
    ({ bloom }) => bloom.set({ threshold: 50 }),
  ],
  [
    "a high cutoff, under ACES",
    "belowThreshold",
    /threshold of 20/,
    ({ bloom, scene }) => (
      bloom.set({ threshold: 20, thresholdMode: "cutoff" }),
      Object.assign(scene.imageProcessingConfiguration, { toneMappingEnabled: true, toneMappingType: 1 })
    ),
  ],
  [
    "an intensity of 0",
    "noGlow",
    /^Intensity is 0, so nothing can glow\.$/,
    ({ bloom }) => bloom.set({ intensity: 0 }),
  ],
  [
    "an intensity of 0 in a dim scene",
    "noGlow",
    /^Intensity is 0.*Nothing exceeds/,
    ({ bloom, paint }) => (bloom.set({ intensity: 0 }), paint(0.3)),
  ],
  [
    "an intensity of 0 with dropIn",
    "noGlow",
    /^Intensity is 0, so nothing can glow\.$/,
    ({ bloom }, k) => bloom.set({ ...k.BloomPresets.dropIn, intensity: 0 }),
  ],
  [
    "a tiny intensity",
    "weakSetting",
    /^Intensity is only 0.002\.$/,
    ({ bloom, wall }) => (bloom.set({ intensity: 0.002 }), wall(0.1)),
  ],
  [
    "weights of 0",
    "noGlow",
    /^Every Gaussian/,
    ({ bloom }) => bloom.set({ weightSmall: 0, weightMedium: 0, weightLarge: 0 }),
  ],
  [
    "sizes of 0",
    "noGlow",
    /^Every Gaussian/,
    ({ bloom }) => bloom.set({ sizeScaleSmall: 0, sizeScaleMedium: 0, sizeScaleLarge: 0 }),
  ],
  ["a tiny kernel", "weakSetting", /^Kernel size is only 0.5/, ({ bloom }) => bloom.set({ kernelSize: 0.5 })],
  [
    "a huge kernel",
    "weakSetting",
    /^Kernel size is 4000/,
    ({ bloom, wall, shine }) => (bloom.set({ kernelSize: 4000 }), shine(3), wall(0.2)),
  ],
  [
    "the split view, with the lamp on its left",
    "weakSetting",
    /^Debug view/,
    ({ bloom, lamp }) => (bloom.set({ debugView: "split" }), (lamp.position.x = -6)),
  ],
  [
    "an edge fade, with the lamp in a corner",
    "weakSetting",
    /^Edge fade/,
    ({ bloom, lamp, wall }) => (bloom.set({ edgeFade: 0.5 }), wall(0.1), lamp.position.set(-7, 3.8, 0)),
  ],
  [
    "a high threshold and a tiny intensity, on a lamp that is hardly brighter than its wall",
    "weakSetting",
    /^Intensity is only 0.02. Nothing exceeds the threshold of 30. The brightest pixel is 1.4.$/,
    ({ bloom, paint, wall }) => (bloom.set({ threshold: 30, intensity: 0.02 }), paint(1.4), wall(0.55)),
  ],
  ["a black tint", "noGlow", /^Tint is black/, ({ bloom }) => bloom.set({ tint: [0, 0, 0] })],
  [
    "a blue tint on a yellow lamp",
    "weakSetting",
    /^Tint takes away/,
    ({ bloom, shine }) => (bloom.set({ tint: [0, 0, 1] }), shine(9, 9, 0)),
  ],
  ["a maxBrightness of 0", "noGlow", /^Max brightness is 0/, ({ bloom }) => bloom.set({ maxBrightness: 0 })],
  [
    "a low maxBrightness",
    "weakSetting",
    /^Max brightness is only 0.02\.$/,
    ({ bloom, wall }) => (bloom.set({ maxBrightness: 0.02 }), wall(0.1)),
  ],
  [
    "a low screen blend threshold",
    "weakSetting",
    /^Screen blend threshold/,
    ({ bloom, wall }) => (bloom.set({ screenBlendThreshold: 0.01 }), wall(0.2)),
  ],
  ["the debug view of the bright pass", "noGlow", /^Debug view/, ({ bloom }) => bloom.set({ debugView: "bright" })],
  [
    "a low exposure compensation",
    "weakSetting",
    /^Exposure compensation is −6 stops/,
    ({ bloom }) => bloom.set({ exposureCompensation: -6 }),
  ],
  [
    "a low exposure",
    "dimEmissive",
    /at the scene's exposure of 0.04/,
    ({ scene }) => (scene.imageProcessingConfiguration.exposure = 0.04),
  ],
  [
    "an exposure that leaves the picture nearly black",
    "underexposed",
    /exposure is only 0.001/,
    ({ scene }) => (scene.imageProcessingConfiguration.exposure = 0.001),
  ],
  [
    "an exposure of 0",
    "underexposed",
    /exposure is 0,/,
    ({ scene }) => (scene.imageProcessingConfiguration.exposure = 0),
  ],
  [
    "a lamp with a strength of 0",
    "lowStrength",
    /^The strength of "lamp" is 0/,
    ({ bloom, lamp }) => bloom.setMeshStrength(lamp, 0),
  ],
  [
    "an emitter that inherits a strength of 0, with dropIn",
    "lowStrength",
    /^The strength of "lamp" is 0/,
    ({ bloom, lamp, scene, shine }, k) => {
      bloom.set(k.BloomPresets.dropIn);
      shine(0.2, 0.8, 0.4);
      bloom.setMeshStrength((lamp.parent = new k.B.TransformNode("group", scene)), 0);
    },
  ],
  [
    "a default strength of 0",
    "noGlow",
    /^Default mesh strength is 0, and no mesh/,
    ({ bloom }) => bloom.set({ defaultMeshStrength: 0 }),
  ],
  [
    "a default strength of 0, and a strength out of view",
    "weakSetting",
    /^Default mesh strength is 0\.$/,
    ({ bloom, scene }, k) => {
      bloom.defaultMeshStrength = 0;
      bloom.setMeshStrength(k.addLamp(scene, "far away", 100, 0, 9), 1);
    },
  ],
  [
    "an emission that is given while emissiveStrength is 0",
    "dimEmissive",
    /"lamp"/,
    ({ bloom, lamp, paint }) => (paint(0.1), bloom.setMeshEmission(lamp, [0, 0.5, 1])),
  ],
  [
    "dropIn on a white page",
    "washedOut",
    /cannot show on white/,
    ({ bloom, scene, shine }, k) => (
      bloom.set(k.BloomPresets.dropIn),
      scene.clearColor.set(1, 1, 1, 1),
      shine(1, 0.2, 0)
    ),
  ],
  ["a bloom that is off", "off", /^The bloom is off\.$/, ({ bloom }) => bloom.set({ enabled: false })],
  ["post-processes that are off", "off", /post-processes are off/, ({ scene }) => (scene.postProcessesEnabled = false)],
  [
    "a bloom on another camera",
    "otherCamera",
    /is drawn by "second"/,
    ({ scene, stage }) => (scene.activeCamera = stage.addCamera("second")),
  ],
  [
    "a detached bloom",
    "otherCamera",
    /is on no camera/,
    ({ camera, bloom }) => camera.detachPostProcess(bloom as never),
  ],
  [
    "a volume that turns the bloom off",
    "off",
    /off where the camera is/,
    ({ bloom }) => bloom.addVolume({ settings: { enabled: false } }),
  ],
  [
    "a volume with a high threshold",
    "belowThreshold",
    /threshold of 50/,
    ({ bloom }) => bloom.addVolume({ settings: { threshold: 50 } }),
  ],
  [
    "a volume with weights of 0",
    "noGlow",
    /^Every Gaussian/,
    ({ bloom }) => bloom.addVolume({ settings: { weightSmall: 0, weightMedium: 0, weightLarge: 0 } }),
  ],
  [
    "a camera with a high threshold, in a dim scene",
    "belowThreshold",
    /threshold of 50/,
    ({ bloom, camera, paint }) => (paint(0.3), bloom.setCameraOverrides(camera, { threshold: 50 })),
  ],
  [
    "a frame graph with a dim Standard emissive",
    "clampedEmissive",
    /"lamp"/,
    async (lampScene, k) => {
      lampScene.bloom.dispose();
      lampScene.lamp.material = k.emissiveStandard(lampScene.scene, 0.7, 0.2, 0.1);
      lampScene.bloom = await k.addGraph(lampScene.stage, { intensity: 0.3, kernelSize: 64 });
    },
  ],
];

const ON_WHITE: DarkScene[] = [
  [
    "a bright lamp on a white page",
    "washedOut",
    /cannot show on white/,
    ({ scene, shine }) => (scene.clearColor.set(1, 1, 1, 1), shine(9, 2, 0)),
  ],
  [
    "a bright lamp before a white wall",
    "washedOut",
    /cannot show on white/,
    ({ wall, shine }) => (wall(1), shine(9, 2, 0)),
  ],
  [
    "a bright lamp on a nearly white page",
    "washedOut",
    /cannot show on white/,
    ({ scene, shine }) => (scene.clearColor.set(0.98, 0.98, 0.98, 1), shine(9, 2, 0)),
  ],
  [
    "a Standard emissive on a white page",
    "clampedEmissive",
    /"lamp".*cannot show on white/,
    ({ scene, lamp }, k) => (scene.clearColor.set(1, 1, 1, 1), (lamp.material = k.emissiveStandard(scene, 1, 0.2, 0))),
  ],
  [
    "a Standard emissive on a nearly white page",
    "clampedEmissive",
    /"lamp".*cannot show on white/,
    ({ scene, lamp }, k) => (
      scene.clearColor.set(0.95, 0.95, 0.95, 1),
      (lamp.material = k.emissiveStandard(scene, 0, 0.4, 1))
    ),
  ],
  [
    "a dim PBR emissive before a white wall",
    "dimEmissive",
    /"lamp".*cannot show on white/,
    ({ wall, shine }) => (wall(1), shine(0.8, 0.2, 0)),
  ],
];

const UNDER_A_SKY: DarkScene[] = [
  [
    "a dim PBR emissive",
    "dimEmissive",
    /^The emission of "lamp" does/,
    ({ shine, sky }) => (shine(0.8), sky(0.5, 0.6, 0.9)),
  ],
  [
    "a Standard emissive",
    "clampedEmissive",
    /The emission of "lamp" does/,
    ({ scene, lamp, sky }, k) => (
      (lamp.material = k.emissiveStandard(scene, 1, 0.5, 0)),
      (sky(0.3, 0.5, 0.9).infiniteDistance = true)
    ),
  ],
  [
    "a Standard emissive, where the sky is a plane",
    "clampedEmissive",
    /The emission of "lamp" does/,
    ({ scene, lamp }, k) => {
      lamp.material = k.emissiveStandard(scene, 1, 0.5, 0);
      const sky = k.B.CreatePlane("skyBox", { size: 40 }, scene);
      sky.position.z = 2;
      sky.material = k.emissiveStandard(scene, 0.3, 0.5, 0.9);
    },
  ],
];

const KEPT_OUT: DarkScene[] = [
  [
    "a mesh that a layer excludes, under a sky that it excludes too",
    "excluded",
    /^addExcludedMesh keeps "lamp" out of the layer\.$/,
    (it) => {
      const layer = it.useLayer();
      for (const mesh of [it.lamp, it.sky(0.2, 0.2, 0.3)]) layer.addExcludedMesh(mesh);
    },
  ],
  [
    "a black emission with dropIn",
    "excluded",
    /^setMeshEmission has made the emission of "lamp" black\.$/,
    ({ bloom, lamp, shine }, k) => (
      bloom.set(k.BloomPresets.dropIn),
      shine(0, 0.5, 1),
      bloom.setMeshEmission(lamp, "#000000")
    ),
  ],
  [
    "a layer that includes only another mesh",
    "excluded",
    /addIncludedOnlyMesh was not called for "lamp"/,
    (it, k) => it.useLayer().addIncludedOnlyMesh(k.addLamp(it.scene, "far away", 100, 0, 1)),
  ],
  [
    "a layer that excludes by default",
    "excluded",
    /addIncludedOnlyMesh was not called for "lamp"/,
    (it) => it.useLayer().setExcludedByDefault(true),
  ],
  [
    "a layer of another rendering group, and an effect intensity of 0",
    "excluded",
    /renderingGroupId leaves out "lamp". setEffectIntensity/,
    (it) => Object.assign(it.useLayer(), { renderingGroupId: 1 }).setEffectIntensity(it.lamp, 0),
  ],
  [
    "an excluded mesh that only a selector makes emit",
    "excluded",
    /^addExcludedMesh keeps "lamp"/,
    (it) => {
      const layer = it.useLayer();
      it.paint(0.2);
      layer.customEmissiveColorSelector = (_mesh, _part, _material, result) => result.set(1, 0.5, 0, 1);
      layer.addExcludedMesh(it.lamp);
    },
  ],
  [
    "an inherited black emission, and no emissive strength",
    "excluded",
    /"lamp" black.* Emissive strength is 0/,
    ({ bloom, scene, lamp }, k) => {
      lamp.material = k.emissiveStandard(scene, 0.1, 0.5, 0.7);
      bloom.setMeshEmission((lamp.parent = new k.B.TransformNode("group", scene)), "#000000");
    },
  ],
];

const BESIDE_A_BACKDROP: [name: string, change: Change][] = [
  ["a Standard sky", ({ sky }) => sky(0.2, 0.4, 0.8)],
  [
    "a GUI on a mesh",
    ({ scene }, k) => {
      const label = k.B.CreatePlane("label", { size: 3 }, scene);
      label.position.x = 3;
      k.GUI.AdvancedDynamicTexture.CreateForMesh(label, 64, 64).background = "#888";
    },
  ],
  [
    "a textured sky",
    ({ scene, sky }, k) =>
      (sky(0, 0, 0).material.emissiveTexture = k.B.RawTexture.CreateRGBATexture(
        new Uint8Array([60, 110, 200, 255]),
        1,
        1,
        scene,
      )),
  ],
];

const GLOWING: [name: string, change: Change][] = [
  ["a lamp", () => {}],
  [
    "order-independent transparency",
    ({ scene, lamp }) => ((scene.useOrderIndependentTransparency = true), (lamp.material.alpha = 0.9)),
  ],
  [
    "a Standard emissive with dropIn",
    ({ bloom, scene, lamp, wall }, k) => (
      bloom.set(k.BloomPresets.dropIn),
      wall(0.1),
      (lamp.material = k.emissiveStandard(scene, 1, 0, 0))
    ),
  ],
  [
    "a Standard emissive of 5 under a low threshold",
    ({ bloom, scene, lamp }, k) => (
      bloom.set({ threshold: 0.3 }),
      (lamp.material = k.emissiveStandard(scene, 5, 5, 5))
    ),
  ],
  [
    "a white Standard emissive that vertex colours lift above white",
    ({ scene, lamp }, k) => {
      lamp.material = k.emissiveStandard(scene, 1, 1, 1);
      lamp.setVerticesData(
        "color",
        [1, 2, 3, 4].flatMap(() => [3, 3, 3, 1]),
      );
    },
  ],
  ["a lamp before a blue sky", ({ wall }) => wall(0.3, 0.5, 0.9)],
  ["a tiny, blinding lamp", ({ lamp, shine }) => (lamp.scaling.setAll(0.1), shine(300))],
  ["a narrow glow", ({ bloom }) => bloom.set({ kernelSize: 10 })],
  [
    "rays with no Gaussians",
    ({ bloom }) => bloom.set({ weightSmall: 0, weightMedium: 0, weightLarge: 0, starburstIntensity: 1 }),
  ],
  [
    "a dim mesh with a strength",
    ({ bloom, lamp, paint }) => (paint(0.3), bloom.set({ defaultMeshStrength: 0 }), bloom.setMeshStrength(lamp, 20)),
  ],
  [
    "a bright scene at a low exposure",
    ({ scene, shine, wall }) => (shine(5000), wall(100), (scene.imageProcessingConfiguration.exposure = 0.002)),
  ],
  [
    "a lamp beside a wall with some fill light",
    ({ scene }, k) => (k.addLamp(scene, "wall", 3, 0, 0).material = k.emissiveStandard(scene, 0.15, 0.15, 0.15)),
  ],
  [
    "productViewer on a white page",
    ({ bloom, scene, shine }, k) => (
      bloom.set(k.BloomPresets.productViewer),
      scene.clearColor.set(1, 1, 1, 1),
      shine(1, 0.2, 0)
    ),
  ],
  ["the conserving composite", ({ bloom }) => bloom.set({ composite: "conserve", tint: [0, 0, 0] })],
  [
    "a glow layer",
    (lampScene, k) => {
      lampScene.bloom.dispose();
      lampScene.shine(0, 0.5, 1);
      lampScene.bloom = new k.MultiGaussianGlowLayer("glow", lampScene.scene).bloom;
    },
  ],
];

const anyOf = <Value>(...values: Value[]) => fc.constantFrom(...values);
const MIXES = fc.record({
  surface: anyOf("emissive", "standard", "plain"),
  light: anyOf(0.2, 0.6, 1, 3, 20),
  hue: anyOf([1, 1, 1], [1, 0.1, 0], [0, 0.2, 1], [0.3, 1, 0.2]),
  size: anyOf(0.3, 0.8, 2),
  wall: anyOf(0, 0.02, 0.15, 0.4),
  exposure: anyOf(1, 1, 0.3, 2),
  isToneMapped: fc.boolean(),
  preset: anyOf("default", "default", "dropIn", "productViewer", "natural", "mobile"),
  settings: fc.record(
    {
      threshold: anyOf(0.5, 1, 3, 30),
      intensity: anyOf(0.02, 0.3, 1),
      kernelSize: anyOf(0, 24, 64, 400),
      thresholdMode: anyOf("knee", "cutoff", "ramp"),
    },
    { requiredKeys: [] },
  ),
});

function applyMix({ scene, lamp, bloom, shine, paint, wall }: LampScene, k: Kit, mix) {
  const color = mix.hue.map((channel) => channel * mix.light) as [number, number, number];
  if (mix.surface === "emissive") shine(...color);
  else if (mix.surface === "standard") lamp.material = k.emissiveStandard(scene, ...color);
  else paint(mix.light);
  lamp.scaling.setAll(mix.size);
  if (mix.wall) wall(mix.wall);
  const { exposure, isToneMapped } = mix;
  Object.assign(scene.imageProcessingConfiguration, { exposure, toneMappingEnabled: isToneMapped, toneMappingType: 1 });
  bloom.set({ ...k.BloomPresets[mix.preset], ...mix.settings });
}

const outcomeOf = (run: Run, change: Change | string, size = [320, 180]) =>
  run(
    async (k, code, size) => {
      const lampScene = await k.lampInTheDark(...size);
      await eval(code)(lampScene, k);
      const before = await k.haloAround(lampScene);
      const findings = await k.diagnose(lampScene.stage, lampScene.bloom);
      const [first] = findings;
      if (!first?.remedy) return { before, kinds: findings.map(({ kind }) => kind), message: first?.message };
      const farCorner = async () => (await lampScene.stage.settledFrame()).at(size[0] - 5, 5);
      const cornerBefore = await farCorner();
      first.remedy.apply();
      const farChange = Math.max(...(await farCorner()).map((level, at) => Math.abs(level - cornerBefore[at])));
      const after = await k.haloAround(lampScene);
      const left = (await k.diagnose(lampScene.stage, lampScene.bloom)).map(({ message }) => message);
      return { before, kinds: [first.kind], message: first.message, label: first.remedy.label, after, left, farChange };
    },
    `${change}`,
    size,
  );

onBothBackEnds((run, backEnd) => {
  const expectMended = async ([name, kind, message, change]: DarkScene, size?: number[]) => {
    const outcome = await outcomeOf(run, change, size);
    if (process.env.SHOW_FIGURES) process.stdout.write(`${backEnd}, ${name}: ${JSON.stringify(outcome)}\n`);
    expect(outcome).toMatchObject({ kinds: [kind], message: expect.stringMatching(message), left: [] });
    expect(outcome.before).toBeLessThan(OVERLOOKED);
    expect(outcome.after).toBeGreaterThanOrEqual(SEEN);
    return outcome;
  };

  describe("the first remedy gives a glow that can be seen", () => {
    for (const scene of [...ALWAYS, ...sample(SWEPT, 8, backEnd)]) test(scene[0], () => expectMended(scene));

    test("in a large, upright view too", () => expectMended(ALWAYS[0], [700, 900]));
  });

  describe("on white, the remedy lays the glow over the picture", () => {
    for (const scene of ON_WHITE)
      test(scene[0], async () => {
        const { label, after } = await expectMended(scene);
        expect(label).toMatch(/lay the glow over the picture$/i);
        expect(after).toBeGreaterThan(50);
      });
  });

  describe("under a sky, the remedy leaves the sky as it is", () => {
    for (const scene of UNDER_A_SKY)
      test(scene[0], async () => {
        const { label, farChange } = await expectMended(scene);
        expect(label).toBe('Raise Emissive strength to 12, and give "skyBox" a strength of 0');
        expect(farChange).toBeLessThanOrEqual(2);
      });
  });

  describe("a mesh that is kept out is named and let in", () => {
    for (const scene of KEPT_OUT)
      test(scene[0], async () => expect((await expectMended(scene)).label).not.toMatch(/threshold|sky/i));

    test("but not against a selector, and a layer's threshold stays", async () => {
      const unselected = await outcomeOf(run, (it) => (it.useLayer().customEmissiveColorSelector = () => {}));
      const plain = await outcomeOf(run, (it) => (it.useLayer(), it.paint(0.8)));
      expect([unselected, plain]).toEqual([
        { before: 0, kinds: ["excluded"], message: expect.stringContaining('ColorSelector gives "lamp" no colour') },
        { before: 0, kinds: ["noEmitter"], message: expect.stringContaining("Only emission glows") },
      ]);
    });
  });

  test.each([...BESIDE_A_BACKDROP, ...sample(GLOWING, 5, backEnd)])(
    "a scene that glows has no finding: %s",
    async (_, change) => {
      const { before, ...found } = await outcomeOf(run, change);
      expect(found).toEqual({ kinds: [] });
      expect(before).toBeGreaterThanOrEqual(SEEN);
    },
  );

  test("in any mix of lights and settings, the findings agree with the pixels", async () => {
    const outcomes = [];
    for (const mix of fc.sample(MIXES, {
      seed: backEnd.length,
      numRuns: isFullSweep() ? 60 : 5,
    })) {
      const outcome = await outcomeOf(run, `(scene, k) => (${applyMix})(scene, k, ${JSON.stringify(mix)})`);
      outcomes.push({ ...outcome, mix: JSON.stringify(mix) });
    }
    const isOfOneLight = (kind: string) => ["coloredLight", "clampedEmissive"].includes(kind);
    expect({
      missed: outcomes.filter(({ before, kinds }) => before < OVERLOOKED / 2 && kinds.length === 0),
      falseAlarms: outcomes.filter(({ before, kinds }) => before > 2 * OVERLOOKED && !kinds.every(isOfOneLight)),
      unmended: outcomes.filter(({ after }) => after < OVERLOOKED),
    }).toEqual({ missed: [], falseAlarms: [], unmended: [] });
    expect(outcomes.some(({ after }) => after >= SEEN)).toBe(true);
  });

  test("a red light of 4 that only the knee lets through is named, and its remedy brightens the halo", async () => {
    const { kinds, before, after } = await outcomeOf(run, ({ shine }) => shine(4, 0, 0));
    expect(kinds).toEqual(["coloredLight"]);
    expect(after).toBeGreaterThan(before + SEEN);
  });

  test("a scene that is not ready yet is measured once it is", async () => {
    const findings = await run(async (k) => {
      const { stage, scene, lamp, bloom } = await k.lampInTheDark();
      await stage.settledFrame();
      // As while a model loads.
      lamp.setEnabled(false);
      scene.addPendingData(lamp);
      const coming = k.diagnoseBloom(bloom as never);
      stage.draw(2);
      lamp.setEnabled(true);
      scene.removePendingData(lamp);
      const drawing = setInterval(() => stage.draw(), 20);
      return coming.finally(() => clearInterval(drawing));
    });
    expect(findings).toEqual([]);
  });

  test("a view that nothing could make glow gets a finding, and no remedy", async () => {
    const empty = await outcomeOf(run, ({ lamp }) => lamp.setEnabled(false));
    const white = await outcomeOf(
      run,
      ({ scene, bloom }, k) => (bloom.set(k.BloomPresets.dropIn), scene.clearColor.set(1, 1, 1, 1)),
    );
    expect([empty, white]).toEqual([
      { before: 0, kinds: ["belowThreshold"], message: "The view holds no light that could glow." },
      { before: 0, kinds: ["washedOut"], message: expect.stringContaining("cannot show on white") },
    ]);
  });
});

/** For each heading of the manual that has code, a scene that the code has to make glow. */
const EXAMPLES: Record<string, Change> = {
  "Ask the diagnosis": ({ bloom }) => bloom.set({ threshold: 50, kernelSize: 0 }),
  "An emissive material": ({ scene, lamp }, k) => (lamp.material = k.emissiveStandard(scene, 0, 0.3, 5)),
  "A mesh with no emission": ({ paint }) => paint(0.2),
  "A picture that stops at white": ({ paint, wall }) => (paint(1), wall(0.3)),
  "A pure red or blue light": ({ shine }) => shine(0, 0, 4),
  "A white background": ({ scene, bloom, shine }, k) => (
    bloom.set(k.BloomPresets.dropIn),
    scene.clearColor.set(1, 1, 1, 1),
    shine(1, 0.2, 0)
  ),
  "From code": ({ bloom }) => bloom.addVolume({ settings: { intensity: 0 } }),
};

const blocks = ["docs/guides/nothing-glows.md", "docs/reference/diagnosis.md"].flatMap((page) => codeBlocksOf(page));

test.each(blocks)("the manual's code under $heading gives a glow", async ({ heading, code }) => {
  const { imports, body } = splitImports(code);
  for (const each of imports)
    expect(each).toEqual({ from: "babylonjs-multi-gaussian-bloom/diagnosis", names: ["diagnoseBloom"] });
  const [before, after] = await runner("WebGL2")(
    async (k, change, body) => {
      const lampScene = await k.lampInTheDark();
      await eval(change)(lampScene, k);
      const before = await k.haloAround(lampScene);
      const { stage, bloom, lamp } = lampScene;
      const example = eval(`async (bloom, mesh, diagnoseBloom) => { ${body} }`);
      const drawing = setInterval(() => stage.draw(), 20);
      await example(bloom, lamp, k.diagnoseBloom).finally(() => clearInterval(drawing));
      return [before, await k.haloAround(lampScene)];
    },
    `${EXAMPLES[heading]}`,
    body,
  );
  expect(before).toBeLessThan(OVERLOOKED);
  expect(after).toBeGreaterThanOrEqual(SEEN);
});
