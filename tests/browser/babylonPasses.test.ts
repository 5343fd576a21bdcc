// The bloom beside each post-process and pipeline that Babylon ships, at its defaults.
import { readdirSync, readFileSync } from "node:fs";
import { sample } from "../support/sweep.js";
import {
  expectAtMost,
  onBothBackEnds,
  PLAIN_TO_SEE,
  runner,
  SAME,
  swiftShaderRunner,
  takeMessages,
} from "./harness.js";
import type { PassMode } from "./kit/babylonPasses.js";
import type { BackEnd } from "./kit/stage.js";

/** These keep the picture about as bright as it was, so their glow can be compared with the bloom's alone. */
const KEEP_BRIGHTNESS = [
  "AnaglyphPostProcess",
  "BlackAndWhitePostProcess",
  "BloomEffect",
  "BlurPostProcess",
  "ChromaticAberrationPostProcess",
  "ColorCorrectionPostProcess",
  "ConvolutionPostProcess",
  "DefaultRenderingPipeline",
  "DepthOfFieldEffect",
  "FSR1RenderingPipeline",
  "FxaaPostProcess",
  "GrainPostProcess",
  "IblShadowsRenderPipeline",
  "ImageProcessingPostProcess",
  "LensRenderingPipeline",
  "MeshBlendingPostProcess",
  "MotionBlurPostProcess",
  "PassPostProcess",
  "RefractionPostProcess",
  "ScreenSpaceCurvaturePostProcess",
  "ScreenSpaceReflectionPostProcess",
  "SharpenPostProcess",
  "SSAO2RenderingPipeline",
  "SSAORenderingPipeline",
  "SSRRenderingPipeline",
  "StandardRenderingPipeline",
  "StereoscopicInterlacePostProcess",
  "StereoscopicInterlacePostProcessI",
  "TAARenderingPipeline",
  "VolumetricLightScatteringPostProcess",
  "a pipeline without HDR",
  "order-independent transparency",
  "subsurface scattering",
  "the fluid renderer",
];
/** These dim the picture, shrink it or show something else. */
const CHANGE_BRIGHTNESS = [
  "CircleOfConfusionPostProcess",
  "DisplayPassPostProcess",
  "ExtractHighlightsPostProcess",
  "FilterPostProcess",
  "HighlightsPostProcess",
  "TonemapPostProcess",
  "VRDistortionCorrectionPostProcess",
  "the app's own 8-bit pass",
];
const PASSES = [...KEEP_BRIGHTNESS, ...CHANGE_BRIGHTNESS];
/** Nobody would put these before the image processing of a pipeline: they are one, or take only display colours. */
const NOT_FOR_LIGHT = /^(Default|ImageProcessing|ColorCorrection|CircleOfConfusion|DisplayPass)/;
const modesOf = (name: string): PassMode[] =>
  NOT_FOR_LIGHT.test(name) ? ["linear", "preserveColors"] : ["linear", "preserveColors", "tone-mapped later"];

/** Babylon has these only in GLSL, for which WebGPU needs a compiler from Babylon's servers. */
const GLSL_ONLY = /^(Lens|Refraction|ScreenSpaceReflection|SSAORendering|Standard|StereoscopicInterlace)/;

function runsOnWebGpu({ name }: { name: string }): boolean {
  // IBL shadows ask for a kind of storage texture that SwiftShader's device is not given.
  return !GLSL_ONLY.test(name) && name !== "IblShadowsRenderPipeline";
}

test("the sweep has every post-process, effect and pipeline that Babylon exports", async () => {
  const { shipped, made, excused } = await runner("WebGL2")(async (k) => ({
    shipped: k.passClassesIn(k.B),
    made: Object.keys(k.BABYLON_PASSES),
    excused: Object.keys(k.NOT_BY_THEMSELVES),
  }));
  expect(made.sort()).toEqual([...PASSES].sort());
  expect([...PASSES.filter((name) => /^[A-Z]/.test(name)), ...excused].sort()).toEqual(shipped.sort());
});

