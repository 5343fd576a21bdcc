import { Picture } from "./picture.js";

/** One row of weights for each output line, with one weight for each input line. */
type Matrix = Float64Array[];

const matrix = (rows: number, columns: number, weight: (row: number, column: number) => number): Matrix =>
  Array.from({ length: rows }, (_, row) => Float64Array.from({ length: columns }, (_, column) => weight(row, column)));

/** The definition: the sampled Gaussian, folded at the mirrors, or cut off at a black border. */
function direct(size: number, sigma: number, isBlack: boolean): [Matrix] {
  const reach = Math.ceil(5 * sigma);
  const kernel = Array.from({ length: 2 * reach + 1 }, (_, i) => Math.exp(-0.5 * ((i - reach) / sigma) ** 2));
  const sum = kernel.reduce((a, b) => a + b);
  const rows = Array.from({ length: size }, (_, line) => {
    const weights = new Float64Array(size);
    kernel.forEach((weight, i) => {
      if (isBlack && (line + i < reach || line + i - reach >= size)) return;
      const wrapped = (((line + i - reach) % (2 * size)) + 2 * size) % (2 * size);
      weights[Math.min(wrapped, 2 * size - 1 - wrapped)] += weight / sum;
    });
    return weights;
  });
  return [rows];
}

/** The same, far faster when wide: a mirrored line is a sum of cosines, and the Gaussian leaves only the first few. */
function byCosines(size: number, sigma: number, isBlack: boolean): [Matrix, Matrix] {
  // A black border is a mirror too far off for light to come back.
  const margin = isBlack ? Math.ceil(3 * sigma) : 0;
  const span = size + 2 * margin;
  const count = Math.min(Math.ceil((5.5 * span) / (Math.PI * sigma)) + 1, span);
  const cosine = (k: number, line: number) => Math.cos((Math.PI * k * (margin + line + 0.5)) / span);
  const gain = (k: number) => ((k ? 2 : 1) / span) * Math.exp(-0.5 * ((Math.PI * k * sigma) / span) ** 2);
  return [matrix(count, size, cosine), matrix(size, count, (line, k) => gain(k) * cosine(k, line))];
}

/** Up to six rows at a time: the pixel tests spend much of their time here, and most of that on the sum. */
function addSix(sum: Float64Array, data: Float32Array, weights: Float64Array, sources: number[]): void {
  const { length } = sum;
  const six = [0, 1, 2, 3, 4, 5];
  const [a, b, c, d, e, f] = six.map((at) => data.subarray((sources[at] ?? sources[0]) * length));
  const [u, v, w, x, y, z] = six.map((at) => (at < sources.length ? weights[sources[at]] : 0));
  for (let i = 0; i < length; i++) sum[i] += u * a[i] + v * b[i] + w * c[i] + x * d[i] + y * e[i] + z * f[i];
}

function mixRows({ width, height, data }: Picture, weights: Matrix): Picture {
  const length = 3 * width;
  const lit = Array.from({ length: height }, (_, y) => y).filter((y) =>
    data.subarray(y * length, (y + 1) * length).some((value) => value !== 0),
  );
  const mixed = new Picture(width, weights.length);
  const sum = new Float64Array(length);
  weights.forEach((row, y) => {
    sum.fill(0);
    const sources = lit.filter((source) => row[source] !== 0);
    for (let first = 0; first < sources.length; first += 6) addSix(sum, data, row, sources.slice(first, first + 6));
    mixed.data.set(sum, y * length);
  });
  return mixed;
}

function transposed({ width, height, data }: Picture): Picture {
  const turned = new Picture(height, width);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++)
      for (let channel = 0; channel < 3; channel++)
        turned.data[3 * (x * height + y) + channel] = data[3 * (y * width + x) + channel];
  }
  return turned;
}

export function gaussianBlur(
  picture: Picture,
  sigmaX: number,
  sigmaY: number,
  { cosinesFrom = 10, isBlack = false } = {},
): Picture {
  const steps = (size: number, sigma: number) =>
    (sigma < cosinesFrom ? direct : byCosines)(size, Math.max(sigma, 1e-3), isBlack);
  const [first, last] = steps(picture.height, sigmaY) as Matrix[];
  const blurred = transposed(
    (steps(picture.width, sigmaX) as Matrix[]).reduce(mixRows, transposed(mixRows(picture, first))),
  );
  return last ? mixRows(blurred, last) : blurred;
}
