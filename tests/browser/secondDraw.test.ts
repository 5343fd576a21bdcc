// The app cannot tell that emitters are drawn again, and any material can be one.
import { expectAtMost, onBothBackEnds, PLAIN_TO_SEE, runner, SAME, takeMessages } from "./harness.js";

onBothBackEnds((run, backEnd) => {
  test("an emitter with a ShadowDepthWrapper casts the same shadow, also after dispose()", async () => {
    const { shadow, ...distances } = await run(async (k) => {
      const { B } = k;
      const stage = await k.darkStage(160, 90);
      const { scene } = stage;
      const sun = new B.DirectionalLight("sun", new B.Vector3(1, 0, 1), scene);
      sun.position.set(-8, 0, -5);
      const wall = Object.assign(B.CreatePlane("wall", { size: 30 }), { receiveShadows: true });
      wall.position.z = 3;
      const caster = Object.assign(B.CreateBox("caster", { size: 2 }), { material: k.markerMaterial(scene, true) });
      caster.position.x = -2;
      caster.material.shadowDepthWrapper = new B.ShadowDepthWrapper(caster.material, scene);
      new B.ShadowGenerator(128, sun).addShadowCaster(caster);
      const rightHalf = async () => (await stage.settledFrame()).crop(80, 0, 80, 90);
      const plain = await rightHalf();
      const bloom = k.addBloom(stage, { ...k.BloomPresets.dropIn, kernelSize: 4 });
      const bloomed = (await rightHalf()).distanceTo(plain);
      bloom.dispose();
      const disposed = (await rightHalf()).distanceTo(plain);
      return { shadow: plain.green(70, 45) - plain.green(10, 45), bloomed, disposed };
    });
    expect(shadow).toBeGreaterThan(PLAIN_TO_SEE);
    expectAtMost(distances, SAME);
  });

  test("a mesh glows as the material of the camera's pass, and is left with no material of ours", async () => {
    const { red, blue, passesWithMaterial } = await run(async (k) => {
      const stage = await k.darkStage(160, 90);
      const { scene, camera } = stage;
      const lamp = k.addLamp(scene, "lamp", 0, 0, 0);
      lamp.material = k.emissiveStandard(scene, 0, 0, 1);
      lamp.setMaterialForRenderPass(camera.renderPassId, k.emissiveStandard(scene, 1, 0, 0));
      const bloom = k.addBloom(stage, { ...k.BloomPresets.dropIn, kernelSize: 200 });
      const [red, , blue] = (await stage.firstFrame()).at(88, 45);
      bloom.dispose();
      const passes = stage.engine.getRenderPassNames().map((_, id) => lamp.getMaterialForRenderPass(id));
      return { red, blue, passesWithMaterial: passes.filter(Boolean).length };
    });
    expect(red).toBeGreaterThan(PLAIN_TO_SEE);
    expect([blue, passesWithMaterial]).toEqual([0, 1]);
  });

  test("a shader with macros of common names, or with two main()s, takes an emission", async () => {
    const { glow, ...distances } = await run(async (k) => {
      const stage = await k.darkStage(160, 90);
      const { scene } = stage;
      const lamp = k.addLamp(scene, "lamp", 0, 0, 0);
      const bloom = k.addBloom(stage, { ...k.BloomPresets.dropIn, debugView: "glow", intensity: 0.1 });
      bloom.setMeshEmission(lamp, "#ff0000");
      const glowOf = (change: (code: string) => string) => {
        lamp.material = Object.assign(k.flatShader(scene, 0.5), { alpha: 0.5 });
        const sources = lamp.material.shaderPath;
        sources.fragmentSource = change(sources.fragmentSource);
        return stage.settledFrame();
      };
      const plain = await glowOf((code) => code);
      const macros = ["alpha", "light", "opacity", "brightness", "custom", "added"].map(
        (name) => `#define ${name} 0.5\n`,
      );
      const twice = (code: string) =>
        code.replace(/(?:@fragment|void main\(\) \{)[^]*/, "\n#ifdef OTHER\n$&\n#else\n$&\n#endif\n");
      return {
        glow: plain.peak(),
        macros: (await glowOf((code) => macros.join("") + code)).distanceTo(plain),
        twoMains: (await glowOf(twice)).distanceTo(plain),
      };
    });
    expect(glow).toBeGreaterThan(PLAIN_TO_SEE);
    expectAtMost(distances, 0);
  });

  test("lines whose material was given an emissiveColor glow in that colour", async () => {
    const [red, green, blue] = await run(async (k) => {
      const stage = await k.darkStage(160, 90);
      const points = [new k.B.Vector3(-4, 0.03, 0), new k.B.Vector3(4, 0.03, 0)];
      Object.assign(k.B.CreateLines("lines", { points }).material, { emissiveColor: k.B.Color3.Green() });
      k.addBloom(stage, { ...k.BloomPresets.dropIn, kernelSize: 200 });
      return (await stage.settledFrame()).at(80, 49);
    });
    expect(green).toBeGreaterThan(PLAIN_TO_SEE);
    expect([red, blue]).toEqual([0, 0]);
  });

  test("with dropIn and MSAA, any emission takes one layer of four bytes a sample", async () => {
    const layers = await run(async (k) => {
      const layers = {};
      for (const name of ["white", "canvas", "above white", "blinding and blended"]) {
        const stage = await k.darkStage(64, 36, "anti-aliased");
        const material = k.addLamp(stage.scene, "lamp", 0, 0, 1).material;
        if (name === "canvas") (material.emissiveTexture = new k.B.DynamicTexture("canvas", 8, stage.scene)).update();
        if (name === "above white") material.emissiveIntensity = 6;
        if (name === "blinding and blended") Object.assign(material, { emissiveIntensity: 3000, alpha: 0.5 });
        k.addBloom(stage, k.BloomPresets.dropIn);
        await stage.settledFrame();
        const targets = stage.engine._renderTargetWrapperCache.filter(({ label }) => label?.endsWith("layer"));
        layers[name] = targets.map(({ texture }) => texture.type);
        stage.scene.dispose();
      }
      return layers;
    });
    const [BYTES, TEN_BITS] = [[0], [11]];
    expect(layers).toEqual({ white: BYTES, canvas: BYTES, "above white": TEN_BITS, "blinding and blended": TEN_BITS });
  });

  test("with dropIn, emission from 0.02 to 3,000 gives the model's glow, alone and beside a blinding lamp", async () => {
    const errors = await run(async (k) => {
      const bench = await k.Bench.open({
        ...k.BloomPresets.dropIn,
        intensity: 0,
        kernelSize: 128,
        toneMapping: "none",
      });
      const { scene } = bench.stage;
      const black = new k.Picture(320, 180);
      const lamps = [-4.5, 4.5].map((x) => Object.assign(k.addLamp(scene, "lamp", x, 0, 1), { renderingGroupId: 1 }));
      const shape = await bench.output(black);
      bench.bloom.debugView = "glow";
      const errors = {};
      for (const [own, other] of [
        [0.02, 0],
        [1, 0],
        [1.5, 0],
        [6, 0],
        [3000, 0],
        [0.1, 6],
      ]) {
        const colors = [own, other].map((peak) => [0.2 * peak, 0.5 * peak, peak]);
        lamps.forEach((lamp, i) => lamp.material.emissiveColor.fromArray(colors[i]));
        const light = new k.Picture(320, 180).paint(
          (x, y) => colors[Number(x > 160)].map((value) => value * shape.green(x, y)) as never,
        );
        // A preserved picture's glow stops at white.
        bench.bloom.intensity = own > 1 ? 0.003 : 0.03;
        const expected = k.modelGlow(light, bench.bloom.settings, 1, light);
        const shown = await bench.output(black);
        const glow = shown.paint((x, y) => shown.at(x, y).map((value) => value ** 2.2) as never);
        errors[`${own} beside ${other}`] = glow.crop(0, 0, 120, 180).errorAgainst(expected.crop(0, 0, 120, 180));
      }
      return errors;
    });
    expectAtMost(errors, 0.03);
  });

  test.each([1, 6])("with dropIn and MSAA, a thin emitter of %d keeps its total glow as it moves", async (emission) => {
    const totals = await run(async (k, emission) => {
      const stage = await k.darkStage(320, 180, "anti-aliased");
      const wire = k.addLamp(stage.scene, "wire", 0, 0, emission);
      // It is 0.6 pixels wide.
      wire.scaling.set(0.028, 5, 1);
      // At a slope such as 1 in 10, the samples of many rows would enter it at once.
      wire.rotation.z = 0.365;
      k.addBloom(stage, { ...k.BloomPresets.dropIn, debugView: "glow", toneMapping: "none", intensity: 0.1 });
      await stage.settledFrame();
      return Array.from({ length: 8 }, () => {
        // An eighth of a pixel. At other steps, the rasterizer would snap the wire to another width.
        wire.position.x += (20 * Math.tan(0.4)) / 180 / 8;
        return stage.nextFrame().data.reduce((sum, level) => sum + (level / 255) ** 2.2, 0);
      });
    }, emission);
    expectAtMost({ flicker: Math.max(...totals) / Math.min(...totals) - 1 }, 0.03);
  });

  test.each([false, true])(
    "3,000 instances with a strength each stay in one draw, and glow as meshes do (preserveColors: %s)",
    async (preserveColors) => {
      const { many, few, passes, glow, distance } = await run(async (k, preserveColors) => {
        const measure = async (count: number, instanced: boolean) => {
          const stage = await k.darkStage(160, 90);
          const source = k.addLamp(stage.scene, "source", -6, 3, 0.2, 0.1, 0.05);
          const bloom = k.addBloom(stage, { ...k.BloomPresets.dropIn, preserveColors, intensity: 0.1 });
          const passesBefore = stage.engine.getRenderPassNames().length;
          for (let i = 0; i < count; i++) {
            const copy = instanced ? source.createInstance("copy") : source.clone("copy");
            copy.position.set(((i * 2.3) % 12) - 6, ((i * 0.7) % 6) - 4, 0);
            if (i % 4) bloom.setMeshStrength(copy, i % 4 === 1 ? 0 : 1 + (i % 7) + i / count);
            if (i % 3 === 0) bloom.setMeshEmission(copy, [0, 0.3, i / count]);
          }
          const picture = await stage.settledFrame();
          const passes = stage.engine.getRenderPassNames().length - passesBefore;
          const draws = stage.countDraws();
          stage.scene.dispose();
          return { picture, draws, passes };
        };
        const [many, few, meshes] = [await measure(3000, true), await measure(10, true), await measure(10, false)];
        const distance = few.picture.distanceTo(meshes.picture);
        return { many: many.draws, few: few.draws, passes: many.passes, glow: few.picture.peak(), distance };
      }, preserveColors);
      expect(many).toBe(few);
      expect(glow).toBeGreaterThan(PLAIN_TO_SEE);
      expectAtMost({ passes }, 3);
      expectAtMost({ distance }, 1);
    },
  );

  test("instances of a mesh that has eight vertex buffers take strengths", async () => {
    const [source, dark, dim] = await run(async (k) => {
      const stage = await k.darkStage(160, 90);
      const { scene } = stage;
      const lamp = k.addLamp(scene, "lamp", -4, 0, 1);
      for (const [kind, size] of Object.entries({ tangent: 4, color: 4, uv2: 2 }))
        lamp.setVerticesData(kind, Array(4 * size).fill(1), false, size);
      lamp.registerInstancedBuffer("instanceColor", 4);
      lamp.instancedBuffers.instanceColor = new k.B.Color4(1, 1, 1, 1);
      const ambientTexture = Object.assign(k.dotTexture(scene), { coordinatesIndex: 1 });
      Object.assign(lamp.material, { bumpTexture: k.dotTexture(scene), ambientTexture });
      const look = { emissiveStrength: 1, debugView: "bright", toneMapping: "none" } as const;
      const bloom = k.addBloom(stage, { ...k.BloomPresets.dropIn, ...look });
      [0, 4].forEach((x, i) =>
        bloom.setMeshStrength(
          Object.assign(lamp.createInstance("twin"), { position: new k.B.Vector3(x, 0, 0) }),
          0.25 * i,
        ),
      );
      const picture = await stage.settledFrame();
      return [37, 80, 122].map((x) => picture.green(x, 45));
    });
    expectAtMost([255 - source, dark, Math.abs(dim - 255 * 0.25 ** (1 / 2.2))], SAME);
  });

  test("highlighted emitters, and panes that write depth but do not overlap, take few changes of target", async () => {
    const [few, many] = await run(async (k) => {
      const bindsWith = async (count: number) => {
        const stage = await k.darkStage(160, 90);
        const { scene, engine } = stage;
        const highlights = new k.B.HighlightLayer("highlights", scene);
        for (let i = 0; i < count; i++) {
          const [x, y] = [1.4 * (i % 8) - 5, 1.4 * Math.floor(i / 8) - 3];
          highlights.addMesh(k.addPanel(scene, true, 0.4, x, y, 0), k.B.Color3.Blue());
          k.TRAITS["glass with a depth prepass"](k.addPanel(scene, false, 0.3, x, y, -0.1));
        }
        k.addBloom(stage, k.BloomPresets.dropIn);
        await stage.settledFrame();
        let binds = 0;
        const { bindFramebuffer } = engine;
        engine.bindFramebuffer = (...values) => (binds++, bindFramebuffer.apply(engine, values));
        stage.draw();
        delete engine.bindFramebuffer;
        scene.dispose();
        return binds;
      };
      return [await bindsWith(2), await bindsWith(40)];
    });
    expect(many).toBe(few);
  });

  if (backEnd === "WebGPU")
    test.each(["standard", "fast"])("under a %s snapshot, a material that starts to emit glows", async (mode) => {
      const { glow, ...distances } = await run(async (k, mode) => {
        const stage = await k.darkStage(160, 90, {});
        const { scene, engine } = stage;
        const { emissiveColor } = k.addLamp(scene, "lamp", 0, 0, 0).material;
        k.addBloom(stage, { ...k.BloomPresets.dropIn, kernelSize: 200, intensity: 0.1 });
        const expected = [];
        for (const emission of [0.5, 4]) expected.push((emissiveColor.set(emission, 0, 0), await stage.settledFrame()));
        emissiveColor.r = 0;
        await stage.settledFrame();
        Object.assign(engine, { snapshotRenderingMode: Number(mode === "fast"), snapshotRendering: true });
        await stage.settledFrame();
        const distances = [];
        for (const emission of [0.5, 4]) {
          emissiveColor.r = emission;
          distances.push((await stage.settledFrame()).distanceTo(expected[distances.length]));
        }
        return { glow: expected[0].at(88, 45)[0], ...distances };
      }, mode);
      expect(glow).toBeGreaterThan(PLAIN_TO_SEE);
      expectAtMost(distances, SAME);
    });
});

const run = runner("WebGL2");

test("lava, fur and water that are given an emission move at their own speed, with two cameras too", async () => {
  const [plain, bloomed] = await run(async (k) => {
    const clocksAfter = async (hasBloom: boolean) => {
      const stage = await k.darkStage(32, 18);
      const { scene, engine } = stage;
      const cameras = (scene.activeCameras = [stage.camera, stage.addCamera("second")]);
      const materials = k.movingMaterials(scene);
      const bloom = hasBloom ? new k.Bloom("bloom", cameras, k.BloomPresets.dropIn) : null;
      for (const material of materials)
        bloom?.setMeshEmission(Object.assign(k.B.CreatePlane("pool"), { material }), "#ff4000");
      if (!bloom) for (const material of materials) Object.assign(k.B.CreatePlane("pool"), { material });
      await stage.settledFrame();
      const clocks = () => materials.map((material) => material._furTime ?? material._lastTime);
      const before = clocks();
      for (const deltaTime of [1000.5, 1001.5]) {
        Object.assign(engine, { _deltaTime: deltaTime });
        scene.render();
      }
      const passed = clocks().map((clock, i) => Math.round(clock - before[i]));
      scene.dispose();
      return passed;
    };
    return [await clocksAfter(false), await clocksAfter(true)];
  });
  expect(Math.min(...plain)).toBeGreaterThan(0);
  expect(bloomed).toEqual(plain);
});

test.each([
  ["whose main() is made by a macro", "#define ENTRY main\nout vec4 color;\nvoid ENTRY() { color = vec4(0.5); }"],
  ["that has one of our names", "float bloomFog = 0.5;\nvoid main() { gl_FragColor = vec4(bloomFog); }"],
])("a shader %s gets one message, hides emitters, and holds nothing up", async (_, fragmentSource) => {
  const { beside, behind } = await run(async (k, fragmentSource) => {
    const stage = await k.darkStage(160, 90, {});
    const { scene } = stage;
    for (const x of [-4, 4]) k.addPanel(scene, true, 1, x, 0, 0);
    const odd = Object.assign(k.addPanel(scene, false, 2, 4, 0, 0), { renderingGroupId: 1 });
    odd.material = k.flatShader(scene, 0.5) as never;
    odd.material.shaderPath.fragmentSource = fragmentSource;
    k.addBloom(stage, { ...k.BloomPresets.dropIn, debugView: "bright" }).setMeshEmission(odd, "#ffffff");
    const picture = await stage.settledFrame();
    return { beside: picture.at(37, 45)[0], behind: picture.at(122, 45)[0] };
  }, fragmentSource);
  expect([beside, behind]).toEqual([255, 0]);
  expect(await takeMessages()).toEqual([
    expect.stringContaining('the shader of the material "flat" cannot be changed'),
  ]);
});
