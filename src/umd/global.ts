// The types of an app that imports the script build by its path.
import type * as everyEntryPoint from "./index.js";

declare global {
  /** Every entry point of the package, as the script build defines it. */
  const MultiGaussianBloom: typeof everyEntryPoint;
}
