import type { Picture } from "./picture.js";

/** What OpenEXR deflates: the even bytes, then the odd ones, each as its difference from the one before. */
function predicted(bytes: number[]): Uint8Array {
  const sorted = [0, 1].flatMap((parity) => bytes.filter((_, i) => i % 2 === parity));
  return Uint8Array.from(sorted, (byte, i) => (i ? byte - sorted[i - 1] + 128 : byte));
}

/** An OpenEXR file of floats. With `deflate`, each line is ZIP-compressed. */
export function exrFile(picture: Picture, deflate?: (bytes: Uint8Array) => Uint8Array): Uint8Array<ArrayBuffer> {
  const { width, height } = picture;
  const ints = (...values: number[]) => [...new Uint8Array(Int32Array.from(values).buffer)];
  const floats = (...values: number[]) => [...new Uint8Array(Float32Array.from(values).buffer)];
  const text = (name: string) => [...new TextEncoder().encode(name), 0];
  const attribute = (name: string, type: string, value: number[]) => [
    ...text(name),
    ...text(type),
    ...ints(value.length),
    ...value,
  ];
  const header = [
    ...ints(20000630, 2),
    ...attribute("channels", "chlist", [...["B", "G", "R"].flatMap((name) => [...text(name), ...ints(2, 0, 1, 1)]), 0]),
    ...attribute("compression", "compression", [deflate ? 2 : 0]),
    ...["dataWindow", "displayWindow"].flatMap((name) => attribute(name, "box2i", ints(0, 0, width - 1, height - 1))),
    ...attribute("lineOrder", "lineOrder", [0]),
    ...attribute("pixelAspectRatio", "float", floats(1)),
    ...attribute("screenWindowCenter", "v2f", floats(0, 0)),
    ...attribute("screenWindowWidth", "float", floats(1)),
    0,
  ];
  const lines = Array.from({ length: height }, (_, line) => {
    const colors = Array.from({ length: width }, (_, x) => picture.at(x, height - 1 - line));
    const bytes = [2, 1, 0].flatMap((channel) => floats(...colors.map((color) => color[channel])));
    const stored = deflate ? deflate(predicted(bytes)) : bytes;
    return [...ints(line, stored.length), ...stored];
  });
  const offsets = lines.flatMap((_, line) => ints(header.length + 8 * height + lines.slice(0, line).flat().length, 0));
  return Uint8Array.from([...header, ...offsets, ...lines.flat()]);
}
