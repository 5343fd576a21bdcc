/** A radix-2 FFT of one length, on the CPU. */
export class Fft {
  public readonly real: Float64Array;
  public readonly imaginary: Float64Array;
  readonly #cos: Float64Array;
  readonly #sin: Float64Array;
  readonly #reversed: Uint16Array;

  /** @param length A power of two. */
  public constructor(length: number) {
    this.real = new Float64Array(length);
    this.imaginary = new Float64Array(length);
    this.#cos = Float64Array.from({ length: length / 2 }, (_, k) => Math.cos((2 * Math.PI * k) / length));
    this.#sin = Float64Array.from({ length: length / 2 }, (_, k) => -Math.sin((2 * Math.PI * k) / length));
    this.#reversed = new Uint16Array(length);
    for (let i = 1; i < length; i++) this.#reversed[i] = (this.#reversed[i >> 1] >> 1) | (i & 1 ? length / 2 : 0);
  }

  /** Transforms these values, padded with zeros, into `real` and `imaginary`. */
  public run(realPart: ArrayLike<number>, imaginaryPart?: ArrayLike<number>): void {
    const [real, imaginary, cos, sin] = [this.real.fill(0), this.imaginary.fill(0), this.#cos, this.#sin];
    const { length } = real;
    for (let i = 0; i < realPart.length; i++) {
      real[this.#reversed[i]] = realPart[i];
      imaginary[this.#reversed[i]] = imaginaryPart ? imaginaryPart[i] : 0;
    }
    for (let half = 1; half < length; half *= 2) {
      const step = length / half / 2;
      for (let start = 0; start < length; start += 2 * half) {
        for (let even = start, k = 0; even < start + half; even++, k += step) {
          const odd = even + half;
          const x = real[odd] * cos[k] - imaginary[odd] * sin[k];
          const y = real[odd] * sin[k] + imaginary[odd] * cos[k];
          real[odd] = real[even] - x;
          imaginary[odd] = imaginary[even] - y;
          real[even] += x;
          imaginary[even] += y;
        }
      }
    }
  }
}
