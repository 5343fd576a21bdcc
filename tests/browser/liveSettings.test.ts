import { GAUSSIAN_FIELDS } from "../../dist/settings/gaussians.js";
import { SETTINGS } from "../support/settings.js";
import { expectAtMost, onBothBackEnds, PLAIN_TO_SEE } from "./harness.js";

onBothBackEnds((run) => {
  test("a wrong setting is named, and the picture stays", async () => {
    const { errors, distance } = await run(async (k) => {
      const stage = await k.room();
      const bloom = k.addBloom(stage);
      const before = await stage.firstFrame();
      const attempts = [
        () => (bloom.kernelSize = -1),
        () => (bloom.knee = 1.5),
        () => bloom.set({ intensity: 2, threshold: NaN }),
        () => bloom.set({ intensity: 2, treshold: 1 } as never),
      ];
      const errors = attempts.map((attempt) => {
        try {
          return attempt();
        } catch (error) {
          return error.message;
        }
      });
      return { errors, distance: stage.nextFrame().distanceTo(before) };
    });
    expect(errors).toEqual([
      "Bloom: kernelSize must be a number from 0 to 4096, not -1.",
      "Bloom: knee must be a number from 0 to 1, not 1.5.",
      "Bloom: threshold must be a number from 0 to 65504, not NaN.",
      'Bloom: unknown setting "treshold". The nearest is "threshold".',
    ]);
    expect(distance).toBe(0);
  });

  test("Babylon's animations and a tint changed in place reach the next frame", async () => {
    const { change, ...distances } = await run(async (k) => {
      const { Animation, Color3 } = k.B;
      const animated = await k.roomPicture({ kernelSize: 200, weightLarge: 1, tint: [0.25, 0.5, 1] });
      const inPlace = await k.roomPicture({ kernelSize: 200, weightLarge: 1, tint: [1, 0.5, 1], tintLarge: [0, 1, 0] });
      const stage = await k.room();
      const bloom = k.addBloom(stage);
      const before = await stage.firstFrame();
      const animate = (name: string, type: number, to: unknown) => {
        const animation = new Animation(name, name, 60, type, Animation.ANIMATIONLOOPMODE_CONSTANT);
        animation.setKeys([
          { frame: 0, value: bloom[name].clone?.() ?? bloom[name] },
          { frame: 4, value: to },
        ]);
        return animation;
      };
      bloom.animations = [
        animate("kernelSize", Animation.ANIMATIONTYPE_FLOAT, 200),
        animate("weightLarge", Animation.ANIMATIONTYPE_FLOAT, 1),
        animate("tint", Animation.ANIMATIONTYPE_COLOR3, new Color3(0.25, 0.5, 1)),
      ];
      stage.scene.beginAnimation(bloom, 0, 4);
      stage.draw(8);
      const afterAnimation = stage.nextFrame();
      bloom.tint.r = 1;
      bloom.tintLarge.set(0, 1, 0);
      return {
        change: afterAnimation.distanceTo(before),
        animated: afterAnimation.distanceTo(animated),
        inPlace: stage.nextFrame().distanceTo(inPlace),
      };
    });
    expect(change).toBeGreaterThan(PLAIN_TO_SEE);
    expectAtMost(distances, 0);
  });

  test("no numeric setting compiles a shader, or blanks a frame, anywhere in its range", async () => {
    const specs = {
      ...SETTINGS,
      ...Object.fromEntries(
        ["Small", "Large"].flatMap((size) =>
          Object.entries(GAUSSIAN_FIELDS).map(([name, spec]) => [name + size, spec]),
        ),
      ),
    };
    const sweeps = Object.entries(specs).flatMap(([name, spec]) =>
      spec.type === "number" ? [[name, [spec.min, spec.slider[1], spec.max]] as const] : [],
    );
    const { compiled, blank, byChoice } = await run(async (k, sweeps) => {
      const stage = await k.room(256, 144, {});
      stage.scene.clearColor.set(0.9, 0.95, 1, 1);
      // Emission needs shaders for the materials that have it, so it is turned on first.
      const bloom = k.addBloom(stage, { emissiveStrength: 1 });
      await stage.firstFrame();
      const effects = () => Object.keys(stage.engine._compiledEffects).length;
      const [compiled, blank] = [[], []];
      for (const [name, values] of sweeps) {
        for (const value of values) {
          const before = effects();
          bloom.reset({ starburstIntensity: name.startsWith("starburst") ? 0.5 : 0, [name]: value });
          if (stage.nextFrame().green(1, 1) < 200) blank.push(`${name} ${value}`);
          if (effects() !== before) compiled.push(`${name} ${value}`);
        }
      }
      const before = effects();
      bloom.thresholdMode = "ramp";
      stage.draw();
      return { compiled, blank, byChoice: effects() - before };
    }, sweeps);
    expect({ compiled, blank }).toEqual({ compiled: [], blank: [] });
    expect(byChoice).toBeGreaterThan(0);
  });

  test("skipWhenDark drops the blur in the dark, and has the glow back within a few frames", async () => {
    const result = await run(async (k) => {
      const stage = await k.darkStage();
      const lamp = k.addLamp(stage.scene, "lamp", 1, 1, 8);
      const bloom = k.addBloom(stage);
      const lit = await stage.firstFrame();
      const draws = new k.B.SceneInstrumentation(stage.scene).drawCallsCounter;
      const setLamp = (value: number) =>
        (lamp.material as InstanceType<typeof k.B.PBRMaterial>).emissiveColor.set(value, value, value);
      const framesUntil = async (isDone: (frame) => boolean) => {
        for (let frames = 1; frames < 30; frames++, await k.sleep(30)) if (isDone(stage.nextFrame())) return frames;
        return Infinity;
      };
      setLamp(0.3);
      const dark = stage.nextFrame();
      const drawsBefore = draws.current;
      const { passes } = bloom._status().plan.cost;
      bloom.skipWhenDark = true;
      await framesUntil(() => draws.current < drawsBefore);
      const skipping = { draws: draws.current, distance: stage.nextFrame().distanceTo(dark) };
      setLamp(8);
      const latency = await framesUntil((frame) => frame.distanceTo(lit) === 0);
      return { drawsBefore, passes, skipping, latency };
    });
    expect(result.passes).toBeGreaterThan(4);
    expect(result.drawsBefore).toBe(1 + result.passes);
    // The lamp, the bright pass, the probe and the combine.
    expect(result.skipping).toEqual({ draws: 4, distance: 0 });
    expectAtMost([result.latency], 4);
  });

  test("volumes, overrides and commands give the picture of their settings", async () => {
    const distances = await run(async (k) => {
      const wanted = {
        outside: await k.roomPicture(),
        halfWay: await k.roomPicture({ intensity: 1.3 }),
        overridden: await k.roomPicture({ intensity: 1.3, kernelSize: 200 }),
        commanded: await k.roomPicture({ kernelSize: 32 }),
      };
      const stage = await k.room();
      const bloom = k.addBloom(stage);
      const box = Object.assign(k.B.CreateBox("cellar", { size: 2 }, stage.scene), { isVisible: false });
      box.position.set(0, 4, -10);
      const volume = bloom.addVolume({ mesh: box, settings: { intensity: 2 }, blendDistance: 6 });
      const halfWay = (await stage.firstFrame()).distanceTo(wanted.halfWay);
      bloom.setCameraOverrides(stage.camera, { kernelSize: 200 });
      const overridden = stage.nextFrame().distanceTo(wanted.overridden);
      bloom.setCameraOverrides(stage.camera, null);
      box.position.y = 100;
      const moved = stage.nextFrame().distanceTo(wanted.outside);
      volume.dispose();
      bloom.command("kernelSize 32");
      return { halfWay, overridden, moved, commanded: stage.nextFrame().distanceTo(wanted.commanded) };
    });
    expectAtMost(distances, 1);
  });
});
