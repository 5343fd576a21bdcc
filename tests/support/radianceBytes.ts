/** A Radiance file of these bytes. `lines` go into its header. */
export const radianceBytes = (size: string, bytes: number[], ...lines: string[]): Buffer =>
  Buffer.concat([
    Buffer.from(["#?RADIANCE", ...lines, "FORMAT=32-bit_rle_rgbe", "", size, ""].join("\n")),
    Buffer.from(bytes),
  ]);

/** A row of one RGBE pixel, in the older run-length coding: the count's digits follow it, lowest first. */
export function oldRun(pixel: number[], length: number): number[] {
  const bytes = [...pixel];
  for (let left = length - 1; left > 0; left >>= 8) bytes.push(1, 1, 1, left & 255);
  return bytes;
}
