import { expectAtMost, PLAIN_TO_SEE, runner, SAME, takeMessages } from "./harness.js";

test("under an emulated headset each eye gets its own glow, and leaving gives the screen back", async () => {
  const { glows, seam, ...distances } = await runner("WebGL2")(async (k) => {
    const device = new k.IWER.XRDevice(k.IWER.metaQuest3, { stereoEnabled: true });
    device.installRuntime({ forceInstall: true });
    const stage = await k.room(320, 180, { xrCompatible: false });
    const { scene, engine } = stage;
    document.body.append(engine.getRenderingCanvas());
    // The headset stands at the origin.
    k.addLamp(scene, "ahead", 0, 0, 10).position.set(0, 1.6, 6);
    scene.getMeshByName("warm lamp").dispose();
    const xr = await k.B.WebXRExperienceHelper.CreateAsync(scene);
    const bloom = new k.Bloom("bloom", [stage.camera, xr.camera], { ...k.LOOK, kernelSize: 32 });
    const screen = await stage.settledFrame();

    engine.runRenderLoop(() => scene.render());
    await xr.enterXRAsync("immersive-vr", "local-floor", xr.sessionManager.getWebXRRenderTarget());
    const headsetFrame = async (options) => {
      bloom.set(options);
      for (let frame = 0; frame < 6; frame++)
        await new Promise((drawn) => xr.sessionManager.onXRFrameObservable.addOnce(drawn));
      await scene.whenReadyAsync();
      await new Promise((drawn) => scene.onAfterRenderObservable.addOnce(drawn));
      const [width, height] = [engine.getRenderingCanvas().width, engine.getRenderingCanvas().height];
      return k.Picture.fromRgba(width, height, (await engine.readPixels(0, 0, width, height)) as Uint8Array);
    };
    const [on, none, off] = [
      await headsetFrame({}),
      await headsetFrame({ intensity: 0 }),
      await headsetFrame({ enabled: false }),
    ];
    await xr.exitXRAsync();
    await k.sleep(200);
    engine.stopRenderLoop();
    bloom.set({ enabled: true, intensity: k.LOOK.intensity });
    engine.setSize(320, 180);
    // Babylon leaves the camera where the headset was.
    stage.camera.position.set(0, 0, -10);

    const glow = on.minus(off);
    const eye = glow.width / 2;
    return {
      glows: [0, 1].map((side) => glow.crop(side * eye, 0, eye, glow.height).peak()),
      seam: glow.crop(eye - 2, 0, 4, glow.height).peak(),
      toneMappedOnce: none.distanceTo(off),
      afterwards: (await stage.settledFrame()).distanceTo(screen),
    };
  });
  expect(Math.min(...glows)).toBeGreaterThan(PLAIN_TO_SEE);
  expectAtMost({ seam, ...distances }, SAME);
});

test.each([
  ["preserveDrawingBuffer", true, false],
  ["a performance priority", false, true],
])("in AR with %s, the real world shows beside the lamp and through its halo", async (_, preserves, hurries) => {
  const { plain, bloomed } = await runner("WebGL2")(
    async (k, preserveDrawingBuffer, hurries) => {
      new k.IWER.XRDevice(k.IWER.metaQuest3).installRuntime({ forceInstall: true });
      const stage = await k.Stage.open(320, 180, { xrCompatible: false, preserveDrawingBuffer });
      const { scene, engine } = stage;
      const canvas = engine.getRenderingCanvas();
      document.body.append(canvas);
      k.addLamp(scene, "ahead", 0, 0, 10).position.set(0, 1.6, 6);
      if (hurries) scene.performancePriority = k.B.ScenePerformancePriority.Intermediate;
      const xr = await k.B.WebXRExperienceHelper.CreateAsync(scene);
      const bloom = new k.Bloom("bloom", [stage.camera, xr.camera], { ...k.LOOK, kernelSize: 32 });
      await stage.settledFrame();
      engine.runRenderLoop(() => scene.render());
      await xr.enterXRAsync("immersive-ar", "local-floor", xr.sessionManager.getWebXRRenderTarget());
      const countPixels = async (enabled: boolean) => {
        bloom.enabled = enabled;
        await scene.whenReadyAsync();
        for (let frame = 0; frame < 8; frame++)
          await new Promise((drawn) => scene.onAfterRenderObservable.addOnce(drawn));
        const bytes = await new Promise<Uint8Array>((read) =>
          scene.onAfterRenderObservable.addOnce(() =>
            read(engine.readPixels(0, 0, canvas.width, canvas.height) as never),
          ),
        );
        const alphas = bytes.filter((_, i) => i % 4 === 3);
        const share = (counts: (alpha: number) => boolean) => alphas.filter(counts).length / alphas.length;
        return { clear: share((alpha) => alpha < 3), halo: share((alpha) => alpha > 20 && alpha < 235) };
      };
      const counts = { plain: await countPixels(false), bloomed: await countPixels(true) };
      await xr.exitXRAsync();
      await k.sleep(200);
      engine.stopRenderLoop();
      return counts;
    },
    preserves,
    hurries,
  );
  expect(await takeMessages()).toEqual([expect.stringContaining("We recommend using 'unbounded'")]);
  expect(plain.clear).toBeGreaterThan(0.9);
  expect(bloomed.clear).toBeGreaterThan(0.7);
  expect(bloomed.halo).toBeGreaterThan(plain.halo + 0.002);
});
