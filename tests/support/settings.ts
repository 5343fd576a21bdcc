// The declarations of all settings, those of the built-in effects included.
import "../../dist/effects/builtIn.js";
import { importPaths } from "../../dist/settings/errors.js";
import { settingNames, settingSpec } from "../../dist/settings/registry.js";
import type { SettingSpecs } from "../../dist/settings/types.js";

/** Those that hold one value, and so have one control. */
export const SETTINGS = Object.fromEntries(
  settingNames()
    .filter((name) => name !== "gaussians" && !importPaths.has(name))
    .map((name) => [name, settingSpec(name)]),
) as Omit<SettingSpecs, "gaussians">;
