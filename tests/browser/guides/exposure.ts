import { decodeSrgb } from "../../support/exposure.js";
import { GUIDE_PAGES } from "../../support/guidePages.js";
import { expectAtMost, PLAIN_TO_SEE, SAME } from "../harness.js";
import { describePage } from "./describePage.js";

describePage(GUIDE_PAGES.exposure, (testBlocks) => {
  testBlocks(
    "a bright wall turns to a middle grey, and the reading says by how much",
    ["Auto exposure"],
    async (run, examples) => {
      const { level, ev, light } = await run(async (k, [example]) => {
        const stage = await k.darkStage(160, 90);
        k.addWall(stage, 0.18 * 8);
        const reader = new k.Reader(stage, { bloom: k.addBloom(stage) });
        const level = (await reader.frameAfter(example)).green(80, 45);
        // The first reading was taken before any frame.
        await reader.paste(example);
        return { level, ev: reader.names.ev, light: reader.names.light };
      }, examples);
      expectAtMost({ offMiddleGrey: Math.abs(level - 255 * 0.18 ** (1 / 2.2)) }, SAME);
      expectAtMost({ ev: Math.abs(ev + 3), light: Math.abs(light - 0.18 * 8) }, 0.1);
    },
  );

  testBlocks(
    "the engine's canvas holds light up to the peak",
    ["HDR displays"],
    async (run, examples) => {
      const level = await run(async (k, examples) => {
        const reader = new k.Reader(await k.darkStage(), { canvas: document.createElement("canvas") });
        await reader.paste(...examples);
        const { engine, canvas } = reader.names;
        const scene = new k.B.Scene(engine);
        k.addLamp(scene, "lamp", 0, 0, 400).scaling.setAll(100);
        new k.Bloom("bloom", new k.B.FreeCamera("camera", new k.B.Vector3(0, 0, -10), scene)).displayPeak = 4;
        await scene.whenReadyAsync(true);
        engine.beginFrame();
        scene.render();
        engine.endFrame();
        const texture = canvas.getContext("webgpu").getCurrentTexture();
        const [, green] = await engine._textureHelper.readPixels(texture, 0, 0, 32, 1, "rgba16float");
        engine.dispose();
        return green;
      }, examples);
      expectAtMost({ offPeak: Math.abs(decodeSrgb(level) - 4) }, 0.1);
    },
    "WebGPU",
  );

  testBlocks("the glow lingers until it is reset", ["Persistence"], async (run, examples) => {
    const { lingering, reset } = await run(async (k, examples) => {
      const stage = await k.darkStage(160, 90);
      const lamp = k.addLamp(stage.scene, "lamp", 0, 0, 5);
      const reader = new k.Reader(stage, { bloom: k.addBloom(stage) });
      await reader.frameAfter(...examples);
      lamp.isVisible = false;
      const lingering = stage.nextFrame().green(80, 45);
      await reader.paste(...examples);
      return { lingering, reset: stage.nextFrame().green(80, 45) };
    }, examples);
    expect(lingering).toBeGreaterThan(PLAIN_TO_SEE);
    expectAtMost({ reset }, 0);
  });
});
