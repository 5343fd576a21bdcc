// What the planner may spend, and what it must keep whichever plan it takes.
import type { BloomOptions } from "../../dist/index.js";
import { BloomPresets } from "../../dist/settings/presets.js";
import { sample } from "../support/sweep.js";
import { expectAtMost, onBothBackEnds, runner } from "./harness.js";

const LIMITS = { fast: 0.1, balanced: 0.03, exact: 0.01 };
const lone = { weightSmall: 0, weightMedium: 1, weightLarge: 0 };

onBothBackEnds((run) => {
  test.each(["fast", "exact"] as const)('"%s" keeps its error on lights and photographs', async (quality) => {
    const errors = await run(
      async (k, quality, lone) => {
        // So that a WebGPU device, too, draws "fast" into R11G11B10.
        const stage = await k.Stage.open(320, 180, { enableAllFeatures: true });
        const bench = await k.Bench.open({ quality }, stage);
        const errors = {
          photograph: await bench.error(await k.photograph("esplanade", 1280, 400)),
          pair: await bench.error(new k.Picture(1920, 96).light(600, 48, 3, 50).light(605, 53, 3, 50)),
          wide: await bench.error(k.pointLights(1920, 200)),
        };
        const looks = { narrow: { kernelSize: 24 }, lone, stretched: { stretch: 4 }, black: { border: "black" } };
        for (const [name, look] of Object.entries(looks)) {
          bench.bloom.reset({ ...look, quality, toneMapping: "none" });
          errors[name] = await bench.error(k.pointLights(1280, 200));
        }
        return errors;
      },
      quality,
      lone,
    );
    expectAtMost(errors, LIMITS[quality]);
  });

  test('every preset with "auto" and no rays keeps its error', async () => {
    const errors = await run(async (k) => {
      const bench = await k.Bench.open();
      const errors = {};
      for (const [name, preset] of Object.entries(k.BloomPresets)) {
        bench.bloom.reset({ ...preset, toneMapping: "none", preserveColors: false, emissiveStrength: 0 });
        // The glow is read as what the output has gained.
        if (preset.composite === "over") bench.bloom.set({ composite: "add", edgeFade: 0 });
        const { resolutionScale, starburstIntensity } = bench.bloom;
        if (resolutionScale === "auto" && !starburstIntensity)
          errors[name] = await bench.error(k.pointLights(1280, 96));
      }
      return errors;
    });
    expectAtMost(errors, LIMITS.balanced);
  });

  test.each(
    sample<BloomOptions>(
      [
        {},
        { kernelSize: 20 },
        { kernelSize: 14 },
        { kernelSize: 600 },
        { resolutionScale: 0.5 },
        { stretch: 1 / 4, starburstIntensity: 1e-6 },
      ],
      2,
    ),
  )("a black border follows the model, with %j", async (options) => {
    const errors = await run(async (k, options) => {
      const bench = await k.Bench.open({ ...options, border: "black" });
      return {
        lights: await bench.error(k.pointLights(1281, 200)),
        corner: await bench.error(new k.Picture(1280, 200).light(0, 0, 4, 200)),
        field: await bench.error(new k.Picture(1280, 100).light(0, 0, 1280, 5, 100)),
      };
    }, options);
    expectAtMost(errors, LIMITS.balanced);
  });

  test.each(
    sample<BloomOptions>(
      [
        { kernelSize: 16, stretch: 2 },
        { kernelSize: 21, stretch: 0.7, border: "black" },
      ],
      1,
    ),
  )("a narrow glow whose wider levels are added by one fetch follows the model, with %j", async (options) => {
    const { error, labels } = await run(async (k, options) => {
      const bench = await k.Bench.open(options);
      const error = await bench.error(k.pointLights(1920, 1080));
      return { error, labels: bench.bloom._status().plan.passes.map(({ label }) => label) };
    }, options);
    expect(labels).toContain("smooth");
    expectAtMost([error], LIMITS.balanced);
  });

  test.each(
    sample<[BloomOptions, number, number]>(
      [
        [{ stretch: 6, kernelSize: 1300 }, 1920, 1080],
        [{ ...lone, border: "black", kernelSize: 396 }, 1080, 1080],
        [{ ...lone, resolutionScale: 0.25, kernelSize: 284 }, 1280, 96],
      ],
      1,
    ),
  )("a very wide glow follows the model, with %j", async (...args) => {
    const error = await run(
      async (k, options, width, height) =>
        (await k.Bench.open(options)).error(new k.Picture(width, height).light(700, height >> 1, 4, 2000)),
      ...args,
    );
    expectAtMost([error], LIMITS.balanced);
  });

  test("a halo swells as its light nears a mirrored edge, and not a black one", async () => {
    const [mirror, black] = await run(async (k) => {
      const bench = await k.Bench.open();
      const beside = async (x: number) =>
        (await bench.glow(new k.Picture(1280, 720).light(x, 360, 4, 200))).green(x, 420);
      const swelling = async () => (await beside(4)) / (await beside(640));
      return [await swelling(), (bench.bloom.set({ border: "black" }), await swelling())];
    });
    expect(mirror).toBeGreaterThan(1.9);
    expectAtMost([Math.abs(black - 1)], 0.03);
  });

  test("with sizeReference height, a wider view keeps the size of the glow and of the rays", async () => {
    const { drift, error } = await run(async (k) => {
      const bench = await k.Bench.open({ sizeReference: "height", kernelSize: 40, starburstIntensity: 0.2 });
      const spread = async (width: number) => (await bench.glow(k.centredLight(width, 540, 4, 200))).moments().spreadY;
      return {
        drift: k.variation([await spread(400), await spread(960), await spread(1400)]),
        error: await bench.error(k.centredLight(1400, 540, 4, 200)),
      };
    });
    expectAtMost({ drift, error }, 0.03);
  });

  test.each(
    sample<[string, BloomOptions]>(
      [
        ["the defaults", {}],
        ['"fast"', { quality: "fast" }],
        ["mobile", BloomPresets.mobile],
        ["a widest Gaussian of no weight to speak of", { weightLarge: 1e-6 }],
        ["Kawase blur", { blur: "kawase", resolutionScale: 0.5 }],
        ["a lone Kawase blur", { ...lone, blur: "kawase", resolutionScale: 0.25 }],
        ["a narrow Kawase blur", { ...lone, blur: "kawase", resolutionScale: 1, kernelSize: 16 }],
      ],
      3,
    ),
  )("a very bright light's halo is round, with %s", async (_, options) => {
    const contours = await run(async (k, options) => {
      const glow = await (await k.Bench.open(options)).glow(new k.Picture(1280, 800).light(641, 402, 3, 60000));
      return [0.002, 0.02].map((level) => k.variation(glow.contour(642.5, 403.5, level)));
    }, options);
    expectAtMost(contours, 0.05);
  });

  test("a size that pulses makes no targets after its first cycle, and frees them once it stands still", async () => {
    const { first, later, pulsing, still, fresh } = await run(async (k) => {
      const stage = await k.Stage.open(320, 90);
      const bloom = new k.Bloom("bloom", stage.camera, { preserveColors: false });
      await stage.settledFrame();
      const fresh = k.census(stage).targets;
      const seen = new Set();
      const cycle = (phase: number) => {
        const before = seen.size;
        for (let step = 0; step < 80; step++) {
          bloom.kernelSize = 160 * 3 ** Math.sin((2 * Math.PI * step) / 80 + phase);
          stage.draw();
          for (const texture of stage.engine.getLoadedTexturesCache()) seen.add(texture);
        }
        return seen.size - before;
      };
      const [first, later] = [cycle(0), cycle(0)];
      const pulsing = k.census(stage).targets;
      bloom.kernelSize = 64;
      stage.draw(301);
      return { first, later, pulsing, still: k.census(stage).targets, fresh };
    });
    expect(first).toBeGreaterThan(20);
    expect(pulsing).toBeGreaterThan(fresh + 20);
    expect({ later, still }).toEqual({ later: 0, still: fresh });
  });
});

