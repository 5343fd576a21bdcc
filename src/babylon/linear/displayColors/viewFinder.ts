import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { compensationOf } from "../../../settings/exposure.js";
import { isImageProcessing } from "../../chain/chainOrder.js";
import type { SceneBloom, SceneBlooms } from "../../chain/sceneBlooms.js";
import { boundTarget, chainOf, type Chain } from "../../internals.js";
import type { DisplayFinder } from "./displayColors.js";
import { passOf } from "../staleShaders.js";
import type { DisplayShader } from "./displayShaders.js";
import { ViewDisplay } from "./viewDisplay.js";

/** Tells whether a draw goes into one of a scene's linear views, and what that view will do to its light. */
export class ViewFinder implements DisplayFinder {
  readonly #scene: Scene;
  readonly #blooms: SceneBlooms;
  readonly #display: ViewDisplay;
  /** The pass of each rendering group that is being drawn. An app may draw a texture by hand in the middle of one. */
  readonly #groupPasses: number[] = [];
  #depth = 0;
  /** The pass of the last group that this frame has finished. */
  #finishedPass: number | undefined;
  /** The display of the group that is being drawn. It is undefined until a draw asks for it. */
  #found: ViewDisplay | null | undefined;

  public constructor(scene: Scene, blooms: SceneBlooms) {
    this.#scene = scene;
    this.#blooms = blooms;
    this.#display = new ViewDisplay(scene);
  }

  public enterGroup(pass: number): void {
    this.#groupPasses[this.#depth++] = pass;
    this.#found = undefined;
  }

  /** @param all After a frame that has thrown. */
  public leaveGroup(all = false): void {
    this.#depth = all ? 0 : Math.max(0, this.#depth - 1);
    this.#finishedPass = all ? undefined : this.#groupPasses[this.#depth];
    this.#found = undefined;
  }

  public findDisplay({ isMaterial }: DisplayShader): ViewDisplay | null {
    if (!boundTarget(this.#scene.getEngine())) return null;
    if (this.#depth === 0) return isMaterial ? null : this.#displayOf(this.#scene.getEngine().currentRenderPassId);
    // Outlines, peeled panes and emitters are drawn in passes of their own, within the group's view.
    if (this.#found === undefined) this.#found = this.#displayOf(this.#groupPasses[this.#depth - 1]);
    return this.#found;
  }

  public expectDisplay(): ViewDisplay | null {
    // The display is one object, so the next draw has to fill it in again.
    this.#found = undefined;
    return this.#displayOf(this.#scene.getEngine().currentRenderPassId);
  }

  #displayOf(pass: number): ViewDisplay | null {
    const { activeCamera } = this.#scene;
    const isOfCamera = activeCamera && passOf(activeCamera) === pass;
    const texture = isOfCamera ? activeCamera.outputRenderTarget : this.#blooms.textureOf(pass);
    if (!(isOfCamera || texture) || !this.#blooms.isLinearPass(pass)) return null;
    // Foreground layers may be drawn after the chain, into its output.
    if (boundTarget(this.#scene.getEngine()) === texture?.renderTarget) return null;
    const camera = (!isOfCamera && texture!.activeCamera) || activeCamera;
    const chain = !isOfCamera && texture!.postProcesses?.length ? texture!.postProcesses : chainOf(camera!);
    this.#display.isInForeground = pass === this.#finishedPass;
    return this.#displayAfter(chain, camera, isOfCamera ? activeCamera : texture!);
  }

  /** The chain's last bloom does its tone mapping. */
  #displayAfter(chain: Chain, camera: Camera | null, viewer: object): ViewDisplay | null {
    let last: SceneBloom | undefined;
    let endsChain = false;
    let compensation = 1;
    this.#display.adaptation = null;
    for (let i = 0; i < chain.length; i++) {
      const bloom = this.#blooms.of(chain[i]);
      last = bloom ?? last;
      if (chain[i]) endsChain = Boolean(bloom);
      if (bloom) compensation *= compensationOf(bloom.core.stateFor(camera));
      if (bloom?.core.adapts(camera)) this.#display.adaptation = bloom.core.adaptationOf(viewer);
    }
    if (!last) return null;
    // Babylon's own pass has changed such colours before there was a bloom, and the app's picture counts on that.
    if (chain.some(isImageProcessing)) {
      if (!this.#display.adaptation) return null;
      this.#display.updateForMarks(this.#display.adaptation);
      return this.#display;
    }
    this.#display.update(last.core.stateFor(camera), compensation, endsChain ? camera?.viewport : undefined);
    return this.#display;
  }
}
