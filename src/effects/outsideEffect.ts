import type { Scene } from "@babylonjs/core/scene.js";
import type { PlanEffect } from "../plan/planEffect.js";
import type { EffectFrame, ViewState } from "../render/renderEffect.js";
import { importPaths, wrongValue } from "../settings/errors.js";
import { isRecord } from "../settings/validate.js";
import type { BloomEffect } from "./bloomEffect.js";
import { registerEffect } from "./registry.js";

/** An effect that an app or another package adds to the bloom. Give it to `registerEffect`. */
export interface OutsideEffect<State extends ViewState | undefined = undefined>
  extends PlanEffect<EffectFrame<State>>, Pick<BloomEffect<State>, "order" | "settings" | "shaders" | "isOn"> {
  /**
   * The path that an app imports to get the effect, such as the name of its package. Code that the panels copy starts
   * with this import.
   */
  readonly importPath: string;
  /** Makes the effect's state for one view. The effect finds that state as `frame.viewState`. */
  createViewState?(scene: Scene): State;
}

/** A prefix keeps a name from hiding a member of the bloom, or from being taken by a later release. */
function checkNames(kind: string, names: readonly string[], effect: string): void {
  const wrong = names.find((name) => !new RegExp(`^${effect}[A-Z]\\w*$`).test(name));
  if (wrong !== undefined) throw wrongValue(`a ${kind}'s name`, wrong, `"${effect}" and then a capital letter`);
}

/**
 * Gives every bloom an effect and its settings, even a bloom that exists already.
 *
 * @throws An error if a name is wrong or is taken. Nothing has changed then.
 * @example
 * ```ts
 * registerEffect({
 *   name: "afterimage",
 *   importPath: "bloom-afterimage",
 *   settings,
 *   shaders: [FADE],
 *   isOn: (state) => state.afterimageIntensity > 0,
 *   plan: planAfterimage,
 * });
 * ```
 */
export function registerOutsideEffect<State extends ViewState | undefined = undefined>(
  effect: OutsideEffect<State>,
): void {
  if (!isRecord(effect as unknown)) throw wrongValue("an effect", effect, "an object");
  const { name, settings, shaders = [], importPath, isOn } = effect;
  if (typeof name !== "string" || !/^[a-z][A-Za-z\d]*$/.test(name))
    throw wrongValue("an effect's name", name, "a word that starts with a small letter");
  if (typeof importPath !== "string") throw wrongValue("an effect's importPath", importPath, "a string");
  if (typeof isOn !== "function") throw wrongValue("an effect's isOn", isOn, "a function");
  if (!isRecord(settings) || !Object.values(settings).every((spec) => spec?.group))
    throw wrongValue("an effect's settings", settings, "what settingsIn() returns");
  checkNames("setting", Object.keys(settings), name);
  checkNames(
    "shader",
    shaders.map((shader) => shader.name),
    name,
  );
  const taken = Object.keys(settings).find((setting) => importPaths.has(setting));
  if (taken) throw new Error(`Bloom: there is a setting named "${taken}" already, in "${importPaths.get(taken)}".`);
  registerEffect(effect);
  for (const setting of Object.keys(settings)) importPaths.set(setting, importPath);
}
