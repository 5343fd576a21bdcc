import { HOSTS } from "../support/hosts.js";
import { expectAtMost, onBothBackEnds, PLAIN_TO_SEE } from "./harness.js";

onBothBackEnds((run, backEnd) => {
  const cases = HOSTS.map((host, i) => [host, i % 2 === Number(backEnd === "WebGPU")] as const);

  test.each(cases)(
    '%s, ACES %s: "over" gives the halo of a transparent canvas over #f2f2f2',
    async (host, hasCurve) => {
      const { halo, distance, far } = await run(
        async (k, host, hasCurve) => {
          const pictureOf = async (isOver: boolean) => {
            const stage = await k.Stage.open(320, 180, "anti-aliased");
            const { scene } = stage;
            scene.clearColor = k.B.Color4.FromHexString(isOver ? "#f2f2f2ff" : "#00000000");
            Object.assign(scene.imageProcessingConfiguration, { toneMappingEnabled: hasCurve, toneMappingType: 1 });
            const ring = k.B.CreateTorus("ring", { diameter: 3, thickness: 0.25, tessellation: 32 }, scene);
            ring.rotation.x = Math.PI / 2;
            ring.material = k.lampMaterial(scene, 6, 1.5, 0.1);
            // At this threshold the page would glow, if it were light.
            const look = {
              composite: isOver ? "over" : "add",
              threshold: 0.5,
              kernelSize: 32,
              intensity: 0.2,
            } as const;
            await k.addBloomIn(stage, host, look);
            await stage.settledFrame();
            const picture = stage.nextFrame("#f2f2f2");
            scene.dispose();
            return picture;
          };
          const [over, transparent] = [await pictureOf(true), await pictureOf(false)];
          const page = new k.Picture(320, 180).paint(() => [242, 242, 242]);
          const offRing = (picture) =>
            new k.Picture(320, 180).paint((x, y) =>
              Math.abs(Math.hypot(x - 159.5, y - 89.5) - 32) < 5 ? [0, 0, 0] : picture.at(x, y),
            );
          return {
            halo: offRing(over).distanceTo(offRing(page)),
            distance: offRing(over).distanceTo(offRing(transparent)),
            far: over.crop(0, 0, 40, 180).distanceTo(page.crop(0, 0, 40, 180)),
          };
        },
        host,
        hasCurve,
      );
      expect(halo).toBeGreaterThan(2 * PLAIN_TO_SEE);
      expectAtMost({ distance }, 4);
      expect(far).toBe(0);
    },
  );

  test('"over" follows its formula on surfaces too, and before a later pipeline the halo still shows on white', async () => {
    const { formula, halo, far } = await run(async (k) => {
      const stage = await k.room();
      stage.scene.clearColor.set(0.95, 0.95, 0.95, 1);
      const bloom = k.addBloom(stage, { composite: "over", debugView: "glow" });
      const glow = await stage.settledFrame();
      bloom.set({ debugView: "none", intensity: 0 });
      const plain = await stage.settledFrame();
      bloom.intensity = 0.6;
      const expected = new k.Picture(320, 180).paint((x, y) => {
        const halo = glow.at(x, y);
        return plain.at(x, y).map((a, i) => a * (1 - Math.max(...halo) / 255) + halo[i]) as never;
      });
      const formula = (await stage.settledFrame()).distanceTo(expected);
      new k.B.DefaultRenderingPipeline("pipeline", true, stage.scene, [stage.camera]);
      stage.scene.imageProcessingConfiguration.toneMappingEnabled = false;
      bloom.set({ intensity: 0, kernelSize: 32 });
      const before = await stage.settledFrame();
      bloom.intensity = 0.6;
      const change = (await stage.settledFrame()).minus(before);
      return { formula, halo: -change.at(...k.pixelAt(stage, -1.5, 1.7))[2], far: change.crop(0, 150, 30, 30).peak() };
    });
    expectAtMost({ formula }, 2);
    expect(halo).toBeGreaterThan(PLAIN_TO_SEE);
    expect(far).toBe(0);
  });

  test.each(["linear", "dropIn"] as const)(
    "%s: the page does not glow through a shadow, or along an edge",
    async (host) => {
      const glow = await run(async (k, host) => {
        const stage = await k.Stage.open(320, 180, "anti-aliased");
        stage.scene.clearColor = k.B.Color4.FromHexString("#f2f2f2ff");
        k.addLamp(stage.scene, "shadow", -3, 0, 0).material.alpha = 0.08;
        k.addLamp(stage.scene, "block", 3, 0, 0).rotation.z = 0.3;
        await k.addBloomIn(stage, host, { composite: "over", threshold: 0.3, debugView: "glow" });
        return (await stage.settledFrame()).peak();
      }, host);
      expect(glow).toBe(0);
    },
  );

  test("edgeFade follows the model", async () => {
    const errors = await run(async (k) => {
      const bench = await k.Bench.open({ edgeFade: 0.3, kernelSize: 200 });
      return [await bench.error(new k.Picture(640, 240).light(20, 30, 8, 50).light(500, 200, 8, 50))];
    });
    expectAtMost(errors, 0.03);
  });

  test.each(HOSTS)("%s: edgeFade leaves no glow in the outermost pixels, and no step on the way", async (host) => {
    const { unfaded, outermost, step, middle } = await run(async (k, host) => {
      const stage = await k.darkStage();
      k.addLamp(stage.scene, "lamp", 0, 0, host.startsWith("dropIn") ? 0.9 : 12).scaling.setAll(3);
      const bloom = await k.addBloomIn(stage, host, { kernelSize: 700, gaussians: [{ weight: 1, sizeScale: 1 }] });
      const whole = await stage.settledFrame();
      bloom.edgeFade = 0.25;
      const frame = stage.nextFrame();
      const sides = (picture) =>
        [
          picture.crop(0, 0, 320, 1),
          picture.crop(0, 179, 320, 1),
          picture.crop(0, 0, 1, 180),
          picture.crop(319, 0, 1, 180),
        ].map((side) => side.peak());
      const inner = (picture) => picture.crop(46, 46, 228, 88);
      const steps = [
        frame.crop(1, 0, 60, 180).distanceTo(frame.crop(0, 0, 60, 180)),
        frame.crop(0, 1, 320, 50).distanceTo(frame.crop(0, 0, 320, 50)),
      ];
      return {
        unfaded: Math.min(...sides(whole)),
        outermost: Math.max(...sides(frame)),
        step: Math.max(...steps),
        middle: inner(frame).distanceTo(inner(whole)),
      };
    }, host);
    expect(unfaded).toBeGreaterThan(PLAIN_TO_SEE);
    expect(outermost).toBe(0);
    // A straight ramp to white over the fade's 45 pixels would rise by 5.7 levels a pixel, and a smooth one by 8.5.
    expectAtMost({ step }, 10);
    expectAtMost({ middle }, 1);
  });
});
