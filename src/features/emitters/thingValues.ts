import type { EmissionSelector } from "./emissionSelector.js";
import { ObjectValues } from "./objectValues.js";
import { StrengthBuffers } from "./strengthBuffers.js";
import { THING_KIND_NAMES, THING_KINDS, type Emission } from "./thingKinds.js";

/** What the app has said about the glow of single things. */
export class ThingValues {
  public readonly strengths: ObjectValues<number>;
  public readonly emissions: ObjectValues<Emission>;
  public readonly spreads: ObjectValues<number>;
  public readonly receivedGlows: ObjectValues<number>;
  public readonly buffers: StrengthBuffers;
  /** A glow layer's. Null where each material's own emission counts. */
  public selector: EmissionSelector | null = null;
  /** The spreads in use but for 1, from the narrowest. The first is that of group 1. */
  public groupSpreads: readonly number[] = [];

  public constructor(onChanged: () => void) {
    this.strengths = new ObjectValues(THING_KINDS.strengths, onChanged);
    this.emissions = new ObjectValues(THING_KINDS.emissions, onChanged);
    this.spreads = new ObjectValues(THING_KINDS.spreads, () => {
      this.groupSpreads = this.spreads.inUse.filter((spread) => spread !== 1).sort((a, b) => a - b);
      onChanged();
    });
    this.receivedGlows = new ObjectValues(THING_KINDS.receivedGlows, onChanged);
    this.buffers = new StrengthBuffers(onChanged);
  }

  public get all(): ObjectValues<unknown>[] {
    return THING_KIND_NAMES.map((name) => this[name]);
  }

  public get hasStrengths(): boolean {
    return this.strengths.values.size > 0 || this.buffers.areInUse;
  }

  /** Whether any thing may hold back the glow on its own pixels. */
  public get hasReceivers(): boolean {
    return this.receivedGlows.values.size > 0 || this.emissions.countWith("own") > 0;
  }

  /** Whether any thing may have to be drawn again, even in a linear view with no emission. */
  public get needSecondDraw(): boolean {
    return this.hasStrengths || this.spreads.values.size > 0 || this.receivedGlows.values.size > 0;
  }
}
