import { expectAtMost, onBothBackEnds, page, PLAIN_TO_SEE, SAME } from "./harness.js";

onBothBackEnds((run, backEnd) => {
  test("in a busy app, the pixels that the glow does not reach stay as they were", async () => {
    const { changedByLinear, reached, glow, ...distances } = await run(async (k, edgesAside) => {
      const stage = await k.busyApp();
      k.addLamp(stage.scene, "lamp", 4, -2.5, 20, 8, 2);
      const plain = await stage.settledFrame();
      const bloom = new k.Bloom("bloom", stage.camera, { ...k.BloomPresets.dropIn, kernelSize: 32 });
      const preserved = await stage.settledFrame();
      // The GUI lies over this view too, but is far from the lamp.
      stage.scene.layers[0].isEnabled = false;
      bloom.debugView = "glow";
      const glow = await stage.settledFrame();
      stage.scene.layers[0].isEnabled = true;
      bloom.set({ debugView: "none", preserveColors: false });
      const linear = await stage.settledFrame();
      bloom.preserveColors = true;
      const again = await stage.settledFrame();
      bloom.dispose();
      const disposed = await stage.settledFrame();

      const { width, height } = plain;
      const differs = (a: number[], b: number[]) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));
      const result = { preserved: 0, changedByLinear: 0, reached: 0 };
      for (let y = 1; y < height - 1; y++) {
        for (let x = 1; x < width - 1; x++) {
          const near = [-1, 0, 1].flatMap((dy) => [-1, 0, 1].map((dx) => [x + dx, y + dy] as const));
          const isEdge =
            edgesAside &&
            [plain, preserved].some((picture) => near.some((at) => differs(picture.at(...at), picture.at(x, y)) > 2));
          if (Math.max(...glow.at(x, y)) > 0) result.reached += 1 / (width * height);
          else if (!isEdge) result.preserved = Math.max(result.preserved, differs(preserved.at(x, y), plain.at(x, y)));
          if (differs(linear.at(x, y), plain.at(x, y)) > 3 && glow.green(x, y) === 0)
            result.changedByLinear += 1 / (width * height);
        }
      }
      return {
        ...result,
        glow: preserved.distanceTo(plain),
        again: again.distanceTo(preserved),
        disposed: disposed.distanceTo(plain),
      };
    }, backEnd === "WebGPU");
    expect(glow).toBeGreaterThan(100);
    expect(reached).toBeLessThan(0.15);
    expect(changedByLinear).toBeGreaterThan(0.03);
    expectAtMost(distances, 1);
  });

  test("with dropIn, red, green and blue emission glow plainly and alike, with ACES and without", async () => {
    const lifts = await run(async (k) => {
      const stage = await k.busyApp(1280, 720);
      const { scene } = stage;
      // At this distance the view is 15.03 wide, so the square is 128 pixels, around (1040, 160).
      const square = k.B.CreatePlane("square", { size: 1.503 }, scene);
      const material = (square.material = k.emissiveStandard(scene, 0, 0, 0));
      square.position.set(3.125 * 1.503, -1.5625 * 1.503, 0);
      material.fogEnabled = false;
      const plain = (await stage.settledFrame()).at(1120, 160);
      new k.Bloom("bloom", stage.camera, k.BloomPresets.dropIn);
      const lifts = [];
      for (const toneMappingEnabled of [true, false]) {
        Object.assign(scene.imageProcessingConfiguration, {
          toneMappingEnabled,
          exposure: toneMappingEnabled ? 1.4 : 1,
        });
        material.emissiveColor.set(1, 1, 1);
        await stage.settledFrame();
        const liftOf = (channel: number) => {
          material.emissiveColor.fromArray([0, 1, 2].map((each) => Number(each === channel)));
          return stage.nextFrame().at(1120, 160)[channel] - plain[channel];
        };
        lifts.push([0, 1, 2].map(liftOf));
      }
      return lifts;
    });
    expectAtMost({ shortOf60: 60 - Math.min(...lifts.flat()) }, 0);
    expectAtMost(
      lifts.map((three) => Math.max(...three) - Math.min(...three)),
      3,
    );
  });

  test("in a busy app, the glow of a lamp of 20 is that of linear mode, also behind glass", async () => {
    const errors = await run(async (k) => {
      const stage = await k.busyApp();
      const { scene } = stage;
      const lamp = k.addLamp(scene, "lamp", 4, -2.5, 20, 12, 5);
      lamp.rotation.z = 0.3;
      const glass = k.B.CreatePlane("glass", { size: 0.8 }, scene);
      glass.position.set(3.9, -2.2, -1);
      glass.material = Object.assign(new k.B.StandardMaterial("glass", scene), { alpha: 0.5 });
      scene.layers[0].isEnabled = false;
      const bloom = k.addBloom(stage, { debugView: "glow", toneMapping: "none", intensity: 0.03, threshold: 3 });
      const { TEXTURETYPE_HALF_FLOAT } = k.B.Constants;
      const reader = new k.B.PassPostProcess("reader", 1, stage.camera, 1, stage.engine, false, TEXTURETYPE_HALF_FLOAT);
      bloom.samples = 4;
      const glowWith = async (preserveColors: boolean) => {
        bloom.preserveColors = preserveColors;
        await stage.settledFrame();
        const picture = await k.readTexture(stage.engine, reader.inputTexture.texture);
        // A preserved picture is shown exposed and encoded.
        return preserveColors
          ? picture.paint((x, y) => picture.at(x, y).map((value) => value ** 2.2 / 1.4) as never)
          : picture;
      };
      const errors = {};
      for (glass.isVisible of [false, true])
        errors[glass.isVisible ? "behindGlass" : "open"] = (await glowWith(true)).errorAgainst(await glowWith(false));
      return errors;
    });
    expectAtMost(errors, 0.03);
  });

  test("the glow is the model's, of the picture and of emitters, and is screened over the picture", async () => {
    const distances = await run(async (k) => {
      const stage = await k.darkStage(640, 360);
      const { scene } = stage;
      const exposure = 0.7;
      Object.assign(scene.imageProcessingConfiguration, { toneMappingEnabled: true, exposure });
      scene.clearColor.set(0.3, 0.2, 0.4, 1);
      k.addLamp(scene, "sign", 3, 0, 0).material = k.flatShader(scene, 1, 0.9, 0.6);
      const lamp = k.addLamp(scene, "lamp", -3, 0, 0, 0, 0);
      const dark = await stage.settledFrame();
      const emission = [6, 3, 1];
      lamp.material.emissiveColor.fromArray(emission);
      const plain = await stage.settledFrame();
      const isLamp = (x: number, y: number) => plain.green(x, y) !== dark.green(x, y);
      const decoded = (x: number, y: number) => plain.at(x, y).map((level) => (level / 255) ** 2.2);
      const painted = (colorAt) => new k.Picture(640, 360).paint(colorAt);

      const look = { threshold: 0.5, intensity: 0.8, tint: [1, 0.8, 0.9], emissiveStrength: 0.5, preserveColors: true };
      const bloom = k.addBloom(stage, look);
      const light = painted((x, y) => (isLamp(x, y) ? emission : decoded(x, y).map((value) => value / exposure)));
      const emitted = painted((x, y) => (isLamp(x, y) ? emission : [0, 0, 0]));
      const glow = k.modelGlow(light, bloom.settings, exposure, emitted);
      const expected = painted((x, y) =>
        decoded(x, y).map((a, i) => {
          const b = 1 - 2 ** (-1.590579 * exposure * glow.at(x, y)[i]);
          return 255 * (1 - (1 - a) * (1 - b)) ** (1 / 2.2);
        }),
      );
      const drawn = await stage.settledFrame();
      bloom.set({ composite: "conserve", screenBlendThreshold: 0.1 });
      return { model: drawn.distanceTo(expected), otherComposite: (await stage.settledFrame()).distanceTo(drawn) };
    });
    expectAtMost(distances, SAME);
  });

  test("in front of other post-processes the picture stays, and a chain that is linear already stays so", async () => {
    const distances = await run(async (k) => {
      const half = k.B.Constants.TEXTURETYPE_HALF_FLOAT;
      const chains = {
        fxaa: ({ camera, engine }) => new k.B.FxaaPostProcess("fxaa", 1, camera, undefined, engine),
        ldrPipeline: ({ scene, camera }) =>
          Object.assign(new k.B.DefaultRenderingPipeline("pipeline", false, scene, [camera]), {
            sharpenEnabled: true,
            samples: 4,
          }),
        ssao: ({ scene, camera }) =>
          Object.assign(new k.B.SSAO2RenderingPipeline("ssao", scene, 1, [camera]), {
            totalStrength: 0,
            expensiveBlur: false,
          }),
        floats: ({ camera, engine }) => new k.B.PassPostProcess("floats", 1, camera, 1, engine, false, half),
        hdrPipeline: ({ scene, camera }) => new k.B.DefaultRenderingPipeline("pipeline", true, scene, [camera]),
      };
      const distances = {};
      for (const [name, addChain] of Object.entries(chains)) {
        const stage = await k.room(320, 180, "anti-aliased");
        addChain(stage);
        const plain = await stage.settledFrame();
        const bloom = k.addBloom(stage, { preserveColors: true, kernelSize: 16 });
        const preserved = await stage.settledFrame();
        // The ball, and the box, are far from the lamps.
        const far = (picture) => picture.crop(90, 10, 60, 60).plus(picture.crop(190, 115, 60, 60));
        if (name === "hdrPipeline") bloom.preserveColors = false;
        distances[name] =
          name === "hdrPipeline"
            ? (await stage.settledFrame()).distanceTo(preserved)
            : far(preserved).distanceTo(far(plain));
        if (preserved.distanceTo(plain) < 50) distances[`${name} has no glow`] = NaN;
        stage.scene.dispose();
      }
      return distances;
    });
    expectAtMost(distances, 1);
  });

  test("edges stay as smooth as the canvas made them, and a value that the app sets wins", async () => {
    const result = await run(async (k) => {
      const stepsOf = async (engine: string, brightness: number, options: object | null, samples?: number) => {
        const stage = await k.darkStage(320, 180, engine as never);
        k.addLamp(stage.scene, "lamp", 0, 0, brightness).rotation.z = 0.1;
        const bloom = options && k.addBloom(stage, { intensity: 1e-9, ...options });
        if (samples) bloom.samples = samples;
        const { data } = await stage.settledFrame();
        const result = { samples: bloom?.samples, levels: new Set(data).size };
        stage.scene.dispose();
        return result;
      };
      return {
        canvas: await stepsOf("anti-aliased", 1, null),
        linear: await stepsOf("anti-aliased", 1, {}),
        bright: await stepsOf("anti-aliased", 20, { preserveColors: true }),
        turnedOff: await stepsOf("anti-aliased", 1, {}, 1),
        plain: await stepsOf("plain", 1, {}),
        option: await stepsOf("plain", 20, { preserveColors: true, samples: 4 }),
      };
    });
    const [smooth, jagged] = [
      { samples: 4, levels: 5 },
      { samples: 1, levels: 2 },
    ];
    expect(result).toEqual({
      canvas: { levels: 5 },
      linear: smooth,
      bright: smooth,
      turnedOff: jagged,
      plain: jagged,
      option: smooth,
    });
  });

  test("the frame graph keeps the picture too, and has the camera's glow", async () => {
    const { glow, ...distances } = await run(async (k) => {
      const draw = async (inGraph: boolean, options: object) => {
        const stage = await k.room(320, 180, "anti-aliased");
        const [lamp, , ball, box] = stage.scene.meshes;
        Object.assign(box, { position: new k.B.Vector3(-0.2, 1.3, -2) });
        const look = { ...k.BloomPresets.dropIn, intensity: 0.1, ...options };
        const bloom = inGraph
          ? await k.addGraph(stage, look)
          : k.addBloom(stage, { ...look, samples: look.preserveColors ? 4 : 1 });
        bloom.setMeshEmission(ball, [0, 0, 1]);
        bloom.setMeshStrength(lamp, 2);
        const picture = await stage.settledFrame();
        stage.scene.dispose();
        return picture;
      };
      const [onCamera, off] = [await draw(false, {}), await draw(false, { intensity: 0 })];
      const linear = { preserveColors: false, debugView: "glow" };
      return {
        glow: onCamera.distanceTo(off),
        preserved: (await draw(true, {})).distanceTo(onCamera),
        off: (await draw(true, { intensity: 0 })).distanceTo(off),
        linear: (await draw(true, linear)).distanceTo(await draw(false, linear)),
      };
    });
    expect(glow).toBeGreaterThan(PLAIN_TO_SEE);
    expectAtMost(distances, 1);
  });

  test("linear mode gives one hint where it changes colours, and none otherwise", async () => {
    const hints: string[] = [];
    const listen = (message) => message.text().includes("preserveColors") && hints.push(message.text());
    const hintsFor = async (kind: string, options = {}) => {
      await run(
        async (k, kind, options) => {
          const stage = await k.room(32, 18);
          const { scene } = stage;
          k.addBloom(stage, options);
          await stage.settledFrame();
          if (kind === "pipeline") new k.B.DefaultRenderingPipeline("pipeline", true, scene, [stage.camera]);
          if (kind === "glass") scene.getMeshByName("ball").visibility = 0.5;
          else if (kind !== "nothing") scene.getMeshByName("ball").material = k.flatShader(scene, 0.5);
          stage.draw(130);
          await k.sleep(20);
        },
        kind,
        options,
      );
      return hints.splice(0);
    };
    page.on("console", listen);
    try {
      expect(await hintsFor("shader")).toEqual([expect.stringContaining('"ball"')]);
      expect(await hintsFor("glass")).toHaveLength(1);
      const quiet = [
        hintsFor.bind(null, "nothing"),
        hintsFor.bind(null, "pipeline"),
        ...[true, false].map((preserveColors) => () => hintsFor("shader", { preserveColors })),
      ];
      for (const each of quiet) expect(await each()).toEqual([]);
    } finally {
      page.off("console", listen);
    }
  });
});
