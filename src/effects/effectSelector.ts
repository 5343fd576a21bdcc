import type { Shader } from "../plan/shader.js";
import type { Device } from "../plan/types.js";
import type { RenderEffect } from "../render/renderEffect.js";
import { SettingTextures } from "../render/settingTextures.js";
import type { BloomState, TextureSettingName } from "../settings/types.js";
import type { BloomEffect, EffectHost } from "./bloomEffect.js";
import { registeredEffects } from "./registry.js";

const NO_EFFECTS: readonly RenderEffect[] = [];

/** The shaders of the effects that are on, and of those that a slider or an animation might turn on. */
export function shadersToPrecompile(state: BloomState, device: Device): Shader[] {
  const isLikely = (effect: BloomEffect): boolean =>
    effect.isOn(state, device) ||
    Object.entries(effect.settings).some(
      ([name, spec]) => spec.type === "number" && effect.isOn({ ...state, [name]: spec.max }, device),
    );
  return registeredEffects.filter(isLikely).flatMap(({ shaders = [] }) => shaders);
}

/** Finds the effects that are on and have their textures. */
export class EffectSelector {
  public readonly textures: SettingTextures;
  readonly #host: EffectHost;
  /** Each list with one more effect. The same effects give the same array, so others can tell a change by identity. */
  readonly #longer = new WeakMap<readonly RenderEffect[], WeakMap<RenderEffect, readonly RenderEffect[]>>();

  public constructor(host: EffectHost) {
    this.textures = new SettingTextures(host.scene);
    this.#host = host;
  }

  /** Those to draw: none while the glow is off. It also starts to load the textures that they lack. */
  public select(state: BloomState): readonly RenderEffect[] {
    return state.enabled ? this.load(state) : NO_EFFECTS;
  }

  /** As `select`, even while `enabled` is off, since a volume may turn that on. */
  public load(state: BloomState): readonly RenderEffect[] {
    let selection: readonly RenderEffect[] = NO_EFFECTS;
    for (let i = 0; i < registeredEffects.length; i++) {
      const effect = registeredEffects[i];
      if (!effect.isOn(state, this.#host.device)) continue;
      const drawn = effect.load ? effect.load(state, this.#host) : this.#ifReady(effect, state);
      if (!drawn) continue;
      if (!this.#longer.has(selection)) this.#longer.set(selection, new WeakMap());
      const longer = this.#longer.get(selection)!;
      if (!longer.has(drawn)) longer.set(drawn, [...selection, drawn]);
      selection = longer.get(drawn)!;
    }
    return selection;
  }

  /**
   * Until one may, a bloom without emitters need not follow the scene's rendering groups.
   * @param isOverridden Volumes or cameras may change this state.
   */
  public mayReadDepth(state: BloomState, isOverridden: boolean): boolean {
    for (let i = 0; i < registeredEffects.length; i++) {
      const effect = registeredEffects[i];
      if (effect.readsDepth && (isOverridden || effect.isOn(state, this.#host.device))) return true;
    }
    return false;
  }

  #ifReady(effect: BloomEffect, state: BloomState): BloomEffect | null {
    let ready: BloomEffect | null = effect;
    for (const key in effect.settings) {
      const name = key as TextureSettingName;
      if (effect.settings[name].type === "texture" && state[name] && !this.textures.get(name, state)) ready = null;
    }
    return ready;
  }
}
