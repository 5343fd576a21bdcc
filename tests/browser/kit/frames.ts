// For effects that follow time: frame rates, and scenes that are read frame by frame.
import * as B from "@babylonjs/core";
import type { BloomOptions } from "../../../dist/index.js";
import { Picture } from "../../support/picture.js";
import { Bench } from "./bench.js";
import { addLamp, darkStage } from "./scenes.js";
import { readTexture, type EngineChoice, type Stage } from "./stage.js";
import { addFloatPass } from "./thingGlow.js";

const importEffects = () => import("../../../dist/effects/game/index.js");

export function setFrameRate({ scene, engine }: Stage, perSecond: number): void {
  scene.useConstantAnimationDeltaTime = false;
  engine.getDeltaTime = () => 1000 / perSecond;
  scene.onDisposeObservable.add(() => delete engine.getDeltaTime);
}

export const evenWall = (light: number, width = 160, height = 90) =>
  new Picture(width, height).light(0, 0, width, light, height);

export async function benchInTime(options: BloomOptions): Promise<Bench> {
  await importEffects();
  return Bench.open(options);
}

export async function stageInTime(width = 160, height = 90, engine?: EngineChoice): Promise<Stage> {
  await importEffects();
  return darkStage(width, height, engine);
}

/** A wall of this light, which fills the view unless it is given a side. */
export function addWall({ scene }: Stage, light: number, side = 100): B.Mesh {
  const wall = addLamp(scene, "wall", 0, 0, light);
  wall.scaling.setAll(side);
  return wall;
}

/** Returns what draws one frame, and reads the end of the camera's chain as floats. */
export function addFrameReader(stage: Stage): () => Promise<Picture> {
  const reader = addFloatPass(stage);
  reader.apply = () => null;
  return () => (stage.draw(), readTexture(stage.engine, reader.inputTexture.texture));
}

/** Polished metal under a sun. Returns what puts the camera on its orbit, at an angle. */
export function addPolishedMetal({ scene, camera }: Stage): (angle: number) => void {
  new B.DirectionalLight("sun", new B.Vector3(-0.5, -0.6, 0.6), scene).intensity = 10;
  const knot = B.CreateTorusKnot("knot", { radius: 2, tube: 0.35, radialSegments: 160, p: 3, q: 7 }, scene);
  knot.material = Object.assign(new B.PBRMaterial("chrome", scene), { metallic: 1, roughness: 0.08 });
  const orbit = (angle: number) => {
    camera.position.set(10 * Math.sin(angle), 2, -10 * Math.cos(angle));
    camera.setTarget(B.Vector3.Zero());
  };
  orbit(0);
  return orbit;
}

/** How far each frame lies from the mean of its two neighbours, as a share of all their light. */
export function flickerOf(frames: Picture[]): number {
  let [off, light] = [0, 0];
  for (let i = 1; i < frames.length - 1; i++) {
    off += frames[i].plus(frames[i - 1].plus(frames[i + 1]), -0.5).total();
    light += frames[i].total();
  }
  return off / light;
}
