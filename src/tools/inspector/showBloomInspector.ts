import type { Scene } from "@babylonjs/core/scene.js";
import type { InspectorOptions, InspectorToken } from "@babylonjs/inspector";
import { bloomsOf, checkBloom, type Bloom } from "../tuning/bloom.js";
import { inspector } from "./host.js";
import type { SelectionService } from "./hostTypes.js";
import { openInTurn } from "./openInTurn.js";
import { BloomInspectorServiceDefinition } from "./service.js";

/**
 * Opens Babylon's Inspector with the bloom's panels.
 *
 * @param scene The scene to inspect.
 * @param bloom The bloom to select. The default is the scene's first bloom.
 * @param options The options of Babylon's `ShowInspector`.
 * @returns A token. Call its `dispose()` to close the Inspector.
 * @example
 * ```ts
 * import { showBloomInspector } from "babylonjs-multi-gaussian-bloom/inspector";
 *
 * showBloomInspector(scene);
 * ```
 */
export function showBloomInspector(
  scene: Scene,
  bloom?: Bloom,
  options: Partial<InspectorOptions> = {},
): InspectorToken {
  if (!Array.isArray(scene?.postProcesses))
    throw new Error("Bloom: the first argument of showBloomInspector must be a Scene.");
  if (bloom) checkBloom("the second argument of showBloomInspector", bloom);
  const { ShowInspector, SelectionServiceIdentity } = inspector();
  const selectBloom = {
    friendlyName: "Multi-Gaussian Bloom Selection",
    consumes: [SelectionServiceIdentity],
    factory(selection: SelectionService): void {
      selection.selectedEntity = bloom ?? bloomsOf(scene)[0] ?? null;
    },
  };
  const services = new Set([...(options.serviceDefinitions ?? []), BloomInspectorServiceDefinition, selectBloom]);
  const root = (options.containerElement?.getRootNode() as ParentNode | undefined) ?? document;
  return openInTurn(scene, root, () => ShowInspector(scene, { ...options, serviceDefinitions: [...services] }));
}
