// An app's own shader may be written in a way that ours cannot be added to. That costs its glow, and nothing else.
import type { Effect, IEffectCreationOptions } from "@babylonjs/core/Materials/effect.js";
import type { Material } from "@babylonjs/core/Materials/material.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { giveUpWrapping, stockShaderOf } from "../../babylon/secondDraw/materialShaders.js";
import { TemporaryOverrides } from "../../babylon/temporaryOverrides.js";
import { isPatched } from "./emitterShaders.js";

const warnedOf = new WeakSet<Material>();

function warnOnce(material: Material): void {
  if (warnedOf.has(material)) return;
  warnedOf.add(material);
  Logger.Warn(
    `Bloom: the shader of the material "${material.name}" cannot be changed, so it takes no strength or emission. ` +
      "It needs a plain main() that writes one colour, and no name of its own that starts with bloom.",
  );
}

/** Call after a draw. It also finds out if Babylon no longer lets us change one of its own shaders. */
export function verifyShader(effect: Effect | null, material: Material, emits: boolean): void {
  if (!effect?.isReady() || isPatched(effect)) return;
  const stockShader = stockShaderOf(material);
  if (stockShader) giveUpWrapping(stockShader);
  else if (emits) warnOnce(material);
}

/** Makes the changed shader of a material that is not Babylon's own. Returns null if that fails at once. */
export function tryToCreate(
  material: Material,
  options: IEffectCreationOptions,
  create: (options: IEffectCreationOptions) => Effect,
): Effect | null {
  let isCreating = true;
  const onError = (failed: Effect): void => {
    // The engine would never be ready while it holds a shader that has failed.
    queueMicrotask(() => failed.dispose(true));
    if (!isCreating) warnOnce(material);
  };
  // Only a hand-written shader is likely to fail, and it is small enough to wait for.
  const waits = material.getClassName() === "ShaderMaterial";
  const overrides = new TemporaryOverrides();
  if (waits) overrides.set(Logger, "Error", () => {});
  try {
    const effect = create({
      ...options,
      onError,
      ...(waits && { fallbacks: null, disableParallelShaderCompilation: true }),
    });
    return effect.getCompilationError() ? null : effect;
  } finally {
    isCreating = false;
    overrides.restore();
  }
}
