import type { Schedule } from "../measure/costs.js";
import type { Options } from "../options.js";
import type { Picture } from "../pictures.js";
import type { Renderer } from "../renderers.js";
import type { ClockName } from "../results.js";

/** What every section is given. */
export interface Context {
  readonly options: Options;
  readonly photograph: Picture;
  readonly renderer: Renderer | undefined;
  readonly clock: ClockName;
  readonly progress: (step: string) => void;
}

/** Mesa's frames are several times shorter than SwiftShader's, so more of them fit in the time. */
const ROUNDS_ON_MESA = 1.5;

export function schedule(
  { options, renderer, clock, progress }: Context,
  step: string,
  defaultRounds: number,
): Schedule {
  const rounds = options.rounds ?? Math.round(defaultRounds * (renderer === "mesa" ? ROUNDS_ON_MESA : 1));
  return { rounds, clock, onRound: (round) => progress(`${step}, round ${round + 1} of ${rounds}`) };
}
