import type { Frame } from "../../render/frame.js";
import { preservesColors } from "../../render/thresholdUniforms.js";
import { drawnLayer, type LayerSet } from "./emitterLayers.js";
import { pictureCanGlow } from "./emitterRules.js";

/** Fills in what the frame's bright pass reads, and by what weights. Returns false if it is known to find nothing. */
export function chooseBrightSources(frame: Frame, layers: LayerSet | null, useRawScene: boolean): boolean {
  const { state, scene } = frame;
  const preserves = preservesColors(frame);
  const lightLayer = (frame.lightLayer = drawnLayer(layers, "light"));
  const emissionLayer = (frame.emissionLayer = drawnLayer(layers, "emission"));
  frame.meteredLayer = drawnLayer(layers, "metered");
  frame.usesLayers = preserves || lightLayer !== null || emissionLayer !== null;
  frame.gain = frame.usesLayers ? 1 : state.defaultMeshStrength;
  // Depth of field or motion blur would smear an emitter's light beyond where the layer takes it away.
  const raw = lightLayer && useRawScene && !frame.gammaInput ? layers!.scene : null;
  frame.light = raw?.width === scene.width && raw.height === scene.height ? raw : scene;
  const readsScene = !preserves || lightLayer !== null || pictureCanGlow(state);
  // A preserved picture has had its exposure.
  frame.sceneWeight = readsScene ? state.defaultMeshStrength / (preserves ? frame.exposure || 1 : 1) : 0;
  frame.readsOnlyEmission = !readsScene && Boolean(emissionLayer?.isLimited);
  return readsScene || emissionLayer !== null;
}
