/**
 * The bloom's panels for Babylon's Inspector.
 * @packageDocumentation
 */
import "../../effects/builtIn.js";

export type { Bloom } from "../tuning/bloom.js";
export { BloomInspectorServiceDefinition } from "./service.js";
export { showBloomInspector } from "./showBloomInspector.js";
