import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { Viewport } from "@babylonjs/core/Maths/math.viewport.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { BABYLON_CURVES, type ToneCurve } from "../../../math/toneCurves.js";
import type { BloomState } from "../../../settings/types.js";
import { prepareImageProcessing } from "../imageProcessing.js";

/** Babylon's defines for the steps that shaders/glsl/displayColors/grade.glsl undoes. */
const STEPS = ["WHITEBALANCE", "VIGNETTE", "CONTRAST", "COLORCURVES", "COLORGRADING"];
const GRADING_LAYOUTS = ["COLORGRADING3D", "SAMPLER3DGREENDEPTH", "SAMPLER3DBGRMAP"];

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
  public defines = "";
  public exposure = 1;
  readonly #scene: Scene;
  readonly #sceneDefines: Record<string, unknown> = {};
  readonly #renamed = renaming(() => this.#bound!);
  #bound: Effect | undefined;
  #curve: ToneCurve | undefined;
  /** One bit for each define but the curve's. */
  #steps = 0;
  #viewport: Viewport | undefined;

  public constructor(scene: Scene) {
    this.#scene = scene;
  }

  /** @param viewport The part of its target that the tone mapping draws to, unless that is all of it. */
  public update({ toneMapping }: BloomState, viewport: Viewport | undefined): void {
    const scene = this.#scene;
    const configuration = scene.imageProcessingConfiguration;
    const defines = this.#sceneDefines;
    const byScene = toneMapping === "auto";
    prepareImageProcessing(scene, defines, true);
    defines.COLORGRADING &&= configuration.isReady();
    const ownCurve = toneMapping === "none" ? "linear" : toneMapping;
    const curve = ownCurve === "auto" ? BABYLON_CURVES[defines.TONEMAPPING as number] : ownCurve;
    const isExposed = toneMapping !== "none" && defines.EXPOSURE && configuration.exposure > 0;
    this.exposure = isExposed ? configuration.exposure : 1;
    this.#viewport = viewport;
    let steps = Number(byScene);
    for (let i = 0; i < STEPS.length; i++) steps = 2 * steps + Number(byScene && Boolean(defines[STEPS[i]]));
    for (let i = 0; i < GRADING_LAYOUTS.length; i++) steps = 2 * steps + Number(Boolean(defines[GRADING_LAYOUTS[i]]));
    if (curve === this.#curve && steps === this.#steps) return;
    this.#curve = curve;
    this.#steps = steps;
    const names = [...STEPS, ...(defines.COLORGRADING ? GRADING_LAYOUTS : [])].filter((name) => defines[name]);
    if (scene.getEngine().useExactSrgbConversions) names.push("EXACT_SRGB");
    const all = [`CURVE_${curve.toUpperCase()}`, ...(byScene ? names : [])];
    this.defines = all.map((name) => `#define BLOOM_${name}\n`).join("");
  }

  public bind(effect: Effect, { width, height }: RenderTargetWrapper): void {
    effect.setFloat("bloomViewExposure", this.exposure);
    const defines = this.#sceneDefines;
    if (!STEPS.some((step) => defines[step])) return;
    const configuration = this.#scene.imageProcessingConfiguration;
    const { x = 0, y = 0, width: across = 1, height: down = 1 } = this.#viewport ?? {};
    this.#bound = effect;
    configuration.bind(this.#renamed, width / across / (height / down));
    this.#bound = undefined;
    effect.setFloat4("bloomPixelToScreen", (2 * across) / width, (2 * down) / height, 2 * x - 1, 2 * y - 1);
    effect.setFloat("bloomVignetteMultiplies", Number(Boolean(defines.VIGNETTEBLENDMODEMULTIPLY)));
  }
}
