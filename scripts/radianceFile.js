/** Linear RGBA floats, bottom row first, as an uncompressed Radiance .hdr file. */
export function encodeRadiance({ width, height, data }) {
  const pixels = Buffer.alloc(4 * width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const from = 4 * ((height - 1 - y) * width + x);
      const rgb = [0, 1, 2].map((channel) => Math.max(0, data[from + channel]));
      const exponent = Math.floor(Math.log2(Math.max(...rgb, 1e-30))) + 1;
      pixels.set(
        [...rgb.map((value) => Math.min(255, Math.round(value * 2 ** (8 - exponent)))), exponent + 128],
        4 * (y * width + x),
      );
    }
  }
  return Buffer.concat([Buffer.from(`#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y ${height} +X ${width}\n`), pixels]);
}
