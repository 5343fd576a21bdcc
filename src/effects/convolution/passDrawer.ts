import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { bindTexture } from "../../babylon/internals.js";
import type { Pair } from "../../plan/grid.js";
import type { Shader } from "../../plan/shader.js";
import type { Pass } from "../../plan/types.js";
import { bindUniforms } from "../../render/bindings.js";
import { PostProcessPool } from "../../render/postProcessPool.js";
import { ShaderCache } from "../../render/shaderCache.js";
import { createTarget } from "../../render/targetPool.js";

/** As a plan's passes have them, so that the engine compiles a shader once for both. */
const DEFINES = { BYTES: false };

/** Draws the passes that are no part of a plan, since they are not drawn every frame. */
export class PassDrawer {
  public readonly scene: Scene;
  readonly #shaders: ShaderCache;
  readonly #postProcesses: PostProcessPool;
  #source: InternalTexture | null = null;
  #uniforms: Pass["uniforms"] = {};

  public constructor(scene: Scene) {
    this.scene = scene;
    this.#shaders = new ShaderCache(scene.getEngine());
    this.#postProcesses = new PostProcessPool("bloom glare pass", this.#shaders, (effect) => this.#bind(effect));
  }

  /** Starts to compile in the background. Returns whether that is over, for better or worse. */
  public compile(shaders: readonly Shader[]): boolean {
    const effects = shaders.map((shader) => this.#shaders.get(shader, DEFINES, true));
    return effects.every((effect) => effect.isReady() || effect.getCompilationError());
  }

  public createTarget([width, height]: Pair, label: string): RenderTargetWrapper {
    return createTarget(this.scene.getEngine(), { width, height, format: "packed" }, label);
  }

  /** It leaves the target bound. */
  public draw(shader: Shader, source: InternalTexture, uniforms: Pass["uniforms"], target: RenderTargetWrapper): void {
    const { wrapper, chain } = this.#postProcesses.next();
    [this.#source, this.#uniforms] = [source, uniforms];
    wrapper.use(shader, DEFINES);
    this.scene.postProcessManager.directRender(chain, target, true);
    this.#source = null;
  }

  public endFrame(): void {
    this.#postProcesses.endFrame();
  }

  public dispose(): void {
    this.#postProcesses.dispose();
    this.#shaders.dispose();
  }

  #bind(effect: Effect): void {
    bindUniforms(effect, this.#uniforms);
    bindTexture(effect, "source", this.#source);
  }
}
