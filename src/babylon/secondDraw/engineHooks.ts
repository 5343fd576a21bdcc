// A material makes its shader and sets its states deep inside its own draw. The engine is the one place where both can
// be changed for every kind of material, with no copy of it and no plugin.
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { Effect, IEffectCreationOptions } from "@babylonjs/core/Materials/effect.js";
import { DRAWING_ENGINE } from "../contracts/members.js";
import type { TemporaryOverrides } from "../temporaryOverrides.js";

type Draw = AbstractEngine["drawElementsType"];

export interface DrawListener {
  /** When all of a draw call's state is set. Returning false leaves the call out. */
  beforeDraw(effect: Effect): boolean;
  afterDraw(): void;
}

/** Makes the override under which a listener hears of every draw call. */
export function drawHook(engine: AbstractEngine, listener: DrawListener): (overrides: TemporaryOverrides) => void {
  const hooks = (["drawElementsType", "drawArraysType"] as const).map((name) => {
    let original: Draw;
    const draw: Draw = (fillMode, start, count, instances) => {
      DRAWING_ENGINE.verify(engine);
      const effect = (engine as unknown as { _currentEffect?: Effect })._currentEffect;
      if (!effect || !listener.beforeDraw(effect)) return;
      try {
        original.call(engine, fillMode, start, count, instances);
      } finally {
        listener.afterDraw();
      }
    };
    return (overrides: TemporaryOverrides): void => {
      original = engine[name];
      overrides.set(engine, name, draw);
    };
  });
  return (overrides) => {
    hooks[0](overrides);
    hooks[1](overrides);
  };
}

/** Makes the override under which shaders that are made for the current render pass get other options. */
export function shaderHook(
  engine: AbstractEngine,
  createChanged: (options: IEffectCreationOptions, create: (options: IEffectCreationOptions) => Effect) => Effect,
): (overrides: TemporaryOverrides) => void {
  let original: AbstractEngine["createEffect"];
  let passId = -1;
  const createEffect: typeof original = (name, options, ...rest) => {
    // Asking whether a mesh is ready also compiles its shadows, in other passes, and the update of GPU particles.
    const changes =
      engine.currentRenderPassId === passId && !Array.isArray(options) && !options.transformFeedbackVaryings?.length;
    const create = (chosen: typeof options): Effect => original.call(engine, name, chosen, ...rest);
    return changes ? createChanged(options, create) : create(options);
  };
  return (overrides) => {
    original = engine.createEffect;
    passId = engine.currentRenderPassId;
    overrides.set(engine, "createEffect", createEffect);
  };
}
