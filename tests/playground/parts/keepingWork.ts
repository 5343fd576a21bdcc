import type { Route } from "playwright-core";
import { choose, settled } from "../../../scripts/playgroundPage.js";
import { eventually } from "../../inspector/inspectorPage.js";
import { difference, look } from "../pictures.js";
import { file } from "../sampleFiles.js";
import { asVisitor, copied, field, message, openModel, page, press, SAME, settings, type, unfold } from "../visitor.js";

describe("keeping work", () => {
  asVisitor({ scene: "fireflies" });

  test("a change outlives a scene that has the same value, and brings nothing else along", async () => {
    await choose(page, "scene", "planet");
    const ofPlanet = await settings();
    await type(field("Intensity"), "0.9");
    await choose(page, "scene", "lamps");
    await unfold("Gaussians");
    await type(field("Tint large"), "1, 0, 0");
    await choose(page, "scene", "planet");
    ofPlanet.gaussians[2].tint = [1, 0, 0];
    expect(await settings()).toEqual({ ...ofPlanet, intensity: 0.9 });
  });

  test("a loaded file follows whole, and a scene keeps its slider", async () => {
    await page.locator("#panels section [type=file]").setInputFiles(file("plain.json", '{ "intensity": 0.25 }'));
    await page.getByText('Loaded "plain.json"').waitFor();
    await field("Star's mesh strength").press("End");
    const [loaded, slider] = [await settings(), await field("Star's mesh strength").inputValue()];
    await choose(page, "scene", "lamps");
    expect([await settings(), await field("Preset").inputValue()]).toEqual([loaded, "default"]);
    await choose(page, "scene", "planet");
    expect(await field("Star's mesh strength").inputValue()).toBe(slider);
  });

  test("Undo steps back through a preset, a file, a scene, a model, a slider and Reset, and Redo forth", async () => {
    const state = async () => {
      await settled(page);
      return [await settings(), await copied("Copy link"), await page.locator("#caption").innerText()];
    };
    const states = [await state()];
    for (const step of [
      () => choose(page, "preset", "cinematic"),
      async () => {
        await page.locator("#panels section [type=file]").setInputFiles(file("look.json", '{ "knee": 0 }'));
        await page.getByText('Loaded "look.json"').waitFor();
      },
      () => field("Star's mesh strength").press("Home"),
      () => choose(page, "scene", "lamps"),
      openModel,
      () => press("Reset"),
    ]) {
      await step();
      states.push(await state());
      expect(states.at(-1)).not.toEqual(states.at(-2));
    }
    for (const earlier of states.slice(0, -1).reverse()) expect(await press("Undo").then(state)).toEqual(earlier);
    for (const later of states.slice(1))
      expect(await page.keyboard.press("ControlOrMeta+Shift+Z").then(state)).toEqual(later);
  });

  test.each([
    "bloom.intensity = 2; bloom.knee = 0.1",
    "bloom.tint.g = 0.25",
    "void bloom.addVolume({ settings: { threshold: 3 } })",
  ])("%s in the browser's console is one step, between the steps around it", async (line) => {
    const stored = () => settled(page).then(() => page.evaluate("JSON.stringify(bloom.serialize())"));
    const states = [await stored()];
    const nudge = () => field("Kernel size slider").press("ArrowRight");
    for (const step of [nudge, () => page.evaluate(line), nudge]) states.push(await step().then(stored));
    expect(new Set(states).size).toBe(states.length);
    for (const earlier of states.slice(0, -1).reverse()) expect(await press("Undo").then(stored)).toBe(earlier);
    for (const later of states.slice(1)) expect(await press("Redo").then(stored)).toBe(later);
  });

  test("with learnOpenGL's tone curve and no glow, the halves are equal, whatever the left one is", async () => {
    await choose(page, "scene", "lamps");
    await choose(page, "preset", "learnOpenGL");
    await type(field("Intensity"), "0");
    const ours = await look(page);
    for (const rival of ["none", "babylon"]) {
      await choose(page, "compare", rival);
      await field("Divider").press("End");
      await page.addStyleTag({ content: "#comparison .badge { display: none }" });
      expect([rival, difference(await look(page), ours, [0, 0.9]) < SAME]).toEqual([rival, true]);
    }
  });
});

describe("keeping the view", () => {
  asVisitor({ scene: "sunset", slider: "-1" }, { needsWebGpu: true });

  test("of the scenes and back ends that are chosen during a load, the menus keep the last, and it opens", async () => {
    const menus = () => Promise.all(["Scene", "Back end", "Preset"].map((label) => field(label).inputValue()));
    const held: Route[] = [];
    await page.route("**/*.hdr", (route) => void held.push(route));
    const whileHeld = async (action: () => Promise<unknown>) => {
      const count = held.length;
      await action();
      await eventually(async () => expect(held).toHaveLength(count + 1));
    };
    await field("Preset").selectOption("cinematic");
    // The hall never comes, and nothing has to wait for it.
    await whileHeld(() => field("Scene").selectOption("hall"));
    await whileHeld(() => field("Scene").selectOption("night"));
    for (const engine of ["webgpu", "webgl2", "webgpu"]) await field("Back end").selectOption(engine);
    await whileHeld(() => held[1].continue());
    expect(await menus()).toEqual(["night", "webgpu", "cinematic"]);
    for (const scene of ["cave", "lamps"]) await field("Scene").selectOption(scene);
    await held[2].continue();
    await settled(page);
    expect([...(await menus()), await message()]).toEqual(["lamps", "webgpu", "cinematic", ""]);
    expect(await page.evaluate("bloom.getEngine().isWebGPU")).toBe(true);

    await field("Back end").selectOption("webgl2");
    await whileHeld(() => field("Scene").selectOption("sunset"));
    await held[3].continue();
    await page.unroute("**/*.hdr");
    await choose(page, "preset", "");
    expect([await page.title(), await page.evaluate("bloom.getEngine().isWebGPU")]).toEqual([
      expect.stringContaining("sunset"),
      false,
    ]);
  });

  test("the camera stays when the back end changes, and the sky and the exposure when a model is opened", async () => {
    const view = () =>
      page.evaluate<number[]>(`((camera, { environmentTexture, imageProcessingConfiguration } = camera.getScene()) =>
        [environmentTexture.name, imageProcessingConfiguration.exposure, camera.alpha, camera.beta])(bloom.getCamera())`);
    const first = await view();
    await page.mouse.move(100, 100);
    await page.mouse.down();
    await page.mouse.move(160, 120);
    await page.mouse.up();
    await eventually(async () => expect(await view()).toEqual(await settled(page).then(view)));
    const turned = await look(page).then(view);
    expect(turned).not.toEqual(first);
    await choose(page, "engine", "webgpu");
    expect(await view()).toEqual(turned.map((part, index) => (index < 2 ? part : expect.closeTo(part, 2))));
    await openModel();
    expect((await view()).slice(0, 2)).toEqual(["sunset.hdr", 0.225]);
  });
});
