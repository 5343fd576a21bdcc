/* eslint-disable @typescript-eslint/no-explicit-any -- The page's globals have no types here. */
import { PNG } from "pngjs";
import { unreachedByTab } from "../support/keyboard.js";
import { eventually, type InspectorPage } from "./inspectorPage.js";

declare const scene: any, token: any;

export function keepingWorkTests(page: () => InspectorPage): void {
  let app: InspectorPage;
  const press = (keys: string) => app.page.keyboard.press(keys);
  const load = (name: string, settings: object) =>
    app.pickFile(app.button("Load"), name, Buffer.from(JSON.stringify(settings)));
  const hasNoAlert = () =>
    eventually(async () => expect(await app.page.locator(".mgb-notice[role=alert]").count()).toBe(0));

  beforeAll(async () => {
    await (app = page()).showPanels();
    await app.unfold("Gaussians", "Lens");
  });
  afterAll(() => app.page.evaluate(() => token.dispose()));

  test("Undo steps back through a value, a file, a preset, more values and Reset, and Redo forth", async () => {
    const states = [await app.settings()];
    const steps = [
      () => app.type(app.box("Intensity"), "0.555"),
      () => load("night.json", { knee: 0, kernelSize: 200 }),
      () => app.choose(app.control("Preset"), "cinematic"),
      () => app.type(app.box("Stretch"), "2"),
      () => app.button("Remove Small").dblclick(),
      () => app.button("Reset").click(),
    ];
    for (const step of steps) {
      await step();
      await eventually(async () => expect(await app.settings()).not.toEqual(states.at(-1)));
      states.push(await app.settings());
    }
    await app.page.evaluate(() => token.dispose());
    await app.showPanels();
    await app.button("Undo").click();
    await app.box("Intensity").focus();
    for (const state of states.slice(1, -1).reverse()) {
      await app.holds(state);
      await app.shows("Intensity", `${state.intensity}`);
      await press("ControlOrMeta+z");
    }
    await app.holds(states[0]);
    for (const [index, state] of states.slice(1).entries()) {
      await app.shows("Intensity", `${states[index].intensity}`);
      await press(index % 2 ? "ControlOrMeta+y" : "ControlOrMeta+Shift+Z");
      await app.holds(state);
    }
    await app.unfold("Gaussians", "Lens");
  });

  test("a double-click removes one Gaussian, and Undo in a box with new text is for that text", async () => {
    await app.choose(app.control("Preset"), "ue4");
    await app.button("Remove Medium").dblclick();
    await app.box("Intensity").pressSequentially("7");
    await press("ControlOrMeta+z");
    await app.shows("Intensity", "0.3");
    expect((await app.settings()).gaussians).toHaveLength(5);
  });

  test("a drag of a slider is one step, and a step left and right changes nothing", async () => {
    const slider = app.box("Kernel size slider");
    for (const start of ["64", "77.7"]) {
      await app.type(app.box("Kernel size"), start);
      await slider.press("ArrowLeft");
      await eventually(async () => expect((await app.settings()).kernelSize).toBeLessThan(Number(start)));
      await slider.press("ArrowRight");
      await app.holds({ kernelSize: Number(start) });
    }
    const { x, y, width } = await slider.boundingBox();
    await app.drag([x + 12, y + 10], [x + width + 20, y + 10]);
    await app.holds({ kernelSize: 512 });
    await press("ControlOrMeta+z");
    await app.holds({ kernelSize: 77.7 });
  });

  test("a tint above 1 is shown and typed, and a wrong one says why", async () => {
    await app.choose(app.control("Preset"), "anamorphic");
    await app.shows("Tint", "0.7, 0.85, 1.2");
    await app.type(app.box("Tint"), "2, 1, 0.5");
    for (const text of ["orange", "#ff80", "-5"]) {
      await app.type(app.box("Tint"), text);
      await app.says(
        '[aria-label="Tint"] [role=alert]',
        new RegExp(`^Tint must be red, green and blue .* not "${text}"`),
      );
      await app.shows("Tint", "2, 1, 0.5");
    }
    await app.holds({ tint: [2, 1, 0.5] });
  });

  test("while a setting is animated, its box keeps what is typed, and its message stays", async () => {
    const timer = await app.page.evaluate("setInterval(() => (bloom.intensity = Math.random()), 20)");
    await app.box("Intensity").click();
    await press("ControlOrMeta+a");
    await app.page.keyboard.type("-1.25", { delay: 80 });
    await press("Enter");
    await app.page.waitForTimeout(200);
    await app.says('[aria-label="Intensity"] [role=alert]', "not -1.25.");
    await app.page.evaluate(`clearInterval(${timer})`);
  });

  test("a message goes with its value", async () => {
    await app.type(app.box("Intensity"), "0.8");
    await app.type(app.box("Intensity"), "-1");
    await app.says('[aria-label="Intensity"] [role=alert]', "Intensity must be");
    await app.button("Reset").click();
    await hasNoAlert();
    await app.choose(app.control("Preset"), "ue4");
    await app.type(app.box("Weight 4"), "-1");
    await app.says('[aria-label="Weight 4"] [role=alert]', "Weight 4 must be");
    await app.button("Remove Gaussian 4").click();
    await hasNoAlert();
  });

  test("a picture that fails, typed or in a file, leaves the old one; the bloom's own is not offered", async () => {
    await app.page.route("**/dirt.pgn", (route) => route.fulfill({ status: 404 }));
    const dirt = app.control("Dirt texture");
    await app.choose(dirt, "generated");
    const glow = await app.glowBesideLamp();
    await app.type(app.box("Dirt texture URL"), "dirt.pgn");
    await app.says(
      '[aria-label="Dirt texture"] [role=alert]',
      'Dirt texture cannot use "dirt.pgn": it could not be loaded',
    );
    expect(await app.glowBesideLamp()).toEqual(glow);
    await load("look.json", { knee: 0.25, dirtTexture: "dirt.pgn" });
    await app.says(".mgb-notice", 'Loaded "look.json". Dirt texture cannot use "dirt.pgn"');
    await app.holds({ knee: 0.25, dirtTexture: "generated" });

    expect(await app.page.evaluate(() => scene.textures.some(({ name }: any) => name === "bloom dirt"))).toBe(true);
    await dirt.locator("[role=combobox]").click();
    expect((await app.page.locator("[role=option]:visible").allInnerTexts()).join()).toMatch(
      /^none,generated(?!.*bloom)/,
    );
    await press("Escape");
    // The browser logs the status.
    app.problems.splice(0, Infinity, ...app.problems.filter((text) => !text.includes("404")));
  });

  test("a picture that is still loading does not come after Undo", async () => {
    const png = PNG.sync.write(new PNG({ width: 2, height: 2 }));
    let answer: () => void;
    const asked = new Promise<void>((heard) =>
      app.page.route("**/slow.png", (route) => ((answer = () => void route.fulfill({ body: png })), heard())),
    );
    await app.type(app.box("Intensity"), "0.8");
    await app.type(app.box("Dirt texture URL"), "slow.png");
    await asked;
    await app.says('[aria-label="Dirt texture"] [role=status]', "Loading");
    const calledOff = app.page.waitForEvent("requestfailed", (request) => request.url().endsWith("slow.png"));
    await app.button("Undo").click();
    await calledOff;
    answer();
    await app.button("Redo").click();
    await app.holds({ intensity: 0.8, dirtTexture: null });
  });

  test("a picture given to Load is not a settings file", async () => {
    await app.pickFile(app.button("Load"), "look.json", PNG.sync.write(new PNG({ width: 2, height: 2 })));
    await app.says(".mgb-notice[role=alert]", '"look.json" was not loaded: it is not a settings file');
  });

  test("Tab reaches every control", async () => {
    await app.unfold("Threshold", "Eye and fitted glare", "Volumes", "Output", "Performance");
    await app.button("Add a volume").press("Enter");
    await app.box("Volume: Size").waitFor();
    expect(await unreachedByTab(app.page, ".mgb-section")).toEqual([]);
    await app.button("Remove the volume").press("Enter");
  });
}
