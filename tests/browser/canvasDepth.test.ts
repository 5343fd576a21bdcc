// What is drawn after the bloom is hidden by the scene just as it is without the bloom, and otherwise nothing is paid.
import type { WebGPUEngine } from "@babylonjs/core";
import { expectAtMost, onBothBackEnds, runner, SAME } from "./harness.js";

/** The sign has 32 by 32 pixels, and the near wall hides a quarter of them. */
const UNHIDDEN = 768;

type Results = Record<string, { distance: number; shown: number }>;

/** @param shown Where another number than `UNHIDDEN` of the sign's pixels show. */
function expectAsWithoutBloom(results: Results, shown: Record<string, number> = {}): void {
  const entries = Object.entries(results);
  expectAtMost(Object.fromEntries(entries.map(([name, { distance }]) => [name, distance])), SAME);
  for (const [name, result] of entries) expect([name, result.shown]).toEqual([name, shown[name] ?? UNHIDDEN]);
}

onBothBackEnds((run) => {
  test.each([
    { preserveColors: false, engine: "plain" },
    { preserveColors: true, engine: "plain" },
    { preserveColors: false, engine: "anti-aliased" },
    { preserveColors: true, engine: "anti-aliased" },
  ] as const)("later draws are hidden by walls: $engine, preserveColors $preserveColors", async (choice) => {
    const results = await run(async (k, { preserveColors, engine }) => {
      const results: Results = {};
      for (const [name, build] of Object.entries(k.LATER_DRAWS))
        results[name] = await k.compareDepth(build, { preserveColors }, engine);
      return results;
    }, choice);
    expectAsWithoutBloom(results);
  });

  test("with reverse depth, and with logarithmic depth", async () => {
    const results = await run(async (k) => {
      const { engine } = await k.walledStage();
      const addLayer = k.LATER_DRAWS["a layer that keeps depth"];
      engine.useReverseDepthBuffer = true;
      const reverse = await k.compareDepth(addLayer).finally(() => (engine.useReverseDepthBuffer = false));
      const logarithmic = await k.compareDepth((stage) => {
        // Logarithmic depth needs perspective. This gives the sign the size that it had.
        Object.assign(stage.camera, { mode: k.B.Camera.PERSPECTIVE_CAMERA, fov: 2 * Math.atan(0.4) });
        for (const { material } of [addLayer(stage), ...stage.scene.meshes]) material.useLogarithmicDepth = true;
      });
      return { reverse, logarithmic };
    });
    expectAsWithoutBloom(results);
  });

  test("in a viewport, in a split screen, with two blooms, and in a camera's output", async () => {
    const results = await run(async (k) => {
      const addText = k.LATER_DRAWS["text after the camera"];
      const [leftHalf, rightHalf] = [0, 0.5].map((x) => new k.B.Viewport(x, 0, 0.5, 1));
      const split = (stage: Parameters<typeof addText>[0]) => {
        const right = Object.assign(k.lookStraight(stage.addCamera("right")), { viewport: rightHalf });
        stage.scene.activeCameras = [Object.assign(stage.camera, { viewport: leftHalf }), right];
        right.position.x = 1;
        return addText(stage);
      };
      return {
        viewport: await k.compareDepth((stage) => {
          stage.camera.viewport = new k.B.Viewport(0.25, 0.5, 0.5, 0.5);
          return addText(stage);
        }),
        split: await k.compareDepth(split, {}, "plain", ({ scene }) => new k.Bloom("", scene.cameras, k.NO_HALO)),
        two: await k.compareDepth(addText, {}, "anti-aliased", (stage) =>
          [0, 1].map(() => k.addBloom(stage, k.NO_HALO)),
        ),
        output: await k.compareDepth((stage) => (k.drawThroughTexture(stage, [stage.camera]), addText(stage))),
        depthless: await k.compareDepth(
          (stage) => (k.drawThroughTexture(stage, [stage.camera], false), addText(stage)),
        ),
      };
    });
    expectAsWithoutBloom(results, { viewport: UNHIDDEN / 4, depthless: 1024 });
  });

  test("both eyes of a headset get their depth, from the second frame", async () => {
    const distance = await run(async (k) => {
      const stage = await k.walledStage();
      const eyes = [stage.camera, k.lookStraight(stage.addCamera("right"))];
      Object.assign(eyes[0], { viewport: new k.B.Viewport(0, 0, 0.5, 1), _isLeftCamera: true });
      Object.assign(eyes[1], { viewport: new k.B.Viewport(0.5, 0, 0.5, 1), _isRightCamera: true });
      const second = k.addSecondScene(stage);
      k.addSign(second).scaling.x = 4;
      second.activeCamera.outputRenderTarget = k.drawThroughTexture(stage, eyes);
      const plain = await stage.settledFrame();
      new k.Bloom("bloom", eyes, k.NO_HALO);
      await stage.firstFrame();
      return stage.nextFrame().distanceTo(plain);
    });
    expectAtMost({ distance }, SAME);
  });

  test("the draw that asks for the depth keeps its blending, stencil, scissor, viewport and query", async () => {
    const results = await run(async (k) => {
      const inSecondScene = (prepare: (sign: ReturnType<typeof k.addSign>) => unknown) =>
        k.compareDepth((stage) => prepare(k.addSign(k.addSecondScene(stage))), {}, "anti-aliased");
      const scissored = (clears: boolean) =>
        inSecondScene((sign) => {
          const [scene, engine] = [sign.getScene(), sign.getEngine()];
          scene.onBeforeDrawPhaseObservable.add(() => {
            engine.enableScissor(0, 0, 56, 64);
            if (clears) engine.clear(null, false, true, false);
            // Without a clear, a draw inside the scissor comes first, and one outside it after.
            else sign.render(sign.subMeshes[0], false);
            engine.enableScissor(0, 0, 128, 64);
          });
          scene.onAfterDrawPhaseObservable.add(() => engine.disableScissor());
        });
      return {
        blended: await inSecondScene(({ material }) => (material.alpha = 0.5)),
        stencil: await inSecondScene((sign) => {
          const engine = sign.getEngine();
          const test = (isOn: boolean) => () => {
            engine.setStencilBuffer(isOn);
            engine.setStencilFunction(isOn ? k.B.Constants.NEVER : k.B.Constants.ALWAYS);
          };
          const refused = sign.clone();
          sign.material = sign.material.clone("later");
          refused.position.x = 4;
          refused.onBeforeRenderObservable.add(test(true));
          refused.onAfterRenderObservable.add(test(false));
        }),
        scissor: await scissored(false),
        scissoredClear: await scissored(true),
        viewport: await inSecondScene((sign) => (sign.getScene().activeCamera.viewport.width = 0.5)),
        query: await inSecondScene((first) => {
          // It lies behind the near wall, since Babylon's answers come in no fixed frame.
          k.addSign(first.getScene());
          first.position.set(-1.5, 1.5, 0);
          first.scaling.setAll(0.25);
          first.occlusionType = k.B.AbstractMesh.OCCLUSION_TYPE_OPTIMISTIC;
          // So that each frame begins a query.
          first.occlusionRetryCount = 0;
        }),
      };
    });
    expectAsWithoutBloom(results, { scissoredClear: UNHIDDEN + 128, viewport: 512 });
  });

  test("a bloomed scene between two others leaves the first one's depth, and adds its own", async () => {
    const between = await run((k) =>
      k.compareDepth(
        (stage) => {
          const wall = k.addSign(k.addSecondScene(stage));
          wall.position.set(3, -2, -3);
          Object.assign(wall.material, { emissiveColor: k.B.Color3.Red() });
          k.addSign(k.addSecondScene(stage));
        },
        {},
        "plain",
        ({ engine }) => new k.Bloom("bloom", engine.scenes.at(-2).activeCamera, k.NO_HALO),
      ),
    );
    expectAsWithoutBloom({ between }, { between: UNHIDDEN - 128 });
  });

  test("it is right in the first frame that needs it, costs one draw, and is freed afterwards", async () => {
    const { distance, ...counts } = await run(async (k) => {
      const stage = await k.walledStage("anti-aliased");
      const sign = k.LATER_DRAWS["a layer that keeps depth"](stage);
      const plain = await stage.settledFrame();
      sign.isVisible = false;
      k.addBloom(stage, k.NO_HALO);
      await stage.settledFrame();
      const count = () => [stage.countDraws(), k.census(stage).targets];
      const before = count();
      sign.isVisible = true;
      const distance = stage.nextFrame().distanceTo(plain);
      const during = count();
      sign.isVisible = false;
      stage.draw(62);
      return { distance, before, during, after: count() };
    });
    expectAtMost({ distance }, SAME);
    // The other draw is the sign's own.
    expect(counts.during).toEqual([counts.before[0] + 2, counts.before[1] + 1]);
    expect(counts.after).toEqual(counts.before);
  });

  test("a frame with no later depth test gets no draw and no copy", async () => {
    const made = await run(async (k) => {
      const made: Record<string, string[]> = {};
      const afterOtherPass = (stage: Parameters<typeof k.addSecondScene>[0]) => {
        new k.B.PassPostProcess("pass", 1, stage.camera);
        k.LATER_DRAWS["a second scene"](stage);
      };
      const secondBloom: typeof afterOtherPass = (stage) =>
        void new k.Bloom("second", k.addSecondScene(stage).activeCamera);
      for (const [name, build] of Object.entries({ ...k.DRAWS_WITHOUT_DEPTH, afterOtherPass, secondBloom })) {
        const stage = await k.walledStage("anti-aliased");
        k.addBloom(stage);
        build(stage);
        await stage.settledFrame();
        made[name] = k.depthWriteParts(stage);
        stage.scene.dispose();
      }
      return made;
    });
    expect(Object.entries(made).filter(([, parts]) => parts.length > 0)).toEqual([]);
  });
});