describe("from size to size", () => {
  const run = runner("WebGL2");

  test("the picture does not jump where the plan changes", async () => {
    const jumps = await run(async (k) => {
      const bench = await k.Bench.open();
      const picture = k.pointLights(1280, 96);
      const shapeAt = async (kernelSize: number) => {
        bench.bloom.kernelSize = kernelSize;
        bench.stage.draw();
        return JSON.stringify(bench.bloom._status().plan.targets);
      };
      await bench.glow(picture);
      const jumps = {};
      for (let size = 16; size < 100; size *= 1.2) {
        let [low, high] = [size, 1.2 * size];
        const shape = await shapeAt(low);
        while (high / low > 1.001) {
          const middle = (low + high) / 2;
          if ((await shapeAt(middle)) === shape) low = middle;
          else high = middle;
        }
        const glowAt = (kernelSize: number) => (bench.bloom.set({ kernelSize }), bench.glow(picture));
        const changes = (await shapeAt(high)) !== shape;
        jumps[low.toFixed(2)] = changes ? (await glowAt(high)).errorAgainst(await glowAt(low)) : Infinity;
      }
      return jumps;
    });
    expectAtMost(jumps, 0.03);
  });

  test("Kawase's size follows kernelSize smoothly, across its steps of passes and of grids", async () => {
    const steps = await run(async (k, lone) => {
      const bench = await k.Bench.open({ ...lone, blur: "kawase", resolutionScale: 1 });
      const radii = [];
      for (let kernelSize = 60; kernelSize < 400; kernelSize *= 1.1) {
        bench.bloom.kernelSize = kernelSize;
        const glow = await bench.glow(k.centredLight(320, 320, 2, 60000));
        const meanRadius = (share: number) =>
          glow.contour(160, 160, share * glow.green(160, 160)).reduce((sum, radius) => sum + radius) / kernelSize;
        radii.push([meanRadius(0.5), meanRadius(0.01)]);
      }
      return [0, 1].map((contour) => k.variation(radii.map((pair) => pair[contour])));
    }, lone);
    expectAtMost(steps, 0.03);
  });

  test("the natural preset falls off as a power law, with no rings", async () => {
    const slopes = await run(async (k) => {
      const bench = await k.Bench.open({ ...k.BloomPresets.natural, border: "black" });
      const glow = await bench.glow(k.centredLight(1280, 64, 2, 60000));
      const at = (radius: number) => Math.log(glow.sample(640 + radius, 32));
      return Array.from({ length: 14 }, (_, i) => 10 * 1.3 ** i).map((r) => (at(r) - at(1.3 * r)) / Math.log(1.3));
    });
    expectAtMost(
      slopes.map((slope) => Math.abs(slope - 2.7)),
      0.25,
    );
  });
});
