import { addUp } from "./addUp.js";
import { finestOf, innerGrid } from "./grid.js";
import type { Planner } from "./planEffect.js";
import type { Weighted } from "./types.js";

/**
 * Adds a pass that lays more light over the glow, and returns the new glow. Call it from the `onGlow` stage.
 *
 * @param label The name of the pass, which the panels show.
 * @param glow The glow so far.
 * @param added The light to add.
 * @example
 * ```ts
 * const stages: Stages = {
 *   onGlow: (glow) => addToGlow(planner, "add haze", glow, { target: haze, weight: [1, 1, 1] }),
 * };
 * ```
 */
export function addToGlow(planner: Planner, label: string, glow: Weighted | null, added: Weighted): Weighted {
  const place = { grid: finestOf(planner.glowGrid, innerGrid(added.target)), margin: planner.margin };
  return addUp(planner, label, place, glow ? [glow, added] : [added]);
}
