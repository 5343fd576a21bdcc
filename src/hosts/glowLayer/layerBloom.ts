import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { originalCamera } from "../../babylon/proxies.js";
import { STRENGTH_SPEC } from "../../features/emitters/objectValues.js";
import { HALF_MAX } from "../../settings/specs.js";
import type { BloomOptions } from "../../settings/types.js";
import { detach, isAttachedTo } from "../camera/cameraChains.js";
import { MultiGaussianBloomPostProcess } from "../camera/multiGaussianBloomPostProcess.js";
import type { StoredPostProcess } from "../camera/storedPostProcess.js";
import { coreOf } from "../core/bloomControls.js";
import type { LayerSelector } from "./layerSelector.js";

/** An app has been tuned for GlowLayer's halo. This one is about as bright near an edge, and has a faint, soft tail. */
const LAYER_LOOK: BloomOptions = {
  preserveColors: true,
  threshold: HALF_MAX,
  knee: 0,
  emissiveStrength: 3.6,
  maxBrightness: 9,
  gaussians: [
    { sizeScale: 0.25, weight: 0.9 },
    { sizeScale: 0.75, weight: 0.08 },
    { sizeScale: 2.25, weight: 0.02 },
  ],
};

/** A bloom in which only a selector's emission glows. It follows the active cameras, and outlives them. */
export function createLayerBloom(
  name: string,
  scene: Scene | undefined,
  onlyCamera: Camera | null,
  selector: LayerSelector,
): MultiGaussianBloomPostProcess {
  const bloom = new MultiGaussianBloomPostProcess(name, onlyCamera, LAYER_LOOK, scene);
  const core = coreOf(bloom);
  const { dispose, serialize } = bloom;
  core.look.selector = selector;
  // A camera that is disposed of passes itself to each of its post-processes.
  bloom.dispose = (camera) => (camera ? void detach(bloom, camera) : dispose.call(bloom));
  bloom.serialize = () => serializeAsStrengths(bloom, selector, () => serialize.call(bloom));
  if (onlyCamera) return bloom;
  const follow = (): void => attachToActiveCameras(bloom, core.scene);
  core.onBeginFrameObservable.add(follow);
  follow();
  return bloom;
}

function attachToActiveCameras(bloom: MultiGaussianBloomPostProcess, { activeCamera, activeCameras }: Scene): void {
  const count = activeCameras?.length ?? 0;
  for (let i = 0; i < Math.max(count, 1); i++) {
    const active = count > 0 ? activeCameras![i] : activeCamera;
    const camera = active?.rigParent ?? active;
    if (camera && !isAttachedTo(bloom, camera)) originalCamera(camera).attachPostProcess(bloom);
  }
}

/** A saved scene has no selector, so the layer's lists and intensities are stored as the meshes' strengths. */
function serializeAsStrengths(
  bloom: MultiGaussianBloomPostProcess,
  selector: LayerSelector,
  serialize: () => StoredPostProcess,
): StoredPostProcess {
  const changed = coreOf(bloom).scene.meshes.filter((mesh) => !mesh.isAnInstance && selector.factorOf(mesh) !== 1);
  const own = changed.map((mesh) => bloom.getMeshStrength(mesh));
  try {
    changed.forEach((mesh, i) => {
      const strength = (own[i] ?? bloom.defaultMeshStrength) * toLightFactor(selector.factorOf(mesh));
      bloom.setMeshStrength(mesh, Math.min(strength, STRENGTH_SPEC.max));
    });
    return serialize();
  } finally {
    changed.forEach((mesh, i) => bloom.setMeshStrength(mesh, own[i]));
  }
}

/** A `GlowLayer` multiplies screen colours. Above 1, a power of 2.2 would flood the view. */
export const toLightFactor = (factor: number): number => (factor > 1 ? factor : Math.max(factor, 0) ** 2.2);
