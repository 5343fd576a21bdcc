// Auto exposure among the things of an app that are no plain surfaces.
import { expectAtMost, onBothBackEnds, SAME } from "./harness.js";

/** It settles within a frame, so a value that chases itself runs away at once. */
const AT_ONCE = { autoExposure: true, adaptToLight: 1000, adaptToDark: 1000, intensity: 0 } as const;

onBothBackEnds((run) => {
  test("what is faint, or only marks the picture, leaves the exposure of a card as it is", async () => {
    const moves = await run(async (k, options) => {
      const { B } = k;
      const pane = (stage, look) => Object.assign(k.addWall(stage, 0.2).material, look);
      const things = {
        haze: (stage) => pane(stage, { alpha: 0.03 }),
        "haze before black": (stage) => (pane(stage, { alpha: 0.03 }), stage.scene.clearColor.set(0, 0, 0, 1)),
        "added light": (stage) => pane(stage, { alpha: 0.02, alphaMode: B.Constants.ALPHA_ADD }),
        "a pane that multiplies": (stage) => pane(stage, { alpha: 0.9, alphaMode: B.Constants.ALPHA_MULTIPLY }),
        "a grid of lines": ({ scene }) => {
          const lines = Array.from({ length: 40 }, (_, i) =>
            [-9, 9].map((x) => new B.Vector3(x, i / 4 - 5, x / 4 - 1)),
          );
          B.CreateLineSystem("grid", { lines }, scene);
        },
        "a flash": ({ scene }) => {
          const flash = new B.Layer("flash", null, scene, false, new B.Color4(1, 1, 1, 0.3));
          flash.texture = k.rowTexture(scene, 255, 255, 255, 255);
        },
        "depth of field": ({ scene, camera }) => {
          const pipeline = new B.DefaultRenderingPipeline("pipeline", true, scene, [camera]);
          pipeline.depthOfFieldEnabled = true;
          Object.assign(pipeline.depthOfField, { focusDistance: 1000, focalLength: 200 });
        },
      };
      const moves = {};
      for (const [name, add] of Object.entries(things)) {
        const stage = await k.stageInTime(160, 90, "anti-aliased");
        stage.scene.clearColor.set(0.4, 0.5, 0.6, 1);
        k.addWall(stage, 0.18 / 16, 3).position.z = -1;
        add(stage);
        const bloom = k.addBloom(stage, options);
        await stage.settledFrame();
        stage.draw(5);
        moves[name] = Math.abs((await bloom.readExposureAsync()).ev - 4);
        stage.scene.dispose();
      }
      return moves;
    }, AT_ONCE);
    expectAtMost(moves, 0.1);
  });

  test.each(["camera", "pipeline", "frame graph"])(
    "on a %s, lines and what shows of the background stay as they are at any exposure",
    async (host) => {
      const distances = await run(
        async (k, host, options) => {
          const { B } = k;
          const stage = await k.stageInTime();
          const { scene, camera } = stage;
          scene.clearColor.set(0.4, 0.5, 0.6, 1);
          const wall = k.addWall(stage, 0.18, 3);
          const across = (y) => [-7, -3].map((x) => new B.Vector3(x, y, 0));
          B.CreateLines("line", { points: across(0.04) }, scene).color.setAll(0.6);
          B.CreateGreasedLine(
            "greased",
            { points: across(1) },
            { width: 0.3, color: new B.Color3(0.6, 0.2, 0) },
            scene,
          );
          const [multiplying, ...shadows] = [1, 0, 0].map((light) => k.addLamp(scene, "pane", -5, -1.5 - light, light));
          Object.assign(multiplying.material, { alpha: 0.9, alphaMode: B.Constants.ALPHA_MULTIPLY });
          for (const { material } of shadows) material.alpha = 0.5;
          const bloom = host === "frame graph" ? await k.addGraph(stage) : k.addBloom(stage);
          if (host === "pipeline") new B.DefaultRenderingPipeline("pipeline", true, scene, [camera]);
          bloom.intensity = 0;
          const leftPart = async () => (await stage.settledFrame()).crop(0, 0, 55, 90);
          const plain = await leftPart();
          bloom.set(options);
          const distances = [];
          for (const light of [0.18, 0.002, 300]) {
            wall.material.emissiveColor.setAll(light);
            distances.push((await leftPart()).distanceTo(plain));
          }
          return distances;
        },
        host,
        AT_ONCE,
      );
      expectAtMost(distances, SAME);
    },
  );

  test("fog still fades into a background of its colour", async () => {
    const { step, ev } = await run(async (k, options) => {
      const stage = await k.stageInTime();
      const { scene } = stage;
      Object.assign(scene, { fogMode: k.B.Scene.FOGMODE_LINEAR, fogStart: 12, fogEnd: 30 });
      scene.clearColor = scene.fogColor.set(0.1, 0.12, 0.15).toColor4(1);
      k.addWall(stage, 0.02, 3);
      k.addWall(stage, 0.02, 30).position.set(-15, 0, 40);
      const bloom = k.addBloom(stage, options);
      const frame = await stage.settledFrame();
      return { step: Math.abs(frame.green(40, 45) - frame.green(130, 45)), ev: (await bloom.readExposureAsync()).ev };
    }, AT_ONCE);
    expect(ev).toBeGreaterThan(3);
    expectAtMost({ step }, SAME);
  });
});
