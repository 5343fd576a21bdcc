// The script build's entry: every entry point on one global.
import "./requireBabylon.js";

export * from "../index.js";
export * from "../generated/optionalEffects.js";
export * as effects from "../effects/index.js";
export * from "../hosts/frameGraph/index.js";
export * from "../hosts/glowLayer/index.js";
export * from "../tools/tuning/index.js";
export * from "../tools/inspector/index.js";
