import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { shadersToPrecompile } from "../../effects/effectSelector.js";
import { registeredEffects } from "../../effects/registry.js";
import { canThresholdSurfaces } from "../../features/emitters/emitterRules.js";
import type { Device } from "../../plan/types.js";
import type { ShaderNeeds } from "../../render/thresholdUniforms.js";
import type { BloomLook } from "./bloomLook.js";
import type { ViewRenderer } from "./viewRenderer.js";

/** Compiles ahead what a look is expected to need, so that no frame waits, and tells when that is done. */
export class ShaderWarmUp {
  readonly #scene: Scene;
  readonly #device: Device;
  readonly #look: BloomLook;
  readonly #renderer: ViewRenderer;

  public constructor(scene: Scene, device: Device, look: BloomLook, renderer: ViewRenderer) {
    this.#scene = scene;
    this.#device = device;
    this.#look = look;
    this.#renderer = renderer;
  }

  /** Starts on the passes' shaders, and returns what the settings lead one to expect of a frame. */
  public compilePasses(): ShaderNeeds {
    const { state } = this.#look.settings;
    const { passes } = this.#renderer;
    const isLinearAnyway = this.#scene.imageProcessingConfiguration.applyByPostProcess;
    const preserves = state.preserveColors && !isLinearAnyway;
    const gammaInput = preserves || !this.#device.halfFloat;
    const adapts = !gammaInput && registeredEffects.some((effect) => effect.adapts && effect.isOn(state, this.#device));
    const needs = { state, gammaInput, adapts, usesLayers: preserves, readsOnlyEmission: false };
    const ofEffects = shadersToPrecompile(state, this.#device);
    passes.precompile(needs, ofEffects);
    if (this.#look.shown.demands.hasEmitters) passes.precompile({ ...needs, usesLayers: true }, ofEffects);
    if (canThresholdSurfaces(state, !preserves)) passes.precompile({ ...needs, readsOnlyEmission: true }, ofEffects);
    if (this.#look.things.hasReceivers) this.#renderer.combine.compileForReceivers();
    return needs;
  }

  /** Starts on the passes and on the emitters' materials. Returns the bloom's own shaders. */
  public compileAll(): Effect[] {
    this.compilePasses();
    this.isReady();
    return this.#renderer.runner.shaders.all();
  }

  public arePassesReady(): boolean {
    return this.#renderer.runner.shaders.isReady();
  }

  /** Asking the emitters is what starts their shaders. */
  public isReady(): boolean {
    if (!this.#look.shown.demands.hasEmitters) return this.arePassesReady();
    const { state, gammaInput } = this.compilePasses();
    const emissiveStrength = state.emissiveStrength || Number(this.#look.volumes.turnsOn("emissiveStrength"));
    return this.#renderer.emitters.isReady({ ...state, emissiveStrength }, !gammaInput) && this.arePassesReady();
  }
}
