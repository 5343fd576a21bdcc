import { DataUtils } from "three";
import type { Size } from "./options.js";

/** Linear RGBA half floats, bottom row first. Rigs stretch it over the view without filtering. */
export interface Picture extends Size {
  readonly data: Uint16Array;
}

/** A grey square, given by its lowest, leftmost pixel. */
export interface Light {
  readonly x: number;
  readonly y: number;
  readonly side: number;
  readonly value: number;
}

const ONE = DataUtils.toHalfFloat(1);

export function field({ width, height }: Size, grey: number, light?: Light): Picture {
  const data = new Uint16Array(width * height * 4).fill(DataUtils.toHalfFloat(grey));
  if (light) {
    for (let y = light.y; y < light.y + light.side; y++) {
      data.fill(DataUtils.toHalfFloat(light.value), (y * width + light.x) * 4, (y * width + light.x + light.side) * 4);
    }
  }
  for (let alpha = 3; alpha < data.length; alpha += 4) data[alpha] = ONE;
  return { width, height, data };
}

export function centredLight({ width, height }: Size, side: number, value: number): Light {
  return { x: Math.floor((width - side) / 2), y: Math.floor((height - side) / 2), side, value };
}

/** The same picture with no channel above `ceiling`. */
export function clipped(picture: Picture, ceiling: number): Picture {
  // Positive half floats sort as their bits do.
  const most = DataUtils.toHalfFloat(ceiling);
  return { ...picture, data: picture.data.map((bits, index) => (index % 4 === 3 ? bits : Math.min(bits, most))) };
}

/** Negative values become 0: they would hand some blooms a frame of NaN to work on. */
export async function fetchPhotograph(): Promise<Picture> {
  const response = await fetch("photograph.json");
  if (!response.ok) throw new Error(`The photograph did not load: HTTP ${response.status}.`);
  const { width, height, data } = (await response.json()) as Size & { data: number[] };
  return { width, height, data: Uint16Array.from(data, (value) => DataUtils.toHalfFloat(Math.max(0, value))) };
}
