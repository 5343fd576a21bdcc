import type { BloomOptions } from "../../dist/index.js";
import { expectAtMost, onBothBackEnds } from "./harness.js";

const LOOKS: BloomOptions[] = [
  {},
  { threshold: 0.5, thresholdMode: "cutoff", brightnessMetric: "maxChannel", maxBrightness: 6 },
  { threshold: 2, thresholdMode: "ramp", defaultMeshStrength: 3 },
];

onBothBackEnds((run, backEnd) => {
  test("the histogram, the peak, the share that glows and a point are those of the model", async () => {
    const errors = await run(async (k, looks) => {
      const [width, height, exposure] = [487, 271, 1.5];
      const picture = await k.photograph("hall", width, height);
      picture.light(width - 1, 40, 1, [900, 500, 70]);
      const bench = await k.Bench.open();
      bench.stage.scene.imageProcessingConfiguration.exposure = exposure;
      const errors = { peak: 0, share: 0, bins: 0, point: 0 };
      for (const look of looks) {
        bench.bloom.reset(look);
        await bench.output(picture);
        const { settings } = bench.bloom;
        const read = await k.measure(bench.stage, bench.bloom, [1, 40.5 / height]);
        const gain = exposure * settings.defaultMeshStrength;
        const bright = k.brightPass(picture, settings, exposure);
        const measureOf = ({ data }, at) =>
          settings.brightnessMetric === "maxChannel"
            ? Math.max(data[at], data[at + 1], data[at + 2])
            : 0.2126 * data[at] + 0.7152 * data[at + 1] + 0.0722 * data[at + 2];
        const pixels = Array.from({ length: width * height }, (_, pixel) => 3 * pixel);
        const lights = pixels.map((at) => gain * measureOf(picture, at));
        const note = (name, error) => (errors[name] = Math.max(errors[name], Math.abs(error)));
        note("peak", read.peak / lights.reduce((a, b) => Math.max(a, b)) - 1);
        note(
          "share",
          (read.glowingShare * pixels.length) / pixels.filter((at) => exposure * measureOf(bright, at) > 1e-4).length -
            1,
        );
        for (let stop = -7; stop < 8; stop++) {
          const below = read.bins.slice(0, 4 * (stop + 8)).reduce((a, b) => a + b);
          note("bins", below - lights.filter((light) => light < 2 ** stop).length / lights.length);
        }
        const at = 3 * (41 * width - 1);
        for (const channel of [0, 1, 2]) {
          note("point", read.drawn[channel] / (exposure * picture.data[at + channel]) - 1);
          note("point", read.weighed[channel] / (gain * picture.data[at + channel]) - 1);
          note("point", read.bright[channel] / (exposure * bright.data[at + channel]) - 1);
        }
      }
      return errors;
    }, LOOKS);
    const { bins, ...exact } = errors;
    expectAtMost(exact, 0.002);
    // The bins count one pixel of each block.
    expectAtMost({ bins }, 0.02);
  });

  test("measuring changes no pixel of a busy app, and reads strengths and emission in both modes", async () => {
    const found = await run(async (k) => {
      const stage = await k.busyApp(320, 180);
      const lamp = k.addLamp(stage.scene, "lamp", 3.5, -2, 2, 2, 2);
      lamp.applyFog = false;
      const bloom = k.addBloom(stage);
      bloom.setMeshStrength(lamp, 3);
      const { x, y } = k.B.Vector3.TransformCoordinates(lamp.position, stage.scene.getTransformMatrix());
      const found = [];
      for (const look of [{}, { preserveColors: true, emissiveStrength: 2 }]) {
        bloom.reset(look);
        const plain = await stage.settledFrame();
        const read = await k.measure(stage, bloom, [(x + 1) / 2, (y + 1) / 2]);
        found.push([read.frame.distanceTo(plain), read.weighed[1], read.bright[1]]);
      }
      return found;
    });
    // A light of 2 at an exposure of 1.4 and a strength of 3, less the threshold. The lamp also reflects a little.
    const [[linearChange, weighed, bright], [preservedChange, ...preserved]] = found;
    expect([linearChange, preservedChange]).toEqual([0, 0]);
    expect(weighed).toBeGreaterThan(8.3);
    expect(weighed).toBeLessThan(12);
    expect([bright, ...preserved]).toEqual(
      [weighed - 1, weighed, weighed - 1 + 2 * 8.4].map((value) => expect.closeTo(value, 1)),
    );
  });

  test("a frame graph is measured as a camera is, and so is WebGPU's snapshot rendering", async () => {
    const [byCamera, ...others] = await run(async (k, usesSnapshot) => {
      const figures = [];
      for (const attach of [k.addBloom, k.addGraph]) {
        const stage = await k.room();
        stage.scene.clearColor.set(0, 0, 0, 1);
        const bloom = await attach(stage);
        await stage.settledFrame();
        const add = ({ peak, glowingShare }) => figures.push([peak, glowingShare]);
        add(await k.measure(stage, bloom));
        if (!usesSnapshot || attach !== k.addBloom) continue;
        stage.engine.snapshotRendering = true;
        stage.draw(3);
        add(await k.measure(stage, bloom));
        if (!stage.engine.snapshotRendering) throw new Error("Snapshot rendering was left off.");
        stage.engine.snapshotRendering = false;
      }
      return figures;
    }, backEnd === "WebGPU");
    expect(byCamera[0]).toBeGreaterThan(2);
    for (const other of others) expect(other).toEqual([expect.closeTo(byCamera[0], 1), expect.closeTo(byCamera[1], 3)]);
  });
});
