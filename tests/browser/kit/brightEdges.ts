// Things far brighter than white, in a view with MSAA whose unit is one pixel.
import * as B from "@babylonjs/core";
import type { BloomOptions } from "../../../dist/index.js";
import { Picture } from "../../support/picture.js";
import { addBloom, darkStage, lampMaterial } from "./scenes.js";
import type { EngineChoice, Stage } from "./stage.js";

const [WIDTH, HEIGHT] = [160, 120];

export async function pixelStage(engine: EngineChoice = "anti-aliased"): Promise<Stage> {
  const stage = await darkStage(WIDTH, HEIGHT, engine);
  const frustum = { orthoLeft: -WIDTH / 2, orthoRight: WIDTH / 2, orthoBottom: -HEIGHT / 2, orthoTop: HEIGHT / 2 };
  Object.assign(stage.camera, { mode: B.Camera.ORTHOGRAPHIC_CAMERA, ...frustum });
  return stage;
}

/** `place` is x, y and the turn in radians. */
export function addStrip({ scene }: Stage, [width, height]: number[], [x, y, turn]: number[], color: number[]): B.Mesh {
  const strip = B.CreatePlane("strip", { width, height }, scene);
  strip.position.set(x, y, 0);
  strip.rotation.z = turn;
  strip.material = lampMaterial(scene, ...color);
  return strip;
}

/** Its edges have every slope. */
export function addDisc({ scene }: Stage, radius: number, [x, y]: number[], color: number[]): B.Mesh {
  const disc = B.CreateDisc("disc", { radius, tessellation: 48 }, scene);
  disc.position.set(x, y, 0);
  disc.material = lampMaterial(scene, ...color);
  return disc;
}

export function addWall(stage: Stage, color: number[]): B.Mesh {
  const wall = addStrip(stage, [WIDTH, HEIGHT], [0, 0, 0], color);
  wall.position.z = 1;
  return wall;
}

/** Mottled like a texture, between two greys. */
export function mottled(least: number, most: number): Picture {
  return new Picture(WIDTH, HEIGHT).paint((x, y) => {
    const grey = least + (most - least) * Math.abs((Math.sin(x * 12.99 + y * 78.23) * 43758.5) % 1);
    return [grey, grey, grey];
  });
}

export function addSpokes(stage: Stage, width: number, color: number[]): void {
  for (let i = 0; i < 11; i++) {
    const turn = 0.1 + (2 * Math.PI * i) / 11;
    addStrip(stage, [44, width], [34 * Math.cos(turn), 34 * Math.sin(turn), turn], color);
  }
}

export function addSmallLights(stage: Stage, radius: number, color: number[]): void {
  for (let i = 0; i < 48; i++) addDisc(stage, radius, [(i % 8) * 18.13 - 64, (i >> 3) * 18.17 - 46], color);
}

function filteredTexture({ data, width, height }: Picture, scene: B.Scene): B.RawTexture {
  const { TEXTURE_BILINEAR_SAMPLINGMODE: bilinear, TEXTURETYPE_HALF_FLOAT: halves } = B.Constants;
  const texels = Uint16Array.from({ length: (data.length / 3) * 4 }, (_, i) =>
    i % 4 === 3 ? B.ToHalfFloat(1) : B.ToHalfFloat(Math.max(data[i - (i >> 2)], 0)),
  );
  return B.RawTexture.CreateRGBATexture(texels, width, height, scene, false, false, bilinear, halves);
}

/** Fills the view with the middle of a picture, filtered, at `zoom` pixels a texel. */
export function addPoster(stage: Stage, picture: Picture, zoom: number): B.Mesh {
  const { width, height } = picture;
  const poster = addStrip(stage, [width * zoom, height * zoom], [0, 0, 0], [1]);
  const texture = filteredTexture(picture, stage.scene);
  (poster.material as B.PBRMaterial).emissiveTexture = Object.assign(texture, {
    gammaSpace: false,
    anisotropicFilteringLevel: 1,
  });
  return poster;
}

/** A polished knot that mirrors a panorama, seen in perspective. */
export function addChrome({ scene, camera }: Stage, panorama: Picture): B.Mesh {
  camera.mode = B.Camera.PERSPECTIVE_CAMERA;
  const sky = filteredTexture(panorama, scene);
  Object.assign(sky, { gammaSpace: false, coordinatesMode: B.Texture.EQUIRECTANGULAR_MODE });
  const knot = B.CreateTorusKnot("knot", { radius: 2.2, tube: 0.6, radialSegments: 128, tubularSegments: 24 }, scene);
  knot.material = Object.assign(new B.PBRMaterial("chrome", scene), {
    metallic: 1,
    roughness: 0,
    reflectionTexture: sky,
  });
  return knot;
}

/** With this the passes run, and nothing shows of the glow. */
export const NO_GLOW: BloomOptions = { intensity: 1e-9 };

/** The app without a bloom. On WebGPU a target's samples mirror the canvas's, so this goes through a target too. */
export async function plainFrame(stage: Stage, page?: string): Promise<Picture> {
  const pass = stage.engine.isWebGPU ? new B.PassPostProcess("pass", 1, stage.camera) : null;
  if (pass) pass.samples = 4;
  await stage.settledFrame();
  const frame = stage.nextFrame(page);
  pass?.dispose();
  return frame;
}

/** The stage as it is, and with a bloom. Then the stage is disposed of. */
export async function withoutAndWith(stage: Stage, page?: string): Promise<[Picture, Picture]> {
  const plain = await plainFrame(stage, page);
  addBloom(stage, NO_GLOW);
  await stage.settledFrame();
  const bloomed = stage.nextFrame(page);
  stage.scene.dispose();
  return [plain, bloomed];
}

/** How many pixels differ by more than `tolerance` in some channel. */
export function countApart(one: Picture, other: Picture, tolerance: number): number {
  const { data } = one.minus(other);
  let count = 0;
  for (let i = 0; i < data.length; i += 3)
    count += Number(Math.max(...data.subarray(i, i + 3).map(Math.abs)) > tolerance);
  return count;
}

/** Whether each pixel's green lies well between the darkest and the brightest green of the picture. */
function softPixelsOf({ data }: Picture): boolean[] {
  const greens = [...data].filter((_, i) => i % 3 === 1);
  const [least, most] = [Math.min(...greens), Math.max(...greens)];
  return greens.map((green) => Math.abs((green - least) / (most - least) - 0.5) < 0.42);
}

/** The share of the soft pixels of `plain` that are hard in `bloomed`. It is NaN if there are too few to tell. */
export function hardShare([plain, bloomed]: Picture[]): number {
  const [before, after] = [softPixelsOf(plain), softPixelsOf(bloomed)];
  const soft = before.filter(Boolean).length;
  return soft < 50 ? NaN : before.filter((isSoft, i) => isSoft && !after[i]).length / soft;
}
