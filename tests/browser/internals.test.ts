// The private members that only a GPU can show at work. tests/babylon has the others.
import { onBothBackEnds, runner } from "./harness.js";

onBothBackEnds((run, backEnd) => {
  test("_pipelineContext, _uniforms, _samplers, _samplerList, _multiTarget, _processFinalCode, _processCodeAfterIncludes: an effect draws with the program of a copy, which has its plugin's code", async () => {
    const { shown, isOwnAgain } = await run(async (k) => {
      const stage = await k.showingThing("greased line of many colours", "table");
      const bloom = k.addBloom(stage, { intensity: 0, preserveColors: false });
      const shown = (await stage.settledFrame()).at(32, 18);
      const { effect } = stage.scene.meshes[0].subMeshes[0]._drawWrappers[bloom.getCamera().renderPassId];
      return { shown, isOwnAgain: !effect.getSamplers().some((name) => name.startsWith("bloom")) };
    });
    expect({ shown, isOwnAgain }).toEqual({
      shown: [128, 64, 32].map((x) => expect.closeTo(x, -0.5)),
      isOwnAgain: true,
    });
  });

  test("_readPixelsAsync: a target is read back, and what was bound is bound again", async () => {
    const { pixels, isBoundAgain } = await run(async (k) => {
      const { engine } = await k.Stage.open();
      const [target, other] = [engine.createRenderTargetTexture(1, {}), engine.createRenderTargetTexture(1, {})];
      engine.beginFrame();
      engine.bindFramebuffer(target);
      engine.clear(new k.B.Color4(1, 0, 0.2, 1), true, false);
      engine.bindFramebuffer(other);
      engine.endFrame();
      engine.bindFramebuffer(other);
      const reading = k.internals.readWithoutWaiting(engine, target);
      const isBoundAgain = k.internals.boundTarget(engine) === other;
      engine.restoreDefaultFramebuffer();
      const pixels = [...(await reading)];
      for (const each of [target, other]) each.dispose();
      return { pixels, isBoundAgain };
    });
    expect({ pixels, isBoundAgain }).toEqual({ pixels: [255, 0, 51, 255], isBoundAgain: true });
  });

  /** What a shader reads of a target that was drawn at a depth of 0.25, with each kind of buffer. */
  const expectReadableDepth = async () => {
    const depths = await run(async (k) => {
      const { engine, scene } = await k.Stage.open();
      const runner = new k.PassRunner(scene, "test");
      const made = [];
      const copyFor = (...shape) => (made.push(k.sceneDepth.createDepthCopy(engine, ...shape)), made.at(-1));
      const depths = [];
      for (const options of [{}, { samples: 4 }, { samples: 4, generateStencilBuffer: true }]) {
        const target = engine.createRenderTargetTexture(2, options);
        const result = engine.createRenderTargetTexture(2, { type: k.B.Constants.TEXTURETYPE_FLOAT });
        made.push(target, result);
        engine.beginFrame();
        engine.bindFramebuffer(target);
        runner.draw({ shader: k.QUARTER_DEPTH, target: null, bind: () => k.writeDepthAlways(engine) });
        engine.setDepthFunctionToLessOrEqual();
        const source = k.sceneDepth.readableDepthOf(engine, target, copyFor);
        runner.draw({ shader: k.COPY, source, uniforms: { targetSize: [2, 2] }, target: result });
        engine.restoreDefaultFramebuffer();
        engine.endFrame();
        depths.push((await k.readTexture(engine, result.texture)).at(0, 0)[0]);
      }
      for (const each of [...made, runner]) each.dispose();
      return depths;
    });
    expect(depths).toEqual(Array(3).fill(expect.closeTo(0.25, 5)));
  };
  if (backEnd === "WebGPU") {
    test(
      "_renderEncoder, _endCurrentRenderPass, _textureHelper, _hardwareTexture: depth is resolved",
      expectReadableDepth,
    );
  } else {
    test("_bindUnboundFramebuffer, _framebuffer, _MSAAFramebuffer: a depth buffer is copied", expectReadableDepth);
  }

  test("_currentFaceIndex: the face of a cube that is being drawn is known", async () => {
    const faces = await run(async (k) => {
      const stage = await k.room(16, 16);
      const cube = new k.B.RenderTargetTexture("cube", 4, stage.scene, { isCube: true });
      cube.renderList = [];
      const faces = [];
      cube.onBeforeRenderObservable.add((face) => faces.push([face, k.internals.faceBeingDrawn(cube)]));
      stage.scene.customRenderTargets.push(cube);
      stage.draw();
      return faces;
    });
    expect(faces).toEqual([0, 1, 2, 3, 4, 5].map((face) => [face, face]));
  });

  test("_enabled, _deltaTime, _timeDelta: the second draw has its own render pass, no prepass, and no time", async () => {
    const [before, during, after] = await run(async (k) => {
      const stage = await k.room(16, 16, {});
      const { scene, engine } = stage;
      scene.enableSubSurfaceForPrePass();
      const particles = new k.B.GPUParticleSystem("sparks", { capacity: 4 }, scene);
      particles.start();
      particles.animate();
      scene.prePassRenderer._enable();
      for (let frame = 0; frame < 3; frame++, await k.sleep(5)) {
        engine.beginFrame();
        engine.endFrame();
      }
      const read = () => ({
        pass: engine.currentRenderPassId,
        hasPrePass: scene.prePassRenderer.enabled,
        timeRuns: [engine.getDeltaTime() > 0, particles._timeDelta > 0],
      });
      const overrides = new k.TemporaryOverrides();
      const states = [read()];
      k.drawOverrides.overridePlainDrawing(overrides, scene);
      k.drawOverrides.overrideRenderPass(overrides, engine, 77, null);
      k.drawOverrides.stopTime(overrides, engine, particles);
      states.push(read());
      overrides.restore();
      return [...states, read()];
    });
    expect(before).toMatchObject({ hasPrePass: true, timeRuns: [true, true] });
    expect(during).toEqual({
      pass: 77,
      hasPrePass: false,
      timeRuns: [false, false],
    });
    expect(after).toEqual(before);
  });

  test("_gl, _mainPassSampleCount: the canvas's anti-aliasing is known", async () => {
    const samples = await run(async (k) => {
      const stages = [await k.Stage.open(8, 8), await k.Stage.open(8, 8, "anti-aliased")];
      return stages.map(({ engine }) => k.canvasTraitsOf(engine).samples);
    });
    expect(samples).toEqual([1, 4]);
  });

  test("_bindTexture: a shader reads a bare internal texture", async () => {
    const pixel = await run(async (k) => {
      const stage = await k.Stage.open(8, 8);
      const texture = k.rowTexture(stage.scene, 10, 120, 250, 255).getInternalTexture();
      const pass = Object.assign(new k.B.PassPostProcess("pass", 1, stage.camera, undefined, stage.engine), {
        externalTextureSamplerBinding: true,
      });
      pass.onApplyObservable.add((effect) => k.internals.bindTexture(effect, "textureSampler", texture));
      return [...(await stage.settledFrame()).at(4, 4)];
    });
    expect(pixel.slice(0, 3)).toEqual([10, 120, 250]);
  });

  test.each([1, 4].flatMap((samples) => [false, true].map((hasStencil) => ({ samples, hasStencil }))))(
    "_depthStencilBuffer, _generateStencilBuffer: a borrowed depth hides, and outlives its borrower (%j)",
    async (kind) => {
      const reds = await run(async (k, { samples, hasStencil }) => {
        const stage = await k.darkStage(8, 8);
        const { engine, scene } = stage;
        const [near, far] = [-1, 1].map((z) => {
          const wall = k.B.CreatePlane("wall", { size: 40 }, scene);
          wall.position.set(z < 0 ? -20 : 0, 0, z);
          return Object.assign(wall, { material: k.flatShader(scene, z < 0 ? 0.2 : 1) });
        });
        await stage.settledFrame();
        const owner = engine.createRenderTargetTexture(8, { samples, generateStencilBuffer: hasStencil });
        const borrower = engine.createRenderTargetTexture(8, { samples, generateDepthBuffer: false });
        const drawInto = async (target, wall, clearsDepth: boolean) => {
          engine.beginFrame();
          engine.bindFramebuffer(target);
          engine.clear(scene.clearColor, true, clearsDepth, clearsDepth);
          scene.resetCachedMaterial();
          wall.subMeshes[0].render(false);
          engine.unBindFramebuffer(target);
          engine.endFrame();
          const picture = await k.readTexture(engine, target.texture);
          return [picture.at(1, 4)[0], picture.at(6, 4)[0]];
        };
        const ofNear = await drawInto(owner, near, true);
        k.sharedDepth.borrowDepth(borrower, owner);
        const ofBorrower = await drawInto(borrower, far, false);
        k.sharedDepth.disposeBorrower(borrower);
        await drawInto(owner, near, true);
        const afterwards = await drawInto(owner, far, false);
        owner.dispose();
        return [ofNear, ofBorrower, afterwards];
      }, kind);
      expect(reds).toEqual([
        [51, 0],
        [0, 255],
        [0, 255],
      ]);
    },
  );

  test("_currentRenderId, _randomTexture: GPU particles are drawn again in a frame, and known when disposed", async () => {
    const { draws, disposed } = await run(async (k) => {
      const stage = await k.Stage.open(8, 8);
      const { engine, scene } = stage;
      const system = new k.B.GPUParticleSystem("sparks", { capacity: 1, randomTextureSize: 16 }, scene);
      k.stillParticle(system, k.B.Vector3.Zero(), 1);
      await stage.settledFrame();
      const draws = [];
      scene.onAfterDrawPhaseObservable.addOnce(() => {
        const overrides = new k.TemporaryOverrides();
        draws.push(system.render());
        k.drawOverrides.stopTime(overrides, engine, system);
        draws.push(system.render());
        overrides.restore();
      });
      stage.draw();
      return { draws, disposed: [k.isDisposed(system), (system.dispose(), k.isDisposed(system))] };
    });
    expect({ draws, disposed }).toEqual({ draws: [0, 1], disposed: [false, true] });
  });

  if (backEnd !== "WebGPU") return;

  test("_mrtAttachments: an interrupted target of several textures goes on writing the same ones", async () => {
    const reds = await run(async (k) => {
      const { engine, scene } = await k.Stage.open(8, 8);
      const target = new k.B.MultiRenderTarget("several", 4, 2, scene);
      const view = new k.sharedDepth.InterruptedTarget(engine);
      engine.beginFrame();
      engine.bindFramebuffer(target.renderTarget);
      engine.bindAttachments(engine.buildTextureLayout([true, false]));
      view.interrupt(true);
      view.resume();
      engine.clear(new k.B.Color4(1, 0, 0, 1), true, false);
      engine.unBindFramebuffer(target.renderTarget);
      engine.endFrame();
      return Promise.all(target.textures.slice(0, 2).map(async (texture) => (await texture.readPixels())[0]));
    });
    expect(reds).toEqual([255, 0]);
  });

  test("_snapshotRendering: the frame that records a snapshot is told from those that play it", async () => {
    const isPlaying = await run(async (k) => {
      const stage = await k.Stage.open(8, 8);
      const replay = new k.SnapshotReplay(stage.scene, () => {});
      const isPlaying = [];
      stage.scene.onBeforeDrawPhaseObservable.add(() => isPlaying.push(replay.isPlaying));
      stage.draw();
      stage.engine.snapshotRendering = true;
      stage.draw(3);
      stage.engine.snapshotRendering = false;
      return isPlaying;
    });
    expect(isPlaying).toEqual([false, false, true, true]);
  });
});

