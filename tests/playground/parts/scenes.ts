import type { PNG } from "pngjs";
import { choose, runCommand } from "../../../scripts/playgroundPage.js";
import { sample } from "../../support/sweep.js";
import { brighterShare, difference, hueAt, litShare, look, midToneShare } from "../pictures.js";
import { asVisitor, field, message, page, press, SAME, SCENES, type } from "../visitor.js";

const BUILT_SCENES = SCENES.slice(0, SCENES.indexOf("hall"));
/** These differ from the hall only in their photograph. */
const OTHER_PHOTOGRAPHS = SCENES.slice(SCENES.indexOf("hall") + 1);

describe("the scenes", () => {
  const onWebGl: Record<string, PNG> = {};
  asVisitor({}, { needsWebGpu: true });

  test("the page opens on the glTF, and lists every scene", async () => {
    expect(await field("Scene").inputValue()).toBe("orrery");
    expect(
      await field("Scene")
        .locator("option")
        .evaluateAll((options: HTMLOptionElement[]) => options.map(({ value }) => value)),
    ).toEqual(SCENES);
  });

  // Only a scene that has been drawn on WebGL can be compared with WebGPU.
  const drawnScenes = sample(BUILT_SCENES, 4);
  test.each([...drawnScenes, "hall", ...sample(OTHER_PHOTOGRAPHS, 1)])("%s renders and glows", async (scene) => {
    if (scene !== SCENES[0]) await choose(page, "scene", scene);
    const glowing = (onWebGl[scene] = await look(page));
    await type(field("Intensity"), "0");
    const plain = await look(page);
    await press("Reset");
    expect(litShare(plain)).toBeGreaterThan(0.1);
    // On a light page, a coloured halo is darker than the page.
    expect(scene === "product" ? brighterShare(plain, glowing) : brighterShare(glowing, plain)).toBeGreaterThan(0.005);
    expect(await message()).toBe("");
  });

  test("WebGPU takes over on a canvas of its own", async () => {
    await choose(page, "engine", "webgpu");
    expect(
      await page.locator("#canvas").evaluate((canvas: HTMLCanvasElement) => canvas.getContext("webgpu") !== null),
    ).toBe(true);
  });

  test.each([...sample(drawnScenes, 1), "hall"])("%s looks the same on WebGPU", async (scene) => {
    await choose(page, "scene", scene);
    expect(difference(await look(page), onWebGl[scene])).toBeLessThan(2);
  });

  test("side by side works on WebGPU, and WebGL2 comes back", async () => {
    await choose(page, "view", "babylon");
    const babylons = await look(page);
    await choose(page, "view", "ours");
    await choose(page, "compare", "babylon");
    for (const engine of ["webgpu", "webgl2"]) {
      if (engine === "webgl2") await choose(page, "engine", engine);
      const both = await look(page);
      expect(difference(both, babylons, [0, 0.15])).toBeLessThan(2);
      expect(difference(both, onWebGl.hall, [0.85, 1])).toBeLessThan(2);
    }
  });
});

describe("GlowLayer in the scenes of baked light", () => {
  const baked = ["cave", "neon", "lamps", "planet", "boulevard", "fireflies"];
  asVisitor({ scene: baked[0], view: "none" });

  test.each(baked)("in %s it adds glow around the lights, and leaves most of the picture alone", async (scene) => {
    await choose(page, "scene", scene);
    const none = await look(page);
    await choose(page, "view", "glowLayer");
    const glowing = brighterShare(await look(page), none);
    await choose(page, "view", "none");
    expect(glowing).toBeGreaterThan(0.001);
    expect(glowing).toBeLessThan(0.5);
  });
});

describe("the chart", () => {
  asVisitor({ scene: "chart" });

  test("the marks under the pointer glow in their own colour, even while the scene is paused", async () => {
    const { x, y, width, height } = await page.locator("#canvas").boundingBox();
    const hoverAt = async (across: number, down: number) => {
      await page.mouse.move(x + across * width, y + down * height);
      return look(page);
    };
    const [none, onGreen] = [await hoverAt(0.02, 0.02), await hoverAt(0.41, 0.62)];
    expect(difference(onGreen, none, [0.35, 0.47])).toBeGreaterThan(1);
    expect(difference(onGreen, none, [0.7, 1])).toBeLessThan(SAME);
    expect(hueAt(onGreen, 0.41, 0.62)).toBe("green");
  });
});

describe("the walk", () => {
  const [ROOM, DAYLIGHT] = ["0", "0.4"];
  const lookAt = async (place: string) => (await page.locator("#slider").fill(place), look(page));
  asVisitor({ scene: "walk" });

  test("the room and the daylight both show, even while paused, and without auto exposure the day is white", async () => {
    const room = await look(page);
    expect(midToneShare(room)).toBeGreaterThan(0.7);
    expect(midToneShare(await lookAt(DAYLIGHT))).toBeGreaterThan(0.9);
    // Nothing of the daylight's exposure or glow is left.
    expect(difference(await lookAt(ROOM), room)).toBeLessThan(SAME);
    await runCommand(page, "autoExposure false");
    const day = await lookAt(DAYLIGHT);
    expect(litShare(day)).toBe(1);
    expect(midToneShare(day)).toBeLessThan(0.05);
    await press("Reset");
  });

  test("the rivals are given the same exposure and tone curve", async () => {
    await runCommand(page, "intensity 0");
    await runCommand(page, "exposureCompensation -1");
    const plain = await lookAt(DAYLIGHT);
    for (const view of ["none", "glowLayer", "babylon"]) {
      await choose(page, "view", view);
      expect([view, difference(await look(page), plain) < 1]).toEqual([view, true]);
    }
    await press("Reset");
  });

  test("GlowLayer's halos keep nothing of the daylight's exposure", async () => {
    await choose(page, "view", "glowLayer");
    await lookAt(DAYLIGHT);
    const afterDaylight = await lookAt(ROOM);
    await lookAt("0.01");
    expect(difference(await lookAt(ROOM), afterDaylight)).toBeLessThan(SAME);
  });
});

describe("the ordinary app", () => {
  asVisitor({ scene: "app" });

  test("GlowLayer and this bloom each add glow to the same picture, also after a linear rival has been shown", async () => {
    const ours = await look(page);
    const shown = async (view: string) => (await choose(page, "view", view), look(page));
    const [none, glowLayer] = [await shown("none"), await shown("glowLayer")];
    expect(Math.min(brighterShare(ours, none), brighterShare(glowLayer, none))).toBeGreaterThan(0.005);
    expect(difference(await shown("none"), none)).toBeLessThan(SAME);
    await shown("babylon");
    await choose(page, "view", "ours");
    await type(field("Intensity"), "0");
    expect(difference(await look(page), none)).toBeLessThan(SAME);
    await press("Reset");

    await choose(page, "scene", "lamps");
    await choose(page, "preset", "dropIn");
    const preserved = await look(page);
    await choose(page, "preset", "");
    await shown("babylon");
    await choose(page, "preset", "dropIn");
    expect(difference(await shown("ours"), preserved)).toBeLessThan(SAME);
  });
});
