import type { BloomState } from "../settings/types.js";

export interface Tier {
  /** The error that the whole glow may have, as docs/model.md defines it. */
  readonly budget: number;
  /** Where the kernel of a Gaussian with nearly all of the light ends, in sigmas, unless its tail shows. */
  readonly reach: number;
  /** The widest texel that the combine may read, in sigmas. Wider ones show facets around very bright lights. */
  readonly glowTexel: number;
  /** The fetches that one pass is worth. */
  readonly passPrice: number;
}

export const TIERS: Record<BloomState["quality"], Tier> = {
  fast: { budget: 0.1, reach: 2.8, glowTexel: 0.87, passPrice: 5.6e5 },
  balanced: { budget: 0.03, reach: 3.1, glowTexel: 0.57, passPrice: 2e5 },
  exact: { budget: 0.01, reach: 3.5, glowTexel: 0.57, passPrice: 2e5 },
};
