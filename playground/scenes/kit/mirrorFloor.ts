import { Constants } from "@babylonjs/core/Engines/constants.js";
import { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
import { MirrorTexture } from "@babylonjs/core/Materials/Textures/mirrorTexture.js";
import { Plane } from "@babylonjs/core/Maths/math.plane.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import { CreateGround } from "@babylonjs/core/Meshes/Builders/groundBuilder.js";
import type { Scene } from "@babylonjs/core/scene.js";

interface MirrorOptions {
  readonly reflects: AbstractMesh[];
  readonly reflectance: number;
  /** Vertical blur, in texels: wet ground draws lights out into streaks. */
  readonly smear: number;
}

/** Water or polish at height 0. */
export function addMirrorFloor(scene: Scene, { reflects, reflectance, smear }: MirrorOptions): void {
  const mirror = new MirrorTexture("reflection", 512, scene, false, Constants.TEXTURETYPE_HALF_FLOAT);
  mirror.mirrorPlane = new Plane(0, -1, 0, 0);
  // Linear light, so that the reflections of lights glow too. A mirror sets `gammaSpace` again on each change.
  mirror.disableImageProcessing = true;
  mirror.gammaSpace = false;
  scene.imageProcessingConfiguration.onUpdateParameters.add(() => (mirror.gammaSpace = false));
  mirror.renderList = reflects;
  mirror.blurKernelX = 3;
  mirror.blurKernelY = smear;
  mirror.level = reflectance ** (1 / 2.2);
  const material = new StandardMaterial("mirror floor", scene);
  material.disableLighting = true;
  material.backFaceCulling = false;
  material.reflectionTexture = mirror;
  CreateGround("mirror floor", { width: 300, height: 300 }, scene).material = material;
}
