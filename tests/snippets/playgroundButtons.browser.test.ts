/* eslint-disable @typescript-eslint/no-explicit-any -- The page's globals have no types here. */
import { readFileSync } from "node:fs";
import type { Browser, Page } from "playwright-core";
import { PNG } from "pngjs";
import { addEditor, MOUNTS, openPlayground } from "../../scripts/imitatedPlayground.js";
import { launchOnMesa } from "../../scripts/mesa.js";
import { snippetsFor } from "../../scripts/snippets.js";
import { serve } from "../../scripts/staticServer.js";
import { PLAIN_PAGE_FLAGS } from "../support/renderers.js";

declare const MultiGaussianBloom: any, scene: any;

let browser: Browser;
let server: Awaited<ReturnType<typeof serve>>;
let snippets: Record<string, string>;
let page: Page;
let problems: string[];

beforeAll(async () => {
  [browser, server] = await Promise.all([launchOnMesa(PLAIN_PAGE_FLAGS), serve(MOUNTS)]);
  snippets = snippetsFor(`${server.url}/dist/`);
  ({ page, problems } = await openPlayground(browser, server.url, {
    viewport: { width: 900, height: 700 },
    canvasStyle: "width: 240px; height: 135px",
  }));
  page.setDefaultTimeout(60_000);
  await addEditor(page);
});
afterAll(() => Promise.all([browser.close(), server.close()]));
afterEach(() => expect(problems.splice(0)).toEqual([]));

/** Babylon logs this if a scene is disposed while its Inspector starts, as after a double click on Run. */
function allowLogOfLostScene(): void {
  const others = problems.filter((problem) => !problem.includes("'Symbol(SceneContext)' has not been registered"));
  problems.splice(0, Infinity, ...others);
}

const INSPECTORS = "#babylon-inspector-container";
const pressInspector = () => page.click("#inspector");

async function pressRun(code: string, clickCount = 1): Promise<void> {
  await page.fill("#code", code);
  await page.click("#run", { clickCount });
  await page.waitForSelector("#run[aria-busy=false]");
}

/** What the page shows in the canvas's place holds a bright thing on a dark ground. */
async function expectScene(): Promise<void> {
  const clip = await (await page.waitForSelector("canvas[data-engine]")).boundingBox();
  await page.evaluate(() => scene.whenReadyAsync().then(() => scene.render()));
  const { data } = PNG.sync.read(await page.screenshot({ clip }));
  const reds = data.filter((_, index) => index % 4 === 0);
  expect(reds.filter((red) => red > 200).length / reds.length).toBeGreaterThan(0.002);
  expect(reds.filter((red) => red < 100).length / reds.length).toBeGreaterThan(0.5);
}

/** A key on the panels' slider reaches the bloom of the scene that runs now. */
async function expectSceneAndPanels(): Promise<void> {
  const before = await page.evaluate(() => scene.postProcesses[0].intensity);
  await page.press('input[aria-label="Intensity slider"]', "ArrowRight");
  expect(await page.evaluate(() => scene.postProcesses[0].intensity)).toBeGreaterThan(before);
  expect(await page.locator(INSPECTORS).count()).toBe(1);
  await expectScene();
}

async function expectSceneAlone(): Promise<void> {
  await page.waitForSelector(INSPECTORS, { state: "detached" });
  await expectScene();
}

// These share one page, in this order, because the glTF snippet changes the Inspector button until a reload.
test("a snippet that only calls showBloomInspector gets the panels while the Playground's Inspector is open", async () => {
  await pressRun(snippets["minimal.js"]);
  await pressInspector();
  await page.getByText("Nodes", { exact: true }).waitFor();
  const call = 'MultiGaussianBloom.showBloomInspector(scene, undefined, { layoutMode: "inline" });';
  await pressRun(snippets["minimal.js"].replace("return scene;", `${call} return scene;`));
  await expectSceneAndPanels();
});

test("with the Playground's Inspector open, each Run of the glTF snippet gives the scene and the panels", async () => {
  for (const clickCount of [1, 1, 2]) {
    await pressRun(snippets["gltf-live-tuning.js"], clickCount);
    await expectSceneAndPanels();
    if (clickCount === 2) allowLogOfLostScene();
  }
});

test("the Inspector button then closes and opens the panels, by the manual's recipe", async () => {
  const recipe = /```js\n([^`]*INSPECTOR\.ShowInspector =[^`]*)```/.exec(
    readFileSync("docs/recipes/script-tags.md", "utf8"),
  )[1];
  expect(snippets["gltf-live-tuning.js"].replace(/^ {2}/gm, "")).toContain(recipe);
  await pressInspector();
  await expectSceneAlone();
  await page.click("#inspector", { clickCount: 3 });
  await expectSceneAndPanels();
  await pressInspector();
  await expectSceneAlone();
});

test("with the Playground's Inspector closed, the glTF snippet opens the panels, and they close with its scene", async () => {
  await pressRun(snippets["gltf-live-tuning.js"], 2);
  await expectSceneAndPanels();
  allowLogOfLostScene();
  await pressRun(snippets["minimal.js"]);
  await expectSceneAlone();
});

test.each([
  ["at once", "token"],
  ["while it starts", "token"],
  ["at once", "scene"],
  ["while it starts", "scene"],
])("an Inspector that is closed %s through its %s gives the canvas back", async (when, through) => {
  const outcome = await page.evaluate(
    async ([when, through]) => {
      const { BABYLON, engine, canvas } = window as any;
      const ownScene = new BABYLON.Scene(engine);
      const parent = canvas.parentElement;
      const token = MultiGaussianBloom.showBloomInspector(ownScene, undefined, { layoutMode: "inline" });
      const closed = new Promise((done) => token.onDisposed.add(done));
      if (when === "while it starts")
        await new Promise((taken) => new MutationObserver(taken).observe(parent, { childList: true }));
      const wasTaken = !canvas.isConnected;
      (through === "token" ? token : ownScene).dispose();
      await closed;
      ownScene.dispose();
      return { wasTaken, isDisposed: token.isDisposed, isBack: canvas.parentElement === parent };
    },
    [when, through],
  );
  expect(outcome).toEqual({ wasTaken: when === "while it starts", isDisposed: true, isBack: true });
  await expectSceneAlone();
  if (outcome.wasTaken && through === "scene") allowLogOfLostScene();
});
