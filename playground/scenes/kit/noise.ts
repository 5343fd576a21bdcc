export type Random = (low?: number, high?: number) => number;

function hash(x: number, y: number, z: number): number {
  let bits = Math.imul(x, 0x27d4eb2d) ^ Math.imul(y, 0x165667b1) ^ Math.imul(z, 0x9e3779b1);
  bits = Math.imul(bits ^ (bits >>> 15), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
}

/** Seeded, so that a link shows everyone the same scene. */
export function seededRandom(seed: number): Random {
  let count = 0;
  return (low = 0, high = 1) => low + (high - low) * hash(count++, seed, 7);
}

export function smoothstep(from: number, to: number, value: number): number {
  const t = Math.min(1, Math.max(0, (value - from) / (to - from)));
  return t * t * (3 - 2 * t);
}

const mix = (a: number, b: number, t: number): number => a + (b - a) * t;

function valueNoise(x: number, y: number, z: number): number {
  const [i, j, k] = [Math.floor(x), Math.floor(y), Math.floor(z)];
  const [u, v, w] = [smoothstep(0, 1, x - i), smoothstep(0, 1, y - j), smoothstep(0, 1, z - k)];
  const slice = (at: number): number =>
    mix(mix(hash(i, j, at), hash(i + 1, j, at), u), mix(hash(i, j + 1, at), hash(i + 1, j + 1, at), u), v);
  return mix(slice(k), slice(k + 1), w);
}

/** Fractal noise around 0, mostly within ±0.5. */
export function noise(x: number, y: number, z: number, octaves = 3): number {
  let sum = 0;
  for (let octave = 0, scale = 1; octave < octaves; octave++, scale *= 2.03)
    sum += (valueNoise(x * scale + 17 * octave, y * scale, z * scale) - 0.5) / scale;
  return sum;
}
