import { GUIDE_PAGES } from "../../support/guidePages.js";
import { expectAtMost, PLAIN_TO_SEE } from "../harness.js";
import { describePage } from "./describePage.js";
import { expectGlowing, halosInApp } from "./emissiveApp.js";

describePage(GUIDE_PAGES.readme, (testBlocks) => {
  const [dropIn, layer, linear] = [0, 1, 2].map((index) => ({ heading: "babylonjs-multi-gaussian-bloom", index }));

  for (const [title, block] of Object.entries({ dropIn, layer }))
    testBlocks(`with the line for ${title}, emissive materials glow`, [block], async (run, examples) => {
      expectGlowing(await halosInApp(run, examples), ["sky", "sign"]);
    });

  testBlocks("in linear mode, what is brighter than white glows", [linear], async (run, examples) => {
    const [dim, bright] = await run(async (k, examples) => {
      const stage = await k.darkStage();
      k.addLamp(stage.scene, "dim", -6, 0, 0.4);
      k.addLamp(stage.scene, "bright", 6, 0, 4);
      const frame = await new k.Reader(stage).frameAfter(...examples);
      return [-6, 6].map((x) => frame.green(...k.pixelAt(stage, x, 0.55)));
    }, examples);
    expectAtMost({ dim }, 0);
    expect(bright).toBeGreaterThan(60);
  });
});

describePage(GUIDE_PAGES.gettingStarted, (testBlocks) => {
  const FIRST = "Your first glow";

  testBlocks("emissive materials glow, and lit ones do not", [FIRST], async (run, examples) => {
    expectGlowing(await halosInApp(run, examples), ["sky", "sign"]);
  });

  testBlocks("the sky loses its glow, and the sign's doubles", [FIRST, "Choose what glows"], async (run, examples) => {
    const before = await halosInApp(run, examples.slice(0, 1), [1, 0, 0], 0.75);
    const after = await halosInApp(run, examples, [1, 0, 0], 0.75);
    expectGlowing(after, ["sign"]);
    expectAtMost({ offTwice: Math.abs((after.sign[0] / before.sign[0]) ** 2.2 - 2) }, 0.2);
  });

  testBlocks(
    "the glow gets twice as bright and as wide",
    [FIRST, "The settings that matter"],
    async (run, examples) => {
      const [before, after] = await run(async (k, examples) => {
        const stage = await k.darkStage();
        k.addLamp(stage.scene, "lamp", 0, 0, 0.3).scaling.setAll(0.4);
        const reader = new k.Reader(stage);
        await reader.paste(examples[0]);
        const glowAfter = async (...more) => {
          reader.names.bloom.debugView = "glow";
          const glow = k.decoded(await reader.frameAfter(...more));
          const lampVariance = (0.4 * 21.3) ** 2 / 12;
          return { light: glow.total(), width: Math.sqrt(glow.moments().spreadX ** 2 - lampVariance) };
        };
        return [await glowAfter(), await glowAfter(examples[1])];
      }, examples);
      expectAtMost([Math.abs(after.light / before.light - 2), Math.abs(after.width / before.width - 2)], 0.2);
    },
  );

  testBlocks(
    "the whole program shows a lamp with an orange halo",
    ["A scene in linear mode"],
    async (run, examples) => {
      const { halo, far } = await run(async (k, examples) => {
        const stage = await k.darkStage();
        const reader = new k.Reader(stage, { scene: undefined, camera: undefined });
        await reader.paste(...examples);
        stage.adopt(reader.names.scene);
        await new Promise((drawn) => stage.scene.onAfterRenderObservable.addOnce(drawn));
        stage.engine.stopRenderLoop();
        const frame = await stage.settledFrame();
        return { halo: frame.at(...k.pixelAt(stage, 0, 0.7)), far: frame.at(0, 0) };
      }, examples);
      expect(halo[0]).toBeGreaterThan(halo[1] + PLAIN_TO_SEE);
      expect(halo[1]).toBeGreaterThan(halo[2] + PLAIN_TO_SEE);
      expect(far).toEqual([0, 0, 0]);
    },
  );

  for (const hdr of [false, true])
    testBlocks(
      `it replaces a pipeline's bloom (HDR: ${hdr})`,
      ["Moving from DefaultRenderingPipeline"],
      async (run, examples) => {
        const { glow, ball } = await run(
          async (k, examples, hdr) => {
            const stage = await k.room();
            const { scene, camera } = stage;
            scene.clearColor.set(0, 0, 0, 1);
            const pipeline = new k.B.DefaultRenderingPipeline("pipeline", hdr, scene, [camera]);
            pipeline.fxaaEnabled = true;
            const plain = await stage.settledFrame();
            pipeline.bloomEnabled = true;
            await stage.settledFrame();
            const change = (await new k.Reader(stage, { pipeline }).frameAfter(...examples)).minus(plain);
            return { glow: change.at(128, 124)[0], ball: change.crop(100, 28, 30, 16).peak() };
          },
          examples,
          hdr,
        );
        expect(glow).toBeGreaterThan(PLAIN_TO_SEE);
        expectAtMost({ ball }, 1);
      },
    );
});
