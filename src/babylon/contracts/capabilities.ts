// What the bloom gives up when a later Babylon breaks something that it relies on. Code that needs such a thing asks
// `works()` first, and has a simpler way for when the answer is no. members.ts says which member serves what.
import { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";

export const NEWEST_TESTED_BABYLON = "9.37";

/** Each capability, with what the user is told when it is lost. */
export const LOSSES = {
  bloom: "The scene is drawn without the bloom.",
  linearLight: "A camera's bloom takes its glow from the tone-mapped picture, so the glow is only approximate.",
  displayColors: "In linear mode, lines, sprites, layers and the like come out lighter than without the bloom.",
  secondDraw: "Mesh strengths and emission have no effect, and under preserveColors nothing is brighter than white.",
  secondDrawInTextures: "Mesh strengths and emission have no effect in render target textures, or through glass.",
  secondDrawOfParticles: "Particles take no strength or emission, and sprites and particles hide no emitter's glow.",
  valuesOfInstances: "Instances whose strengths or emissions differ glow as their material does.",
  glowMode: "A node material's colour for a glow layer is not used.",
  boundsOfPlugins: "The picture is the same, but more is drawn a second time.",
  levelsOfDetail: "A mesh's levels of detail do not take its strength or its emission.",
  emission: "Emission is estimated from each material's emissive colour, so lit parts of a textured one may glow too.",
  fog: "Fog does not dim the glow of emission.",
  refraction: "Mesh strengths and emission have no effect on what is seen through glass.",
  depth: "Effects that read depth take everything to be far away, and the scene hides nothing that is drawn after it.",
  backgroundCompiling: "The bloom's shaders do not compile in the background, so a change of settings may stall.",
  preparedSwitch: "A material may be drawn wrongly for a frame when the bloom is turned on or off.",
  canvasTraits: "The bloom does not follow the canvas's anti-aliasing or alpha, so set its samples yourself.",
  movedSamples: "Anti-aliasing is not moved to a camera's first post-process, so set that one's samples yourself.",
  inputTypes: "An 8-bit post-process beside the bloom may clip HDR to 1, so make each with half floats.",
  inputSizes: "Before a post-process that has the scene drawn small, such as FSR's, the scene is drawn at full size.",
  peeledLight: "Order-independent transparency clips HDR to 1.",
  pipelinePlaces: "A pipeline's effect that has been switched off may not come on again beside the bloom.",
  inputRelease: "The bloom uses more memory while a view is resized, and an 8-bit post-process may clip HDR to 1.",
  prePassBackground: "With a prepass, the background is not quite the scene's clearColor.",
  pipelineToneMapping: "The bloom does not tone-map in place of a pipeline whose image processing is off.",
  toneCurves: "With preserveColors, the glow takes the standard tone curve in place of ACES or the neutral one.",
  readBack: "skipWhenDark skips nothing, and the light meter reads nothing.",
  directBinding: "The picture is the same, but frames take a little longer.",
  disposedParticles: "A disposed GPUParticleSystem is not refused when it is given a strength or an emission.",
  sceneLink: "A bloom that was made with no camera stays in scene.postProcesses when it is disposed.",
  blockDependencies: "The Node Render Graph block has no dependencies input.",
  blockOutputType: "The Node Render Graph block's output is typed as a plain texture, whatever its target is.",
  block: "The Node Render Graph block does not work, so use FrameGraphMultiGaussianBloomTask.",
} as const;

export type Capability = keyof typeof LOSSES;

/** It is shared by all blooms, since a page has one Babylon. */
const lost = new Set<Capability>();

export function works(capability: Capability): boolean {
  return lost.size === 0 || !(lost.has(capability) || lost.has("bloom"));
}

/**
 * Gives up capabilities for good, and warns unless all of them were lost already.
 * @param missing What Babylon lacks, such as "Scene._clearColor".
 */
export function giveUp(missing: string, ...capabilities: Capability[]): void {
  const newlyLost = [...new Set(capabilities)].filter(works);
  if (newlyLost.length === 0) return;
  for (const capability of newlyLost) lost.add(capability);
  const losses = newlyLost.includes("bloom") ? [LOSSES.bloom] : newlyLost.map((capability) => LOSSES[capability]);
  Logger.Warn(
    `Bloom: Babylon.js ${AbstractEngine.Version} lacks ${missing}, which the bloom relies on. ${losses.join(" ")} ` +
      `Update babylonjs-multi-gaussian-bloom, or use Babylon.js ${NEWEST_TESTED_BABYLON}.`,
  );
}
