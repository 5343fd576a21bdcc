// Runs the code of docs/guides/selection.md as it is printed.
import { readFileSync } from "node:fs";
import { expectAtMost, PLAIN_TO_SEE, runner } from "./harness.js";

const page = readFileSync("docs/guides/selection.md", "utf8");
const [hover, lightPage, fire, screen] = [...page.matchAll(/```js\n([^]*?)```/g)].map(([, code]) => code);
const run = runner("WebGL2");

test("hover and selection", async () => {
  const [idle, selected, hovered] = await run(async (k, code) => {
    const stage = await k.darkStage();
    const marks = k.addLamp(stage.scene, "marks", 0, 0, 0);
    Object.assign(marks.material, { unlit: true, albedoColor: k.B.Color3.White() });
    marks.thinInstanceAdd([-5, 0, 5].map((x) => k.B.Matrix.Translation(x, 0, 0)));
    marks.thinInstanceSetBuffer("color", new Float32Array([1, 0, 0, 1, 0, 1, 0, 1, 0, 0, 1, 1]), 4);
    k.runExample(stage, code, { marks, selected: [1] });
    await stage.settledFrame();
    [stage.scene.pointerX, stage.scene.pointerY] = k.pixelAt(stage, 5, 0);
    (stage.scene.onPointerMove as () => void)();
    const frame = stage.nextFrame();
    return [-5, 0, 5].map((x) => frame.at(...k.pixelAt(stage, x, 0.65)));
  }, hover);
  expect(idle).toEqual([0, 0, 0]);
  expect(selected[1]).toBeGreaterThan(PLAIN_TO_SEE);
  expect(hovered[2]).toBeGreaterThan(selected[1] + PLAIN_TO_SEE);
  expectAtMost([selected[0], selected[2], hovered[0], hovered[1]], 1);
});

test("a light page", async () => {
  const { far, wide, small } = await run(async (k, code) => {
    const stage = await k.darkStage(640, 360);
    const [, statusLight] = [-3, 3].map((x) => k.addLamp(stage.scene, "lamp", x, 0, 1, 0.2, 0));
    k.runExample(stage, code, { statusLight });
    const frame = await stage.settledFrame();
    const [wide, small] = [-3, 3].map((x) => frame.at(...k.pixelAt(stage, x, 0.7))[2]);
    return { far: frame.at(320, 20), wide, small };
  }, lightPage);
  expect(far).toEqual([242, 242, 242]);
  expect(wide).toBeLessThan(small - PLAIN_TO_SEE);
});

test("fire", async () => {
  const { hue, halo } = await run(async (k, code) => {
    const stage = await k.darkStage();
    const fire = k.addFire(stage);
    await stage.settledFrame();
    const plain = await stage.settledFrame();
    k.runExample(stage, code, { fire });
    const frame = await stage.settledFrame();
    const [inside, beside] = [k.pixelAt(stage, 0.5, 0), k.pixelAt(stage, 1.7, 0)];
    return { hue: k.hueDistance(frame.at(...inside), plain.at(...inside)), halo: frame.minus(plain).at(...beside)[0] };
  }, fire);
  expectAtMost({ hue }, 5);
  expect(halo).toBeGreaterThan(PLAIN_TO_SEE);
});

test("a readable screen", async () => {
  const { change, halo } = await run(async (k, code) => {
    const stage = await k.darkStage();
    const screen = k.addLamp(stage.scene, "screen", 0, 0, 1);
    screen.scaling.setAll(4);
    screen.material.emissiveTexture = k.rowTexture(stage.scene, 255, 255, 255, 255, 20, 60, 140, 255);
    const plain = await stage.settledFrame();
    k.runExample(stage, code, { screen });
    const change = (await stage.settledFrame()).minus(plain);
    return { change: change.crop(120, 50, 80, 80).peak(), halo: change.green(...k.pixelAt(stage, -2.1, 0)) };
  }, screen);
  expectAtMost({ change }, 1);
  expect(halo).toBeGreaterThan(PLAIN_TO_SEE);
});