test("Babylon's add-ons have no post-process, effect or pipeline for the sweep to miss", () => {
  const folder = "node_modules/@babylonjs/addons";
  const typings = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".d.ts"));
  const hasPass = (file: string) =>
    /extends \w*PostProcess|: \w*PostProcess\b/.test(readFileSync(`${folder}/${file}`, "utf8"));
  expect(typings.length).toBeGreaterThan(10);
  expect(typings.filter(hasPass)).toEqual([]);
});

onBothBackEnds((run, backEnd) => {
  const all = PASSES.flatMap((name) => modesOf(name).map((mode) => ({ name, mode })));
  const cases = backEnd === "WebGPU" ? all.filter(runsOnWebGpu) : all;
  test.each(sample(cases, backEnd === "WebGPU" ? 1 : 4, backEnd))(
    "$name, $mode: made before or after the bloom, it shows what it did, and the lamp's full glow",
    async ({ name, mode }) => {
      // On Mesa, SSRRenderingPipeline blurs the picture when it is the first pass, and the older SSR never draws.
      const { distances, shareOfLight, shareOfGlow } = await (
        /^SSR|SpaceReflection/.test(name) ? swiftShaderRunner(backEnd) : run
      )(
        async (k, name, mode) => {
          const plain = await k.picturesWithPass(name, mode, null);
          const orders = [
            await k.picturesWithPass(name, mode, "before"),
            await k.picturesWithPass(name, mode, "after"),
          ];
          const alone = (await k.picturesWithPass("", mode, "before")).bright;
          const glowAlone = alone.minus((await k.picturesWithPass("", mode, null)).bright).total();
          // FSR brings MSAA, whose samples are blended in linear light, and it sharpens each difference at an edge.
          const distance = name.startsWith("FSR") ? k.distanceAwayFromEdges : (a, b) => a.distanceTo(b);
          return {
            distances: {
              madeBefore: distance(orders[0].dim, plain.dim),
              madeAfter: distance(orders[1].dim, plain.dim),
              // With preserveColors either order is right, so the bloom stays where the app has put it.
              betweenOrders: mode === "linear" ? orders[0].bright.distanceTo(orders[1].bright) : 0,
              disposed: Math.max(...orders.map(({ bare }) => bare.distanceTo(plain.bare))),
            },
            shareOfLight: Math.min(...orders.map(({ shareOfLight }) => shareOfLight)),
            shareOfGlow: Math.min(...orders.map(({ bright }) => bright.minus(plain.bright).total() / glowAlone)),
          };
        },
        name,
        mode,
      );
      const ofTwoBlooms = (await takeMessages()).filter(
        (message) => name !== "BloomEffect" || !message.includes("own bloom"),
      );
      expect(ofTwoBlooms).toEqual([]);
      expectAtMost(distances, SAME);
      // Before a later tone mapping, depth of field spreads the lamp's light, which then hides some of the glow.
      const isBlurredFirst = mode === "tone-mapped later" && /DepthOfField|without HDR/.test(name);
      expect(shareOfLight).toBeGreaterThan(isBlurredFirst ? 0.7 : 0.85);
      if (KEEP_BRIGHTNESS.includes(name)) expect(shareOfGlow).toBeGreaterThan(isBlurredFirst ? 0.5 : 0.85);
    },
  );
});

