// A thing glows exactly where the picture shows it. The oracle is the picture, with the emitters in a marker colour.
import fc from "fast-check";
import { isFullSweep } from "../support/sweep.js";
import { expectAtMost, onBothBackEnds } from "./harness.js";
import type { RandomScene } from "./kit/hiding.js";
import type { Kit } from "./kit/index.js";
import type { Stage } from "./kit/stage.js";

/** Set HIDING_SCENES for a longer search. */
const RUNS = Number(process.env.HIDING_SCENES ?? (isFullSweep() ? 400 : 20));

const between = (min: number, max: number) =>
  fc.noBias(fc.integer({ min: 0, max: 1000 })).map((n) => min + (n / 1000) * (max - min));
const powersOfTen = (min: number, max: number) => between(min, max).map((power) => 10 ** power);
const triple = (min: number, max: number) => fc.tuple(between(min, max), between(min, max), between(min, max));

const scenesWith = (traits: string[]) =>
  fc.record({
    scale: powersOfTen(-3, 7),
    nearShare: powersOfTen(-5.5, -1),
    depth: fc.constantFrom("usual", "reverse", "logarithmic", "orthographic"),
    samples: fc.constantFrom(1, 4),
    clearsBetweenGroups: fc.boolean(),
    things: fc.array(
      fc.record({
        shape: fc.constantFrom("panel", "panel", "box", "ball", "floor"),
        trait: fc.oneof(fc.constant("plain"), fc.constantFrom(...traits), fc.constantFrom(...traits)),
        emits: fc.boolean(),
        group: fc.constantFrom(0, 0, 0, 0, 1),
        size: between(0.1, 0.6),
        position: triple(-1, 1),
        rotation: triple(-1.6, 1.6),
        gap: fc.constantFrom(null, null, null, null, 0, 1e-6, -1e-6, 1e-4, -1e-4, 2e-3, -2e-3),
      }),
      { minLength: 5, maxLength: 10, size: "max" },
    ),
  }) as fc.Arbitrary<RandomScene>;

type Build = (k: Kit, stage: Stage) => unknown;

/** No emitter of these shows at all. */
const HIDDEN: Record<string, Build> = {
  "a plane 0.02 below a wide floor, seen from a height of 1.7"(k, { scene, camera }) {
    camera.position.y = 1.7;
    for (const y of [-0.02, 0]) k.addPanel(scene, y < 0, y < 0 ? 300 : 400, 0, y, 0).rotation.x = Math.PI / 2;
  },
  "a panel 0.005 behind a turned door"(k, { scene }) {
    const [panel, door] = [k.addPanel(scene, true, 2, 0, 0, 0.005), k.addPanel(scene, false, 3, 0, 0, 0)];
    door.rotation.y = 0.8;
    panel.parent = door;
  },
  "with reverse depth, a lamp 20 behind a wall at 5,000"(k, { scene, engine }) {
    engine.useReverseDepthBuffer = true;
    k.addPanel(scene, true, 500, 0, 0, 5020);
    k.addPanel(scene, false, 900, 0, 0, 5000);
  },
};

