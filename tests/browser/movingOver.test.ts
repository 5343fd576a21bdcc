// Runs the code of docs/guides/getting-started.md and docs/guides/glow-layer.md as it is printed.
import { readFileSync } from "node:fs";
import { expectAtMost, onBothBackEnds, PLAIN_TO_SEE } from "./harness.js";

const examplesIn = (page: string) =>
  [...readFileSync(page, "utf8").matchAll(/```js\n([^]*?)```/g)].map(([, code]) => code.replace(/^import .*/m, ""));
const [oneLine, fromPipeline] = examplesIn("docs/guides/getting-started.md");
const [fromGlowLayer] = examplesIn("docs/guides/glow-layer.md");

onBothBackEnds((run) => {
  test.each([
    ["the one line", oneLine, true],
    ["moving from GlowLayer", fromGlowLayer, false],
  ])("%s", async (_, code, isOneLine) => {
    const lifts = await run(async (k, code) => {
      const stage = await k.darkStage();
      const { scene, camera } = stage;
      const [sky, sign, crate] = [-5, 0, 5].map((x) => k.addLamp(scene, "thing", x, 0, 0));
      sky.material = sign.material = k.emissiveStandard(scene, 1, 0, 0);
      await stage.settledFrame();
      const names = { ...k.B, ...k, scene, camera, sky };
      const given = Object.keys(names).filter((name) => new RegExp(`\\b${name}\\b`).test(code) && name !== "glow");
      new Function(...given, code)(...given.map((name) => names[name]));
      const picture = await stage.settledFrame();
      const haloOf = ({ position }) => picture.at(Math.round(160 + 21.3 * position.x), 101)[0];
      return { sky: haloOf(sky), sign: haloOf(sign), crate: haloOf(crate) };
    }, code);
    const glowing = Object.keys(lifts).filter((name) => lifts[name] > 60);
    expect(glowing).toEqual(isOneLine ? ["sky", "sign"] : ["sign"]);
    expectAtMost(isOneLine ? [lifts.crate] : [lifts.sky, lifts.crate], 0);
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
