import type { Draw } from "./draw.js";
import { drawnLayers } from "./emitterLayers.js";
import type { EmitterView } from "./emitterRules.js";
import { LIGHT_LAYERS, USUAL_GROUP, WHOLE_GROUP, type LayerRole } from "./layerRoles.js";

/** Those layers of its refraction texture that glass adds to one layer of the view, as a sum of bits. */
export function refractedLayersOf({ refracted, group }: Draw, role: LayerRole, view: EmitterView): number {
  if (!refracted) return 0;
  const drawn = drawnLayers(refracted);
  if (role.kind === "metered") return drawn & LIGHT_LAYERS[view.keepsWhole ? WHOLE_GROUP : USUAL_GROUP].bit;
  if (!view.isLinear || group === USUAL_GROUP) return drawn & role.bit;
  // In a linear view, the usual light layer corrects what the glass shows. All of that has gone to the glass's spread.
  const correction = LIGHT_LAYERS[USUAL_GROUP].bit;
  return drawn & (role === LIGHT_LAYERS[group] ? role.bit | correction : role.bit & ~correction);
}
