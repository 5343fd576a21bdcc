// Lines, sprites, layers and the like write colours for the screen, which Babylon shows as they are. A linear view
// would expose and tone-map those colours. So there each is drawn as the light that comes out as that colour.
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { DrawWrapper } from "@babylonjs/core/Materials/drawWrapper.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { isCompiling } from "../../compiling.js";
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

/** A screen blend takes white to be 1. Where white is more, it would turn the light behind it negative. */
const ADDING_INSTEAD: Record<number, number> = { [ALPHA_SCREENMODE]: ALPHA_ONEONE, [ALPHA_MAXIMIZED]: ALPHA_ADD };

export interface DisplayFinder {
  /** That of the view which is being drawn, if it is a linear one of this finder's scenes. */
  findDisplay(shader: DisplayShader): ViewDisplay | null;
  /** That of the view which a shader that is being made will most likely be drawn in, if it is linear. */
  expectDisplay(): ViewDisplay | null;
}

/** Converts the screen colours that one engine draws into linear views. */
export class DisplayColors {
  readonly #engine: AbstractEngine;
  readonly #finder: DisplayFinder;
  readonly #shaders = new ConvertingShaders();
  readonly #swap: ShaderSwap;
  #shader: DisplayShader | null = null;
  #display: ViewDisplay | null = null;
  /** The blend mode that was asked for, while the engine has another in its place. */
  #replacedAlphaMode: number | undefined;

  public constructor(engine: AbstractEngine, finder: DisplayFinder) {
    this.#engine = engine;
    this.#finder = finder;
    this.#swap = new ShaderSwap(engine);
  }

  /** Has the copy of a new shader compile in the background beside it, so that its first frame waits little. */
  public afterCreate(effect: Effect): void {
    if (!isCompiling(effect) || effect.defines.includes("#define BLOOM_CURVE_")) return;
    const shader = displayShaderOf(effect);
    const display = shader && this.#finder.expectDisplay();
    if (display?.converts(shader!) && this.#canSwap(effect))
      this.#shaders.request(effect, shader!, display.definesFor(shader!));
  }

  public beforeEnable(enabled: Effect | DrawWrapper | null): void {
    const wrapper = enabled && "effect" in enabled ? enabled : null;
    const effect = wrapper ? wrapper.effect : (enabled as Effect | null);
    if (!effect) return;
    const shader = (this.#shader = displayShaderOf(effect));
    const display = (this.#display = shader && this.#finder.findDisplay(shader));
    const converts = shader && display?.converts(shader) && effect.isReady() && this.#canSwap(effect);
    const copy = converts ? this.#shaders.get(effect, shader, display!.definesFor(shader)) : null;
    this.#swap.lend(effect, copy, wrapper?.drawContext);
  }

  public afterEnable(): void {
    const engine = this.#engine;
    const { copy } = this.#swap;
    if (copy) this.#display!.bind(copy, this.#shader!, boundTarget(engine)!);
    // A mesh sets its blending before it enables its shader, so that was seen with the shader before this one.
    const askedFor = this.#replacedAlphaMode;
    if (!copy && askedFor === undefined) return;
    const alphaMode = askedFor ?? engine.getAlphaMode();
    if (this.beforeAlphaMode(alphaMode) !== engine.getAlphaMode()) engine.setAlphaMode(alphaMode, true);
  }

  /** Tells the converting shader how it is blended. Returns the mode that the engine is to use. */
  public beforeAlphaMode(alphaMode: number): number {
    const { copy } = this.#swap;
    // The second draw of an emitter sets this mode on top of the material's own.
    if (alphaMode === Constants.ALPHA_INTERPOLATE) return alphaMode;
    if (copy) this.#bindBlending(copy, alphaMode);
    const mayExceedOne = copy && (this.#display!.exposure < 1 || this.#display!.adaptation);
    const replacement = mayExceedOne ? ADDING_INSTEAD[alphaMode] : undefined;
    this.#replacedAlphaMode = replacement === undefined ? undefined : alphaMode;
    return replacement ?? alphaMode;
  }

  public endFrame(): void {
    this.#swap.takeBack();
    this.#shaders.releaseUnused();
  }

  public dispose(): void {
    this.#swap.takeBack();
    this.#shaders.dispose();
  }

  #canSwap(effect: Effect): boolean {
    SWAPPED_EFFECT.verify(effect);
    return works("displayColors");
  }

  #bindBlending(copy: Effect, alphaMode: number): void {
    const isPremultiplied = PREMULTIPLIED.includes(alphaMode) && !this.#shader!.encodesProduct;
    copy.setFloat("bloomBlendIsPremultiplied", Number(isPremultiplied));
    copy.setFloat("bloomBlendAdds", Number(ADDING.includes(alphaMode)));
    copy.setFloat("bloomBlendWeighsByAlpha", Number(WEIGHED_BY_ALPHA.includes(alphaMode)));
    copy.setFloat("bloomBlendIsOff", Number(alphaMode === Constants.ALPHA_DISABLE));
    copy.setFloat("bloomBlendMultiplies", Number(MULTIPLYING.includes(alphaMode)));
  }
}
