import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { Device, Pass, PassShader } from "../plan/types.js";
import type { BloomState } from "../settings/types.js";
import { bindTexture } from "../babylon/internals.js";
import type { Defines, Effects } from "./shaderCache.js";
import type { Frame } from "./frame.js";
import { Steps } from "./postProcessPool.js";
import { bindThreshold, setThresholdDefines } from "./thresholdUniforms.js";
import type { ViewPlan } from "./viewPlans.js";

/** What a numeric setting can bring into a plan. These are compiled ahead, in the background, so that no slider waits for a compiler. */
const PLAIN_SHADERS: PassShader[] = ["bright", "blur", "merge", "rayProject", "rayStreak", "rayMerge"];
const PACKED_SHADERS: PassShader[] = ["brightPacked", "gather"];

/** Draws a plan's passes, each as a Babylon post-process of its own. */
export class GlowRenderer {
  public readonly steps: Steps;
  readonly #defines: Defines;
  readonly #brightDefines: Defines;
  #preparedVariant = "";
  #pass!: Pass;
  #view!: ViewPlan;
  #frame!: Frame;

  public constructor(
    private readonly scene: Scene,
    private readonly effects: Effects,
    private readonly device: Device,
  ) {
    this.steps = new Steps("bloom pass", effects, (effect) => this.#bind(effect));
    this.#defines = { BYTES: !device.halfFloat };
    this.#brightDefines = { ...this.#defines };
  }

  public precompile(state: BloomState): void {
    const variant = [state.thresholdMode, state.brightnessMetric, state.blur, state.skipWhenDark].join();
    if (variant === this.#preparedVariant) return;
    this.#preparedVariant = variant;
    setThresholdDefines(this.#brightDefines, state, !this.device.halfFloat);
    const shaders = [...PLAIN_SHADERS, ...(this.device.packed ? PACKED_SHADERS : [])];
    if (state.blur === "kawase") shaders.push("kawase");
    if (state.skipWhenDark) shaders.push("probe");
    for (const shader of shaders) this.effects.get(shader, this.#definesOf(shader), true);
  }

  /** Returns the glow, or null if there is none this frame. It leaves one of its own targets bound. */
  public render(view: ViewPlan, frame: Frame): InternalTexture | null {
    const { passes, glow } = view.plan;
    this.#view = view;
    this.#frame = frame;
    setThresholdDefines(this.#brightDefines, frame.state, frame.gammaInput);
    for (let i = 0; i < passes.length; i++) {
      const pass = (this.#pass = passes[i]);
      const { wrapper, chain } = this.steps.next();
      wrapper.use(pass.shader, this.#definesOf(pass.shader));
      if (!wrapper.isReady()) return null;
      this.scene.postProcessManager.directRender(chain, view.textures.get(pass.output), true);
      // A recorded WebGPU frame must keep its list of passes.
      if (pass.shader === "probe" && view.darkWatch.isDark && !this.effects.engine.snapshotRendering) return null;
    }
    return glow && view.textures.get(glow.target)!.texture;
  }

  #definesOf(shader: PassShader): Defines {
    return shader === "bright" || shader === "brightPacked" ? this.#brightDefines : this.#defines;
  }

  #bind(effect: Effect): void {
    const { inputs, uniforms } = this.#pass;
    for (const name in uniforms) {
      const value = uniforms[name];
      effect.setFloat4(name, value[0], value[1], value[2], value[3]);
    }
    if (inputs.length === 0) bindThreshold(effect, this.#frame);
    bindTexture(
      effect,
      "textureSampler",
      inputs.length > 0 ? this.#view.textures.get(inputs[0])!.texture : this.#frame.light,
    );
    if (inputs.length > 1) bindTexture(effect, "secondSampler", this.#view.textures.get(inputs[1])!.texture);
  }
}
