import { FIRST_OF_9, NEWEST, OLDEST, SUPPORTED, TOO_OLD } from "./babylons.js";
import { BROWSERS } from "./browsers.js";

const row = (key, babylon, short = false) => ({ key, browser: BROWSERS[key], babylon, short });

export const FULL_ROWS = [
  row("mesa", TOO_OLD),
  ...SUPPORTED.flatMap((babylon) => Object.keys(BROWSERS).map((key) => row(key, babylon))),
];

/** Each browser and each Babylon at least once. `npm test` already runs the newest in Chromium. */
export const SHORT_ROWS = [
  row("mesa", TOO_OLD),
  row("webGpu", OLDEST, true),
  row("mesa", OLDEST, true),
  row("swiftShader", FIRST_OF_9, true),
  row("firefox", NEWEST, true),
  row("webKit", NEWEST, true),
];
