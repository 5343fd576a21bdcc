import { FIRST_OF_9, NEWEST, OLDEST, SUPPORTED, TOO_OLD, WITH_INSPECTOR } from "./babylons.js";
import { runInBrowser } from "./browserRow.js";
import { BROWSERS } from "./browsers.js";
import { runInstalled } from "./installRow.js";

function inBrowser(key, babylon, short = false) {
  const browser = BROWSERS[key];
  return { key, babylon, short, browser, name: browser.name, run: runInBrowser };
}

const FULL_ROWS = [
  inBrowser("mesa", TOO_OLD),
  ...SUPPORTED.flatMap((babylon) => Object.keys(BROWSERS).map((key) => inBrowser(key, babylon))),
  ...WITH_INSPECTOR.map((babylon) => ({ key: "install", babylon, name: "npm, tsc, Inspector", run: runInstalled })),
];

/** Each browser and each Babylon at least once. `npm test` already runs the newest in Chromium. */
const SHORT_ROWS = [
  inBrowser("mesa", TOO_OLD),
  inBrowser("mesa", OLDEST, true),
  inBrowser("webGpu", OLDEST, true),
  inBrowser("swiftShader", FIRST_OF_9, true),
  inBrowser("firefox", NEWEST, true),
  inBrowser("webKit", NEWEST, true),
];

/** The rows that every word fits, as in `firefox 9.0.0`. */
export function chooseRows(words) {
  const filters = words.filter((word) => word !== "--short");
  const all = words.includes("--short") ? SHORT_ROWS : FULL_ROWS;
  const rows = all.filter(({ key, babylon }) => filters.every((word) => word === key || word === babylon));
  if (rows.length > 0) return rows;
  const known = new Set([...all.map(({ key }) => key), ...all.map(({ babylon }) => babylon)]);
  throw new Error(`No row fits "${words.join(" ")}". The words are --short, ${[...known].join(", ")}.`);
}
