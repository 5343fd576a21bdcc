// Each member of MultiGaussianGlowLayer, by the same app code on GlowLayer: the same things glow, in the same colours.
import { sample } from "../support/sweep.js";
import { expectAtMost, onBothBackEnds, PLAIN_TO_SEE, SAME, takeMessages } from "./harness.js";
import type { GlowApp } from "./kit/glowLayers.js";
import type { Kit } from "./kit/index.js";

/** What glows is written for each panel as its upper left and its lower right: # for a halo, and . for none. */
type Case = [name: string, glowing: string, app: (app: GlowApp, k: Kit) => unknown];

const CASES: Case[] = [
  ["the defaults", "## ## ## ..", ({ addLayer }) => (({ intensity, isEnabled }) => [intensity, isEnabled])(addLayer())],
  ["intensity", "## ## ## ..", ({ addLayer }) => Object.assign(addLayer(), { intensity: 0.5 }).intensity],
  ["an intensity above 1", "## ## ## ..", ({ addLayer }) => void (addLayer().intensity = 1.8)],
  ["an intensity that swings below 0", ".. .. .. ..", ({ addLayer }) => void (addLayer().intensity = -0.2)],
  ["blurKernelSize", ".. .. .. ..", ({ addLayer }) => Object.assign(addLayer(), { blurKernelSize: 1 }).blurKernelSize],
  ["isEnabled", ".. .. .. ..", ({ addLayer }) => Object.assign(addLayer(), { isEnabled: false }).isEnabled],
  [
    "addExcludedMesh, removeExcludedMesh, hasMesh",
    ".. ## ## ..",
    ({ addLayer, panels }) => {
      const glow = addLayer();
      glow.addExcludedMesh(panels[0]);
      glow.addExcludedMesh(panels[1]);
      glow.removeExcludedMesh(panels[1]);
      return panels.map((panel) => glow.hasMesh(panel));
    },
  ],
  [
    "addIncludedOnlyMesh, removeIncludedOnlyMesh, which win over an exclusion",
    ".. ## .. ..",
    ({ addLayer, panels }) => {
      const glow = addLayer();
      for (const panel of panels.slice(1)) glow.addIncludedOnlyMesh(panel);
      glow.removeIncludedOnlyMesh(panels[2]);
      glow.addExcludedMesh(panels[1]);
      return panels.map((panel) => glow.hasMesh(panel));
    },
  ],
  ["setExcludedByDefault", ".. .. .. ..", ({ addLayer }) => addLayer().setExcludedByDefault(true)],
  [
    "excludeByDefault, with a mesh whose instances follow it",
    "## .. .. ##",
    ({ addLayer, panels }) => {
      addLayer({ excludeByDefault: true }).addIncludedOnlyMesh(panels[0]);
      panels[0].createInstance("twin").position = panels[3].position;
      panels[3].dispose();
    },
  ],
  [
    "setEffectIntensity, getEffectIntensity, on a white sign with one emissive corner",
    ".. ## ## #.",
    ({ addLayer, panels, scene }, k) => {
      const glow = addLayer();
      const emissiveTexture = k.cornerTexture(scene, 0, 128, 0);
      Object.assign(panels[3].material, { unlit: true, emissiveColor: k.B.Color3.White(), emissiveTexture });
      [0, 0.5, undefined, 2].forEach((value, i) => value !== undefined && glow.setEffectIntensity(panels[i], value));
      return panels.map((panel) => glow.getEffectIntensity(panel));
    },
  ],
  [
    "emissive textures, their level and matrix, and an emissiveIntensity",
    "#. .# .. ##",
    ({ addLayer, panels, scene }, k) => {
      const [plain, moved, onBlack] = panels.map(({ material }) => material);
      plain.emissiveTexture = Object.assign(k.cornerTexture(scene, 255, 255, 255), { level: 0.6 });
      moved.emissiveTexture = Object.assign(k.cornerTexture(scene, 128, 255, 0), { uOffset: 0.5, vOffset: 0.5 });
      Object.assign(onBlack, { emissiveColor: k.B.Color3.Black(), emissiveTexture: plain.emissiveTexture });
      Object.assign(panels[3].material, { emissiveColor: new k.B.Color3(1, 0.25, 0.1), emissiveIntensity: 2 });
      addLayer();
    },
  ],
  [
    "customEmissiveColorSelector, times the emissive texture, on any material",
    "#. .. ## ##",
    ({ addLayer, panels, scene }, k) => {
      panels[0].material.emissiveTexture = k.cornerTexture(scene, 255, 255, 255);
      panels[2].material = k.flatShader(scene, 0.5);
      addLayer().customEmissiveColorSelector = (mesh, subMesh, material, result) => {
        const isKnown = subMesh === mesh.subMeshes[0] && material === mesh.material;
        result.set(0, Number(isKnown && mesh !== panels[1]), mesh === panels[3] ? 0.6 : 0, 1);
      };
    },
  ],
  [
    "customEmissiveTextureSelector, on any material, and with the second set of UVs",
    "#. .# ## #.",
    ({ addLayer, panels, scene }, k) => {
      const first = k.cornerTexture(scene, 255, 128, 255);
      const second = Object.assign(k.cornerTexture(scene, 255, 255, 0), { coordinatesIndex: 1 });
      const flipped = panels[1].getVerticesData("uv").map((value) => 1 - value);
      panels[1].setVerticesData("uv2", flipped);
      panels[2].material.emissiveTexture = first;
      panels[3].material = Object.assign(k.flatShader(scene, 0.5), { emissiveColor: k.B.Color3.White() });
      addLayer().customEmissiveTextureSelector = (mesh) => [first, second, null, first][panels.indexOf(mesh)];
    },
  ],
  [
    "referenceMeshToUseItsOwnMaterial and its inverse, and a node material's colour for glow",
    "## .. ## ##",
    ({ addLayer, panels, scene }, k) => {
      const glow = addLayer();
      for (const panel of panels.slice(0, 2)) {
        panel.material = k.maskedNodeMaterial(scene).material;
        glow.referenceMeshToUseItsOwnMaterial(panel);
      }
      glow.unReferenceMeshFromUsingItsOwnMaterial(panels[1]);
      panels[3].material = k.maskedNodeMaterial(scene, new k.B.Color3(0.9, 0.6, 0)).material;
    },
  ],
  [
    "a mesh's own material, as intensity goes to 0",
    ".. .. .. ..",
    ({ addLayer, panels, scene }, k) => {
      panels[0].material = k.maskedNodeMaterial(scene).material;
      Object.assign(addLayer(), { intensity: 0 }).referenceMeshToUseItsOwnMaterial(panels[0]);
    },
  ],
  [
    "onBeforeRenderMeshToEffect, onAfterRenderMeshToEffect, which switch a node material's mask",
    "#. ## ## ..",
    async (app, k) => {
      const { material, mask } = k.maskedNodeMaterial(app.scene);
      const glow = app.addLayer();
      glow.referenceMeshToUseItsOwnMaterial(Object.assign(app.panels[0], { material }));
      glow.onBeforeRenderMeshToEffect.add((mesh) => (mask.value = Number(mesh === app.panels[0])));
      glow.onAfterRenderMeshToEffect.add(() => (mask.value = 0));
      // The picture still shows the whole panel.
      return (await app.settledFrame()).at(115, 65)[2] >= 204;
    },
  ],
  [
    "dispose",
    ".. .. .. ..",
    async (app) => {
      const glow = app.addLayer();
      let disposals = 0;
      glow.onDisposeObservable.add(() => disposals++);
      await app.settledFrame();
      glow.dispose();
      return [disposals, app.scene.postProcesses.length, app.camera._postProcesses.filter(Boolean).length];
    },
  ],
  [
    "renderingGroupId",
    ".. ## .. ..",
    ({ addLayer, panels }) => {
      panels[1].renderingGroupId = 1;
      const glow = addLayer({ renderingGroupId: 1 });
      return [glow.renderingGroupId, panels.map((panel) => glow.hasMesh(panel))];
    },
  ],
  [
    "an included mesh with its own material, once it is disposed of",
    ".. ## ## ..",
    ({ addLayer, panels }) => {
      const glow = addLayer();
      glow.addIncludedOnlyMesh(panels[0]);
      glow.referenceMeshToUseItsOwnMaterial(panels[0]);
      panels[0].dispose();
    },
  ],
  [
    "a post-process that the camera has already",
    "## ## .. ..",
    ({ addLayer, camera, panels }, k) => {
      panels[2].dispose();
      panels[0].material.emissiveColor.set(0, 1, 0);
      new k.B.BlackAndWhitePostProcess("grey", 1, camera);
      addLayer();
    },
  ],
  [
    "the scene's exposure and tone mapping",
    "## ## ## ..",
    ({ addLayer, scene }) => {
      Object.assign(scene.imageProcessingConfiguration, { exposure: 0.3, toneMappingEnabled: true });
      addLayer();
    },
  ],
  ["camera, while it is active", "## ## ## ..", ({ addLayer, camera }) => addLayer({ camera }).camera === camera],
  ["camera, while another is", ".. .. .. ..", (app) => void app.addLayer({ camera: app.addCamera("other") })],
  [
    "a camera that is made later, after the first is disposed of",
    "## ## ## ..",
    async (app) => {
      app.addLayer();
      await app.settledFrame();
      const { position } = app.camera;
      app.camera.dispose();
      app.scene.activeCamera = Object.assign(app.addCamera("later"), { position });
    },
  ],
  [
    "several layers",
    "## .. ## ##",
    ({ addLayer, panels }) => {
      const [first, second] = [addLayer(), addLayer()];
      for (const i of [0, 2]) first.addIncludedOnlyMesh(panels[i]);
      for (const i of [0, 3]) second.addIncludedOnlyMesh(panels[i]);
      second.customEmissiveColorSelector = (_mesh, _subMesh, _material, result) => result.set(0, 0, 1, 1);
    },
  ],
];

