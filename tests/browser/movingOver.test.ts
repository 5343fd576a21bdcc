// Runs the code of docs/drop-in.md as it is printed.
import { readFileSync } from "node:fs";
import { expectAtMost, onBothBackEnds, PLAIN_TO_SEE } from "./harness.js";

const [oneLine, fromGlowLayer, fromPipeline] = [
  ...readFileSync("docs/drop-in.md", "utf8").matchAll(/```js\n([^]*?)```/g),
].map(([, code]) => code);

onBothBackEnds((run) => {
  test.each([
    ["the one line", oneLine, true],
    ["moving from GlowLayer", fromGlowLayer, false],
  ])("%s", async (_, code, isOneLine) => {
    const lifts = await run(
      async (k, code, isOneLine) => {
        const stage = await k.darkStage();
        const { scene, camera } = stage;
        const [sky, sign, crate] = [-5, 0, 5].map((x) => k.addLamp(scene, "thing", x, 0, 0));
        sky.material = sign.material = k.emissiveStandard(scene, 1, 0, 0);
        const glowLayer = isOneLine ? null : new k.B.GlowLayer("glow", scene);
        await stage.settledFrame();
        const names = { ...k.B, ...k, camera, glowLayer, sky, crate };
        const given = Object.keys(names).filter((name) => new RegExp(`\\b${name}\\b`).test(code));
        new Function(...given, code)(...given.map((name) => names[name]));
        const picture = await stage.settledFrame();
        return { sky: picture.at(53, 104)[0], sign: picture.at(160, 104)[0], crate: picture.at(266, 104)[0] };
      },
      code,
      isOneLine,
    );
    const glowing = Object.keys(lifts).filter((name) => lifts[name] > 60);
    expect(glowing).toEqual(isOneLine ? ["sky", "sign"] : ["sign", "crate"]);
    expectAtMost([lifts[isOneLine ? "crate" : "sky"]], 0);
  });

  test.each([false, true])("moving from DefaultRenderingPipeline (HDR: %s)", async (hdr) => {
    const { glow, ball } = await run(
      async (k, code, hdr) => {
        const stage = await k.room();
        const { scene, camera } = stage;
        scene.clearColor.set(0, 0, 0, 1);
        const pipeline = new k.B.DefaultRenderingPipeline("pipeline", hdr, scene, [camera]);
        pipeline.fxaaEnabled = true;
        const plain = await stage.settledFrame();
        pipeline.bloomEnabled = true;
        await stage.settledFrame();
        new Function("MultiGaussianBloomPostProcess", "camera", "pipeline", code)(k.Bloom, camera, pipeline);
        const change = (await stage.settledFrame()).minus(plain);
        return { glow: change.at(128, 124)[0], ball: change.crop(100, 28, 30, 16).peak() };
      },
      fromPipeline,
      hdr,
    );
    expect(glow).toBeGreaterThan(PLAIN_TO_SEE);
    expectAtMost({ ball }, 1);
  });
});
