import type { Scene } from "@babylonjs/core/scene.js";
import type { InspectorOptions, InspectorToken } from "@babylonjs/inspector";
import { inspector } from "./host.js";
import type { SelectionService } from "./hostTypes.js";
import { isBloom, type Bloom } from "./panelContext.js";
import { BloomInspectorServiceDefinition } from "./service.js";

/**
 * Opens Babylon's Inspector with the bloom's panels, and selects `bloom`, or else the scene's first bloom.
 * `options` are those of `ShowInspector`. Dispose the result to close it.
 */
export function showBloomInspector(scene: Scene, bloom?: Bloom, options: Partial<InspectorOptions> = {}): InspectorToken {
  if (!Array.isArray(scene?.postProcesses)) throw new Error("Bloom: the first argument of showBloomInspector must be a Scene.");
  if (bloom && !isBloom(bloom)) throw new Error("Bloom: the second argument of showBloomInspector must be a MultiGaussianBloomPostProcess or a FrameGraphMultiGaussianBloomTask.");
  const { ShowInspector, SelectionServiceIdentity } = inspector();
  const selectBloom = {
    friendlyName: "Multi-Gaussian Bloom Selection",
    consumes: [SelectionServiceIdentity],
    factory(selection: SelectionService): void {
      selection.selectedEntity = bloom ?? scene.postProcesses.find(isBloom) ?? null;
    },
  };
  return ShowInspector(scene, { ...options, serviceDefinitions: [...new Set([...(options.serviceDefinitions ?? []), BloomInspectorServiceDefinition, selectBloom])] });
}
