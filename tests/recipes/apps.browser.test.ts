/* eslint-disable @typescript-eslint/no-explicit-any -- The page's globals have no types here. */
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import type { Browser, Page } from "playwright-core";
import { compileScript, parse } from "vue/compiler-sfc";
import { serve } from "../../scripts/staticServer.js";
import { launchForBothBackEnds } from "../support/renderers.js";
import { haloShare, bundle, folderFor, openHtml, printedCode, seenPixels } from "./recipePages.js";

declare const EngineStore: any, app: any;

const FOLDER = folderFor("apps");
const [WIDTH, HEIGHT] = [240, 160];

/** A small octahedron that emits `color`, in the middle of a model whose two specks make the Viewer stand back. */
function lampModel(color: number[]): string {
  const corners = Buffer.from(new Float32Array([1, 0, 0, 0, 0, 1, -1, 0, 0, 0, 0, -1, 0, 1, 0, 0, -1, 0]).buffer);
  const faces = Buffer.from([4, 1, 0, 4, 2, 1, 4, 3, 2, 4, 0, 3, 5, 0, 1, 5, 1, 2, 5, 2, 3, 5, 3, 0]);
  const speck = (y: number) => ({ mesh: 0, translation: [0, y, 0], scale: [0.001, 0.001, 0.001] });
  return JSON.stringify({
    asset: { version: "2.0" },
    scene: 0,
    scenes: [{ nodes: [0, 1, 2] }],
    nodes: [{ mesh: 0 }, speck(-3), speck(3)],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, indices: 1, material: 0 }] }],
    materials: [{ pbrMetallicRoughness: { baseColorFactor: [0, 0, 0, 1] }, emissiveFactor: color }],
    accessors: [
      { bufferView: 0, componentType: 5126, count: 6, type: "VEC3", min: [-1, -1, -1], max: [1, 1, 1] },
      { bufferView: 1, componentType: 5121, count: 24, type: "SCALAR" },
    ],
    bufferViews: [
      { buffer: 0, byteLength: 72 },
      { buffer: 0, byteOffset: 72, byteLength: 24 },
    ],
    buffers: [
      {
        byteLength: 96,
        uri: `data:application/octet-stream;base64,${Buffer.concat([corners, faces]).toString("base64")}`,
      },
    ],
  });
}

const SHOW_ENGINES =
  'import { EngineStore } from "@babylonjs/core/Engines/engineStore.js"; window.EngineStore = EngineStore;';
const FILES = {
  "GlowingLamp.jsx": printedCode("react", "jsx")[0],
  "GlowingLamp.vue.js": compileScript(parse(printedCode("vue", "vue")[0]).descriptor, {
    id: "lamp",
    inlineTemplate: true,
  }).content,
  "react.jsx": `${SHOW_ENGINES}
    import { StrictMode } from "react";
    import { flushSync } from "react-dom";
    import { createRoot } from "react-dom/client";
    import GlowingLamp from "./GlowingLamp.jsx";
    const root = createRoot(document.querySelector("main"));
    window.app = (props) => flushSync(() => root.render(<StrictMode>{props && <GlowingLamp {...props} />}</StrictMode>));`,
  "vue.js": `${SHOW_ENGINES}
    import { createApp, h, nextTick, shallowRef } from "vue";
    import GlowingLamp from "./GlowingLamp.vue.js";
    const props = shallowRef(null);
    createApp(() => props.value && h(GlowingLamp, props.value)).mount("main");
    window.app = (next) => ((props.value = next), nextTick());`,
  "main.js": SHOW_ENGINES + printedCode("viewer", "js")[0],
};

let browser: Browser;
let server: Awaited<ReturnType<typeof serve>>;
let page: Page;
let problems: string[];

beforeAll(async () => {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  for (const [name, text] of Object.entries(FILES)) writeFileSync(`${FOLDER}/${name}`, text);
  const options = {
    outdir: `${FOLDER}/site`,
    jsx: "automatic" as const,
    define: {
      __VUE_OPTIONS_API__: "true",
      __VUE_PROD_DEVTOOLS__: "false",
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: "false",
    },
  };
  [browser, server] = await Promise.all([
    launchForBothBackEnds(),
    serve({ "/": options.outdir }),
    bundle({ ...options, entryPoints: ["react.jsx", "vue.js", "main.js"].map((name) => `${FOLDER}/${name}`) }),
  ]);
  writeFileSync(`${options.outdir}/lamp.gltf`, lampModel([1, 0, 0]));
  writeFileSync(`${options.outdir}/blue.gltf`, lampModel([0, 0, 1]));
});
afterAll(() => Promise.all([browser.close(), server.close()]));
afterEach(async () => {
  await page.close();
  expect(problems).toEqual([]);
});

