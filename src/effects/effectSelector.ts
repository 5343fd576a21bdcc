import type { Shader } from "../plan/shader.js";
import { NO_EFFECTS } from "../render/renderEffect.js";
import type { SettingTextures } from "../render/settingTextures.js";
import type { BloomState, TextureSettingName } from "../settings/types.js";
import type { BloomEffect } from "./bloomEffect.js";
import { registeredEffects } from "./registry.js";

/** The shaders of the effects that are on, and of those that a slider or an animation might turn on. */
export function shadersToPrecompile(state: BloomState): Shader[] {
  const hasNumber = ({ settings }: BloomEffect): boolean =>
    Object.values(settings).some(({ type }) => type === "number");
  const likely = registeredEffects.filter((effect) => effect.isOn(state) || hasNumber(effect));
  return likely.flatMap(({ shaders = [] }) => shaders);
}

/** Finds the effects that are on and have their textures. */
export class EffectSelector {
  readonly #textures: SettingTextures;
  /** By a bit for each effect. The same effects give the same array, so others can tell a change by identity. */
  readonly #selections = new Map<number, readonly BloomEffect[]>([[0, NO_EFFECTS]]);

  public constructor(textures: SettingTextures) {
    this.#textures = textures;
  }

  /** It also starts to load the textures that they lack. */
  public select(state: BloomState): readonly BloomEffect[] {
    let bits = 0;
    for (let i = 0; i < registeredEffects.length; i++) {
      if (registeredEffects[i].isOn(state) && this.#hasTextures(registeredEffects[i], state)) bits |= 1 << i;
    }
    return this.#selections.get(bits) ?? this.#addSelection(bits);
  }

  #hasTextures({ settings }: BloomEffect, state: BloomState): boolean {
    let hasAll = true;
    for (const key in settings) {
      const name = key as TextureSettingName;
      if (settings[name].type === "texture" && state[name] !== null && !this.#textures.get(name, state)) hasAll = false;
    }
    return hasAll;
  }

  #addSelection(bits: number): readonly BloomEffect[] {
    const selection = registeredEffects.filter((_, i) => bits & (1 << i));
    this.#selections.set(bits, selection);
    return selection;
  }
}
