import * as B from "@babylonjs/core";
import { BloomPresets, type BloomOptions } from "../../../dist/index.js";
import { Picture, type Rgb } from "../../support/picture.js";
import { addGraph } from "./graphs.js";
import { dotTexture, nodeMaterial, stillParticle } from "./materials.js";
import { addBloom } from "./scenes.js";
import { readTexture, type Stage } from "./stage.js";

/** Both modes, on a camera and in a frame graph. */
export type Host = "linear" | "dropIn" | "linear graph" | "dropIn graph";

/** Call when the stage has its things. */
export async function addBloomIn(stage: Stage, host: Host, options: BloomOptions = {}) {
  const look = { ...(host.startsWith("dropIn") && BloomPresets.dropIn), ...options };
  return host.endsWith("graph") ? addGraph(stage, look, undefined, { samples: 4 }) : addBloom(stage, look);
}

/** A pass whose input holds, as floats, what the camera's chain has drawn so far. */
export function addFloatPass(stage: Stage): B.PassPostProcess {
  const { TEXTURE_NEAREST_SAMPLINGMODE: nearest, TEXTURETYPE_FLOAT: floats } = B.Constants;
  return new B.PassPostProcess("reader", 1, stage.camera, nearest, stage.engine, false, floats);
}

/** Returns the way to read, as floats, what the camera's chain has drawn so far. */
export function addFloatReader(stage: Stage): () => Promise<Picture> {
  const reader = addFloatPass(stage);
  return async () => {
    await stage.settledFrame();
    return readTexture(stage.engine, reader.inputTexture.texture);
  };
}

/** A frame in linear light. */
export const decoded = ({ width, height, data }: Picture): Picture =>
  new Picture(
    width,
    height,
    data.map((level) => (level / 255) ** 2.2),
  );

/** Where the stage's camera shows a point of the plane z = 0. */
export function pixelAt({ engine }: Stage, x: number, y: number): [number, number] {
  const [width, height] = [engine.getRenderWidth(true), engine.getRenderHeight(true)];
  const perUnit = height / 2 / (10 * Math.tan(0.4));
  return [Math.floor(width / 2 + x * perUnit), Math.floor(height / 2 + y * perUnit)];
}

/** In degrees. */
export const hueOf = (color: Rgb): number => new B.Color3(...color).toHSV().r;

export const hueDistance = (a: Rgb, b: Rgb): number => Math.abs(((hueOf(a) - hueOf(b) + 540) % 360) - 180);

/** Adds a thing that shows this screen colour around x, and has no emission. */
export async function addColoredThing(stage: Stage, kind: string, x: number, color: Rgb) {
  const { scene } = stage;
  const rgba = new B.Color4(...color, 1);
  if (kind === "lines") {
    const points = Array.from({ length: 60 }, (_, i) => new B.Vector3(x + (i % 2) - 0.5, i / 59 - 0.5, 0));
    return B.CreateLines("lines", { points, colors: points.map(() => rgba) }, scene);
  }
  if (kind === "a point cloud") {
    const cloud = new B.PointsCloudSystem("cloud", 1, scene);
    cloud.addPoints(48 * 48, (point, i) => {
      point.position.set(x + (i % 48) / 47 - 0.5, Math.floor(i / 48) / 47 - 0.5, 0);
      point.color = rgba;
    });
    return cloud.buildMeshAsync();
  }
  if (kind === "particles") {
    const fire = stillParticle(new B.ParticleSystem("fire", 1, scene), new B.Vector3(x, 0, 0), 1);
    return Object.assign(fire, { color1: rgba, color2: rgba, colorDead: rgba });
  }
  const plane = Object.assign(B.CreatePlane("plane", {}, scene), { material: nodeMaterial(scene) });
  plane.position.x = x;
  plane.material.getInputBlockByPredicate(({ name }) => name === "color").value = rgba;
  return plane;
}

/** Soft, additive particles that pile up to white in their middle. */
export function addFire({ scene }: Stage): B.ParticleSystem {
  const fire = stillParticle(new B.ParticleSystem("fire", 3, scene), B.Vector3.Zero(), 1);
  const color = new B.Color4(0.5, 0.2, 0.02, 1);
  const look = { color1: color, color2: color, colorDead: color, particleTexture: dotTexture(scene) };
  return Object.assign(fire, look, { minSize: 3, maxSize: 3, blendMode: B.ParticleSystem.BLENDMODE_ADD });
}

/** Counts the shaders and the targets that the engine makes from now on. */
export function countMade({ engine }: Stage): () => { shaders: number; targets: number } {
  const shaders = new Set(Object.values(engine._compiledEffects));
  const targets = new Set(engine._renderTargetWrapperCache);
  const made = { shaders: 0, targets: 0 };
  return () => {
    for (const each of Object.values(engine._compiledEffects)) if (!shaders.has(each)) made.shaders++;
    for (const each of engine._renderTargetWrapperCache) if (!targets.has(each)) made.targets++;
    return made;
  };
}
