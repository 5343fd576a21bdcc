import { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { DIRT_HEIGHT, DIRT_WIDTH, drawLensDirt } from "../effects/dirt/generatedDirt.js";
import { BILINEAR, FORMAT_RGBA } from "../babylon/constants.js";
import { quote } from "../settings/errors.js";
import type { TextureInput } from "../settings/types.js";

/** Turns the `dirtTexture` setting into a texture. It owns those that it makes, and leaves the user's alone. */
export class DirtTextures {
  readonly #owned = new Map<string, BaseTexture>();

  public constructor(private readonly scene: Scene) {}

  /** Null while it loads, and if it fails: Babylon would put a red checkerboard there. */
  public ready(input: TextureInput): BaseTexture | null {
    const texture =
      typeof input === "string" ? (this.#owned.get(input) ?? this.#create(input)) : (input as BaseTexture | null);
    return texture?.isReady() && !texture.loadingError && !texture.isCube && !texture.is3D && !texture.is2DArray
      ? texture
      : null;
  }

  public keepOnly(needed: readonly (TextureInput | undefined)[]): void {
    this.#owned.forEach((texture, source) => {
      if (needed.includes(source)) return;
      texture.dispose();
      this.#owned.delete(source);
    });
  }

  #create(source: string): BaseTexture {
    const { scene } = this;
    const onError = (): void =>
      Logger.Warn(`Bloom: dirtTexture ${quote(source)} could not be loaded, so the glow has no dirt.`);
    const texture =
      source === "generated"
        ? new BaseTexture(
            scene,
            scene
              .getEngine()
              .createRawTexture(drawLensDirt(), DIRT_WIDTH, DIRT_HEIGHT, FORMAT_RGBA, false, false, BILINEAR),
          )
        : new Texture(source, scene, { onError });
    texture.name = "bloom dirt";
    texture.wrapU = texture.wrapV = Texture.CLAMP_ADDRESSMODE;
    this.#owned.set(source, texture);
    return texture;
  }
}
