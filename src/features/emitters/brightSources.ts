import type { BrightSources, Frame } from "../../render/frame.js";
import { preservesColors } from "../../render/thresholdUniforms.js";
import { drawnLayer, type LayerSet } from "./emitterLayers.js";
import { pictureCanGlow } from "./emitterRules.js";
import {
  EMISSION_LAYERS,
  LIGHT_LAYERS,
  METERED_LAYER,
  RECEIVER_LAYER,
  USUAL_GROUP,
  WHOLE_GROUP,
} from "./layerRoles.js";
import type { ThingValues } from "./thingValues.js";

/** Returns whether the bright pass may find anything there. */
function chooseSources(sources: BrightSources, frame: Frame, layers: LayerSet | null, group: number): boolean {
  const { state } = frame;
  const preserves = preservesColors(frame);
  const lightLayer = (sources.lightLayer = drawnLayer(layers, LIGHT_LAYERS[group]));
  const emissionLayer = (sources.emissionLayer = drawnLayer(layers, EMISSION_LAYERS[group]));
  const hasScene = group === USUAL_GROUP || group === WHOLE_GROUP;
  const readsScene = hasScene && (!preserves || lightLayer !== null || pictureCanGlow(state));
  sources.usesLayers = preserves || lightLayer !== null || emissionLayer !== null || frame.spreads.length > 0;
  // A preserved picture has had its exposure.
  sources.sceneWeight = readsScene ? state.defaultMeshStrength / (preserves ? frame.exposure || 1 : 1) : 0;
  sources.readsOnlyEmission = !readsScene && !lightLayer && Boolean(emissionLayer?.isLimited);
  return readsScene || lightLayer !== null || emissionLayer !== null;
}

const sourcesAt = (frame: Frame, index: number): BrightSources =>
  (frame.sourcesBySpread[index] ??= {} as BrightSources);

function findSpreads(frame: Frame, layers: LayerSet | null, groupSpreads: readonly number[]): void {
  let count = 0;
  for (let group = 1; group <= groupSpreads.length; group++) {
    if (!drawnLayer(layers, LIGHT_LAYERS[group]) && !drawnLayer(layers, EMISSION_LAYERS[group])) continue;
    frame.spreads[count++] = groupSpreads[group - 1];
    chooseSources(sourcesAt(frame, count), frame, layers, group);
  }
  if (frame.spreads.length > count) frame.spreads.length = count;
}

/** Fills in what the frame's bright passes read, and by what weights. Returns whether they may find anything. */
export function chooseBrightSources(
  frame: Frame,
  layers: LayerSet | null,
  things: ThingValues,
  useRawScene: boolean,
): boolean {
  const { state, scene } = frame;
  findSpreads(frame, layers, things.groupSpreads);
  const hasSpreads = frame.spreads.length > 0;
  const usual = sourcesAt(frame, 0);
  const canGlow = chooseSources(usual, frame, layers, USUAL_GROUP) || hasSpreads;
  chooseSources(frame, frame, layers, hasSpreads ? WHOLE_GROUP : USUAL_GROUP);
  frame.meteredLayer = drawnLayer(layers, METERED_LAYER);
  frame.hasReceivers = things.hasReceivers;
  frame.receiverLayer = drawnLayer(layers, RECEIVER_LAYER);
  frame.gain = frame.usesLayers ? 1 : state.defaultMeshStrength;
  // Depth of field or motion blur would smear an emitter's light beyond where the layer takes it away.
  const raw = usual.lightLayer && useRawScene && !frame.gammaInput ? layers!.scene : null;
  frame.light = raw?.width === scene.width && raw.height === scene.height ? raw : scene;
  return canGlow;
}
