import { boulevard } from "./boulevard.js";
import { cave } from "./cave.js";
import { chart } from "./chart.js";
import { fireflies } from "./fireflies.js";
import { lamps } from "./lamps.js";
import { neonStreet } from "./neonStreet.js";
import { ordinaryApp } from "./ordinaryApp.js";
import { orrery } from "./orrery.js";
import { photographs } from "./photographs.js";
import { planet } from "./planet.js";
import { product } from "./product.js";
import type { SceneDefinition } from "./types.js";
import { walk } from "./walk/index.js";

/** By the name that links use. The first is the one that opens. */
export const SCENES: Readonly<Record<string, SceneDefinition>> = {
  orrery,
  app: ordinaryApp,
  chart,
  product,
  cave,
  neon: neonStreet,
  lamps,
  planet,
  boulevard,
  fireflies,
  walk,
  ...photographs,
};
