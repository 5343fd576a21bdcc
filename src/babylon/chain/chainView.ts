import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import type { RenderTargetTexture } from "@babylonjs/core/Materials/Textures/renderTargetTexture.js";
import type { Color4 } from "@babylonjs/core/Maths/math.color.js";
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { Scene } from "@babylonjs/core/scene.js";
import {
  chainOf,
  faceBeingDrawn,
  inputScaleOf,
  isScreenshot,
  NONE,
  usedInputTypeOf,
  type Chain,
} from "../internals.js";
import type { AlphaUse, View } from "../view.js";
import { canvasTraitsOf } from "./canvas.js";
import { firstOtherPass, laterToneMapper } from "./chainOrder.js";

/** Babylon rounds a scaled size down. A size that was divided and multiplied again must not lose a pixel by that. */
const ROUNDING_ERROR = 1e-9;
const BYTES = Constants.TEXTURETYPE_UNSIGNED_BYTE;

/** Works out which view Babylon is running a post-process for, from the camera and the final texture that it passes. */
export class ChainView implements View {
  public camera: Camera | null = null;
  /** The render target texture that is being drawn, unless it is just a camera's output. */
  public texture: RenderTargetTexture | null = null;
  /** Whether the chain is that texture's own, and not the camera's. */
  public isTextureChain = false;
  public chain: Chain = NONE;
  public toneMappedLater = false;
  public isOverlay = false;
  public isOpaque = false;
  public isClipped = false;
  public clearColor: Color4 | null = null;
  /** Materials write linear light. */
  public isLinear = false;
  public alphaUse: AlphaUse = "premultiplied";
  /** The pass that takes the bloom's output. */
  public next: PostProcess | null = null;
  /** In pixels, so that the glow is round and to scale in any viewport. */
  public readonly size = { width: 1, height: 1 };
  readonly #scene: Scene;
  readonly #postProcess: PostProcess;
  readonly #hasStraightCanvas: boolean;

  public constructor(scene: Scene, postProcess: PostProcess) {
    this.#scene = scene;
    this.#postProcess = postProcess;
    this.#hasStraightCanvas = canvasTraitsOf(scene.getEngine()).hasStraightAlpha;
  }

  public get viewer(): object {
    return this.texture ?? this.camera ?? this.#scene;
  }

  public find(camera: Camera | null, output: InternalTexture | null): void {
    const scene = this.#scene;
    this.texture = null;
    for (let i = 0; output && i < scene.textures.length; i++) {
      const texture = scene.textures[i] as RenderTargetTexture;
      if (texture.renderTarget?.texture === output && texture !== camera?.outputRenderTarget) this.texture = texture;
    }
    this.isTextureChain = this.texture?.postProcesses?.includes(this.#postProcess) ?? false;
    this.camera = this.texture?.activeCamera ?? camera;
    const chain = this.isTextureChain ? this.texture!.postProcesses : camera ? chainOf(camera) : NONE;
    this.chain = chain;
    const index = chain.indexOf(this.#postProcess);
    this.toneMappedLater = laterToneMapper(chain, index) >= 0;
    this.next = null;
    for (let i = chain.length - 1; i > index; i--) this.next = chain[i] ?? this.next;
    const target = this.texture ?? camera?.outputRenderTarget;
    const ofTarget = isScreenshot(target) ? "screenshot" : "premultiplied";
    this.alphaUse = this.next ? "premultiplied" : !target && this.#hasStraightCanvas ? "straight" : ofTarget;

    const engine = scene.getEngine();
    const whole = output ?? camera?.outputRenderTarget?.renderTarget;
    this.isClipped = (output ?? camera?.outputRenderTarget?.renderTarget?.texture)?.type === BYTES;
    for (let i = index + 1; i < chain.length; i++)
      if (chain[i]) this.isClipped ||= usedInputTypeOf(chain[i]!) === BYTES;
    const viewport = this.texture?.ignoreCameraViewport ? undefined : this.camera?.viewport;
    const width = Math.round((whole?.width ?? engine.getRenderWidth(true)) * (viewport?.width ?? 1));
    const height = Math.round((whole?.height ?? engine.getRenderHeight(true)) * (viewport?.height ?? 1));
    // What is drawn into the bloom would have gone into this pass, which may want it smaller, as FSR does, or larger.
    const displaced = chain[firstOtherPass(chain, index + 1)];
    const scale = displaced ? inputScaleOf(displaced, width, height) : 1;
    this.size.width = Math.max(1, Math.floor(width * scale + ROUNDING_ERROR));
    this.size.height = Math.max(1, Math.floor(height * scale + ROUNDING_ERROR));
  }

  /** Binds the chain's target again, just as Babylon had. */
  public rebind(target: RenderTargetWrapper | null): void {
    const engine = this.#scene.getEngine();
    if (!target) return engine.restoreDefaultFramebuffer();
    const face = target.isCube && this.texture ? faceBeingDrawn(this.texture) : 0;
    const fillsTexture = this.isTextureChain && this.texture!.ignoreCameraViewport;
    engine.bindFramebuffer(target, face, undefined, undefined, this.next?.forceFullscreenViewport ?? fillsTexture);
  }
}
