// The maths and the plans of exposure, AgX and persistence.
import { FreeCamera } from "@babylonjs/core/Cameras/freeCamera.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import fc from "fast-check";
import "../../dist/effects/game/index.js";
import { CameraMotion } from "../../dist/effects/persistence/cameraMotion.js";
import { registeredEffects } from "../../dist/effects/registry.js";
import { toDisplay } from "../../dist/math/toneCurves.js";
import { buildPlan } from "../../dist/plan/plan.js";
import { stateOf } from "../support/arbitraries.js";
import { nullScene } from "../support/nullScene.js";

const SEEDED = { seed: 27, numRuns: 60 };
const DEVICE = { halfFloat: true, packed: true };
const between = (min: number, max: number) => fc.integer({ min: 1000 * min, max: 1000 * max }).map((n) => n / 1000);

function planWith(options: object, width: number, height: number) {
  const state = stateOf(options);
  const effects = registeredEffects.filter((effect) => effect.isOn(state, DEVICE));
  return buildPlan(state, { width, height }, DEVICE, effects);
}

test("auto exposure adds four passes, and neither effect plans again for a number that is animated", () => {
  const side = fc.integer({ min: 1, max: 4000 });
  const property = fc.property(side, side, between(4, 512), (width, height, kernelSize) => {
    const plain = planWith({ kernelSize }, width, height);
    expect(planWith({ kernelSize, autoExposure: true }, width, height).cost.passes).toBe(plain.cost.passes + 4);
    const both = planWith({ kernelSize, autoExposure: true, persistence: 0.05 }, width, height);
    expect(both.passes.filter(({ effect }) => effect === "persistence")).toHaveLength(2);
    expect(both.dependsOn.filter((name) => /xposure|adapt|meter|persistence$/.test(name))).toEqual([]);
  });
  fc.assert(property, SEEDED);
});

test("under AgX, more light never shows darker, and every colour ends at white", () => {
  const shown = (color: number[], gain: number) =>
    toDisplay(color.map((channel) => channel * gain) as never, { curve: "agx", contrast: 1, exactSrgb: true });
  const channel = between(0, 1);
  const property = fc.property(fc.tuple(channel, channel, between(0.1, 1)), between(-8, 8), (color, stops) => {
    const [dim, bright] = [stops, stops + 0.5].map((each) => shown(color, 2 ** each).reduce((a, b) => a + b));
    expect(bright).toBeGreaterThanOrEqual(dim - 0.005);
    expect(Math.min(...shown(color, 5000))).toBeGreaterThan(0.99);
  });
  fc.assert(property, SEEDED);
});

test("a camera's motion leads each point to where the last frame showed it", () => {
  const vector = fc.tuple(between(-3, 3), between(-3, 3), between(-3, 3)).map((parts) => new Vector3(...parts));
  const pose = fc.record({ position: vector, target: vector, fov: between(0.4, 1.6) });
  const property = fc.property(fc.boolean(), pose, pose, vector, (isRightHanded, before, after, point) => {
    const { scene } = nullScene();
    scene.useRightHandedSystem = isRightHanded;
    const camera = new FreeCamera("camera", Vector3.Zero(), scene);
    const motion = new CameraMotion();
    const [last, now] = [before, after].map(({ position, target, fov }) => {
      Object.assign(camera, { fov, position: position.add(new Vector3(0, 0, -20)) }).setTarget(target);
      motion.beginFrame({
        camera,
        projection: camera.getProjectionMatrix(),
        settings: { persistenceSpace: "world" },
        forgetHistory() {},
      } as never);
      const inView = Vector3.TransformCoordinates(point, camera.getViewMatrix());
      const { x, y } = Vector3.TransformCoordinates(inView, camera.getProjectionMatrix());
      const away = Math.abs(inView.z);
      return new Vector3(x * away, y * away, away);
    });
    expect(Vector3.TransformCoordinates(now, motion.toLastFrame).subtract(last).length()).toBeLessThan(0.001);
    scene.getEngine().dispose();
  });
  fc.assert(property, SEEDED);
});