/** Of 255. The tail of a neighbour's halo stays below this. */
const HALO = 35;

const peakOf = (color: number[]) => Math.max(...color);
const patternOf = (halos: number[][]) =>
  halos
    .map((halo) => (peakOf(halo) > HALO ? "#" : "."))
    .join("")
    .replace(/..(?!$)/g, "$& ");

onBothBackEnds((run, backEnd) => {
  test.each(backEnd === "WebGPU" ? sample(CASES, 4) : CASES)("%s", async (_, glowing, app) => {
    const { theirs, ours } = await run(
      (k, source) => k.onBothLayers((given) => new Function(`return ${source}`)()(given, k)),
      String(app),
    );
    if (process.env.SHOW_HALOS)
      process.stdout.write(`${_}\n${JSON.stringify(theirs.halos)}\n${JSON.stringify(ours.halos)}\n`);
    expect([patternOf(theirs.halos), patternOf(ours.halos)]).toEqual([glowing, glowing]);
    expect(ours.result).toEqual(theirs.result);
    const lit = [...theirs.halos.keys()].filter((i) => peakOf(theirs.halos[i]) > HALO);
    const hueOf = (color: number[]) => color.map((channel) => channel / peakOf(color));
    for (const i of lit) {
      const hueErrors = hueOf(ours.halos[i]).map((share, channel) => Math.abs(share - hueOf(theirs.halos[i])[channel]));
      expectAtMost(hueErrors, 0.08);
      expectAtMost({ stops: Math.abs(Math.log2(peakOf(ours.halos[i]) / peakOf(theirs.halos[i]))) }, 0.6);
    }
  });

  if (backEnd === "WebGPU")
    test("under a snapshot, a lamp that is switched off stops glowing", async () => {
      const [lit, dark] = await run(async (k) => {
        const stage = await k.darkStage(160, 90, {});
        const { emissiveColor } = k.addPanel(stage.scene, true, 2, 0, 0, 0).material;
        new k.MultiGaussianGlowLayer("glow", stage.scene, { blurKernelSize: 256 });
        await stage.settledFrame();
        stage.engine.snapshotRendering = true;
        const lit = (await stage.settledFrame()).at(92, 45)[0];
        emissiveColor.r = 0;
        return [lit, (await stage.settledFrame()).at(92, 45)[0]];
      });
      expect([lit > HALO, dark]).toEqual([true, 0]);
    });

  test("on a utility layer's scene it says that it cannot work, and leaves the app's camera alone", async () => {
    const passes = await run(async (k) => {
      const stage = await k.darkStage(32, 18);
      const { utilityLayerScene } = new k.B.UtilityLayerRenderer(stage.scene);
      k.addPanel(utilityLayerScene, true, 2, 0, 0, 0);
      new k.MultiGaussianGlowLayer("glow", utilityLayerScene);
      await stage.settledFrame();
      return stage.camera._postProcesses.length;
    });
    expect(passes).toBe(0);
    expect(await takeMessages()).toEqual([expect.stringContaining("postProcessesEnabled off")]);
  });

  test("in a busy app, only emission glows, also before an HDR pipeline, and a saved scene keeps the lists", async () => {
    const { glow, ...distances } = await run(async (k) => {
      const stage = await k.room(160, 90);
      const { scene, camera } = stage;
      scene.lights[0].intensity = 20;
      const plain = await stage.settledFrame();
      const layer = new k.MultiGaussianGlowLayer("glow", scene);
      layer.addExcludedMesh(scene.getMeshByName("warm lamp"));
      const cold = scene.getMeshByName("cold lamp");
      const glow = (await stage.settledFrame()).distanceTo(plain);
      const saved = layer.bloom.serialize();
      layer.addExcludedMesh(cold);
      const paint = (await stage.settledFrame()).distanceTo(plain);
      layer.isEnabled = false;
      const pipeline = new k.B.DefaultRenderingPipeline("pipeline", true, scene, [camera]);
      const piped = await stage.settledFrame();
      layer.isEnabled = true;
      const hdrPaint = (await stage.settledFrame()).distanceTo(piped);
      pipeline.dispose();
      layer.dispose();
      const loaded = k.B.PostProcess.Parse(saved, scene, "");
      const isKept = loaded.getMeshStrength(scene.getMeshByName("warm lamp")) === 0 && !loaded.getMeshStrength(cold);
      return { glow, paint, hdrPaint, lists: isKept ? 0 : NaN };
    });
    expect(glow).toBeGreaterThan(PLAIN_TO_SEE);
    expectAtMost(distances, SAME);
  });
});
