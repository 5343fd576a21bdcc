// The glow falls right up to a black border. Each effect that redraws it has to keep the texels beyond the view.
import { expectAtMost, onBothBackEnds, page } from "./harness.js";

beforeAll(() => page.evaluate("Promise.all([kit.importGhosts(), kit.importConvolution()])"));

// Each is too faint to matter, so that the Gaussians' limit holds.
const RAYS = { starburstIntensity: 1e-6 };
const GHOSTS = { ghostIntensity: 1e-6 };
const GLARE = { glareIntensity: 1e-6, glareResolution: 256 };

onBothBackEnds((run) => {
  test.each([
    [["starburst"], { ...RAYS, kernelSize: 20, stretch: 3 }],
    [["ghosts"], GHOSTS],
    [["convolution"], GLARE],
    [["starburst", "ghosts", "convolution"], { ...RAYS, ...GHOSTS, ...GLARE }],
  ])("a narrow glow in a corner follows the model, with %j", async (expected, options) => {
    const { errors, effects } = await run(async (k, options) => {
      const bench = await k.Bench.open({ kernelSize: 26, ...options, border: "black" });
      const kernel = "glareIntensity" in options ? k.lopsidedKernel() : undefined;
      if (kernel) bench.bloom.glareTexture = k.floatTexture(kernel, bench.stage.scene);
      const inCorner = (x: number, y: number) => bench.error(new k.Picture(1920, 120).light(x, y, 3, 200), kernel);
      const errors = [await inCorner(0, 0), await inCorner(1916, 115)];
      return { errors, effects: bench.bloom._status().plan.passes.flatMap(({ effect }) => effect ?? []) };
    }, options);
    expect(new Set(effects)).toEqual(new Set(expected));
    expectAtMost(errors, 0.03);
  });
});
