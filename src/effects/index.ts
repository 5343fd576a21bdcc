// The entry point for effects that are written outside this package. What it exports is promised.
import "./builtIn.js";

export { addToGlow } from "../plan/addToGlow.js";
export { gridOf } from "../plan/grid.js";
export type { Planner, Stages } from "../plan/planEffect.js";
export { defineShader } from "../plan/shader.js";
export type { Target } from "../plan/types.js";
export type { EffectFrame, ViewState } from "../render/renderEffect.js";
export { boolean, choice, color, number, settingsIn } from "../settings/specs.js";
// The typings of an effect's own package name these.
export type { BooleanSpec, ChoiceSpec, ColorSpec, NumberSpec } from "../settings/specs.js";
export type { SettingSpecs } from "../settings/types.js";
export { registerOutsideEffect as registerEffect, type OutsideEffect as BloomEffect } from "./outsideEffect.js";
