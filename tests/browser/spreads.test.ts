import { inHosts } from "../support/hosts.js";
import { sample } from "../support/sweep.js";
import { expectAtMost, onBothBackEnds, PLAIN_TO_SEE, runner } from "./harness.js";

const LOOKS = {
  defaults: [{}, [1, 3], 0.03],
  exact: [{ quality: "exact" }, [1, 3], 0.01],
  fast: [{ quality: "fast" }, [1, 3], 0.1],
  "narrow and wide": [{}, [0.3, 10], 0.03],
  "a black border": [{ border: "black" }, [2, 0.5], 0.03],
  "a fixed resolution": [{ resolutionScale: 0.5 }, [1, 3], 0.03],
} as const;

onBothBackEnds((run, backEnd) => {
  const looks = [...new Set(["defaults", ...sample(Object.keys(LOOKS), 1, backEnd)])];

  test.each(looks)("%s: each of two lamps has the model's halo for its own size", async (name) => {
    const [options, spreads, limit] = LOOKS[name];
    const errors = await run(
      async (k, options, spreads) => {
        const stage = await k.darkStage(1280, 360, "anti-aliased");
        const lamps = [k.addLamp(stage.scene, "red", -1, 0, 9, 0, 0), k.addLamp(stage.scene, "blue", 1, 2, 0, 0, 30)];
        for (const lamp of lamps) lamp.scaling.setAll(0.15).x = 0.2;
        const bloom = new k.Bloom("bloom", stage.camera, { toneMapping: "none", intensity: 0 });
        const read = k.addFloatReader(stage);
        const scene = await read();
        bloom.set({ ...options, intensity: 1, debugView: "glow" });
        lamps.forEach((lamp, i) => bloom.setMeshSpread(lamp, spreads[i]));
        const glow = await read();
        return [0, 2].map((channel, i) => {
          const only = (picture) =>
            new k.Picture(
              1280,
              360,
              picture.data.map((v, at) => (at % 3 === channel ? v : 0)),
            );
          return only(glow).errorAgainst(k.modelGlow(only(scene), { ...bloom.settings, kernelSize: 64 * spreads[i] }));
        });
      },
      options,
      spreads,
    );
    expectAtMost(errors, limit);
  });

  const kinds = ["plain", "instance", "behind glass", "particles", "additive", "thin instances"];
  test.each([...inHosts(sample(kinds, 4, backEnd), backEnd), ["particles with their own shader", "linear"] as const])(
    "%s, %s: a spread gives the halo of a whole bloom of that size, and leaves the other lamps' alone",
    async (kind, host) => {
      const { change, ...errors } = await run(
        async (k, kind, host) => {
          const stage = await k.darkStage(320, 180, "anti-aliased");
          const thing = await k.addGlowingThing(stage, kind, 0.9, 0);
          const bystander = k.addLamp(stage.scene, "bystander", 5.5, 0, 3);
          const bloom = await k.addBloomIn(stage, host, { intensity: 0.2, kernelSize: 24, maxBrightness: 30 });
          bloom.setMeshStrength(thing, 10);
          const usual = await stage.settledFrame();
          bloom.setMeshSpread(thing, 3);
          const spread = await stage.settledFrame();
          bloom.setMeshSpread(thing, null);
          bystander.isVisible = false;
          bloom.kernelSize = 72;
          const wide = await stage.settledFrame();
          const [left, right] = [(picture) => picture.crop(0, 0, 200, 180), (picture) => picture.crop(240, 0, 80, 180)];
          return {
            change: spread.distanceTo(usual),
            own: k.decoded(left(spread)).errorAgainst(k.decoded(left(wide))),
            other: k.decoded(right(spread)).errorAgainst(k.decoded(right(usual))),
          };
        },
        kind,
        host,
      );
      expect(change).toBeGreaterThan(PLAIN_TO_SEE);
      expectAtMost(errors, 0.03);
    },
  );

  test.each(["linear", "dropIn"] as const)("%s: animating a spread compiles nothing", async (host) => {
    const { made, widths } = await run(async (k, host) => {
      const stage = await k.darkStage(320, 180, {});
      const lamp = k.addLamp(stage.scene, "lamp", 0, 0, 4);
      const bloom = await k.addBloomIn(stage, host, { debugView: "glow", kernelSize: 24, intensity: 0.1 });
      bloom.setMeshSpread(lamp, 1);
      await stage.settledFrame();
      const made = k.countMade(stage);
      const widths = [0.1, 0.6, 1, 1.7, 4, 10].map((spread) => {
        bloom.setMeshSpread(lamp, spread);
        return stage.nextFrame().moments().spreadX;
      });
      return { made: made(), widths };
    }, host);
    expect(made.shaders).toBe(0);
    expect(widths).toEqual([...new Set(widths)].sort((a, b) => a - b));
  });

  test("four spreads give the sum of their halos, and all that reads the bright pass has their light", async () => {
    const errors = await run(async (k) => {
      const stage = await k.darkStage(640, 360);
      const spreads = [0.5, 2, 3, 5, null];
      const lamps = spreads.map((_, i) => k.addLamp(stage.scene, `${i}`, 2 * i - 4, i % 2, 4 + i));
      await k.importGhosts();
      const bloom = new k.Bloom("bloom", stage.camera, { toneMapping: "none", debugView: "glow", intensity: 1 });
      const read = k.addFloatReader(stage);
      const give = (has: boolean) => lamps.forEach((lamp, i) => bloom.setMeshSpread(lamp, has ? spreads[i] : null));
      let sum = new k.Picture(640, 360);
      for (const [i, spread] of spreads.entries()) {
        lamps.forEach((lamp, at) => (lamp.isVisible = at === i));
        bloom.kernelSize = 64 * (spread ?? 1);
        sum = sum.plus(await read());
      }
      lamps.forEach((lamp) => (lamp.isVisible = true));
      bloom.kernelSize = 64;
      give(true);
      const errors = { sum: (await read()).errorAgainst(sum) };
      const withAndWithout = async (options, measure = read) => {
        bloom.reset({ toneMapping: "none", intensity: 1, ...options });
        give(false);
        const without = await measure();
        give(true);
        return [await measure(), without] as const;
      };
      const error = ([actual, expected]) => actual.errorAgainst(expected);
      const totals = (await withAndWithout({ composite: "conserve" })).map((picture) => picture.total());
      const meter = async () => (await stage.settledFrame(), (await k.measure(stage, bloom)).glowingShare);
      return {
        ...errors,
        bright: error(await withAndWithout({ debugView: "bright" })),
        rays: error(await withAndWithout({ debugView: "glow", gaussians: [], starburstIntensity: 1 })),
        ghosts: k.variation(
          (await withAndWithout({ debugView: "glow", ghostIntensity: 1 })).map((each) => each.total()),
        ),
        conserved: k.variation(totals),
        metered: k.variation([...(await withAndWithout({}, meter as never))] as never),
      };
    });
    expectAtMost(errors, 0.03);
  });

  test("a spread shows through glass that refracts", async () => {
    const { change, ...errors } = await run(async (k) => {
      const stage = await k.darkStage();
      const lamp = k.addLamp(stage.scene, "lamp", 0, 0, 6);
      const glass = k.addTransmissiveGlass(stage.scene);
      const bloom = k.addBloom(stage, { kernelSize: 32 });
      const withSpreads = (ofLamp: number | null, ofGlass: number | null) => {
        bloom.setMeshSpread(lamp, ofLamp);
        bloom.setMeshSpread(glass, ofGlass);
        return stage.settledFrame();
      };
      const [usual, ofLamp, ofBoth] = [
        await withSpreads(null, null),
        await withSpreads(3, null),
        await withSpreads(3, 3),
      ];
      bloom.kernelSize = 96;
      const wide = k.decoded(await withSpreads(null, null));
      return {
        change: ofLamp.distanceTo(usual),
        ofLamp: k.decoded(ofLamp).errorAgainst(wide),
        ofBoth: k.decoded(ofBoth).errorAgainst(wide),
      };
    });
    expect(change).toBeGreaterThan(PLAIN_TO_SEE);
    expectAtMost(errors, 0.03);
  });
});

test("on WebGL1, a layer takes a lamp's light from exactly the lamp's pixels", async () => {
  const { plain, dark, error } = await runner("WebGL1")(async (k) => {
    const stage = await k.darkStage();
    const lamp = k.addLamp(stage.scene, "lamp", 0, 0, 4, 2, 1);
    const bloom = k.addBloom(stage, { debugView: "glow", kernelSize: 120 });
    const wide = await stage.settledFrame();
    bloom.kernelSize = 40;
    bloom.setMeshSpread(lamp, 3);
    const error = k.decoded(await stage.settledFrame()).errorAgainst(k.decoded(wide));
    bloom.setMeshStrength(lamp, 0);
    return { plain: wide.peak(), dark: (await stage.settledFrame()).peak(), error };
  });
  expect(plain).toBeGreaterThan(PLAIN_TO_SEE);
  expect(dark).toBe(0);
  expectAtMost({ error }, 0.03);
});