/** In these, a part shows. */
const PARTLY_HIDDEN: Record<string, Build> = {
  "logarithmic depth and an outline"(k, { scene }) {
    const ball = Object.assign(k.B.CreateSphere("ball", { diameter: 3 }), { material: k.markerMaterial(scene, true) });
    k.TRAITS.outlined(ball);
    k.addPanel(scene, false, 2, 1, 0, -1.6);
    for (const material of scene.materials) material.useLogarithmicDepth = true;
  },
  "a stencil test of NOTEQUAL, with the default operations"(k, { scene }) {
    k.TRAITS["marks the stencil"](k.addPanel(scene, false, 4, 2, 0, 1));
    k.TRAITS["outside the stencil, and marks it"](k.addPanel(scene, true, 3, 0, 0, 0));
  },
  "the same, set by observers"(k, { scene, engine }) {
    const { ALWAYS, NOTEQUAL } = k.B.Constants;
    [k.addPanel(scene, false, 4, 2, 0, 1), k.addPanel(scene, true, 3, 0, 0, 0)].forEach((panel, i) => {
      const func = i ? NOTEQUAL : ALWAYS;
      panel.onBeforeDrawObservable.add(() => Object.assign(engine.stencilState, { enabled: true, func }));
      panel.onAfterRenderObservable.add(() => Object.assign(engine.stencilState, { enabled: false, func: ALWAYS }));
    });
  },
  "solid particles outside their bounds, behind glass and a later group"(k, { scene }) {
    const system = new k.B.SolidParticleSystem("particles", scene);
    const model = k.B.CreateBox("model", { size: 1.5 });
    system.addShape(model, 2);
    model.dispose();
    system.buildMesh().material = k.markerMaterial(scene, true);
    system.particles.forEach(({ position }, i) => (position.x = i ? 5 : -5));
    system.setParticles();
    k.addPanel(scene, false, 2, 4.5, 0, -2).material.alpha = 0.5;
    k.addPanel(scene, false, 2, -5.5, 0, 2).renderingGroupId = 1;
  },
  "thin instances, and a plugin's vertices, outside their bounds"(k, { scene }) {
    const thin = k.addPanel(scene, true, 1.5, 0, 0, 0);
    thin.thinInstanceSetBuffer("matrix", new Float32Array(k.B.Matrix.Identity().asArray()), 16, false);
    thin.thinInstanceSetMatrixAt(0, k.B.Matrix.Translation(5, 0, 0));
    const moved = k.addPanel(scene, false, 2, 0, -3, -1);
    class Mover extends k.B.MaterialPluginBase {
      isCompatible() {
        return true;
      }
      getCustomCode(stage: string) {
        return stage === "vertex" ? { CUSTOM_VERTEX_UPDATE_POSITION: "positionUpdated.y += 6.0;" } : null;
      }
    }
    Object.assign(moved.material, { alpha: 0.5 });
    new Mover(moved.material, "Mover", 200, { MOVER: true }, true, true);
    k.addPanel(scene, false, 2, 4.5, 0, -2).material.alpha = 0.5;
    k.addPanel(scene, true, 1, 0, 3, 0);
  },
  "an emitter that the app has given small bounds, behind glass"(k, { scene }) {
    k.addPanel(scene, true, 7, 0, 0, 0).setBoundingInfo(new k.B.BoundingInfo(k.B.Vector3.Zero(), k.B.Vector3.Zero()));
    k.addPanel(scene, false, 1, 2.5, 0, -1).material.alpha = 0.5;
  },
  "a depth-only mesh before an emitter and another after it"(k, { scene }) {
    k.TRAITS["only depth"](k.addPanel(scene, false, 2, -1.5, 0, -1));
    k.addPanel(scene, true, 4, 0, 0, 0);
    k.TRAITS["only depth"](k.addPanel(scene, false, 2, 1.5, 0, -1));
    k.addPanel(scene, false, 1, 1.5, 0, -2);
  },
  "an outline and edges in front of an emitter, from a later group too"(k, { scene }) {
    k.addPanel(scene, true, 7, 0, 0, 0);
    for (const group of [0, 1]) {
      const ball = k.B.CreateSphere("ball", { diameter: 1.5 });
      const box = k.B.CreateBox("box").enableEdgesRendering();
      [ball, box].forEach((mesh, i) => {
        Object.assign(mesh, { material: k.markerMaterial(scene, false), renderingGroupId: group });
        mesh.position.set(3 * group - 1.5, 2.4 * i - 1.2, -2);
      });
      k.TRAITS.outlined(ball).outlineWidth = 0.3;
      Object.assign(box, { edgesWidth: 30 }).edgesColor.set(0, 0, 1, 1);
    }
  },
  "an emitter's own edges"(k, { scene }) {
    Object.assign(k.addPanel(scene, true, 3, 0, 0, 0).enableEdgesRendering(), { edgesWidth: 40 }).edgesColor.set(
      0,
      0,
      1,
      1,
    );
  },
  "observers that set a clip plane for each mesh, around glass with a depth prepass and an outline"(k, { scene }) {
    const meshes = [
      k.addPanel(scene, true, 4, 0, 0, 0),
      k.addPanel(scene, true, 2, -1.5, 0, -1),
      k.addPanel(scene, false, 3, 1, 0, -2),
    ];
    k.TRAITS.outlined(meshes[1]);
    k.TRAITS["glass with a depth prepass"](meshes[2]);
    meshes.forEach((mesh, i) => {
      mesh.onBeforeRenderObservable.add(() => (scene.clipPlane = new k.B.Plane(0, 1, 0, 0.5 * i - 1)));
      mesh.onAfterRenderObservable.add(() => (scene.clipPlane = null));
    });
  },
  "observers that save and restore the depth function"(k, { scene, engine }) {
    k.addPanel(scene, false, 2, 1.5, 1, -1);
    const lamp = k.addPanel(scene, true, 3, 0, 0, 0);
    let saved: number;
    lamp.onBeforeRenderObservable.add(
      () => ((saved = engine.getDepthFunction()), engine.setDepthFunction(k.B.Constants.ALWAYS)),
    );
    lamp.onAfterRenderObservable.add(() => engine.setDepthFunction(saved));
    k.addPanel(scene, false, 2, -1.5, 0, -2);
    k.addPanel(scene, false, 5, -2, 1, 2);
  },
  "observers that colour a shared material, and a material's that turns the colour off"(k, { scene, engine }) {
    const [lamp, wall, mask] = [0, 1.5, -1.5].map((x) => k.addPanel(scene, false, 3, x, 0, -Math.abs(x)));
    const material = (wall.material = lamp.material);
    for (const mesh of [lamp, wall])
      mesh.onBeforeBindObservable.add(() => {
        material.emissiveColor.r = Number(mesh === lamp);
        material.ambientColor.g = Number(mesh === wall);
        scene.resetCachedMaterial();
      });
    mask.material.onBindObservable.add(() => engine.setColorWrite(false));
    mask.onAfterRenderObservable.add(() => engine.setColorWrite(true));
  },
  "glass that ignores the camera's maxZ"(k, { scene, camera }) {
    camera.maxZ = 20;
    k.addPanel(scene, true, 3, 0, 0, 0);
    k.TRAITS["glass that writes depth"](
      Object.assign(k.addPanel(scene, false, 30, 0, 0, 8), { ignoreCameraMaxZ: true }),
    );
  },
  async "instances whose matrices the app writes by hand"(k, stage) {
    const meshes = [k.addPanel(stage.scene, true, 2, 6, 3, 0), k.addPanel(stage.scene, false, 2, -6, 3, -1)];
    meshes[1].material.alpha = 0.5;
    meshes.forEach((mesh, i) =>
      [-3, 1].forEach((x) => mesh.createInstance("twin").position.set(x * (1 + 1.5 * i), 0, -i)),
    );
    await stage.settledFrame();
    for (const mesh of meshes) mesh.manualUpdateOfWorldMatrixInstancedBuffer = true;
  },
  "a poster in an emitter's very plane"(k, { scene }) {
    k.addPanel(scene, false, 2, -2, 0, 0);
    k.addPanel(scene, true, 4, 0, 0, 0);
    k.addPanel(scene, false, 2, 2, 0, 0);
  },
  "a depth clear in the middle of a group"(k, { scene, engine }) {
    k.addPanel(scene, true, 4, 0, 0, 0);
    k.addPanel(scene, false, 2, -1.5, 0, -1);
    const weapon = k.addPanel(scene, false, 2, 2, 0, 3);
    weapon.onBeforeRenderObservable.add(() => engine.clear(null, false, true, true));
  },
  "a translucent sprite, which writes its depth"(k, { scene }) {
    k.addPanel(scene, true, 4, 0, 0, 0);
    const sprites = new k.B.SpriteManager("sprites", "", 1, 1, scene);
    sprites.texture = k.rowTexture(scene, 0, 0, 0, 255) as never;
    Object.assign(new k.B.Sprite("smoke", sprites), { size: 2, position: new k.B.Vector3(1.5, 0, -1) }).color.a = 0.4;
  },
};

