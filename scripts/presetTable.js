// Rewrites the table of costs and errors in docs/reference/presets.md: npm run docs:presets [-- ue4 ...]
// A test fails when its costs differ from the plans'.
import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import "../dist/effects/builtIn.js";
import { registeredEffects } from "../dist/effects/registry.js";
import { buildPlan } from "../dist/plan/plan.js";
import { TIERS } from "../dist/plan/tiers.js";
import { BloomPresets } from "../dist/settings/presets.js";
import { applyPatch, defaultState } from "../dist/settings/state.js";
import { validateOptions } from "../dist/settings/validate.js";

const PAGE = new URL("../docs/reference/presets.md", import.meta.url);
const VIEW = { width: 1920, height: 1080 };
const DEVICE = { halfFloat: true, packed: true, compact: true };
const HEADINGS = ["Look", "Passes", "Fetches a pixel", "MiB", "Planned error", "On lights", "On a photograph"];

const LOOKS = [
  ["The defaults", {}],
  ...["fast", "exact"].map((quality) => [`\`quality: "${quality}"\``, { quality }]),
  ...Object.entries(BloomPresets).map(([name, preset]) => [`\`${name}\``, preset]),
];

/** The start of each row: all that follows from the plan. */
export function presetCosts() {
  return LOOKS.map(([name, options]) => {
    const state = defaultState();
    applyPatch(state, validateOptions(options));
    const effects = registeredEffects.filter((effect) => effect.isOn(state, DEVICE));
    const { passes, fetchesPerPixel, bytes } = buildPlan(state, VIEW, DEVICE, effects).cost;
    const planned = state.resolutionScale === "auto" ? `${100 * TIERS[state.quality].budget}%` : "fixed grids";
    return `| ${name} | ${passes} | ${fetchesPerPixel.toFixed(1)} | ${(bytes / 2 ** 20).toFixed(1)} | ${planned} |`;
  });
}

/** Runs in the page. The model is of the linear glow, before dirt. */
function errorsOf([options, { width, height }]) {
  const { kit } = globalThis;
  return kit.runOn("WebGL2", async () => {
    const linear = { toneMapping: "none", preserveColors: false, emissiveStrength: 0, dirtTexture: null };
    const added = options.composite === "over" && { composite: "add" };
    const bench = await kit.Bench.open({ ...options, ...linear, ...added });
    return [
      await bench.error(kit.pointLights(width, height)),
      await bench.error(await kit.photograph("esplanade", width, height)),
    ];
  });
}

async function measureErrors(looks) {
  const { launchBrowser } = await import("./browser.js");
  const { loadKit, serveKit } = await import("../tests/support/kitPage.js");
  const { default: buildKit } = await import("../tests/support/globalSetup.js");
  await buildKit();
  const [browser, server] = await Promise.all([launchBrowser(), serveKit()]);
  try {
    const page = await browser.newPage();
    await loadKit(page, server.url);
    const errors = new Map();
    for (const [name, options] of looks) errors.set(name, await page.evaluate(errorsOf, [options, VIEW]));
    return errors;
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const wanted = process.argv.slice(2);
  const unknown = wanted.find((name) => !Object.hasOwn(BloomPresets, name));
  if (unknown) throw new Error(`There is no preset "${unknown}".`);
  const errors = await measureErrors(LOOKS.filter(([name]) => !wanted.length || wanted.includes(name.slice(1, -1))));
  const page = readFileSync(PAGE, "utf8");
  const rows = presetCosts().map((costs, i) => {
    const [name] = LOOKS[i];
    if (!errors.has(name)) return page.match(/^\|.*% \|$/gm).find((row) => row.startsWith(`| ${name} |`));
    return (
      costs +
      errors
        .get(name)
        .map((error) => ` ${(100 * error).toFixed(1)}% |`)
        .join("")
    );
  });
  const table = [`| ${HEADINGS.join(" | ")} |`, `|${"---|".repeat(HEADINGS.length)}`, ...rows].join("\n");
  writeFileSync(PAGE, page.replace(/(?<=<!-- costs -->)[^]*(?=<!-- \/costs -->)/, `\n\n${table}\n\n`));
}
