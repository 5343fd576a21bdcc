import { expectAtMost, PLAIN_TO_SEE, runner, SAME } from "./harness.js";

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
