import type { PBRMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { BloomState } from "../../../settings/types.js";
import { materialsOf } from "../thingGlow.js";

/** On a rougher surface, a highlight is many pixels wide. */
const ROUGHEST = 0.3;

/** The setting is there only if its entry point has been imported. */
export const isSteadied = (state: Partial<BloomState>): boolean => Boolean(state.persistence);

function isPolished(
  material: Partial<PBRMaterial> & { glossiness?: number; metallicRoughnessTexture?: unknown },
): boolean {
  if (!("brdf" in material) || material.unlit) return false;
  const roughness = material.roughness ?? 1 - (material.microSurface ?? material.glossiness ?? 1);
  // A texture can only make it smoother.
  const hasTexture = material.metallicTexture ?? material.metallicRoughnessTexture ?? material.microSurfaceTexture;
  return roughness <= ROUGHEST || Boolean(hasTexture) || Boolean(material.clearCoat?.isEnabled);
}

/** The PBR materials of visible meshes that may have a highlight smaller than a pixel. */
export function polishedMaterials(scene: Scene): PBRMaterial[] {
  const shown = scene.meshes.filter((mesh) => mesh.isVisible && mesh.isEnabled());
  return ([...new Set(shown.flatMap(materialsOf))] as PBRMaterial[]).filter(isPolished);
}
