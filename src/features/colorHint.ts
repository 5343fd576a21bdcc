import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { displayShaderOf } from "../babylon/linear/displayColors/displayShaders.js";

const FRAMES_BETWEEN_LOOKS = 60;

/** The app's own shader is taken to write light, and a transparent thing is blended in linear light. */
function changesColor(mesh: AbstractMesh): boolean {
  for (let i = 0; i < (mesh.subMeshes?.length ?? 0); i++) {
    const subMesh = mesh.subMeshes[i];
    const material = subMesh.getMaterial();
    if (material?.needAlphaBlendingForMesh(mesh)) return true;
    const effect = material?.getClassName() === "ShaderMaterial" ? (subMesh.effect ?? material.getEffect()) : null;
    if (effect?.isReady() && !displayShaderOf(effect)) return true;
  }
  return false;
}

function firstThatChangesColor(scene: Scene): { name: string } | undefined {
  const active = scene.getActiveMeshes();
  for (let i = 0; i < active.length; i++) if (changesColor(active.data[i])) return active.data[i];
  return scene.particleSystems[0];
}

/** Tells the app once that linear light changes some of its colours, and how to keep them. */
export class ColorHint {
  /** Set it for an app that has chosen. */
  public isDone = false;
  #framesToWait = 0;

  /** Call for each view that the bloom alone has made linear, once its meshes are known. */
  public look(scene: Scene): void {
    if (this.isDone || this.#framesToWait-- > 0) return;
    this.#framesToWait = FRAMES_BETWEEN_LOOKS;
    const thing = firstThatChangesColor(scene);
    if (!thing) return;
    this.isDone = true;
    Logger.Log(
      `Bloom: this view is drawn in linear light, which changes how "${thing.name}" looks: transparent things blend in ` +
        "linear light, and a ShaderMaterial has to write it. " +
        "To keep the picture as it was, set preserveColors: true, or use BloomPresets.dropIn. " +
        "Passing preserveColors: false turns this hint off.",
    );
  }
}
