import { choose, visit } from "../../../scripts/playgroundPage.js";
import { eventually } from "../../inspector/inspectorPage.js";
import { difference, litShare, look } from "../pictures.js";
import { asVisitor, copied, field, MARKUP, message, page, requests, SAME, server, type } from "../visitor.js";

describe("links", () => {
  asVisitor({ scene: "sunset" });

  test("the address carries the scene, the settings and the comparison", async () => {
    await choose(page, "preset", "anamorphic");
    await type(field("Kernel size"), "150");
    await field("Tint picker").fill("#ff4000");
    await field("Exposure, in stops").press("PageDown");
    await choose(page, "compare", "none");
    await field("Divider").press("PageDown");
    const [link, before] = [await copied("Copy link"), await look(page)];
    await eventually(async () => expect(page.url()).toBe(link));
    await page.goto(link);
    expect(difference(await look(page), before)).toBeLessThan(SAME);
    expect([await field("Preset").inputValue(), await field("Kernel size").inputValue(), await message()]).toEqual([
      "anamorphic",
      "150",
      "",
    ]);
  });

  test("wrong parts are named as text, and the right ones still count", async () => {
    await visit(page, server.url, {
      scene: "lamps",
      preset: MARKUP,
      view: "constructor",
      split: "200",
      settings: '{"treshold": 2}',
      compare: "none",
    });
    const text = await message();
    for (const part of [
      `preset: "${MARKUP}" is not one of`,
      'view: "constructor"',
      "split must be a number from 0 to 100, not 200",
      'The nearest is "threshold"',
    ])
      expect(text).toContain(part);
    expect([
      await page.locator("img").count(),
      await field("Scene").inputValue(),
      await field("Side by side").inputValue(),
    ]).toEqual([0, "lamps", "none"]);
  });

  test("a link may play the scene for a visitor who prefers reduced motion, and the address keeps that", async () => {
    await visit(page, server.url, { scene: "lamps", paused: "false" });
    await page.getByText("ms a frame").waitFor();
    expect(new URL(await copied("Copy link")).searchParams.get("paused")).toBe("false");
  });

  test("a link cannot name a picture to fetch, and a missing WebGPU leaves WebGL2", async () => {
    await page.addInitScript(() => Reflect.deleteProperty(Navigator.prototype, "gpu"));
    await visit(page, server.url, { scene: "lamps", engine: "webgpu", settings: '{"dirtTexture": "/tracker.png"}' });
    expect(await message()).toMatch(/may not name a picture to fetch[^]*no WebGPU/);
    expect(requests.filter((url) => url.endsWith("tracker.png"))).toEqual([]);
    expect([await field("Back end").inputValue(), litShare(await look(page)) > 0.1]).toEqual(["webgl2", true]);
  });
});
