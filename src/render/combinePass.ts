import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { canvasTraitsOf } from "../babylon/chain/canvas.js";
import { bindTexture } from "../babylon/internals.js";
import { prepareImageProcessing, viewConfigurationOf } from "../babylon/linear/imageProcessing.js";
import type { Background } from "../math/background.js";
import type { Shader } from "../plan/shader.js";
import type { Device } from "../plan/types.js";
import { bindDraw } from "./bindDraw.js";
import { clearedAlphaOf } from "./clearedAlpha.js";
import { combineName, combineShader, type CombineSteps } from "./combineShader.js";
import { edgeSamplesOf } from "./edgeSamples.js";
import type { Frame } from "./frame.js";
import { bindGlowUniforms, glowAmountOf } from "./glowUniforms.js";
import type { Defines, ShaderCache } from "./shaderCache.js";
import { ShaderPass } from "./shaderPass.js";
import {
  bindAdaptation,
  bindThreshold,
  preservesColors,
  setThresholdDefines,
  type ShaderNeeds,
} from "./thresholdUniforms.js";
import type { ViewResources } from "./viewResources.js";

const NO_STEPS: CombineSteps = { beforeToneMapping: [], afterToneMapping: [] };

const halfFloatRounding = (light: number): number => Math.max(0.001 * light, light && 1.5 * 2 ** -24);

function bindBackground(effect: Effect, { shown, light, cleared, gain, displayLift }: Background): void {
  effect.setFloat3("clearedBackground", cleared[0], cleared[1], cleared[2]);
  effect.setFloat3("unadaptedBackground", light[0], light[1], light[2]);
  effect.setFloat("backgroundTolerance", halfFloatRounding(Math.max(cleared[0], cleared[1], cleared[2])));
  effect.setFloat("backgroundLift", 1 - 1 / gain);
  effect.setFloat3("shownBackground", shown[0], shown[1], shown[2]);
  effect.setFloat3("displayLift", displayLift[0], displayLift[1], displayLift[2]);
}

function bindTransparency(effect: Effect, { clearAlpha, alphaUse }: Frame): void {
  const isOpaque = clearAlpha >= 1;
  effect.setFloat("uncoveredPerAlpha", isOpaque ? 1 : 1 / (1 - clearAlpha));
  effect.setFloat("leastAlpha", isOpaque ? 1 : 0);
  effect.setFloat2("straightAlpha", Number(alphaUse === "straight"), Number(alphaUse !== "premultiplied"));
}

function bindEdges(effect: Effect, { scene, clearAlpha, background }: Frame, samples: number): void {
  // Devices round the count up, and one that has two samples gives shares that four can give too.
  const sampleCount = Math.max(4, 2 ** Math.ceil(Math.log2(samples)));
  const clearedAlpha = clearedAlphaOf(clearAlpha, background);
  effect.setFloat("sampleCount", sampleCount);
  effect.setFloat("sampleShare", 1 / sampleCount);
  effect.setFloat2("pixelSize", 1 / scene.width, 1 / scene.height);
  effect.setFloat("clearedAlpha", clearedAlpha);
  effect.setFloat("coveredPerAlpha", 1 / (1 - clearedAlpha));
}

/** The last pass: scene plus glow, tone-mapped. The host draws `wrapper` into its own output. */
export class CombinePass {
  public readonly wrapper: ShaderPass;
  readonly #scene: Scene;
  readonly #cache: ShaderCache;
  readonly #defines: Defines;
  /** By name, because an animated size makes a new plan with the same steps in every frame. */
  readonly #shaders = new Map<string, Shader>();
  /** This spares a frame with an unchanged plan from building the name. */
  readonly #shadersByPlan = new WeakMap<CombineSteps, Shader>();
  #general!: Effect;
  /** Faster, for an opaque frame with no screen blend or edge fade. `general` draws while it compiles. */
  #lean!: Effect;
  #frame: Frame | undefined;
  #view: ViewResources | undefined;
  #samples = 1;

