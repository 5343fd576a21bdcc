// Lines, sprites, layers and the like write colours for the screen, which Babylon shows as they are. A linear view
// would expose and tone-map those colours. So there each is drawn as the light that comes out as that colour.
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { DrawWrapper } from "@babylonjs/core/Materials/drawWrapper.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { works } from "../../contracts/capabilities.js";
import { SWAPPED_EFFECT } from "../../contracts/members.js";
import { boundTarget } from "../../internals.js";
import { ConvertingShaders } from "./convertingShaders.js";
import { displayShaderOf, type DisplayShader } from "./displayShaders.js";
import { ShaderSwap } from "./shaderSwap.js";
import type { ViewDisplay } from "./viewDisplay.js";

const { ALPHA_ADD, ALPHA_ONEONE, ALPHA_MAXIMIZED, ALPHA_SCREENMODE } = Constants;
const PREMULTIPLIED = [Constants.ALPHA_PREMULTIPLIED, Constants.ALPHA_PREMULTIPLIED_PORTERDUFF];
const WEIGHED_BY_ALPHA = [ALPHA_ADD, ALPHA_MAXIMIZED];
const ADDING = [
  ...WEIGHED_BY_ALPHA,
  ALPHA_ONEONE,
  ALPHA_SCREENMODE,
  Constants.ALPHA_ONEONE_ONEONE,
  Constants.ALPHA_ONEONE_ONEZERO,
];
const MULTIPLYING = [Constants.ALPHA_MULTIPLY, Constants.ALPHA_SUBTRACT];

/** Converts the screen colours that one engine draws into linear views. */
export class DisplayColors {
  readonly #engine: AbstractEngine;
  readonly #findDisplay: (shader: DisplayShader) => ViewDisplay | null;
  readonly #shaders = new ConvertingShaders();
  readonly #swap: ShaderSwap;
  #shader: DisplayShader | null = null;
  #display: ViewDisplay | null = null;

  /** @param findDisplay That of the view which is being drawn, if it is linear. */
  public constructor(engine: AbstractEngine, findDisplay: (shader: DisplayShader) => ViewDisplay | null) {
    this.#engine = engine;
    this.#findDisplay = findDisplay;
    this.#swap = new ShaderSwap(engine);
  }

  public beforeEnable(enabled: Effect | DrawWrapper | null): void {
    const wrapper = enabled && "effect" in enabled ? enabled : null;
    const effect = wrapper ? wrapper.effect : (enabled as Effect | null);
    if (!effect) return;
    const shader = (this.#shader = displayShaderOf(effect));
    const display = (this.#display = shader && this.#findDisplay(shader));
    if (display) SWAPPED_EFFECT.verify(effect);
    const copy = display && works("displayColors") ? this.#shaders.get(effect, shader!, display.defines) : null;
    this.#swap.lend(effect, copy, wrapper?.drawContext);
  }

  public afterEnable(): void {
    const { copy } = this.#swap;
    if (!copy) return;
    const engine = this.#engine;
    this.#display!.bind(copy, boundTarget(engine)!);
    const alphaMode = engine.getAlphaMode();
    const chosen = this.chooseAlphaMode(alphaMode);
    if (chosen !== alphaMode) engine.setAlphaMode(chosen, true);
  }

  /** Call as the blending is set. Returns the mode to use. */
  public chooseAlphaMode(alphaMode: number): number {
    const { copy } = this.#swap;
    // The second draw of an emitter sets this mode on top of the material's own.
    if (!copy || alphaMode === Constants.ALPHA_INTERPOLATE) return alphaMode;
    const isPremultiplied = PREMULTIPLIED.includes(alphaMode) && !this.#shader!.encodesProduct;
    copy.setFloat("bloomBlendIsPremultiplied", Number(isPremultiplied));
    copy.setFloat("bloomBlendAdds", Number(ADDING.includes(alphaMode)));
    copy.setFloat("bloomBlendWeighsByAlpha", Number(WEIGHED_BY_ALPHA.includes(alphaMode)));
    copy.setFloat("bloomBlendMultiplies", Number(MULTIPLYING.includes(alphaMode)));
    // A screen blend takes white to be 1. Where white is far more, it would turn the light behind it negative.
    if (this.#display!.exposure >= 1) return alphaMode;
    return alphaMode === ALPHA_SCREENMODE ? ALPHA_ONEONE : alphaMode === ALPHA_MAXIMIZED ? ALPHA_ADD : alphaMode;
  }

  /** Call between views. */
  public rest(): void {
    this.#swap.takeBack();
    this.#shaders.releaseUnused();
  }

  public dispose(): void {
    this.#swap.takeBack();
    this.#shaders.dispose();
  }
}
