import { PNG } from "pngjs";
import { expectAtMost, onBothBackEnds, page, PLAIN_TO_SEE, SAME } from "./harness.js";

onBothBackEnds((run) => {
  test.each(["one bloom", "a bloom each", "a later pass"])(
    "each view of a split screen looks as it would alone, with %s",
    async (kind) => {
      const distances = await run(async (k, kind) => {
        // A pipeline tone-maps the background too, with or without the bloom.
        const darken = ({ scene }) => kind === "a later pass" && scene.clearColor.set(0, 0, 0, 1);
        const [narrow, wide] = [await k.roomPicture({}, 120, 180, darken), await k.roomPicture({}, 200, 180, darken)];
        const stage = await k.room();
        darken(stage);
        const cameras = [stage.camera, stage.addCamera("right")];
        cameras[0].viewport = new k.B.Viewport(0, 0, 0.375, 1);
        cameras[1].viewport = new k.B.Viewport(0.375, 0, 0.625, 1);
        stage.scene.activeCameras = cameras;
        for (const owners of kind === "one bloom" ? [cameras] : cameras) new k.Bloom("bloom", owners, k.LOOK);
        if (kind === "a later pass")
          for (const camera of cameras) new k.B.DefaultRenderingPipeline(camera.name, true, stage.scene, [camera]);
        const frame = await stage.settledFrame();
        const textures = () =>
          stage.engine
            .getLoadedTexturesCache()
            .map((texture) => texture.uniqueId)
            .join();
        const before = textures();
        stage.draw(3);
        return {
          left: frame.crop(0, 0, 120, 180).distanceTo(narrow),
          right: frame.crop(120, 0, 200, 180).distanceTo(wide),
          reallocates: textures() === before ? 0 : Infinity,
        };
      }, kind);
      expectAtMost(distances, SAME);
    },
  );

  test.each(["a split screen", "a stereo rig"])(
    "a light beside the seam of %s is round, and gives the other half no glow",
    async (kind) => {
      const { own, other, roundness } = await run(async (k, kind) => {
        const stage = await k.darkStage(640, 180);
        const { scene, camera } = stage;
        const bloom = k.addBloom(stage, { toneMapping: "none", kernelSize: 64, weightLarge: 0 });
        if (kind === "a stereo rig") {
          scene.activeCamera = new k.B.StereoscopicFreeCamera("rig", camera.position, 0.01, true, scene);
          scene.activeCamera.attachPostProcess(bloom);
        } else {
          scene.activeCameras = [camera, stage.addCamera("right")];
          scene.activeCameras.forEach((each, side) => (each.viewport = new k.B.Viewport(side / 2, 0, 0.5, 1)));
          scene.activeCameras[1].attachPostProcess(bloom);
        }
        const lamp = k.addLamp(scene, "lamp", 7.2, 0, 20);
        lamp.scaling.setAll(0.2);
        const frame = await stage.settledFrame();
        lamp.position.x = 0;
        const { spreadX, spreadY } = (await stage.settledFrame()).crop(0, 0, 320, 180).moments();
        return {
          own: frame.crop(318, 0, 2, 180).peak(),
          other: frame.crop(320, 0, 100, 180).peak(),
          roundness: Math.abs(spreadX / spreadY - 1),
        };
      }, kind);
      expect(own).toBeGreaterThan(PLAIN_TO_SEE);
      expect(other).toBe(0);
      expectAtMost([roundness], 0.05);
    },
  );

  test.each(["left", "right"])("a camera without bloom, on the %s, looks as it did before", async (side) => {
    const distances = await run(async (k, side) => {
      const bloomed = await k.roomPicture({}, 160, 180);
      const stage = await k.room();
      const cameras = (stage.scene.activeCameras = [stage.camera, stage.addCamera("right")]);
      cameras.forEach((camera, i) => (camera.viewport = new k.B.Viewport(i / 2, 0, 0.5, 1)));
      const before = await stage.settledFrame();
      const plain = side === "left" ? 0 : 1;
      new k.Bloom("bloom", cameras[1 - plain], k.LOOK);
      const after = await stage.firstFrame();
      const half = (frame, i: number) => frame.crop(160 * i, 0, 160, 180);
      return {
        plain: half(after, plain).distanceTo(half(before, plain)),
        bloomed: half(after, 1 - plain).distanceTo(bloomed),
      };
    }, side);
    expectAtMost(distances, SAME);
  });

  test("switching cameras, and turning post-processes off, gives each its own picture", async () => {
    const distances = await run(async (k) => {
      const [plain, bloomed] = [await k.roomPicture(null), await k.roomPicture()];
      const stage = await k.room();
      const { scene, camera } = stage;
      const other = stage.addCamera("other");
      const bloom = k.addBloom(stage);
      await stage.firstFrame();
      const after = async (change: () => unknown, wanted) => (change(), (await stage.firstFrame()).distanceTo(wanted));
      return {
        other: await after(() => (scene.activeCamera = other), plain),
        back: await after(() => (scene.activeCamera = camera), bloomed),
        off: await after(() => (scene.postProcessesEnabled = false), plain),
        on: await after(() => (scene.postProcessesEnabled = true), bloomed),
        attached: await after(() => (scene.activeCamera = other).attachPostProcess(bloom), bloomed),
        firstGone: await after(() => camera.dispose(), bloomed),
        detached: await after(() => other.detachPostProcess(bloom), plain),
      };
    });
    expectAtMost(distances, SAME);
  });

  test("a camera's outputRenderTarget gets the picture at its own size", async () => {
    const distance = await run(async (k) => {
      const wanted = await k.roomPicture({}, 256, 144);
      const stage = await k.room();
      const target = (stage.camera.outputRenderTarget = new k.B.RenderTargetTexture(
        "output",
        { width: 256, height: 144 },
        stage.scene,
      ));
      k.addBloom(stage);
      await stage.settledFrame();
      return (await k.readTexture(stage.engine, target.getInternalTexture())).distanceTo(wanted);
    });
    expectAtMost([distance], SAME);
  });

  test("RenderTargetTexture.addPostProcess blooms the texture, and leaves the screen alone", async () => {
    const distances = await run(async (k) => {
      const [wanted, plain] = [await k.roomPicture({}, 256, 144), await k.roomPicture(null)];
      const stage = await k.room();
      const target = new k.B.RenderTargetTexture("monitor", { width: 256, height: 144 }, stage.scene);
      target.renderList = [...stage.scene.meshes];
      stage.scene.customRenderTargets.push(target);
      const bloom = new k.Bloom("bloom", null, k.LOOK, stage.scene);
      target.addPostProcess(bloom);
      const distances = async () => [
        (await stage.settledFrame()).distanceTo(plain),
        (await k.readTexture(stage.engine, target.getInternalTexture())).distanceTo(wanted),
      ];
      const [screen, texture] = await distances();
      // A lamp that the texture does not show, and that the screen's camera has left behind.
      const elsewhere = k.addLamp(stage.scene, "elsewhere", 0, 0, 9);
      target.activeCamera = stage.addCamera("own");
      stage.camera.layerMask = 1;
      elsewhere.layerMask = 2;
      bloom.setMeshStrength(elsewhere, 2);
      return [screen, texture, ...(await distances())];
    });
    expectAtMost(distances, SAME);
  });

  test("a screenshot at another size has the glow of that size", async () => {
    const distances = await run(async (k) => {
      const [wanted, usual] = [await k.roomPicture({}, 480, 200), await k.roomPicture()];
      const stage = await k.room();
      k.addBloom(stage);
      await stage.firstFrame();
      let url: string;
      void k.B.CreateScreenshotUsingRenderTargetAsync(stage.engine, stage.camera, { width: 480, height: 200 }).then(
        (result) => (url = result),
      );
      for (let turn = 0; !url && turn < 500; turn++, await k.sleep(30)) stage.draw();
      const copy = new OffscreenCanvas(480, 200).getContext("2d");
      copy.scale(1, -1);
      copy.drawImage(await createImageBitmap(await (await fetch(url)).blob()), 0, -200);
      return {
        screenshot: k.Picture.fromRgba(480, 200, copy.getImageData(0, 0, 480, 200).data).distanceTo(wanted),
        afterwards: stage.nextFrame().distanceTo(usual),
      };
    });
    expectAtMost(distances, SAME);
  });

  test("hardware scaling gives the picture of the smaller view", async () => {
    const distance = await run(async (k) => {
      const wanted = await k.roomPicture({}, 160, 90);
      const stage = await k.room(320, 180, {});
      document.body.appendChild(stage.engine.getRenderingCanvas()).style.cssText = "width: 320px; height: 180px";
      k.addBloom(stage);
      await stage.firstFrame();
      stage.engine.setHardwareScalingLevel(2);
      return stage.nextFrame().distanceTo(wanted);
    });
    expectAtMost([distance], SAME);
  });

  test.each(["alone", "before a pipeline"])(
    "on a transparent canvas, %s, the page shows through and the halo shows over it",
    async (kind) => {
      let shot: PNG;
      const name = `shoot${Math.random().toString(36).slice(2)}`;
      await page.exposeFunction(name, async () => void (shot = PNG.sync.read(await page.screenshot())));
      await run(
        async (k, kind, name) => {
          const stage = await k.darkStage(320, 180, { alpha: true, premultipliedAlpha: true });
          document.body.appendChild(stage.engine.getRenderingCanvas()).style.cssText =
            "display: block; background: rgb(0, 40, 160)";
          stage.scene.clearColor.set(0, 0, 0, 0);
          k.addLamp(stage.scene, "lamp", 0, 0, 20, 4, 0);
          k.addBloom(stage, { kernelSize: 48 });
          if (kind !== "alone") new k.B.DefaultRenderingPipeline("pipeline", true, stage.scene, [stage.camera]);
          await stage.settledFrame();
          await window[name]();
        },
        kind,
        name,
      );
      const at = (x: number, y: number) => [
        ...shot.data.subarray(4 * (y * shot.width + x), 4 * (y * shot.width + x) + 3),
      ];
      expect(at(5, 5)).toEqual([0, 40, 160]);
      const [red, , blue] = at(184, 90);
      expect(red).toBeGreaterThan(50);
      expect(blue).toBeGreaterThan(50);
    },
  );
});
