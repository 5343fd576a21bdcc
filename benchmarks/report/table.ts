import type { Section } from "../options.js";

export interface Table {
  /** The block of the manual that it goes into. Several may share one. The limits stay out of the manual. */
  readonly id: Section | "limits";
  readonly title: string;
  readonly head: readonly string[];
  readonly rows: readonly (readonly string[])[];
  readonly caption: string;
}

export const SPREAD = "Medians, with the quartiles in brackets.";
