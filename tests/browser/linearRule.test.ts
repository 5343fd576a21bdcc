// A pass draws linear light exactly when it is drawn into a chain whose bloom takes that.
import { expectAtMost, onBothBackEnds, PLAIN_TO_SEE, SAME, takeMessages } from "./harness.js";

const TARGETS = ["refraction", "probe", "mirror", "monitor"];

onBothBackEnds((run) => {
  test.each(TARGETS.flatMap((target) => ["Standard", "PBR"].map((consumer) => [target, consumer])))(
    "a %s gives a %sMaterial the colours that it gives without the bloom",
    async (target, consumer) => {
      const { shown, ...distances } = await run(
        async (k, target, consumer) => {
          const { stage, centres } = await k.showingTarget(target, consumer);
          const { scene, camera } = stage;
          const [plain] = await centres();
          const bloom = k.addBloom(stage, { intensity: 0 });
          const [alone] = await centres();
          const second = stage.addCamera("second");
          camera.viewport = new k.B.Viewport(0, 0, 0.5, 1);
          second.viewport = new k.B.Viewport(0.5, 0, 0.5, 1);
          scene.activeCameras = [camera, second];
          const bloomedFirst = await centres();
          camera.detachPostProcess(bloom);
          second.attachPostProcess(bloom);
          const bloomedSecond = await centres();
          const worst = (...levels: number[]) => Math.max(...levels.map((level) => Math.abs(level - plain)));
          return { shown: plain, alone: worst(alone), first: worst(...bloomedFirst), second: worst(...bloomedSecond) };
        },
        target,
        consumer,
      );
      expect(shown).toBeGreaterThan(60);
      expect(shown).toBeLessThan(220);
      if (consumer === "Standard") expect(shown).toBe(148);
      expectAtMost(distances, 1);
    },
  );

  test("a mirror that the app has made linear shows a lamp above white, which glows", async () => {
    const { plain, linear } = await run(async (k) => {
      const halo = async (isLinear: boolean) => {
        const stage = await k.darkStage();
        const { scene } = stage;
        const mirror = new k.B.MirrorTexture("mirror", 256, scene, false, k.B.Constants.TEXTURETYPE_HALF_FLOAT);
        mirror.mirrorPlane = new k.B.Plane(0, 0, 1, 0);
        const lamp = Object.assign(k.B.CreateBox("lamp", { size: 2 }, scene), { material: k.lampMaterial(scene, 20) });
        lamp.position.z = -12;
        mirror.renderList = [lamp];
        const glass = k.B.CreatePlane("glass", { size: 30 }, scene);
        glass.material = Object.assign(new k.B.StandardMaterial("glass", scene), { reflectionTexture: mirror });
        if (isLinear) {
          mirror.disableImageProcessing = true;
          mirror.gammaSpace = false;
          scene.imageProcessingConfiguration.onUpdateParameters.add(() => (mirror.gammaSpace = false));
        }
        k.addBloom(stage);
        scene.imageProcessingConfiguration.exposure = 1.01;
        return (await stage.settledFrame()).green(176, 90);
      };
      return { plain: await halo(false), linear: await halo(true) };
    });
    expect(linear).toBeGreaterThan(plain + 3 * PLAIN_TO_SEE);
  });

  test("the scene's flag stays as the app has set it, whatever reads it and writes it back", async () => {
    const flags = await run(async (k) => {
      const { stage } = await k.showingTarget("probe", "Standard");
      const { scene } = stage;
      const configuration = scene.imageProcessingConfiguration;
      const byHand = Object.assign(new k.B.RenderTargetTexture("by hand", 8, scene), { disableImageProcessing: true });
      byHand.renderList = [];
      const drawByHand = () => [scene.reflectionProbes[0].cubeTexture, byHand].forEach((texture) => texture.render());
      const bloom = k.addBloom(stage);
      const flags = [];
      for (const wanted of [false, true, false, true]) {
        configuration.applyByPostProcess = wanted;
        await stage.settledFrame();
        drawByHand();
        const observer = scene.onBeforeRenderingGroupObservable.add(({ renderingManager }) => {
          if (renderingManager === scene.renderingManager) drawByHand();
        });
        stage.draw();
        observer.remove();
        stage.draw();
        flags.push(configuration.applyByPostProcess, configuration.serialize().applyByPostProcess ?? wanted);
      }
      bloom.dispose();
      return [...flags, configuration.applyByPostProcess];
    });
    expect(flags).toEqual([false, false, true, true, false, false, true, true, true]);
  });

  test("the materials library, frozen materials, frozen meshes and peeled panes follow each switch", async () => {
    const distances = await run(async (k) => {
      const distances = {};
      for (const kind of ["library", "frozen", "peeled"]) {
        const stage = await k.darkStage(96, 54);
        const { scene } = stage;
        const [left, right] = [-2, 2].map((x) => k.addLamp(scene, "wall", x, 0, 0.2));
        if (kind === "library") {
          left.material = Object.assign(new k.GradientMaterial("gradient", scene), { disableLighting: true });
          Object.assign(left.material, { topColor: k.B.Color3.Gray(), bottomColor: k.B.Color3.Gray() });
          right.material = Object.assign(new k.SkyMaterial("sky", scene), { inclination: 0.3, luminance: 1.1 });
        }
        if (kind === "peeled") left.material.alpha = 0.999;
        scene.useOrderIndependentTransparency = kind === "peeled";
        const plain = await stage.settledFrame();
        if (kind === "frozen") {
          left.material.freeze();
          await new Promise<void>((frozen) => scene.freezeActiveMeshes(false, frozen));
          stage.draw(2);
        }
        const compare = async (step: string) => {
          // An app that polls makes Babylon prepare materials between frames, and a new light makes it do so again.
          if (kind === "library") new k.B.PointLight("far", k.B.Vector3.Zero(), scene).dispose();
          scene.isReady();
          distances[`${kind} ${step}`] = (await stage.settledFrame()).distanceTo(plain);
        };
        const bloom = k.addBloom(stage, { intensity: 0 });
        await compare("attached");
        await compare("again");
        bloom.enabled = false;
        await compare("off");
        bloom.enabled = true;
        await compare("on");
        bloom.dispose();
        await compare("disposed");
      }
      return distances;
    });
    expectAtMost(distances, SAME);
  });

  test("it can be disposed of after a part of a mesh has been given another material", async () => {
    const distance = await run(async (k) => {
      const plain = await k.roomPicture(null, 64, 36);
      const stage = await k.room(64, 36);
      const ball = stage.scene.getMeshByName("ball");
      const own = ball.material;
      const multi = Object.assign(new k.B.MultiMaterial("multi", stage.scene), { subMaterials: [own.clone("other")] });
      ball.material = multi;
      const bloom = k.addBloom(stage);
      await stage.settledFrame();
      multi.subMaterials[0] = own;
      bloom.dispose();
      return (await stage.settledFrame()).distanceTo(plain);
    });
    expectAtMost([distance], 0);
  });

  test("a change prepares only the shaders that it changes", async () => {
    const counts = await run(async (k) => {
      const stage = await k.room(64, 36);
      const { scene, camera } = stage;
      const plainCamera = stage.addCamera("plain");
      scene.activeCameras = [camera, plainCamera];
      const bloom = k.addBloom(stage);
      await stage.settledFrame();
      const preparedBy = (change: () => void) => k.preparedShaders(stage, () => (change(), stage.draw(2)));
      return {
        nothing: preparedBy(() => {}),
        off: preparedBy(() => (bloom.enabled = false)),
        on: preparedBy(() => (bloom.enabled = true)),
        ownConfiguration: preparedBy(() => {
          k.lampMaterial(scene, 1).imageProcessingConfiguration = new k.B.ImageProcessingConfiguration();
        }),
        unusedBloom: preparedBy(() => new k.Bloom("other", stage.addCamera("unused")).dispose()),
      };
    });
    const ofBloomedCamera = { camera: 4 };
    expect(counts).toEqual({
      nothing: {},
      off: ofBloomedCamera,
      on: ofBloomedCamera,
      ownConfiguration: {},
      unusedBloom: {},
    });
  });

  test("registered views, one bloomed and one plain, become ready and prepare nothing again", async () => {
    const { prepared, isReady, ...distances } = await run(async (k) => {
      const [plain, bloomed] = [await k.roomPicture(null, 96, 54), await k.roomPicture({}, 96, 54)];
      const stage = await k.room(96, 54, {});
      const { scene, engine } = stage;
      k.addBloom(stage);
      const canvases = [stage.camera, stage.addCamera("plain")].map((camera) => {
        const canvas = document.body.appendChild(document.createElement("canvas"));
        canvas.style.cssText = "width: 96px; height: 54px";
        engine.registerView(canvas, camera);
        return canvas;
      });
      engine._activeRenderLoops.push(() => scene.render());
      const drawViews = () => (engine.beginFrame(), engine._renderViews(), engine.endFrame());
      for (let frame = 0; frame < 5 || !engine.areAllEffectsReady(); frame++) await k.sleep(10).then(drawViews);
      const isReady = [];
      const prepared = k.preparedShaders(stage, () =>
        [0, 1, 2].forEach(() => (drawViews(), isReady.push(scene.isReady()))),
      );
      const pictures = canvases.map((canvas) => (canvas.remove(), k.pictureOf(canvas)));
      return { prepared, isReady, bloomed: pictures[0].distanceTo(bloomed), plain: pictures[1].distanceTo(plain) };
    });
    expect({ prepared, isReady }).toEqual({ prepared: {}, isReady: [true, true, true] });
    expectAtMost(distances, 0);
  });

  test.each(["WebXR's", "a rig's"])(
    "%s multiview camera has the picture without the bloom, and one warning",
    async (kind) => {
      const distances = await run(async (k, kind) => {
        const stage = await k.room();
        // No software renderer has multiview, so the camera gets only the mark that Babylon knows it by.
        if (kind === "WebXR's") stage.camera._renderingMultiview = true;
        else Object.assign(stage.camera, { _multiviewTexture: { dispose() {} } });
        stage.scene.updateTransformMatrix = () =>
          stage.scene.setTransformMatrix(stage.camera.getViewMatrix(), stage.camera.getProjectionMatrix());
        stage.scene._bindFrameBuffer = () => stage.engine.restoreDefaultFramebuffer();
        const plain = await stage.settledFrame();
        const bloom = k.addBloom(stage);
        bloom.setMeshStrength(stage.scene.meshes[0], 2);
        const linear = (await stage.settledFrame()).distanceTo(plain);
        bloom.set(k.BloomPresets.dropIn);
        return { linear, dropIn: (await stage.settledFrame()).distanceTo(plain) };
      }, kind);
      expectAtMost(distances, 0);
      expect(await takeMessages()).toEqual([expect.stringContaining("multiview")]);
    },
  );

  test.each(["one camera", "one camera, the other way round", "two cameras"])(
    "two blooms on %s both follow the clear colour",
    async (kind) => {
      const distances = await run(async (k, kind) => {
        const stage = await k.room(64, 36);
        const { scene, camera } = stage;
        const [first, second] = [0, 1].map(() => new k.Bloom("bloom", null, { intensity: 0 }, scene));
        const other = kind === "two cameras" ? stage.addCamera("other") : camera;
        if (other !== camera) {
          camera.viewport = new k.B.Viewport(0, 0, 0.5, 1);
          other.viewport = new k.B.Viewport(0.5, 0, 0.5, 1);
          scene.activeCameras = [camera, other];
        }
        camera.attachPostProcess(first);
        other.attachPostProcess(second, kind.endsWith("round") ? 0 : undefined);
        const distances = {};
        for (const color of ["#87CFEB", "#FFFFFF", "#203040", "#E0E0E0"]) {
          // Each in turn has been alone with the colour before.
          for (const bloom of [first, second]) {
            bloom.enabled = false;
            await stage.settledFrame();
            bloom.enabled = true;
          }
          scene.clearColor = k.B.Color4.FromHexString(`${color}FF`);
          const wanted = new k.Picture(1, 1).light(0, 0, 1, scene.clearColor.scale(255).asArray().slice(0, 3) as never);
          const picture = await stage.settledFrame();
          distances[color] = Math.max(...[0, 63].map((x) => picture.crop(x, 35, 1, 1).distanceTo(wanted)));
        }
        return distances;
      }, kind);
      expectAtMost(distances, SAME);
    },
  );
});