const onWebGl = runner("WebGL2");

test("_finalizePipelineContext: a shader that compiles in the background is noticed, and waited for", async () => {
  const states = await onWebGl(async (k) => {
    const { stage, stall } = await k.stageWithStallingCompiler(8, 8);
    const mesh = Object.assign(k.B.CreatePlane("plane", { size: 40 }, stage.scene), {
      material: k.flatShader(stage.scene, 1),
    });
    stall();
    const [effect, ...others] = k.compiling.shadersAskedFor(stage.engine, () => mesh.isReady(true));
    const read = () => ({ isCompiling: k.compiling.isCompiling(effect), isReady: effect.isReady() });
    const before = read();
    k.compiling.finishCompiling(effect);
    return { others: others.length, before, after: read(), red: stage.nextFrame().peak() };
  });
  expect(states).toEqual({
    others: 0,
    before: { isCompiling: true, isReady: false },
    after: { isCompiling: false, isReady: true },
    red: 255,
  });
});

test("_renderPassIds, _useOrderIndependentTransparency: peeling has passes of its own, but not in a second draw", async () => {
  const { drawnIn, peelingPasses, isPeeling } = await onWebGl(async (k) => {
    const stage = await k.Stage.open(8, 8);
    const { scene, engine } = stage;
    scene.useOrderIndependentTransparency = true;
    scene.depthPeelingRenderer.useRenderPasses = true;
    const pane = Object.assign(k.B.CreatePlane("pane", {}, scene), { visibility: 0.5 });
    await stage.settledFrame();
    const drawnIn = new Set<number>();
    pane.onBeforeDrawObservable.add(() => drawnIn.add(engine.currentRenderPassId));
    stage.draw();
    const overrides = new k.TemporaryOverrides();
    k.drawOverrides.overridePlainDrawing(overrides, scene);
    const isPeeling = [scene.useOrderIndependentTransparency];
    overrides.restore();
    isPeeling.push(scene.useOrderIndependentTransparency);
    return { drawnIn: [...drawnIn], peelingPasses: k.peelingPassesOf(scene), isPeeling };
  });
  expect(drawnIn.length).toBeGreaterThan(1);
  expect(peelingPasses).toEqual(drawnIn);
  expect(isPeeling).toEqual([false, true]);
});

