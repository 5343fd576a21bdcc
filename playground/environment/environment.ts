import { Constants } from "@babylonjs/core/Engines/constants.js";
import { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
import "@babylonjs/core/Materials/Textures/baseTexture.polynomial.js";
import { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import { RawCubeTexture } from "@babylonjs/core/Materials/Textures/rawCubeTexture.js";
import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";
import { CubeMapToSphericalPolynomialTools } from "@babylonjs/core/Misc/HighDynamicRange/cubemapToSphericalPolynomial.js";
import { ToHalfFloat } from "@babylonjs/core/Misc/textureTools.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { download } from "../files/download.js";
import { reading, withDeadline } from "../files/reading.js";
import type { SceneContext } from "../scenes/types.js";
import type { DecodeReply } from "./decode.worker.js";
import type { CubeFaces } from "./panorama.js";

/** In a worker, so that the page stays alive, and a decoder caught in a loop can be stopped. */
async function decode(file: File): Promise<CubeFaces> {
  const worker = new Worker(new URL("./decode.worker.ts", import.meta.url));
  const reply = new Promise<CubeFaces>((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<DecodeReply>) =>
      "error" in data ? reject(new Error(data.error)) : resolve(data);
    worker.onerror = () => reject(new Error("the decoder stopped"));
  });
  worker.postMessage(file);
  return withDeadline(reply).finally(() => worker.terminate());
}

export function toTexture(name: string, { size, faces }: CubeFaces, scene: Scene): BaseTexture {
  const halves = faces.map((face) => new Uint16Array(face.length).map((_, index) => ToHalfFloat(face[index])));
  const texture = new RawCubeTexture(
    scene,
    halves,
    size,
    Constants.TEXTUREFORMAT_RGBA,
    Constants.TEXTURETYPE_HALF_FLOAT,
    true,
  );
  const [right, left, up, down, front, back] = faces;
  const layout = { size, format: Constants.TEXTUREFORMAT_RGBA, type: Constants.TEXTURETYPE_FLOAT, gammaSpace: false };
  texture.name = name;
  texture.gammaSpace = false;
  texture.sphericalPolynomial = CubeMapToSphericalPolynomialTools.ConvertCubeMapToSphericalPolynomial({
    right,
    left,
    up,
    down,
    front,
    back,
    ...layout,
  });
  return texture;
}

/** Reads a .hdr, .exr or .env file. */
export function loadEnvironment(file: File, scene: Scene, progress?: SceneContext["progress"]): Promise<BaseTexture> {
  progress?.(`Decoding ${file.name}`);
  return reading(file, async () => {
    if (!/\.env$/i.test(file.name)) return toTexture(file.name, await decode(file), scene);
    const { readEnvFile } = await import("./envFile.js");
    return withDeadline(readEnvFile(file, scene));
  });
}

export async function loadPhotograph(name: string, scene: Scene): Promise<BaseTexture> {
  return loadEnvironment(await download(`assets/${name}.hdr`), scene);
}

/** A second view of the same pixels. `clone()` would upload or decode them again. */
function asSkybox(environment: BaseTexture): BaseTexture {
  const pixels = environment.getInternalTexture();
  pixels?.incrementReferences();
  // StandardMaterial applies the level in gamma space.
  const level = environment.level ** (1 / 2.2);
  return Object.assign(new BaseTexture(environment.getScene(), pixels), {
    name: "sky",
    level,
    gammaSpace: environment.gammaSpace,
    coordinatesMode: Constants.TEXTURE_SKYBOX_MODE,
  });
}

/** Lights the scene with `environment`, and draws it behind everything, within `farPlane`. */
export function showEnvironment(scene: Scene, environment: BaseTexture, farPlane = 200): void {
  scene.environmentTexture = environment;
  // Not PBR, which would clamp the sun to 30 under the blooms that ours is compared with.
  const material = new StandardMaterial("sky", scene);
  material.disableLighting = true;
  material.backFaceCulling = false;
  material.reflectionTexture = asSkybox(environment);
  const sky = CreateBox("sky", { size: farPlane }, scene);
  sky.material = material;
  sky.infiniteDistance = true;
}
