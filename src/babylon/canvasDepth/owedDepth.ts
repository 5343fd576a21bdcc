// Without the bloom, a camera with no other pass leaves its depth in the canvas, or in its output. With the bloom that
// depth is in the bloom's input, and is owed to whatever is drawn afterwards.
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import { Viewport } from "@babylonjs/core/Maths/math.viewport.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { DepthPass } from "../chain/chainBloom.js";
import { boundTarget, isReplaying } from "../internals.js";
import { canReadDepth } from "../sceneDepth.js";
import type { DepthDebt, DepthWatch } from "./depthWatch.js";

/** What one bloom owes for the camera that it last received the scene from. */
export class OwedDepth implements DepthDebt {
  public source: RenderTargetWrapper | null = null;
  public output: RenderTargetWrapper | null = null;
  readonly #scene: Scene;
  readonly #engine: AbstractEngine;
  readonly #watch: DepthWatch;
  readonly #pass: DepthPass;
  readonly #viewport = new Viewport(0, 0, 1, 1);
  /** Whether each camera's depth was written, when it was last drawn other than by a snapshot's replay. */
  readonly #wasWritten = new WeakMap<Camera, boolean>();
  #camera: Camera | null = null;
  #readAhead: InternalTexture | null = null;
  #wasAskedFor = false;
  #writesLeftEye = false;

  public constructor(scene: Scene, watch: DepthWatch, pass: DepthPass) {
    this.#scene = scene;
    this.#engine = scene.getEngine();
    this.#watch = watch;
    this.#pass = pass;
  }

  /** Call when the scene has been drawn into `source`, before the chain binds anything else. */
  public beforeChain(camera: Camera, source: RenderTargetWrapper): void {
    const engine = this.#engine;
    this.forget();
    if (!canReadDepth(engine)) return;
    this.#camera = camera;
    this.source = source;
    if (!engine.snapshotRendering) return;
    // Resolving samples ends a render pass. Here one ends anyway, so a replay makes the same passes as its recording.
    if (!isReplaying(engine) || this.#wasWritten.get(camera)) this.#readAhead = this.#pass.read(source);
  }

  /** Call when the chain's last pass has been drawn, while its output is bound. */
  public afterChain(): void {
    const camera = this.#camera;
    // A replay has the write among its recorded draws.
    if (!camera || isReplaying(this.#engine)) return;
    const { x, y, width, height } = camera.viewport;
    this.#viewport.x = x;
    this.#viewport.y = y;
    this.#viewport.width = width;
    this.#viewport.height = height;
    this.output = boundTarget(this.#engine);
    this.#wasWritten.set(camera, false);
    // WebGPU refuses a shader that writes depth where there is no buffer for it.
    if (this.#engine.isWebGPU && this.output && !this.output.depthStencilTexture) return;
    this.#watch.add(this);
    // A headset's right eye keeps the left's depth, but overwrites our source. So the left goes by the last frame.
    if (!this.#writesLeftEye || !camera.isLeftCamera || !this.output) return;
    this.#watch.writeDebts();
    this.#wasAskedFor = false;
  }

  public write(): void {
    const engine = this.#engine;
    // A change of the bloom may have freed its input.
    if (!this.source?.texture) return;
    const depth = this.#readAhead ?? this.#pass.read(this.source);
    // Only WebGL binds another target to read. On WebGPU, binding would add a render pass.
    if (!engine.isWebGPU && this.output) engine.bindFramebuffer(this.output);
    else if (!engine.isWebGPU) engine.restoreDefaultFramebuffer();
    if (!depth) return;
    engine.setViewport(this.#viewport);
    this.#pass.write(depth);
    // A material that takes itself to be bound already would not bind its textures again.
    this.#scene.resetCachedMaterial();
    this.#wasWritten.set(this.#camera!, true);
    this.#wasAskedFor = true;
  }

  /** The depth stays owed beyond the end of its scene's frame, so this is where the last one ends. */
  public beginFrame(): void {
    this.forget();
    this.#pass.endFrame();
    this.#writesLeftEye = this.#wasAskedFor;
    this.#wasAskedFor = false;
  }

  public forget(): void {
    this.#watch.remove(this);
    this.#camera = this.source = this.output = this.#readAhead = null;
  }
}
