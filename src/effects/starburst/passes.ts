import { REFERENCE_WIDTH } from "../../settings/schema.js";
import type { BloomState } from "../../settings/types.js";
import { inHalfOctaves, type Pair } from "../../plan/grid.js";
import type { PassList, Weighted } from "../../plan/passList.js";
import type { Target } from "../../plan/types.js";

/** The sigma of a ray's cross-section in pixels, which is also the size of the texels that carry it. */
export function rayThickness(state: BloomState, view: Pair): number {
  return Math.max(Math.max(...view) / 480, state.resolutionScale === "auto" ? 1 : 1 / state.resolutionScale);
}

/**
 * Each line of rays gets a tile of one atlas, turned so that the rays run along its rows. A ray changes slowly along
 * its length, so those texels are long, and any number of rays of any length takes three small passes.
 */
export function addStarburst(
  list: PassList,
  state: BloomState,
  lights: Target,
  strength: number,
  glow: Weighted | null,
  output: Pair,
): Weighted {
  const { view } = list;
  const twoSided = state.starburstRays % 2 === 0;
  const lines = twoSided ? state.starburstRays / 2 : state.starburstRays;
  const length = (state.starburstLength * view[0]) / REFERENCE_WIDTH;
  const across = rayThickness(state, view);
  // At three texels or more, fifteen tiles fit a texture 4096 wide. A one-sided ray needs a sharper start.
  const along = Math.max(3 * across, inHalfOctaves(length / (twoSided ? 8 : 24), across));
  const diagonal = Math.hypot(...view);
  const tile: Pair = [Math.ceil(diagonal / along) + 6, Math.ceil(diagonal / across) + 4];
  const atlas: Pair = [tile[0] * lines, tile[1]];
  const layout = {
    tile: [...tile, along, across],
    lines: [state.starburstAngle % (2 * Math.PI), (2 * Math.PI) / state.starburstRays, lines, 0],
    view: [...view, 0, 0],
  } as const;
  // Texels beyond the view return at once, without a fetch.
  const inView = Math.min(1, ((view[0] + 4 * along) * (view[1] + 4 * along)) / (tile[0] * along * tile[1] * across));

  // The lights are a texel wide, so every second texel will do. A spacing that is no whole number of texels would beat with their grid.
  const spacing = (along < 6 * across ? 1 : 2) * across;
  const projectTaps = Math.ceil((3 * along) / spacing);
  const projected = list.add("rays turn", "rayProject", [lights], atlas, projectTaps * inView, {
    ...layout,
    kernel: [projectTaps, spacing, 0, 0],
  });

  const reach = Math.max(length / along, 1);
  const first = twoSided ? -Math.floor(reach) : 0;
  const streakTaps = Math.ceil((Math.floor(reach) - first + 1) / 2);
  const streaks = list.add("rays streak", "rayStreak", [projected], atlas, streakTaps * inView, {
    ...layout,
    kernel: [reach, streakTaps, first, twoSided ? 1 : 0.5],
  });

  const weights = [...(glow?.weight ?? ([0, 0, 0] as const)), strength / lines] as const;
  return {
    target: list.add("rays merge", "rayMerge", [streaks, glow?.target ?? lights], output, lines + 1, {
      ...layout,
      weights,
    }),
    weight: [1, 1, 1],
  };
}
