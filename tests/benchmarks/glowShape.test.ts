import { glowShape, spoiledPixels } from "../../benchmarks/measure/glowShape.js";

const SIDE = 101;
const light = { x: 50, y: 50, side: 1, value: 200 };

function frameOf(valueAt: (dx: number, dy: number) => number) {
  const values = Float32Array.from({ length: SIDE * SIDE }, (_, index) =>
    valueAt((index % SIDE) - light.x, Math.floor(index / SIDE) - light.y),
  );
  return { width: SIDE, height: SIDE, values };
}

const gaussian = (dx: number, dy: number, sigma: number) =>
  Math.exp(-(dx * dx + dy * dy) / (2 * sigma * sigma)) / (2 * Math.PI * sigma * sigma);

test("a Gaussian around a light has its known total and mean radius, without the light", () => {
  const shape = glowShape(
    frameOf((dx, dy) => (dx || dy ? gaussian(dx, dy, 10) : light.value)),
    light,
  );
  expect(shape.total).toBeCloseTo(1, 2);
  expect(shape.radius).toBeCloseTo(10 * Math.sqrt(Math.PI / 2), 1);
  expect(shape.offset).toBeCloseTo(0, 6);
});

test("a misplaced glow shows its offset", () => {
  expect(
    glowShape(
      frameOf((dx, dy) => gaussian(dx - 0.3, dy + 0.4, 10)),
      light,
    ).offset,
  ).toBeCloseTo(0.5, 2);
});

test("a reach keeps the frame's edge from passing for an offset", () => {
  const [flat, offCentre] = [frameOf(() => 1), { ...light, x: 30 }];
  expect(glowShape(flat, offCentre).offset).toBeCloseTo(20, 1);
  expect(glowShape(flat, offCentre, 25).offset).toBe(0);
});

test("NaN, infinite and blackened pixels are spoiled; the bad pixel and a slight change are not", () => {
  const frame = frameOf((dx, dy) => (dy === 0 ? ([NaN, NaN, Infinity, 0, 0.49][dx] ?? 0.5) : 0.5));
  expect(
    spoiledPixels(
      frameOf(() => 0.5),
      frame,
      light,
    ),
  ).toBe(3);
});
