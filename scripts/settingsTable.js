// Rewrites the table in docs/settings.md from the built schema. A test fails when the two differ.
import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { helpOf } from "../dist/settings/help.js";
import { ALL_NAMES, specOf } from "../dist/settings/schema.js";
import { defaultState, snapshot } from "../dist/settings/state.js";
import { allowedValues } from "../dist/settings/validate.js";

const PAGE = new URL("../docs/settings.md", import.meta.url);

export function withSettingsTable(page) {
  const defaults = snapshot(defaultState());
  const allowed = (spec) =>
    spec.type === "color" ? "a colour" : allowedValues(spec).replace(/^(a number from|one of) /, "");
  const row = (name) =>
    `| \`${name}\` | \`${JSON.stringify(defaults[name])}\` | ${allowed(specOf(name))} | ${helpOf(specOf(name))} |`;
  const table = [
    "| Name | Default | Allowed | Meaning |",
    "|---|---|---|---|",
    ...ALL_NAMES.filter(specOf).map(row),
  ].join("\n");
  return page.replace(
    /(<!-- settings -->)[^]*(<!-- \/settings -->)/,
    (_, start, end) => `${start}\n\n${table}\n\n${end}`,
  );
}

if (import.meta.url === pathToFileURL(process.argv[1]).href)
  writeFileSync(PAGE, withSettingsTable(readFileSync(PAGE, "utf8")));