test.each(["standard", "fast"])("a %s snapshot replays the write, with the passes that it recorded", async (mode) => {
  const { passes, copies, ...distances } = await runner("WebGPU")(async (k, mode) => {
    const stage = await k.walledStage({ antialias: true });
    const { engine, scene } = stage;
    const sign = k.LATER_DRAWS["a layer that keeps depth"](stage);
    const wall = scene.meshes[0];
    const plain = await stage.settledFrame();
    wall.position.y -= 1;
    const moved = stage.nextFrame();
    wall.position.y += 1;
    engine.snapshotRenderingMode = Number(mode === "fast");
    k.addBloom(stage, k.NO_HALO);
    engine.snapshotRendering = true;
    await stage.settledFrame();
    const frames = () => {
      (engine as WebGPUEngine).snapshotRenderingReset();
      return [k.withRenderPasses(() => stage.nextFrame()), k.withRenderPasses(() => stage.nextFrame())];
    };
    const [recorded, replayed] = frames();
    wall.position.y -= 1;
    // A fast snapshot leaves this to the app.
    wall.transferToEffect(wall.computeWorldMatrix(true));
    const later = stage.nextFrame();
    sign.isVisible = false;
    const idle = frames()[1];
    return {
      passes: [recorded.passes, replayed.passes],
      copies: replayed.passes.length - idle.passes.length,
      recorded: recorded.result.distanceTo(plain),
      replayed: replayed.result.distanceTo(plain),
      later: later.distanceTo(moved),
    };
  }, mode);
  expectAtMost(distances, SAME);
  expect(passes[1]).toEqual(passes[0]);
  expect(copies).toBe(1);
});
