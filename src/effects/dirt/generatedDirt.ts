export const DIRT_WIDTH = 1024;
export const DIRT_HEIGHT = 576;

/** How many spots, their smallest and largest radius, their brightness, and the share of the radius over which they fade. */
const LAYERS = [
  [26, 70, 170, 0.1, 1],
  [60, 16, 44, 0.2, 0.14],
  [220, 5, 15, 0.3, 0.3],
  [500, 1.5, 4, 0.55, 0.8],
];

/** Out-of-focus dust and smears as RGBA bytes, the same every time. */
export function drawLensDirt(): Uint8Array {
  let seed = 20251;
  const random = (): number => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const light = new Float32Array(DIRT_WIDTH * DIRT_HEIGHT * 4);
  for (const [count, smallest, largest, brightness, softness] of LAYERS) {
    for (let spot = 0; spot < count; spot++) {
      const [centreX, centreY] = [random() * DIRT_WIDTH, random() * DIRT_HEIGHT];
      const radius = smallest + (largest - smallest) * random() ** 2;
      const strength = brightness * (0.15 + random() ** 2);
      const warmth = 0.4 * (random() - 0.5);
      for (let y = Math.max(Math.ceil(centreY - radius), 0); y < Math.min(centreY + radius, DIRT_HEIGHT); y++) {
        for (let x = Math.max(Math.ceil(centreX - radius), 0); x < Math.min(centreX + radius, DIRT_WIDTH); x++) {
          const away = Math.sqrt((x - centreX) ** 2 + (y - centreY) ** 2) / radius;
          const edge = Math.min(Math.max((1 - away) / softness, 0), 1);
          // A lens draws a speck as a disc that is brightest at its rim.
          const value = strength * edge * edge * (3 - 2 * edge) * (0.75 + 0.45 * away ** 4);
          for (let channel = 0; channel < 3; channel++)
            light[4 * (y * DIRT_WIDTH + x) + channel] += value * (1 + warmth * (1 - channel));
        }
      }
    }
  }
  return new Uint8Array(light.map((value, i) => (i % 4 === 3 ? 255 : 255 * Math.min(value, 1))));
}
