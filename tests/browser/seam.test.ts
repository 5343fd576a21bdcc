// The effect in tests/effects/echoEffect.ts, by its pixels.
import { expectAtMost, onBothBackEnds, PLAIN_TO_SEE, SAME, takeMessages } from "./harness.js";

onBothBackEnds((run) => {
  test("an effect's passes are drawn: alone, masked, over the Gaussians, and blended by a volume", async () => {
    const errors = await run(async (k) => {
      const bench = await k.Bench.open({ threshold: 0, intensity: 1 });
      await k.importEchoEffect();
      const light = (x: number, color: number | [number, number, number]) =>
        new k.Picture(640, 360).light(x, 180, 4, color);
      const copy = (x: number, color) => k.gaussianBlur(light(x, color), 4, 4);
      const gaussians = await bench.glow(light(200, 100));
      const error = async (wanted) => (await bench.glow(light(200, 100))).errorAgainst(wanted);

      const volume = bench.bloom.addVolume({ settings: { echoIntensity: 2 }, weight: 0.25 });
      const blended = await error(gaussians.plus(copy(360, 50)));
      volume.dispose();
      const echoes = [
        { shift: 0.25, weight: 1 },
        { shift: 0.125, weight: 0.5 },
      ];
      bench.bloom.set({ gaussians: [], echoIntensity: 1, echoTint: [1, 0.5, 0], echoes });
      const alone = await error(copy(360, [100, 50, 0]).plus(copy(280, [50, 25, 0])));
      bench.bloom.set({ echoMaskTexture: "quarter", echoTint: [1, 1, 1], echoes: echoes.slice(0, 1) });
      return { blended, alone, masked: await error(copy(360, 25)) };
    });
    expectAtMost(errors, 0.1);
  });

  test("an effect is left out while its texture has failed, and is drawn by the frame graph too", async () => {
    const { shown, ...distances } = await run(async (k) => {
      await k.importEchoEffect();
      const look = { echoIntensity: 1, starburstIntensity: 0.3, dirtTexture: "generated" };
      const [without, withEcho] = [await k.roomPicture({ ...look, echoIntensity: 0 }), await k.roomPicture(look)];
      const failed = await k.roomPicture({ ...look, echoMaskTexture: URL.createObjectURL(new Blob(["no picture"])) });

      const [byCamera, byGraph] = [await k.room(), await k.room()];
      for (const { scene } of [byCamera, byGraph]) scene.clearColor.set(0, 0, 0, 1);
      k.addBloom(byCamera, look);
      await k.addGraph(byGraph, look);
      const graph = (await byCamera.settledFrame()).distanceTo(await byGraph.settledFrame());
      return { shown: withEcho.distanceTo(without), failed: failed.distanceTo(without), graph };
    });
    expect(shown).toBeGreaterThan(PLAIN_TO_SEE);
    expectAtMost(distances, SAME);
    expect((await takeMessages()).filter((message) => message.includes("Bloom:"))).toEqual([
      expect.stringMatching(/echoMaskTexture .* cannot be used: it is not an image/),
    ]);
  });
});
