import { Observable } from "@babylonjs/core/Misc/observable.js";
import type { ViewState } from "../render/renderEffect.js";
import { registerSettings } from "../settings/registry.js";
import type { BloomOptions } from "../settings/types.js";
import type { BloomEffect } from "./bloomEffect.js";

const effects: BloomEffect[] = [];

/** In the order in which they take their turns within a stage. The order of imports has no say in it. */
export const registeredEffects: readonly BloomEffect[] = effects;

/** The looks that entry points have added to the panels' menu. */
export const registeredPresets: Record<string, BloomOptions> = {};

/** An effect may be imported after blooms have been made. */
export const onEffectRegistered = new Observable<void>();

/** It throws if the effect or one of its settings takes a name that is taken. */
export function registerEffect<State extends ViewState | undefined = undefined>(effect: BloomEffect<State>): void {
  if (effects.some(({ name }) => name === effect.name))
    throw new Error(`Bloom: there is an effect named "${effect.name}" already.`);
  registerSettings(effect.settings);
  Object.assign(registeredPresets, effect.presets);
  effects.push(effect);
  effects.sort((a, b) => (a.order ?? 0) - (b.order ?? 0) || (a.name < b.name ? -1 : 1));
  onEffectRegistered.notifyObservers();
}
