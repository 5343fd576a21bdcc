import { Color4 } from "@babylonjs/core/Maths/math.color.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { scattersInPrePass } from "../babylon/chain/scattering.js";
import { prepareImageProcessing, viewConfigurationOf } from "../babylon/linear/imageProcessing.js";
import {
  addedByCombine,
  backgroundFor,
  backgroundOfLight,
  LEAST_EXPOSURE,
  type Background,
} from "../math/background.js";
import type { ViewToClear } from "../babylon/view.js";
import { BABYLON_CURVES, type ToneCurve, type Triple } from "../math/toneCurves.js";
import { clearedAlphaOf } from "./clearedAlpha.js";
import type { Defines } from "./shaderCache.js";
import { compensationOf } from "../settings/exposure.js";
import type { BloomState } from "../settings/types.js";

/** The scene's exposure, or 1 while its image processing is off. `defines` is scratch space. */
export function exposureOf(scene: Scene, defines: Defines, isLinear: boolean): number {
  prepareImageProcessing(scene, defines, isLinear);
  return defines.EXPOSURE ? viewConfigurationOf(scene).exposure : 1;
}

function isChangedByGrading({ r, g, b, a }: Color4, defines: Defines, exposure: number): boolean {
  const changesBlack = defines.COLORGRADING || (defines.VIGNETTE && defines.VIGNETTEBLENDMODEOPAQUE);
  const scales = defines.VIGNETTE || defines.COLORCURVES || defines.WHITEBALANCE || exposure < LEAST_EXPOSURE;
  return a >= 1 && Boolean(changesBlack || (scales && r + g + b > 0));
}

function fogFadesInto({ fogEnabled, fogMode, fogColor }: Scene, { r, g, b }: Color4): boolean {
  const difference = Math.max(Math.abs(fogColor.r - r), Math.abs(fogColor.g - g), Math.abs(fogColor.b - b));
  return fogEnabled && fogMode !== 0 && difference < 0.05;
}

function hasSameFields<Fields extends object>(a: Fields, b: Fields): boolean {
  for (const name in a) if (a[name] !== b[name]) return false;
  return true;
}

/** The linear stand-in for a clear colour, worked out again only when it or the tone mapping changes. */
export class BackgroundCache {
  public readonly linear = new Color4();
  /** Null where the colour is used as it is: for linear output, and above 1, where it can only be meant as HDR. */
  public background: Background | null = null;
  public readonly shown = new Color4();
  readonly #defines: Defines = {};
  /** All that the background follows from, beside its colour: now, and when it was last worked out. */
  readonly #wanted = {
    curve: "linear" as ToneCurve,
    contrast: 1,
    exactSrgb: false,
    exposure: 1,
    isLight: false,
    isGraded: false,
    isCovered: false,
    keepsAlpha: false,
    adapts: false,
  };
  readonly #madeFor = { ...this.#wanted };

  public update(scene: Scene, shown: Color4, state: BloomState, view: ViewToClear, doesAdapt: boolean): Color4 {
    const { toneMapping } = state;
    const { hasOtherToneMapper } = view;
    // Fog is light, and is exposed. A background that it fades into has to go with it.
    const adapts = doesAdapt && !fogFadesInto(scene, shown);
    const wanted = this.#wanted;
    const exposure = exposureOf(scene, this.#defines, true) * compensationOf(state);
    // Babylon's own tone mapping took the colour for linear light before there was a bloom.
    const wasLight = scene.imageProcessingConfiguration.applyByPostProcess || scattersInPrePass(scene);
    wanted.isLight = view.isLight || (hasOtherToneMapper ? wasLight : toneMapping === "none");
    // An exposure that adapts does not meter the background, and so must not brighten it either.
    if ((wanted.isLight && !adapts) || Math.max(shown.r, shown.g, shown.b) > 1) {
      this.background = null;
      return this.linear.copyFrom(this.shown.copyFrom(shown));
    }
    const byScene = toneMapping === "auto" || toneMapping === "none";
    wanted.curve = byScene ? BABYLON_CURVES[this.#defines.TONEMAPPING as number] : toneMapping;
    wanted.contrast = byScene && this.#defines.CONTRAST ? viewConfigurationOf(scene).contrast : 1;
    wanted.exactSrgb = byScene ? scene.getEngine().useExactSrgbConversions : toneMapping === "agx";
    wanted.exposure = Math.max(exposure, LEAST_EXPOSURE);
    wanted.isGraded =
      toneMapping === "auto" &&
      !hasOtherToneMapper &&
      !wanted.isLight &&
      isChangedByGrading(shown, this.#defines, exposure);
    wanted.isCovered = state.composite === "over";
    wanted.keepsAlpha = view.keepsAlpha;
    wanted.adapts = adapts;
    if (!this.background || !this.shown.equals(shown) || !hasSameFields(wanted, this.#madeFor)) this.#make(shown);
    return this.linear;
  }

  #make(shown: Color4): void {
    const wanted = Object.assign(this.#madeFor, this.#wanted);
    const color: Triple = [shown.r, shown.g, shown.b];
    let background = wanted.isLight
      ? backgroundOfLight(color)
      : backgroundFor(color, wanted, wanted.exposure, wanted.isGraded);
    // The bright pass then leaves the background out. It needs the alpha of a lift for that under transparent things.
    if (wanted.isCovered) background = { ...background, needsLift: true };
    this.background = wanted.adapts ? addedByCombine(background, wanted.keepsAlpha) : background;
    this.shown.copyFrom(shown);
    this.linear.set(...this.background.cleared, clearedAlphaOf(shown.a, this.background));
  }
}