test("_outputRT: peeling hands the scene to the first pass in that texture", async () => {
  const isInput = await onWebGl(async (k) => {
    const stage = await k.Stage.open(8, 8, {});
    stage.scene.useOrderIndependentTransparency = true;
    k.B.CreatePlane("pane", {}, stage.scene).visibility = 0.5;
    const pass = new k.B.PassPostProcess("pass", 1, stage.camera);
    await stage.settledFrame();
    return pass.activate(stage.camera) === stage.scene.depthPeelingRenderer["_outputRT"].renderTarget;
  });
  expect(isInput).toBe(true);
});

test("_getInstanceDataStorage, _updateInstancedBuffers: frozen instances are whole after a draw of some", async () => {
  const distances = await onWebGl(async (k) => {
    const stage = await k.smallApp("nothing");
    const { scene } = stage;
    const [subMesh] = scene.getMeshByName("dim").subMeshes;
    await new Promise<void>((frozen) => scene.freezeActiveMeshes(false, frozen));
    const whole = await stage.settledFrame();
    const afterDrawingOne = (refills: boolean) => {
      const overrides = new k.TemporaryOverrides();
      k.drawOverrides.overrideMesh(overrides, subMesh, stage.engine.currentRenderPassId);
      k.drawOverrides.withInstances(subMesh, [scene.getMeshByName("twin")], false, () => subMesh.render(false));
      overrides.restore();
      if (refills) k.drawOverrides.refillFrozenInstances(overrides, subMesh);
      overrides.restore();
      return stage.nextFrame().distanceTo(whole);
    };
    return { refilled: afterDrawingOne(true), left: afterDrawingOne(false) };
  });
  expect(distances.refilled).toBe(0);
  expect(distances.left).toBeGreaterThan(0);
});

