/* eslint-disable @typescript-eslint/no-explicit-any -- The page's globals have no types here. */
import { readFileSync } from "node:fs";
import type { Browser } from "playwright-core";
import { launchOnMesa } from "../../scripts/mesa.js";
import { SITE_ADDRESS } from "../../dist/generated/siteAddress.js";
import { importPaths } from "../../dist/settings/errors.js";
import { parseBloomSettings } from "../../dist/io/settingsFile.js";
import { PLAIN_PAGE_FLAGS } from "../support/renderers.js";
import { SETTINGS } from "../support/settings.js";
import { draggingVolumesTests } from "./draggingVolumes.js";
import { sample } from "../support/sweep.js";
import { explainingTests } from "./explaining.js";
import { flatListTests } from "./flatList.js";
import { keepingWorkTests } from "./keepingWork.js";
import { eventually, InspectorPage, WHITE_PNG, type Build } from "./inspectorPage.js";
import { savingWorkTests } from "./savingWork.js";
import { truthfulBoxesTests } from "./truthfulBoxes.js";
import { frameGraphTests } from "./underFrameGraph.js";

declare const BABYLON: any, scene: any, camera: any, bloom: any, token: any;

const savedFile = readFileSync("tests/settings/fixtures/saved-format-1.json", "utf8");

let browser: Browser;
beforeAll(async () => void (browser = await launchOnMesa(PLAIN_PAGE_FLAGS)));
afterAll(() => browser.close());

