/**
 * What you need to write an effect of your own that runs inside the bloom.
 * @packageDocumentation
 */
import "./builtIn.js";

export { addToGlow } from "../plan/addToGlow.js";
export { gridOf, type Pair } from "../plan/grid.js";
export type { PassRequest } from "../plan/passList.js";
export type { Bright, EffectNeeds, Planner, Stages, StepRequest } from "../plan/planEffect.js";
export type { History, Resource, TargetFormat } from "../plan/resources.js";
export { defineShader, type Shader, type ShaderSource } from "../plan/shader.js";
export type { CombineStep, Device, Size, Target, Uniform, UniformValue, Weighted } from "../plan/types.js";
export type { EffectFrame, ViewState } from "../render/renderEffect.js";
export { boolean, choice, color, number, settingsIn } from "../settings/specs.js";
// The typings of an effect's own package name these.
export type { BooleanSpec, ChoiceSpec, ColorSpec, NumberSpec, Rgb } from "../settings/specs.js";
export type { BloomState, SettingSpecs } from "../settings/types.js";
export { registerOutsideEffect as registerEffect, type OutsideEffect as BloomEffect } from "./outsideEffect.js";
