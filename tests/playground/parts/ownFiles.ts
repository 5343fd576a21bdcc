import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import type { PNG } from "pngjs";
import { choose } from "../../../scripts/playgroundPage.js";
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
} from "../visitor.js";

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
