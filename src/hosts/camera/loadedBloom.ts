// Babylon parses a bloom in the same way whether it stands alone, is appended with a scene, or comes in an asset
// container. Only when the file has been read does it tell what the file brought. So a bloom first joins the whole
// scene, and before the loader returns, it draws back to its own file.
import type { AssetContainer } from "@babylonjs/core/assetContainer.js";
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { StoredImageProcessing } from "../../features/serialization/storedImageProcessing.js";
import { quote } from "../../settings/errors.js";
import { coreOf } from "../core/bloomControls.js";
import { attachedCameras, detach } from "./cameraChains.js";

type Method = "addToScene" | "removeFromScene" | "dispose";

/** Those that came from a stored form. */
export const loadedBlooms = new WeakMap<PostProcess, LoadedBloom>();

const lacksCamera = ({ name }: PostProcess): string =>
  `the file of ${quote(name)} did not bring its camera, so it is on none. Attach it with camera.attachPostProcess().`;

/** A container has no events, and leaves its post-processes out of all three. `isPartial` tells of a predicate. */
function afterEach(container: AssetContainer, method: Method, action: (isPartial: boolean) => void): void {
  const original = container[method];
  const value = (predicate?: (entity: unknown) => boolean): void => {
    original.call(container, predicate);
    action(Boolean(predicate));
  };
  // `moveAllFromScene` takes every enumerable member for a list.
  Object.defineProperty(container, method, { value, configurable: true, writable: true });
}

/** Keeps a bloom that was parsed to what its file brought, and in or out of the scene with that file. */
export class LoadedBloom {
  public imageProcessing: StoredImageProcessing | undefined;
  readonly #bloom: PostProcess;
  readonly #chosenCamera: Camera | null;
  /** Where it stood among the file's other post-processes. */
  readonly #places = new WeakMap<Camera, number>();
  #file: AssetContainer | undefined;
  #isDisposed = false;

  /** @param chosenCamera One that someone has moved the bloom to by hand. It may be the app's. */
  public constructor(bloom: PostProcess, chosenCamera: Camera | null) {
    this.#bloom = bloom;
    this.#chosenCamera = chosenCamera;
    coreOf(bloom).onDisposeObservable.add(() => (this.#isDisposed = true));
  }

  public attachTo(camera: Camera): void {
    if (!attachedCameras(this.#bloom).includes(camera)) camera.attachPostProcess(this.#bloom, this.#places.get(camera));
  }

  /** Call when the loader has read the whole file, and has not yet taken a container's things out of the scene. */
  public keepTo(file: AssetContainer): void {
    const bloom = this.#bloom;
    const core = coreOf(bloom);
    const { look, links } = core;
    const [chosen, first] = [this.#chosenCamera, attachedCameras(bloom)];
    this.#file = file;
    for (const camera of first) this.#places.set(camera, detach(bloom, camera));
    look.clearPlaces();
    links.startAgainWithin(file);
    links.resolve();
    if (chosen && attachedCameras(bloom).length === 0) links.allow(chosen);
    else if (first.length > 0 && attachedCameras(bloom).length === 0) core.warnOnce(lacksCamera(bloom));
    // By then the file's particle systems have been read too, and a container has left the scene.
    queueMicrotask(() => links.resolve());
    afterEach(file, "addToScene", (isPartial) => this.#follow(true, isPartial));
    afterEach(file, "removeFromScene", (isPartial) => this.#follow(false, isPartial));
    afterEach(file, "dispose", () => {
      this.#handOverImageProcessing();
      bloom.dispose();
    });
  }

  /** Call before each frame. The app may add a container's camera to the scene by hand. */
  public followCameras(): void {
    const { scene, links } = coreOf(this.#bloom);
    if (links.things !== scene) this.#follow(true, true);
  }

  #enterScene(): void {
    const { scene, links } = coreOf(this.#bloom);
    if (links.things === scene) return;
    links.things = scene;
    scene.addPostProcess(this.#bloom);
    this.#applyImageProcessing();
    links.resolve();
  }

  #leaveScene(): void {
    const { scene, links } = coreOf(this.#bloom);
    if (links.things !== scene) return;
    links.things = this.#file!;
    scene.removePostProcess(this.#bloom);
    this.#handOverImageProcessing();
    links.resolve();
  }

  #applyImageProcessing(): void {
    coreOf(this.#bloom).leftovers.attempt(() => this.imageProcessing?.apply());
  }

  /** A bloom that came while this one's was in force has yet to apply its own. */
  #handOverImageProcessing(): void {
    if (!this.imageProcessing?.takeBack()) return;
    for (const postProcess of coreOf(this.#bloom).scene.postProcesses) {
      const other = loadedBlooms.get(postProcess);
      if (other && other !== this) other.#applyImageProcessing();
    }
  }

  /** Where only some of the container's things have come or gone, the bloom goes with its cameras. */
  #follow(isAdded: boolean, isPartial: boolean): void {
    if (this.#isDisposed) return;
    const { cameras } = coreOf(this.#bloom).scene;
    const hasCameraInScene = attachedCameras(this.#bloom).some((camera) => cameras.includes(camera));
    if (hasCameraInScene || (isAdded && !isPartial)) this.#enterScene();
    else if (!isAdded) this.#leaveScene();
  }
}
