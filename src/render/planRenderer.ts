import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { BLUR_LINE, BLUR_SQUARE, BRIGHT, BRIGHT_PACKED, ENLARGE, GATHER, KAWASE } from "../plan/coreShaders.js";
import type { Shader } from "../plan/shader.js";
import type { Device, Pass } from "../plan/types.js";
import { bindDraw } from "./bindDraw.js";
import type { BrightSources, Frame } from "./frame.js";
import type { PassDraw, PassRunner } from "./passRunner.js";
import type { Defines } from "./shaderCache.js";
import { bindThreshold, setThresholdDefines, type ShaderNeeds } from "./thresholdUniforms.js";
import type { ViewResources } from "./viewResources.js";

/** Takes a view's plan through the pass runner, with the defines and the bindings of its frame. */
export class PlanRenderer {
  readonly #runner: PassRunner;
  readonly #device: Device;
  readonly #defines: Defines;
  readonly #thresholdDefines: Defines;
  readonly #precompiled = new Set<string>();
  readonly #draw: PassDraw = { shader: BRIGHT, target: null, bind: (effect) => this.#bind(effect) };
  // What is being drawn, for when Babylon asks to bind it.
  #pass!: Pass;
  #view!: ViewResources;
  #frame!: Frame;

  public constructor(runner: PassRunner, device: Device) {
    this.#runner = runner;
    this.#device = device;
    this.#defines = { BYTES: !device.halfFloat };
    this.#thresholdDefines = { ...this.#defines };
  }

  /** Compiles in the background all that a numeric setting can bring into a plan, so that no slider has to wait. */
  public precompile(needs: ShaderNeeds, ofEffects: readonly Shader[]): void {
    const { state } = needs;
    const shaders: Shader[] = [BRIGHT, ...BLUR_LINE, BLUR_SQUARE, ENLARGE, ...ofEffects];
    if (this.#device.packed) shaders.push(BRIGHT_PACKED, GATHER);
    if (state.blur === "kawase") shaders.push(KAWASE);
    this.#defines.BLACK_BORDER = state.border === "black";
    setThresholdDefines(this.#thresholdDefines, needs);
    const wanted = [state.border, ...Object.values(this.#thresholdDefines), ...shaders.map(({ name }) => name)].join();
    if (this.#precompiled.has(wanted)) return;
    this.#precompiled.add(wanted);
    for (const shader of shaders) this.#runner.compile([shader], this.#definesOf(shader));
  }

  /**
   * Draws the passes, until an effect ends them or a shader cannot be used. It leaves the last one's target bound.
   * @param canGlow False if the bright pass is known to find nothing, so that it and all later passes are left out.
   */
  public render(view: ViewResources, frame: Frame, canGlow: boolean): void {
    const { passes, thresholdInput } = view.plan;
    this.#view = view;
    this.#frame = frame;
    this.#defines.BLACK_BORDER = frame.state.border === "black";
    view.beginFrame(frame, this.#runner);
    frame.adaptation = view.adaptation ?? frame.black;
    if (thresholdInput) frame.light = view.textureOf(thresholdInput);
    // A history may hold light that has gone since.
    const endsAtThreshold = !canGlow && !view.hasHistory && !thresholdInput;
    for (let i = 0; i < passes.length; i++) {
      if (endsAtThreshold && passes[i].shader.thresholdsScene) return;
      if (view.isDrawnByFirstEye(passes[i])) view.passesDrawn++;
      else if (!this.#drawPass(passes[i])) return;
    }
  }

  /** Returns whether the passes go on. */
  #drawPass(pass: Pass): boolean {
    const view = this.#view;
    const draw = this.#draw;
    const owner = view.ownerOf(pass);
    const target = view.targetOf(pass);
    owner?.beforePass(pass, target);
    this.#pass = pass;
    if (pass.shader.thresholdsScene) setThresholdDefines(this.#thresholdDefines, this.#frame, this.#sources);
    draw.shader = pass.shader;
    draw.defines = this.#definesOf(pass.shader);
    draw.target = target;
    if (!this.#runner.draw(draw)) return false;
    view.passesDrawn++;
    return owner?.afterPass(pass, target) ?? true;
  }

  get #sources(): BrightSources {
    return this.#frame.sourcesBySpread[this.#pass.spread];
  }

  #definesOf(shader: Shader): Defines {
    return shader.thresholdsScene ? this.#thresholdDefines : this.#defines;
  }

  #bind(effect: Effect): void {
    bindDraw(effect, this.#pass, this.#view, this.#frame);
    if (this.#pass.shader.thresholdsScene) bindThreshold(effect, this.#frame, this.#sources);
  }
}
