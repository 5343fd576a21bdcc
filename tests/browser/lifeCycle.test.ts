import { BloomPresets } from "../../dist/settings/presets.js";
import { isFullSweep, sample } from "../support/sweep.js";
import { expectAtMost, onBothBackEnds, PLAIN_TO_SEE, runner, SAME, takeMessages } from "./harness.js";

const MODES = { linear: { preserveColors: false }, preserving: { preserveColors: true }, dropIn: BloomPresets.dropIn };

const ALL_HELD = ["engine", "scene", "camera", "meshes", "bloom"] as const;

onBothBackEnds((run, backEnd) => {
  // Each back end has both modes and both hosts, and a full sweep has every pair.
  const [first, second] = backEnd === "WebGL2" ? ["camera", "graph"] : ["graph", "camera"];
  const pairs = [
    ["linear", first],
    ["dropIn", second],
    ["linear", second],
    ["dropIn", first],
  ];
  test.each(isFullSweep() ? pairs : pairs.slice(0, 2))(
    "in %s mode on a %s, things that the app holds behind proxies give the same pictures",
    async (mode, host) => {
      const alone = ["vue", "plain"].flatMap((wrapper) => ALL_HELD.map((part) => [wrapper, [part]]));
      const ways = [["vue", ALL_HELD], ["plain", ALL_HELD], ...sample(alone, 1)];
      const { steps, distances } = await run(
        async (k, ways, options, byGraph) => {
          const wanted = await k.heldApp("none", [], options, byGraph);
          const distances = {};
          for (const [wrapper, held] of ways as never[][]) {
            const pictures = await k.heldApp(wrapper, held, options, byGraph);
            pictures.forEach((picture, i) => (distances[`${wrapper} ${held} ${i}`] = picture.distanceTo(wanted[i])));
          }
          return { steps: [0, 1].map((i) => wanted[i].distanceTo(wanted[i + 1])), distances };
        },
        ways,
        MODES[mode],
        host === "graph",
      );
      expect(Math.min(...steps)).toBeGreaterThan(PLAIN_TO_SEE);
      expectAtMost(distances, 0);
    },
  );

  test("glare is waited for and drawn in a scene that Vue holds", async () => {
    const distances = await run(async (k) => {
      await k.importConvolution();
      const pictures = [];
      for (const wrap of [k.WRAPPERS.none, k.WRAPPERS.vue]) {
        const stage = await k.room(64, 36);
        stage.scene = wrap(stage.scene);
        k.addBloom(stage, { glareTexture: wrap((await k.picturesWithNoUrl(stage.scene).floats()) as never) });
        pictures.push(await stage.firstFrame());
      }
      return [pictures[0].distanceTo(pictures[1])];
    });
    expectAtMost(distances, 0);
  });

  test("after dispose(), in any mode, the app's objects are as they were, and a prototype's wrapper is called", async () => {
    const { during, after, wrapperCalls } = await run(async (k, modes) => {
      const stage = await k.busyApp(96, 54);
      const { scene, engine, camera } = stage;
      k.addLamp(scene, "lamp", 3, -2, 4).createInstance("twin");
      await stage.settledFrame();
      const before = k.appState(stage);
      const [during, after] = [{}, {}];
      for (const [mode, options] of Object.entries(modes)) {
        const bloom = k.addBloom(stage, options);
        for (const thing of [scene.meshes[0], scene.meshes.at(-1), scene.particleSystems[0]]) {
          bloom.setMeshStrength(thing, 2);
          bloom.setMeshEmission(thing, "#102030");
        }
        bloom.addVolume({ mesh: scene.meshes[1], settings: { intensity: 1 } });
        bloom.setCameraOverrides(camera, { knee: 0.1 });
        await stage.settledFrame();
        during[mode] = k.differences(before, k.appState(stage)).length;
        bloom.dispose();
        await stage.settledFrame();
        after[mode] = k.differences(before, k.appState(stage));
      }
      const prototype = Object.getPrototypeOf(engine);
      const own = Object.getOwnPropertyDescriptor(prototype, "drawElementsType");
      const { drawElementsType } = prototype;
      let wrapperCalls = 0;
      prototype.drawElementsType = (...values) => (wrapperCalls++, drawElementsType.apply(engine, values));
      stage.draw();
      if (own) Object.defineProperty(prototype, "drawElementsType", own);
      else delete prototype.drawElementsType;
      return { during, after, wrapperCalls };
    }, MODES);
    expect(Math.min(...Object.values<number>(during))).toBeGreaterThan(5);
    expect(after).toEqual({ linear: [], preserving: [], dropIn: [] });
    expect(wrapperCalls).toBeGreaterThan(0);
  });

  test("what is done with a bloom after dispose() makes nothing, and holds nothing", async () => {
    const { before, after, intensity } = await run(async (k) => {
      const stage = await k.room(64, 36);
      const bloom = k.addBloom(stage);
      const volume = bloom.addVolume({ settings: {} });
      await stage.settledFrame();
      bloom.dispose();
      await stage.settledFrame();
      const before = k.census(stage);
      bloom.set({ dirtTexture: "generated", intensity: 3, emissiveStrength: 2 });
      volume.set({ mesh: stage.scene.meshes[0], settings: { enabled: true } });
      bloom.setMeshStrength(stage.scene.meshes[0], 2);
      bloom.isReady();
      await stage.settledFrame();
      return { before, after: k.census(stage), intensity: bloom.intensity };
    });
    expect([after, intensity]).toEqual([before, 3]);
  });

  test("on a new engine, the first frame after whenReadyAsync is right", async () => {
    const distance = await run(async (k) => {
      const options = { starburstIntensity: 0.3, dirtTexture: "generated", thresholdMode: "cutoff" } as const;
      const wanted = await k.roomPicture(options);
      const stage = await k.room(320, 180, {});
      k.addBloom(stage, options);
      await stage.scene.whenReadyAsync();
      return stage.nextFrame().distanceTo(wanted);
    });
    expectAtMost([distance], 0);
  });

  test("no frame is blank or wrongly tone-mapped while shaders compile", async () => {
    const distances = await run(async (k) => {
      const stage = await k.room(320, 180, {});
      const plain = await stage.firstFrame();
      // Far from the lamps, and from a glow this narrow.
      const calm = (frame) => frame.crop(100, 20, 40, 40);
      const distances = {};
      const watch = async (name: string, change: () => unknown) => {
        change();
        distances[name] = 0;
        for (let frame = 0; frame < 6; frame++, await k.sleep(20))
          distances[name] = Math.max(distances[name], calm(stage.nextFrame()).distanceTo(calm(plain)));
      };
      let bloom;
      await watch("added", () => (bloom = k.addBloom(stage, { kernelSize: 8 })));
      await watch("other shaders", () =>
        bloom.set({
          thresholdMode: "ramp",
          composite: "conserve",
          blur: "kawase",
          resolutionScale: 0.5,
          dirtTexture: "generated",
        }),
      );
      await watch("image processing", () =>
        Object.assign(stage.scene.imageProcessingConfiguration, { ditheringEnabled: true }),
      );
      await watch("disabled", () => (bloom.enabled = false));
      await watch("enabled", () => (bloom.enabled = true));
      await watch("disposed", () => bloom.dispose());
      return distances;
    });
    expectAtMost(distances, SAME);
  });

  test("resizing every frame keeps the picture right, and holds no more than before", async () => {
    const { before, most, after, distance } = await run(async (k) => {
      const wanted = await k.roomPicture({}, 200, 120);
      const stage = await k.room(200, 120);
      k.addBloom(stage);
      await stage.settledFrame();
      const before = k.census(stage);
      let most = 0;
      for (let frame = 0; frame < 60; frame++) {
        stage.engine.setSize(100 + 3 * frame, 190 - 2 * frame);
        stage.draw();
        most = Math.max(most, k.census(stage).textures);
      }
      stage.engine.setSize(200, 120);
      const distance = stage.nextFrame().distanceTo(wanted);
      await stage.settledFrame();
      return { before, most, after: k.census(stage), distance };
    });
    // One inner post-process is kept for each pass of the longest plan so far.
    expect(after).toEqual({ ...before, postProcesses: after.postProcesses });
    expect(after.postProcesses).toBeLessThanOrEqual(12);
    expect(most).toBeLessThan(before.textures + 8);
    expectAtMost([distance], 0);
  });

  test("making and disposing of it 100 times gives everything back", async () => {
    const { before, during, after, distance } = await run(async (k) => {
      const stage = await k.room(64, 36, {});
      const cycle = async (round: number) => {
        const bloom = k.addBloom(
          stage,
          round % 50 ? {} : { dirtTexture: "generated", starburstIntensity: 1, skipWhenDark: true },
        );
        if (round % 50 === 0) bloom.setMeshStrength(stage.scene.meshes[0], 2);
        if (round % 25 === 0) await stage.settledFrame();
        const during = k.census(stage);
        bloom.dispose();
        return during;
      };
      const plain = await stage.settledFrame();
      // Babylon keeps both forms of each material's shader, linear and tone-mapped, once it has used them.
      await cycle(0);
      await stage.settledFrame();
      const before = k.census(stage);
      let during;
      for (let round = 1; round <= 100; round++) during = await cycle(round);
      const distance = (await stage.settledFrame()).distanceTo(plain);
      return { before, during, after: k.census(stage), distance };
    });
    expect(during.textures).toBeGreaterThan(before.textures);
    expect(during.observers).toBeGreaterThan(before.observers);
    expect(after).toEqual(before);
    expect(after.flags).toEqual({ applyByPostProcess: false, isEnabled: true, patched: [] });
    expect(distance).toBe(0);
  });

  test("disabled, it draws no pass and holds no target", async () => {
    const { plain, disabled } = await run(async (k) => {
      const stage = await k.room(64, 36);
      const draws = new k.B.SceneInstrumentation(stage.scene).drawCallsCounter;
      const costs = async () => (
        await stage.settledFrame(),
        { draws: draws.current, targets: k.census(stage).targets }
      );
      const plain = await costs();
      const bloom = k.addBloom(stage);
      bloom.setMeshStrength(stage.scene.meshes[0], 2);
      await costs();
      bloom.enabled = false;
      return { plain, disabled: await costs() };
    });
    expect(disabled).toEqual(plain);
  });

  test("the picture comes back after the context is lost", async () => {
    const distance = await run(async (k) => {
      const stage = await k.room(320, 180, {});
      const { engine } = stage;
      k.addBloom(stage, { dirtTexture: "generated" });
      const before = await stage.settledFrame();
      await k.loseAndRestoreContext(stage);
      engine.setSize(320, 180);
      return (await stage.settledFrame()).distanceTo(before);
    });
    expect(
      (await takeMessages()).filter((message) => !/context (lost|successfully restored)|CONTEXT_LOST/i.test(message)),
    ).toEqual([]);
    expectAtMost([distance], SAME);
  });

  if (backEnd !== "WebGPU") return;
  test.each([0, 1])("snapshot rendering in mode %i follows every change", async (mode) => {
    const distances = await run(async (k, mode) => {
      const looks = [
        {},
        { intensity: 1.5 },
        { kernelSize: 400, starburstIntensity: 0.5 },
        { enabled: false },
        { skipWhenDark: true },
      ];
      const wanted = [];
      for (const look of looks) wanted.push(await k.roomPicture({ ...look, skipWhenDark: false }));
      const stage = await k.room(320, 180, {});
      const bloom = k.addBloom(stage);
      await stage.settledFrame();
      Object.assign(stage.engine, { snapshotRenderingMode: mode, snapshotRendering: true });
      const distances = [];
      for (const [i, look] of looks.entries()) {
        bloom.reset({ ...k.LOOK, ...look });
        distances.push((await stage.settledFrame()).distanceTo(wanted[i]));
      }
      bloom.setMeshStrength(stage.scene.meshes[0], 3);
      const strengthened = await stage.settledFrame();
      stage.engine.snapshotRendering = false;
      distances.push((await stage.settledFrame()).distanceTo(strengthened));
      stage.engine.snapshotRendering = true;
      stage.draw(2);
      bloom.dispose();
      return [...distances, (await stage.settledFrame()).distanceTo(wanted[3])];
    }, mode);
    expectAtMost(distances, SAME);
  });
});

