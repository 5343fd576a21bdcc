import type { BloomOptions } from "../../dist/index.js";
import { sample } from "../support/sweep.js";
import { expectAtMost, onBothBackEnds, takeMessages } from "./harness.js";

onBothBackEnds((run) => {
  test("dirt multiplies the glow, upright and undistorted, in a wide and a tall view", async () => {
    const errors = await run(async (k) => {
      const bench = await k.Bench.open({ dirtIntensity: 3 });
      const side = 16;
      const bytes = Uint8Array.from(
        { length: side * side * 4 },
        (_, i) => [17 * ((i >> 2) % side), 17 * Math.floor(i / 4 / side), 0, 255][i % 4],
      );
      const dirt = k.B.RawTexture.CreateRGBATexture(
        bytes,
        side,
        side,
        bench.stage.scene,
        false,
        false,
        k.B.Texture.NEAREST_SAMPLINGMODE,
      );
      const errors = [];
      for (const [width, height] of [
        [320, 160],
        [160, 320],
      ]) {
        bench.bloom.dirtTexture = dirt;
        const glow = await bench.glow(new k.Picture(width, height).light(0, 0, width, 2, height));
        const dirtAt = (place: number, size: number) => Math.floor((place + (320 - size) / 2) / 20) / 15;
        errors.push(
          glow.errorAgainst(
            new k.Picture(width, height).paint((x, y) => [
              0.3 * (1 + 3 * dirtAt(x, width)),
              0.3 * (1 + 3 * dirtAt(y, height)),
              0.3,
            ]),
          ),
        );
      }
      return errors;
    });
    expectAtMost(errors, 0.01);
  });

  test("the generated dirt is spotty, and the same at any resolution", async () => {
    const { least, most, drift } = await run(async (k) => {
      const bench = await k.Bench.open({ dirtTexture: "generated", intensity: 1 });
      const glow = (width: number, height: number) =>
        bench.glow(new k.Picture(width, height).light(0, 0, width, 2, height));
      const [small, large] = [await glow(640, 360), await glow(1280, 720)];
      const halved = new k.Picture(640, 360).paint((x, y) => [
        small.at(x, y)[0],
        large.sample(2 * x + 1 - 1e-6, 2 * y + 1 - 1e-6),
        small.at(x, y)[2],
      ]);
      return {
        least: small.data.reduce((a, b) => Math.min(a, b)),
        most: small.peak(),
        drift: 3 * halved.errorAgainst(small),
      };
    });
    expect(least).toBeCloseTo(1, 1);
    expect(most).toBeGreaterThan(1.6);
    expectAtMost([drift], 0.01);
  });

  test("dirt that is loading, or has failed, leaves the plain bloom", async () => {
    const { loaded, ...distances } = await run(async (k) => {
      const stage = await k.room();
      const bloom = k.addBloom(stage, { dirtIntensity: 10 });
      const plain = await stage.firstFrame();
      const canvas = new OffscreenCanvas(4, 4);
      Object.assign(canvas.getContext("2d"), { fillStyle: "white" }).fillRect(0, 0, 4, 4);
      bloom.dirtTexture = URL.createObjectURL(await canvas.convertToBlob());
      const loading = stage.nextFrame().distanceTo(plain);
      const loaded = (await stage.firstFrame()).distanceTo(plain);
      const broken = URL.createObjectURL(new Blob(["no picture"]));
      const after = async (dirt) => {
        bloom.dirtTexture = dirt;
        await k.sleep(500);
        return (await stage.firstFrame()).distanceTo(plain);
      };
      return {
        loading,
        loaded,
        failedUrl: await after(broken),
        failedTexture: await after(new k.B.Texture(broken, stage.scene)),
      };
    });
    expect(loaded).toBeGreaterThan(20);
    expectAtMost(distances, 0);
    expect((await takeMessages()).filter((message) => message.includes("Bloom:"))).toEqual([
      expect.stringMatching(/dirtTexture .* cannot be used: it is not an image/),
    ]);
  });

  test.each(
    sample(
      [
        [2, 0, 300],
        [5, 0.4, 200],
        [6, 0, 200],
        [16, 1, 280],
      ],
      2,
    ),
  )(
    "%i rays at angle %f and length %i are thin, smooth and fading",
    async (starburstRays, starburstAngle, starburstLength) => {
      const result = await run(
        async (k, options) => {
          const bench = await k.Bench.open({ ...options, gaussians: [], starburstIntensity: 1, intensity: 1 });
          const glow = await bench.glow(k.centredLight(1280, 720, 4, 1001));
          const { starburstRays: rays, starburstLength: length } = options;
          const at = (ray: number, along: number, aside = 0) => {
            const angle = options.starburstAngle + (2 * Math.PI * ray) / rays;
            return glow.sample(
              640 + along * Math.cos(angle) - aside * Math.sin(angle),
              360 + along * Math.sin(angle) + aside * Math.cos(angle),
            );
          };
          const each = Array.from({ length: rays }, (_, ray) => ray);
          const distances = Array.from({ length: 0.5 * length }, (_, i) => 0.25 * length + i);
          const across = (ray: number, along: number) =>
            Array.from({ length: 17 }, (_, i) => at(ray, along, i - 8)).reduce((a, b) => a + b);
          const overAll = (measure: (ray: number, along: number) => number) =>
            Math.max(...each.flatMap((ray) => distances.map((along) => measure(ray, along))));
          return {
            light: Math.abs(glow.total() / (3 * 16 * 1000) - 1),
            unevenness: k.variation(each.map((ray) => across(ray, length / 2))),
            // A bead or a gap would make the ray brighter further out.
            rise: overAll((ray, along) => at(ray, along + 6) / at(ray, along) - 1),
            faintest: -overAll((ray, along) => -at(ray, along)),
            aside: overAll((ray, along) => at(ray, along, 12) / at(ray, along)),
            fade: Math.max(...each.map((ray) => at(ray, 0.75 * length) / at(ray, 0.25 * length))),
            beyond: Math.max(...each.map((ray) => at(ray, 1.2 * length) / at(ray, 0.25 * length))),
          };
        },
        { starburstRays, starburstAngle, starburstLength },
      );
      const { light, rise, beyond, aside, unevenness, fade, faintest } = result;
      expectAtMost({ light, rise, beyond }, 0.02);
      expectAtMost({ aside, unevenness, fade }, 0.1);
      expect(faintest).toBeGreaterThan(0);
    },
  );

  test.each(
    sample<[string, BloomOptions, number, number]>(
      [
        ["a level streak", { starburstRays: 2, starburstLength: 640 }, 1280, 720],
        ["three short rays", { starburstRays: 3, starburstAngle: 1, starburstLength: 100 }, 1280, 720],
        ["five rays, in a tall view", { starburstRays: 5, starburstAngle: 0.4 }, 1281, 1500],
        ["six rays, at 1080p", { starburstAngle: 0.26 }, 1920, 1080],
        ["six short rays", { starburstLength: 60 }, 1280, 720],
        ["seven rays across the view", { starburstRays: 7, starburstAngle: 2, starburstLength: 1280 }, 1280, 720],
        ["sixteen rays", { starburstRays: 16, starburstAngle: -1, starburstLength: 280 }, 1280, 720],
      ],
      2,
    ),
  )("the model holds for %s, and one of longer or turned rays does not", async (_, ...args) => {
    const { error, ...wrong } = await run(
      async (k, options, width, height) => {
        const bench = await k.Bench.open({ ...options, gaussians: [], starburstIntensity: 0.7 });
        const lights = k.pointLights(width, height);
        const glow = await bench.glow(lights);
        const { settings } = bench.bloom;
        const against = async (changes: object) =>
          glow.errorAgainst(await k.knownGlow(lights, { ...settings, ...changes }));
        const [longer, turned] = [
          { starburstLength: 1.5 * settings.starburstLength },
          { starburstAngle: settings.starburstAngle + 0.1 },
        ];
        return { error: await against({}), longer: await against(longer), turned: await against(turned) };
      },
      ...args,
    );
    expectAtMost({ error }, 0.1);
    expect(Math.min(wrong.longer, wrong.turned)).toBeGreaterThan(0.15);
  });

  test.each(sample<BloomOptions>([{}, { composite: "conserve" }], 1))(
    "rays and Gaussians together follow the model on a photograph, with %j",
    async (options) => {
      const error = await run(async (k, options) => {
        const bench = await k.Bench.open({ ...options, threshold: 4, starburstIntensity: 0.5, starburstAngle: 0.26 });
        return bench.error(await k.photograph("night"));
      }, options);
      expectAtMost([error], 0.03);
    },
  );

  test.each(
    sample(
      [
        { starburstRays: 2, starburstLength: 160 },
        { starburstRays: 5, starburstLength: 160 },
        { starburstRays: 2, starburstLength: 400 },
      ],
      1,
    ),
  )("rays keep their light as it slides along one, with %j", async (rays) => {
    const flicker = await run(async (k, rays) => {
      const bench = await k.Bench.open({ gaussians: [], starburstIntensity: 1, ...rays });
      const totals = [];
      for (let step = 0; step < 8; step++)
        totals.push((await bench.glow(new k.Picture(1280, 360).light(630 + 3 * step, 180, 2, 300))).total());
      return k.variation(totals);
    }, rays);
    expectAtMost([flicker], 0.01);
  });

  test("the conserving composite keeps the frame's light within 1%", async () => {
    const results = await run(async (k) => {
      const bench = await k.Bench.open();
      const results = [];
      for (const [options, picture] of [
        [{ intensity: 1 }, k.pointLights(1283, 401)],
        [{ intensity: 5, tint: "#ff0000", kernelSize: 300, stretch: 3 }, await k.photograph("esplanade", 640, 360)],
        [{ ...k.BloomPresets.humanEye }, await k.photograph("night", 640, 360)],
        [{ intensity: 0.5, starburstIntensity: 0.5 }, k.centredLight(640, 360, 4, 500)],
      ] as const) {
        bench.bloom.reset({ ...options, threshold: 0, composite: "conserve", toneMapping: "none" });
        const output = await bench.output(picture);
        results.push({
          change: Math.abs(output.total() / k.cleaned(picture).total() - 1),
          moved: output.errorAgainst(k.cleaned(picture)),
        });
      }
      return results;
    });
    expectAtMost(
      results.map(({ change }) => change),
      0.01,
    );
    expect(Math.min(...results.map(({ moved }) => moved))).toBeGreaterThan(0.03);
  });

  test.each(sample([2, 2.5, 3], 1))(
    "six fitted Gaussians follow a power law of exponent %f within a tenth, from 10 to 250 pixels",
    async (exponent) => {
      const error = await run(async (k, exponent) => {
        const fitted = k.fitGaussians((radius) => radius ** -exponent, { count: 6, maxRadius: 250 });
        const glow = await (
          await k.Bench.open({ ...fitted, threshold: 0, intensity: 1 })
        ).glow(k.centredLight(1280, 720, 2, 30000));
        const ratios = [];
        for (let radius = 10; radius <= 250; radius *= 1.04) {
          for (const angle of [0, 0.5, 0.785, 1.571, 3.5])
            ratios.push(
              glow.sample(640 + radius * Math.cos(angle), 360 + radius * Math.sin(angle)) * radius ** exponent,
            );
        }
        // A profile has no scale of its own.
        return (Math.max(...ratios) - Math.min(...ratios)) / (Math.max(...ratios) + Math.min(...ratios));
      }, exponent);
      expectAtMost([error], 0.1);
    },
  );

  test("the human eye's glare follows the CIE equation, in shape and in amount", async () => {
    const errors = await run(async (k) => {
      const [horizontalFov, age, pigment] = [1, 70, 1];
      const glow = await (
        await k.Bench.open(k.humanEyeGlare({ horizontalFov, age, pigment }))
      ).glow(k.centredLight(1280, 1280, 2, 30000));
      const focalLength = 640 / Math.tan(horizontalFov / 2);
      // Further out, the mirrors at the borders add light of their own.
      return [0.5, 1, 2, 4, 8].map((degrees) => {
        const perSteradian =
          10 / degrees ** 3 +
          (5 / degrees ** 2 + (0.1 * pigment) / degrees) * (1 + (age / 62.5) ** 4) +
          0.0025 * pigment;
        return Math.abs(
          glow.sample(640 + focalLength * Math.tan((degrees * Math.PI) / 180), 640) /
            ((4 * 30000 * perSteradian) / focalLength ** 2) -
            1,
        );
      });
    });
    expectAtMost(errors, 0.1);
  });
});
