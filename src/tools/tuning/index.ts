/**
 * Finds out why a scene does not glow. It needs neither the Inspector nor React.
 * @packageDocumentation
 */
import "../../effects/builtIn.js";

export type { Bloom } from "./bloom.js";
export { diagnoseBloom, type BloomFinding } from "./light/diagnoseBloom.js";
