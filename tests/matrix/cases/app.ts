// The bloom as an app uses it, judged by the canvas's pixels.
import * as B from "@babylonjs/core";
import { MultiGaussianGlowLayer } from "../../../dist/hosts/glowLayer/index.js";
import { BloomPresets, MultiGaussianBloomPostProcess } from "../../../dist/index.js";
import { busyApp } from "../../browser/kit/busyApp.js";
import { framesWhileCompiling, slowCompiler } from "../../browser/kit/devices.js";
import { addGraph } from "../../browser/kit/graphs.js";
import { addPanel, compareScene, TRAITS } from "../../browser/kit/hiding.js";
import { emissiveStandard, rowTexture } from "../../browser/kit/materials.js";
import { addBloom, addLamp, darkStage, LOOK, room, roomPicture } from "../../browser/kit/scenes.js";
import { Picture } from "../../support/picture.js";
import { above, atMost, PLAIN_TO_SEE, SAME, type Case } from "../checks.js";

/** Its glow stays near the room's lamps. */
const TIGHT = { ...LOOK, kernelSize: 24 };

/** The room with a square around each lamp blacked out. */
const farFromLamps = ({ width, height, data }: Picture) =>
  new Picture(width, height, data.slice()).light(85, 70, 85, 0).light(155, 25, 85, 0);

async function attachToggleDispose(): Promise<void> {
  const stage = await room();
  const plain = await stage.settledFrame();
  const bloom = addBloom(stage, TIGHT);
  const bloomed = await stage.settledFrame();
  above({ glow: bloomed.distanceTo(plain) }, PLAIN_TO_SEE);
  const after = async (change: () => unknown, wanted: Picture) => (
    change(),
    (await stage.settledFrame()).distanceTo(wanted)
  );
  atMost(
    {
      far: farFromLamps(bloomed).distanceTo(farFromLamps(plain)),
      off: await after(() => (bloom.enabled = false), plain),
      on: await after(() => (bloom.enabled = true), bloomed),
      disposed: await after(() => bloom.dispose(), plain),
    },
    SAME,
  );
}

/** A material whose first shader came from the cache loads its next otherwise, in the older versions. */
async function noFlash(backEnd: string): Promise<void> {
  const worst = {};
  for (const change of ["attach", "disable"]) {
    const stage = await darkStage(64, 36, {});
    const bloom = change === "disable" ? addBloom(stage, { intensity: 0 }) : null;
    const [late, wall] = [3, 0].map((x) => addLamp(stage.scene, "wall", x, 0, 0));
    for (const mesh of [late, wall]) mesh.material = emissiveStandard(stage.scene, 0.35, 0.35, 0.35);
    for (const isEnabled of [false, true]) {
      late.setEnabled(isEnabled);
      await framesWhileCompiling(stage);
    }
    const before = stage.nextFrame();
    above({ wall: before.green(32, 18) }, 3 * PLAIN_TO_SEE);
    if (backEnd !== "WebGPU") slowCompiler(stage);
    if (bloom) bloom.enabled = false;
    else addBloom(stage, { intensity: 0 });
    worst[change] = Math.max(...(await framesWhileCompiling(stage)).map((frame) => frame.distanceTo(before)));
  }
  atMost(worst, SAME);
}

/** Whether a pixel differs from one of its eight neighbours. */
function isEdge(picture: Picture, x: number, y: number): boolean {
  const own = picture.at(x, y);
  return [-1, 0, 1].some((dy) =>
    [-1, 0, 1].some((dx) => picture.at(x + dx, y + dy).some((value, i) => Math.abs(value - own[i]) > 2)),
  );
}

/** Babylon 8.56 and 9.0 cannot compile their own WGSL for splats in fog, even with no bloom. This is its later fix. */
function mendSplatsInFog(): void {
  const includes = B.ShaderStore.IncludesShadersStoreWGSL;
  includes.gaussianSplattingFragmentDeclaration = includes.gaussianSplattingFragmentDeclaration
    .replace("var color: vec3f=inColor.rgb;", "var color: vec4f=vec4f(inColor.rgb,B);")
    .replace("return vec4f(color,B);", "return color;");
}

async function dropIn(backEnd: string): Promise<void> {
  mendSplatsInFog();
  const stage = await busyApp();
  addLamp(stage.scene, "lamp", 4, -2.5, 20, 8, 2);
  const plain = await stage.settledFrame();
  const bloom = new MultiGaussianBloomPostProcess("bloom", stage.camera, { ...BloomPresets.dropIn, kernelSize: 32 });
  const preserved = await stage.settledFrame();
  stage.scene.layers[0].isEnabled = false;
  bloom.debugView = "glow";
  const glow = await stage.settledFrame();

  const { width, height } = plain;
  const change = preserved.minus(plain);
  let [reached, elsewhere] = [0, 0];
  for (let y = 1; y < height - 1; y++) {
    for (let x = 1; x < width - 1; x++) {
      if (Math.max(...glow.at(x, y)) > 0) reached += 1 / (width * height);
      // WebGPU draws to a texture upside down, which moves the samples at edges.
      else if (backEnd !== "WebGPU" || !(isEdge(plain, x, y) || isEdge(preserved, x, y)))
        elsewhere = Math.max(elsewhere, ...change.at(x, y).map(Math.abs));
    }
  }
  above({ glow: change.peak() }, 100);
  atMost({ reached }, 0.15);
  atMost({ elsewhere }, 1);
}

