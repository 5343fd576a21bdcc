// Rewrites the table in docs/reference/settings.md from the built declarations. A test fails when the two differ.
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { SETTING_HELP } from "../dist/generated/settingHelp.js";
import { optionNames, specOf } from "../dist/settings/registry.js";
import { defaultState, snapshot } from "../dist/settings/state.js";
import { allowedValues } from "../dist/settings/validate.js";
import { importEffects } from "./importEffects.js";

await importEffects(fileURLToPath(new URL("../dist/effects", import.meta.url)));

const PAGE = new URL("../docs/reference/settings.md", import.meta.url);

function rowOf(name, value) {
  const spec = specOf(name);
  const shown = spec.type === "list" ? `${value.length} entries` : `\`${JSON.stringify(value)}\``;
  const allowed = spec.type === "color" ? "a colour" : allowedValues(spec).replace(/^(a number from|one of) /, "");
  return `| \`${name}\` | ${shown} | ${allowed} | ${SETTING_HELP[name]} |`;
}

export function withSettingsTable(page) {
  const defaults = snapshot(defaultState());
  const rows = optionNames().map((name) => rowOf(name, defaults[name]));
  const table = ["| Name | Default | Allowed | What you see |", "|---|---|---|---|", ...rows].join("\n");
  return page.replace(
    /(<!-- settings -->)[^]*(<!-- \/settings -->)/,
    (_, start, end) => `${start}\n\n${table}\n\n${end}`,
  );
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  writeFileSync(PAGE, withSettingsTable(readFileSync(PAGE, "utf8")));
}