test("WebGL1 gives the picture of WebGL2", async () => {
  const picture = (backEnd) =>
    runner(backEnd)(async (k) => [
      ...(
        await k.roomPicture(
          { starburstIntensity: 0.2, dirtTexture: "generated", blur: "kawase", skipWhenDark: true },
          160,
          90,
          // A frame without the lamps would be dark, and the skip would bring the glow a few frames late.
          (stage) => stage.scene.whenReadyAsync(),
        )
      ).data,
    ]);
  const [old, current] = [await picture("WebGL1"), await picture("WebGL2")];
  expectAtMost([Math.max(...old.map((value, i) => Math.abs(value - current[i])))], SAME);
});

test.each(["WebGL2", "WebGL1"] as const)("without float targets, %s still blooms, and warns once", async (backEnd) => {
  const { glow, none } = await runner(backEnd)(async (k) => {
    const stage = await k.room(320, 180, {});
    Object.assign(stage.engine.getCaps(), {
      textureHalfFloatRender: false,
      textureFloatRender: false,
      colorBufferHalfFloat: false,
    });
    const plain = await stage.firstFrame();
    const bloom = k.addBloom(stage);
    const glow = (await stage.settledFrame()).minus(plain).crop(141, 105, 6, 12).peak();
    bloom.intensity = 0;
    return { glow, none: stage.nextFrame().distanceTo(plain) };
  });
  expect(glow).toBeGreaterThan(PLAIN_TO_SEE);
  expectAtMost([none], SAME);
  expect(await takeMessages()).toEqual([expect.stringContaining("no float targets")]);
});

