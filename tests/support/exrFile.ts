import type { Picture } from "./picture.js";

export interface ExrOptions {
  /** Each one's name, and the picture's channel that it holds. In the order of the alphabet. */
  channels?: Record<string, number>;
  /** The type and the sampling that a channel claims to have. All are written as floats. */
  claims?: Record<string, { type?: number; step?: number }>;
  /** The number of the compression that it claims to have. */
  compression?: number;
  flags?: number;
  decreasingY?: boolean;
  /** Tiles of this side, with a first level only. */
  tile?: number;
  /** Of the stored pixels: left and top. */
  origin?: [number, number];
  /** Left, top, right and bottom. */
  displayWindow?: number[];
  chromaticities?: number[];
  /** 0 for a panorama, 1 for a cube. */
  envmap?: number;
}

/** What OpenEXR deflates: the even bytes, then the odd ones, each as its difference from the one before. */
function predicted(bytes: number[]): Uint8Array {
  const sorted = [0, 1].flatMap((parity) => bytes.filter((_, i) => i % 2 === parity));
  return Uint8Array.from(sorted, (byte, i) => (i ? byte - sorted[i - 1] + 128 : byte));
}

const ints = (...values: number[]) => [...new Uint8Array(Int32Array.from(values).buffer)];
const floats = (...values: number[]) => [...new Uint8Array(Float32Array.from(values).buffer)];
const text = (name: string) => [...new TextEncoder().encode(name), 0];
const attribute = (name: string, type: string, value: number[] | undefined) =>
  value ? [...text(name), ...text(type), ...ints(value.length), ...value] : [];
const range = (from: number, to: number, step = 1) =>
  Array.from({ length: Math.ceil((to - from) / step) }, (_, i) => from + i * step);

/** An OpenEXR file of floats. With `deflate`, each line is ZIP-compressed. */
export function exrFile(
  picture: Picture,
  deflate?: (bytes: Uint8Array) => Uint8Array,
  options: ExrOptions = {},
): Uint8Array<ArrayBuffer> {
  const { width, height } = picture;
  const { channels = { B: 2, G: 1, R: 0 }, origin: [left, top] = [0, 0], tile, decreasingY, envmap } = options;
  const dataWindow = [left, top, left + width - 1, top + height - 1];
  const channelList = Object.keys(channels).flatMap((name) => {
    const { type = 2, step = 1 } = options.claims?.[name] ?? {};
    return [...text(name), ...ints(type, 0, step, step)];
  });
  const header = [
    ...ints(20000630, 2 + 256 * (options.flags ?? (tile ? 2 : 0))),
    ...attribute("channels", "chlist", [...channelList, 0]),
    ...attribute("chromaticities", "chromaticities", options.chromaticities && floats(...options.chromaticities)),
    ...attribute("compression", "compression", [options.compression ?? (deflate ? 2 : 0)]),
    ...attribute("dataWindow", "box2i", ints(...dataWindow)),
    ...attribute("displayWindow", "box2i", ints(...(options.displayWindow ?? dataWindow))),
    ...attribute("envmap", "envmap", envmap === undefined ? undefined : [envmap]),
    ...attribute("lineOrder", "lineOrder", [decreasingY ? 1 : 0]),
    ...attribute("pixelAspectRatio", "float", floats(1)),
    ...attribute("screenWindowCenter", "v2f", floats(0, 0)),
    ...attribute("screenWindowWidth", "float", floats(1)),
    ...attribute("tiles", "tiledesc", tile && [...ints(tile, tile), 0]),
    0,
  ];

  const [across, down] = tile ? [tile, tile] : [width, 1];
  const blocks = range(0, height, down).flatMap((firstLine) =>
    range(0, width, across).map((firstX) => {
      const bytes = range(firstLine, Math.min(firstLine + down, height)).flatMap((line) => {
        const colors = range(firstX, Math.min(firstX + across, width)).map((x) => picture.at(x, height - 1 - line));
        return Object.values(channels).flatMap((channel) => floats(...colors.map((color) => color[channel])));
      });
      const packed = deflate?.(predicted(bytes)) ?? bytes;
      // A block that would grow is stored as it is.
      const stored = packed.length < bytes.length ? packed : bytes;
      const place = tile ? [firstX / tile, firstLine / tile, 0, 0] : [top + firstLine];
      return [...ints(...place, stored.length), ...stored];
    }),
  );
  const inFile = decreasingY ? [...blocks].reverse() : blocks;
  const table = blocks.flatMap((block) =>
    ints(header.length + 8 * blocks.length + inFile.slice(0, inFile.indexOf(block)).flat().length, 0),
  );
  return Uint8Array.from([...header, ...table, ...inFile.flat()]);
}
