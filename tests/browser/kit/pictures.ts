import { Picture, type Rgb } from "../../support/picture.js";

/** Small lights of several colours on black: in the open, at an edge and in a corner. */
export function pointLights(width = 1280, height = 720): Picture {
  const at = (x: number, y: number) => [Math.round(x * (width - 4)), Math.round(y * (height - 4))] as const;
  return new Picture(width, height)
    .light(...at(0.5, 0.5), 3, 200)
    .light(...at(0.213, 0.731), 3, [300, 60, 10])
    .light(...at(0.79, 0.277), 4, [10, 80, 400])
    .light(...at(0.66, 0.81), 3, 1.25)
    .light(...at(0, 0.4), 3, 90)
    .light(...at(0.995, 0.99), 3, [20, 120, 20]);
}

export const centredLight = (width: number, height: number, side: number, value: number | Rgb) =>
  new Picture(width, height).light((width - side) >> 1, (height - side) >> 1, side, value);

/** A Poly Haven photograph, magnified without filtering, so that its edges stay sharp. */
export async function photograph(name: string, width = 1280, height = 720): Promise<Picture> {
  const rgba = new Float32Array(await (await fetch(`/photographs/${name}`)).arrayBuffer());
  const source = Picture.fromRgba(512, 256, rgba);
  return new Picture(width, height).paint((x, y) =>
    source.at(Math.floor((x * 512) / width), Math.floor((y * 256) / height)),
  );
}
