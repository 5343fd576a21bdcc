import { deflateSync } from "node:zlib";
import type { PNG } from "pngjs";
import { choose, runCommand } from "../../../scripts/playgroundPage.js";
import { BloomPresets } from "../../../dist/settings/presets.js";
import { eventually } from "../../inspector/inspectorPage.js";
import { exrFile } from "../../support/exrFile.js";
import { Picture } from "../../support/picture.js";
import { SETTINGS } from "../../support/settings.js";
import { sample } from "../../support/sweep.js";
import { brighterShare, difference, hueAt, look } from "../pictures.js";
import { cutShort, file, png } from "../sampleFiles.js";
import {
  asVisitor,
  choice,
  copied,
  dragged,
  field,
  GREEN,
  MARKUP,
  message,
  noticeOf,
  page,
  press,
  SAME,
  settings,
  type,
  unfold,
  withProgress,
} from "../visitor.js";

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
    await page.mouse.move(0.9 * width + 4, 0.3 * height);
    await page.mouse.down();
    await page.mouse.move(0.4 * width, 0.3 * height, { steps: 3 });
    await page.mouse.up();
    expect(await field("Divider").inputValue()).toBe("40");
    expect(difference(await look(page), ours, [0.5, 1])).toBeLessThan(SAME);
    await withoutLabels.evaluate((style: Element) => style.remove());
    await choose(page, "compare", "");
  });

  test("every setting has a control, and a wrong entry says why under its box and keeps the old value", async () => {
    expect(await page.locator("#panels .row").count()).toBe(7);
    await unfold("Threshold", "Exposure", "Gaussians", "Lens", "Output", "Performance");
    for (const { label } of Object.values(SETTINGS)) expect([label, await field(label).count()]).toEqual([label, 1]);
    for (const [text, reason] of [
      ["7", /^Knee must be a number from 0 to 1, not 7/],
      ["1,500", /^Knee is ambiguous/],
      ["0x1", /^Knee must be .{1,120}$/],
      [`0.${"0".repeat(50_000)}1`, /^Knee must be .{1,120}$/],
    ] as const) {
      await field("Knee").fill(text);
      await field("Knee").press("Enter");
      expect([await noticeOf("Knee"), await field("Knee").inputValue()]).toEqual([
        expect.stringMatching(reason),
        "0.5",
      ]);
    }
    await type(field("Knee"), "0,7");
    await field("Max brightness slider").press("ArrowLeft");
    expect(await settings()).toMatchObject({ knee: 0.7, maxBrightness: 59700 });
    await type(field("Threshold"), "40");
    expect(brighterShare(ours, await look(page))).toBeGreaterThan(0.02);
    await press("Reset");
    expect(difference(await look(page), ours)).toBeLessThan(SAME);
  });

  test("dirt comes from a picture, and what is no picture is refused", async () => {
    const picker = page.locator('[aria-label="Dirt texture"] [type=file]');
    await picker.setInputFiles(file("notes.png", "not a picture"));
    await eventually(async () => expect(await noticeOf("Dirt texture")).toContain('cannot use "notes.png"'));
    await picker.setInputFiles(file("white.png", png(2, [1, 1, 1])));
    await eventually(async () => expect(brighterShare(await look(page), ours)).toBeGreaterThan(0.02));
    expect(await copied("Copy code")).toMatch(/^\/\/ Left out: the dirt texture(?![^]*(dirtTexture|data:))/);
    await page.getByText("Copied the code, without the dirt texture").waitFor();
    await press("Reset");
  });

  test("each preset gives a picture of its own", async () => {
    const seen = [ours];
    for (const preset of sample(Object.keys(BloomPresets), 5)) {
      await choose(page, "preset", preset);
      const picture = await look(page);
      expect([preset, seen.every((other) => difference(picture, other) > 0.2)]).toEqual([preset, true]);
      seen.push(picture);
    }
    await choose(page, "preset", "");
  });

  test("the forms fit the glare to an eye and to a power law", async () => {
    await unfold("Eye and fitted glare");
    await press("Fit to the human eye");
    const young = Number(await field("Intensity").inputValue());
    await type(field("Age"), "80");
    expect(Number(await field("Intensity").inputValue())).toBeGreaterThan(1.5 * young);
    await type(field("Age"), "500");
    expect(await noticeOf("Age")).toContain("Age must be a number from 0 to 120");
    await field("Exponent").fill("");
    await field("Exponent").press("Enter");
    expect(await noticeOf("Exponent")).toBe('Exponent must be a number from 0 to 20, not "".');
    await press("Reset");
    await type(field("Exponent"), "2");
    expect([await message(), Number(await field("Weight 6").inputValue()) > 0]).toEqual(["", true]);
    await press("Reset");
  });

  test("the console sets, reads, helps, refuses and recalls", async () => {
    const answerTo = async (line: string): Promise<string> => {
      await page.keyboard.type(`${line}\n`);
      return page.locator("#console-log > :last-child:not(.typed)").innerText();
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

  test("the console reads a decimal comma, and Ctrl+Z there is Undo, unless a line is being typed", async () => {
    await runCommand(page, "intensity 0,5");
    await page.locator("#console-log").getByText("intensity = 0.5").waitFor();
    await page.keyboard.type("k");
    await page.keyboard.press("ControlOrMeta+z");
    expect(await field("Intensity").inputValue()).toBe("0.5");
    await field("Command").fill("");
    await page.keyboard.press("ControlOrMeta+z");
    expect(await field("Intensity").inputValue()).toBe("0.9");
  });

  test("an aperture's setting turns the aperture's glare on, in the same step", async () => {
    await press("Reset");
    await unfold("Glare");
    await choice("Glare resolution", "256");
    await type(field("Aperture blades"), "5");
    expect(await settings()).toMatchObject({ apertureBlades: 5, glareTexture: "aperture" });
    expect(brighterShare(await look(page), ours)).toBeGreaterThan(0.02);
    await press("Undo");
    expect(await settings()).toMatchObject({ apertureBlades: 6, glareTexture: null });
    await choice("Aperture texture", "eye");
    await choice("Glare texture", "none");
    expect(await settings()).toMatchObject({ apertureTexture: "eye", glareTexture: null });
    await press("Undo");
    expect((await settings()).glareTexture).toBe("aperture");
  });

  test("the planet's slider takes its star out of the bloom, and follows the strength under Meshes", async () => {
    await press("Reset");
    await choose(page, "scene", "planet");
    const withStar = await look(page);
    await field("Star's mesh strength").press("Home");
    expect(brighterShare(withStar, await look(page))).toBeGreaterThan(0.05);
    await unfold("Meshes");
    await choice("Mesh or material", "star");
    const shown = async () => [
      await page.locator("#slider").inputValue(),
      await page.locator("#slider-value").innerText(),
    ];
    await type(field("star: Strength"), "0.6");
    expect(await shown()).toEqual(["0.6", "0.6"]);
    await type(field("star: Strength"), "4");
    expect(await shown()).toEqual(["1", "4"]);
    await press("Undo");
    expect(await shown()).toEqual(["0.6", "0.6"]);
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

describe("ghosts and glare", () => {
  asVisitor({
    scene: "boulevard",
    preset: "eyeWithLashes",
    settings: '{"glareResolution":256,"apertureTexture":"visor"}',
  });

  async function drop(name: string, bytes: Buffer, zone: string): Promise<PNG> {
    const dataTransfer = await dragged(name, bytes);
    await page.dispatchEvent("main", "dragover", { dataTransfer });
    await withProgress(name, () => page.dispatchEvent(zone, "drop", { dataTransfer }));
    return look(page);
  }

  test("a link may name a built-in aperture, and the code has its import", async () => {
    expect([await message(), (await settings()).apertureTexture]).toEqual(["", "visor"]);
    expect(await copied("Copy code")).toMatch(/^import "babylonjs-multi-gaussian-bloom\/convolution";\n[^]*"visor"/);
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
    expect(await message()).toBe('Glare texture cannot use "black.png": it is all black. It stays as it was.');
    await press("Undo");
    expect(difference(await look(page), ofExr)).toBeLessThan(SAME);
  });

  test("a dropped WebP is a kernel too, and a picture that is cut short is called that", async () => {
    const encode = (type: string) =>
      page.evaluate(async (type) => {
        const pen = new OffscreenCanvas(256, 256).getContext("2d");
        Object.assign(pen, { fillStyle: "#f00" }).fillRect(9, 9, 237, 237);
        return [...new Uint8Array(await (await pen.canvas.convertToBlob({ type })).arrayBuffer())];
      }, type);
    for (const format of ["png", "jpeg", "webp"]) {
      const { name, buffer } = cutShort(file(`short.${format}`, Buffer.from(await encode(`image/${format}`))));
      await drop(name, buffer, "main");
      expect(await message()).toBe(
        `Glare texture cannot use "${name}": it is cut short or damaged. It stays as it was.`,
      );
    }
    const red = await drop("red.webp", Buffer.from(await encode("image/webp")), "main");
    expect([hueAt(red, 0.7, 0.3), await message()]).toEqual(["red", ""]);
  });
});

describe("the Inspector", () => {
  asVisitor({ scene: "lamps" }, { viewport: { width: 800, height: 480 } });

  test("is fetched when asked for, tunes the picture, and closes", async () => {
    // Only the Inspector's own code names the provider of its widgets.
    const isInspectorFetched = (): Promise<boolean> =>
      page.evaluate(async () => {
        const scripts = performance.getEntriesByType("resource").filter(({ name }) => name.endsWith(".js"));
        const texts = await Promise.all(scripts.map(async ({ name }) => (await fetch(name)).text()));
        return texts.some((text) => text.includes("fui-FluentProvider"));
      });
    const before = await look(page);
    expect(await isInspectorFetched()).toBe(false);
    await press("Inspector");
    await type(page.locator('#babylon-inspector-container input[aria-label="Intensity"]'), "0.1");
    expect(await isInspectorFetched()).toBe(true);
    await eventually(async () => expect(new URL(page.url()).searchParams.get("settings")).toBe('{"intensity":0.1}'));
    await page.locator("#inspector").click();
    expect(brighterShare(before, await look(page))).toBeGreaterThan(0.02);
    expect(await page.locator("#babylon-inspector-container").count()).toBe(0);
    await press("Undo");
    expect(difference(await look(page), before)).toBeLessThan(SAME);
  });

  test("names the cave's volume once the visitor has walked into it", async () => {
    await page.locator("#inspector").click();
    await choose(page, "scene", "cave");
    await page.locator('button:has(> :text-is("Volumes"))').click();
    const volume = page.locator('[aria-label="Volume in force"]');
    await volume.getByText("none").waitFor();
    await field("Walk into the volume").press("End");
    await volume.getByText("Crystal grotto").waitFor();
    expect(await page.locator("#babylon-inspector-container").count()).toBe(1);
  });
});