/** How many blooms each live engine has. */
const bloomsByEngine = () =>
  page.evaluate(() => EngineStore.Instances.map((engine: any) => engine.scenes[0].postProcesses.length));

test.each(["react", "vue"])("the %s component glows, follows its prop, and leaves nothing behind", async (name) => {
  const body = `<body style="margin: 0"><main style="width: ${WIDTH}px; height: ${HEIGHT}px"></main>
    <script type="module" src="${name}.js"></script>`;
  ({ page, problems } = await openHtml(browser, server.url, body));
  async function pictureWith(props: object): Promise<Buffer> {
    await page.evaluate(async (props) => {
      await app(props);
      const scene = EngineStore.LastCreatedScene;
      await scene.whenReadyAsync();
      await new Promise((drawn) => scene.onAfterRenderObservable.addOnce(drawn));
    }, props);
    return seenPixels(page, WIDTH, HEIGHT);
  }

  const glowing = await pictureWith({});
  const scene = await page.evaluateHandle(() => EngineStore.LastCreatedScene);
  const plain = await pictureWith({ intensity: 0 });
  expect(haloShare(glowing, plain)).toBeGreaterThan(0.03);
  expect(await bloomsByEngine()).toEqual([1]);
  expect(await scene.evaluate((first) => first.isDisposed)).toBe(false);

  await page.evaluate(() => app(null));
  expect(await bloomsByEngine()).toEqual([]);
  expect(await page.locator("canvas").count()).toBe(0);

  expect(haloShare(await pictureWith({ intensity: 0 }), plain)).toBe(0);
  expect((await pictureWith({})).equals(glowing)).toBe(true);
  expect(await bloomsByEngine()).toEqual([1]);
});

test.each(["WebGL", "WebGPU"])(
  "on %s, the Viewer's models glow, and a setting shows while it is idle",
  async (engine) => {
    const style = `<style>body { margin: 0; background: black } babylon-viewer { width: ${WIDTH}px; height: ${HEIGHT}px }
      ::part(tool-bar) { display: none }</style>`;
    const html = printedCode("viewer", "html")[0].replace("<babylon-viewer", `$& engine="${engine}"`);
    ({ page, problems } = await openHtml(browser, server.url, style + html));
    const viewer = await page.waitForSelector("babylon-viewer");
    async function idlePicture(): Promise<Buffer> {
      // The Viewer wakes in the frame after a change.
      await page.evaluate(() => new Promise((woken) => requestAnimationFrame(() => requestAnimationFrame(woken))));
      await page.waitForFunction(({ viewerDetails }: any) => viewerDetails?.model && viewerDetails.isIdle, viewer);
      return seenPixels(page, WIDTH, HEIGHT);
    }
    async function expectGlow(channel: number): Promise<void> {
      const glowing = await idlePicture();
      await page.fill("#glow", "0");
      const plain = await idlePicture();
      expect(haloShare(glowing, plain, channel)).toBeGreaterThan(0.01);
      expect(haloShare(glowing, plain, 2 - channel)).toBeLessThan(0.001);
      await page.fill("#glow", "0.5");
      expect(haloShare(await idlePicture(), plain, channel)).toBeGreaterThan(0.01);
      expect(await bloomsByEngine()).toEqual([1]);
    }

    await expectGlow(0);
    expect(await page.evaluate(() => EngineStore.Instances[0].isWebGPU)).toBe(engine === "WebGPU");

    await viewer.evaluate((element: any) => {
      element.setAttribute("source", "blue.gltf");
      return new Promise((changed) =>
        element.addEventListener("modelchange", ({ detail }: any) => detail && changed(0)),
      );
    });
    await expectGlow(2);

    // On a white page the blue halo shows by taking red away.
    await page.addStyleTag({ content: "body { background: white }" });
    const negative = async () => (await idlePicture()).map((level) => 255 - level);
    const onWhite = await negative();
    await page.fill("#glow", "0");
    expect(haloShare(onWhite, await negative())).toBeGreaterThan(0.005);
    await page.addStyleTag({ content: "body { background: black }" });

    await viewer.evaluate((element) => element.remove());
    await page.waitForFunction(() => EngineStore.Instances.length === 0);
    await page.fill("#glow", "0.5");
    await viewer.evaluate((element) => document.body.prepend(element));
    await expectGlow(2);
  },
);
