import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { Constants } from "@babylonjs/core/Engines/constants.js";
import { RenderTargetTexture } from "@babylonjs/core/Materials/Textures/renderTargetTexture.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { works } from "../contracts/capabilities.js";
import type { TemporaryOverrides } from "../temporaryOverrides.js";
import type { SceneBlooms } from "./sceneBlooms.js";

interface PrivatePeelingRenderer {
  _outputRT: RenderTargetTexture;
}

/** Order-independent transparency hands the scene to a chain in an 8-bit texture. This gives it half floats. */
export class PeeledLight {
  readonly #scene: Scene;
  readonly #isLinear: (camera: Camera) => boolean;
  #output: RenderTargetTexture | null = null;

  public constructor(scene: Scene, blooms: SceneBlooms) {
    this.#scene = scene;
    this.#isLinear = (camera) => blooms.isLinearCamera(camera);
  }

  /** Call before each frame's cameras. */
  public prepare(overrides: TemporaryOverrides): void {
    const scene = this.#scene;
    const peelsLight = scene.useOrderIndependentTransparency && scene.cameras.some(this.#isLinear);
    const renderer = peelsLight ? scene.depthPeelingRenderer : null;
    if (!renderer || !scene.prePassRenderer || !works("peeledLight")) return this.release();
    // This makes its textures again if the view has been resized, which would otherwise happen in mid-frame.
    renderer.isReady();
    const fields = renderer as unknown as PrivatePeelingRenderer;
    const { width, height } = fields._outputRT.getSize();
    const held = this.#output?.renderTarget;
    if (held?.width !== width || held.height !== height) this.release();
    const options = { generateMipMaps: false, type: Constants.TEXTURETYPE_HALF_FLOAT };
    this.#output ??= new RenderTargetTexture("bloom peeled light", { width, height }, scene, options);
    overrides.set(fields, "_outputRT", this.#output);
  }

  public release(): void {
    this.#output?.dispose();
    this.#output = null;
  }
}
