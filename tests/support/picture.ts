export type Rgb = [number, number, number];

/** Three floats a pixel, bottom row first. */
export class Picture {
  constructor(
    readonly width: number,
    readonly height: number,
    readonly data: Float32Array = new Float32Array(width * height * 3),
  ) {}

  static fromRgba(width: number, height: number, rgba: ArrayLike<number>): Picture {
    const picture = new Picture(width, height);
    for (let i = 0, at = 0; i < picture.data.length; i += 3, at += 4) {
      picture.data[i] = rgba[at];
      picture.data[i + 1] = rgba[at + 1];
      picture.data[i + 2] = rgba[at + 2];
    }
    return picture;
  }

  at(x: number, y: number): Rgb {
    const i = 3 * (y * this.width + x);
    return [this.data[i], this.data[i + 1], this.data[i + 2]];
  }

  green(x: number, y: number): number {
    return this.data[3 * (y * this.width + x) + 1];
  }

  /** Green between pixels, whose centres are at the halves. */
  sample(x: number, y: number): number {
    const [left, low] = [Math.floor(x - 0.5), Math.floor(y - 0.5)];
    const row = (at: number) => this.green(left, at) * (left + 1.5 - x) + this.green(left + 1, at) * (x - 0.5 - left);
    return row(low) * (low + 1.5 - y) + row(low + 1) * (y - 0.5 - low);
  }

  /** How far from a point green falls to this level, in each of 32 directions. */
  contour(x: number, y: number, level: number): number[] {
    return Array.from({ length: 32 }, (_, i) => {
      const at = (radius: number) =>
        this.sample(x + radius * Math.cos((i * Math.PI) / 16), y + radius * Math.sin((i * Math.PI) / 16));
      let radius = 0;
      while (at(radius) > level) radius += 0.05;
      return radius;
    });
  }

  paint(colorAt: (x: number, y: number) => Rgb): this {
    for (let y = 0; y < this.height; y++)
      for (let x = 0; x < this.width; x++) this.data.set(colorAt(x, y), 3 * (y * this.width + x));
    return this;
  }

  /** A rectangle from its lowest, leftmost pixel. */
  light(x: number, y: number, width: number, value: number | Rgb, height = width): this {
    const color = typeof value === "number" ? [value, value, value] : value;
    for (let row = y; row < y + height; row++)
      for (let column = x; column < x + width; column++) this.data.set(color, 3 * (row * this.width + column));
    return this;
  }

  /** Adds light at a place between pixels, whose centres are at the halves. What falls outside is lost. */
  splat(x: number, y: number, channel: number, light: number): void {
    const [left, low] = [Math.floor(x - 0.5), Math.floor(y - 0.5)];
    for (let row = Math.max(low, 0); row < Math.min(low + 2, this.height); row++)
      for (let column = Math.max(left, 0); column < Math.min(left + 2, this.width); column++)
        this.data[3 * (row * this.width + column) + channel] +=
          light * (1 - Math.abs(column + 0.5 - x)) * (1 - Math.abs(row + 0.5 - y));
  }

  crop(x: number, y: number, width: number, height: number): Picture {
    const part = new Picture(width, height);
    for (let row = 0; row < height; row++) {
      const from = 3 * ((y + row) * this.width + x);
      part.data.set(this.data.subarray(from, from + 3 * width), 3 * row * width);
    }
    return part;
  }

  plus(other: Picture, factor = 1): Picture {
    const sum = this.data.slice();
    for (let i = 0; i < sum.length; i++) sum[i] += factor * other.data[i];
    return new Picture(this.width, this.height, sum);
  }

  minus(other: Picture): Picture {
    return this.plus(other, -1);
  }

  /** The sum of all magnitudes. */
  total(): number {
    let sum = 0;
    for (let i = 0; i < this.data.length; i++) sum += Math.abs(this.data[i]);
    return sum;
  }

  /** The largest magnitude; NaN if there is one. */
  peak(): number {
    let peak = 0;
    for (let i = 0; i < this.data.length; i++) peak = Math.max(peak, Math.abs(this.data[i]));
    return peak;
  }

  /** Error as docs/model.md defines it. */
  errorAgainst(model: Picture): number {
    return this.minus(model).total() / model.total();
  }

  /** The largest difference in any channel of any pixel. */
  distanceTo(other: Picture): number {
    if (other.width !== this.width || other.height !== this.height) throw new Error("The pictures differ in size.");
    return this.minus(other).peak();
  }

  /** The green light's centre, and its standard deviation along each axis. */
  moments() {
    let [sum, x1, y1, x2, y2] = [0, 0, 0, 0, 0];
    for (let y = 0.5, i = 1; y < this.height; y++) {
      for (let x = 0.5; x < this.width; x++, i += 3) {
        const value = this.data[i];
        sum += value;
        x1 += value * x;
        y1 += value * y;
        x2 += value * x * x;
        y2 += value * y * y;
      }
    }
    const [x, y] = [x1 / sum, y1 / sum];
    return { x, y, spreadX: Math.sqrt(x2 / sum - x * x), spreadY: Math.sqrt(y2 / sum - y * y) };
  }
}

/** The largest value over the smallest, less 1. */
export const variation = (values: number[]): number => Math.max(...values) / Math.min(...values) - 1;
