import { Observable } from "@babylonjs/core/Misc/observable.js";
import { registerSettings } from "../settings/registry.js";
import type { BloomEffect } from "./bloomEffect.js";

const effects: BloomEffect[] = [];

/** In the order of registration, which is the order in which they add passes and change the glow. */
export const registeredEffects: readonly BloomEffect[] = effects;

/** An effect may be imported after blooms have been made. */
export const onEffectRegistered = new Observable<void>();

/** tests/effects/names.test.ts holds the rules for its names. */
export function registerEffect(effect: BloomEffect): void {
  registerSettings(effect.settings);
  effects.push(effect);
  onEffectRegistered.notifyObservers();
}
