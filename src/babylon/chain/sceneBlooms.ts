import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { RenderTargetTexture } from "@babylonjs/core/Materials/Textures/renderTargetTexture.js";
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { works } from "../contracts/capabilities.js";
import type { ChainBloom, FrameClient } from "./chainBloom.js";
import { usesCameraChain } from "../secondDraw/drawnGroup.js";
import type { ChainView } from "./chainView.js";
import { HdrChain } from "./hdrChain.js";
import { isImageProcessing } from "./chainOrder.js";
import { scattersInPrePass } from "./scattering.js";
import { chainOf, isMultiview, isScreenshot, type Chain } from "../internals.js";
import { passOf } from "../linear/staleShaders.js";

export interface SceneBloom extends ChainBloom {
  readonly hdrChain: HdrChain;
  /** Those that the timeline has on its post-process. */
  readonly observers: { remove(): void }[];
  /** What it was last drawn for. */
  view?: ChainView;
  // What its chains were last set up for.
  wasActive?: boolean;
  didPreserveColors?: boolean;
  /** It has been taken out of every chain, since this Babylon cannot run it. */
  isWithdrawn?: boolean;
}

/** The blooms of one scene, and which of its views they make linear. */
export class SceneBlooms {
  public readonly list: SceneBloom[] = [];
  public readonly cores: FrameClient[] = [];
  readonly #scene: Scene;

  public constructor(scene: Scene) {
    this.#scene = scene;
  }

  public add(bloom: ChainBloom): SceneBloom {
    const added = { ...bloom, hdrChain: new HdrChain(bloom), observers: [] };
    this.list.push(added);
    this.cores.push(bloom.core);
    return added;
  }

  public remove(bloom: SceneBloom): void {
    const index = this.list.indexOf(bloom);
    this.list.splice(index, 1);
    this.cores.splice(index, 1);
  }

  /** Takes each bloom out of every chain, by public means alone. */
  public withdraw(): void {
    for (const bloom of this.list) {
      const { postProcess, isWithdrawn } = bloom;
      bloom.isWithdrawn = true;
      // The chain may be just what cannot be read. Detaching in every frame would rebuild the other passes' inputs.
      for (const camera of this.#scene.cameras)
        if (!isWithdrawn || chainOf(camera).includes(postProcess)) camera.detachPostProcess(postProcess);
      for (const texture of this.#scene.textures as RenderTargetTexture[]) texture.removePostProcess?.(postProcess);
    }
  }

  public of(postProcess: PostProcess | null): SceneBloom | undefined {
    for (let i = 0; i < this.list.length; i++) if (this.list[i].postProcess === postProcess) return this.list[i];
    return undefined;
  }

  /** Whether a chain takes linear light without any bloom: from a pipeline, or by the app's own choice. */
  public isLinearAnyway(chain: Chain): boolean {
    const isSceneLinear = this.#scene.imageProcessingConfiguration.applyByPostProcess || scattersInPrePass(this.#scene);
    return isSceneLinear || chain.some(isImageProcessing);
  }

  /** Whether a chain's other passes would get a tone-mapped picture, were it not for its blooms. */
  public replacesToneMapping(chain: Chain): boolean {
    if (!this.isLinearChain(chain, false) || chain.some(isImageProcessing)) return false;
    return scattersInPrePass(this.#scene) || !this.isLinearAnyway(chain);
  }

  public lastIn(chain: Chain): SceneBloom | undefined {
    for (let i = chain.length - 1; i >= 0; i--) if (this.of(chain[i])) return this.of(chain[i]);
    return undefined;
  }

  /** Whether the blooms of a chain take the picture as the canvas would show it. */
  public preservesColors(chain: Chain): boolean {
    if (!works("linearLight")) return !this.isLinearAnyway(chain);
    const first = this.firstIn(chain, true) ?? this.firstIn(chain, false);
    for (let i = 0; i < chain.length; i++) {
      const bloom = this.of(chain[i]);
      const isInUse = bloom && (bloom.core.isActive || bloom === first);
      if (isInUse && !bloom.core.shown.state.preserveColors) return false;
    }
    return !this.isLinearAnyway(chain);
  }

  public firstIn(chain: Chain, mustBeActive: boolean): SceneBloom | undefined {
    for (let i = 0; i < chain.length; i++) {
      const bloom = this.of(chain[i]);
      if (bloom && (bloom.core.isActive || !mustBeActive)) return bloom;
    }
    return undefined;
  }

  /** The rule: a render pass draws linear light exactly when it is drawn into a chain whose bloom takes that. */
  public isLinearPass(pass: number): boolean {
    const { activeCamera, cameras } = this.#scene;
    if (activeCamera && passOf(activeCamera) === pass) return this.isLinearCamera(activeCamera);
    for (let i = 0; i < cameras.length; i++)
      if (cameras[i].renderPassId === pass || passOf(cameras[i]) === pass) return this.isLinearCamera(cameras[i]);
    const texture = this.textureOf(pass);
    // Any other pass is a part of the active camera's view, as those of emitters are.
    if (!texture) return this.isLinearCamera(activeCamera);
    if (texture.postProcesses?.length) return this.isLinearChain(texture.postProcesses, false);
    // A screenshot's texture is asked whether it is ready before it becomes its camera's output.
    const isDrawnThroughCamera = usesCameraChain(texture) || isScreenshot(texture);
    return isDrawnThroughCamera && this.isLinearCamera(texture.activeCamera ?? activeCamera);
  }

  /** The render target that a render pass belongs to. */
  public textureOf(pass: number): RenderTargetTexture | undefined {
    const textures = this.#scene.textures as RenderTargetTexture[];
    for (let i = 0; i < textures.length; i++)
      if (textures[i].isRenderTarget && textures[i].renderPassIds?.includes(pass)) return textures[i];
    return undefined;
  }

  public isLinearCamera(camera: Camera | null): boolean {
    if (!camera || isMultiview(camera)) return false;
    const ofParent = chainOf(camera.rigParent ?? camera);
    return this.isLinearChain(this.firstIn(ofParent, true) ? ofParent : chainOf(camera), true);
  }

  /** @param mustBeActive A bloom that is off leaves a camera's chain, but stays in a texture's. */
  public isLinearChain(chain: Chain, mustBeActive: boolean): boolean {
    const { postProcessesEnabled, frameGraph } = this.#scene;
    const mayBeLinear = postProcessesEnabled && !frameGraph && works("linearLight");
    const bloom = mayBeLinear && this.firstIn(chain, mustBeActive);
    return Boolean(bloom && bloom.core.device.halfFloat) && !this.preservesColors(chain);
  }
}
