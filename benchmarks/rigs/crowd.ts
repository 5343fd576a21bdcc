import { FreeCamera } from "@babylonjs/core/Cameras/freeCamera.js";
import { Engine } from "@babylonjs/core/Engines/engine.js";
import "@babylonjs/core/Layers/effectLayerSceneComponent.js";
import { GlowLayer } from "@babylonjs/core/Layers/glowLayer.js";
import { HemisphericLight } from "@babylonjs/core/Lights/hemisphericLight.js";
import { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";
import { Scene } from "@babylonjs/core/scene.js";
import { BloomPresets, MultiGaussianBloomPostProcess } from "babylonjs-multi-gaussian-bloom";
import { nextTask } from "../measure/clocks.js";
import type { Size } from "../options.js";
import type { CrowdGlow, CrowdKind } from "../results.js";
import { driveScene } from "./babylonStage.js";
import { createGlSurface } from "./glSurface.js";
import type { Rig } from "./types.js";

const [COLUMNS, ROWS] = [75, 40];
const EMITTER_EVERY = 100;
/** Puts one emitter in the middle of the view. */
const MIDDLE = (ROWS / 2) * COLUMNS + Math.floor(COLUMNS / 2);

/** 3,000 lit boxes, each a mesh of its own and all in view, of which 30 are emissive. None is blue. */
function addBoxes(scene: Scene, emission: number): void {
  const material = (options: Partial<StandardMaterial>): StandardMaterial =>
    Object.assign(new StandardMaterial("box", scene), { specularColor: Color3.Black() }, options);
  const dull = Array.from({ length: 10 }, (_, i) => material({ diffuseColor: new Color3(0.3 + i / 20, 0.5, 0) }));
  const emissive = material({ diffuseColor: Color3.Black(), emissiveColor: new Color3(0, 0, emission) });
  for (let i = 0; i < COLUMNS * ROWS; i++) {
    const box = CreateBox("box", { size: 0.7 }, scene);
    box.position.set((i % COLUMNS) - Math.floor(COLUMNS / 2), Math.floor(i / COLUMNS) - ROWS / 2, 0);
    box.rotation.set(i, 2 * i, 0);
    box.material = i % EMITTER_EVERY === MIDDLE % EMITTER_EVERY ? emissive : dull[i % dull.length];
  }
}

/** An ordinary scene of many meshes, drawn straight to the canvas unless a glow is asked for. */
export async function createCrowd(size: Size, glow: CrowdGlow | null, kind: CrowdKind): Promise<Rig> {
  const antialias = kind !== "plain";
  const { release, ...surface } = createGlSurface(size, antialias);
  const engine = new Engine(surface.canvas, antialias);
  const scene = new Scene(engine);
  const camera = new FreeCamera("camera", new Vector3(0, 0, -52), scene);
  scene.clearColor.set(0, 0, 0, 1);
  new HemisphericLight("sky", new Vector3(0.3, 1, -0.5), scene);
  addBoxes(scene, kind === "smoothHdr" ? 2 : 1);
  if (glow === "glowLayer") new GlowLayer("glow", scene);
  if (glow === "dropIn") new MultiGaussianBloomPostProcess("bloom", camera, BloomPresets.dropIn);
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
