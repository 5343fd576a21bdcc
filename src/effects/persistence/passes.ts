import { findDistances, linger, motion } from "../../generated/persistenceShaders.js";
import { extent, gridOf, innerGrid, perAxis, type Pair } from "../../plan/grid.js";
import type { Planner, Stages } from "../../plan/planEffect.js";
import { defineShader, type Shader } from "../../plan/shader.js";
import type { Target, Uniform } from "../../plan/types.js";
import type { EffectFrame } from "../../render/renderEffect.js";
import { HALF_MAX } from "../../settings/specs.js";
import type { CameraMotion } from "./cameraMotion.js";

type Frame = EffectFrame<CameraMotion>;
type SharedUniform = "toLastFrame" | "perspective" | "kept" | "cells" | "brightInView";

/** An unpacked bright pass may have a texel for each pixel. Cells of this many pixels still find a light of three. */
const FINEST_CELL = 4;

/** For an unpacked bright pass, and for a packed one. */
function bothWays<Input extends string, Name extends string>(shader: Shader<Input, Name>): Shader<Input, Name>[] {
  const plain = { ...shader, includes: { persistenceMotion: motion } };
  return [plain, { ...plain, name: `${shader.name}Packed`, defines: { PACKED: 1 } }];
}

const FIND_DISTANCES = bothWays(
  defineShader<"source" | "depthTexture" | "lastDistances", SharedUniform | "farthest">({
    name: "persistenceDistances",
    source: findDistances,
  }),
);
const LINGER = bothWays(
  defineShader<"source" | "last" | "distances" | "lastDistances", SharedUniform>({
    name: "persistenceLinger",
    source: linger,
  }),
);

export const PERSISTENCE_SHADERS = [...FIND_DISTANCES, ...LINGER];

function sharedUniforms(bright: Target, cells: Pair, history: string): Record<SharedUniform, Uniform<Frame>> {
  return {
    toLastFrame: (frame) => frame.viewState.toLastFrame,
    perspective: (frame) => frame.viewState.perspective,
    kept: (frame) => (frame.hasHistory(history) ? Math.exp(-frame.deltaTime / frame.settings.persistence) : 0),
    cells,
    brightInView: perAxis((axis) => innerGrid(bright)[axis] / extent(bright)[axis]),
  };
}

function addPersistence(planner: Planner<Frame>, bright: Target, spread: number): Target {
  const { add, history, view, device, settings } = planner;
  const [lightName, distancesName] = [`light ${spread}`, `distances ${spread}`];
  const isPacked = bright.format === "packed";
  const cells = isPacked ? extent(bright) : gridOf(view, [FINEST_CELL, FINEST_CELL]);
  const uniforms = sharedUniforms(bright, cells, lightName);
  // In screen space this history is never drawn. It then reads as 0, which a camera that never moves does not mind.
  const lastDistances = history(distancesName);
  const distances =
    settings.persistenceSpace === "screen"
      ? lastDistances
      : add({
          label: "persistence distances",
          shader: FIND_DISTANCES[Number(isPacked)],
          inputs: { source: bright, depthTexture: planner.depth, lastDistances },
          uniforms: { ...uniforms, farthest: device.packed ? 1e20 : HALF_MAX },
          size: cells,
          format: device.packed ? "packed" : "half",
          fetchesPerTexel: isPacked ? 17 : 20,
          keepAs: distancesName,
        });
  return add({
    label: "persistence",
    shader: LINGER[Number(isPacked)],
    inputs: { source: bright, last: history(lightName), distances, lastDistances },
    uniforms,
    size: extent(bright),
    margin: bright.margin,
    format: bright.format,
    fetchesPerTexel: isPacked ? 7 : 4,
    keepAs: lightName,
  });
}

export function planPersistence(planner: Planner<Frame>): Stages {
  return { replaceBright: (bright, spread) => addPersistence(planner, bright, spread) };
}
