import { coreOf } from "../../../hosts/core/bloomControls.js";
import type { BloomPatch, SettingName } from "../../../settings/types.js";
import type { Bloom } from "../bloom.js";
import { labelOf } from "../fields.js";
import { inWords } from "../format.js";
import { isSame } from "../look/isSame.js";
import { lookKeeper } from "../look/lookKeeper.js";
import type { Finding, Remedy } from "./findings.js";
import { whatOverrides } from "./overrides.js";

/** Puts a value in force. Setting it on the bloom is not enough while a volume or a camera overrides the setting. */
export function setting(bloom: Bloom, name: SettingName, value: unknown, label: string): Remedy {
  const overrides = whatOverrides(bloom, name);
  const isOwnValue = isSame(coreOf(bloom).settings.state[name], value);
  const withOverride = isOwnValue ? `Remove the override of ${labelOf(name)}` : `${label}, without the override`;
  return {
    label: overrides.length > 0 ? withOverride : label,
    apply() {
      for (const { remedy } of overrides) remedy!.apply();
      bloom.set({ [name]: value } as BloomPatch);
    },
  };
}

/** Assigns to a property of something other than the bloom. */
export function assign<Owner, Name extends keyof Owner>(
  label: string,
  owner: Owner,
  name: Name,
  value: Owner[Name],
): Remedy {
  const was = owner[name];
  return { label, apply: () => void (owner[name] = value), undo: () => void (owner[name] = was) };
}

export function flip<Name extends string>(label: string, owner: Record<Name, boolean>, name: Name): Remedy {
  return assign(label, owner, name, !owner[name]);
}

function allOf(bloom: Bloom, remedies: readonly Remedy[]): Remedy {
  const label = inWords(remedies.map(({ label }, index) => (index ? label[0].toLowerCase() + label.slice(1) : label)));
  const applyAll = (): void => remedies.forEach((remedy) => remedy.apply());
  if (!remedies.some(({ undo }) => undo)) return { label, apply: applyAll };
  // The history leaves all of a step to its `undo`, so that has to restore the bloom too.
  const keeper = lookKeeper(coreOf(bloom));
  let restore: (() => void) | undefined;
  return {
    label,
    apply() {
      const before = keeper.capture();
      applyAll();
      const after = keeper.capture();
      restore = () => keeper.restore(before, after);
    },
    undo() {
      for (const { undo } of remedies) undo?.();
      restore?.();
    },
  };
}

/** Causes that each hide the glow become one finding, since mending only one of them would show nothing. */
export function asOneFinding(bloom: Bloom, causes: readonly Finding[]): Finding[] {
  if (causes.length < 2) return [...causes];
  const remedies = causes.flatMap(({ remedy }) => remedy ?? []);
  const message = causes.map((cause) => cause.message).join(" ");
  return [{ ...causes[0], message, remedy: remedies.length === causes.length ? allOf(bloom, remedies) : undefined }];
}
