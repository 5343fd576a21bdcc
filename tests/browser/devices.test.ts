// What SwiftShader hides: a 16-bit mediump, and shaders that compile in the background.
import { hasMesa } from "../../scripts/mesa.js";
import { expectAtMost, PLAIN_TO_SEE, runner, SAME, useMesa } from "./harness.js";

useMesa();
const run = runner("WebGL2");
const LIMIT = 0.03;

test("the renderer is Mesa where there is one, with a true mediump and a compiler in the background", async () => {
  const found = await run(async (k) => {
    const engine = (await k.Stage.open()).engine as InstanceType<typeof k.B.Engine>;
    const gl = engine._gl;
    return {
      renderer: engine.getGlInfo().renderer,
      mediumBits: gl.getShaderPrecisionFormat(gl.FRAGMENT_SHADER, gl.MEDIUM_FLOAT).precision,
      compilesInBackground: Boolean(engine.getCaps().parallelShaderCompile),
    };
  });
  if (!hasMesa()) process.stdout.write(`There is no Mesa here, so the device tests run on ${found.renderer}.\n`);
  const ofMesa = { renderer: expect.stringContaining("llvmpipe"), mediumBits: 10, compilesInBackground: true };
  expect(found).toMatchObject(hasMesa() ? ofMesa : { renderer: expect.stringMatching(/\w/) });
});

test("a mesh of strength 0 gives the bright pass nothing, from any side", async () => {
  expectAtMost(await run((k) => k.leaksFromAllSides(60)), 0);
});

describe.each(["an ordinary device", "mediump", "only half floats"])("with %s", (device) => {
  test("the exposure adapts, a line keeps its colour, and only that line's shader is converted", async () => {
    const { wall, line, converted } = await run(async (k, device) => {
      const open = () => k.stageInTime(160, 90, { useHighPrecisionFloats: device !== "mediump" });
      const stage = await (device === "only half floats" ? k.withoutExtension("EXT_color_buffer_float", open) : open());
      k.addWall(stage, 200, 6);
      const points = [-7, -4].map((x) => new k.B.Vector3(x, 0.04, 0));
      k.B.CreateLines("line", { points }, stage.scene).color.setAll(0.6);
      k.addBloom(stage, { autoExposure: true, persistence: 0.05, persistenceSpace: "screen" });
      const frame = await stage.settledFrame();
      const copies = Object.keys(stage.engine._compiledEffects).filter((key) => key.includes("BLOOM_CURVE_"));
      return {
        wall: frame.green(80, 45),
        line: frame.green(20, 45),
        converted: copies.map((key) => key.split("+")[0]),
      };
    }, device);
    expectAtMost({ wall: Math.abs(wall - 117), line: Math.abs(line - 153) }, SAME);
    expect([...new Set(converted)]).toEqual(["color"]);
  });

  test("the glow follows the model, and a pixel that is no number spoils nothing", async () => {
    const { caps, spoilt, ...errors } = await run(async (k, device) => {
      const open = () => k.Stage.open(320, 180, { useHighPrecisionFloats: device !== "mediump" });
      const stage = await (device === "only half floats" ? k.withoutExtension("EXT_color_buffer_float", open) : open());
      const bench = await k.Bench.open({}, stage);
      const errors = {
        lights: await bench.error(k.pointLights(1280, 400)),
        photograph: await bench.error(await k.photograph("warehouse", 1280, 400)),
      };
      bench.bloom.threshold = 0;
      const faint = await bench.error(k.centredLight(1280, 720, 4, 0.25));
      bench.bloom.set({ kernelSize: 16, threshold: 1 });
      const narrow = await bench.error(k.pointLights(1280, 400));
      let spoilt = 0;
      for (const options of [{}, { composite: "conserve", starburstIntensity: 1 }, { debugView: "bright" }] as const) {
        bench.bloom.set(options);
        const withPixel = (value: number) => bench.output(k.centredLight(320, 180, 4, 30).light(150, 90, 1, value));
        // On Mesa, a shader's first frame can differ from its later ones in a float's last bit.
        await withPixel(0);
        const black = await withPixel(0);
        for (const value of [NaN, -Infinity, -5]) spoilt = Math.max(spoilt, (await withPixel(value)).distanceTo(black));
      }
      const { textureFloatRender, textureHalfFloatRender } = stage.engine.getCaps();
      return { ...errors, faint, narrow, spoilt, caps: [textureFloatRender, textureHalfFloatRender].map(Boolean) };
    }, device);
    expect(caps).toEqual(device === "only half floats" ? [false, false] : [true, true]);
    expectAtMost(errors, LIMIT);
    expectAtMost([spoilt], 0);
  });
});

