/** One reason why the bloom shows less than you may expect. */
export interface BloomFinding {
  /** The cause in one word, such as `belowThreshold`. Later releases may add more kinds. */
  readonly kind: string;
  /** The cause in plain sentences. The wording may change between releases. */
  readonly message: string;
  /** What would mend the cause. Some findings have no remedy. */
  readonly remedy?: {
    /** What `apply()` changes, in a few words. */
    readonly label: string;
    /** Makes the change. */
    apply(): void;
  };
}

export type Remedy = NonNullable<BloomFinding["remedy"]> & {
  /** Only for a remedy that changes something other than the bloom. */
  readonly undo?: () => void;
};

export interface Finding extends BloomFinding {
  readonly remedy?: Remedy;
  /** The bloom draws no frame, so there is none to measure. */
  readonly isNotDrawn?: boolean;
}
