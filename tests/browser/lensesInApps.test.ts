// Ghosts and glare with the rest of the bloom, and on weaker devices.
import { expectAtMost, onBothBackEnds, page, PLAIN_TO_SEE, runner, SAME, takeMessages } from "./harness.js";

beforeAll(() => page.evaluate("Promise.all([kit.importGhosts(), kit.importConvolution()])"));

onBothBackEnds((run, backEnd) => {
  test("a frame graph, a volume, a saved scene and a clone give the same picture", async () => {
    const { shown, ...distances } = await run(async (k) => {
      const { B } = k;
      const look = { ...k.lensLook(), glareCenter: [0.4, 0.5], ghosts: [{ scale: -0.6, weight: 1 }] };
      const [stage, byGraph] = [await k.room(), await k.room()];
      for (const { scene } of [stage, byGraph]) scene.clearColor.set(0, 0, 0, 1);
      const bloom = k.addBloom(stage);
      const plain = await stage.settledFrame();
      bloom.set(look);
      const wanted = await stage.settledFrame();
      await k.addGraph(byGraph, look);
      const graph = (await byGraph.settledFrame()).distanceTo(wanted);
      const distance = async () => (await stage.settledFrame()).distanceTo(wanted);

      bloom.set({ ghostIntensity: 0, glareCenter: [0.2, 0.5], glareSize: 200, ghosts: [{ scale: 0.6, weight: 1 }] });
      const settings = {
        ghostIntensity: 2,
        glareCenter: [0.6, 0.5],
        glareSize: 600,
        ghosts: [{ scale: -1.8, weight: 1 }],
      };
      bloom.addVolume({ settings, weight: 0.5 });
      const volume = await distance();
      const saved = JSON.stringify(await B.SceneSerializer.SerializeAsync(stage.scene));
      bloom.clone();
      bloom.dispose();
      const cloned = await distance();
      stage.adopt(await B.LoadSceneAsync(`data:${saved}`, stage.engine, { pluginExtension: ".babylon" }));
      return { shown: wanted.distanceTo(plain), graph, volume, cloned, loaded: await distance() };
    });
    expect(shown).toBeGreaterThan(PLAIN_TO_SEE);
    expectAtMost(distances, SAME);
  });

  test("each viewport has its own middle and its own kernel, and draws no spectrum again", async () => {
    const { draws, ...distances } = await run(async (k) => {
      const [look, turned] = [k.lensLook(), { glareAngle: 2 }];
      const wanted = [await k.roomPicture(look, 200, 120), await k.roomPicture({ ...look, ...turned }, 200, 120)];
      const stage = await k.room(400, 120);
      const cameras = (stage.scene.activeCameras = [stage.camera, stage.addCamera("right")]);
      cameras.forEach((camera, i) => (camera.viewport = new k.B.Viewport(i / 2, 0, 0.5, 1)));
      const bloom = new k.Bloom("bloom", cameras, { ...k.LOOK, ...look });
      bloom.setCameraOverrides(cameras[1], turned);
      const both = await stage.settledFrame();
      const [left, right] = wanted.map((picture, i) => both.crop(200 * i, 0, 200, 120).distanceTo(picture));
      const drawsAfter = (change) => (bloom.set(change), stage.countDraws());
      const still = drawsAfter({});
      const draws = [{ glareIntensity: 2, threshold: 2 }, { glareAngle: 3.14159 }, {}].map(drawsAfter);
      return { left, right, draws: draws.map((count) => Math.sign(count - still)) };
    });
    expectAtMost(distances, SAME);
    expect(draws).toEqual([0, 1, 0]);
  });

  test("they follow a mesh's strength", async () => {
    const errors = await run(async (k) => {
      const bench = await k.Bench.open({ ...k.lensLook(), gaussians: [], threshold: 0 });
      const picture = new k.Picture(320, 180).light(200, 110, 4, 50);
      const plain = await bench.glow(picture);
      const withStrength = (strength: number) => {
        bench.bloom.setMeshStrength(bench.stage.scene.meshes[0], strength);
        return bench.glow(picture);
      };
      return {
        tripled: (await withStrength(3)).errorAgainst(plain.plus(plain, 2)),
        excluded: (await withStrength(0)).total() / plain.total(),
      };
    });
    expectAtMost(errors, 0.01);
  });

  test("with preserveColors, a busy app's lamp casts them, and what they do not reach stays as it was", async () => {
    const { ghost, glare, ...distances } = await run(async (k) => {
      const stage = await k.busyApp();
      k.addLamp(stage.scene, "lamp", 4, -2.5, 30);
      const look = { ...k.lensLook(), haloIntensity: 0, glareIntensity: 0, glareSize: 200 };
      const ghosts = [{ scale: 0.4, weight: 1 }];
      const bloom = k.addBloom(stage, {
        ...look,
        ghosts,
        gaussians: [],
        preserveColors: true,
        threshold: 5,
        intensity: 0,
      });
      const plain = await stage.settledFrame();
      const liftAfter = async (change) => (bloom.set(change), (await stage.settledFrame()).minus(plain));
      const ofGhost = await liftAfter({ intensity: 0.5 });
      const ofGlare = await liftAfter({ ghostIntensity: 0, glareIntensity: 1 });
      // The lamp is at 368, 55, and the view's middle at 240, 135.
      return {
        ghost: ofGhost.green(291, 103),
        glare: ofGlare.crop(388, 35, 20, 40).peak(),
        besideGhost: ofGhost.crop(330, 0, 150, 90).peak(),
        besideGlare: ofGlare.crop(240, 0, 50, 110).peak(),
      };
    });
    expect(Math.min(ghost, glare)).toBeGreaterThan(PLAIN_TO_SEE);
    expectAtMost(distances, 1);
  });

  test("they come back after the context is lost, and disposing gives everything back", async () => {
    const { before, after, distance } = await run(async (k) => {
      const stage = await k.room(160, 90, {});
      const { engine } = stage;
      const cycle = async (look) => {
        const bloom = k.addBloom(stage, look);
        await stage.settledFrame();
        // One kernel is still loading when the bloom goes.
        bloom.glareTexture = "aperture";
        const volume = bloom.addVolume({ settings: {} });
        bloom.dispose();
        volume.dispose();
        await k.sleep(50);
        await stage.settledFrame();
        return k.census(stage);
      };
      const [before, after] = [await cycle({}), await cycle(k.lensLook())];

      k.addBloom(stage, k.lensLook());
      const wanted = await stage.settledFrame();
      await k.loseAndRestoreContext(stage);
      engine.setSize(160, 90);
      return { before, after, distance: (await stage.settledFrame()).distanceTo(wanted) };
    });
    expect(
      (await takeMessages()).filter((message) => !/context (lost|successfully restored)|CONTEXT_LOST/i.test(message)),
    ).toEqual([]);
    expect(after).toEqual(before);
    expectAtMost([distance], SAME);
  });

  if (backEnd !== "WebGPU") return;
  test.each([0, 1])("snapshot rendering in mode %i follows a kernel that loads, and one that turns", async (mode) => {
    const distances = await run(async (k, mode) => {
      const looks = [k.lensLook(), { ...k.lensLook(), glareAngle: 2 }];
      const wanted = [await k.roomPicture(looks[0], 160, 90), await k.roomPicture(looks[1], 160, 90)];
      const stage = await k.room(160, 90, {});
      const bloom = k.addBloom(stage);
      await stage.settledFrame();
      Object.assign(stage.engine, { snapshotRenderingMode: mode, snapshotRendering: true });
      const distances = [];
      for (const [i, look] of looks.entries()) {
        bloom.set(look);
        distances.push((await stage.settledFrame()).distanceTo(wanted[i]));
      }
      return distances;
    }, mode);
    expectAtMost(distances, SAME);
  });
});

test.each(["WebGL2", "WebGL1"] as const)(
  "on %s with no 32-bit floats, the glare gives way with one warning, and the ghosts stay",
  async (backEnd) => {
    const { shown, distance } = await runner(backEnd)(async (k) => {
      const stage = await k.withoutExtension("EXT_color_buffer_float", () => k.room(160, 90, {}));
      const bloom = k.addBloom(stage);
      const plain = await stage.settledFrame();
      bloom.set({ ...k.lensLook(), glareTexture: null });
      const ghosts = await stage.settledFrame();
      bloom.glareTexture = "aperture";
      return { shown: ghosts.distanceTo(plain), distance: (await stage.settledFrame()).distanceTo(ghosts) };
    });
    expect(shown).toBeGreaterThan(PLAIN_TO_SEE);
    expectAtMost([distance], 0);
    expect(await takeMessages()).toEqual([expect.stringMatching(/Bloom: this device cannot draw to 32-bit floats/)]);
  },
);
