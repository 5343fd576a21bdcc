/** Reads the texel at this byte of an RGBA image, as shaders/glsl/stops.glsl writes it. Null where it holds none. */
export function stopsAt(bytes: Uint8Array, at: number): number | null {
  return bytes[at + 3] === 0 ? null : (65536 * bytes[at] + 256 * bytes[at + 1] + bytes[at + 2]) / 2 ** 18 - 32;
}
