import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { Device } from "../plan/types.js";
import type { Rgb } from "../settings/schema.js";
import type { BloomState } from "../settings/types.js";
import { bindTexture } from "../babylon/internals.js";
import type { Defines, Effects } from "./shaderCache.js";
import type { Frame } from "./frame.js";
import { ShaderPass } from "./shaderPass.js";
import { bindThreshold, setThresholdDefines } from "./thresholdUniforms.js";

const WHITE: Rgb = [1, 1, 1];

/** The last pass: scene plus glow, tone-mapped. The host draws `wrapper` into its own output. */
export class CombinePass {
  public readonly wrapper: ShaderPass;
  private readonly defines: Defines;
  #general!: Effect;
  /** Leaves out screen blend and transparency. It compiles in the background, and `general` does its work meanwhile. */
  #lean!: Effect;
  #frame: Frame | undefined;
  private glow: InternalTexture | null = null;
  private glowWeight = WHITE;

  public constructor(
    name: string,
    private readonly scene: Scene,
    private readonly effects: Effects,
    device: Device,
  ) {
    this.defines = { BYTES: !device.halfFloat };
    this.wrapper = new ShaderPass(name, effects, (effect) => this.#frame && this.#bind(effect, this.#frame));
  }

  public chooseShader(state: BloomState, gammaInput: boolean, toneMappedLater: boolean, frame?: Frame): void {
    const { defines } = this;
    const view = state.enabled ? state.debugView : "none";
    const toneMapping = gammaInput
      ? "done"
      : state.toneMapping === "auto" && toneMappedLater
        ? "none"
        : state.toneMapping;
    const configuration = this.scene.imageProcessingConfiguration;
    // Babylon gives the full defines to whoever it thinks applies them.
    configuration.prepareDefines(defines as never, configuration.applyByPostProcess);
    defines.IMAGEPROCESSINGPOSTPROCESS = false;
    defines.COLORGRADING &&= configuration.isReady();
    defines.COLORGRADING3D &&= defines.COLORGRADING;
    setThresholdDefines(defines, state, gammaInput);
    defines.IMAGE_PROCESSING = toneMapping === "auto";
    defines.REINHARD = toneMapping === "reinhard";
    defines.EXPONENTIAL = toneMapping === "exposure";
    defines.LINEAR_OUTPUT = toneMapping === "none";
    defines.SPLIT = view === "split";
    defines.SHOW_BRIGHT = view === "bright";
    defines.SHOW_GLOW = view !== "none" && view !== "split" && view !== "bright";
    defines.CONSERVE = state.composite === "conserve" && !defines.SHOW_GLOW;
    defines.DIRT = Boolean(frame?.dirt);
    defines.LIFT_BACKGROUND = Boolean(frame?.background?.needsLift);
    if (this.wrapper.use("combine", defines)) {
      this.#general = this.wrapper.effect;
      this.#lean = this.effects.get("combine", { ...defines, LEAN: true }, true);
    }
    const effect =
      frame && frame.clearAlpha >= 1 && state.screenBlendThreshold === 0 && this.#lean.isReady()
        ? this.#lean
        : this.#general;
    if (effect !== this.wrapper.effect) this.wrapper.drawWrapper.setEffect(effect);
  }

  public prepare(frame: Frame, glow: InternalTexture | null, glowWeight = WHITE): void {
    this.#frame = frame;
    this.glow = glow;
    this.glowWeight = glowWeight;
    this.chooseShader(frame.state, frame.gammaInput, frame.toneMappedLater, frame);
  }

  #bind(effect: Effect, frame: Frame): void {
    const { state, scene, dirt, background } = frame;
    const { defines, glow, glowWeight } = this;
    const conserves = state.composite === "conserve";
    const amount = frame.gain * (conserves ? Math.min(state.intensity, 1) : state.intensity);
    const tint = conserves ? WHITE : state.tint;
    bindTexture(effect, "textureSampler", scene);
    // WebGPU wants every sampler bound, read or not.
    bindTexture(effect, "secondSampler", glow ?? scene);
    effect.setFloat4("view", scene.width, scene.height, frame.exposure, state.screenBlendThreshold);
    effect.setFloat4(
      "glowWeight",
      amount * tint[0] * glowWeight[0],
      amount * tint[1] * glowWeight[1],
      amount * tint[2] * glowWeight[2],
      glow ? 1 : 0,
    );

    if (defines.CONSERVE || defines.SHOW_BRIGHT) {
      bindThreshold(effect, frame);
      bindTexture(effect, "lightSampler", frame.light);
    }
    // The dirt covers the view undistorted, and loses what sticks out.
    const dirtSize = dirt?.getSize();
    const relativeAspect = dirtSize ? (scene.width * dirtSize.height) / (scene.height * dirtSize.width) : 1;
    effect.setFloat4(
      "mixing",
      defines.SHOW_BRIGHT ? frame.gain : glow ? amount : 0,
      state.dirtIntensity,
      Math.min(relativeAspect, 1),
      Math.min(1 / relativeAspect, 1),
    );
    if (dirt) effect.setTexture("dirtSampler", dirt);

    if (background?.needsLift) {
      const { cleared, gain, displayLift } = background;
      const isOpaque = frame.clearAlpha >= 1;
      // The tolerance covers the rounding to half floats.
      effect.setFloat4(
        "background",
        cleared[0],
        cleared[1],
        cleared[2],
        0.001 * Math.max(cleared[0], cleared[1], cleared[2]),
      );
      effect.setFloat4("lift", 1 - 1 / gain, isOpaque ? 1 : 1 / (1 - frame.clearAlpha), Number(isOpaque), 0);
      effect.setFloat4("displayLift", displayLift[0], displayLift[1], displayLift[2], 0);
    }
    if (defines.IMAGE_PROCESSING) this.scene.imageProcessingConfiguration.bind(effect);
  }
}
