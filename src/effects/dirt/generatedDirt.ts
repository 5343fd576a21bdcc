import { seeded } from "../../math/random.js";
import type { RgbaImage } from "../../settings/specs.js";

const WIDTH = 1024;
const HEIGHT = 576;

/** Radii are in pixels. Softness is the share of the radius over which a spot fades. */
const LAYERS = [
  { count: 26, smallest: 70, largest: 170, brightness: 0.1, softness: 1 },
  { count: 60, smallest: 16, largest: 44, brightness: 0.2, softness: 0.14 },
  { count: 220, smallest: 5, largest: 15, brightness: 0.3, softness: 0.3 },
  { count: 500, smallest: 1.5, largest: 4, brightness: 0.55, softness: 0.8 },
];

/** Out-of-focus dust and smears, the same every time. */
export function drawLensDirt(): RgbaImage {
  const random = seeded(20251);
  const light = new Float32Array(WIDTH * HEIGHT * 4);
  for (const { count, smallest, largest, brightness, softness } of LAYERS) {
    for (let spot = 0; spot < count; spot++) {
      const [centreX, centreY] = [random() * WIDTH, random() * HEIGHT];
      const radius = smallest + (largest - smallest) * random() ** 2;
      const strength = brightness * (0.15 + random() ** 2);
      const warmth = 0.4 * (random() - 0.5);
      for (let y = Math.max(Math.ceil(centreY - radius), 0); y < Math.min(centreY + radius, HEIGHT); y++) {
        for (let x = Math.max(Math.ceil(centreX - radius), 0); x < Math.min(centreX + radius, WIDTH); x++) {
          const away = Math.sqrt((x - centreX) ** 2 + (y - centreY) ** 2) / radius;
          const edge = Math.min(Math.max((1 - away) / softness, 0), 1);
          // A lens draws a speck as a disc that is brightest at its rim.
          const value = strength * edge * edge * (3 - 2 * edge) * (0.75 + 0.45 * away ** 4);
          for (let channel = 0; channel < 3; channel++)
            light[4 * (y * WIDTH + x) + channel] += value * (1 + warmth * (1 - channel));
        }
      }
    }
  }
  const bytes = new Uint8Array(light.map((value, i) => (i % 4 === 3 ? 255 : 255 * Math.min(value, 1))));
  return { width: WIDTH, height: HEIGHT, bytes };
}