async function meshStrength(): Promise<void> {
  const glowOf = async (brightness: number, strength?: number) => {
    const stage = await darkStage();
    const bloom = addBloom(stage, { debugView: "glow", threshold: 0.2, intensity: 0.3 });
    addLamp(stage.scene, "other", 3, 0, 3);
    const lamp = addLamp(stage.scene, "lamp", -2, 0, brightness);
    if (strength !== undefined) bloom.setMeshStrength(lamp, strength);
    return stage.settledFrame();
  };
  const [five, zero] = [await glowOf(0.8, 5), await glowOf(0.8, 0)];
  above({ glow: five.distanceTo(zero) }, PLAIN_TO_SEE);
  atMost({ five: five.distanceTo(await glowOf(4)), zero: zero.distanceTo(await glowOf(0)) }, SAME);
}

async function emissiveStrength(): Promise<void> {
  const stage = await darkStage(320, 180, "anti-aliased");
  addLamp(stage.scene, "PBR", -2, 0, 0.8, 0.4, 0.1);
  addLamp(stage.scene, "standard", 3, 0, 0).material = emissiveStandard(stage.scene, 0.2, 0.6, 0.9);
  // At threshold 0 the bright pass is the scene itself, which holds nothing but emission.
  const bloom = addBloom(stage, { debugView: "glow", threshold: 0, intensity: 0.9 });
  const drawn = await stage.settledFrame();
  above({ glow: drawn.peak() }, PLAIN_TO_SEE);
  bloom.set({ threshold: 100, emissiveStrength: 3, intensity: 0.3 });
  const linear = (await stage.settledFrame()).distanceTo(drawn);
  bloom.preserveColors = true;
  atMost({ linear, preserved: (await stage.settledFrame()).distanceTo(drawn) }, SAME);
}

async function secondCamera(): Promise<void> {
  const alone = await roomPicture({}, 160, 180);
  const stage = await room();
  const cameras = (stage.scene.activeCameras = [stage.camera, stage.addCamera("right")]);
  cameras.forEach((camera, i) => (camera.viewport = new B.Viewport(i / 2, 0, 0.5, 1)));
  const halves = (frame: Picture) => [0, 160].map((x) => frame.crop(x, 0, 160, 180));
  const before = halves(await stage.settledFrame());
  addBloom(stage);
  const [left, right] = halves(await stage.settledFrame());
  above({ glow: left.distanceTo(before[0]) }, PLAIN_TO_SEE);
  atMost({ bloomed: left.distanceTo(alone), plain: right.distanceTo(before[1]) }, SAME);
}

async function mirror(toneMappingEnabled: boolean): Promise<void> {
  const stage = await room();
  const { scene } = stage;
  scene.imageProcessingConfiguration.toneMappingEnabled = toneMappingEnabled;
  const reflectionTexture = new B.MirrorTexture("mirror", 256, scene);
  const renderList = ["ball", "box"].map((name) => scene.getMeshByName(name));
  Object.assign(reflectionTexture, { mirrorPlane: new B.Plane(0, 0, 1, -4), renderList });
  const glass = B.CreatePlane("glass", { width: 14, height: 10 }, scene);
  glass.position.z = 4;
  const material = (glass.material = new B.StandardMaterial("glass", scene));
  material.disableLighting = true;
  const empty = await stage.settledFrame();
  material.reflectionTexture = reflectionTexture;
  const plain = await stage.settledFrame();
  addBloom(stage, TIGHT);
  const bloomed = await stage.settledFrame();
  const reflection = farFromLamps(plain).distanceTo(farFromLamps(empty));
  above({ reflection, glow: bloomed.distanceTo(plain) }, PLAIN_TO_SEE);
  atMost({ far: farFromLamps(bloomed).distanceTo(farFromLamps(plain)) }, SAME);
}

