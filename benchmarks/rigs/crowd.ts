import { FreeCamera } from "@babylonjs/core/Cameras/freeCamera.js";
import { Engine } from "@babylonjs/core/Engines/engine.js";
import "@babylonjs/core/Layers/effectLayerSceneComponent.js";
import { GlowLayer } from "@babylonjs/core/Layers/glowLayer.js";
import { HemisphericLight } from "@babylonjs/core/Lights/hemisphericLight.js";
import { PBRMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.js";
import { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";
import { Scene } from "@babylonjs/core/scene.js";
import { BloomPresets, MultiGaussianBloomPostProcess } from "babylonjs-multi-gaussian-bloom";
import { MultiGaussianGlowLayer } from "babylonjs-multi-gaussian-bloom/glow-layer";
import type { Crowd } from "../crowds.js";
import { nextTask } from "../measure/clocks.js";
import type { Size } from "../options.js";
import type { CrowdGlow } from "../results.js";
import { driveScene } from "./babylonStage.js";
import { createGlSurface } from "./glSurface.js";
import type { Rig } from "./types.js";

/** A step of this share of the boxes scatters the emitters evenly, and never along a line. */
const GOLDEN_SHARE = 0.618034;
/** At this distance for each row, the boxes fill the view's height. */
const DISTANCE_PER_ROW = 1.3;

/** Lit boxes, each a mesh of its own and all in view. Only the emitters are blue, and one is in the view's middle. */
function addBoxes(scene: Scene, { columns, rows, emitters, emission }: Crowd): void {
  const dull = Array.from({ length: 10 }, (_, i) =>
    Object.assign(new StandardMaterial("box", scene), {
      diffuseColor: new Color3(0.3 + i / 20, 0.5, 0),
      specularColor: Color3.Black(),
    }),
  );
  const lamp = { albedoColor: Color3.Black(), emissiveColor: Color3.Blue(), emissiveIntensity: emission, metallic: 0 };
  const emissive = Object.assign(new PBRMaterial("lamp", scene), lamp);
  const count = columns * rows;
  const middle = (rows / 2) * columns + Math.floor(columns / 2);
  const lamps = Array.from({ length: emitters }, (_, i) => Math.round(middle + i * GOLDEN_SHARE * count) % count);
  for (let i = 0; i < count; i++) {
    const box = CreateBox("box", { size: 0.7 }, scene);
    box.position.set((i % columns) - Math.floor(columns / 2), Math.floor(i / columns) - rows / 2, 0);
    box.rotation.set(i, 2 * i, 0);
    box.material = lamps.includes(i) ? emissive : dull[i % dull.length];
  }
}

/** Every other emitter gets a halo three times as wide. */
function addSecondSpread(scene: Scene, bloom: MultiGaussianBloomPostProcess): void {
  const lamps = scene.meshes.filter(({ material }) => material?.name === "lamp");
  lamps.forEach((lamp, i) => bloom.setMeshSpread(lamp, i % 2 === 0 ? 1 : 3));
}

/** An ordinary scene of many meshes, drawn straight to the canvas unless a glow is asked for. */
export async function createCrowd(size: Size, glow: CrowdGlow | null, crowd: Crowd): Promise<Rig> {
  const antialias = crowd.msaa;
  const { release, ...surface } = createGlSurface(size, antialias);
  const engine = new Engine(surface.canvas, antialias);
  const scene = new Scene(engine);
  const camera = new FreeCamera("camera", new Vector3(0, 0, -DISTANCE_PER_ROW * crowd.rows), scene);
  scene.clearColor.set(0, 0, 0, 1);
  new HemisphericLight("sky", new Vector3(0.3, 1, -0.5), scene);
  addBoxes(scene, crowd);
  if (glow === "glowLayer") new GlowLayer("glow", scene);
  if (glow === "ourLayer") new MultiGaussianGlowLayer("glow", scene);
  const addDropIn = (): MultiGaussianBloomPostProcess =>
    new MultiGaussianBloomPostProcess("bloom", camera, BloomPresets.dropIn);
  if (glow === "dropIn") addDropIn();
  if (glow === "twoSpreads") addSecondSpread(scene, addDropIn());
  await scene.whenReadyAsync();
  return {
    ...surface,
    show: () => {
      throw new Error("The crowd shows no picture.");
    },
    ...driveScene(scene, release),
  };
}

/** GlowLayer compiles some of its shaders only as it draws. */
const MOST_FRAMES = 10;

/** Throws unless more pixels are blue, in the row through the middle, than with no glow. */
export async function verifyCrowdGlows(name: string, rig: Rig, baseline: Rig): Promise<void> {
  const bluePixels = async (each: Rig): Promise<number> => {
    each.render();
    return (await each.readRow(each.canvas.height >> 1)).filter((value, i) => i % 4 === 2 && value > 8).length;
  };
  const plain = await bluePixels(baseline);
  for (let frame = 0; frame < MOST_FRAMES; frame++, await nextTask()) {
    if (plain > 0 && (await bluePixels(rig)) > plain + 2) return;
  }
  throw new Error(`${name} should show a glow around the emitters, and does not.`);
}
