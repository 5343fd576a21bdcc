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
  #undone: Step[] = [];
  #drag: { readonly key: string; readonly before: State } | undefined;

  public constructor(keeper: Keeper<State>) {
    this.#keeper = keeper;
  }

  public get undoLabel(): string | undefined {
    return this.#done.at(-1)?.label;
  }

  public get redoLabel(): string | undefined {
    return this.#undone.at(-1)?.label;
  }

  /** Runs a change, which must be all or nothing. One that changes nothing is no step, and leaves Redo alone. */
  public record(label: string, change: () => void, { drag, undo }: StepOptions = {}): void {
    const keeper = this.#keeper;
    const dragged = drag !== undefined && drag === this.#drag?.key ? this.#drag : undefined;
    const before = dragged ? dragged.before : keeper.capture();
    change();
    const after = keeper.capture();
    if (dragged) this.#done.pop();
    this.endDrag();
    if (!undo && keeper.isSame(before, after)) return;
    if (drag !== undefined) this.#drag = { key: drag, before };
    this.#undone = [];
    this.#done.push({
      label,
      undo: undo ?? (() => keeper.restore(before, after)),
      redo: undo ? change : () => keeper.restore(after, before),
    });
    if (this.#done.length > MOST_STEPS) this.#done.shift();
  }

  public endDrag(): void {
    this.#drag = undefined;
  }

  public undo(): void {
    this.#move(this.#done, this.#undone)?.undo();
  }

  public redo(): void {
    this.#move(this.#undone, this.#done)?.redo();
  }

  #move(from: Step[], to: Step[]): Step | undefined {
    this.endDrag();
    const step = from.pop();
    if (step) to.push(step);
    return step;
  }
}
