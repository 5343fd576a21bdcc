// The glow that lingers from frame to frame.
import { expectAtMost, onBothBackEnds } from "./harness.js";

/** The glow alone, in linear light. */
const GLOW = { toneMapping: "none", debugView: "glow", intensity: 1 } as const;
/** With a packed bright pass, and with a plain one. */
const LOOKS = { wide: { kernelSize: 256 }, narrow: { kernelSize: 24, border: "black" } } as const;

onBothBackEnds((run) => {
  test.each([
    ["wide", "world", 60],
    ["wide", "screen", 144],
    ["narrow", "world", 30],
    ["narrow", "screen", 60],
  ] as const)("a %s glow follows the formula in %s space, at %i frames a second", async (look, space, rate) => {
    const { errors, format } = await run(
      async (k, options, rate) => {
        const bench = await k.benchInTime(options);
        k.setFrameRate(bench.stage, rate);
        const pictures = [100, 180, 260].map((x) => new k.Picture(640, 160).light(x, 70, 5, [40, 20, x / 10]));
        pictures[2].light(400, 70, 20, NaN);
        const glows = pictures.map((picture) => k.modelGlow(picture, bench.bloom.settings));
        let wanted = glows[0];
        const errors = [];
        for (const index of [0, 1, 1, 2, 0, 0]) {
          wanted = wanted.plus(glows[index].minus(wanted), 1 - Math.exp(-1 / rate / options.persistence));
          errors.push((await bench.output(pictures[index])).errorAgainst(wanted));
        }
        const { passes } = bench.bloom._status().plan;
        return { errors, format: passes.find(({ label }) => label === "persistence").output.format };
      },
      { ...GLOW, ...LOOKS[look], persistence: 0.05, persistenceSpace: space },
      rate,
    );
    expectAtMost(errors, 0.03);
    expect(format).toBe(look === "wide" ? "packed" : "half");
  });

  test("it starts again after a resize and a reset, fades to nothing, and keeps the light of a spread", async () => {
    const { trail, ofSpread, ...gone } = await run(
      async (k, options) => {
        const stage = await k.stageInTime();
        const lamp = k.addLamp(stage.scene, "lamp", 0, 0, 20);
        const bloom = k.addBloom(stage, options);
        const next = k.addFrameReader(stage);
        const leftAfter = async (event: () => unknown) => {
          lamp.material.emissiveIntensity = 1;
          await stage.settledFrame();
          bloom.resetPersistence();
          const before = (await next()).peak();
          lamp.material.emissiveIntensity = 0;
          event();
          return (await next()).peak() / before;
        };
        const shares = {
          trail: await leftAfter(() => {}),
          reset: await leftAfter(() => bloom.resetPersistence()),
          resized: await leftAfter(() => stage.engine.setSize(200, 100)),
          faded: await leftAfter(() => stage.draw(60)),
        };
        bloom.setMeshSpread(lamp, 2);
        return { ...shares, ofSpread: await leftAfter(() => {}) };
      },
      { ...GLOW, persistence: 0.05 },
    );
    expectAtMost(
      [trail, ofSpread].map((share) => Math.abs(share - Math.exp(-0.016 / 0.05))),
      0.01,
    );
    expectAtMost(gone, 1e-6);
  });

  test("it steadies polished metal under a sun, and keeps its light", async () => {
    const [plain, steady] = await run(
      async (k, options) => {
        const stage = await k.stageInTime(480, 270);
        k.setFrameRate(stage, 60);
        const orbit = k.addPolishedMetal(stage);
        const bloom = new k.Bloom("bloom", stage.camera, options);
        const next = k.addFrameReader(stage);
        const results = [];
        for (const persistence of [0, 0.05]) {
          bloom.persistence = persistence;
          await stage.settledFrame();
          const frames = [];
          for (let frame = -10; frame < 40; frame++) {
            // There and back, so that as much light lingers into the frames as out of them.
            orbit(0.004 * Math.abs(20 - Math.abs(frame)));
            if (frame < 0) stage.draw();
            else frames.push(await next());
          }
          results.push({ flicker: k.flickerOf(frames), light: frames.reduce((sum, each) => sum + each.total(), 0) });
        }
        return results;
      },
      { ...GLOW, kernelSize: 170 },
    );
    expect(plain.flicker).toBeGreaterThan(0.15);
    expectAtMost({ flicker: steady.flicker / plain.flicker }, 0.3);
    expectAtMost({ light: Math.abs(steady.light / plain.light - 1) }, 0.05);
  });

  test.each([
    ["wide", "an ordinary app"],
    ["narrow", "an ordinary app"],
    ["wide", "a right-handed app with MSAA, kilometres out"],
    ["wide", "an orthographic app"],
  ])("a still lamp keeps its %s glow as the camera moves by 10 px a frame, in %s", async (look, app) => {
    const { lags, losses, inScreenSpace } = await run(
      async (k, options, app) => {
        const { Vector3 } = k.B;
        const stage = await k.stageInTime(640, 200);
        const { scene } = stage;
        const isFar = app.includes("kilometres");
        const home = isFar ? new Vector3(4000, 300, -7000) : Vector3.Zero();
        scene.useRightHandedSystem = isFar;
        const camera = (scene.activeCamera = stage.camera = stage.addCamera("of that handedness"));
        const perPixel = (2 * 10 * Math.tan(0.4)) / 200;
        if (app.includes("orthographic")) {
          const [orthoRight, orthoTop] = [320 * perPixel, 100 * perPixel];
          Object.assign(camera, { mode: 1, orthoRight, orthoTop, orthoLeft: -orthoRight, orthoBottom: -orthoTop });
        }
        const lamp = k.B.CreateSphere("lamp", { diameter: 6 * perPixel }, scene);
        lamp.material = k.lampMaterial(scene, 100);
        lamp.position.copyFrom(home);
        k.addWall(stage, 0.1, 400).position.copyFrom(home.add(new Vector3(0, 0, 30)));
        const bloom = new k.Bloom("bloom", camera, { ...options, samples: isFar ? 4 : 1 });
        const next = k.addFrameReader(stage);
        const place = (eye, target) => {
          camera.position.copyFrom(home).addInPlace(eye);
          camera.setTarget(home.add(target));
        };
        const moves = {
          turns: (step) => place(new Vector3(0, 0, -10), new Vector3(step, step / 3, 0)),
          moves: (step) => place(new Vector3(step, step / 3, -10), new Vector3(step, step / 3, 0)),
          orbits: (step) => {
            const pivot = new Vector3(0, 0, 10);
            place(pivot.add(new Vector3(-20 * Math.sin(step / 20), 0, -20 * Math.cos(step / 20))), pivot);
          },
        };
        const compare = async (move, persistenceSpace) => {
          bloom.set({ persistence: 0.1, persistenceSpace });
          move(-60 * perPixel);
          await stage.settledFrame();
          bloom.resetPersistence();
          for (let frame = -6; frame < 5; frame++) {
            move(10 * frame * perPixel);
            stage.draw();
          }
          move(50 * perPixel);
          const lingering = await next();
          bloom.resetPersistence();
          const fresh = await next();
          const [a, b] = [lingering.moments(), fresh.moments()];
          return { lag: Math.hypot(a.x - b.x, a.y - b.y), loss: Math.abs(lingering.total() / fresh.total() - 1) };
        };
        const [lags, losses] = [{}, {}];
        for (const [name, move] of Object.entries(moves))
          ({ lag: lags[name], loss: losses[name] } = await compare(move, "world"));
        return { lags, losses, inScreenSpace: (await compare(moves.moves, "screen")).lag };
      },
      { ...GLOW, ...LOOKS[look], weightLarge: 0, weightMedium: 0 },
      app,
    );
    expectAtMost(lags, 4);
    // A lamp of 6 px covers more pixels in one frame than in the next.
    expectAtMost(losses, 0.2);
    expect(inScreenSpace).toBeGreaterThan(20);
  });

  test.each(["a split screen", "a stereo rig"])("in %s, a moving camera keeps a lamp's glow whole", async (kind) => {
    const { lag, loss } = await run(
      async (k, kind, options) => {
        const stage = await k.stageInTime(640, 180);
        const { scene } = stage;
        k.addLamp(scene, "lamp", 0, 0, 2).scaling.setAll(0.5);
        if (kind === "a split screen") k.splitScreen(stage);
        else scene.activeCamera = new k.B.StereoscopicFreeCamera("rig", stage.camera.position, 0.01, true, scene);
        stage.engine.setSize(640, 180);
        const cameras = scene.activeCameras?.length ? scene.activeCameras : [scene.activeCamera];
        const bloom = new k.Bloom("bloom", cameras, options);
        cameras[0].position.x = -4;
        await stage.settledFrame();
        const leftHalf = () => k.decoded(stage.nextFrame().crop(0, 0, 320, 180));
        bloom.resetPersistence();
        for (let frame = 0; frame < 8; frame++) {
          stage.draw();
          cameras[0].position.x += 0.5;
        }
        const lingering = leftHalf();
        bloom.resetPersistence();
        const fresh = leftHalf();
        const lag = Math.abs(lingering.moments().x - fresh.moments().x);
        return { lag, loss: Math.abs(lingering.total() / fresh.total() - 1) };
      },
      kind,
      { debugView: "glow", intensity: 1, kernelSize: 128, weightLarge: 0, persistence: 0.1 } as const,
    );
    expectAtMost({ lag }, 4);
    expectAtMost({ loss }, 0.2);
  });

  test("a moving lamp leaves the trail that it does on the screen, but a wall that comes before it hides that", async () => {
    const [world, screen] = await run(
      async (k, options) => {
        const stage = await k.stageInTime(320, 180);
        const lamp = k.addLamp(stage.scene, "lamp", 0, 0, 20);
        const wall = k.addWall(stage, 0.1);
        wall.position.z = -5;
        const bloom = k.addBloom(stage, options);
        const next = k.addFrameReader(stage);
        const results = [];
        for (const persistenceSpace of ["world", "screen"] as const) {
          bloom.set({ persistenceSpace });
          wall.isVisible = false;
          lamp.position.x = -4;
          await stage.settledFrame();
          bloom.resetPersistence();
          const still = await next();
          for (let frame = 0; frame < 10; frame++) {
            lamp.position.x += 0.5;
            stage.draw();
          }
          const trailing = await next();
          wall.isVisible = true;
          const behindWall = (await next()).total() / still.total();
          results.push({ x: trailing.moments().x, light: trailing.total() / still.total(), behindWall });
        }
        return results;
      },
      { ...GLOW, ...LOOKS.wide, persistence: 0.5 },
    );
    expectAtMost({ pixels: Math.abs(world.x - screen.x) }, 0.5);
    expectAtMost({ light: Math.abs(world.light - 1), behindWall: world.behindWall }, 0.03);
    expect(screen.behindWall).toBeGreaterThan(0.9);
  });
});
