/** How a history reads and writes what it keeps. */
export interface Keeper<State> {
  capture(): State;
  isSame(one: State, other: State): boolean;
  /** `left` is the state that the step led to or from. What the two agree on need not be touched. */
  restore(wanted: State, left: State): void;
}

export interface StepOptions {
  /** Changes with the same key are one step, until `endDrag()`. */
  readonly drag?: string;
  /** For a change that the state does not hold. Redo runs the change again. */
  readonly undo?: () => void;
}

interface Step {
  readonly label: string;
  readonly undo: () => void;
  readonly redo: () => void;
}

const MOST_STEPS = 500;

/** What the tuner needs of a history, whatever that keeps. */
export type Steps = Pick<History<never>, "record" | "endDrag" | "undo" | "redo" | "undoLabel" | "redoLabel">;

export class History<State> {
  readonly #keeper: Keeper<State>;
  readonly #done: Step[] = [];
  readonly #undone: Step[] = [];
  #lastMove: [from: Step[], to: Step[]] = [[], []];
  #drag: { readonly key: string; readonly moves: [before: State, after: State][] } | undefined;
  #isChanging = false;

  public constructor(keeper: Keeper<State>) {
    this.#keeper = keeper;
  }

  public get undoLabel(): string | undefined {
    return this.#done.at(-1)?.label;
  }

  public get redoLabel(): string | undefined {
    return this.#undone.at(-1)?.label;
  }

  /** Whether a step is being made, undone or redone. A change at any other time comes from outside the history. */
  public get isChanging(): boolean {
    return this.#isChanging;
  }

  /** Runs a change, which must be all or nothing. One that changes nothing is no step, and leaves Redo alone. */
  public record(label: string, change: () => void, { drag, undo }: StepOptions = {}): void {
    const keeper = this.#keeper;
    const dragged = drag !== undefined && drag === this.#drag?.key ? this.#drag.moves : undefined;
    let before = keeper.capture();
    this.#run(change);
    const after = keeper.capture();
    if (dragged) this.#done.pop();
    this.endDrag();
    const moves = dragged ?? [];
    // What the app changes between two moves is no part of the step, so then they stay apart.
    if (moves.length > 0 && keeper.isSame(moves.at(-1)![1], before)) [before] = moves.pop()!;
    if (!keeper.isSame(before, after)) moves.push([before, after]);
    if (!undo && moves.length === 0) return;
    if (drag !== undefined) this.#drag = { key: drag, moves };
    this.#undone.length = 0;
    this.#done.push({
      label,
      undo: undo ?? (() => [...moves].reverse().forEach(([from, to]) => keeper.restore(from, to))),
      redo: undo ? change : () => moves.forEach(([from, to]) => keeper.restore(to, from)),
    });
    if (this.#done.length > MOST_STEPS) this.#done.shift();
  }

  /** For a keeper that restores in its own time, and may fail: what takes back the Undo or Redo that is under way. */
  public get takeBack(): () => void {
    const [from, to] = this.#lastMove;
    const step = to.at(-1);
    return () => void (to.at(-1) === step && this.#move(to, from));
  }

  public endDrag(): void {
    this.#drag = undefined;
  }

  public undo(): void {
    this.#run(this.#move(this.#done, this.#undone)?.undo);
  }

  public redo(): void {
    this.#run(this.#move(this.#undone, this.#done)?.redo);
  }

  #run(change: (() => void) | undefined): void {
    const wasChanging = this.#isChanging;
    this.#isChanging = true;
    try {
      change?.();
    } finally {
      this.#isChanging = wasChanging;
    }
  }

  #move(from: Step[], to: Step[]): Step | undefined {
    this.endDrag();
    this.#lastMove = [from, to];
    const step = from.pop();
    if (step) to.push(step);
    return step;
  }
}
