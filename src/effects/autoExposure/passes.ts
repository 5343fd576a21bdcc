import { adapt, bins, countRows, sampleView, sumRows } from "../../generated/autoExposureShaders.js";
import type { Planner, Stages } from "../../plan/planEffect.js";
import { defineShader } from "../../plan/shader.js";
import type { Target } from "../../plan/types.js";
import type { EffectFrame } from "../../render/renderEffect.js";
import { EXPOSURE_HISTORY, EXPOSURE_TEXELS } from "./reading.js";

/** The side of the grid of samples, and the histogram's texels. Must match shaders/glsl/autoExposure/bins.glsl. */
const SIDE = 64;

const includes = { autoExposureBins: bins };

const SAMPLE_VIEW = defineShader<"sceneTexture", "cleared" | "centerWeight" | "viewSize">({
  name: "exposureSampleView",
  source: sampleView,
  includes,
});
const COUNT_ROWS = defineShader<"source">({ name: "exposureCountRows", source: countRows, includes });
const SUM_ROWS = defineShader<"source">({ name: "exposureSumRows", source: sumRows, includes });
const ADAPT = defineShader<"source" | "last", "hasLast" | "sceneStops" | "shares" | "limits" | "progress">({
  name: "exposureAdapt",
  source: adapt,
  includes,
});

export const AUTO_EXPOSURE_SHADERS = [SAMPLE_VIEW, COUNT_ROWS, SUM_ROWS, ADAPT];

// Each uniform is bound before the next is asked for, so they can share these.
const pair = [0, 0];
const color = [0, 0, 0, 0];

function pairOf(first: number, second: number): readonly number[] {
  pair[0] = first;
  pair[1] = second;
  return pair;
}

function cleared({ clearedColor }: EffectFrame): readonly number[] {
  color[0] = clearedColor?.r ?? 0;
  color[1] = clearedColor?.g ?? 0;
  color[2] = clearedColor?.b ?? 0;
  color[3] = clearedColor?.a ?? 1;
  return color;
}

const inOrder = (a: number, b: number): readonly number[] => pairOf(Math.min(a, b), Math.max(a, b));

const ADAPT_UNIFORMS = {
  hasLast: (frame: EffectFrame) => Number(frame.hasHistory(EXPOSURE_HISTORY)),
  sceneStops: ({ sceneExposure }: EffectFrame) => Math.log2(Math.max(sceneExposure, 1e-9)),
  // Two sliders may cross, and a volume may blend one past the other.
  shares: ({ settings }: EffectFrame) => inOrder(settings.meteringLow, settings.meteringHigh),
  limits: ({ settings }: EffectFrame) => inOrder(settings.minAutoExposure, settings.maxAutoExposure),
  progress: ({ settings, deltaTime }: EffectFrame) =>
    pairOf(-Math.expm1(-deltaTime * settings.adaptToLight), -Math.expm1(-deltaTime * settings.adaptToDark)),
};

function addHistogram({ add, scene, view }: Planner<EffectFrame>): Target {
  const samples = add({
    label: "exposure samples",
    shader: SAMPLE_VIEW,
    inputs: { sceneTexture: scene },
    uniforms: { cleared, centerWeight: (frame) => frame.settings.meteringCenterWeight, viewSize: view },
    size: [SIDE, SIDE],
    fetchesPerTexel: 2,
  });
  const adding = { uniforms: {}, fetchesPerTexel: SIDE };
  const rows = add({
    ...adding,
    label: "exposure rows",
    shader: COUNT_ROWS,
    inputs: { source: samples },
    size: [SIDE, SIDE],
  });
  return add({ ...adding, label: "exposure histogram", shader: SUM_ROWS, inputs: { source: rows }, size: [SIDE, 1] });
}

export function planAutoExposure(planner: Planner<EffectFrame>): Stages {
  return {
    adaptation: () =>
      planner.add({
        label: "exposure",
        shader: ADAPT,
        inputs: { source: addHistogram(planner), last: planner.history(EXPOSURE_HISTORY) },
        uniforms: ADAPT_UNIFORMS,
        size: [EXPOSURE_TEXELS.length, 1],
        format: "byte",
        fetchesPerTexel: 2 * SIDE + 1,
        keepAs: EXPOSURE_HISTORY,
      }),
  };
}
