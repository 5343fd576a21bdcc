import { expectAtMost, onBothBackEnds, page } from "./harness.js";

beforeAll(() => page.evaluate("kit.importGhosts()"));

onBothBackEnds((run) => {
  test("a ghost lies where its scale puts it, and keeps its light, enlarged or shrunk", async () => {
    const { off, lost } = await run(async (k) => {
      const bench = await k.Bench.open({ threshold: 0, intensity: 1, gaussians: [], ghostIntensity: 1 });
      const [off, lost] = [{}, {}];
      for (const [step, scale] of [-3, -1.7, -1, -0.7, -0.3, 0.05, 0.45, 1.3].entries()) {
        bench.bloom.ghosts = [{ scale, weight: 0.4 }];
        const [x, y] = [720 + step, 290 + 2 * step];
        const picture = new k.Picture(1280, 720).light(x, y, 3, step % 2 ? 60000 : 20);
        const glow = await bench.glow(picture);
        const centre = glow.moments();
        off[scale] = Math.hypot(centre.x - 640 - scale * (x + 1.5 - 640), centre.y - 360 - scale * (y + 1.5 - 360));
        lost[scale] = Math.abs(glow.total() / picture.total() - 1);
      }
      return { off, lost };
    });
    expectAtMost(off, 1);
    expectAtMost(lost, 0.03);
  });

  test("the ghosts of a light that leaves the frame fade by at most 8% in a step of 4 pixels", async () => {
    const steps = await run(async (k) => {
      const ghosts = [{ scale: -0.6, weight: 1 }];
      const bench = await k.Bench.open({ threshold: 0, gaussians: [], ghostIntensity: 1, haloIntensity: 1, ghosts });
      // Downwards, where the window is steepest. The view is narrow only to save time.
      bench.bloom.set({ sizeReference: "height", haloRadius: 64 });
      const totals = [];
      for (let y = 76; y >= -4; y -= 4) {
        const picture = new k.Picture(320, 720);
        totals.push((await bench.glow(y < 0 ? picture : picture.light(150, y, 4, 500))).total());
      }
      const steps = totals.slice(1).map((total, step) => (totals[step] - total) / totals[0]);
      return { largest: Math.max(...steps), rise: -Math.min(...steps) };
    });
    expectAtMost(steps, 0.08);
  });

  test("ghosts and the halo follow the model: alone, over the Gaussians, and conserving", async () => {
    const errors = await run(async (k) => {
      const bench = await k.Bench.open();
      const picture = new k.Picture(854, 480).light(560, 300, 3, [400, 300, 200]).light(250, 170, 8, [5, 10, 30]);
      const looks = {
        ghosts: { gaussians: [], ghostIntensity: 1 },
        pentagons: { gaussians: [], ghostIntensity: 1, ghostBlades: 5, ghostSize: 70, ghostDispersion: 0.1 },
        "exact discs": { gaussians: [], ghostIntensity: 1, ghostBlades: 0, quality: "exact" },
        halo: { gaussians: [], haloIntensity: 1 },
        "with Gaussians": { ghostIntensity: 2, haloIntensity: 1 },
        "black border": { gaussians: [], ghostIntensity: 1, haloIntensity: 1, border: "black" },
        conserving: { ghostIntensity: 2, kernelSize: 128, border: "black", composite: "conserve" },
      } as const;
      const errors = {};
      for (const [name, look] of Object.entries(looks)) {
        bench.bloom.reset({ toneMapping: "none", ...look });
        errors[name] = await bench.error(picture);
      }
      return errors;
    });
    expectAtMost(errors, 0.1);
  });

  test("a light that slides keeps its ghosts' and its halo's light", async () => {
    const flicker = await run(async (k) => {
      const bench = await k.Bench.open({ gaussians: [], ghostIntensity: 1, haloIntensity: 1, haloRadius: 100 });
      const totals = [];
      for (let step = 0; step < 7; step++)
        totals.push((await bench.glow(new k.Picture(1280, 360).light(700 + step, 160 + step, 2, 3))).total());
      return k.variation(totals);
    });
    expectAtMost([flicker], 0.01);
  });

  test("rays take their tint and their dispersion", async () => {
    const errors = await run(async (k) => {
      const bench = await k.Bench.open({ gaussians: [], starburstIntensity: 1, starburstAngle: 0.3 });
      const picture = k.centredLight(1280, 480, 3, 200);
      bench.bloom.set({ starburstTint: [1, 0.5, 2], starburstDispersion: 0.4 });
      const lens = await bench.error(picture);
      bench.bloom.set({ starburstRays: 5, starburstDispersion: 1 });
      return { lens, most: await bench.error(picture) };
    });
    expectAtMost(errors, 0.1);
  });
});