test.each([
  ["exact", 0.01],
  ["fast", 0.1],
] as const)(
  '"%s" keeps its error, also beyond column 1024, where a mediump number has no halves',
  async (quality, limit) => {
    const errors = await run(async (k, quality) => {
      const bench = await k.Bench.open({ quality });
      return {
        right: await bench.error(new k.Picture(1920, 200).light(1514, 82, 4, 200)),
        photograph: await bench.error(await k.photograph("warehouse", 1280, 400)),
        dim: await bench.error(k.centredLight(1280, 400, 4, 5)),
      };
    }, quality);
    expectAtMost(errors, limit);
  },
);

describe.each(["mediump", "only half floats"])("with %s", (device) => {
  test.each(["linear", "dropIn"])("a %s room with a strength gives the same picture", async (mode) => {
    const { glow, ...distances } = await run(
      async (k, device, mode) => {
        const glowOn = async (stage) => {
          // In mediump, Babylon itself puts a slanted edge elsewhere.
          for (const mesh of stage.scene.meshes) mesh.rotation.setAll(0);
          const plain = await stage.settledFrame();
          const look =
            mode === "linear" ? { starburstIntensity: 0.3, dirtTexture: "generated" } : k.BloomPresets.dropIn;
          k.addBloom(stage, look).setMeshStrength(stage.scene.getMeshByName("cold lamp"), 3);
          return { plain, bloomed: await stage.settledFrame() };
        };
        const usual = await glowOn(await k.room());
        const open = () => k.room(320, 180, { useHighPrecisionFloats: device !== "mediump" });
        const weak = await glowOn(
          await (device === "mediump" ? open() : k.withoutExtension("EXT_color_buffer_float", open)),
        );
        // dropIn keeps Babylon's picture, and with it what mediump does to Babylon's tone mapping.
        const ours = ({ plain, bloomed }) => (mode === "dropIn" ? bloomed.minus(plain) : bloomed);
        return { glow: usual.bloomed.distanceTo(usual.plain), distance: ours(weak).distanceTo(ours(usual)) };
      },
      device,
      mode,
    );
    expect(glow).toBeGreaterThan(PLAIN_TO_SEE);
    expectAtMost(distances, SAME);
  });
});

/** What is there first, the change, and whether the old picture can be shown meanwhile, so that no frame waits. */
const CHANGES: [string, string, boolean][] = [
  ["none", "attach", true],
  ["none", "attach dropIn", true],
  ["off", "enable", true],
  ["linear", "disable", true],
  ["linear", "to dropIn", true],
  ["dropIn", "to linear", true],
  ["linear", "emission", true],
  ["linear", "strengths", true],
  ["linear", "rays", false],
  ["linear", "detach", false],
  ["linear", "dispose", false],
  ["on no camera", "attach by hand", false],
];

test.each(CHANGES)("every frame is the old picture or the new: %s, then %s", async (first, change, canHold) => {
  const { step, worst, order, waits, inBackground } = await run(
    async (k, first, change) => {
      const stage = await k.room(160, 90, {});
      const { scene, camera, engine } = stage;
      const gradient = Object.assign(new k.GradientMaterial("gradient", scene), { disableLighting: true });
      k.addLamp(scene, "library", 0, -3, 0).material = gradient;
      k.addLamp(scene, "frozen", 0, 3, 0.2).material.freeze();
      k.addLamp(scene, "pane", -1.2, 0.8, 0.1).material.alpha = 0.5;
      scene.getMeshByName("pane").position.z = -1;
      const ball = scene.getMeshByName("ball");
      Object.assign(ball.material, { emissiveColor: new k.B.Color3(0.3, 0, 0) });
      k.stillParticle(new k.B.ParticleSystem("smoke", 1, scene), new k.B.Vector3(4, -2, 0), 0.5).particleTexture =
        k.dotTexture(scene);
      const options = { ...k.LOOK, ...(first === "dropIn" && k.BloomPresets.dropIn), enabled: first !== "off" };
      const bloom =
        first === "none" ? null : new k.Bloom("bloom", first === "on no camera" ? null : camera, options, scene);
      await k.framesWhileCompiling(stage);
      const old = await stage.settledFrame();

      const compiler = k.slowCompiler(stage);
      ({
        attach: () => k.addBloom(stage),
        "attach dropIn": () => k.addBloom(stage, k.BloomPresets.dropIn),
        enable: () => (bloom.enabled = true),
        disable: () => (bloom.enabled = false),
        "to dropIn": () => bloom.set(k.BloomPresets.dropIn),
        "to linear": () => bloom.set({ preserveColors: false, emissiveStrength: 0, ...k.LOOK }),
        emission: () => bloom.set({ emissiveStrength: 3, intensity: 0.3 }),
        strengths: () => [ball, scene.getMeshByName("cold lamp")].forEach((mesh) => bloom.setMeshStrength(mesh, 12)),
        rays: () => (bloom.starburstIntensity = 1),
        detach: () => camera.detachPostProcess(bloom),
        dispose: () => bloom.dispose(),
        "attach by hand": () => camera.attachPostProcess(bloom),
      })[change]();
      const frames: (typeof old)[] = [stage.nextFrame()];
      const waits = compiler.waits;
      frames.push(...(await k.framesWhileCompiling(stage)));
      const fresh = await stage.settledFrame();
      const distances = frames.map((frame) => [frame.distanceTo(old), frame.distanceTo(fresh)]);
      return {
        step: fresh.distanceTo(old),
        worst: Math.max(...distances.map((pair) => Math.min(...pair))),
        order: distances.map(([toOld, toNew]) => (toOld < toNew ? "o" : "n")).join(""),
        waits,
        inBackground: Boolean(engine.getCaps().parallelShaderCompile),
      };
    },
    first,
    change,
  );
  expect(step).toBeGreaterThan(PLAIN_TO_SEE);
  expectAtMost([worst], 1);
  expect(order).toMatch(canHold && inBackground ? /^o+n+$/ : /^n+$/);
  // A new bloom compiles its last pass as it is made.
  if (canHold && inBackground) expect(waits).toBeLessThanOrEqual(first === "none" ? 1 : 0);
});