describe.each(sample<BackEnd>(["WebGL2", "WebGPU"], 1, "cases"))("%s", (backEnd) => {
  const run = runner(backEnd);

  test.each([false, true])(
    "with preserveColors %s, FSR still has the scene drawn small, and gets the same picture",
    async (preserveColors) => {
      const { widths, distance } = await run(async (k, preserveColors) => {
        const stage = await k.corner();
        const { scene, engine, camera } = stage;
        new k.B.FSR1RenderingPipeline("fsr", scene, [camera]).samples = 1;
        const upscale = camera._getFirstPostProcess();
        const widths = new Set<number>();
        scene.onBeforeDrawPhaseObservable.add(() => widths.add(engine.getRenderWidth()));
        const input = async () => (await stage.settledFrame(), k.readTexture(engine, upscale.inputTexture.texture));
        const plain = await input();
        k.addBloom(stage, { preserveColors, intensity: 0 });
        const distance = (await input()).distanceTo(plain);
        return { widths: [...widths], distance };
      }, preserveColors);
      expect(widths).toEqual([96 / 1.5]);
      expectAtMost({ distance }, 1);
    },
  );

  test.each(["TAARenderingPipeline", "MotionBlurPostProcess"])(
    "the app's half-float pass stays before the bloom while an 8-bit %s is on, and afterwards",
    async (name) => {
      const { firsts, peaks, distance } = await run(async (k, name) => {
        const stage = await k.corner();
        const { camera } = stage;
        k.addOwnPass(stage, 0.25, 0, k.B.Constants.TEXTURETYPE_HALF_FLOAT);
        const bloom = k.addBloom(stage, { kernelSize: 300 });
        const before = await stage.settledFrame();
        const peaks = [(await k.measure(stage, bloom)).peak];
        const effect = k.BABYLON_PASSES[name](stage) as { dispose(camera): void };
        await stage.settledFrame();
        peaks.push((await k.measure(stage, bloom)).peak);
        const firsts = camera._postProcesses.filter(Boolean).map((pass) => pass.name);
        effect.dispose(camera);
        return { firsts: firsts.slice(0, 2), peaks, distance: (await stage.settledFrame()).distanceTo(before) };
      }, name);
      expect(firsts).toEqual(["own", "bloom"]);
      for (const peak of peaks) expect(peak).toBeCloseTo(3, 1);
      expectAtMost({ distance }, SAME);
    },
  );

  test.each([
    ["both", "both"],
    ["both", "the second"],
    ["the first", "both"],
  ])("with a pipeline on %s of two cameras of one name and the bloom on %s, an effect comes back", async (...args) => {
    const { off, onAgain } = await run(
      async (k, withPipeline, withBloom) => {
        const stage = await k.corner();
        const { scene, engine, camera } = stage;
        const twin = camera.clone(camera.name);
        [camera.viewport, twin.viewport] = [0, 0.5].map((x) => new k.B.Viewport(x, 0, 0.5, 1));
        scene.activeCameras = [camera, twin];
        const of = (which: string) => ({ both: [camera, twin], "the first": [camera], "the second": [twin] })[which];
        const pipeline = new k.B.PostProcessRenderPipeline(engine, "own");
        const passes = {
          grey: new k.B.BlackAndWhitePostProcess("grey", 1, null, undefined, engine),
          copy: new k.B.PassPostProcess("copy", 1, null, undefined, engine),
        };
        for (const [name, pass] of Object.entries(passes))
          pipeline.addEffect(new k.B.PostProcessRenderEffect(engine, name, () => pass));
        const manager = scene.postProcessRenderPipelineManager;
        manager.addPipeline(pipeline);
        manager.attachCamerasToRenderPipeline("own", of(withPipeline));
        if (withPipeline !== "both") new k.B.PassPostProcess("own", 1, twin);
        new k.Bloom("bloom", of(withBloom), { kernelSize: 300 });
        const whole = await stage.settledFrame();
        const switched = withBloom === "both" ? of(withPipeline) : twin;
        manager.disableEffectInPipeline("own", "grey", switched);
        const off = (await stage.settledFrame()).distanceTo(whole);
        manager.enableEffectInPipeline("own", "grey", switched);
        return { off, onAgain: (await stage.settledFrame()).distanceTo(whole) };
      },
      ...args,
    );
    expect(off).toBeGreaterThan(PLAIN_TO_SEE);
    expect(onAgain).toBe(0);
  });

  test.each([false, true])(
    "with subsurface scattering and preserveColors %s, the background is what the prepass made of it",
    async (preserveColors) => {
      const { changedByPrePass, ...distances } = await run(async (k, preserveColors) => {
        const stage = await k.corner();
        const { scene } = stage;
        scene.getMeshByName("wall").dispose();
        scene.clearColor.set(0.2, 0.3, 0.4, 1);
        const sky = async () => (await stage.settledFrame()).crop(4, 44, 8, 8);
        const asGiven = await sky();
        k.BABYLON_PASSES["subsurface scattering"](stage);
        const plain = await sky();
        const bloom = k.addBloom(stage, { preserveColors, intensity: 0 });
        const bloomed = (await sky()).distanceTo(plain);
        bloom.dispose();
        return { changedByPrePass: plain.distanceTo(asGiven), bloomed, disposed: (await sky()).distanceTo(plain) };
      }, preserveColors);
      expect(changedByPrePass).toBeGreaterThan(PLAIN_TO_SEE);
      expectAtMost(distances, SAME);
    },
  );

  test("ambient occlusion darkens what lies under a halo, and not the halo", async () => {
    const { shade, shadeInHalo, effect } = await run(async (k) => {
      const stage = await k.corner();
      const { scene, camera } = stage;
      const pipeline = await k.withSteadyNoise(async () =>
        Object.assign(new k.B.SSAO2RenderingPipeline("ssao", scene, 1, [camera]), { samples: 4, expensiveBlur: false }),
      );
      const bloom = k.addBloom(stage, { kernelSize: 300, intensity: 0 });
      const shadeNearLamp = async () => {
        const nearLamp = async (base: number) => (
          (pipeline.base = base),
          (await stage.settledFrame()).crop(27, 7, 12, 12)
        );
        return (await nearLamp(1)).distanceTo(await nearLamp(0));
      };
      const shade = await shadeNearLamp();
      bloom.intensity = 6;
      const shadeInHalo = await shadeNearLamp();

      // The pipeline remembers its passes by their places, which the bloom has shifted.
      const whole = await stage.settledFrame();
      const manager = scene.postProcessRenderPipelineManager;
      manager.disableEffectInPipeline("ssao", pipeline.SSAOCombineRenderEffect, camera);
      const off = (await stage.settledFrame()).distanceTo(whole);
      manager.enableEffectInPipeline("ssao", pipeline.SSAOCombineRenderEffect, camera);
      return { shade, shadeInHalo, effect: { off, onAgain: (await stage.settledFrame()).distanceTo(whole) } };
    });
    expect(Math.min(shade, effect.off)).toBeGreaterThan(PLAIN_TO_SEE);
    expect(shadeInHalo).toBeLessThan(shade / 4);
    expect(effect.onAgain).toBe(0);
  });

  test("a fluid that starts again in mid-frame spoils no frame, and displaces no bloom that is off", async () => {
    const { glow, ...distances } = await run(async (k) => {
      const stage = await k.corner();
      const fluid = k.addFluid(stage);
      const plain = await stage.settledFrame();
      const bloom = k.addBloom(stage, { kernelSize: 300 });
      const bloomed = await stage.settledFrame();
      const startAgain = () => ((fluid.useVelocity = true), (fluid.useVelocity = false));
      const firstPasses = new Set<object>();
      const watch = stage.scene.onBeforeDrawPhaseObservable.add(() =>
        firstPasses.add(stage.camera._getFirstPostProcess()),
      );
      startAgain();
      const again = (await stage.settledFrame()).distanceTo(bloomed);
      watch.remove();
      bloom.enabled = false;
      startAgain();
      const off = (await stage.settledFrame()).distanceTo(plain);
      bloom.enabled = true;
      const on = (await stage.settledFrame()).distanceTo(bloomed);
      if (firstPasses.size > 1) throw new Error("The fluid's pass was given linear light in a frame.");
      return { glow: bloomed.distanceTo(plain), again, off, on };
    });
    expect(glow).toBeGreaterThan(PLAIN_TO_SEE);
    expectAtMost(distances, SAME);
  });

  test("order-independent transparency keeps the glow through a resize, and its half floats go with the bloom", async () => {
    const { glow, distance, added } = await run(async (k) => {
      const stage = await k.corner();
      const { scene, engine } = stage;
      const pane = k.addLamp(scene, "pane", 0, 2, 8, 4, 1);
      // On WebGPU, peeling blends a half-clear pane otherwise than sorting does, with no bloom too.
      pane.material.alpha = 0.999;
      const bloom = k.addBloom(stage, { kernelSize: 300 });
      const sorted = await stage.settledFrame();
      scene.useOrderIndependentTransparency = true;
      engine.setSize(64, 36);
      await stage.settledFrame();
      engine.setSize(sorted.width, sorted.height);
      const distance = stage.nextFrame().distanceTo(sorted);
      const textures = scene.textures.length;
      bloom.dispose();
      const added = textures - scene.textures.length;
      return { glow: (await stage.settledFrame()).distanceTo(sorted), distance, added };
    });
    expect(glow).toBeGreaterThan(PLAIN_TO_SEE);
    expectAtMost({ distance }, SAME);
    expect(added).toBe(1);
  });

  test("an 8-bit pass has half floats only while it comes before a pipeline's tone mapping and a bloom is on", async () => {
    const hasHalfFloats = await run(async (k) => {
      const stage = await k.corner();
      const pass = new k.B.PassPostProcess("own", 1, stage.camera);
      const pipeline = new k.B.DefaultRenderingPipeline("pipeline", true, stage.scene, [stage.camera]);
      const bloom = k.addBloom(stage);
      const found = [];
      for (const change of [
        () => {},
        () => (bloom.enabled = false),
        () => (bloom.enabled = true),
        () => (pipeline.imageProcessingEnabled = false),
        () => (pipeline.imageProcessingEnabled = true),
        () => bloom.dispose(),
      ]) {
        change();
        await stage.settledFrame();
        found.push(pass.inputTexture.texture.type === k.B.Constants.TEXTURETYPE_HALF_FLOAT);
      }
      return found;
    });
    expect(hasHalfFloats).toEqual([true, false, true, false, true, false]);
  });

  test("on a render target too, an 8-bit pass that was added first takes nothing from the glow", async () => {
    const { glow, distance } = await run(async (k) => {
      const draw = async (hasPass: boolean, intensity: number) => {
        const stage = await k.corner();
        const { scene, engine } = stage;
        const monitor = new k.B.RenderTargetTexture("monitor", 64, scene);
        scene.customRenderTargets.push(Object.assign(monitor, { renderList: scene.meshes }));
        if (hasPass) monitor.addPostProcess(new k.B.PassPostProcess("own", 1, null, undefined, engine));
        monitor.addPostProcess(new k.Bloom("bloom", null, { kernelSize: 300, intensity }, scene));
        await stage.settledFrame();
        return k.readTexture(engine, monitor.getInternalTexture());
      };
      const alone = await draw(false, 0.5);
      return { glow: alone.distanceTo(await draw(false, 0)), distance: alone.distanceTo(await draw(true, 0.5)) };
    });
    expect(glow).toBeGreaterThan(PLAIN_TO_SEE);
    expectAtMost({ distance }, SAME);
  });
});

// The prepass has no stencil, where the bloom's input had one. Only WebGL keeps a target's attachments.
test("a mesh keeps its strength when order-independent transparency is switched on", async () => {
  const { added, distance } = await runner("WebGL2")(async (k) => {
    const stage = await k.corner();
    const bloom = k.addBloom(stage, { kernelSize: 300 });
    const plain = await stage.settledFrame();
    bloom.setMeshStrength(stage.scene.getMeshByName("lamp"), 4);
    const sorted = await stage.settledFrame();
    stage.scene.useOrderIndependentTransparency = true;
    return { added: sorted.distanceTo(plain), distance: (await stage.settledFrame()).distanceTo(sorted) };
  });
  expect(added).toBeGreaterThan(PLAIN_TO_SEE);
  expectAtMost({ distance }, SAME);
});
