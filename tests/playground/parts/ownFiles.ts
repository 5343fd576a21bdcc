import { mkdirSync, mkdtempSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import type { PNG } from "pngjs";
import { choose } from "../../../scripts/playgroundPage.js";
import { exrFile, type ExrOptions } from "../../support/exrFile.js";
import { Picture } from "../../support/picture.js";
import { oldRun, radianceBytes } from "../../support/radianceBytes.js";
import { difference, hueAt, look } from "../pictures.js";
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
  twoPictureGltf,
  type SampleFile,
} from "../sampleFiles.js";
import {
  asVisitor,
  BLUE,
  dragged,
  field,
  GREEN,
  MARKUP,
  message,
  page,
  press,
  problems,
  RED,
  SAME,
  withProgress,
} from "../visitor.js";

describe("a visitor's own files", () => {
  asVisitor({ scene: "lamps" }, { needsWebGpu: true });
  // With a listener that stays, the browser is already reporting choosers when one opens.
  beforeAll(() => void page.on("filechooser", () => undefined));

  async function pick(...files: SampleFile[] | string[]): Promise<PNG> {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press("Open files")]);
    await chooser.setFiles(files);
    return look(page);
  }
  const hues = (picture: PNG): string[] => [hueAt(picture, 0.5, 0.5), hueAt(picture, 0.05, 0.1)];

  let folder: string;
  beforeAll(() => void (folder = mkdtempSync(join(tmpdir(), "own-files-"))));
  afterAll(() => rmSync(folder, { recursive: true }));
  let writes = 0;
  function onDisk(path: string, content: Buffer | string): string {
    const place = join(folder, path);
    mkdirSync(dirname(place), { recursive: true });
    writeFileSync(place, content);
    // The browser knows a changed file by its time.
    utimesSync(place, ++writes * 1000, writes * 1000);
    return place;
  }

  /** As the system drops it. A DataTransfer that a page makes can hold no folder. */
  async function dropFromDisk(path: string): Promise<void> {
    const session = await page.context().newCDPSession(page);
    const data = { items: [], files: [path], dragOperationsMask: 1 };
    for (const type of ["dragEnter", "dragOver", "drop"] as const)
      await session.send("Input.dispatchDragEvent", { type, x: 20, y: 20, data });
    await session.detach();
  }

  const exrOf = (picture: Picture, options: ExrOptions): Buffer => Buffer.from(exrFile(picture, undefined, options));

  test("a dropped .hdr becomes the sky, with progress", async () => {
    const dataTransfer = await dragged("Meadow.HDR", hdr(GREEN));
    await page.dispatchEvent("main", "dragover", { dataTransfer });
    expect(await page.locator("#drop-hint").isVisible()).toBe(true);
    await withProgress("Meadow.HDR", () => page.dispatchEvent("main", "drop", { dataTransfer }));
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

  test("a model and a sky each outlast a visit to a built-in scene", async () => {
    await choose(page, "scene", "lamps");
    expect(hues(await pick(file("meadow.hdr", hdr(GREEN))))).toEqual(["blue", "green"]);
    await choose(page, "scene", "lamps");
    expect(hues(await pick(file("red.glb", glb(RED))))).toEqual(["red", "green"]);
  });

  test("glass shows the sky behind it while the page is paused, even where timers run late", async () => {
    const glass = glb([], {
      extensionsUsed: ["KHR_materials_transmission"],
      materials: [
        {
          doubleSided: true,
          pbrMetallicRoughness: { baseColorFactor: [0, 1, 0, 1], metallicFactor: 0, roughnessFactor: 0 },
          extensions: { KHR_materials_transmission: { transmissionFactor: 1 } },
        },
      ],
    });
    // The loader lists what is behind glass in timers of 1 ms. On a busy machine, frames come before those.
    const onTime = await page.evaluateHandle(() => {
      const { setTimeout } = window;
      const afterFrames = (count: number, run: () => void) =>
        count ? requestAnimationFrame(() => afterFrames(count - 1, run)) : run();
      window.setTimeout = ((run, delay) => (delay === 1 ? afterFrames(20, run) : setTimeout(run, delay))) as never;
      return () => void (window.setTimeout = setTimeout);
    });
    expect(hues(await pick(file("glass.glb", glass), file("white.hdr", hdr([1, 1, 1]))))).toEqual(["green", "grey"]);
    await onTime.evaluate((restore) => restore());
  });

  test("a Draco-compressed model is decoded with no network", async () => {
    expect(hues(await pick(file("monkey.glb", compressedGlb()), file("room.env", env(RED))))[1]).toBe("red");
    expect([await message(), await page.locator("#caption").innerText()]).toEqual([
      "",
      expect.stringContaining("monkey.glb in room.env"),
    ]);
  });

  test("a textured, skinned and animated model shows, with a new sky and on both back ends, after its files have changed on disk", async () => {
    const paths = [onDisk("figure.gltf", elaborateGltf("skin.png")), onDisk("skin.png", png(2, GREEN))];
    expect(hues(await pick(...paths))).toEqual(["green", "red"]);
    onDisk("figure.gltf", "");
    onDisk("skin.png", png(2, RED));
    expect([...hues(await pick(onDisk("sky.env", env(BLUE)))), await message()]).toEqual(["green", "blue", ""]);
    onDisk("sky.env", env(RED));
    for (const engine of ["webgpu", "webgl2"]) {
      await choose(page, "engine", engine);
      expect([await message(), ...hues(await look(page))]).toEqual(["", "green", "blue"]);
    }
  });

  test("a dropped folder gives each of two pictures of one name its place, and a buffer may follow", async () => {
    onDisk("ship/ship.gltf", twoPictureGltf(["a/100%.png", "b/100%.png"], "ship.bin"));
    onDisk("ship/a/100%.png", png(2, RED));
    onDisk("ship/b/100%.png", png(2, GREEN));
    onDisk("ship/._ship.gltf", "");
    await dropFromDisk(join(folder, "ship"));
    await page.locator("#message-text").getByText("ship.gltf could not be read: it needs ship.bin:").waitFor();
    const picture = await pick(file("ship.bin", triangle));
    expect([hueAt(picture, 0.38, 0.55), hueAt(picture, 0.62, 0.55), await message()]).toEqual(["red", "green", ""]);
  });

  test("an .exr in XYZ with its lines bottom up shows as does an .hdr with old runs and an exposure", async () => {
    // Both are 0.5 grey above and 0.25 red below.
    const xyz = new Picture(16, 8).paint((_, y) => (y < 5 ? [0.1031, 0.05316, 0.00483] : [0.47523, 0.5, 0.54453]));
    const rows = Array.from({ length: 8 }, (_, row) => oldRun(row < 3 ? [128, 128, 128, 129] : [128, 0, 0, 128], 16));
    const fromExr = await pick(
      file("xyz.exr", exrOf(xyz, { chromaticities: [1, 0, 0, 1, 0, 0, 1 / 3, 1 / 3], decreasingY: true })),
    );
    expect([hueAt(fromExr, 0.05, 0.9), await message()]).toEqual(["red", ""]);
    const fromHdr = await pick(file("old.hdr", radianceBytes("-Y 8 +X 16", rows.flat(), "EXPOSURE=2")));
    expect(await message()).toBe("");
    // The XYZ values are rounded.
    expect(difference(fromHdr, fromExr)).toBeLessThan(0.2);
  });

  describe("that cannot be read", () => {
    let before: PNG;
    beforeAll(async () => void (before = await pick(file("good.glb", glb(RED)), file("good.env", env(BLUE)))));

    const words = "These are words, not a picture.";
    test.each<[SampleFile[], RegExp]>([
      [[file("empty.glb", "")], /empty.glb could not be read: it is empty/],
      [
        [cutShort(file("short.glb", glb(RED)))],
        /short.glb could not be read: it is cut short, at \d+ of its \d+ bytes\.$/,
      ],
      [[cutShort(file("short.gltf", gltf(RED)))], /short.gltf could not be read: it is cut short or damaged\.$/],
      [[cutShort(file("short.hdr", hdr(RED)))], /short.hdr could not be read: it is cut short/],
      [[cutShort(file("short.exr", exr("night")))], /short.exr could not be read: it is cut short/],
      [[cutShort(file("short.env", env(RED)))], /short.env could not be read: it is cut short/],
      [[file("words.glb", words)], /words.glb could not be read: it is not a glTF model/],
      [[file("words.hdr", words)], /words.hdr could not be read: it is not a Radiance/],
      [[file("words.exr", words)], /words.exr could not be read: it is not an OpenEXR/],
      [[file("words.env", words)], /words.env could not be read: it is not a Babylon.js environment/],
      [[file("alone.gltf", gltf(RED, "corners.bin"))], /it needs corners.bin: open them together/],
      [
        [file("figure.gltf", elaborateGltf("skin.png")), file("skin.png", words)],
        /figure.gltf could not be read: its picture skin.png is cut short, damaged, or not a PNG/,
      ],
      [
        [file("torn.glb", glb(RED, { accessors: [] }))],
        /torn.glb could not be read: it is damaged at \/meshes\/0[\w/]*\.$/,
      ],
      [
        [file("odd.glb", glb(RED, { extensionsUsed: ["ODD_one"], extensionsRequired: ["ODD_one"] }))],
        /odd.glb could not be read: it needs the glTF extension ODD_one,/,
      ],
      [
        [file("chroma.exr", exrOf(new Picture(16, 8), { channels: { BY: 2, RY: 0, Y: 1 } }))],
        /chroma.exr could not be read: it is stored as luminance and chroma/,
      ],
      [[file("strip.exr", exrOf(new Picture(2, 12), {}))], /strip.exr could not be read: it is a cube map/],
      [[file("bare.gltf", '{ "asset": { "version": "2.0" } }')], /bare.gltf holds no mesh/],
      [[file("ship.fbx", words)], /ship.fbx cannot be opened: .*\.gltf.*\.env.*\.png.*\.webp/],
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
