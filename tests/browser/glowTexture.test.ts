import { codeUnder, splitImports } from "../support/docCode.js";
import { expectAtMost, onBothBackEnds, runner, SAME } from "./harness.js";

const EXAMPLE = splitImports(codeUnder("docs/reference/effects.md", "The glow as a texture"));

onBothBackEnds((run) => {
  test("a later pass reads this frame's glow from it, as the bloom adds it, through changes of size and look", async () => {
    const { errors, whenNone, isSame } = await run(async (k) => {
      const stage = await k.darkStage();
      const show = k.addScreen(stage);
      const bloom = k.addBloom(stage);
      const { glowTexture } = bloom;
      const pass = new k.B.PassPostProcess(
        "glow",
        1,
        stage.camera,
        undefined,
        stage.engine,
        false,
        k.B.Constants.TEXTURETYPE_HALF_FLOAT,
      );
      pass.externalTextureSamplerBinding = true;
      pass.onApply = (effect) => effect.setTexture("textureSampler", glowTexture);
      const next = k.addFrameReader(stage);
      const errors = [];
      for (const [width, look] of [
        [640, { tint: [1, 0.5, 0.2] }],
        [800, { kernelSize: 30, border: "black" }],
        [640, { defaultMeshStrength: 2, exposureCompensation: 1 }],
      ] as const) {
        bloom.reset({ ...look, toneMapping: "none", debugView: "glow" });
        stage.engine.setSize(width, 200);
        show(new k.Picture(width, 200));
        await stage.settledFrame();
        const picture = new k.Picture(width, 200).light(100, 150, 4, [200, 100, 50]).light(width - 4, 30, 4, 60);
        show(picture);
        const exposed = new k.Picture(width, 200).plus(await next(), 2 ** bloom.exposureCompensation);
        const added = await k.readTexture(stage.engine, pass.inputTexture.texture);
        // At a black border the glow goes on falling within the last half texel, which a texture cannot show.
        const [own, wanted] = [exposed, added].map((each) => each.crop(3, 3, width - 6, 194));
        errors.push(own.errorAgainst(wanted));
      }
      const whenNone = [];
      for (const look of [{ intensity: 0 }, {}, { enabled: false }]) {
        bloom.reset(look);
        await stage.settledFrame();
        whenNone.push((await next()).peak() === 0);
      }
      return { errors, whenNone, isSame: bloom.glowTexture === glowTexture };
    });
    expectAtMost(errors, 0.01);
    expect({ whenNone, isSame }).toEqual({ whenNone: [true, false, true], isSame: true });
  });

  test.each(["linear", "dropIn graph"] as const)(
    "the manual's material shows it in a %s host, and can be cloned, saved and disposed of",
    async (host) => {
      const { lit, dark, ofClone, afterBloom, saved } = await run(
        async (k, host, example) => {
          const stage = await k.darkStage(160, 90);
          k.addLamp(stage.scene, "lamp", -4, 2, 20);
          const plane = k.B.CreatePlane("plane", { width: 6.4, height: 3.6 }, stage.scene);
          plane.position.set(4, -2, 0);
          const bloom = await k.addBloomIn(stage, host, { intensity: 0.1, kernelSize: 64 });
          await new k.Reader(stage, { bloom, PBRMaterial: k.B.PBRMaterial }).paste(example);
          const material = (plane.material = stage.scene.getMaterialByName("screen"));
          // Where the plane's little picture has the lamp, and that place upside down.
          const spots = [k.pixelAt(stage, 2.3, -1.15), k.pixelAt(stage, 2.3, -2.85)];
          const levels = async () => {
            const frame = await stage.settledFrame();
            return spots.map((spot) => frame.green(...spot));
          };
          const [lit, dark] = await levels();
          const saved = material.serialize().emissiveTexture ?? null;
          plane.material = material.clone("clone");
          material.dispose(false, true);
          const [ofClone] = await levels();
          if (!stage.scene.frameGraph) bloom.dispose();
          else bloom.enabled = false;
          return { lit, dark, ofClone, saved, afterBloom: (await levels())[0] };
        },
        host,
        EXAMPLE,
      );
      expect(lit).toBeGreaterThan(Math.max(200, 10 * dark));
      expectAtMost({ afterBloom, ofClone: Math.abs(ofClone - lit) }, 1);
      expect(saved).toBeNull();
    },
  );
});

test("a material that shows it goes on being drawn under snapshot rendering, as its target is replaced", async () => {
  const distances = await runner("WebGPU")(async (k, example) => {
    const stage = await k.darkStage(160, 90, {});
    k.addLamp(stage.scene, "lamp", -4, 2, 20);
    const bloom = k.addBloom(stage, { intensity: 0.1 });
    await new k.Reader(stage, { bloom, PBRMaterial: k.B.PBRMaterial }).paste(example);
    k.B.CreatePlane("plane", { size: 3 }, stage.scene).material = stage.scene.getMaterialByName("screen");
    await stage.settledFrame();
    const distances = [];
    for (const change of [{ kernelSize: 400 }, { intensity: 0 }, { intensity: 0.1, enabled: false }]) {
      stage.engine.snapshotRendering = true;
      stage.draw(3);
      bloom.set(change);
      await stage.settledFrame();
      stage.draw(3);
      const replayed = stage.nextFrame();
      stage.engine.snapshotRendering = false;
      distances.push(replayed.distanceTo(await stage.settledFrame()));
    }
    return distances;
  }, EXAMPLE);
  expectAtMost(distances, SAME);
});
