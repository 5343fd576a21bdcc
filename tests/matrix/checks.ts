// The limits are those of tests/browser and docs/model.md.

/** "The same picture", of 255. */
export const SAME = 3;
/** A difference that nobody would miss, of 255. */
export const PLAIN_TO_SEE = 20;
export const MODEL_ERROR = 0.03;

export interface Case {
  name: string;
  /** Whether `--short` runs it too. */
  short?: boolean;
  /** Throws if it fails. A warning or an error in the page fails it too. */
  run(backEnd?: string): Promise<void>;
}

type Figures = Record<string, number>;

function check(figures: Figures, holds: (value: number) => boolean, wanted: string): void {
  const wrong = Object.entries(figures).filter(([, value]) => !holds(value));
  if (wrong.length > 0)
    throw new Error(`${wrong.map(([name, value]) => `${name} is ${value}`).join(", ")}; it must be ${wanted}.`);
}

export const atMost = (figures: Figures, limit: number) =>
  check(figures, (value) => value <= limit, `at most ${limit}`);
export const above = (figures: Figures, limit: number) => check(figures, (value) => value > limit, `above ${limit}`);
