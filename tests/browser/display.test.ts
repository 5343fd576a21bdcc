// AgX, and highlights above white on an extended-range canvas.
import { ShaderChunk } from "three";
import { decodeSrgb } from "../support/exposure.js";
import { expectAtMost, onBothBackEnds, runner, SAME, takeMessages } from "./harness.js";

const LEVELS = [0, 0.002, 0.01, 0.05, 0.18, 0.5, 1, 2, 5, 16];
const GRID = LEVELS.flatMap((r) => LEVELS.flatMap((g) => LEVELS.map((b) => [r, g, b])));

/** The grid as three.js's own shader code shows it, from 0 to 255. */
const shownByThree = () =>
  runner("WebGL2")(
    async (k, chunks, grid) => {
      const stage = await k.darkStage(100, 10);
      const show = k.addScreen(stage);
      show(new k.Picture(100, 10, new Float32Array(grid.flat())));
      // A pass gets the light as it is while the scene's image processing is left to passes.
      stage.scene.imageProcessingConfiguration.applyByPostProcess = true;
      k.B.Effect.ShadersStore.threeAgxFragmentShader = `${chunks.replaceAll(/\/\/.*/g, "")}
        varying vec2 vUV;
        uniform sampler2D textureSampler;
        void main(void) {
          gl_FragColor = sRGBTransferOETF(vec4(AgXToneMapping(texture2D(textureSampler, vUV).rgb), 1.0));
        }`;
      const textureType = k.B.Constants.TEXTURETYPE_HALF_FLOAT;
      const options = { camera: stage.camera, size: 1, uniforms: ["toneMappingExposure"], textureType };
      new k.B.PostProcess("three", "threeAgx", options).onApply = (effect) => effect.setFloat("toneMappingExposure", 1);
      return [...(await stage.settledFrame()).data];
    },
    `${ShaderChunk.tonemapping_pars_fragment}\n${ShaderChunk.colorspace_pars_fragment}`,
    GRID,
  );

onBothBackEnds((run) => {
  test("AgX is that of three.js, over a grid of colours up to 16, also before a pipeline", async () => {
    const distances = await run(
      async (k, grid, wanted) => {
        const stage = await k.darkStage(100, 10);
        k.addScreen(stage)(new k.Picture(100, 10, new Float32Array(grid.flat())));
        stage.scene.imageProcessingConfiguration.exposure = 0.5;
        k.addBloom(stage, { toneMapping: "agx", intensity: 0, exposureCompensation: 1 });
        const distance = async () => (await stage.settledFrame()).distanceTo(new k.Picture(100, 10, wanted));
        const alone = await distance();
        new k.B.DefaultRenderingPipeline("pipeline", true, stage.scene, [stage.camera]);
        return { alone, beforePipeline: await distance() };
      },
      GRID,
      await shownByThree(),
    );
    expectAtMost(distances, SAME);
  });

  test("a later pass with a curve of its own is the only curve", async () => {
    const distance = await run(async (k) => {
      const stage = await k.room(160, 90);
      const bloom = k.addBloom(stage);
      new k.B.DefaultRenderingPipeline("pipeline", true, stage.scene, [stage.camera]);
      const byScene = await stage.settledFrame();
      bloom.toneMapping = "agx";
      return (await stage.settledFrame()).distanceTo(byScene);
    });
    expect(await takeMessages()).toEqual([expect.stringContaining('toneMapping "agx" is not used')]);
    expect(distance).toBe(0);
  });

  test("under AgX, the background and lines keep their colours", async () => {
    const distances = await run(async (k) => {
      const stage = await k.darkStage(160, 90);
      [
        [0.2, 0.5, 0.4],
        [0.6, 0.6, 0.6],
        [0.05, 0.05, 0.1],
        [0, 0, 0],
      ].forEach((color, y) => {
        const points = [-5, 5].map((x) => new k.B.Vector3(x, y - 0.3, 0));
        k.B.CreateLines("line", { points }, stage.scene).color.set(...color);
      });
      const bloom = k.addBloom(stage, { toneMapping: "agx", intensity: 0 });
      const distances = [];
      for (const color of [
        [0.2, 0.2, 0.3],
        [1, 1, 1],
        [0, 0.4, 1],
      ]) {
        stage.scene.clearColor.set(...color, 1);
        bloom.enabled = false;
        const without = await stage.settledFrame();
        bloom.enabled = true;
        distances.push((await stage.settledFrame()).distanceTo(without));
      }
      return distances;
    });
    expectAtMost(distances, SAME);
  });

  test("on an ordinary canvas, displayPeak changes nothing", async () => {
    const distance = await run(async (k) =>
      (await k.roomPicture({ displayPeak: 4 }, 160, 90)).distanceTo(await k.roomPicture({}, 160, 90)),
    );
    expect(distance).toBe(0);
  });
});

