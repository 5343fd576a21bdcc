import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import type { Viewport } from "@babylonjs/core/Maths/math.viewport.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { LEAST_EXPOSURE } from "../../../math/background.js";
import { BABYLON_CURVES } from "../../../math/toneCurves.js";
import type { BloomState } from "../../../settings/types.js";
import { bindTexture } from "../../internals.js";
import { prepareImageProcessing, viewConfigurationOf } from "../imageProcessing.js";
import type { DisplayShader } from "./displayShaders.js";

/** Babylon's defines for the steps that need uniforms beside the exposure. */
const STEPS = ["WHITEBALANCE", "VIGNETTE", "CONTRAST", "COLORCURVES", "COLORGRADING"];
const GRADING_LAYOUTS = ["COLORGRADING3D", "SAMPLER3DGREENDEPTH", "SAMPLER3DBGRMAP"];
const SWITCHES = [
  ...STEPS,
  ...["EXPOSURE", "IMAGEPROCESSING", "VIGNETTEBLENDMODEMULTIPLY", "VIGNETTEBLENDMODEOPAQUE"],
  ...GRADING_LAYOUTS,
];
const WATCHED = [...SWITCHES, "TONEMAPPING", "toneMapping"];
/** Seven rounds of the search in shaders/glsl/displayColors/nearest.glsl. */
const SEARCH_STEPS = 56;

const asDefines = (names: readonly string[]): string => names.map((name) => `#define ${name}\n`).join("");

const ONLY_ADAPTATION = asDefines(["BLOOM_CURVE_LINEAR", "BLOOM_ADAPTS", "BLOOM_ONLY_ADAPTATION"]);

type Setter = (name: string, ...values: unknown[]) => void;

/** Stands in for an effect, and passes each uniform on under a name that cannot clash with a material's own. */
function renaming(current: () => Effect): Effect {
  const methods: Record<string, Setter> = {};
  const methodFor = (method: string): Setter =>
    method === "getEngine"
      ? () => current().getEngine()
      : (name, ...values) => (current() as unknown as Record<string, Setter>)[method](`bloom_${name}`, ...values);
  return new Proxy({} as Effect, { get: (_, method: string) => (methods[method] ??= methodFor(method)) });
}

/** What a linear view will do to its light, as the defines and the uniforms of a converting shader. */
export class ViewDisplay {
  public exposure = 1;
  /** The stops that an effect last added to that. Null where none does. */
  public adaptation: InternalTexture | null = null;
  /** The view's rendering groups have been drawn. */
  public isInForeground = false;
  /** The view takes screen colours for light, as it did without the bloom. Marks still have to undo its adaptation. */
  #isOnlyForMarks = false;
  readonly #scene: Scene;
  readonly #state: Record<string, unknown> = {};
  /** The state that the defines were written for. */
  readonly #writtenState: Record<string, unknown> = {};
  readonly #renamed = renaming(() => this.#bound!);
  #bound: Effect | undefined;
  #viewport: Viewport | undefined;
  #hasSteps = false;
  #defines = "";
  #definesWithBabylons = "";
  #definesOfMarks = "";

  public constructor(scene: Scene) {
    this.#scene = scene;
  }

  /**
   * @param compensation That of all the view's blooms.
   * @param viewport The part of its target that the tone mapping draws to, unless that is all of it.
   */
  public update({ toneMapping }: BloomState, compensation: number, viewport: Viewport | undefined): void {
    const configuration = viewConfigurationOf(this.#scene);
    const state = this.#state;
    prepareImageProcessing(this.#scene, state, true);
    state.COLORGRADING &&= configuration.isReady();
    state.toneMapping = toneMapping;
    const ofScene = toneMapping !== "none" && state.EXPOSURE ? configuration.exposure : 1;
    this.exposure = Math.max(ofScene * compensation, LEAST_EXPOSURE);
    this.#viewport = viewport;
    this.#isOnlyForMarks = false;
    for (let i = 0; i < WATCHED.length; i++)
      if (state[WATCHED[i]] !== this.#writtenState[WATCHED[i]]) this.#writeDefines(toneMapping);
  }

  public updateForMarks(adaptation: InternalTexture): void {
    this.exposure = 1;
    this.adaptation = adaptation;
    this.#isOnlyForMarks = true;
  }

  public converts({ isMark }: DisplayShader): boolean {
    return !this.#isOnlyForMarks || isMark !== undefined;
  }

  public definesFor({ needsImageProcessing, isMark }: DisplayShader): string {
    if (this.#isOnlyForMarks) return ONLY_ADAPTATION;
    if (isMark && this.adaptation) return this.#definesOfMarks;
    return needsImageProcessing ? this.#definesWithBabylons : this.#defines;
  }

  public bind(effect: Effect, { isOverdrawn, isMark }: DisplayShader, { width, height }: RenderTargetWrapper): void {
    effect.setFloat("bloomUnadaptedExposure", this.exposure);
    if (isMark && this.adaptation) {
      bindTexture(effect, "bloomAdaptation", this.adaptation);
      effect.setFloat("bloomUndoesAdaptation", Number(isMark === "always" || this.isInForeground));
    }
    effect.setFloat("bloomSearchSteps", isOverdrawn ? 0 : SEARCH_STEPS);
    if (!this.#hasSteps || this.#isOnlyForMarks) return;
    const { x = 0, y = 0, width: across = 1, height: down = 1 } = this.#viewport ?? {};
    this.#bound = effect;
    viewConfigurationOf(this.#scene).bind(this.#renamed, width / across / (height / down));
    this.#bound = undefined;
    effect.setFloat4("bloomPixelToScreen", (2 * across) / width, (2 * down) / height, 2 * x - 1, 2 * y - 1);
    effect.setFloat("bloomVignetteMultiplies", Number(Boolean(this.#state.VIGNETTEBLENDMODEMULTIPLY)));
  }

  #writeDefines(toneMapping: BloomState["toneMapping"]): void {
    const state = Object.assign(this.#writtenState, this.#state);
    const byScene = toneMapping === "auto";
    const ownCurve = toneMapping === "none" ? "linear" : toneMapping;
    const curve = ownCurve === "auto" ? BABYLON_CURVES[state.TONEMAPPING as number] : ownCurve;
    const switches = SWITCHES.filter((name) => state[name]);
    const steps = STEPS.filter((name) => state[name]);
    const layout = state.COLORGRADING ? GRADING_LAYOUTS.filter((name) => state[name]) : [];
    const gamma = this.#scene.getEngine().useExactSrgbConversions ? ["EXACT_SRGB"] : [];
    const ours = [`CURVE_${curve.toUpperCase()}`, ...(byScene ? [...steps, ...layout, ...gamma] : [])];
    if (toneMapping === "agx") ours.push("EXACT_SRGB");
    this.#hasSteps = byScene && steps.length > 0;
    this.#defines = asDefines(ours.map((name) => `BLOOM_${name}`));
    this.#definesOfMarks = this.#defines + asDefines(["BLOOM_ADAPTS"]);
    this.#definesWithBabylons = this.#defines + asDefines([...switches, `TONEMAPPING ${state.TONEMAPPING}`]);
  }
}
