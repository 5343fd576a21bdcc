import { Color4 } from "@babylonjs/core/Maths/math.color.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { scattersInPrePass } from "../babylon/chain/scattering.js";
import { prepareImageProcessing, viewConfigurationOf } from "../babylon/linear/imageProcessing.js";
import { backgroundFor, LEAST_EXPOSURE, type Background } from "../math/background.js";
import { BABYLON_CURVES, type Display } from "../math/toneCurves.js";
import { clearedAlphaOf } from "./clearedAlpha.js";
import type { Defines } from "./shaderCache.js";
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

/** The linear stand-in for a clear colour, worked out again only when it or the tone mapping changes. */
export class BackgroundCache {
  public readonly linear = new Color4();
  /** Null where the colour is used as it is: for linear output, and above 1, where it can only be meant as HDR. */
  public background: Background | null = null;
  public readonly shown = new Color4();
  readonly #display: Display = { curve: "linear", contrast: 1, exactSrgb: false };
  readonly #defines: Defines = {};
  #exposure = 1;
  #isCovered = false;

  /** @param hasOtherToneMapper A later pass tone-maps the view, or the prepass would but for the bloom. */
  public update(scene: Scene, shown: Color4, state: BloomState, hasOtherToneMapper: boolean): Color4 {
    const { toneMapping } = state;
    const exposure = exposureOf(scene, this.#defines, true);
    // Babylon's own tone mapping took the colour for linear light before there was a bloom.
    const wasLight = scene.imageProcessingConfiguration.applyByPostProcess || scattersInPrePass(scene);
    const isLight = hasOtherToneMapper ? wasLight : toneMapping === "none";
    if (isLight || Math.max(shown.r, shown.g, shown.b) > 1) {
      this.background = null;
      return this.linear.copyFrom(this.shown.copyFrom(shown));
    }
    const byScene = toneMapping === "auto" || toneMapping === "none";
    const curve = byScene ? BABYLON_CURVES[this.#defines.TONEMAPPING as number] : toneMapping;
    const contrast = byScene && this.#defines.CONTRAST ? viewConfigurationOf(scene).contrast : 1;
    const display = this.#display;
    const isGraded =
      toneMapping === "auto" && !hasOtherToneMapper && isChangedByGrading(shown, this.#defines, exposure);
    // The bright pass then leaves the background out. It needs the alpha of a lift for that under transparent things.
    const isCovered = state.composite === "over";
    if (
      !this.background ||
      isCovered !== this.#isCovered ||
      !this.shown.equals(shown) ||
      isGraded !== this.background.isGraded ||
      curve !== display.curve ||
      contrast !== display.contrast ||
      exposure !== this.#exposure
    ) {
      Object.assign(display, { curve, contrast, exactSrgb: byScene && scene.getEngine().useExactSrgbConversions });
      this.#exposure = exposure;
      this.shown.copyFrom(shown);
      this.#isCovered = isCovered;
      const usedExposure = Math.max(exposure, LEAST_EXPOSURE);
      const background = backgroundFor([shown.r, shown.g, shown.b], display, usedExposure, isGraded);
      this.background = isCovered ? { ...background, needsLift: true } : background;
      this.linear.set(...this.background.cleared, clearedAlphaOf(shown.a, this.background.needsLift));
    }
    return this.linear;
  }
}