async function defaultPipeline(): Promise<void> {
  // The pipeline tone-maps the background too, with or without the bloom.
  const darken = ({ scene }) => scene.clearColor.set(0, 0, 0, 1);
  const alone = await roomPicture({}, undefined, undefined, darken);
  const stage = await room();
  darken(stage);
  const plain = await stage.settledFrame();
  const pipeline = new B.DefaultRenderingPipeline("pipeline", true, stage.scene, [stage.camera]);
  addBloom(stage);
  const after = async (change: () => unknown) => (change(), (await stage.settledFrame()).distanceTo(alone));
  above({ glow: alone.distanceTo(plain) }, PLAIN_TO_SEE);
  atMost(
    {
      made: await after(() => {}),
      rebuilt: await after(() => ((pipeline.fxaaEnabled = true), (pipeline.fxaaEnabled = false))),
      disposed: await after(() => pipeline.dispose()),
    },
    SAME,
  );
}

async function saveAndLoad(): Promise<void> {
  const stage = await room();
  const plain = await stage.settledFrame();
  const bloom = addBloom(stage, { tint: [1, 0.4, 0.8], thresholdMode: "ramp" });
  bloom.setMeshStrength(stage.scene.getMeshByName("cold lamp"), 3);
  const original = await stage.settledFrame();
  above({ glow: original.distanceTo(plain) }, PLAIN_TO_SEE);
  const saved = JSON.stringify(await B.SceneSerializer.SerializeAsync(stage.scene));
  stage.adopt(await B.LoadSceneAsync(`data:${saved}`, stage.engine, { pluginExtension: ".babylon" }));
  const loaded = (await stage.settledFrame()).distanceTo(original);
  stage.scene.postProcesses[0].dispose();
  atMost({ loaded, disposed: (await stage.settledFrame()).distanceTo(plain) }, SAME);
}

async function frameGraphTask(): Promise<void> {
  const framesWith = async (attach: typeof addBloom | typeof addGraph) => {
    const stage = await room();
    stage.scene.clearColor.set(0, 0, 0, 1);
    const bloom = await attach(stage);
    const usual = await stage.settledFrame();
    bloom.setMeshStrength(stage.scene.getMeshByName("warm lamp"), 0);
    return [usual, await stage.settledFrame()];
  };
  const [byCamera, byGraph] = [await framesWith(addBloom), await framesWith(addGraph)];
  above({ glow: byGraph[0].distanceTo(byGraph[1]) }, PLAIN_TO_SEE);
  atMost({ usual: byGraph[0].distanceTo(byCamera[0]), strength: byGraph[1].distanceTo(byCamera[1]) }, SAME);
}

async function hiding(): Promise<void> {
  const traits = ["outlined", "only depth", "marks the stencil", "outside the stencil, and marks it", "glass"] as const;
  const { wrong, changed, shown } = await compareScene(({ scene }) => {
    addPanel(scene, true, 300, 0, -1.72, 0).rotation.x = addPanel(scene, false, 400, 0, -1.7, 0).rotation.x =
      Math.PI / 2;
    traits.forEach((trait, i) => TRAITS[trait](addPanel(scene, i % 3 === 0, 3, 1.2 * i - 2.4, 0, -0.3 * i)));
  }, 4);
  above({ shown }, 100);
  atMost({ wrong, changed }, 0);
}

async function glowLayer(): Promise<void> {
  const stage = await darkStage(320, 180, "anti-aliased");
  const sign = addPanel(stage.scene, true, 2, -3, 0, 0);
  const [bright, dark] = [0, 3].map((x) =>
    Object.assign(sign.createInstance("copy"), { position: new B.Vector3(x, 0, 0) }),
  );
  const layer = new MultiGaussianGlowLayer("glow", stage.scene, { blurKernelSize: 64 });
  layer.customEmissiveTextureSelector = () => (sign.metadata ??= rowTexture(stage.scene, 128, 0, 0, 255));
  layer.bloom.setMeshStrength(bright, 10);
  layer.bloom.setMeshStrength(dark, 0);
  const picture = await stage.settledFrame();
  const [plain, strong, none] = [96, 160, 224].map((x) => picture.at(x, 112)[0]);
  above({ plain, extra: strong - plain }, PLAIN_TO_SEE);
  atMost({ none }, PLAIN_TO_SEE);
}

export const APP_CASES: Case[] = [
  { name: "attach, toggle and dispose", short: true, run: attachToggleDispose },
  { name: "no frame flashes while shaders compile", short: true, run: noFlash },
  { name: "dropIn leaves a busy app as it was", run: dropIn },
  { name: "a mesh's strength", short: true, run: meshStrength },
  { name: "emissiveStrength, in both modes", short: true, run: emissiveStrength },
  { name: "an emitter glows where the picture shows it", short: true, run: hiding },
  { name: "the glow layer class, with instances", short: true, run: glowLayer },
  { name: "a second camera without bloom", short: true, run: secondCamera },
  { name: "a mirror", short: true, run: () => mirror(false) },
  { name: "a mirror, under tone mapping", run: () => mirror(true) },
  { name: "DefaultRenderingPipeline", short: true, run: defaultPipeline },
  { name: "save and load", short: true, run: saveAndLoad },
  { name: "the frame graph task", short: true, run: frameGraphTask },
];
