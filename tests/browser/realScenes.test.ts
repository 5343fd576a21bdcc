// Parts of Babylon that read, write or draw what the bloom borrows.
import { expectAtMost, onBothBackEnds, SAME } from "./harness.js";

onBothBackEnds((run) => {
  test.each(["alone", "before a pipeline"])(
    "%s, a faint veil over a bright background has no outline, and a thick one shows",
    async (kind) => {
      const { thick, ...distances } = await run(async (k, kind) => {
        const draw = async (withBloom: boolean, alpha: number, ...clear: number[]) => {
          const stage = await k.room();
          stage.scene.clearColor.fromArray([...clear, 1]);
          k.addLamp(stage.scene, "veil", 0, 0, 0).material.alpha = alpha;
          if (withBloom) k.addBloom(stage, { intensity: 0 });
          if (kind !== "alone") new k.B.DefaultRenderingPipeline("pipeline", true, stage.scene, [stage.camera]);
          return (await stage.settledFrame()).crop(140, 85, 25, 10);
        };
        const distance = async (...clear: number[]) =>
          (await draw(true, 0.005, ...clear)).distanceTo(await draw(false, 0.005, ...clear));
        return {
          sky: await distance(0.53, 0.81, 0.92),
          white: await distance(1, 1, 1),
          thick: (await draw(true, 0.8, 1, 1, 1)).green(20, 5),
        };
      }, kind);
      expectAtMost(distances, SAME);
      expect(thick).toBeLessThan(128);
    },
  );

  test("a probe that is drawn or checked between frames leaves the scene's flag alone", async () => {
    const distances = await run(async (k) => {
      const stage = await k.room();
      const probe = new k.B.ReflectionProbe("probe", 8, stage.scene);
      probe.renderList.push(stage.scene.meshes[0]);
      stage.scene.customRenderTargets.push(probe.cubeTexture);
      const plain = await stage.settledFrame();
      const bloom = k.addBloom(stage);
      await stage.settledFrame();
      bloom.enabled = false;
      const disabled = (await stage.settledFrame()).distanceTo(plain);
      bloom.enabled = true;
      await stage.settledFrame();
      probe.cubeTexture.render();
      bloom.dispose();
      return { disabled, disposed: (await stage.settledFrame()).distanceTo(plain) };
    });
    expectAtMost(distances, 0);
  });

  test("other targets, and code that runs within the frame, see the scene's own clear colour", async () => {
    const { monitor, screen } = await run(async (k) => {
      const stage = await k.room();
      const target = Object.assign(new k.B.RenderTargetTexture("monitor", 8, stage.scene), {
        activeCamera: stage.addCamera("monitor"),
        renderList: [],
      });
      stage.camera.customRenderTargets.push(target);
      k.addBloom(stage, { intensity: 0 });
      stage.scene.onBeforeCameraRenderObservable.add(() => stage.scene.clearColor.set(0.4, 0.2, 0.6, 1));
      const screen = (await stage.settledFrame()).at(2, 2);
      return { screen, monitor: (await k.readTexture(stage.engine, target.getInternalTexture())).at(2, 2) };
    });
    expect(monitor).toEqual([102, 51, 153]);
    expectAtMost(
      screen.map((value, i) => Math.abs(value - monitor[i])),
      SAME,
    );
  });

  test("it comes and goes while materials are blocked from getting dirty, and can be disposed of within a frame", async () => {
    const distances = await run(async (k) => {
      const bloomed = await k.roomPicture();
      const stage = await k.room();
      const plain = await stage.settledFrame();
      stage.scene.blockMaterialDirtyMechanism = true;
      const bloom = k.addBloom(stage);
      const added = (await stage.settledFrame()).distanceTo(bloomed);
      bloom.onApplyObservable.add(() => bloom.dispose());
      return {
        added,
        lastFrame: stage.nextFrame().distanceTo(bloomed),
        disposed: (await stage.settledFrame()).distanceTo(plain),
      };
    });
    expectAtMost(distances, 0);
  });

  test("a texture that is drawn by hand, again and again, makes no new passes", async () => {
    const [early, late] = await run(async (k) => {
      const stage = await k.room(32, 18);
      const target = Object.assign(new k.B.RenderTargetTexture("by hand", 32, stage.scene), {
        renderList: [...stage.scene.meshes],
      });
      target.addPostProcess(new k.Bloom("bloom", null, k.LOOK, stage.scene));
      await stage.settledFrame();
      const passesAfter = (draws: number) => (
        Array.from({ length: draws }, () => target.render()),
        stage.engine.postProcesses.length
      );
      const counts = [passesAfter(1), passesAfter(10)];
      stage.draw();
      return counts;
    });
    expect(early).toBeGreaterThan(0);
    expect(late).toBe(early);
  });
});
