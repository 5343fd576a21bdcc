import { choose, settled } from "../../../scripts/playgroundPage.js";
import { eventually } from "../../inspector/inspectorPage.js";
import { brighterShare, difference, look } from "../pictures.js";
import { asVisitor, choice, field, page, press, SAME, settings, type, unfold } from "../visitor.js";

const says = (selector: string, text: string | RegExp) =>
  eventually(async () => expect((await page.locator(selector).allInnerTexts()).join("\n")).toMatch(text));

describe("explaining the picture", () => {
  asVisitor({ scene: "lamps" }, { viewport: { width: 730, height: 300 }, needsWebGpu: true });

  test.each(["webgpu", "webgl2"])(
    "on %s, a click reads a lamp, and the histogram finds the brightest",
    async (engine) => {
      await choose(page, "engine", engine);
      const before = await look(page);
      // The lamp of 8, which has no mirror image there.
      await page.mouse.click(0.675 * 400, 0.44 * 300);
      await says(
        ".mgb-readout",
        /^Light\s8 \(\+3 stops\)\nRed, green, blue\s0.24, 1.12, 8\nMesh\slamps\n[^]*Bright pass\s7$/,
      );
      await says(".mgb-summary", /^[1-4](\.\d)?% of the pixels glow. The brightest, ▲, is 15 /);
      await press("Clear the point");
      await page.locator("#canvas").blur();
      expect(difference(await look(page), before)).toBeLessThan(SAME);
    },
  );

  test("a paused page draws nothing more for the histogram", async () => {
    const framesIn =
      "(async (first = bloom.getCamera().getScene().getFrameId()) => (await new Promise((wake) => setTimeout(wake, 700)), bloom.getCamera().getScene().getFrameId() - first))()";
    await eventually(async () => expect(await page.evaluate(framesIn)).toBe(0));
  });

  test("the diagnosis names what the page shows, and an ordinary app's emissives", async () => {
    await choose(page, "view", "none");
    await page.getByLabel("Diagnosis").scrollIntoViewIfNeeded();
    await press("Show this bloom");
    expect(await field("Show").inputValue()).toBe("ours");
    await choose(page, "scene", "app");
    await choose(page, "preset", "default");
    const plain = await look(page);
    await page.getByLabel("Diagnosis").scrollIntoViewIfNeeded();
    await says(
      '[aria-label="Diagnosis"]',
      /stops at white. The emission of "\w+", "\w+",? .* does not exceed the threshold/,
    );
    await press("Raise Emissive strength to 12");
    expect([(await settings()).emissiveStrength, brighterShare(await look(page), plain) > 0.02]).toEqual([12, true]);
  });

  test("a mesh is chosen from a menu and taken out of the glow, and the cave's volume overrides a slider", async () => {
    const glowing = await look(page);
    await unfold("Meshes");
    await choice("Mesh or material", "sign");
    await type(field("sign: Strength"), "0");
    expect(brighterShare(glowing, await look(page))).toBeGreaterThan(0.005);
    await choose(page, "scene", "cave");
    await field("Walk into the volume").press("End");
    await settled(page);
    await field("Intensity slider").press("ArrowRight");
    await says('[aria-label="Intensity"] .mgb-finding', 'The volume "Crystal grotto" overrides Intensity.');
    await choose(page, "scene", "app");
    await choice("Mesh or material", "sign");
    expect(await field("sign: Strength").inputValue()).toBe("0");
  });
});
