// One file, so that the playground is built once.
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { deflateSync } from "node:zlib";
import type { Browser, BrowserContextOptions, Locator, Page } from "playwright-core";
import type { PNG } from "pngjs";
import { launchBrowser } from "../../scripts/browser.js";
import { choose, newVisitor, settled, visit } from "../../scripts/playgroundPage.js";
import { BloomPresets } from "../../src/settings/presets.js";
import { GAUSSIAN_FIELDS, MAX_GAUSSIANS } from "../../src/settings/gaussians.js";
import { exrFile } from "../support/exrFile.js";
import { Picture } from "../support/picture.js";
import { SETTINGS } from "../support/settings.js";
import { eventually } from "../inspector/inspectorPage.js";
import { startPlayground } from "./npmStart.js";
import { brighterShare, difference, hueAt, litShare, look } from "./pictures.js";
import {
  compressedGlb,
  cutShort,
  elaborateGltf,
  env,
  exr,
  file,
  glb,
  gltf,
  hdr,
  png,
  triangle,
  type SampleFile,
} from "./sampleFiles.js";

const SCENES = [
  "orrery",
  "app",
  "cave",
  "neon",
  "lamps",
  "planet",
  "boulevard",
  "fireflies",
  "hall",
  "night",
  "esplanade",
  "sunset",
  "warehouse",
];
const DESKTOP = { viewport: { width: 730, height: 260 }, permissions: ["clipboard-read", "clipboard-write"] };
/** The renderer may round a few pixels differently from one frame to the next. */
const SAME = 0.01;
const MARKUP = "<img src=x onerror=alert(1)>";
const [RED, GREEN, BLUE] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

let browser: Browser;
let server: Awaited<ReturnType<typeof startPlayground>>;
let page: Page;
let problems: string[];
let requests: string[];

beforeAll(async () => {
  server = await startPlayground();
  browser = await launchBrowser();
}, 400_000);
afterAll(() => {
  server?.stop();
  return browser?.close();
});

/**
 * Gives the tests of a block one visitor.
 * In none of them may the page log an error, or ask another host for anything.
 */
function asVisitor(parameters: Record<string, string>, options: BrowserContextOptions = DESKTOP): void {
  beforeAll(async () => {
    ({ page, problems, requests } = await newVisitor(browser, options));
    await visit(page, server.url, parameters);
  });
  afterAll(() => page.close());
  afterEach(() => {
    expect(problems.splice(0)).toEqual([]);
    expect(requests.filter((url) => !url.replace(/^blob:/, "").startsWith(`${server.url}/`))).toEqual([]);
  });
}

const field = (label: string): Locator => page.getByLabel(label, { exact: true });
const press = (name: string): Promise<void> => page.getByRole("button", { name }).click();
const unfold = (section: string): Promise<void> => page.locator("summary").getByText(section, { exact: true }).click();
const message = async (): Promise<string> =>
  (await page.locator("#message").isVisible()) ? page.locator("#message-text").innerText() : "";
const clipboard = (): Promise<string> => page.evaluate(() => navigator.clipboard.readText());

/** A file, as drag events carry it. */
const dragged = (name: string, bytes: Buffer) =>
  page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], name));
      return transfer;
    },
    [name, [...bytes]] as const,
  );

async function type(box: Locator, text: string): Promise<void> {
  await box.click();
  await page.keyboard.press("ControlOrMeta+A");
  await page.keyboard.type(text);
  await page.keyboard.press("Enter");
}

