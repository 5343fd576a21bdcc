import type { Schedule } from "../measure/costs.js";
import type { Contender, Options } from "../options.js";
import type { Picture } from "../pictures.js";
import type { ClockName } from "../results.js";

/** What every section is given. */
export interface Context {
  readonly options: Options;
  readonly photograph: Picture;
  readonly clock: ClockName;
  readonly progress: (step: string) => void;
}

export const contenders = ({ options }: Context): Contender[] => ["ours", ...options.peers];

export function schedule({ options, clock, progress }: Context, step: string, defaultRounds: number): Schedule {
  const rounds = options.rounds ?? defaultRounds;
  return { rounds, clock, onRound: (round) => progress(`${step}, round ${round + 1} of ${rounds}`) };
}