describe("a float canvas", () => {
  const RAMP = Array.from({ length: 64 }, (_, x) => 0.8 * 500 ** ((x - 15) / 40));
  /** For each look, the green of the ramp on the canvas, at a peak of 1 and of 4. The last pixel is background. */
  const readRamps = (mode: string, looks: string[]) =>
    runner("WebGPU")(
      async (k, mode, looks, ramp) => {
        const engineOptions = { swapChainFormat: "rgba16float", canvasToneMapping: { mode }, antialias: true };
        const stage = await k.darkStage(64, 4, engineOptions);
        const { scene, engine } = stage;
        k.addScreen(stage)(new k.Picture(64, 4).paint((x) => [ramp[x], ramp[x], ramp[x]]));
        scene.clearColor.set(1, 1, 1, 1);
        const bloom = k.addBloom(stage, { intensity: 0 });
        const read = async () => {
          await stage.settledFrame();
          stage.draw();
          const canvas = engine.getRenderingCanvas().getContext("webgpu").getCurrentTexture();
          const halves = await engine._textureHelper.readPixels(canvas, 0, 1, 64, 1, "rgba16float");
          return ramp.map((_, x) => halves[4 * x + 1]);
        };
        const ramps = {};
        for (const look of looks) {
          const toneMapping = look === "agx" || look === "reinhard" ? look : "auto";
          Object.assign(scene.imageProcessingConfiguration, {
            toneMappingEnabled: look === "aces",
            toneMappingType: 1,
          });
          if (look === "fxaa") new k.B.FxaaPostProcess("fxaa", 1, stage.camera);
          bloom.set({ toneMapping, displayPeak: 1 });
          const plain = await read();
          bloom.displayPeak = 4;
          const bright = await read();
          scene.meshes[0].isVisible = false;
          ramps[look] = { plain, bright, background: (await read())[0] };
          scene.meshes[0].isVisible = true;
        }
        return ramps;
      },
      mode,
      looks,
      RAMP,
    );

  test("of extended range shows highlights up to the peak, under every curve, until a pass clips them", async () => {
    const { fxaa, ...ramps } = await readRamps("extended", ["none", "aces", "agx", "reinhard", "fxaa"]);
    expect(fxaa.bright).toEqual(fxaa.plain);
    for (const { plain, bright, background } of Object.values(ramps)) {
      expect(bright.slice(0, 16)).toEqual(plain.slice(0, 16));
      expect(Math.max(...plain)).toBeLessThanOrEqual(1);
      const light = bright.map(decodeSrgb);
      expect(light).toEqual([...light].sort((a, b) => a - b));
      // Up to a light of 400, each step shows.
      expect(new Set(light.slice(0, 56)).size).toBe(56);
      expect(light[55]).toBeGreaterThan(3.6);
      expect(light[63]).toBeLessThanOrEqual(4);
      expect(background).toBeCloseTo(1, 2);
    }
  });

  test("of the standard range shows the ordinary picture", async () => {
    const { aces } = await readRamps("standard", ["aces"]);
    expect(aces.bright).toEqual(aces.plain);
  });
});