describe("the scenes", () => {
  const onWebGl: Record<string, PNG> = {};
  asVisitor({});

  test("the page opens on the glTF, and lists every scene", async () => {
    expect(await field("Scene").inputValue()).toBe("orrery");
    expect(
      await field("Scene")
        .locator("option")
        .evaluateAll((options: HTMLOptionElement[]) => options.map(({ value }) => value)),
    ).toEqual(SCENES);
  });

  test.each(SCENES)("%s renders and glows", async (scene) => {
    if (scene !== SCENES[0]) await choose(page, "scene", scene);
    const glowing = (onWebGl[scene] = await look(page));
    await type(field("Intensity"), "0");
    const plain = await look(page);
    await press("Reset");
    expect(litShare(plain)).toBeGreaterThan(0.1);
    expect(brighterShare(glowing, plain)).toBeGreaterThan(0.005);
    expect(await message()).toBe("");
  });

  test("WebGPU takes over on a canvas of its own", async () => {
    await choose(page, "engine", "webgpu");
    expect(
      await page.locator("#canvas").evaluate((canvas: HTMLCanvasElement) => canvas.getContext("webgpu") !== null),
    ).toBe(true);
  });

  test.each(SCENES.slice(0, 9))("%s looks the same on WebGPU", async (scene) => {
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

describe("the controls", () => {
  let ours: PNG;
  asVisitor({ scene: "lamps" });
  beforeAll(async () => void (ours = await look(page)));

  test("ours, Babylon's and none differ in their glow alone, and the divider is dragged between two", async () => {
    await choose(page, "view", "none");
    const none = await look(page);
    await choose(page, "view", "babylon");
    const babylons = await look(page);
    await choose(page, "view", "ours");
    expect(Math.min(brighterShare(ours, none), brighterShare(babylons, none))).toBeGreaterThan(0.02);
    expect(difference(ours, babylons)).toBeGreaterThan(1);
    await field("Enabled").click();
    expect(difference(await look(page), none)).toBeLessThan(1);
    await field("Enabled").click();

    await choose(page, "compare", "none");
    const { width, height } = ours;
    const withoutLabels = await page.addStyleTag({ content: "#comparison .badge { display: none }" });
    expect(difference(await look(page), ours, [0.6, 1])).toBeLessThan(SAME);
    await page.mouse.move(width / 2, 0.75 * height);
    await page.mouse.down();
    await page.mouse.move(0.9 * width, 0.75 * height, { steps: 3 });
    await page.mouse.up();
    const dragged = await look(page);
    expect(await field("Divider").inputValue()).toBe("90");
    expect(difference(dragged, none, [0, 0.83])).toBeLessThan(0.1);
    expect(difference(dragged, ours, [0.6, 0.83])).toBeGreaterThan(3);
    await withoutLabels.evaluate((style: Element) => style.remove());
    await choose(page, "compare", "");
  });

  test("every setting has a control, and a wrong entry keeps the old value", async () => {
    for (const { label } of Object.values(SETTINGS)) expect([label, await field(label).count()]).toEqual([label, 1]);
    expect(await page.locator("#gaussians-settings .row, #more-gaussians-settings .row").count()).toBe(
      MAX_GAUSSIANS * Object.keys(GAUSSIAN_FIELDS).length,
    );
    await type(field("Knee"), "7");
    expect([await message(), await field("Knee").inputValue()]).toEqual([
      expect.stringContaining("knee must be a number from 0 to 1, not 7"),
      "0.5",
    ]);
    await type(field("Knee"), "0,7");
    expect([await message(), await field("Knee").inputValue()]).toEqual([expect.stringContaining('"0,7"'), "0.5"]);
    for (const text of ["0x1", `0.${"0".repeat(50_000)}1`]) {
      await field("Knee").fill(text);
      await field("Knee").press("Enter");
      expect([await message(), await field("Knee").inputValue()]).toEqual([
        expect.stringMatching(/knee must be .{1,120}$/i),
        "0.5",
      ]);
    }
    await press("Dismiss");
    await field("Max brightness slider").press("ArrowLeft");
    expect(await field("Max brightness").inputValue()).toBe("32753");
    await type(field("Threshold"), "40");
    expect(brighterShare(ours, await look(page))).toBeGreaterThan(0.02);
    await press("Reset");
    expect(difference(await look(page), ours)).toBeLessThan(SAME);
  });

  test("dirt comes from a picture, and what is no picture is refused", async () => {
    await unfold("Lens");
    await field("Dirt texture from a file").setInputFiles(file("notes.png", "not a picture"));
    await eventually(async () => expect(await message()).toContain("notes.png could not be read"));
    await field("Dirt texture from a file").setInputFiles(file("white.png", png(2, [1, 1, 1])));
    await eventually(async () => expect(brighterShare(await look(page), ours)).toBeGreaterThan(0.02));
    await press("Copy code");
    expect(await clipboard()).not.toContain("blob:");
    await press("Reset");
  });

  test("each preset gives a picture of its own, and its code", async () => {
    const seen = [ours];
    for (const preset of Object.keys(BloomPresets)) {
      await choose(page, "preset", preset);
      const picture = await look(page);
      expect([preset, seen.every((other) => difference(picture, other) > 0.2)]).toEqual([preset, true]);
      seen.push(picture);
    }
    await type(field("Intensity"), "0.25");
    await press("Copy code");
    expect(await clipboard()).toContain("camera, {\n  ...BloomPresets.humanEye,\n  intensity: 0.25,\n});");
    await choose(page, "preset", "");
  });

  test("the forms fit the glare to an eye and to a power law", async () => {
    await unfold("Eye and fitted glare");
    await type(field("Age"), "25");
    const young = Number(await field("Intensity").inputValue());
    await type(field("Age"), "80");
    expect(Number(await field("Intensity").inputValue())).toBeGreaterThan(1.5 * young);
    await type(field("Age"), "500");
    expect(await message()).toContain("age must be");
    await type(field("Age"), "2,5");
    expect(await message()).toContain("age is ambiguous");
    await type(field("Exponent"), "steep");
    expect(await message()).toContain('exponent must be a number from 0 to 20, not "steep"');
    await press("Reset");
    await type(field("Exponent"), "2");
    expect([await message(), Number(await field("Weight 6").inputValue()) > 0]).toEqual(["", true]);
    await press("Reset");
  });

  test("the console sets, reads, helps, refuses and recalls", async () => {
    const answerTo = async (line: string): Promise<string> => {
      await page.keyboard.type(`${line}\n`);
      return page.locator("#console-log > :last-child").innerText();
    };
    await page.locator("h1").click();
    await page.keyboard.press("`");
    expect(await answerTo("size 200")).toBe("size = 200");
    expect(await field("Kernel size").inputValue()).toBe("200");
    expect(difference(await look(page), ours)).toBeGreaterThan(1);
    expect(await answerTo("kernelSize")).toBe("kernelSize = 200");
    expect(await answerTo("help")).toContain("starburstRays: ");
    expect(await answerTo(`blur ${MARKUP}`)).toContain(MARKUP);
    expect(await page.locator("img").count()).toBe(0);
    await page.keyboard.press("ArrowUp");
    await page.keyboard.press("ArrowUp");
    expect(await field("Command").inputValue()).toBe("help");
    await field("Command").fill(`knee ${"1".repeat(50_000)}`);
    expect(await answerTo("")).toContain("knee must be at most 10000 characters");
    expect((await page.locator("#console-log .typed").last().innerText()).length).toBeLessThan(1100);
  });

  test("the planet's slider takes its star out of the bloom", async () => {
    await press("Reset");
    await choose(page, "scene", "planet");
    const withStar = await look(page);
    await field("Star's mesh strength").press("Home");
    expect(brighterShare(withStar, await look(page))).toBeGreaterThan(0.05);
  });

  test("Play moves the scene and shows the frame time", async () => {
    await choose(page, "scene", "fireflies");
    const still = await look(page);
    await press("Play");
    await page.getByText(/^\d+\.\d ms a frame · 400×260$/).waitFor();
    await press("Pause");
    const later = await look(page);
    expect(difference(later, still)).toBeGreaterThan(0.5);
    expect(difference(await look(page), later)).toBe(0);
  });
});

describe("links", () => {
  asVisitor({ scene: "sunset" });

  test("the address carries the scene, the settings and the comparison", async () => {
    await choose(page, "preset", "anamorphic");
    await type(field("Kernel size"), "150");
    await field("Tint").fill("#ff4000");
    await field("Exposure, in stops").press("PageDown");
    await choose(page, "compare", "none");
    await field("Divider").press("PageDown");
    await press("Copy link");
    const [link, before] = [await clipboard(), await look(page)];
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

  test("a link cannot name a picture to fetch, and a missing WebGPU leaves WebGL2", async () => {
    await page.addInitScript(() => Reflect.deleteProperty(Navigator.prototype, "gpu"));
    await visit(page, server.url, { scene: "lamps", engine: "webgpu", settings: '{"dirtTexture": "/tracker.png"}' });
    expect(await message()).toMatch(/may not name a picture to fetch[^]*no WebGPU/);
    expect(requests.filter((url) => url.endsWith("tracker.png"))).toEqual([]);
    expect([await field("Back end").inputValue(), litShare(await look(page)) > 0.1]).toEqual(["webgl2", true]);
  });
});

describe("a visitor's own files", () => {
  asVisitor({ scene: "lamps" });
  // With a listener that stays, the browser is already reporting choosers when one opens.
  beforeAll(() => void page.on("filechooser", () => undefined));

  async function pick(...files: SampleFile[]): Promise<PNG> {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press("Open files")]);
    await chooser.setFiles(files);
    return look(page);
  }
  const hues = (picture: PNG): string[] => [hueAt(picture, 0.5, 0.5), hueAt(picture, 0.05, 0.1)];

  test("a dropped .hdr becomes the sky, with progress", async () => {
    const dataTransfer = await dragged("Meadow.HDR", hdr(GREEN));
    await page.dispatchEvent("main", "dragover", { dataTransfer });
    expect(await page.locator("#drop-hint").isVisible()).toBe(true);
    await Promise.all([
      page.locator("#progress").getByText("Meadow.HDR").waitFor(),
      page.dispatchEvent("main", "drop", { dataTransfer }),
    ]);
    expect(hues(await look(page))).toEqual(["green", "green"]);
    expect([await field("Scene").inputValue(), await page.locator("#progress").isVisible()]).toEqual(["files", false]);
  });

  test("a .glb, a .gltf with its buffer, a .env and a .exr each replace their own part", async () => {
    expect(hues(await pick(file(`${MARKUP}.glb`, glb(RED))))).toEqual(["red", "green"]);
    expect([await page.locator("#caption").innerText(), await page.locator("img").count()]).toEqual([
      expect.stringContaining(`${MARKUP}.glb in Meadow.HDR`),
      0,
    ]);
    expect(
      hues(await pick(file("lamp.gltf", gltf(BLUE, "data/my%20corners.bin")), file("My Corners.bin", triangle))),
    ).toEqual(["blue", "green"]);
    expect(hues(await pick(file("room.env", env(RED))))).toEqual(["blue", "red"]);
    expect(hues(await pick(file("city.exr", exr("city"))))).toEqual(["blue", "grey"]);
    expect(await message()).toBe("");
  });

  test("a Draco-compressed model is decoded with no network", async () => {
    expect(hues(await pick(file("monkey.glb", compressedGlb()), file("room.env", env(RED))))[1]).toBe("red");
    expect([await message(), await page.locator("#caption").innerText()]).toEqual([
      "",
      expect.stringContaining("monkey.glb in room.env"),
    ]);
  });

  test("a textured, skinned and animated model shows, on both back ends", async () => {
    expect(hues(await pick(file("figure.gltf", elaborateGltf("skin.png")), file("skin.png", png(2, GREEN))))).toEqual([
      "green",
      "red",
    ]);
    for (const engine of ["webgpu", "webgl2"]) {
      await choose(page, "engine", engine);
      expect([await message(), ...hues(await look(page))]).toEqual(["", "green", "red"]);
    }
  });

  describe("that cannot be read", () => {
    let before: PNG;
    beforeAll(async () => void (before = await pick(file("good.glb", glb(RED)), file("good.env", env(BLUE)))));

    const words = "These are words, not a picture.";
    test.each<[SampleFile[], RegExp]>([
      [[file("empty.glb", "")], /empty.glb could not be read: it is empty/],
      [[cutShort(file("short.glb", glb(RED)))], /short.glb could not be read/],
      [[cutShort(file("short.gltf", gltf(RED)))], /short.gltf could not be read/],
      [[cutShort(file("short.hdr", hdr(RED)))], /short.hdr could not be read: it is cut short/],
      [[cutShort(file("short.exr", exr("night")))], /short.exr could not be read: it is cut short/],
      [[cutShort(file("short.env", env(RED)))], /short.env could not be read: it is cut short/],
      [[file("words.glb", words)], /words.glb could not be read/],
      [[file("words.hdr", words)], /words.hdr could not be read: it is not a Radiance/],
      [[file("words.exr", words)], /words.exr could not be read: it is not an OpenEXR/],
      [[file("words.env", words)], /words.env could not be read: it is not a Babylon.js environment/],
      [[file("alone.gltf", gltf(RED, "corners.bin"))], /it needs corners.bin: open them together/],
      [[file("figure.gltf", elaborateGltf("skin.png")), file("skin.png", words)], /figure.gltf could not be read/],
      [[file("bare.gltf", '{ "asset": { "version": "2.0" } }')], /bare.gltf holds no mesh/],
      [[file("ship.fbx", words)], /ship.fbx cannot be opened/],
      [[file("a.hdr", hdr(RED)), file("b.env", env(RED))], /one environment at a time/],
    ])("get a message, and the scene stays (%#)", async (files, expected) => {
      expect(difference(await pick(...files), before)).toBeLessThan(SAME);
      expect(await message()).toMatch(expected);
      // Babylon logs what it throws.
      problems.splice(0, Infinity, ...problems.filter((text) => !text.startsWith("BJS - ")));
    });

    test("a model that names another server does not reach it", async () => {
      let asked = 0;
      const other = createServer((_, response) => response.end(triangle, () => asked++));
      await new Promise<void>((listening) => other.listen(0, "127.0.0.1", listening));
      await pick(
        file("far.gltf", gltf(RED, `http://127.0.0.1:${(other.address() as AddressInfo).port}/far.bin`)),
      ).finally(() => other.close());
      expect([asked, await message()]).toEqual([0, expect.stringContaining("it needs far.bin")]);
      problems.splice(0, Infinity, ...problems.filter((text) => !text.startsWith("BJS - ")));
    });
  });
});

describe("ghosts and glare", () => {
  asVisitor({
    scene: "boulevard",
    preset: "eyeWithLashes",
    settings: '{"glareResolution":256,"apertureTexture":"visor"}',
  });

  async function drop(name: string, bytes: Buffer, zone: string): Promise<PNG> {
    const dataTransfer = await dragged(name, bytes);
    await page.dispatchEvent("main", "dragover", { dataTransfer });
    await page.dispatchEvent(zone, "drop", { dataTransfer });
    return look(page);
  }

  test("a link may name a built-in aperture, and the code has its import", async () => {
    expect([await message(), await field("Aperture texture").inputValue()]).toEqual(["", "visor"]);
    await press("Copy code");
    expect(await clipboard()).toMatch(
      /^import { GlarePresets } from ".*\/convolution";\n[^]*\.\.\.GlarePresets.eyeWithLashes/,
    );
  });

  test("a dropped picture becomes the aperture or the kernel, and one that is black is named and changes nothing", async () => {
    const visor = await look(page);
    const square = await drop("square.png", png(8, [1, 1, 1]), "[data-zone=aperture]");
    const ofExr = await drop(
      "blue.exr",
      Buffer.from(exrFile(new Picture(32, 8).light(0, 0, 32, [0, 0, 9], 8), deflateSync)),
      "[data-zone=glare]",
    );
    const green = await drop("green.png", png(8, GREEN), "main");
    expect(Math.min(difference(square, visor), difference(ofExr, square))).toBeGreaterThan(1);
    expect([hueAt(green, 0.7, 0.3), await message()]).toEqual(["green", ""]);

    expect(difference(await drop("black.png", png(8, [0, 0, 0]), "main"), green)).toBeLessThan(SAME);
    expect(await message()).toBe("black.png cannot be used: it is all black. The previous kernel stays.");
    expect(problems.splice(0)).toEqual([expect.stringContaining("it is all black")]);
  });
});

describe("the Inspector", () => {
  asVisitor({ scene: "lamps" }, { viewport: { width: 800, height: 480 } });

  test("is fetched when asked for, tunes the picture, and closes", async () => {
    const bytesFetched = (): Promise<number> =>
      page.evaluate(() =>
        performance
          .getEntriesByType("resource")
          .reduce((sum, entry) => sum + (entry as PerformanceResourceTiming).decodedBodySize, 0),
      );
    const before = await look(page);
    expect(await bytesFetched()).toBeLessThan(2.5e6);
    await press("Inspector");
    await type(page.locator('input[aria-label="Intensity"]'), "0.1");
    expect(await bytesFetched()).toBeGreaterThan(5e6);
    await eventually(async () => expect(new URL(page.url()).searchParams.get("settings")).toBe('{"intensity":0.1}'));
    await page.locator("#inspector").click();
    expect(brighterShare(before, await look(page))).toBeGreaterThan(0.02);
    expect(await page.locator("#babylon-inspector-container").count()).toBe(0);
  });

  test("names the cave's volume once the visitor has walked into it", async () => {
    await page.locator("#inspector").click();
    await choose(page, "scene", "cave");
    const volume = page.locator('[aria-label="Volume in force"]');
    await volume.getByText("none").waitFor();
    await field("Walk into the volume").press("End");
    await volume.getByText("Crystal grotto").waitFor();
    expect(await page.locator("#babylon-inspector-container").count()).toBe(1);
  });
});

describe("on a phone", () => {
  const [width, height] = [360, 640];
  asVisitor({ scene: "lamps", compare: "none" }, { viewport: { width, height }, isMobile: true, hasTouch: true });

  test("nothing overflows, controls are large, and the picture stays in sight while tuning", async () => {
    for (const section of await page.locator("details:not([open]) > summary").elementHandles()) await section.tap();
    const misfits = await page
      .locator("#panel :is(button, select, summary, input:not([hidden]))")
      .evaluateAll((controls) =>
        controls
          .filter((control) => control.checkVisibility())
          .filter((control) => {
            const box = control.getBoundingClientRect();
            return box.left < 0 || box.right > innerWidth || box.height < 24;
          })
          .map((control) => control.outerHTML),
      );
    expect(misfits).toEqual([]);
    expect(
      await page.evaluate(() => [document.documentElement.scrollWidth, document.documentElement.scrollHeight]),
    ).toEqual([width, height]);
    const before = await look(page);
    await field("Intensity slider").tap({ position: { x: 2, y: 8 } });
    expect(await page.locator("#canvas").boundingBox()).toMatchObject({ x: 0, y: 0, width });
    expect(brighterShare(before, await look(page))).toBeGreaterThan(0.02);
  });

  test("a finger drags the divider", async () => {
    const touch = await page.context().newCDPSession(page);
    const y = 0.75 * (await page.locator("#canvas").boundingBox()).height;
    for (const [type, x] of [
      ["touchStart", 0.5],
      ["touchMove", 0.4],
      ["touchMove", 0.25],
    ] as const)
      await touch.send("Input.dispatchTouchEvent", { type, touchPoints: [{ x: x * width, y }] });
    await touch.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await eventually(async () => expect(await field("Divider").inputValue()).toBe("25"));
  });

  test("the Inspector opens under the picture", async () => {
    await page.locator("#inspector").tap();
    await page.locator('input[aria-label="Intensity"]').waitFor();
    const [picture, inspector] = await Promise.all(
      ["#canvas", "#babylon-inspector-container"].map((part) => page.locator(part).boundingBox()),
    );
    expect(picture).toMatchObject({ width, height: inspector.y });
    expect(Math.min(picture.height, inspector.height)).toBeGreaterThan(height / 4);
  });
});

describe("from the keyboard", () => {
  asVisitor({ scene: "lamps", compare: "none" });

  async function tabTo(control: Locator): Promise<void> {
    for (let presses = 0; presses < 20; presses++) {
      await page.keyboard.press("Tab");
      if (await control.evaluate((element) => element === document.activeElement)) return;
    }
    throw new Error(`Tab does not reach ${control}.`);
  }

  test("the view, the divider, the menus, the buttons and the settings are reached and worked", async () => {
    await tabTo(page.locator("#canvas"));
    const before = await look(page);
    await page.keyboard.press("ArrowLeft", { delay: 300 });
    await eventually(async () => expect(difference(await look(page), before, [0.1, 0.9])).toBeGreaterThan(2));
    await tabTo(field("Divider"));
    await page.keyboard.press("ArrowRight");
    expect(await field("Divider").inputValue()).toBe("51");
    await tabTo(field("Scene"));
    await page.keyboard.press("ArrowDown");
    await settled(page);
    expect(await page.title()).toContain("Planet and star");
    // Well ahead of the key: the browser takes a moment to start reporting choosers.
    const chooser = page.waitForEvent("filechooser");
    await tabTo(page.locator("#open"));
    await page.keyboard.press("Enter");
    expect((await chooser).isMultiple()).toBe(true);
    await tabTo(field("Intensity slider"));
    await page.keyboard.press("ArrowRight");
    expect(await field("Intensity").inputValue()).toBe("0.51");
  });
});
