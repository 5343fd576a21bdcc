// A number in the Inspector's flat list. It is bound as text, because the box beside one of the Inspector's sliders
// runs its text as JavaScript, where 0,2 is 2, and hands over only the result.
import { withPoint } from "../../settings/decimalComma.js";
import { valueFromText } from "../../settings/fromText.js";
import type { NumberSpec } from "../../settings/specs.js";
import { validateValue } from "../../settings/validate.js";

export interface BoundNumber {
  get(): number;
  set(value: number): void;
  /** Returns what puts the whole setting back as it is now. */
  remember(): () => void;
}

/** It lasts from the first keystroke until Enter, or until the box is left. */
interface Entry {
  text: string;
  /** What the text has made of the number. */
  value: number;
  readonly restore: () => void;
  readonly input?: HTMLInputElement;
  readonly listening: AbortController;
}

const SHOWN_DIGITS = 7;

/**
 * The Inspector hands over the text at each keystroke. The number is always what the whole text says, or else what it
 * was before the entry. A refusal is the input's validity, so the browser shows it, and only while that text is there.
 */
export class NumberBox {
  readonly #label: string;
  readonly #spec: NumberSpec;
  readonly #number: BoundNumber;
  readonly #redraw: () => void;
  #entry: Entry | undefined;
  #isApplying = false;

  public constructor(label: string, spec: NumberSpec, number: BoundNumber, redraw: () => void) {
    [this.#label, this.#spec, this.#number, this.#redraw] = [label, spec, number, redraw];
  }

  public get text(): string {
    const value = this.#number.get();
    // The app has set another value meanwhile.
    if (!this.#isApplying && this.#entry?.value !== value) this.#endEntry();
    return this.#entry?.text ?? String(Number(value.toPrecision(SHOWN_DIGITS)));
  }

  public set text(text: string) {
    if (text === this.text) return;
    const entry = (this.#entry ??= this.#startEntry());
    entry.text = text;
    this.#isApplying = true;
    try {
      const value = valueFromText(this.#label, this.#spec, withPoint(text));
      this.#number.set(validateValue(this.#label, this.#spec, value) as number);
      entry.input?.setCustomValidity("");
    } catch (error) {
      entry.restore();
      entry.input?.setCustomValidity((error as Error).message);
    } finally {
      this.#isApplying = false;
      entry.value = this.#number.get();
    }
  }

  #startEntry(): Entry {
    // The Inspector says nothing when an entry ends. The keystroke that is being handled knows its input.
    const input = globalThis.event?.type === "input" ? (globalThis.event.target as HTMLInputElement) : undefined;
    const listening = new AbortController();
    const { signal } = listening;
    const end = (): void => (this.#endEntry(), this.#redraw());
    input?.addEventListener("blur", end, { signal });
    input?.addEventListener("keydown", ({ key }) => key === "Enter" && input.reportValidity() && end(), { signal });
    return { text: "", value: this.#number.get(), restore: this.#number.remember(), input, listening };
  }

  #endEntry(): void {
    this.#entry?.listening.abort();
    this.#entry?.input?.setCustomValidity("");
    this.#entry = undefined;
  }
}
