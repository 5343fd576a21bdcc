// The exposure that the bloom adds to the scene's: by hand, and by metering.
import { sample } from "../support/sweep.js";
import { expectAtMost, onBothBackEnds, runner, SAME } from "./harness.js";

const AUTO = { autoExposure: true } as const;
/** What a grey of 0.18 shows as. */
const GREY = 255 * 0.18 ** (1 / 2.2);
const offGrey = (levels: number[]) => levels.map((level) => Math.abs(level - GREY));

onBothBackEnds((run, backEnd) => {
  test("walls of 0.001 to 500 come out as 0.18 in their first frame, at any exposure of the scene", async () => {
    const errors = await run(async (k, options) => {
      const errors = {};
      for (const [light, ofScene] of [
        [0.001, 1],
        [0.03, 1],
        [1, 1],
        [500, 1],
        [20000, 0.01],
      ]) {
        const bench = await k.benchInTime(options);
        bench.stage.scene.imageProcessingConfiguration.exposure = ofScene;
        const shown = (await bench.output(k.evenWall(light))).green(80, 45) * ofScene;
        const reading = await bench.bloom.readExposureAsync();
        errors[`pixel of ${light}`] = Math.abs(Math.log2(shown / 0.18));
        errors[`ev of ${light}`] = Math.abs(reading.ev - Math.log2(0.18 / (light * ofScene)));
        errors[`reading of ${light}`] = Math.abs(Math.log2(reading.light / (light * ofScene)));
        bench.stage.scene.dispose();
      }
      return errors;
    }, AUTO);
    expectAtMost(errors, 0.02);
  });

  test("photographs are metered as the model meters them, with any metering", async () => {
    const errors = await run(
      async (k, names, options) => {
        const bench = await k.benchInTime(options);
        const errors = {};
        for (const name of names) {
          const picture = await k.photograph(name, 320, 180);
          for (const metering of [
            {},
            { meteringCenterWeight: 1, meteringLow: 0.5, meteringHigh: 0.95 },
            { meteringCenterWeight: 0, meteringLow: 0, meteringHigh: 1 },
            { minAutoExposure: 5 },
          ]) {
            bench.bloom.reset({ ...options, ...metering });
            bench.bloom.resetExposure();
            await bench.output(picture);
            const { ev } = await bench.bloom.readExposureAsync();
            errors[name + JSON.stringify(metering)] = Math.abs(ev - k.targetEv(picture, bench.bloom.settings));
          }
        }
        return errors;
      },
      sample(["night", "warehouse", "sunset", "esplanade", "hall"], 3),
      AUTO,
    );
    expectAtMost(errors, 0.1);
  });

  test("the threshold is measured after the whole exposure, and the glow follows the model", async () => {
    const errors = await run(async (k) => {
      const errors = [];
      for (const options of [{ exposureCompensation: 6 }, { autoExposure: true, exposureCompensation: 1 }]) {
        const bench = await k.benchInTime(options);
        const picture = k.evenWall(0.004, 640, 200).light(300, 100, 8, 0.4);
        const output = await bench.output(picture);
        const { settings } = bench.bloom;
        const gain = 2 ** (settings.exposureCompensation + (settings.autoExposure ? k.targetEv(picture, settings) : 0));
        // The metering's own error would swamp the glow's.
        const used = output.green(0, 0) / picture.green(0, 0);
        const glow = new k.Picture(640, 200).plus(output, 1 / used).minus(picture);
        errors.push(Math.abs(used / gain - 1), glow.errorAgainst(k.modelGlow(picture, settings, gain)));
        bench.stage.scene.dispose();
      }
      return errors;
    });
    expectAtMost(errors, 0.03);
  });

  test.each([30, 60, 144])("a step of six stops follows the curve in time at %i frames a second", async (rate) => {
    const steps = await run(
      async (k, rate, options) => {
        const bench = await k.benchInTime({ ...options, intensity: 0 });
        k.setFrameRate(bench.stage, rate);
        const steps = [];
        for (const [from, to] of [
          [0.18, 0.18 * 64],
          [0.18 * 64, 0.18],
        ]) {
          bench.bloom.resetExposure();
          await bench.output(k.evenWall(from, 32, 18));
          const evs = [];
          for (let sixth = 0; sixth < 6; sixth++) {
            if (sixth > 0) bench.stage.draw(rate / 6 - 1);
            else for (let frame = 1; frame < rate / 6; frame++) await bench.output(k.evenWall(to, 32, 18));
            evs.push(Math.log2((await bench.output(k.evenWall(to, 32, 18))).green(16, 9) / to));
          }
          steps.push(evs);
        }
        return steps;
      },
      rate,
      AUTO,
    );
    const left = (speed: number, sixth: number) => 6 * Math.exp((-speed * (sixth + 1)) / 6);
    expectAtMost(
      steps[0].map((ev, sixth) => Math.abs(ev - (left(3, sixth) - 6))),
      0.02,
    );
    expectAtMost(
      steps[1].map((ev, sixth) => Math.abs(ev + left(1, sixth))),
      0.02,
    );
  });

  test("the exposure comes to its target and never passes it, even in a frame that takes a minute", async () => {
    const { rising, end } = await run(async (k, options) => {
      const bench = await k.benchInTime({ ...options, adaptToDark: 20 });
      await bench.output(k.evenWall(64 * 0.18, 32, 18));
      const rising = [];
      for (let frame = 0; frame < 40; frame++) {
        if (frame === 39) k.setFrameRate(bench.stage, 1 / 60);
        await bench.output(k.evenWall(0.18, 32, 18));
        rising.push((await bench.bloom.readExposureAsync()).ev);
      }
      bench.bloom.resetExposure();
      bench.stage.draw();
      return { rising, end: (await bench.bloom.readExposureAsync()).ev };
    }, AUTO);
    expect(rising).toEqual([...rising].sort((a, b) => a - b));
    expect(rising.at(-1)).toBeCloseTo(end, 5);
  });

  test("a star of 60,000 on 1% of the view hardly moves the exposure, wherever it is", async () => {
    const moves = await run(async (k, options) => {
      const bench = await k.benchInTime(options);
      const evOf = async (picture) => {
        bench.bloom.resetExposure();
        await bench.output(picture);
        return (await bench.bloom.readExposureAsync()).ev;
      };
      const moves = [];
      for (const name of ["night", "warehouse"]) {
        const without = await evOf(await k.photograph(name, 320, 180));
        for (const [x, y] of [
          [0, 120],
          [148, 78],
        ])
          moves.push(Math.abs((await evOf((await k.photograph(name, 320, 180)).light(x, y, 24, 60000))) - without));
      }
      return moves;
    }, AUTO);
    expectAtMost(moves, 0.25);
  });

  test("a slow pan has no step, and an empty view or a NaN changes nothing", async () => {
    const { steps, changes } = await run(async (k, options) => {
      const bench = await k.benchInTime({ ...options, intensity: 0 });
      const panorama = await k.photograph("warehouse", 1280, 360);
      const evAfter = async (picture) => (await bench.output(picture), (await bench.bloom.readExposureAsync()).ev);
      const evs = [];
      for (let x = 0; x < 50; x++) evs.push(await evAfter(panorama.crop(300 + x, 120, 320, 180)));
      const changes = [];
      for (const light of [0, NaN, -1]) changes.push((await evAfter(k.evenWall(light))) - evs.at(-1));
      const { scene } = bench.stage;
      scene.meshes[0].isVisible = false;
      for (const light of [0.5, 30]) {
        scene.clearColor.set(light, 0.2, 0.3, 1);
        changes.push((await evAfter(k.evenWall(1))) - evs.at(-1));
      }
      scene.meshes[0].isVisible = true;
      bench.bloom.resetExposure();
      const even = await evAfter(k.evenWall(2));
      changes.push(Math.round(1000 * ((await evAfter(k.evenWall(2).light(60, 30, 40, NaN))) - even)));
      return { steps: evs.slice(1).map((ev, i) => Math.abs(ev - evs[i])), changes: changes.map(Math.abs) };
    }, AUTO);
    expectAtMost([Math.max(...steps)], 0.02);
    expect(changes).toEqual([0, 0, 0, 0, 0, 0]);
  });

  test("each camera of a split screen has its own value, and its own cut", async () => {
    const { first, afterCut, evs } = await run(async (k, options) => {
      const stage = await k.stageInTime();
      const second = k.splitScreen(stage);
      const walls = [k.addWall(stage, 0.002), k.addWall(stage, 300)];
      stage.camera.layerMask = walls[0].layerMask = 1;
      second.layerMask = walls[1].layerMask = 2;
      const bloom = new k.Bloom("bloom", [stage.camera, second], options);
      const halves = (frame) => [frame.green(80, 45), frame.green(240, 45)];
      const first = halves(await stage.firstFrame());
      const evs = [(await bloom.readExposureAsync(stage.camera)).ev, (await bloom.readExposureAsync(second)).ev];
      for (const wall of walls) wall.material.emissiveIntensity = 1 / 16;
      bloom.resetExposure(second);
      return { first, evs, afterCut: halves(stage.nextFrame()) };
    }, AUTO);
    expectAtMost(offGrey([...first, afterCut[1]]), 1.5);
    expect(afterCut[0]).toBeLessThan(GREY / 3);
    expectAtMost([Math.abs(evs[0] - Math.log2(90)), Math.abs(evs[1] - Math.log2(0.0006))], 0.02);
  });

  test("the eyes of a rig share one value, though they see different light", async () => {
    const { ratios, evs } = await run(async (k, options) => {
      const stage = await k.stageInTime(320, 90);
      const camera = new k.B.StereoscopicFreeCamera("rig", stage.camera.position, 0.06, true, stage.scene);
      const bloom = new k.Bloom("bloom", (stage.scene.activeCamera = camera), options);
      const walls = [k.addWall(stage, 20), k.addWall(stage, 10)];
      stage.scene.onBeforeCameraRenderObservable.add((eye) => {
        walls.forEach((wall, index) => (wall.isVisible = eye === camera.rigCameras[index]));
      });
      const ratio = (frame) => (frame.green(80, 45) / frame.green(240, 45)) ** 2.2;
      const ratios = [ratio(await stage.settledFrame())];
      for (const wall of walls) wall.material.emissiveIntensity = 3;
      ratios.push(ratio(stage.nextFrame()), ratio(stage.nextFrame()));
      const evs = await Promise.all([camera, ...camera.rigCameras].map((each) => bloom.readExposureAsync(each)));
      return { ratios, evs: evs.map(({ ev }) => ev) };
    }, AUTO);
    expectAtMost(
      ratios.map((ratio) => Math.abs(ratio - 2)),
      0.06,
    );
    expect(new Set(evs).size).toBe(1);
    expect(evs[0]).toBeLessThan(-6.8);
  });

  const HOSTS = ["camera", "pipeline", "second bloom", "frame graph", "frame graph with image processing"];
  test.each(HOSTS)("on a %s the exposure is applied once, and no material is marked dirty", async (host) => {
    const { levels, backgrounds, dirtied, exposure } = await run(
      async (k, host, options) => {
        const stage = await k.stageInTime();
        const { scene, camera } = stage;
        const wall = k.addWall(stage, 0.001, 6);
        scene.imageProcessingConfiguration.exposure = 0.5;
        scene.clearColor.set(0.2, 0.3, 0.4, 1);
        const withImageProcessing = (graph, task) => {
          const pass = new k.B.FrameGraphImageProcessingTask("image processing", graph);
          Object.assign(pass, { sourceTexture: task.outputTexture, targetTexture: k.B.backbufferColorTextureHandle });
          graph.addTask(pass);
        };
        const bloom = host.startsWith("frame graph")
          ? await k.addGraph(stage, {}, host.endsWith("processing") ? withImageProcessing : undefined)
          : k.addBloom(stage);
        if (host === "pipeline") new k.B.DefaultRenderingPipeline("pipeline", true, scene, [camera]);
        if (host === "second bloom") k.addBloom(stage);
        const frames = [await stage.settledFrame()];
        bloom.set(options);
        await stage.settledFrame();
        let dirtied = 0;
        scene.imageProcessingConfiguration.onUpdateParameters.add(() => dirtied++);
        const markDirty = wall.material._markAllSubMeshesAsDirty;
        wall.material._markAllSubMeshesAsDirty = (...values) => (dirtied++, markDirty.apply(wall.material, values));
        frames.push(stage.nextFrame());
        wall.material.emissiveColor.setAll(100);
        bloom.resetExposure();
        frames.push(stage.nextFrame());
        bloom.addVolume({ settings: { exposureCompensation: 1 } });
        const doubled = stage.nextFrame().green(80, 45) / 2 ** (1 / 2.2);
        return {
          levels: [frames[1].green(80, 45), frames[2].green(80, 45), doubled],
          backgrounds: frames.slice(1).map((frame) => frame.crop(0, 0, 8, 8).distanceTo(frames[0].crop(0, 0, 8, 8))),
          dirtied,
          exposure: scene.imageProcessingConfiguration.exposure,
        };
      },
      host,
      AUTO,
    );
    expectAtMost(offGrey(levels), 1.5);
    expectAtMost(backgrounds, 1);
    expect({ dirtied, exposure }).toEqual({ dirtied: 0, exposure: 0.5 });
  });

  test.each([0.0005, 400])("a scene of %d looks as it does under that exposure of the scene", async (scale) => {
    const distances = await run(async (k, scale) => {
      const pictureWith = async (options, ev?: number) => {
        const stage = await k.room(160, 90, "anti-aliased");
        const { scene } = stage;
        await k.importGame();
        scene.lights[0].intensity *= scale;
        for (const { material } of scene.meshes.slice(0, 2)) material.emissiveIntensity = scale;
        // A StandardMaterial clamps its light.
        scene.getMeshByName("ball").material = scene.getMeshByName("box").material;
        const points = [new k.B.Vector3(-6, 3, 0), new k.B.Vector3(-3, 3.5, 0)];
        k.B.CreateLines("line", { points }, scene).color.set(0.2, 0.6, 0.4);
        if (ev !== undefined) scene.imageProcessingConfiguration.exposure = 2 ** ev;
        const bloom = k.addBloom(stage, options);
        const picture = await stage.settledFrame();
        const reading = await bloom.readExposureAsync();
        scene.dispose();
        return { picture, ev: reading.ev };
      };
      const auto = await pictureWith({ autoExposure: true, adaptToLight: 1000, adaptToDark: 1000 });
      const { picture } = await pictureWith({}, auto.ev);
      const compensated = await pictureWith({ exposureCompensation: auto.ev });
      return { auto: auto.picture.distanceTo(picture), compensated: compensated.picture.distanceTo(picture) };
    }, scale);
    expectAtMost(distances, SAME);
  });

  test("a sky of the materials library is metered as light, so the exposure does not run away", async () => {
    const drift = await run(async (k, options) => {
      const stage = await k.stageInTime();
      k.B.CreateBox("sky", { size: 1000 }, stage.scene).material = Object.assign(new k.SkyMaterial("sky"), {
        backFaceCulling: false,
        inclination: 0,
      });
      const bloom = k.addBloom(stage, { ...options, adaptToLight: 1000, adaptToDark: 1000 });
      await stage.settledFrame();
      const { ev, light } = await bloom.readExposureAsync();
      stage.draw(5);
      return light && Math.abs((await bloom.readExposureAsync()).ev - ev);
    }, AUTO);
    expectAtMost([drift], 0.001);
  });

  test("with preserveColors these settings do nothing, and a wrong camera is named", async () => {
    const { distance, reading, error } = await run(async (k, options) => {
      await k.importGame();
      const plain = await k.roomPicture(k.BloomPresets.dropIn, 160, 90);
      const stage = await k.room(160, 90);
      const bloom = k.addBloom(stage, { ...k.BloomPresets.dropIn, ...options, exposureCompensation: 3 });
      const distance = (await stage.settledFrame()).distanceTo(plain);
      const error = await bloom.readExposureAsync("left" as never).catch(({ message }) => message);
      return { distance, reading: await bloom.readExposureAsync(), error };
    }, AUTO);
    expect({ distance, reading }).toEqual({ distance: 0, reading: { ev: 0, light: null, range: null } });
    expect(error).toBe('Bloom: camera must be a camera, not "left".');
  });

  if (backEnd === "WebGPU")
    test("the exposure goes on adapting under snapshot rendering", async () => {
      const levels = await run(async (k, options) => {
        const stage = await k.stageInTime(160, 90, {});
        const wall = k.addWall(stage, 0.01);
        k.addBloom(stage, { ...options, adaptToLight: 30 });
        await stage.settledFrame();
        stage.engine.snapshotRendering = true;
        stage.draw(3);
        wall.material.emissiveIntensity = 8;
        const levels = [stage.nextFrame().green(80, 45)];
        stage.draw(20);
        return [...levels, stage.nextFrame().green(80, 45)];
      }, AUTO);
      expect(levels[0]).toBeGreaterThan(1.5 * GREY);
      expectAtMost(offGrey([levels[1]]), 1.5);
    });
});

test("WebGL1 adapts too", async () => {
  const level = await runner("WebGL1")(async (k, options) => {
    const stage = await k.stageInTime();
    k.addWall(stage, 20);
    k.addBloom(stage, options);
    return (await stage.settledFrame()).green(80, 45);
  }, AUTO);
  expectAtMost(offGrey([level]), 1.5);
});
