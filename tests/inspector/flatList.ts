/* eslint-disable @typescript-eslint/no-explicit-any -- The page's globals have no types here. */
import { SETTINGS } from "../support/settings.js";
import { eventually, WHITE_PNG, type InspectorPage } from "./inspectorPage.js";

declare const scene: any, bloom: any, token: any;

export function flatListTests(page: () => InspectorPage): void {
  let app: InspectorPage;
  const box = (label: string) => app.flatLine(label).locator("input[type=text]");
  const textAndRefusal = (label: string) =>
    box(label).evaluate(({ value, validationMessage }: HTMLInputElement) => [value, validationMessage]);
  const shows = (label: string, text: string, refusal: unknown = "") =>
    eventually(async () => expect(await textAndRefusal(label)).toEqual([text, refusal]));

  beforeAll(async () => {
    await (app = page()).showInspector(false);
    await box("Kernel size").waitFor();
    // The Inspector passes a property of its own on to each text box of a flat list, which React warns of once.
    expect(app.problems.splice(0).filter((text) => !text.includes("ignoreNullable"))).toEqual([]);
  });
  afterAll(() => app.page.evaluate(() => token.dispose()));

  test("the bloom is one entry, with a working control for each setting", async () => {
    expect(await app.page.evaluate(() => scene.postProcesses.map(({ name }: any) => name))).toEqual(["glow"]);
    for (const { label } of Object.values(SETTINGS))
      expect([label, await app.flatLine(label).count()]).toEqual([label, 1]);

    await app.type(box("Kernel size"), "1280");
    await app.type(box("Weight large"), "0.9");
    await app.type(box("Weight 5"), "0.4");
    await app.type(box("Size scale 5"), "9");
    await app.choose(app.flatLine("Resolution scale"), "0.5");
    await app.choose(app.flatLine("Dirt texture"), "generated");
    await app.flatLine("Skip when dark").locator("[role=switch]").click();
    const gaussians = [{}, {}, { weight: 0.9 }, { weight: 0 }, { weight: 0.4, sizeScale: 9 }];
    await app.holds({
      kernelSize: 1280,
      gaussians,
      resolutionScale: 0.5,
      dirtTexture: "generated",
      skipWhenDark: true,
    });
    await app.choose(app.flatLine("Resolution scale"), "auto");
    await app.choose(app.flatLine("Dirt texture"), "none");
    await app.holds({ resolutionScale: "auto", dirtTexture: null });
    await app.choose(app.flatLine("Dirt texture"), "other");
    await eventually(async () => expect(await app.flatLine("Dirt texture").textContent()).toContain("none"));

    await app.page.evaluate(() => bloom.reset({ kernelSize: 33, resolutionScale: 0.25 }));
    await shows("Kernel size", "33");
    await shows("Weight 5", "0");
    expect(await app.flatLine("Resolution scale").textContent()).toContain("0.25");
  });

  test("a decimal comma is a point", async () => {
    await app.type(box("Intensity"), "0,2");
    await shows("Intensity", "0.2");
    await app.type(box("Kernel size"), "32,5");
    await shows("Kernel size", "32.5");
    await app.holds({ intensity: 0.2, kernelSize: 32.5 });
  });

  test("refused text leaves the old value, though its first keystrokes were a number", async () => {
    await app.type(box("Intensity"), "0.7");
    const before = await app.settings();
    for (const [label, text, old, refusal] of [
      ["Intensity", "0.5x", "0.7", 'Intensity must be a number from 0 to 65504, not "0.5x".'],
      ["Kernel size", "1,500", "64", "Kernel size is ambiguous"],
      ["Starburst rays", "4.5", "6", "Starburst rays must be a whole number from 2 to 16, not 4.5."],
      ["Weight 5", "1+1", "0", "Weight 5 must be"],
    ]) {
      await app.type(box(label), text);
      await shows(label, text, expect.stringContaining(refusal));
      expect(await app.settings()).toEqual(before);
      await app.page.keyboard.press("Tab");
      await shows(label, old);
    }
    expect(await app.settings()).toEqual(before);
  });

  test("a refusal goes when the text is mended, and when the app sets the value", async () => {
    await app.type(box("Knee"), "0.25x");
    await app.page.keyboard.press("Backspace");
    await shows("Knee", "0.25");
    await app.holds({ knee: 0.25 });
    await app.page.keyboard.type("x");
    await app.page.evaluate(() => void bloom.set({ knee: 1 }));
    await shows("Knee", "1");
  });

  test("a picked file is used or refused, and its line says which", async () => {
    const pick = app.page.locator('button:has-text("Dirt texture from a file")');
    const outcomeIs = (text: string) =>
      eventually(async () =>
        expect(await app.flatLine("Dirt texture file").textContent()).toBe(`Dirt texture file${text}`),
      );
    await app.pickFile(pick, "white.png", WHITE_PNG, "image/png");
    await outcomeIs("white.png");
    const { dirtTexture } = await app.settings();
    expect(dirtTexture).toMatch(/^data:image\/png/);
    await app.pickFile(pick, "notes.png", Buffer.from("not a picture"), "image/png");
    await outcomeIs("No image: notes.png");
    await app.holds({ dirtTexture });
    expect(app.problems.splice(0)).toEqual([expect.stringContaining('Dirt texture cannot use "notes.png"')]);
    await app.page.evaluate(() => void (bloom.dirtTexture = null));
    await outcomeIs("");
  });
}
