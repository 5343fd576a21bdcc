import type { BloomOptions } from "../../dist/index.js";
import { BloomPresets } from "../../dist/settings/presets.js";
import { sample } from "../support/sweep.js";
import { expectAtMost, onBothBackEnds, runner } from "./harness.js";

const LIMIT = 0.03;
const lone = { weightSmall: 0, weightMedium: 1, weightLarge: 0 };
const eight = [0.1, 0.2, 0.5, 1, 2, 4, 8, 16].map((sizeScale, i) => ({
  weight: 1 + (i % 3),
  sizeScale,
  tint: [1, 1 - i / 10, 0.3 + i / 10],
}));

const OTHER_SIZES = [
  [1283, 721],
  [1281, 1703],
  [1920, 1080],
  [640, 360],
  [360, 640],
];

const SETTINGS: Record<string, BloomOptions> = {
  "sigmas from 1 pixel": { kernelSize: 12 },
  "kernelSize 40": { kernelSize: 40 },
  "kernelSize 90": { kernelSize: 90 },
  "kernelSize 512": { kernelSize: 512 },
  "kernelSize 1280": { kernelSize: 1280 },
  "one Gaussian": lone,
  "one narrow Gaussian": { ...lone, kernelSize: 16 },
  "tints and weights": {
    tint: [1, 0.6, 0.3],
    tintSmall: [0.2, 1, 1],
    tintLarge: "#ff8040",
    weightSmall: 3,
    weightMedium: 1,
    weightLarge: 4,
    sizeScaleMedium: 1.7,
    intensity: 2,
  },
  "largest channel, capped": { brightnessMetric: "maxChannel", maxBrightness: 20, threshold: 3, knee: 1 },
  "screen blend": { screenBlendThreshold: 10, threshold: 0 },
  "full, half and quarter": { resolutionScale: 1 },
  "half resolution": { resolutionScale: 0.5 },
  cutoff: { thresholdMode: "cutoff", maxBrightness: 2 },
  ramp: { thresholdMode: "ramp", threshold: 0.75, maxBrightness: 8 },
  "eight Gaussians": { gaussians: eight },
  "stretch 8": { stretch: 8 },
  "stretch 1/8": { stretch: 1 / 8 },
  "stretch 2.5": { stretch: 2.5 },
  "rays too faint to see": { starburstIntensity: 1e-6 },
  conserving: { composite: "conserve" },
  "default mesh strength": { defaultMeshStrength: 0.25, threshold: 10 },
};

