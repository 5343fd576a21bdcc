import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { moveInCamera } from "../../babylon/chain/chainMoves.js";
import { originalCamera } from "../../babylon/proxies.js";
import { STRENGTH_SPEC } from "../../features/emitters/thingKinds.js";
import { HALF_MAX } from "../../settings/specs.js";
import type { BloomOptions } from "../../settings/types.js";
import { detach, isAttachedTo } from "../camera/cameraChains.js";
import { MultiGaussianBloomPostProcess } from "../camera/multiGaussianBloomPostProcess.js";
import type { StoredPostProcess } from "../camera/storedPostProcess.js";
import { coreOf } from "../core/bloomControls.js";
import type { LayerSelector } from "./layerSelector.js";

const NO_POST_PROCESSES =
  "a glow layer is a post-process, and this scene has postProcessesEnabled off, as a utility layer's has. Use GlowLayer there.";

/** An app has been tuned for GlowLayer's halo. This one is about as bright near an edge, and has a faint, soft tail. */
const LAYER_LOOK: BloomOptions = {
  preserveColors: true,
  toneMapping: "none",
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
  core.look.things.selector = selector;
  // A camera that is disposed of passes itself to each of its post-processes.
  bloom.dispose = (camera) => (camera ? void detach(bloom, camera) : dispose.call(bloom));
  bloom.serialize = () => serializeAsStrengths(bloom, selector, () => serialize.call(bloom));
  const follow = (): void => {
    if (!core.scene.postProcessesEnabled) return core.warnOnce(NO_POST_PROCESSES);
    if (!onlyCamera) attachToActiveCameras(bloom, core.scene);
  };
  core.onBeginFrameObservable.add(follow);
  if (onlyCamera) moveInCamera(bloom, originalCamera(onlyCamera), 0);
  else if (core.scene.postProcessesEnabled) follow();
  return bloom;
}

function attachToActiveCameras(bloom: MultiGaussianBloomPostProcess, { activeCamera, activeCameras }: Scene): void {
  const count = activeCameras?.length ?? 0;
  for (let i = 0; i < Math.max(count, 1); i++) {
    const active = count > 0 ? activeCameras![i] : activeCamera;
    const eyesParent = active?.rigParent ?? active;
    if (!eyesParent || isAttachedTo(bloom, eyesParent)) continue;
    const camera = originalCamera(eyesParent);
    camera.attachPostProcess(bloom);
    // A GlowLayer's halo is part of the scene, so the camera's other passes work on it too.
    moveInCamera(bloom, camera, 0);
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
      const factor = selector.factorOf(mesh);
      // Above white, an emission grows in proportion.
      const strength = (own[i] ?? bloom.defaultMeshStrength) * (factor > 1 ? factor : toLightFactor(factor));
      bloom.setMeshStrength(mesh, Math.min(strength, STRENGTH_SPEC.max));
    });
    return serialize();
  } finally {
    changed.forEach((mesh, i) => bloom.setMeshStrength(mesh, own[i]));
  }
}

/** A `GlowLayer` multiplies screen colours. */
export const toLightFactor = (factor: number): number => Math.max(factor, 0) ** 2.2;