test.each([0, 1])(
  "a WebGPU snapshot in mode %i keeps its passes while emitters change and leave the view",
  async (mode) => {
    const { glow, ...distances } = await runner("WebGPU")(async (k, mode) => {
      const stage = await k.darkStage(320, 180, {});
      const { scene, engine, camera } = stage;
      scene.clearColor.set(0.2, 0.2, 0.3, 1);
      const lamp = k.addLamp(scene, "lamp", 0, 0, 1, 0, 0);
      const plain = await stage.settledFrame();
      k.addBloom(stage, k.BloomPresets.dropIn);
      const live = await stage.settledFrame();
      Object.assign(engine, { snapshotRenderingMode: mode, snapshotRendering: true });
      const after = (change: () => unknown) => (change(), stage.draw(2), stage.nextFrame());
      const corner = (picture) => picture.crop(0, 0, 20, 20).distanceTo(live.crop(0, 0, 20, 20));
      return {
        glow: live.distanceTo(plain),
        replayed: after(() => {}).distanceTo(live),
        aboveWhite: corner(after(() => (lamp.material.emissiveColor.r = 1.1))),
        dark: corner(after(() => (lamp.material.emissiveColor.r = 0))),
        away: corner(after(() => (camera.position.x = 100))),
        back: after(() => ((camera.position.x = 0), (lamp.material.emissiveColor.r = 1))).distanceTo(live),
      };
    }, mode);
    expect(glow).toBeGreaterThan(PLAIN_TO_SEE);
    expectAtMost(distances, SAME);
  },
);