onBothBackEnds((run, backEnd) => {
  test.each(Object.entries({ ...HIDDEN, ...PARTLY_HIDDEN }))("%s", async (name, build) => {
    const { shown, dark, ...faults } = await run(async (k, source) => {
      const [build] = Object.values<Build>(new Function(`return {${source}}`)());
      return k.compareScene((stage) => build(k, stage), 4, [320, 180]);
    }, String(build));
    expect(faults).toEqual({ wrong: 0, changed: 0 });
    expect([shown > 500, dark > 500]).toEqual([name in PARTLY_HIDDEN, true]);
  });

  // On WebGPU's software renderer, Babylon's own peeling gives a wrong picture, so that is no oracle.
  test("with order-independent transparency, the same things glow as without it", async () => {
    const { shown, distance } = await run(async (k) => {
      const brightPass = async (peels: boolean) => {
        const stage = await k.darkStage();
        const { scene } = stage;
        scene.useOrderIndependentTransparency = peels;
        k.addPanel(scene, true, 2, 2.8, 0, 1).material.alpha = 0.6;
        k.addPanel(scene, false, 2, -1.5, 0, -1).material.alpha = 0.5;
        k.addPanel(scene, true, 4, 0, 0, 0);
        k.addPanel(scene, false, 2, 1.5, 0, -1);
        k.addBloom(stage, { ...k.BloomPresets.dropIn, emissiveStrength: 1, toneMapping: "none", debugView: "bright" });
        const picture = await stage.settledFrame();
        scene.dispose();
        return picture;
      };
      const sorted = await brightPass(false);
      return { shown: sorted.peak(), distance: (await brightPass(true)).distanceTo(sorted) };
    });
    expect(shown).toBe(255);
    expectAtMost({ distance }, 1);
  });

  test(
    "in random scenes, from millimetres to planets",
    async () => {
      const traits = await run(async (k) => Object.keys(k.TRAITS));
      let partlyShown = 0;
      await fc.assert(
        fc.asyncProperty(scenesWith(traits), async (scene) => {
          const { shown, dark, ...faults } = await run((k, scene) => k.compareRandomScene(scene), scene);
          expect(faults).toEqual({ wrong: 0, changed: 0 });
          if (shown > 100 && dark > 100) partlyShown++;
        }),
        // Shrinking a scene would take minutes.
        { seed: backEnd === "WebGPU" ? 2 : 1, numRuns: RUNS, unbiased: true, endOnFailure: true },
      );
      expect(partlyShown).toBeGreaterThan(RUNS / 2);
    },
    Math.max(RUNS, 100) * 3000,
  );
});
