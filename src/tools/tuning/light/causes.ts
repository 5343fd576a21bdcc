// Finds out why no glow shows, by forecasting which changes would bring one.
import type { BloomState } from "../../../settings/types.js";
import type { Finding } from "./findings.js";
import type { Forecast, Trial } from "./forecast.js";

// All three are changes of the picture beside a light, in levels of 255.
/** A fainter glow is overlooked. */
export const BARELY_SEEN = 10;
/** With this much, no further cause is looked for. */
const SEEN = 22;
/** A remedy that has values to choose from takes the mildest that gives this much. */
const PLAIN_TO_SEE = 30;
/** Short of that, a stronger value has to give this many times the glow. It changes more of the picture too. */
const WORTHWHILE_GAIN = 1.3;

/** A finding, and what its remedy would change. */
export interface Cause extends Finding {
  readonly settings?: Partial<BloomState>;
  readonly scene?: Partial<Omit<Trial, "state">>;
}

/** Gives its cause once for each remedy that is worth a try, the mildest first, or nothing if it does not apply. */
export type Suspect = (trial: Trial) => Cause[];

export function withRemedies(trial: Trial, causes: readonly Cause[]): Trial {
  return causes.reduce(
    (before, { settings, scene }) => ({ ...before, ...scene, state: { ...before.state, ...settings } }),
    trial,
  );
}

export function mildestOf(forecast: Forecast, trial: Trial, options: readonly Cause[]): [Cause | undefined, number] {
  let best: [Cause | undefined, number] = [undefined, -1];
  for (const option of options) {
    const levels = forecast.levels(withRemedies(trial, [option]));
    if (levels >= PLAIN_TO_SEE || levels > WORTHWHILE_GAIN * best[1]) best = [option, levels];
    if (levels >= PLAIN_TO_SEE) break;
  }
  return best;
}

/** Where two causes change one setting, the first keeps its words and takes the remedy of the last. */
export function oncePerSetting(causes: readonly Cause[]): Cause[] {
  const bySetting = new Map<unknown, Cause>();
  for (const cause of causes) {
    const [key = cause] = Object.keys(cause.settings ?? {});
    const { kind, message } = bySetting.get(key) ?? cause;
    bySetting.set(key, { ...cause, kind, message });
  }
  return [...bySetting.values()];
}

/**
 * Mends one suspect after another until the glow shows, and then drops those that it shows without.
 * Returns undefined if all of them together bring no glow.
 */
export function causesAmong(suspects: readonly Suspect[], forecast: Forecast, start: Trial): Cause[] | undefined {
  let causes: Cause[] = [];
  let levels = forecast.levels(start);
  for (const suspect of suspects) {
    if (levels >= SEEN) break;
    const trial = withRemedies(start, causes);
    const [cause, levelsWithIt] = mildestOf(forecast, trial, suspect(trial));
    // A cause that changes nothing yet may be hidden by a later one.
    if (!cause || levelsWithIt < levels) continue;
    // The message has to be true of the settings that the user has, and not of a trial's.
    const { kind, message } = suspect(start)[0] ?? cause;
    causes = oncePerSetting([...causes, { ...cause, kind, message }]);
    levels = levelsWithIt;
  }
  if (levels < BARELY_SEEN) return undefined;
  const enough = Math.min(levels, PLAIN_TO_SEE);
  for (const cause of causes.length > 1 ? causes : []) {
    const others = causes.filter((other) => other !== cause);
    if (forecast.levels(withRemedies(start, others)) >= enough) causes = others;
  }
  return causes;
}
