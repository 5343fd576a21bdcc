/* eslint-disable @typescript-eslint/no-explicit-any -- The page's globals have no types here. */
import { build } from "esbuild";
import type { Browser, Page } from "playwright-core";
import { launchBrowser } from "../../scripts/browser.js";
import { MOUNTS, repositoryPath, SCRIPTS } from "../../scripts/imitatedPlayground.js";
import { serve } from "../../scripts/staticServer.js";

declare const BABYLON: any, graph: any, openEditor: any;

const APP_FOLDER = repositoryPath("build/graph-editor-test");
const GUI = "/node_modules/babylonjs-gui/babylon.gui.min.js";
const EDITOR = "/node_modules/@babylonjs/node-render-graph-editor/dist/babylon.nodeRenderGraphEditor.js";

let browser: Browser;
let server: Awaited<ReturnType<typeof serve>>;
beforeAll(async () => {
  const entryPoints = [repositoryPath("tests/graphEditor/esmApp.js")];
  await build({ entryPoints, outfile: `${APP_FOLDER}/app.js`, bundle: true, logLevel: "error" });
  server = await serve({ ...MOUNTS, "/app/": APP_FOLDER });
  browser = await launchBrowser();
});
afterAll(() => Promise.all([browser?.close(), server?.close()]));

async function openApp(scripts: string[]): Promise<Page> {
  const context = await browser.newContext();
  // The editor's preview and its fonts come from other hosts. Those requests never leave the browser.
  await context.route(
    (url) => url.origin !== server.url,
    (route) => route.abort(),
  );
  const body = `<!doctype html><meta charset="utf-8"><canvas width="320" height="180"></canvas>`;
  await context.route(`${server.url}/`, (route) => route.fulfill({ contentType: "text/html", body }));
  context.setDefaultTimeout(90_000);
  const page = await context.newPage();
  await page.goto(`${server.url}/`);
  for (const url of scripts) await page.addScriptTag({ url });
  return page;
}

/** A lamp beside a grey box, drawn by the graph that the editor starts from. */
async function createGraph(): Promise<void> {
  const engine = new BABYLON.Engine(document.querySelector("canvas"), false, { preserveDrawingBuffer: true });
  const scene = new BABYLON.Scene(engine);
  new BABYLON.FreeCamera("camera", new BABYLON.Vector3(0, 0, -10), scene);
  for (const [x, light] of [
    [0, 8],
    [-6, 0.2],
  ]) {
    const box = BABYLON.CreateBox("box", { size: 1 }, scene);
    box.position.x = x;
    box.material = new BABYLON.PBRMaterial("box", scene);
    box.material.emissiveColor.setAll(light);
  }
  const graph = new BABYLON.NodeRenderGraph("graph", scene);
  graph.setToDefault();
  scene.frameGraph = graph.frameGraph;
  Object.assign(window, { graph });
}

/** The red of a pixel just outside the lamp, and of one on the grey box. */
async function draw(): Promise<number[]> {
  const scene = graph.getScene();
  await graph.buildAsync();
  await scene.whenReadyAsync();
  scene.render();
  return Promise.all([178, 28].map(async (x) => (await scene.getEngine().readPixels(x, 90, 1, 1))[0]));
}

test.each([
  ["ES modules", ["/app/app.js"]],
  // The Playground loads the script again on each Run.
  ["the script build, loaded twice", [SCRIPTS.babylon, GUI, SCRIPTS.bloom, SCRIPTS.bloom, EDITOR]],
])("with %s, the editor lists the block once, and one that is dragged in makes the graph glow", async (_, scripts) => {
  const page = await openApp(scripts);
  await page.evaluate(createGraph);
  const [besideBefore, greyBefore] = await page.evaluate(draw);
  const [editor] = await Promise.all([
    page.waitForEvent("popup"),
    page.evaluate(() => void ("openEditor" in window ? openEditor(graph) : graph.edit())),
  ]);

  await editor.getByPlaceholder("Filter").fill("bloom");
  expect(await editor.locator(".draggableLine").allTextContents()).toEqual(["Bloom", "MultiGaussianBloom"]);
  const canvas = editor.locator("#graph-canvas");
  await editor.getByText("MultiGaussianBloom", { exact: true }).dragTo(canvas, { targetPosition: { x: 250, y: 500 } });
  await canvas.getByText("Multi-Gaussian bloom").waitFor();

  await page.evaluate(() => {
    const block = graph.getBlockByName("Multi-Gaussian bloom");
    const picture = graph.outputBlock.texture.connectedPoint;
    picture.disconnectFrom(graph.outputBlock.texture);
    picture.connectTo(block.source);
    block.output.connectTo(graph.outputBlock.texture);
  });
  const [beside, grey] = await page.evaluate(draw);
  expect(beside - besideBefore).toBeGreaterThan(30);
  expect(greyBefore).toBeGreaterThan(100);
  expect(Math.abs(grey - greyBefore)).toBeLessThanOrEqual(3);
  await page.context().close();
});
