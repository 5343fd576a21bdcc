import { addBlurPass, UNIT_WEIGHT, type Place } from "./blurPass.js";
import { areaOf, innerGrid } from "./grid.js";
import type { PassList } from "./passList.js";
import type { Weighted } from "./types.js";

/** How many targets a pass can add to its source. */
const ADDED_PER_PASS = 2;

/** Adds the passes that sum targets onto a grid, which is at least as fine as each of theirs. */
export function addUp(list: Pick<PassList, "add">, label: string, place: Place, parts: readonly Weighted[]): Weighted {
  const texelsOf = ({ target }: Weighted): number => areaOf(innerGrid(target));
  const [finest, ...coarser] = [...parts].sort((a, b) => texelsOf(b) - texelsOf(a));
  let sum =
    texelsOf(finest) === areaOf(place.grid)
      ? finest
      : { target: addBlurPass(list, `${label} up-sample`, place, null, [finest]), weight: UNIT_WEIGHT };
  do {
    sum = { target: addBlurPass(list, label, place, sum, coarser.splice(0, ADDED_PER_PASS)), weight: UNIT_WEIGHT };
  } while (coarser.length > 0);
  return sum;
}
