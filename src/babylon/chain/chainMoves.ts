// Moves a bloom within a chain, so that the other passes work as they did.
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import { chainOf, hideFromChain, renumberPipelinePasses, type Chain } from "../internals.js";
import type { TemporaryOverrides } from "../temporaryOverrides.js";

/** Moves the entry at `index` before the entry at `place`, and returns its new place. */
function moveEntry(chain: Chain, index: number, place: number): number {
  const entries = chain as (PostProcess | null)[];
  const moved = place > index ? place - 1 : place;
  entries.splice(moved, 0, ...entries.splice(index, 1));
  // Another pass may be the first now, and the first needs a depth buffer.
  for (const each of entries) each?.markTextureDirty();
  return moved;
}

export function moveInTexture(bloom: PostProcess, chain: Chain, place: number): void {
  const index = chain.indexOf(bloom);
  if (place !== index) moveEntry(chain, index, place);
}

/** Attaches the bloom again at `place`, if it is elsewhere, or if an eye of the camera's rig lacks it. */
export function moveInCamera(bloom: PostProcess, camera: Camera, place: number): void {
  const index = chainOf(camera).indexOf(bloom);
  // Babylon copies a chain to the eyes only when it changes, so one that is made later, as in WebXR, lacks the bloom.
  let eyesHaveIt = true;
  for (let i = 0; i < camera.rigCameras.length; i++) eyesHaveIt &&= chainOf(camera.rigCameras[i]).includes(bloom);
  if (place === index && eyesHaveIt) return;
  renumberPipelinePasses(camera, (old) => old - Number(old > index) + Number(old >= place));
  // The bloom takes its own gap along. Any other gap may be kept for a pipeline's effect that is switched off.
  camera.detachPostProcess(bloom);
  const moved = moveEntry(chainOf(camera), index, place);
  camera.attachPostProcess(bloom, moved);
  bloom.markTextureDirty();
}

/** The blooms that are out of their cameras' chains for a frame. Babylon then draws as if there had never been one. */
export class HiddenBlooms {
  readonly #cameras: (Camera | null)[] = [];
  readonly #blooms: (PostProcess | null)[] = [];
  #count = 0;

  public hide(overrides: TemporaryOverrides, camera: Camera, bloom: PostProcess): void {
    hideFromChain(overrides, camera, bloom);
    if (camera.rigParent) return;
    this.#cameras[this.#count] = camera;
    this.#blooms[this.#count++] = bloom;
  }

  /** Call after the overrides are restored. A pass that came during the frame, as a fluid's does, may have the gap. */
  public attachDisplaced(): void {
    while (this.#count > 0) {
      const camera = this.#cameras[--this.#count]!;
      const bloom = this.#blooms[this.#count]!;
      this.#cameras[this.#count] = this.#blooms[this.#count] = null;
      if (!chainOf(camera).includes(bloom) && !camera.isDisposed()) camera.attachPostProcess(bloom);
    }
  }
}
