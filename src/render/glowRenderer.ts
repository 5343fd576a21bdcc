import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { bindTexture } from "../babylon/internals.js";
import { BLUR_LINE, BLUR_SQUARE, BRIGHT, BRIGHT_PACKED, ENLARGE, GATHER, KAWASE } from "../plan/coreShaders.js";
import type { Shader } from "../plan/shader.js";
import type { Device, Pass } from "../plan/types.js";
import { bindTextureSettings, bindUniforms } from "./bindings.js";
import type { Frame } from "./frame.js";
import { PostProcessPool } from "./postProcessPool.js";
import type { Defines, ShaderCache } from "./shaderCache.js";
import { bindThreshold, setThresholdDefines, type ShaderNeeds } from "./thresholdUniforms.js";
import type { ViewPlan } from "./viewPlans.js";

/** Draws a plan's passes, each as a Babylon post-process of its own. */
export class GlowRenderer {
  readonly #scene: Scene;
  readonly #cache: ShaderCache;
  readonly #device: Device;
  readonly #postProcesses: PostProcessPool;
  readonly #defines: Defines;
  readonly #thresholdDefines: Defines;
  readonly #precompiled = new Set<string>();
  // What is being drawn, for when Babylon asks to bind it.
  #pass!: Pass;
  #view!: ViewPlan;
  #frame!: Frame;
  #kept: unknown;

  public constructor(scene: Scene, cache: ShaderCache, device: Device) {
    this.#scene = scene;
    this.#cache = cache;
    this.#device = device;
    this.#postProcesses = new PostProcessPool("bloom pass", cache, (effect) => this.#bind(effect));
    this.#defines = { BYTES: !device.halfFloat };
    this.#thresholdDefines = { ...this.#defines };
  }

  /** Compiles in the background all that a numeric setting can bring into a plan, so that no slider has to wait. */
  public precompile(needs: ShaderNeeds, ofEffects: readonly Shader[]): void {
    const { state } = needs;
    const shaders: Shader[] = [BRIGHT, ...BLUR_LINE, BLUR_SQUARE, ENLARGE, ...ofEffects];
    if (this.#device.packed) shaders.push(BRIGHT_PACKED, GATHER);
    if (state.blur === "kawase") shaders.push(KAWASE);
    this.#setDefines(needs);
    const wanted = [state.border, ...Object.values(this.#thresholdDefines), ...shaders.map(({ name }) => name)].join();
    if (this.#precompiled.has(wanted)) return;
    this.#precompiled.add(wanted);
    for (const shader of shaders) this.#cache.get(shader, this.#definesOf(shader), true);
  }

  /** Returns the glow, or null if there is none this frame. It leaves one of its own targets bound. */
  public render(view: ViewPlan, frame: Frame): InternalTexture | null {
    const { passes, glow } = view.plan;
    this.#view = view;
    this.#frame = frame;
    this.#setDefines(frame);
    for (let i = 0; i < passes.length; i++) {
      const pass = (this.#pass = passes[i]);
      const { wrapper, chain } = this.#postProcesses.next();
      wrapper.use(pass.shader, this.#definesOf(pass.shader));
      if (!wrapper.isReady()) return null;
      const output = view.textures.get(pass.output)!;
      this.#kept = pass.kept?.update(output as never);
      this.#scene.postProcessManager.directRender(chain, output, true);
      if (pass.effect && view.watchers.get(pass.effect)?.afterPass(output) === false) return null;
    }
    return glow && view.textures.get(glow.target)!.texture;
  }

  public endFrame(): void {
    this.#postProcesses.endFrame();
  }

  public dispose(): void {
    this.#postProcesses.dispose();
  }

  #setDefines(needs: ShaderNeeds): void {
    this.#defines.BLACK_BORDER = needs.state.border === "black";
    setThresholdDefines(this.#thresholdDefines, needs);
  }

  #definesOf(shader: Shader): Defines {
    return shader.thresholdsScene ? this.#thresholdDefines : this.#defines;
  }

  #bind(effect: Effect): void {
    const { shader, inputs, uniforms } = this.#pass;
    bindUniforms(effect, uniforms);
    for (const name in inputs) bindTexture(effect, name, this.#view.textures.get(inputs[name])!.texture);
    if (this.#kept) bindTexture(effect, "kept", this.#kept as InternalTexture);
    bindTextureSettings(effect, shader, this.#frame);
    if (shader.thresholdsScene) bindThreshold(effect, this.#frame);
  }
}
