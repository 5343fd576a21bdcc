// What lies over the bloom, and under it.
import { expectAtMost, onBothBackEnds, PLAIN_TO_SEE, SAME } from "./harness.js";

onBothBackEnds((run) =>
  describe.each([false, true])("preserveColors: %s", (preserveColors) => {
    test("a fullscreen GUI keeps its own colours, over the glow", async () => {
      const result = await run(async (k, preserveColors) => {
        const stage = await k.room();
        const gui = k.GUI.AdvancedDynamicTexture.CreateFullscreenUI("gui", true, stage.scene);
        const style = { width: "100px", height: "40px", background: "#3070c0", color: "white" };
        gui.addControl(Object.assign(new k.GUI.Rectangle(), style).addControl(new k.GUI.TextBlock("", "Play")));
        const plain = await stage.settledFrame();
        k.addBloom(stage, { preserveColors });
        const bloomed = await stage.settledFrame();
        return {
          panel: bloomed.crop(110, 70, 100, 40).distanceTo(plain.crop(110, 70, 100, 40)),
          glowBesideIt: bloomed.green(108, 108) - plain.green(108, 108),
          setting: gui.layer.applyPostProcess,
        };
      }, preserveColors);
      expect(result).toMatchObject({ panel: 0, setting: true });
      expect(result.glowBesideIt).toBeGreaterThan(PLAIN_TO_SEE);
    });

    test.each(["scene", "camera"])("what lies below an overlay %s stays, and the halo shows over it", async (kind) => {
      const { halo, darkened, ...distances } = await run(
        async (k, kind, preserveColors) => {
          const stage = await k.room(320, 180, "anti-aliased");
          const below = stage.scene;
          const scene = kind === "scene" ? Object.assign(new k.B.Scene(stage.engine), { autoClear: false }) : below;
          const camera = new k.B.FreeCamera("overlay", new k.B.Vector3(0, 100, -10), scene);
          if (kind === "scene") below.onAfterRenderObservable.add(() => scene.render());
          else below.activeCameras = [stage.camera, camera];
          scene.imageProcessingConfiguration.contrast = 0.9;
          k.addLamp(scene, "lamp", -5, 102, 20, 2, 0);
          k.addLamp(scene, "wall", 5, 100, 0.3);
          for (const x of [1.6, 2]) k.addLamp(scene, "pane", x, 102, 0.2).material.alpha = 0.5;
          const settled = async () => (await scene.whenReadyAsync(), await stage.settledFrame(), stage.settledFrame());
          const plain = await settled();
          new k.Bloom("bloom", camera, { preserveColors, kernelSize: 48 });
          const bloomed = await settled();
          if (kind === "scene") scene.dispose();
          const change = bloomed.minus(plain);
          return {
            halo: change.at(69, 133)[0],
            darkened: -Math.min(...change.crop(66, 110, 30, 40).data),
            picture: change.crop(130, 0, 120, 110).peak(),
            wall: change.crop(260, 84, 12, 12).peak(),
            // Both panes lie over this, and what is below still shows through them.
            panes: preserveColors ? change.crop(194, 128, 8, 8).peak() : 0,
          };
        },
        kind,
        preserveColors,
      );
      expect(halo).toBeGreaterThan(PLAIN_TO_SEE);
      expectAtMost({ darkened, ...distances }, SAME);
    });

    test("on a transparent canvas, glass is as without the bloom, and a screenshot is what the page shows", async () => {
      const { halo, ...distances } = await run(async (k, preserveColors) => {
        const stage = await k.darkStage(320, 180, { alpha: true, premultipliedAlpha: true });
        const { scene, engine, camera } = stage;
        scene.clearColor.set(0, 0, 0, 0);
        k.addLamp(scene, "lamp", -3, 0, 20, 4, 0);
        for (const x of [-2, 4]) k.addLamp(scene, "glass", x, 0, 0.8).material.alpha = 0.4;
        const page = "rgb(0, 40, 160)";
        await stage.settledFrame();
        const plain = stage.nextFrame(page);
        k.addBloom(stage, { preserveColors, kernelSize: 48, knee: 0 });
        await stage.settledFrame();
        const shown = stage.nextFrame(page);
        const onPage = async (url: string) =>
          k.pictureOf(await createImageBitmap(await (await fetch(url)).blob()), page);
        stage.draw();
        const ofCanvas = engine.getRenderingCanvas().toDataURL();
        let ofTarget: string;
        void k.B.CreateScreenshotUsingRenderTargetAsync(engine, camera, { width: 320, height: 180 }).then(
          (url) => (ofTarget = url),
        );
        for (; !ofTarget; await k.sleep(10)) engine.endFrame(engine.beginFrame() as never);
        return {
          halo: shown.at(80, 90)[0],
          glass: shown.crop(200, 0, 120, 180).distanceTo(plain.crop(200, 0, 120, 180)),
          ofCanvas: (await onPage(ofCanvas)).distanceTo(shown),
          ofTarget: (await onPage(ofTarget)).distanceTo(shown),
        };
      }, preserveColors);
      expect(halo).toBeGreaterThan(50);
      expectAtMost(distances, SAME);
    });
  }),
);
