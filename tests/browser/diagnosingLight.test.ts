// What the tools say of the exposure, the display and sparkling highlights. The tests run in this order.
import { expectAtMost, onBothBackEnds, runner } from "./harness.js";

test("before persistence is imported, the finding on sparkles names the import", async () => {
  const [finding] = await runner("WebGL2")(async (k) => {
    const stage = await k.darkStage(480, 270);
    k.addPolishedMetal(stage);
    return k.diagnose(stage, k.addBloom(stage));
  });
  expect(finding).toEqual({ kind: "sparkle", message: expect.stringContaining('bloom/persistence"') });
});

onBothBackEnds((run) => {
  test("polished metal is found to sparkle, and each remedy steadies it", async () => {
    const { kinds, flickers, afterwards } = await run(async (k) => {
      const stage = await k.stageInTime(320, 180);
      const orbit = k.addPolishedMetal(stage);
      const bloom = k.addBloom(stage, { toneMapping: "none", debugView: "glow", kernelSize: 256 });
      const next = k.addFrameReader(stage);
      const flicker = async () => {
        await stage.settledFrame();
        const frames = [];
        for (let frame = 0; frame < 14; frame++) {
          orbit(0.006 * frame);
          frames.push(await next());
        }
        return k.flickerOf(frames);
      };
      const findings = (await k.diagnose(stage, bloom)).filter(({ kind }) => /sparkle|specular/.test(kind));
      const plain = await flicker();
      findings[0].remedy.apply();
      const flickers = { persistence: (await flicker()) / plain, antiAliasing: NaN };
      const afterwards = (await k.diagnose(stage, bloom)).filter(({ kind }) => /sparkle|specular/.test(kind));
      bloom.persistence = 0;
      findings[1].remedy.apply();
      flickers.antiAliasing = (await flicker()) / plain;
      return { kinds: findings.map(({ kind }) => kind), flickers, afterwards };
    });
    expect({ kinds, afterwards }).toEqual({ kinds: ["sparkle", "specularAliasing"], afterwards: [] });
    expectAtMost(flickers, 0.5);
  });

  test("broad highlights and lamps beside polished metal do not sparkle", async () => {
    const kinds = await run(async (k) => {
      const stage = await k.room(320, 180);
      new k.B.DirectionalLight("sun", new k.B.Vector3(0.2, -0.3, 1), stage.scene).intensity = 5;
      const material = Object.assign(new k.B.PBRMaterial("steel", stage.scene), { metallic: 1, roughness: 0.28 });
      k.B.CreateSphere("steel", { diameter: 4 }, stage.scene).material = material;
      return (await k.diagnose(stage, k.addBloom(stage))).map(({ kind }) => kind);
    });
    expect(kinds).toEqual([]);
  });

  test("settings that cannot act are named, and the meter sees the light as it is exposed", async () => {
    const { preserved, linear, peak, drawn } = await run(async (k) => {
      const stage = await k.stageInTime();
      k.addWall(stage, 0.01);
      k.addLamp(stage.scene, "lamp", 0, 0, 0.5).position.z = -1;
      const options = { autoExposure: true, exposureCompensation: 1, displayPeak: 4, preserveColors: true };
      const bloom = k.addBloom(stage, options);
      const idle = async () => (await k.diagnose(stage, bloom)).filter(({ kind }) => kind === "idleSetting");
      const preserved = await idle();
      preserved[0].remedy.apply();
      const linear = await idle();
      const { peak, drawn } = await k.measure(stage, bloom, [0.1, 0.1]);
      const messages = (findings) => findings.map(({ message }) => message.split(" does nothing")[0]);
      return { preserved: messages(preserved), linear: messages(linear), peak, drawn };
    });
    expect({ preserved, linear }).toEqual({
      preserved: ["Exposure compensation", "Auto exposure", "Display peak"],
      linear: ["Display peak"],
    });
    expectAtMost([Math.abs(peak / 18 - 1), Math.abs(drawn[1] / 0.36 - 1)], 0.01);
  });
});

test("WebGL1 cannot read a frame back, and gets the findings that need none", async () => {
  const kinds = await runner("WebGL1")(async (k) => {
    const { stage, bloom } = await k.lampInTheDark(64, 36);
    bloom.kernelSize = 0;
    return (await k.diagnose(stage, bloom)).map(({ kind }) => kind);
  });
  expect(kinds).toEqual(["noGlow", "unmeasured"]);
});
