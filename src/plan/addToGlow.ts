import { addUp } from "./addUp.js";
import { finestOf, innerGrid } from "./grid.js";
import type { Planner } from "./planEffect.js";
import type { Weighted } from "./types.js";

/** For effects: adds the pass that lays more light over the glow. */
export function addToGlow(planner: Planner, label: string, glow: Weighted | null, added: Weighted): Weighted {
  const place = { grid: finestOf(planner.glowGrid, innerGrid(added.target)), margin: planner.margin };
  return addUp(planner, label, place, glow ? [glow, added] : [added]);
}
