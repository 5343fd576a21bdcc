// The declarations of all settings, those of the built-in effects included.
import "../../src/effects/builtIn.js";
import { entryPointOf } from "../../src/settings/errors.js";
import { settingNames, settingSpec } from "../../src/settings/registry.js";
import type { SettingSpecs } from "../../src/settings/types.js";

/** Those that hold one value, and so have one control. */
export const SETTINGS = Object.fromEntries(
  settingNames()
    .filter((name) => name !== "gaussians" && !entryPointOf(name))
    .map((name) => [name, settingSpec(name)]),
) as Omit<SettingSpecs, "gaussians">;
