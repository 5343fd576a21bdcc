import type { BloomPatch, SettingName } from "../../../settings/types.js";
import type { Bloom } from "../bloom.js";
import { labelOf } from "../fields.js";
import type { Finding } from "./findings.js";
import { whatOverrides } from "./overrides.js";

/** While something overrides the setting, changing it would be no remedy. Taking the winning override away is. */
export function setting(bloom: Bloom, name: SettingName, value: unknown, label: string): Finding["remedy"] {
  const ofOverride = whatOverrides(bloom, name).at(-1)?.remedy;
  return ofOverride
    ? { ...ofOverride, label: `Remove the override of ${labelOf(name)}` }
    : { label, apply: () => bloom.set({ [name]: value } as BloomPatch) };
}