onBothBackEnds((run) => {
  test.each([[1280, 720], ...sample(OTHER_SIZES, 1)])(
    "point lights follow the model at %i by %i",
    async (width, height) => {
      expectAtMost(
        [
          await run(
            async (k, width, height) => (await k.Bench.open()).error(k.pointLights(width, height)),
            width,
            height,
          ),
        ],
        LIMIT,
      );
    },
  );

  test.each(
    sample<[string, BloomOptions, number, number]>(
      [
        ["esplanade", {}, 1280, 720],
        ["studio", { kernelSize: 150, threshold: 2 }, 1367, 769],
        ["warehouse", { thresholdMode: "ramp", threshold: 0.75, stretch: 3 }, 1281, 1301],
        ["night", { ...BloomPresets.ue4 }, 1280, 720],
      ],
      1,
    ),
  )("the %s photograph follows the model", async (...args) => {
    expectAtMost(
      [
        await run(
          async (k, name, options, width, height) =>
            (await k.Bench.open(options)).error(await k.photograph(name, width, height)),
          ...args,
        ),
      ],
      LIMIT,
    );
  });

  test.each(sample(Object.entries(SETTINGS), 8))("point lights follow the model with %s", async (_, options) => {
    expectAtMost(
      [await run(async (k, options) => (await k.Bench.open(options)).error(k.pointLights(1280, 400)), options)],
      LIMIT,
    );
  });

  test.each(
    sample<[BloomOptions, number]>(
      [
        [{ ...lone, kernelSize: 32 }, 1280],
        [{ ...lone, kernelSize: 22.7 }, 1920],
        [{ weightSmall: 0.55, weightMedium: 0.45, weightLarge: 0, sizeScaleMedium: 0.36, kernelSize: 128 }, 1280],
        [{}, 2560],
      ],
      2,
    ),
  )("two lights that could share a texel follow the model with %j, %i wide", async (...args) => {
    expectAtMost(
      [
        await run(
          async (k, options, width) =>
            (await k.Bench.open(options)).error(new k.Picture(width, 96).light(600, 48, 3, 50).light(605, 53, 3, 50)),
          ...args,
        ),
      ],
      LIMIT,
    );
  });

  test("at a threshold of 0, the faintest light that the model's limits cover follows it", async () => {
    const errors = await run(async (k) => {
      const bench = await k.Bench.open({ threshold: 0 });
      return {
        small: await bench.error(k.centredLight(1280, 720, 4, 0.25)),
        large: await bench.error(k.centredLight(1920, 1080, 60, 0.0025)),
      };
    });
    expectAtMost(errors, LIMIT);
  });

  test("Kawase blur stays within 15%", async () => {
    const errors = await run(async (k) => {
      const bench = await k.Bench.open({ blur: "kawase", resolutionScale: 0.5 });
      const [lights, photograph] = [
        await bench.error(k.pointLights()),
        await bench.error(await k.photograph("warehouse")),
      ];
      bench.bloom.resolutionScale = 1;
      return { lights, photograph, fullResolution: await bench.error(k.pointLights(1280, 400)) };
    });
    expectAtMost(errors, 0.15);
  });

  test("the threshold is measured after the scene's exposure", async () => {
    const error = await run(async (k) => {
      const bench = await k.Bench.open();
      bench.stage.scene.imageProcessingConfiguration.exposure = 4;
      return bench.error(k.centredLight(1280, 300, 8, 0.4));
    });
    expectAtMost([error], LIMIT);
  });

  test.each(["reinhard", "exposure"] as const)("the %s tone mapping follows its formula", async (toneMapping) => {
    const distance = await run(async (k, toneMapping) => {
      const bench = await k.Bench.open();
      bench.stage.scene.imageProcessingConfiguration.exposure = 1.5;
      const picture = await k.photograph("warehouse", 320, 180);
      const wanted = await bench.output(picture);
      wanted.data.set(
        wanted.data.map(
          (out) => (toneMapping === "reinhard" ? (1.5 * out) / (1 + 1.5 * out) : 1 - Math.exp(-1.5 * out)) ** (1 / 2.2),
        ),
      );
      bench.bloom.toneMapping = toneMapping;
      return (await bench.output(picture)).distanceTo(wanted);
    }, toneMapping);
    expectAtMost([distance], 1 / 255);
  });

  test("each debug view shows its stage", async () => {
    const errors = await run(async (k) => {
      const bench = await k.Bench.open({ intensity: 1 });
      const picture = k.pointLights(1280, 200);
      const show = (debugView) => (bench.bloom.set({ debugView }), bench.output(picture));
      const glow = await bench.glow(picture);
      const { settings } = bench.bloom;
      const alone = (index: number) =>
        k.knownGlow(picture, {
          ...settings,
          intensity: settings.gaussians[index].weight,
          gaussians: [settings.gaussians[index]],
        });
      const parts = [await show("small"), await show("medium"), await show("large")];
      const split = (await show("split")).minus(picture);
      return {
        bright: (await show("bright")).errorAgainst(k.brightPass(picture, settings)),
        glow: (await show("glow")).errorAgainst(glow),
        sumOfParts: parts[0].plus(parts[1]).plus(parts[2]).errorAgainst(glow),
        medium: parts[1].errorAgainst(await alone(1)),
        large: parts[2].errorAgainst(await alone(2)),
        splitOff: split.crop(0, 0, 640, 200).peak(),
        splitOn: split.crop(640, 0, 640, 200).errorAgainst(glow.crop(640, 0, 640, 200)),
      };
    });
    expectAtMost(errors, LIMIT);
  });
});

test("WebGL1 follows the model too", async () => {
  expectAtMost([await runner("WebGL1")(async (k) => (await k.Bench.open()).error(k.pointLights(1283, 401)))], LIMIT);
});