test("a screenshot's texture is known by its name", async () => {
  const found = await onWebGl(async (k) => {
    const stage = await k.Stage.open(8, 8);
    const { engine, scene, camera } = stage;
    const other = new k.B.RenderTargetTexture("other", 8, scene);
    let isTaken = false;
    k.B.CreateScreenshotUsingRenderTarget(engine, camera, 8, () => (isTaken = true));
    const found = [scene.textures.at(-1) as typeof other, other].map(k.internals.isScreenshot);
    while (!isTaken) await k.sleep(5).then(() => stage.draw());
    return found;
  });
  expect(found).toEqual([true, false]);
});

test("Babylon's post-processes have the shader names by which the bloom finds its place", async () => {
  const { names, known } = await onWebGl(async (k) => {
    const { B } = k;
    const { scene, camera } = await k.Stage.open(8, 8, {});
    const effects = ["depthOfField", "bloom", "fxaa", "sharpen", "grain", "chromaticAberration"];
    const pipeline = new B.DefaultRenderingPipeline("default", true, scene, [camera]);
    for (const effect of effects) pipeline[`${effect}Enabled`] = true;
    new B.SSAORenderingPipeline("ssao", scene, 1, [camera]);
    new B.SSAO2RenderingPipeline("ssao2", scene, 1, [camera]);
    new B.SSRRenderingPipeline("ssr", scene, [camera]);
    new B.TAARenderingPipeline("taa", scene, [camera]);
    new B.MotionBlurPostProcess("motion", scene, 1, camera);
    new B.ScreenSpaceReflectionPostProcess("reflection", scene, 1, camera);
    const stage = await k.corner();
    const others = "Tonemap ColorCorrection Highlights Refraction VolumetricLightScattering".split(" ");
    for (const name of others) k.BABYLON_PASSES[`${name}PostProcess`](stage);
    for (const name of ["Standard", "FSR1"]) k.BABYLON_PASSES[`${name}RenderingPipeline`](stage);
    k.addFluid(stage);
    stage.scene.fluidRenderer._prepareRendering();
    const passes = [camera, stage.camera].flatMap(k.internals.chainOf);
    const names = passes.map((pass) => pass?.getEffectName());
    return { names, known: [...k.chainOrder.SCENE_PASSES, ...k.chainOrder.DISPLAY_PASSES] };
  });
  expect(known.filter((name) => !names.includes(name))).toEqual([]);
});
