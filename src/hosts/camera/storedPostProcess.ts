// What the post-process stores beside the look: Babylon's own keys, its cameras and the image processing.
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { SerializationHelper } from "@babylonjs/core/Misc/decorators.serialization.js";
import { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import { BloomReader } from "../../features/serialization/bloomReader.js";
import { BloomWriter, type Purpose } from "../../features/serialization/bloomWriter.js";
import { checkLike } from "../../features/serialization/checkLike.js";
import { idOf, isLink, type Link } from "../../features/serialization/sceneIndex.js";
import type { StoredBloom } from "../../features/serialization/storedForm.js";
import { storeImageProcessing, StoredImageProcessing } from "../../features/serialization/storedImageProcessing.js";
import { checkNumber } from "../../settings/validate.js";
import { coreOf } from "../core/bloomControls.js";
import { attachedCameras } from "./cameraChains.js";
import { LoadedBloom, loadedBlooms } from "./loadedBloom.js";

export type StoredPostProcess = StoredBloom & {
  name: string;
  samples?: number;
  cameras?: Link[];
  imageProcessing?: object;
};

/** Babylon stores these only once they have been set. */
const COLORS = { clearColor: [0, 0, 0, 0], alphaConstants: [0, 0, 0, 0] };
/** They are the last view's size and the old bloom's number, or are read in another way. */
const NOT_COPIED = ["width", "height", "uniqueId", "samples"];

function ofHost(bloom: PostProcess, hasOwnSamples: boolean): StoredPostProcess {
  const stored = PostProcess.prototype.serialize.call(bloom);
  if (!hasOwnSamples) delete stored.samples;
  return stored;
}

export function storePostProcess(bloom: PostProcess, hasOwnSamples: boolean, purpose: Purpose): StoredPostProcess {
  const core = coreOf(bloom);
  const writer = new BloomWriter(core, purpose);
  const attached = attachedCameras(bloom).map((camera) => [camera, null] as const);
  // The scene's image processing is not that of a container which is out of the scene.
  const isOutOfScene = purpose === "file" && core.links.things !== core.scene;
  const ofItsFile = isOutOfScene ? loadedBlooms.get(bloom)?.imageProcessing?.stored : undefined;
  return writer.write({
    ...ofHost(bloom, hasOwnSamples),
    cameraId: attached.length > 0 ? bloom.getCamera().id : null,
    cameras: writer.section("cameras", attached, (link) => link),
    imageProcessing: ofItsFile ?? storeImageProcessing(core.scene),
  });
}

function readBabylonsKeys(reader: BloomReader, bloom: PostProcess): void {
  const defaults = SerializationHelper.Serialize(bloom);
  for (const [key, sample] of Object.entries({ ...COLORS, ...defaults })) {
    if (NOT_COPIED.includes(key)) continue;
    reader.readKey(key, defaults[key], (value) => {
      checkLike(key, value, sample);
      SerializationHelper.Parse(() => bloom, { [key]: value }, null);
    });
  }
  reader.readKey("samples", undefined, (samples) => (bloom.samples = checkNumber("samples", samples, 1, 64)));
}

/** Babylon's own `cameraId` wins over our links, since that is what people change to move a post-process. */
function isMovedByHand(stored: StoredPostProcess, camera: Camera | null): camera is Camera {
  const { cameras, cameraId } = stored as { cameras?: unknown; cameraId?: unknown };
  const namesIt = (link: unknown): boolean => isLink(link) && String(link.id) === idOf("camera", camera!);
  // Babylon also finds a camera whose id is missing, for a bloom that was on none.
  if (!camera || (cameras !== undefined && (cameraId === null || cameraId === undefined))) return false;
  return !Array.isArray(cameras) || !cameras.some(namesIt);
}

/**
 * Reads into a bloom that is new, and on no camera. It never throws.
 * @param camera The one that Babylon has found by `cameraId`.
 */
export function readPostProcess(
  bloom: PostProcess,
  stored: StoredPostProcess,
  camera: Camera | null,
  rootUrl: string,
): LoadedBloom {
  const core = coreOf(bloom);
  const chosen = isMovedByHand(stored, camera) ? camera : null;
  const isDamaged = (link: unknown): boolean => !isLink(link) || link.kind !== "camera";
  const links: unknown[] = Array.isArray(stored.cameras) ? stored.cameras : [];
  const isReplaced = chosen && links.length > 0;
  const reader = new BloomReader(core, { ...stored, ...(isReplaced && { cameras: links.filter(isDamaged) }) }, rootUrl);
  const loaded = new LoadedBloom(bloom, isReplaced && !links.some(isDamaged) ? chosen : null);
  reader.readLook();
  readBabylonsKeys(reader, bloom);
  const attach = (found: Camera): void => loaded.attachTo(found);
  reader.readSection({ name: "cameras", kinds: ["camera"], prepare: () => attach });
  const link = chosen && ({ kind: "camera", id: idOf("camera", chosen), nth: 0 } as const);
  if (link) core.links.whenFound({ section: "cameras", link, recordWith: (newLink) => newLink, use: attach });
  reader.readKey("imageProcessing", storeImageProcessing(core.scene), (value) => {
    const imageProcessing = new StoredImageProcessing(core.scene, value, rootUrl);
    imageProcessing.apply();
    loaded.imageProcessing = imageProcessing;
  });
  reader.finish(ofHost(bloom, true));
  return loaded;
}
