import { sample } from "../support/sweep.js";
import { expectAtMost, onBothBackEnds, PLAIN_TO_SEE, SAME } from "./harness.js";

const KINDS = [
  "plain",
  "thin instances",
  "level of detail",
  "skinned",
  "morphed",
  "alpha-tested",
  "transparent",
  "additive",
  "behind glass",
  "behind glass that writes depth",
  "behind a sprite",
  "under a later rendering group",
];

onBothBackEnds((run, backEnd) => {
  // Each kind needs shaders of its own, which are slow to compile, above all on WebGPU's software renderer.
  const kinds = sample(KINDS, backEnd === "WebGPU" ? 4 : 6, backEnd);

  // At threshold 0 the bright pass is the scene itself, and these scenes hold nothing but emission.
  test.each(kinds)("%s: in both modes, the glow of the emission is that of what is drawn", async (kind) => {
    const { glow, ...distances } = await run(async (k, kind) => {
      const stage = await k.darkStage(320, 180, "anti-aliased");
      await k.addGlowingThing(stage, kind, 0.8, 0.5);
      const bloom = k.addBloom(stage, { debugView: "glow", threshold: 0, intensity: 0.9 });
      const drawn = await stage.settledFrame();
      bloom.set({ threshold: 100, emissiveStrength: 3, intensity: 0.3 });
      const linear = await stage.settledFrame();
      bloom.preserveColors = true;
      const preserved = await stage.settledFrame();
      return { glow: drawn.peak(), linear: linear.distanceTo(drawn), preserved: preserved.distanceTo(drawn) };
    }, kind);
    expect(glow).toBeGreaterThan(PLAIN_TO_SEE);
    expectAtMost(distances, SAME);
  });

  test("in a busy app, each kind of emitter glows as it does alone, and not through a ShaderMaterial", async () => {
    const distances = await run(async (k) => {
      const glowsIn = async (stage) => {
        const { scene } = stage;
        scene.layers.forEach((layer) => (layer.isEnabled = false));
        k.addBloom(stage, { ...k.BloomPresets.dropIn, debugView: "glow", toneMapping: "none", intensity: 0.1 });
        scene.imageProcessingConfiguration.exposure = 1;
        const glows = {};
        for (const kind of [
          "skinned",
          "morphed",
          "mirrored instance",
          "thin instances",
          "alpha-tested",
          "behind a wall",
        ]) {
          const first = scene.meshes.length;
          await k.addGlowingThing(stage, kind, 0.8, 0);
          const added = scene.meshes.slice(first);
          for (const mesh of added) {
            mesh.position.addInPlaceFromFloats(5.5, -2, 0);
            mesh.material.fogEnabled = false;
            if (mesh.name === "in front") mesh.material = k.flatShader(scene, 0.5);
          }
          glows[kind] = await stage.settledFrame();
          added.forEach((mesh) => mesh.dispose());
        }
        scene.dispose();
        return glows;
      };
      const [busy, alone] = [
        await glowsIn(await k.busyApp()),
        await glowsIn(await k.darkStage(480, 270, "anti-aliased")),
      ];
      return Object.fromEntries(
        Object.keys(busy).map((kind) => [kind, alone[kind].peak() > 100 ? busy[kind].distanceTo(alone[kind]) : NaN]),
      );
    });
    expectAtMost(distances, SAME);
  });

  test("each material's emission is read in linear light, without its lit colour", async () => {
    const distances = await run(async (k) => {
      const { Color3 } = k.B;
      const stage = await k.darkStage();
      const { scene } = stage;
      new k.B.HemisphericLight("sky", new k.B.Vector3(0, 0, -1), scene).intensity = 3;
      const [left, right] = [k.addLamp(scene, "left", -1, 0, 0), k.addLamp(scene, "right", 0, 0, 0)];
      const whole = k.B.CreatePlane("whole", { width: 2, height: 1 }, scene);
      whole.position.x = -0.5;
      const bloom = k.addBloom(stage, { debugView: "glow", threshold: 0, intensity: 0.6 });
      // Half of it is red, and half is black.
      const half = () => k.rowTexture(scene, 255, 0, 0, 255, 0, 0, 0, 255);
      const [green, red, dimRed] = [Color3.Green(), Color3.Red(), new Color3(0.5 ** (1 / 2.2), 0, 0)];
      const made = (Material, options: object) => Object.assign(new Material("hull", scene), options);
      const { StandardMaterial, PBRMaterial, OpenPBRMaterial, PBRMetallicRoughnessMaterial } = k.B;
      const halves = {
        standardTexture: made(StandardMaterial, { diffuseColor: green, emissiveTexture: half() }),
        standardUnlit: made(StandardMaterial, { emissiveColor: Color3.White(), diffuseTexture: half() }),
        pbrTexture: made(PBRMaterial, { albedoColor: green, emissiveColor: Color3.White(), emissiveTexture: half() }),
        openPbrTexture: made(OpenPBRMaterial, {
          baseColor: green,
          emissionColor: Color3.White(),
          emissionColorTexture: half(),
        }),
      };
      const dim = {
        standard: made(StandardMaterial, { diffuseColor: green, emissiveColor: dimRed }),
        asIllumination: made(StandardMaterial, { emissiveColor: dimRed, useEmissiveAsIllumination: true }),
        pbr: made(PBRMaterial, { albedoColor: green, metallic: 0, emissiveColor: red, emissiveIntensity: 0.5 }),
        simplePbr: made(PBRMetallicRoughnessMaterial, { baseColor: green, emissiveColor: red.scale(0.5) }),
        openPbr: made(OpenPBRMaterial, { baseColor: green, emissionColor: red, emissionLuminance: 0.5 }),
      };
      const distances = {};
      for (const [materials, lights] of [
        [halves, [1, 0]],
        [dim, [0.5, 0.5]],
      ] as const) {
        [left, right].forEach((lamp, i) =>
          Object.assign(lamp, { isVisible: true }).material.emissiveColor.set(lights[i], 0, 0),
        );
        whole.isVisible = false;
        bloom.set({ threshold: 0, emissiveStrength: 0, intensity: 0.6 });
        const expected = await stage.settledFrame();
        left.isVisible = right.isVisible = false;
        whole.isVisible = true;
        // Not even the highlight of a polished material passes this.
        bloom.set({ threshold: 65504, knee: 0, emissiveStrength: 2, intensity: 0.1 });
        bloom.setMeshStrength(whole, 3);
        for (const [name, material] of Object.entries(materials)) {
          whole.material = material;
          distances[name] = expected.peak() > 50 ? (await stage.settledFrame()).distanceTo(expected) : NaN;
        }
      }
      return distances;
    });
    expectAtMost(distances, SAME);
  });

  test("emission from 0.002 to 500 gives the model's glow, also where it piles up or grows past white", async () => {
    const errors = await run(async (k) => {
      const bench = await k.Bench.open({ emissiveStrength: 10, kernelSize: 128, intensity: 0 });
      const { scene } = bench.stage;
      const black = new k.Picture(320, 180);
      const lamp = k.addLamp(scene, "lamp", 0, 0, 1);
      // The bench's screen is in front of everything in its own group.
      lamp.renderingGroupId = 1;
      const shape = await bench.output(black);
      bench.bloom.set({ intensity: 0.3, threshold: 10000 });
      const errorAt = async (emission: number) => {
        const expected = k.modelGlow(black, bench.bloom.settings, 1, black.plus(shape, emission));
        bench.bloom.debugView = "glow";
        return (await bench.output(black)).errorAgainst(expected);
      };
      const errors = {};
      for (const emission of [0.002, 0.03, 1, 1.5, 500]) {
        lamp.material.emissiveIntensity = emission;
        errors[emission] = await errorAt(emission);
      }
      // Turning it off frees the layer, so the next one starts from bytes again.
      bench.bloom.emissiveStrength = 0;
      bench.stage.draw();
      bench.bloom.emissiveStrength = 10;
      Object.assign(lamp.material, { emissiveIntensity: 1, alpha: 0.9, alphaMode: k.B.Constants.ALPHA_ADD });
      lamp.clone("twin");
      return { ...errors, piled: await errorAt(1.8) };
    });
    expectAtMost(errors, 0.03);
  });

  test("setMeshEmission makes anything emit a colour, and null gives the material's back", async () => {
    const { glow, ...distances } = await run(async (k) => {
      const stage = await k.darkStage();
      const { scene } = stage;
      const lamp = k.addLamp(scene, "lamp", 0, 0, 0.2, 0.5, 1);
      const bloom = k.addBloom(stage, { ...k.BloomPresets.dropIn, debugView: "glow", intensity: 0.1 });
      const expected = await stage.settledFrame();
      const distance = async () => (await stage.settledFrame()).distanceTo(expected);
      const color = new k.B.Color3(0.2, 0.5, 1);
      bloom.setMeshEmission(lamp, "#000000");
      const black = (await stage.settledFrame()).peak();
      bloom.setMeshEmission(lamp, null);
      const restored = await distance();
      bloom.setMeshEmission(lamp, color);
      lamp.material = k.flatShader(scene, 0.3);
      const shader = await distance();
      lamp.material = k.nodeMaterial(scene);
      const node = await distance();
      // Its source and its sibling stay dark.
      lamp.material = new k.B.StandardMaterial("dark", scene);
      const [instance] = [lamp.createInstance("chosen"), lamp.createInstance("sibling")];
      lamp.position.x = scene.meshes[2].position.y = 3;
      bloom.setMeshEmission(lamp, null);
      bloom.setMeshEmission(instance, color);
      const instanced = await distance();
      lamp.dispose();
      bloom.setMeshEmission(k.stillParticle(new k.B.ParticleSystem("spark", 1, scene), k.B.Vector3.Zero(), 1), color);
      return { glow: expected.peak(), black, restored, shader, node, instanced, particle: await distance() };
    });
    expect(glow).toBeGreaterThan(PLAIN_TO_SEE);
    expectAtMost(distances, SAME);
  });

  test.each([false, true])(
    "no opaque material lets an emitter's glow through (preserveColors: %s)",
    async (preserveColors) => {
      const { seen, ...hidden } = await run(async (k, preserveColors) => {
        const stage = await k.darkStage(320, 180, "anti-aliased");
        const { scene } = stage;
        const lamp = k.addLamp(scene, "lamp", 0, 0, 20);
        k.addBloom(stage, { ...k.BloomPresets.dropIn, preserveColors, debugView: "glow" }).setMeshStrength(lamp, 5);
        const peaks = { seen: (await stage.settledFrame()).peak() };
        const wall = k.B.CreatePlane("wall", { size: 2 }, scene);
        const materials = {
          standard: new k.B.StandardMaterial("wall", scene),
          pbr: new k.B.PBRMaterial("wall", scene),
          node: k.nodeMaterial(scene),
          shader: k.flatShader(scene, 0.5),
          withoutDepth: Object.assign(k.flatShader(scene, 0.5), { disableDepthWrite: true }),
        };
        for (const [name, material] of Object.entries(materials)) {
          for (const [group, z] of [
            [0, -0.01],
            [1, 2],
          ]) {
            Object.assign(wall, { material, renderingGroupId: group }).position.z = z;
            peaks[`${name} in group ${group}`] = (await stage.settledFrame()).peak();
          }
        }
        return peaks;
      }, preserveColors);
      expect(seen).toBeGreaterThan(200);
      expectAtMost(hidden, 0);
    },
  );

  test("nor does what covers an emitter without a nearer depth, or stands close before an outlined or far one", async () => {
    const { seen, ...hidden } = await run(async (k) => {
      const covers = {
        always: (_, wall) =>
          Object.assign(wall.material, { depthFunction: k.B.Constants.ALWAYS }) && (wall.position.z = 2),
        decal: (_, wall) => (wall.material.zOffset = -2),
        laterPane: (lamp, wall) => {
          lamp.material.alpha = 0.9;
          lamp.alphaIndex = 0;
          wall.material.transparencyMode = k.B.Material.MATERIAL_ALPHABLEND;
          wall.position.z = 2;
        },
        outlinedQuad: (lamp, wall) =>
          Object.assign(lamp, { renderOutline: true, outlineWidth: 0.05 }) && (wall.position.z = -0.1),
        outlinedBall: (lamp, wall) => {
          k.B.CreateSphereVertexData({ diameter: 1.5 }).applyToMesh(lamp);
          Object.assign(lamp, { renderOutline: true, outlineWidth: 0.05 });
          wall.position.z = -0.9;
        },
        far: (lamp, wall, camera) => {
          camera.minZ = 0.1;
          [lamp, wall].forEach((mesh, i) => mesh.position.set(0, 0, 500 - i) && mesh.scaling.setAll(50));
        },
        seen: (_, wall) => (wall.isVisible = false),
      };
      const peaks = {} as Record<string, number>;
      for (const [name, cover] of Object.entries(covers)) {
        const stage = await k.darkStage();
        const [lamp, wall] = [k.addLamp(stage.scene, "lamp", 0, 0, 1), k.addLamp(stage.scene, "wall", 0, 0, 0)];
        wall.scaling.setAll(3);
        cover(lamp, wall, stage.camera);
        k.addBloom(stage, { ...k.BloomPresets.dropIn, debugView: "glow" });
        peaks[name] = (await stage.settledFrame()).peak();
        stage.scene.dispose();
      }
      return peaks;
    });
    expect(seen).toBeGreaterThan(200);
    expectAtMost(hidden, 0);
  });

  test.each([false, true])(
    "fog fades emission and strength, and does not glow (preserveColors: %s)",
    async (preserveColors) => {
      const { glow, ...distances } = await run(async (k, preserveColors) => {
        const stage = await k.darkStage();
        const { scene } = stage;
        const sign = k.addLamp(scene, "sign", 0, 0, 1);
        const bloom = k.addBloom(stage, {
          preserveColors,
          knee: 0,
          debugView: "glow",
          intensity: 0.1,
          emissiveStrength: 1,
        });
        Object.assign(scene, { fogMode: k.B.Scene.FOGMODE_LINEAR, fogStart: 0 });
        const draw = (fogEnd: number, strength: number, fog: number) => {
          Object.assign(scene, { fogEnd, fogColor: new k.B.Color3(fog, fog, fog) });
          bloom.setMeshStrength(sign, strength);
          return stage.settledFrame();
        };
        const results = { glow: 0 };
        for (const material of [sign.material, k.emissiveStandard(scene, 1, 1, 1)]) {
          sign.material = material;
          const name = material.getClassName();
          // Babylon's fog, half way, lets 0.5^2.2 of linear light through.
          const clear = await draw(1e6, 14 * 0.5 ** 2.2, 0);
          results.glow = clear.peak();
          results[`${name}, half way`] = (await draw(20, 14, 0)).distanceTo(clear);
          results[`${name}, lost`] = (await draw(5, 14, 0.8)).peak();
        }
        return results;
      }, preserveColors);
      expect(glow).toBeGreaterThan(PLAIN_TO_SEE);
      expectAtMost(distances, SAME);
    },
  );

  test.each([false, true])(
    "among 300 meshes, only emitters and what may hide them are drawn again (preserveColors: %s)",
    async (preserveColors) => {
      const added = await run(async (k, preserveColors) => {
        const stage = await k.busyApp(160, 90);
        const { scene } = stage;
        const solid = new k.B.StandardMaterial("solid", scene);
        const glass = Object.assign(solid.clone("glass"), { alpha: 0.5 });
        // A third of them are transparent.
        const meshes = Array.from({ length: 300 }, (_, i) => {
          const position = new k.B.Vector3(0.6 * (i % 20) - 6, 0.5 * Math.floor(i / 20) - 3.5, i % 3 ? 0 : -0.3);
          return Object.assign(k.B.CreateBox("box", { size: 0.3 }, scene), {
            position,
            material: i % 3 ? solid : glass,
          });
        });
        const count = async () => (await stage.settledFrame(), stage.countDraws());
        const plain = await count();
        const bloom = k.addBloom(stage, { ...k.BloomPresets.dropIn, preserveColors });
        const dark = (await count()) - plain;
        const passes = bloom._status().plan.cost.passes;
        const five = [22, 70, 142, 200, 268].map((i) => meshes[i]);
        for (const mesh of five) bloom.setMeshStrength(mesh, 5);
        const strong = (await count()) - plain - passes;
        for (const mesh of five) bloom.setMeshStrength(mesh, mesh === five[2] ? 0 : null);
        return { dark, passes, strong, excluded: (await count()) - plain - passes };
      }, preserveColors);
      // A picture that stops at white cannot pass the threshold, so there is nothing to blur either.
      expect(added.dark).toBe(preserveColors ? 1 : added.passes);
      expect(added.strong).toBeGreaterThanOrEqual(5);
      expectAtMost({ strong: added.strong }, 25);
      // A linear picture holds the mesh's light, which a draw has to take away.
      if (preserveColors) expect(added.excluded + added.passes).toBe(added.dark);
      else expect(added.excluded).toBeGreaterThanOrEqual(1);
      expectAtMost({ excluded: added.excluded }, 20);
    },
  );
});
