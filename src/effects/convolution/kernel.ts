import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import type { LinearImage } from "../../io/pictures/linearImage.js";
import { halfFloatTexture } from "../../render/pictures/halfFloatTexture.js";
import { checkLight, firstLevel, nextLevel, shapeOf, type KernelShape } from "./kernelImage.js";

/** What a level's brightest channel is stored as. Half floats then hold nine decades below it. */
const STORED_PEAK = 2 ** 15;

interface Level {
  readonly texture: InternalTexture;
  /** What its texels have to be multiplied by, for their luminance to sum to 1. */
  readonly weight: number;
}

/** A kernel's picture on the GPU. Each of its levels is made when a size first asks for it. */
export class Kernel {
  public readonly shape: KernelShape;
  readonly #engine: AbstractEngine;
  readonly #luminance: number;
  readonly #images: LinearImage[];
  readonly #levels: Level[] = [];

  /** Throws if the picture is black or not finite. */
  public constructor(engine: AbstractEngine, image: LinearImage) {
    this.#engine = engine;
    this.#luminance = checkLight(image);
    this.shape = shapeOf(image);
    this.#images = [firstLevel(image)];
  }

  public level(index: number): Level {
    while (this.#images.length <= index) this.#images.push(nextLevel(this.#images.at(-1)!));
    return (this.#levels[index] ??= this.#upload(this.#images[index]));
  }

  /** Only a frame that draws the kernel makes any. */
  public get hasTextures(): boolean {
    return this.#levels.length > 0;
  }

  public freeTextures(): void {
    this.#levels.splice(0).forEach(({ texture }) => texture.dispose());
  }

  #upload(image: LinearImage): Level {
    const { rgb } = image;
    let peak = 0;
    for (let i = 0; i < rgb.length; i++) peak = Math.max(peak, rgb[i]);
    const texture = halfFloatTexture(this.#engine, image, STORED_PEAK / peak);
    texture.label = "bloom glare kernel";
    return { texture, weight: peak / STORED_PEAK / this.#luminance };
  }
}
