// The script build's entry: all three entry points on one global.
import "./requireBabylon.js";

export * from "../index.js";
export * from "../hosts/frameGraph/index.js";
export * from "../inspector/index.js";
