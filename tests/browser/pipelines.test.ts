import { expectAtMost, onBothBackEnds, PLAIN_TO_SEE, SAME, swiftShaderRunner, takeMessages } from "./harness.js";

onBothBackEnds((run, backEnd) => {
  // On Mesa, Babylon's SSR changes the picture even at a strength of 0 and with no bloom.
  const runWithSsr = swiftShaderRunner(backEnd);

  test("intensity 0, disabled and disposed give the picture without bloom, whatever the tone mapping and the clear colour", async () => {
    const { glow, distances } = await run(async (k) => {
      const distances = {};
      let glow = Infinity;
      for (const [type, exposure, ...clear] of [
        [-1, 1, 0.2, 0.2, 0.3],
        [0, 2, 0.1, 0.5, 0.9],
        [1, 0.7, 0.3, 0.02, 0.5],
        [1, 1, 1, 1, 0],
        [2, 1, 0.9, 0.95, 1],
      ]) {
        const stage = await k.room();
        Object.assign(stage.scene.imageProcessingConfiguration, {
          toneMappingEnabled: type >= 0,
          toneMappingType: Math.max(type, 0),
          exposure,
        });
        stage.scene.clearColor.fromArray([...clear, 1]);
        const plain = await stage.firstFrame();
        const bloom = k.addBloom(stage);
        glow = Math.min(glow, (await stage.firstFrame()).distanceTo(plain));
        for (const [name, change] of Object.entries({
          none: () => (bloom.intensity = 0),
          disabled: () => bloom.reset({ enabled: false }),
          disposed: () => (bloom.reset(), stage.draw(), bloom.dispose()),
        })) {
          change();
          distances[`${name} ${clear}`] = (await stage.firstFrame()).distanceTo(plain);
        }
      }
      return { glow, distances };
    });
    expect(glow).toBeGreaterThan(PLAIN_TO_SEE);
    expectAtMost(distances, SAME);
  });

  test.each(["before", "after"])("DefaultRenderingPipeline, made %s the bloom, changes nothing", async (order) => {
    const distances = await run(async (k, order) => {
      // The pipeline tone-maps the background too, with or without the bloom.
      const darken = ({ scene }) => scene.clearColor.set(0, 0, 0, 1);
      const alone = await k.roomPicture({}, undefined, undefined, darken);
      const stage = await k.room();
      darken(stage);
      if (order === "after") k.addBloom(stage);
      const pipeline = new k.B.DefaultRenderingPipeline("pipeline", true, stage.scene, [stage.camera]);
      if (order === "before") k.addBloom(stage);
      const after = async (change: () => unknown) => (change(), (await stage.settledFrame()).distanceTo(alone));
      return {
        made: await after(() => {}),
        rebuilt: await after(() => ((pipeline.fxaaEnabled = true), (pipeline.fxaaEnabled = false))),
        processingOff: await after(() => (pipeline.imageProcessingEnabled = false)),
        processingOn: await after(() => (pipeline.imageProcessingEnabled = true)),
        disposed: await after(() => pipeline.dispose()),
      };
    }, order);
    expectAtMost(distances, SAME);
  });

  test.each(["before", "after"])(
    "with a pipeline made %s it, the order is depth of field, bloom, tone mapping, FXAA",
    async (order) => {
      const { orders, distances, glow } = await run(async (k, order) => {
        const stage = await k.room();
        let bloom = order === "after" && k.addBloom(stage);
        const pipeline = new k.B.DefaultRenderingPipeline("pipeline", true, stage.scene, [stage.camera]);
        Object.assign(pipeline, { depthOfFieldEnabled: true, fxaaEnabled: true });
        bloom ||= k.addBloom(stage);
        const [orders, frames] = [[], []];
        for (let rebuild = 0; rebuild < 3; rebuild++) {
          frames.push(await stage.settledFrame());
          orders.push(
            stage.camera._postProcesses
              .filter(Boolean)
              .map((pass) => pass.getClassName())
              .slice(-4),
          );
          pipeline.sharpenEnabled = true;
          pipeline.sharpenEnabled = false;
        }
        bloom.intensity = 0;
        const none = await stage.settledFrame();
        bloom.dispose();
        const plain = await stage.settledFrame();
        return {
          orders,
          distances: [frames[1].distanceTo(frames[0]), frames[2].distanceTo(frames[0]), none.distanceTo(plain)],
          glow: frames[0].distanceTo(none),
        };
      }, order);
      expect(orders).toEqual(
        Array(3).fill([
          "DepthOfFieldMergePostProcess",
          "MultiGaussianBloomPostProcess",
          "ImageProcessingPostProcess",
          "FxaaPostProcess",
        ]),
      );
      expectAtMost(distances, SAME);
      expect(glow).toBeGreaterThan(PLAIN_TO_SEE);
    },
  );

  describe.each(["before", "after"])("made %s the bloom", (order) => {
    // Each is set to leave the picture alone, so any difference is clipped HDR or a second tone mapping.
    test.each(["SSAO2", "SSR", "ImageProcessingPostProcess", "a user's pass"])(
      "%s leaves it tone-mapped once",
      async (name) => {
        const distances = await (name === "SSR" ? runWithSsr : run)(
          async (k, order, name) => {
            const { B } = k;
            const half = B.Constants.TEXTURETYPE_HALF_FLOAT;
            // Babylon's image processing tone-maps the background too, with or without the bloom.
            const darken = ({ scene }) => name === "ImageProcessingPostProcess" && scene.clearColor.set(0, 0, 0, 1);
            const alone = await k.roomPicture({}, undefined, undefined, darken);
            const stage = await k.room();
            darken(stage);
            const { scene, camera } = stage;
            if (order === "after") k.addBloom(stage);
            const other = {
              SSAO2: () =>
                Object.assign(new B.SSAO2RenderingPipeline("ssao", scene, 1, [camera], false, half), {
                  totalStrength: 0,
                  samples: 2,
                  expensiveBlur: false,
                }),
              SSR: () =>
                Object.assign(new B.SSRRenderingPipeline("ssr", scene, [camera], false, half), {
                  strength: 0,
                  maxSteps: 4,
                  inputTextureColorIsInGammaSpace: false,
                  generateOutputInGammaSpace: false,
                }),
              ImageProcessingPostProcess: () => new B.ImageProcessingPostProcess("processing", 1, camera),
              "a user's pass": () =>
                new B.PassPostProcess(
                  "pass",
                  1,
                  camera,
                  undefined,
                  undefined,
                  false,
                  order === "before" ? half : undefined,
                ),
            }[name]();
            if (order === "before") k.addBloom(stage);
            const together = (await stage.settledFrame()).distanceTo(alone);
            other.dispose();
            return { together, disposed: (await stage.settledFrame()).distanceTo(alone) };
          },
          order,
          name,
        );
        expectAtMost(distances, SAME);
      },
    );
  });

  test("SSR at its default colour settings leaves it tone-mapped once", async () => {
    const distance = await runWithSsr(async (k) => {
      const alone = await k.roomPicture();
      const stage = await k.room();
      k.addBloom(stage);
      Object.assign(
        new k.B.SSRRenderingPipeline("ssr", stage.scene, [stage.camera], false, k.B.Constants.TEXTURETYPE_HALF_FLOAT),
        { strength: 0, maxSteps: 4 },
      );
      return (await stage.settledFrame()).distanceTo(alone);
    });
    expectAtMost([distance], SAME);
  });

  test("the background that the app has given its first pass stays, when the bloom comes before that pass", async () => {
    const distances = await run(async (k) => {
      const addPass = ({ camera }) =>
        (new k.B.PassPostProcess("own", 1, camera).clearColor = new k.B.Color4(0.5, 0.1, 0.3, 1));
      const plain = await k.roomPicture(null, 64, 36, addPass);
      return [(await k.roomPicture({ intensity: 0 }, 64, 36, addPass)).distanceTo(plain)];
    });
    expectAtMost(distances, SAME);
  });

  test("a material with image processing of its own keeps that look, and a copy of the scene's changes nothing", async () => {
    const distances = await run(async (k) => {
      const alone = await k.roomPicture();
      const stage = await k.room();
      const { scene } = stage;
      const copies = scene.materials.map(() => scene.imageProcessingConfiguration.clone());
      scene.materials.forEach((material, i) => Object.assign(material, { imageProcessingConfiguration: copies[i] }));
      const bloom = k.addBloom(stage);
      const copied = (await stage.firstFrame()).distanceTo(alone);
      for (const copy of copies) copy.exposure = 0.05;
      bloom.intensity = 0;
      const bloomed = await stage.settledFrame();
      bloom.dispose();
      return { copied, own: k.distanceWithinShapes(bloomed, await stage.firstFrame()) };
    });
    expectAtMost(distances, SAME);
  });

  test("a GlowLayer adds its own glow, and beside Babylon's tone mapping it stays as it was", async () => {
    const { added, ...distances } = await run(async (k) => {
      const addLayer = (stage) =>
        new k.B.GlowLayer("layer", stage.scene, { mainTextureFixedSize: 64, blurKernelSize: 16 });
      const alone = await k.roomPicture();
      const withLayer = await k.roomPicture({}, undefined, undefined, addLayer);
      const HALF_FLOAT = k.B.Constants.TEXTURETYPE_HALF_FLOAT;
      const byBabylon = (options: object | null) =>
        k.roomPicture(options, undefined, undefined, (stage) => [
          stage.scene.clearColor.set(0, 0, 0, 1),
          addLayer(stage),
          new k.B.ImageProcessingPostProcess("processing", 1, stage.camera, 1, undefined, false, HALF_FLOAT),
        ]);
      const idle = await k.roomPicture({}, undefined, undefined, (stage) => (addLayer(stage).intensity = 0));
      return {
        added: withLayer.distanceTo(alone),
        byBabylon: (await byBabylon({ intensity: 0 })).distanceTo(await byBabylon(null)),
        idle: idle.distanceTo(alone),
      };
    });
    expect(added).toBeGreaterThan(PLAIN_TO_SEE);
    expectAtMost(distances, SAME);
  });

  test("every image-processing option does what Babylon's own pass does, from the next frame on", async () => {
    // On Mesa, Babylon's own pass gets two pixels of the colour grading wrong.
    const { distances, effects } = await swiftShaderRunner(backEnd)(async (k) => {
      const { B } = k;
      const grading = (scene) => {
        const cube = Uint8Array.from({ length: 32 }, (_, i) => (i % 4 === 3 || !((i >> 2) & (1 << (i % 4))) ? 255 : 0));
        return Object.assign(
          new B.RawTexture3D(
            cube,
            2,
            2,
            2,
            B.Constants.TEXTUREFORMAT_RGBA,
            scene,
            false,
            false,
            B.Texture.BILINEAR_SAMPLINGMODE,
          ),
          { wrapU: 0, wrapV: 0, wrapR: 0 },
        );
      };
      const changes = {
        standard: () => ({ toneMappingType: 0 }),
        neutral: () => ({ toneMappingType: 2 }),
        linear: () => ({ toneMappingEnabled: false }),
        exposure: () => ({ exposure: 1.8 }),
        contrast: () => ({ contrast: 1.7 }),
        vignette: () => ({ vignetteEnabled: true, vignetteWeight: 6, vignetteColor: new B.Color4(0.3, 0, 0, 1) }),
        curves: () => ({
          colorCurvesEnabled: true,
          colorCurves: Object.assign(new B.ColorCurves(), { globalSaturation: -80 }),
        }),
        grading: (scene) => ({ colorGradingEnabled: true, colorGradingTexture: grading(scene) }),
        dithering: () => ({ ditheringEnabled: true, ditheringIntensity: 0.2 }),
      };
      const frames = async (byBabylon: boolean) => {
        const stage = await k.room();
        stage.scene.clearColor.set(0, 0, 0, 1);
        k.addBloom(stage);
        // Only Babylon's pass grades the clear colour, so a wall hides that.
        Object.assign(k.addLamp(stage.scene, "wall", 0, 0, 0), { scaling: B.Vector3.One().scale(99) }).position.z = 9;
        if (byBabylon) new B.ImageProcessingPostProcess("processing", 1, stage.camera);
        const pictures = [await stage.settledFrame()];
        for (const change of Object.values(changes)) {
          Object.assign(stage.scene.imageProcessingConfiguration, change(stage.scene));
          pictures.push(byBabylon ? await stage.settledFrame() : await stage.firstFrame());
        }
        return pictures;
      };
      const [ours, babylons] = [await frames(false), await frames(true)];
      const byName = (measure: (i: number) => number) =>
        Object.fromEntries(Object.keys(changes).map((name, i) => [name, measure(i + 1)]));
      return {
        distances: byName((i) => ours[i].distanceTo(babylons[i])),
        effects: byName((i) => ours[i].distanceTo(ours[i - 1])),
      };
    });
    expectAtMost(distances, SAME);
    expect(Math.min(...Object.values(effects))).toBeGreaterThan(10);
  });

  test("with dithering, a wide, dim halo has no bands", async () => {
    const { plain, dithered } = await run(async (k) => {
      const stage = await k.darkStage(640, 128);
      k.addScreen(stage)(new k.Picture(640, 128).light(0, 0, 4, 2, 128));
      k.addBloom(stage, { intensity: 0.3, kernelSize: 1280, weightSmall: 0, weightLarge: 0 });
      const largestStep = async () => {
        const frame = await stage.firstFrame();
        const column = (x: number) => frame.crop(x, 0, 4, 128).total() / (3 * 4 * 128);
        return Math.max(...Array.from({ length: 400 }, (_, x) => Math.abs(column(x + 24) - column(x + 20))));
      };
      const plain = await largestStep();
      stage.scene.imageProcessingConfiguration.ditheringEnabled = true;
      return { plain, dithered: await largestStep() };
    });
    expect(plain).toBeGreaterThan(0.9);
    expect(dithered).toBeLessThan(0.35);
  });

  test("with half floats, TAA comes before the bloom, and keeps the glow out of its history", async () => {
    const [without, withTaa] = await run(async (k) => {
      const halos = [];
      for (const hasTaa of [false, true]) {
        const stage = await k.darkStage(160, 90);
        k.addLamp(stage.scene, "lamp", 0, 0, 10);
        k.addBloom(stage);
        const half = k.B.Constants.TEXTURETYPE_HALF_FLOAT;
        if (hasTaa) new k.B.TAARenderingPipeline("taa", stage.scene, [stage.camera], half);
        await stage.settledFrame();
        stage.draw(40);
        const isLast = stage.camera._postProcesses.at(-1).name === "bloom";
        halos.push(isLast ? stage.nextFrame().green(90, 45) : NaN);
      }
      return halos;
    });
    expect(Math.abs(withTaa / without - 1)).toBeLessThan(0.1);
  });

  test("Babylon's own bloom beside it gets one warning that says what to change", async () => {
    await run(async (k) => {
      const stage = await k.room(64, 36);
      new k.B.DefaultRenderingPipeline("pipeline", true, stage.scene, [stage.camera]).bloomEnabled = true;
      k.addBloom(stage);
      await stage.settledFrame();
    });
    expect(await takeMessages()).toEqual([expect.stringMatching(/Babylon's own bloom.*bloomEnabled to false/)]);
  });

  test.each(["the bloom", "a pipeline"])("with samples = 4 on %s, a slanted edge is anti-aliased", async (owner) => {
    const { aliased, smooth } = await run(async (k, owner) => {
      const stage = await k.darkStage();
      k.addLamp(stage.scene, "slab", 0, 0, 0.4).rotation.z = 0.2;
      stage.scene.meshes[0].scaling.setAll(5);
      const bloom = k.addBloom(stage);
      const pipeline =
        owner === "a pipeline" && new k.B.DefaultRenderingPipeline("pipeline", true, stage.scene, [stage.camera]);
      const edgePixels = async () =>
        (await stage.settledFrame()).data.filter((value) => value > 20 && value < 155).length / 3;
      const aliased = await edgePixels();
      (pipeline || bloom).samples = 4;
      return { aliased, smooth: await edgePixels() };
    }, owner);
    expect(aliased).toBe(0);
    expect(smooth).toBeGreaterThan(200);
  });

  test.each(["linear", "preserveColors", "a pipeline", "applyPostProcess = false"])(
    "%s: beside another post-process, GUI text is as it was, and lies over the glow",
    async (kind) => {
      const { distance, overGlow, glow } = await run(async (k, kind) => {
        const draw = async (withBloom: boolean) => {
          const stage = await k.darkStage();
          stage.scene.imageProcessingConfiguration.toneMappingEnabled = true;
          k.addLamp(stage.scene, "lamp", 6, -3, 6);
          if (withBloom)
            k.addBloom(stage, { threshold: 0.5, kernelSize: 24, preserveColors: kind === "preserveColors" });
          if (kind === "a pipeline") new k.B.DefaultRenderingPipeline("pipeline", true, stage.scene, [stage.camera]);
          new k.B.BlackAndWhitePostProcess("own", 1, stage.camera).degree = 0.5;
          const gui = k.GUI.AdvancedDynamicTexture.CreateFullscreenUI("gui", true, stage.scene);
          gui.addControl(
            Object.assign(new k.GUI.TextBlock("text", "Score"), { color: "#ffe040", fontSize: 40, left: -80 }),
          );
          const size = { width: "12px", height: "12px", left: 145, top: 64 };
          gui.addControl(Object.assign(new k.GUI.Rectangle("badge"), { ...size, background: "#204080", thickness: 0 }));
          gui.layer.applyPostProcess = kind !== "applyPostProcess = false";
          return stage.settledFrame();
        };
        const [plain, bloomed] = [await draw(false), await draw(true)];
        const distanceIn = (...area: [number, number, number, number]) =>
          bloomed.crop(...area).distanceTo(plain.crop(...area));
        return {
          distance: distanceIn(0, 50, 160, 80),
          overGlow: distanceIn(301, 22, 8, 8),
          glow: bloomed.distanceTo(plain),
        };
      }, kind);
      expect(glow).toBeGreaterThan(PLAIN_TO_SEE);
      expectAtMost({ distance, overGlow }, SAME);
    },
  );
});
