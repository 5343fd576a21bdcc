import { interleave } from "../../benchmarks/measure/rounds.js";
import { addedTimes, confidenceInterval, median, quartiles, ratioOfMedians } from "../../benchmarks/statistics.js";

test("quantiles sort by value and interpolate", () => {
  expect(median([100, 9, 20])).toBe(20);
  expect(median([4, 1, 2, 3])).toBe(2.5);
  expect(quartiles([50, 10, 40, 20, 30])).toEqual([20, 40]);
  expect(() => median([])).toThrow("no samples");
});

test("a machine that slows down from round to round does not change the added time", () => {
  expect(addedTimes({ with: [110, 210, 310], without: [100, 200, 300] })).toEqual([10, 10, 10]);
});

test("a denominator that noise made negative gives no small ratio", () => {
  expect(ratioOfMedians([1, 2, 90], [4, 4, 4])).toBe(0.5);
  expect(ratioOfMedians([1], [-4])).toBe(Infinity);
});

describe("the confidence interval", () => {
  const evenlySpread = (rounds: number) =>
    Array.from({ length: rounds }, (_, round) => 90 + (20 * round) / (rounds - 1));

  test("has the width that theory gives for the median of a uniform sample", () => {
    const [low, high] = confidenceInterval([evenlySpread(101)], median);
    const halfWidth = (1.96 * 20) / (2 * Math.sqrt(101));
    expect(100 - low).toBeCloseTo(halfWidth, 0);
    expect(high - 100).toBeCloseTo(halfWidth, 0);
  });

  test("keeps the samples of a round together, so shared noise cancels", () => {
    const times = evenlySpread(9);
    expect(confidenceInterval([times.map((time) => time * 2), times], ratioOfMedians)).toEqual([2, 2]);
  });

  test("is not given for a few rounds", () => {
    expect(confidenceInterval([[1, 2, 3, 4]], median)).toBeUndefined();
  });
});

test("rounds visit every item once, keep groups together, and change who goes first", async () => {
  const order: string[] = [];
  const samplesOf = await interleave(
    [
      ["a", "A"],
      ["b", "B"],
    ],
    2,
    async (item) => order.push(item),
  );
  expect(order.join("")).toBe("aAbBBbAa");
  expect(samplesOf("A")).toEqual([2, 7]);
});
