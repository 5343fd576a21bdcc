// Draws the pictures in docs/images from the built playground: npm run images [-- scenes.jpg ...]
import { mkdirSync, writeFileSync } from "node:fs";
import { BloomPresets } from "../dist/settings/presets.js";
import { launchBrowser } from "./browser.js";
import { contactSheet } from "./images/contactSheet.js";
import { inspectorPicture } from "./images/inspectorPicture.js";
import { bloomLdr } from "./images/ldrPictures.js";
import { MOUNTS, repositoryPath } from "./imitatedPlayground.js";
import { choose, newVisitor, photograph, runCommand, settled, visit } from "./playgroundPage.js";
import { serve } from "./staticServer.js";

const PANEL_WIDTH = 330;
const VIEW = { width: 1024, height: 576 };
const SCENES = {
  cave: "Glowing cave",
  neon: "Neon street",
  planet: "Planet and star",
  orrery: "Orrery (glTF)",
  fireflies: "Tiny moving lights",
  lamps: "Coloured lamps",
  esplanade: "Esplanade",
  sunset: "Sunset",
  warehouse: "Warehouse",
};
const WALK = { Room: "0", Doorway: "0.19", Daylight: "0.47" };
const LENSES = ["natural", "cinematic", "anamorphic", "humanEye"];
const OPTICS = ["cameraLens", "nightAperture", "scratchedVisor", "eyeWithLashes"];

/** Takes a picture for each `[label, menus]`, where `menus` are the playground's choices, its slider and a command. */
async function shoot(shots) {
  const { page, problems } = await newVisitor(browser, {
    viewport: { width: VIEW.width + PANEL_WIDTH, height: VIEW.height },
  });
  await visit(page, server.url, { scene: shots[0][1].scene });
  const pictures = [];
  for (const [label, { command, slider, ...menus }] of shots) {
    for (const [menu, value] of Object.entries({ view: "ours", preset: "", ...menus })) {
      if ((await page.locator(`#${menu}`).inputValue()) !== value) await choose(page, menu, value);
    }
    if (slider) await page.locator("#slider").fill(slider);
    if (command) await runCommand(page, command);
    await settled(page);
    pictures.push([label, await photograph(page)]);
  }
  await page.close();
  if (problems.length > 0) throw new Error(problems.join("\n"));
  return pictures;
}

const sheet = async (columns, tileWidth, shots) => contactSheet(browser, await shoot(shots), columns, tileWidth);

async function wholePage() {
  const { page } = await newVisitor(browser, { viewport: { width: 1440, height: 720 } });
  await visit(page, server.url, { scene: "cave", compare: "none" });
  const jpeg = await page.screenshot({ type: "jpeg", quality: 86, style: "#frame-time { visibility: hidden }" });
  await page.close();
  return jpeg;
}

async function ldrSheet() {
  const pictures = [];
  for (const plain of await shoot(["cave", "warehouse"].map((scene) => ["8-bit picture", { scene, view: "none" }]))) {
    pictures.push(plain, ["fourScales", await bloomLdr(browser, server.url, plain[1], VIEW, "fourScales")]);
  }
  return contactSheet(browser, pictures, 2, 560);
}

const dropInSheet = () =>
  sheet(2, 720, [
    ["No glow", { scene: "app", view: "none" }],
    ["GlowLayer", { view: "glowLayer" }],
    ["dropIn", {}],
    ["Linear mode", { command: "preserveColors false" }],
  ]);

const walkSheet = () =>
  sheet(
    3,
    512,
    [true, false].flatMap((isAuto) =>
      Object.entries(WALK).map(([place, slider]) => [
        `${place}, ${isAuto ? "auto" : "fixed"} exposure`,
        { scene: "walk", slider, command: `autoExposure ${isAuto}` },
      ]),
    ),
  );

const IMAGES = {
  "readme-drop-in.jpg": () => sheet(1, 800, [["", { scene: "app" }]]),
  "readme-linear.jpg": () => sheet(1, 800, [["", { scene: "neon" }]]),
  "drop-in.jpg": dropInSheet,
  "product.jpg": () => sheet(1, 800, [["", { scene: "product" }]]),
  "chart.jpg": () => sheet(1, 800, [["", { scene: "chart" }]]),
  "playground.jpg": wholePage,
  "scenes.jpg": () =>
    sheet(
      3,
      512,
      Object.entries(SCENES).map(([scene, label]) => [label, { scene }]),
    ),
  "presets.jpg": () =>
    sheet(3, 512, [
      ["No bloom", { scene: "neon", view: "none" }],
      ...Object.keys(BloomPresets)
        .filter((preset) => preset !== "dropIn" && preset !== "productViewer")
        .map((preset) => [preset, { preset }]),
    ]),
  "presets-lenses.jpg": () =>
    sheet(
      4,
      400,
      ["night", "esplanade"].flatMap((scene) => LENSES.map((preset) => [preset, { scene, preset }])),
    ),
  "lenses.jpg": () =>
    sheet(
      2,
      760,
      OPTICS.map((preset) => [preset, { scene: "boulevard", preset }]),
    ),
  "walk.jpg": walkSheet,
  "presets-ldr.jpg": ldrSheet,
  "inspector.png": () => inspectorPicture(browser, server.url),
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(IMAGES);
const unknown = wanted.find((name) => !Object.hasOwn(IMAGES, name));
if (unknown) throw new Error(`There is no picture "${unknown}". There are: ${Object.keys(IMAGES).join(", ")}.`);

const [browser, server] = await Promise.all([
  launchBrowser(),
  serve({ ...MOUNTS, "/": repositoryPath("build/playground") }),
]);
try {
  mkdirSync(repositoryPath("docs/images"), { recursive: true });
  for (const name of wanted) {
    const bytes = await IMAGES[name]();
    writeFileSync(repositoryPath(`docs/images/${name}`), bytes);
    console.log(`docs/images/${name}: ${Math.round(bytes.length / 1024)} KiB`);
  }
} finally {
  await Promise.all([browser.close(), server.close()]);
}