describe.each<Build>(["ES modules", "script"])("the %s build", (kind) => {
  let app: InspectorPage;
  let defaults: object;

  const count = (selector: string) => app.page.locator(selector).count();
  const shows = (label: string, text: string) => app.shows(label, text);
  const says = (selector: string, text: string | RegExp) => app.says(selector, text);
  const holds = (values: object) => app.holds(values);
  const curve = (name: string) => app.page.locator(`[data-curve^="${name}"]`).getAttribute("d");

  beforeAll(async () => {
    app = await InspectorPage.open(browser, kind);
    defaults = await app.settings();
  });
  afterAll(() => app.close());
  beforeEach(() => app.page.evaluate(() => void bloom.reset()));
  afterEach(() => expect(app.problems.splice(0)).toEqual([]));

  describe("with the panels", () => {
    beforeAll(() => app.showPanels());
    afterAll(() => app.page.evaluate(() => token.dispose()));

    test("opens on the scene's bloom, with a few controls, and folds out one for each setting, with its help", async () => {
      const inOpenSections = ".fui-AccordionHeader:has([aria-expanded=true]) + * .mgb-section [role=group]";
      expect(await app.page.locator(inOpenSections).evaluateAll((all) => all.map((each) => each.ariaLabel))).toEqual([
        "Preset",
        "Enabled",
        "Intensity",
        "Kernel size",
        "Emissive strength",
        "Tint",
        "Threshold",
        "Diagnosis",
        "Point",
      ]);
      await app.unfold("Threshold", "Exposure", "Gaussians", "Lens", "Output", "Performance");
      for (const { label } of Object.values(SETTINGS))
        expect([label, await app.control(label).count()]).toEqual([label, 1]);
      expect(await count('span:text-is("Kernel size")')).toBe(1);
      expect(await count('span:text-is("Custom")')).toBe(0);
      expect(await app.button("Copy link").count()).toBe(SITE_ADDRESS ? 1 : 0);
      await app.control("Kernel size").locator("button").click();
      await app.page.getByText("How far the glow spreads").waitFor();
      await app.page.keyboard.press("Escape");
    });

    test("the picture follows typing, a slider, a switch, a menu and a colour", async () => {
      const [before] = await app.glowBesideLamp();
      await app.type(app.box("Intensity"), "0.9");
      expect((await app.glowBesideLamp())[0]).toBeGreaterThan(before + 10);

      const slider = app.control("Intensity").locator("input[type=range]");
      await slider.press("ArrowRight");
      await shows("Intensity", "0.91");
      await slider.click({ position: { x: 1, y: 5 } });
      await holds({ intensity: 0 });
      expect(await app.glowBesideLamp()).toEqual([0, 0, 0]);
      await app.type(app.box("Intensity"), "1");

      await app.box("Tint picker").fill("#ff00ff");
      await holds({ tint: [1, 0, 1] });
      expect((await app.glowBesideLamp()).map(Math.sign)).toEqual([1, 0, 1]);

      await app.control("Enabled").locator("[role=switch]").click();
      expect(await app.glowBesideLamp()).toEqual([0, 0, 0]);

      await app.choose(app.control("Resolution scale"), "0.25");
      await app.choose(app.control("Debug view"), "glow");
      await holds({ enabled: false, resolutionScale: 0.25, debugView: "glow" });
      await app.choose(app.control("Resolution scale"), "auto");
      await holds({ resolutionScale: "auto" });
    });

    test("a wrong entry shows its message and keeps the old value", async () => {
      const entries = [
        ["7", /Knee must be a number from 0 to 1, not 7/],
        ["1,500", /Knee is ambiguous/],
        ["<b>x</b>", /not "<b>x<\/b>"/],
        ["", /not ""/],
      ] as const;
      for (const [text, message] of entries) {
        await app.type(app.box("Knee"), text);
        await says('[aria-label="Knee"] [role=alert]', message);
        await shows("Knee", "0.5");
      }
      expect(await app.settings()).toEqual(defaults);
      await app.type(app.box("Knee"), "0,7");
      await eventually(async () => expect(await count(".mgb-notice[role=alert]")).toBe(0));
      await app.type(app.box("Kernel size"), "1280");
      await holds({ knee: 0.7, kernelSize: 1280 });
    });

    test("controls, shares and plots follow code and animation", async () => {
      const [threshold, sum] = [await curve("Light that glows"), await curve("Sum")];
      await app.page.evaluate(() => bloom.set({ knee: 0, weightSmall: 1.5, blur: "kawase" }));
      await shows("Knee", "0");
      await says('[aria-label="Small"]', "75% of the glow, radius 16 px");
      await says('[aria-label="Blur"] [role=combobox]', "kawase");
      expect(await curve("Light that glows")).not.toBe(threshold);
      expect(await curve("Sum")).not.toBe(sum);

      await app.page.evaluate(() => {
        const animation = new BABYLON.Animation("grow", "kernelSize", 10, BABYLON.Animation.ANIMATIONTYPE_FLOAT);
        animation.setKeys([
          { frame: 0, value: 100 },
          { frame: 10, value: 200 },
        ]);
        const running = scene.beginDirectAnimation(bloom, [animation], 0, 10);
        running.goToFrame(5);
        running.stop();
        bloom.tint.set(1, 0, 0);
        scene.render();
      });
      await shows("Kernel size", "150");
      await shows("Tint", "1, 0, 0");
    });

    test("Gaussians are added up to eight, edited and removed", async () => {
      for (let added = 0; added < 5; added++) await app.button("Add a Gaussian").click();
      await eventually(async () => expect(await app.button("Add a Gaussian").isDisabled()).toBe(true));
      await app.type(app.box("Size scale 8"), "0.5");
      await app.type(app.box("Weight 8"), "-1");
      await says('[aria-label="Weight 8"] [role=alert]', "Weight 8 must be");
      expect(await count('[data-curve^="Gaussian "]')).toBe(5);
      await app.button("Remove Small").click();
      await shows("Size scale 7", "0.5");
      expect((await app.settings()).gaussians.map(({ sizeScale }: any) => sizeScale)).toEqual([
        1, 4, 8, 2, 0.5, 11, 0.5,
      ]);
      expect(await count(".mgb-notice[role=alert]")).toBe(0);
    });

    test("a preset replaces the look, and Undo and Reset take it back", async () => {
      await app.type(app.box("Stretch"), "3");
      await says('[aria-label="Preset"] [role=combobox]', "custom");
      await app.choose(app.control("Preset"), "ue3");
      await holds({ stretch: 1, kernelSize: 16, screenBlendThreshold: 10 });
      await app.button("Undo").click();
      await holds({ ...defaults, stretch: 3 });
      await app.button("Reset").click();
      await says('[aria-label="Preset"] [role=combobox]', "default");
      expect(await app.settings()).toEqual(defaults);
    });

    test("a fitted look shows its target over the profile, until a Gaussian is changed", async () => {
      await app.choose(app.control("Preset"), "humanEye");
      await says(".mgb-legend", /Target \(fit within [\d.]+%\)/);
      const points = async (name: string) =>
        (await curve(name))
          .slice(1)
          .split("L")
          .map((pair) => pair.split(" ").map(Number));
      const sum = await points("Sum");
      for (const [x, y] of await points("Target")) {
        const [, sumY] = sum.reduce((nearest, point) =>
          Math.abs(point[0] - x) < Math.abs(nearest[0] - x) ? point : nearest,
        );
        expect(Math.abs(sumY - y)).toBeLessThan(4);
      }
      await app.type(app.box("Weight small"), "0.01");
      await eventually(async () => expect(await count('[data-curve^="Target"]')).toBe(0));
    });

    test("Load opens a file, Save writes it back, and the copied code rebuilds the look", async () => {
      await app.pickFile(app.button("Load"), "night.json", Buffer.from(`\uFEFF${savedFile}`, "utf16le"));
      await says(".mgb-notice", 'Loaded "night.json"');
      await holds(parseBloomSettings(savedFile));
      const look = await app.settings();

      const [download] = await Promise.all([app.page.waitForEvent("download"), app.button("Save").click()]);
      const text = readFileSync(await download.path(), "utf8");
      expect(download.suggestedFilename()).toBe("glow.json");
      // The script build has ghosts and glare too, whose defaults are not written.
      const written = Object.entries(look).filter(([name]) => !importPaths.has(name));
      expect(JSON.parse(text)).toEqual({ formatVersion: 1, ...Object.fromEntries(written), scene: {} });
      expect(parseBloomSettings(text)).toEqual(Object.fromEntries(written));

      await app.button("Copy code").click();
      await says(".mgb-notice", "Copied");
      const code = await app.page.evaluate(() => navigator.clipboard.readText());
      expect(code.includes("new MultiGaussianBloom.")).toBe(kind === "script");
      const rebuild = `{ const { MultiGaussianBloomPostProcess } = MultiGaussianBloom; ${code} const text = JSON.stringify(bloom.settings); bloom.dispose(); text }`;
      expect(JSON.parse(await app.page.evaluate(rebuild))).toEqual(look);
    });

    test("a wrong file is named and changes nothing", async () => {
      await app.pickFile(app.button("Load"), "typo.json", Buffer.from('{ "intensity": 2, "treshold": 3 }'));
      await says(".mgb-notice[role=alert]", 'unknown setting "treshold". The nearest is "threshold"');
      await app.pickFile(app.button("Load"), "huge.json", Buffer.alloc(1_000_001, " "));
      await says(".mgb-notice[role=alert]", "over 1 MB");
      expect(await app.settings()).toEqual(defaults);
    });

    test("with no clipboard, the code is shown", async () => {
      await app.page.evaluate(
        () => void Object.defineProperty(navigator, "clipboard", { value: undefined, configurable: true }),
      );
      await app.button("Copy code").click();
      await says("pre.mgb-code", 'MultiGaussianBloomPostProcess("glow", camera);');
      await app.page.evaluate(() => Reflect.deleteProperty(navigator, "clipboard"));
    });

    test("dirt comes from the generator, a scene texture, a file or a URL", async () => {
      const dirt = app.control("Dirt texture");
      await app.choose(dirt, "generated");
      await holds({ dirtTexture: "generated" });

      const id = await app.page.evaluate(() => {
        const texture = BABYLON.RawTexture.CreateRGBATexture(new Uint8Array(4).fill(255), 1, 1, scene);
        texture.name = "smudge";
        scene.render();
        return texture.uniqueId;
      });
      await app.choose(dirt, `smudge (${id})`);
      expect(await app.page.evaluate(() => bloom.dirtTexture.name)).toBe("smudge");
      await app.button("Copy code").click();
      await says(".mgb-notice", "Copied the code, without the dirt texture");

      await app.pickFile(
        app.control("Dirt texture").getByText("Pick an image"),
        "notes.png",
        Buffer.from("not a picture"),
        "image/png",
      );
      await says('[aria-label="Dirt texture"] [role=alert]', 'Dirt texture cannot use "notes.png": it is not an image');
      expect(await app.page.evaluate(() => bloom.dirtTexture.name)).toBe("smudge");

      await app.choose(dirt, "none");
      const [clean] = await app.glowBesideLamp();
      await app.pickFile(app.control("Dirt texture").getByText("Pick an image"), "white.png", WHITE_PNG, "image/png");
      await eventually(async () => expect((await app.glowBesideLamp())[0]).toBeGreaterThan(clean + 10));

      await app.page.route("**/dirt.png", (route) => route.fulfill({ contentType: "image/png", body: WHITE_PNG }));
      await app.type(app.box("Dirt texture URL"), "/dirt.png");
      await holds({ dirtTexture: "/dirt.png" });
      await shows("Dirt texture URL", "/dirt.png");
    });

    test("ghosts and glare have sections and presets where they are imported, as in the script build", async () => {
      await app.unfold("Ghosts", "Glare");
      expect(await app.control("Glare centre").count()).toBe(Number(kind === "script"));
      if (kind !== "script") return;
      await app.choose(app.control("Preset"), "nightAperture");
      await app.type(app.box("Glare centre v"), "0.45");
      await app.choose(app.control("Glare resolution"), "256");
      await app.type(app.box("Ghost scale 1"), "0");
      await says("[aria-label='Ghost scale 1']", /from 0.05 to 16, or its negative, not 0/);
      await holds({ glareTexture: "aperture", glareCenter: [0.5, 0.45], glareResolution: 256 });
      await app.page.evaluate(() => void bloom.set({ gaussians: [] }));
      expect((await app.glowBesideLamp())[0]).toBeGreaterThan(0);
    });

    test("the passes are those of the latest frame", async () => {
      const plan = await app.page.evaluate(() => {
        bloom.resolutionScale = 1;
        scene.render();
        const { passes, cost } = bloom._status().plan;
        return { labels: passes.map(({ label }: any) => label), ...cost };
      });
      await eventually(async () =>
        expect(await app.page.locator(".mgb-table tbody td:first-child").allTextContents()).toEqual([
          ...plan.labels,
          "combine",
        ]),
      );
      await says(".mgb-table", "160×90");
      await says(".mgb-table tfoot", `${plan.passes} passes${plan.fetchesPerPixel.toFixed(2)}`);
      const memory = await app.page.locator(".mgb-table tbody td:last-child").allTextContents();
      const bytes = memory.reduce(
        (total, cell) => total + (parseFloat(cell) || 0) * (cell.endsWith("MiB") ? 1024 ** 2 : 1024),
        0,
      );
      expect(bytes / plan.bytes).toBeCloseTo(1, 2);
    });

    test("the volume in force is named while the camera is in it", async () => {
      await app.unfold("Volumes");
      await app.page.evaluate(() => {
        const cave = BABYLON.CreateBox("cave", { size: 2 }, scene);
        cave.isVisible = false;
        cave.position.copyFrom(camera.position);
        cave.freezeWorldMatrix();
        Object.assign(window, { volume: bloom.addVolume({ mesh: cave, settings: { intensity: 2 } }) });
        scene.render();
      });
      await says('[aria-label="Volume in force"]', "cave");
      await shows("Intensity", "0.3");
      await app.page.evaluate(() => {
        camera.position.x = 50;
        scene.render();
      });
      await says('[aria-label="Volume in force"]', /none$/);
      await app.page.evaluate("camera.position.x = 0; volume.dispose()");
    });
  });

  const topics = { "to explain the picture": explainingTests, "with a volume's gizmo": draggingVolumesTests };
  // The script build runs the same code, so it gets a sample.
  for (const topic of kind === "script" ? sample(Object.keys(topics), 1) : Object.keys(topics))
    describe(topic, () => topics[topic](() => app));
  // These depend on nothing in which the builds differ.
  if (kind === "ES modules") {
    describe("so that no work is lost", () => keepingWorkTests(() => app));
    describe("with boxes that tell the truth", () => truthfulBoxesTests(() => app));
    describe("to save and to share", () => savingWorkTests(() => app));
  }

  describe("in the flat list", () => flatListTests(() => app));

  describe("through ShowInspector", () => {
    afterEach(() => app.page.evaluate(() => token.dispose()));

    test("the service gives the panels, and leaves the application's own controls", async () => {
      await app.page.evaluate(
        () => void bloom.inspectableCustomProperties.push({ label: "Mine", propertyName: "autoClear", type: 0 }),
      );
      const controls = await app.page.evaluate(() => bloom.inspectableCustomProperties.length);
      await app.showInspector(true);
      await app.flatLine("Mine").waitFor();
      expect([await app.control("Kernel size").count(), await count('span:text-is("Kernel size")')]).toEqual([1, 1]);
      await app.page.evaluate(() => token.dispose());
      expect(await app.page.evaluate(() => bloom.inspectableCustomProperties.length)).toBe(controls);
    });
  });
});

test("an effect that the package knows nothing of gets its controls, and they change the bloom", async () => {
  const app = await InspectorPage.open(browser, "ES modules");
  const holds = (values: object) => app.holds(values);
  try {
    await app.page.evaluate("importEchoEffect()");
    await app.showPanels();
    await app.unfold("Lens");
    await app.type(app.box("Echo intensity"), "0.5");
    await app.choose(app.control("Echo mask"), "quarter");
    await app.button("Add a Copy").click();
    await app.type(app.box("Copy shift 2"), "-0.5");
    await app.button("Remove Copy 1").click();
    await holds({ echoIntensity: 0.5, echoMaskTexture: "quarter", echoes: [{ shift: -0.5, weight: 1 }] });
    await app.button("Remove Copy 1").click();
    await holds({ echoes: [] });
    expect([await app.control("Echo tint").count(), app.problems]).toEqual([1, []]);
  } finally {
    await app.close();
  }
});

describe("under a frame graph", () => frameGraphTests(() => browser));