  public constructor(name: string, scene: Scene, cache: ShaderCache, device: Device) {
    this.#scene = scene;
    this.#cache = cache;
    this.#defines = { BYTES: !device.halfFloat };
    this.wrapper = new ShaderPass(name, cache, (effect) => this.#frame && this.#bind(effect, this.#frame));
  }

  public chooseShader(needs: ShaderNeeds, frame?: Frame): void {
    const { state } = needs;
    const defines = this.#defines;
    const preserves = preservesColors(needs);
    const view = state.enabled ? state.debugView : "none";
    const configuration = viewConfigurationOf(this.#scene);
    prepareImageProcessing(this.#scene, defines, !needs.gammaInput);
    // A picture gets one curve, and that of a later pass cannot be taken away.
    const leftToLaterPass = frame?.toneMappedLater && (state.toneMapping === "auto" || defines.TONEMAPPING !== 0);
    const toneMapping = preserves
      ? state.toneMapping
      : needs.gammaInput
        ? "done"
        : leftToLaterPass
          ? "none"
          : state.toneMapping;
    defines.IMAGEPROCESSINGPOSTPROCESS = false;
    defines.COLORGRADING &&= !preserves && configuration.isReady();
    defines.COLORGRADING3D &&= defines.COLORGRADING;
    setThresholdDefines(defines, needs);
    defines.PRESERVE = preserves;
    defines.IMAGE_PROCESSING = toneMapping === "auto";
    defines.REINHARD = toneMapping === "reinhard";
    defines.EXPONENTIAL = toneMapping === "exposure";
    defines.AGX = toneMapping === "agx";
    defines.LINEAR_OUTPUT = toneMapping === "none" && !preserves;
    const hasCurve = !needs.gammaInput && !defines.LINEAR_OUTPUT;
    defines.ENCODED_LATER = hasCurve && Boolean(frame?.toneMappedLater);
    defines.ABOVE_WHITE = hasCurve && !defines.ENCODED_LATER && Boolean(frame?.showsAboveWhite);
    defines.SPLIT = view === "split";
    defines.SHOW_BRIGHT = view === "bright";
    defines.SHOW_GLOW = view !== "none" && view !== "split" && view !== "bright";
    defines.CONSERVE = state.composite === "conserve" && !defines.SHOW_GLOW;
    defines.EMITTERS &&= defines.CONSERVE || defines.SHOW_BRIGHT;
    defines.ONLY_EMISSION &&= defines.EMITTERS;
    defines.DARK_BACKGROUND &&= defines.SHOW_BRIGHT;
    defines.OVER = state.composite === "over" && !defines.SHOW_BRIGHT && !defines.SHOW_GLOW;
    defines.RECEIVERS = Boolean(frame?.hasReceivers) && !defines.SHOW_BRIGHT;
    defines.BLACK_BORDER = state.border === "black";
    defines.OVERLAY = Boolean(frame?.isOverlay);
    defines.GRADED_BACKGROUND = Boolean(frame?.background?.isGraded) && toneMapping === "auto";
    defines.LIFT_BACKGROUND = Boolean(frame?.background?.needsLift);
    defines.ADD_BACKGROUND = Boolean(frame?.background?.isAddedByCombine);
    this.#samples = frame ? edgeSamplesOf(this.#scene, frame) : canvasTraitsOf(this.#scene.getEngine()).samples;
    // With `toneMapping: "none"` and no later pass, the output is the scene's light and must stay so.
    const isToneMapped = !needs.gammaInput && (!defines.LINEAR_OUTPUT || Boolean(frame?.toneMappedLater));
    defines.SMOOTH_EDGES = this.#samples > 1 && isToneMapped && !defines.SHOW_BRIGHT && !defines.SHOW_GLOW;
    const shader = this.#shaderWith(this.#view?.plan ?? NO_STEPS);
    if (this.wrapper.use(shader, defines)) {
      this.#general = this.wrapper.effect;
      this.#lean = this.#cache.get(shader, { ...defines, LEAN: true }, true);
    }
    const leanWillDo = frame?.isOpaque && state.edgeFade === 0 && (preserves || state.screenBlendThreshold === 0);
    const effect = leanWillDo && this.#lean.isReady() ? this.#lean : this.#general;
    if (effect !== this.wrapper.effect) this.wrapper.drawWrapper.setEffect(effect);
  }

  /** Starts on the shader that the latest frame would need if it had receivers. */
  public compileForReceivers(): void {
    if (this.#defines.RECEIVERS !== false || this.#defines.SHOW_BRIGHT) return;
    this.#cache.get(this.#shaderWith(this.#view?.plan ?? NO_STEPS), { ...this.#defines, RECEIVERS: true }, true);
  }

  /** Call when the view's passes have been drawn. */
  public prepare(frame: Frame, view: ViewResources): void {
    this.#frame = frame;
    this.#view = view;
    this.chooseShader(frame, frame);
  }

  public dispose(): void {
    this.wrapper.dispose();
  }

  #shaderWith(steps: CombineSteps): Shader {
    if (!this.#shadersByPlan.has(steps)) {
      const name = combineName(steps);
      if (!this.#shaders.has(name)) this.#shaders.set(name, combineShader(steps));
      this.#shadersByPlan.set(steps, this.#shaders.get(name)!);
    }
    return this.#shadersByPlan.get(steps)!;
  }

  #bind(effect: Effect, frame: Frame): void {
    const { state, scene, background } = frame;
    const defines = this.#defines;
    const view = this.#view!;
    const { glow, beforeToneMapping, afterToneMapping } = view.plan;
    const glowTexture = glow && view.isComplete ? view.textureOf(glow.target) : null;
    bindTexture(effect, "sceneColor", scene);
    // The lean shader reads a glow even in a frame that has none.
    bindTexture(effect, "glowTexture", glowTexture ?? frame.black);
    effect.setFloat2("sceneSize", scene.width, scene.height);
    effect.setFloat("sceneExposure", frame.sceneExposure);
    effect.setFloat("compensation", frame.compensation);
    bindAdaptation(effect, frame);
    if (defines.ABOVE_WHITE) effect.setFloat("headroom", state.displayPeak - 1);
    effect.setFloat("screenBlendThreshold", state.screenBlendThreshold);
    bindGlowUniforms(effect, frame, glowTexture ? glow : null);
    if (defines.CONSERVE || defines.SHOW_BRIGHT) {
      bindThreshold(effect, frame);
      effect.setFloat("brightWeight", defines.SHOW_BRIGHT ? frame.gain : glowTexture ? glowAmountOf(frame) : 0);
    }
    for (let i = 0; i < beforeToneMapping.length; i++) bindDraw(effect, beforeToneMapping[i], view, frame);
    for (let i = 0; i < afterToneMapping.length; i++) bindDraw(effect, afterToneMapping[i], view, frame);
    if (defines.LIFT_BACKGROUND || defines.ADD_BACKGROUND) bindBackground(effect, background!);
    if (defines.GRADED_BACKGROUND)
      effect.setFloat("backgroundNoise", 0.5 * viewConfigurationOf(this.#scene).ditheringIntensity);
    bindTransparency(effect, frame);
    if (defines.SMOOTH_EDGES) bindEdges(effect, frame, this.#samples);
    if (defines.IMAGE_PROCESSING && !defines.PRESERVE) viewConfigurationOf(this.#scene).bind(effect);
  }
}
