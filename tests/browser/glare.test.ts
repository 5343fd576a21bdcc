import { expectAtMost, onBothBackEnds, page, takeMessages } from "./harness.js";

beforeAll(() => page.evaluate("kit.importConvolution()"));

onBothBackEnds((run) => {
  test("an off-centre, lopsided, coloured kernel is within 5% of a direct convolution", async () => {
    const { mirrored, ...errors } = await run(async (k) => {
      const bench = await k.Bench.open();
      const kernel = k.lopsidedKernel();
      const base = { toneMapping: "none", glareTexture: k.floatTexture(kernel, bench.stage.scene) } as const;
      const alone = { gaussians: [], glareCenter: [25 / 64, 20 / 48], glareSize: 320 };
      const errorOf = (look, picture = k.pointLights(), model = kernel) => {
        bench.bloom.reset({ ...base, ...look });
        return bench.error(picture, model);
      };
      const flipped = new k.Picture(64, 48).paint((x, y) => kernel.at(63 - x, y));
      const small = { glareResolution: 256, glareAngle: 2, glareSize: 40 };
      return {
        upright: await errorOf(alone),
        turned: await errorOf({ ...alone, ...small, glareSize: 700 }, k.pointLights(641, 359)),
        small: await errorOf({ ...alone, ...small }, k.pointLights(500, 900)),
        fine: await errorOf({ ...alone, glareResolution: 1024, glareSize: 100 }, k.pointLights(1280, 200)),
        photograph: await errorOf(small, await k.photograph("night", 640, 360)),
        conserving: await errorOf({ ...small, composite: "conserve", border: "black" }, k.pointLights(640, 360)),
        mirrored: await errorOf({ ...alone, glareResolution: 256 }, k.pointLights(320, 180), flipped),
      };
    });
    expectAtMost(errors, 0.05);
    expect(mirrored).toBeGreaterThan(0.5);
  });

  test("a URL of a PNG, a JPEG, an HDR or an EXR file, and a texture of one, is upright and linear", async () => {
    const errors = await run(async (k) => {
      const bench = await k.Bench.open({ gaussians: [], glareResolution: 256, glareSize: 500 });
      // Grey and in blocks of 8, which is what a JPEG keeps.
      const kernel = new k.Picture(32, 24).light(0, 0, 8, 1).light(8, 16, 16, 0.25, 8).light(24, 8, 8, 0.05);
      const sources = {
        png: k.imageUrl(kernel),
        jpeg: k.imageUrl(kernel, "image/jpeg"),
        hdr: k.radianceUrl(kernel),
        exr: k.exrUrl(kernel),
        texture: new k.B.Texture(k.imageUrl(kernel), bench.stage.scene),
      };
      const errors = {};
      for (const [name, glareTexture] of Object.entries(sources)) {
        bench.bloom.set({ glareTexture });
        errors[name] = await bench.error(k.centredLight(320, 180, 4, 100), kernel);
      }
      return errors;
    });
    expectAtMost(errors, 0.05);
  });

  test("a sun of 60,000 at one edge leaves nothing on the far side", async () => {
    const peaks = await run(async (k) => {
      const bench = await k.Bench.open({ gaussians: [], intensity: 1 });
      // The sharper the kernel, the more the rounding shows. Its faint rim is what could wrap round.
      const kernel = new k.Picture(129, 129).light(0, 0, 129, 1e-6).light(64, 64, 1, 1);
      bench.bloom.glareTexture = k.floatTexture(kernel, bench.stage.scene);
      const glowOf = (x: number, y: number, side: number) =>
        bench.glow(new k.Picture(1280, 720).light(x, y, side, 6e4));
      const [left, top, corner] = [await glowOf(0, 300, 48), await glowOf(500, 716, 4), await glowOf(1180, 0, 100)];
      if (left.green(300, 320) < 0.01) throw new Error("The kernel's rim is missing.");
      return {
        flood: (await glowOf(0, 10, 700)).crop(1060, 0, 220, 720).peak(),
        left: left.crop(400, 0, 880, 720).peak(),
        top: top.crop(0, 0, 1280, 370).peak(),
        corner: Math.max(corner.crop(0, 0, 830, 720).peak(), corner.crop(0, 450, 1280, 270).peak()),
      };
    });
    expectAtMost(peaks, 0.002);
  });

  test("one bad pixel spoils no other", async () => {
    const distances = await run(async (k) => {
      const bench = await k.Bench.open({ glareResolution: 256 });
      bench.bloom.glareTexture = k.floatTexture(k.lopsidedKernel(), bench.stage.scene);
      const withPixel = (value: number) => bench.output(k.pointLights(640, 360).light(100, 100, 1, value));
      const black = await withPixel(0);
      return {
        nan: (await withPixel(NaN)).distanceTo(black),
        negative: (await withPixel(-Infinity)).distanceTo(black),
        infinite: (await withPixel(Infinity)).data.filter((value) => !Number.isFinite(value)).length,
      };
    });
    expectAtMost(distances, 0);
  });

  test("a light that moves by fractions of a texel does not flicker, with the sharpest kernel", async () => {
    const { total, shift, shape } = await run(async (k) => {
      const bench = await k.Bench.open({ gaussians: [], glareSize: 16 });
      const kernel = new k.Picture(65, 65).light(32, 32, 1, 1);
      bench.bloom.glareTexture = k.floatTexture(kernel, bench.stage.scene);
      const [glows, dim] = [[], []];
      for (let step = 0; step < 8; step++) {
        const [x, y] = [950 + step, 50 + step];
        glows.push((await bench.glow(new k.Picture(1920, 120).light(x, y, 3, 200))).crop(x - 29, y - 29, 61, 61));
        dim.push((await bench.glow(new k.Picture(1920, 120).light(x, y, 2, 3))).total());
      }
      const mean = glows.reduce((sum, glow) => sum.plus(glow, 1 / glows.length), new k.Picture(61, 61));
      return {
        total: k.variation(dim),
        shift: Math.max(...glows.map((glow) => glow.moments()).map(({ x, y }) => Math.hypot(x - 30.5, y - 30.5))),
        shape: Math.max(...glows.map((glow) => glow.errorAgainst(mean))),
      };
    });
    expectAtMost({ total }, 0.01);
    expectAtMost({ shift }, 0.3);
    expectAtMost({ shape }, 0.03);
  });

  test("a round aperture gives Airy's pattern, whose red spreads further than its blue", async () => {
    const { error, inside } = await run(async (k) => {
      const bench = await k.Bench.open({ gaussians: [], threshold: 0, intensity: 1, glareResolution: 256 });
      bench.bloom.set({ glareTexture: "aperture", apertureRoundness: 1, apertureScratches: 0, glareSize: 4096 });
      // Each pixel of the pattern is then 2 of the view.
      bench.bloom.sizeReference = "height";
      const glow = await bench.glow(k.centredLight(361, 361, 1, 1000));
      const pixel = (4096 * 361) / 720 / 1025;
      const profile = Array.from({ length: 2600 }, (_, step) => k.airyAt(step / 10 / pixel));
      const airy = new k.Picture(361, 361).paint(
        (x, y) =>
          profile[Math.round(10 * Math.hypot(x - 180, y - 180))].map((light) => (1000 * light) / pixel ** 2) as never,
      );
      const darkRing = 1.22 * k.AIRY_UNIT * (545 / 420) * pixel;
      const inside = [0, 0, 0];
      glow.paint((x, y) => {
        const color = glow.at(x, y);
        if (Math.hypot(x - 180, y - 180) < 0.6 * darkRing)
          color.forEach((light, channel) => (inside[channel] += light));
        return color;
      });
      return { error: glow.errorAgainst(k.gaussianBlur(airy, 361 / 256, 361 / 256)), inside };
    });
    expectAtMost({ error }, 0.05);
    expect(inside[0]).toBeLessThan(0.95 * inside[1]);
    expect(inside[1]).toBeLessThan(0.95 * inside[2]);
  });

  test("n blades give n spikes or 2n, and a picture of an opening gives its own", async () => {
    const spikes = await run(async (k) => {
      const bench = await k.Bench.open({ gaussians: [], glareResolution: 256, glareSize: 1200 });
      bench.bloom.set({ glareTexture: "aperture", apertureScratches: 0 });
      const count = async (look) => {
        bench.bloom.set(look);
        const glow = await bench.glow(k.centredLight(256, 256, 2, 60000));
        return k.countSpikes((angle) => glow.sample(128 + 40 * Math.cos(angle), 128 + 40 * Math.sin(angle)));
      };
      const square = k.imageUrl(new k.Picture(50, 40).light(10, 5, 30, 1));
      return [
        await count({ apertureBlades: 5 }),
        await count({ apertureBlades: 6 }),
        await count({ apertureTexture: square }),
      ];
    });
    expect(spikes).toEqual([10, 6, 4]);
  });

  test("a kernel that is missing, black, not finite or too large is named, and the previous one stays", async () => {
    const distances = await run(async (k) => {
      const bench = await k.Bench.open({ gaussians: [], glareResolution: 256 });
      const named = (name: string, picture) => Object.assign(k.floatTexture(picture, bench.stage.scene), { name });
      const glowWith = (look) => (bench.bloom.set(look), bench.glow(k.centredLight(128, 72, 2, 100)));
      const good = await glowWith({ glareTexture: named("good", k.lopsidedKernel()) });
      const disposed = named("gone", k.lopsidedKernel());
      disposed.dispose();
      const distances = [];
      for (const look of [
        { glareTexture: "/missing.png" },
        { glareTexture: "data:text/plain,words" },
        { glareTexture: "data:text/plain,%23?RADIANCE" },
        { glareTexture: named("black", new k.Picture(4, 4)) },
        { glareTexture: named("nan", new k.Picture(4, 4).light(1, 2, 1, NaN)) },
        { glareTexture: named("wide", new k.Picture(2049, 1).light(0, 0, 1, 1)) },
        { glareTexture: disposed },
        { glareTexture: "aperture", apertureTexture: named("shut", new k.Picture(4, 4)) },
      ])
        distances.push((await glowWith(look)).distanceTo(good) / good.peak());
      return distances;
    });
    expectAtMost(distances, 0);
    const errors = (await takeMessages()).flatMap((message) => /Bloom: (.*)/.exec(message)?.[1] ?? []);
    expect(errors.map((error) => error.replace(". The previous kernel stays.", "!"))).toEqual([
      'glareTexture "/missing.png" cannot be used: it could not be loaded!',
      'glareTexture "data:text/plain,words" cannot be used: it is not an image, or its header is damaged!',
      expect.stringMatching(/RADIANCE" cannot be used: its Radiance header is cut short or damaged!/),
      'glareTexture "black" cannot be used: it is all black!',
      'glareTexture "nan" cannot be used: its pixel at 1, 2 is not finite (NaN)!',
      'glareTexture "wide" cannot be used: it is 2049×1, and the limit is 2048 pixels a side!',
      'glareTexture "gone" cannot be used: it has no picture, or has been disposed!',
      'apertureTexture "shut" cannot be used: it is all black!',
    ]);
  });
});