test.each(["bloom", "scene"])("a %s that is disposed of at once frees no shader unfinished", async (what) => {
  const { deleted, unfinished } = await run(async (k, what) => {
    const stage = await k.Stage.open(160, 90, {});
    const compiler = k.slowCompiler(stage);
    const bloom = k.addBloom(stage, { starburstIntensity: 1, emissiveStrength: 1 });
    (what === "bloom" ? bloom : stage.scene).dispose();
    return { ...compiler };
  }, what);
  expect(deleted).toBeGreaterThan(1);
  expect(unfinished).toBe(0);
});

test("a screenshot that is asked for as the bloom is made waits for its shaders", async () => {
  const { glow, distance } = await run(async (k) => {
    const stage = await k.room(160, 90, {});
    const { engine, camera } = stage;
    const screenshot = async () => {
      const drawing = setInterval(() => stage.draw(), 10);
      const url = await k.B.CreateScreenshotUsingRenderTargetAsync(engine, camera, { width: 160, height: 90 });
      clearInterval(drawing);
      return k.pictureOf(await createImageBitmap(await (await fetch(url)).blob()));
    };
    await stage.settledFrame();
    const plain = await screenshot();
    k.slowCompiler(stage);
    k.addBloom(stage, { emissiveStrength: 0.2 });
    const early = await screenshot();
    await k.framesWhileCompiling(stage);
    return { glow: early.distanceTo(plain), distance: early.distanceTo(await screenshot()) };
  });
  expect(glow).toBeGreaterThan(PLAIN_TO_SEE);
  expectAtMost([distance], 0);
});

test.each(["particles alone, detach", "particles alone, dispose", "a monitor", "a monitor of frozen meshes"])(
  "no frame flashes as the bloom goes: %s",
  async (kind) => {
    const { level, worst } = await run(async (k, kind) => {
      const stage = await k.darkStage(64, 36, {});
      const { scene, camera } = stage;
      const bloom = new k.Bloom("bloom", null, { intensity: 0 }, scene);
      const monitor = new k.B.RenderTargetTexture("monitor", 16, scene);
      if (kind.startsWith("particles")) {
        k.stillParticle(new k.B.ParticleSystem("smoke", 1, scene), k.B.Vector3.Zero(), 0.5).particleTexture =
          k.dotTexture(scene);
        camera.attachPostProcess(bloom);
      } else {
        const screen = k.addLamp(scene, "screen", 0, 0, 1);
        screen.position.z = -2;
        // Only the monitor has a bloom, and the wall is of a kind that no other view has compiled.
        const wall = k.B.CreatePlane("wall", { size: 30 }, scene);
        wall.material = k.emissiveStandard(scene, 0.35, 0.35, 0.35);
        (screen.material as InstanceType<typeof k.B.PBRMaterial>).emissiveTexture = monitor;
        wall.layerMask = 0x10000000;
        monitor.renderList = [wall];
        monitor.addPostProcess(bloom);
        scene.customRenderTargets.push(monitor);
      }
      await k.framesWhileCompiling(stage);
      const level = (await stage.settledFrame()).green(32, 18);
      if (kind.includes("frozen")) {
        await new Promise<void>((frozen) => scene.freezeActiveMeshes(false, frozen));
        scene.getMeshByName("wall")._freeze();
        stage.draw(2);
      }
      k.slowCompiler(stage);
      if (kind.endsWith("detach")) camera.detachPostProcess(bloom);
      else bloom.dispose();
      const frames = await k.framesWhileCompiling(stage);
      return { level, worst: Math.max(...frames.map((frame) => Math.abs(frame.green(32, 18) - level))) };
    }, kind);
    expect(level).toBeGreaterThan(3 * PLAIN_TO_SEE);
    expectAtMost([worst], SAME);
  },
);
