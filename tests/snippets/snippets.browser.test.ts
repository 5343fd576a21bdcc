/* eslint-disable @typescript-eslint/no-explicit-any -- The page's globals have no types here. */
import { readdirSync, readFileSync } from "node:fs";
import type { Browser, Page } from "playwright-core";
import { MOUNTS, openPage, openPlayground, runSnippet, SCRIPTS } from "../../scripts/imitatedPlayground.js";
import { launchOnMesa } from "../../scripts/mesa.js";
import { snippetsFor } from "../../scripts/snippets.js";
import { serve } from "../../scripts/staticServer.js";
import { PLAIN_PAGE_FLAGS } from "../support/renderers.js";

declare const BABYLON: any, MultiGaussianBloom: any, engine: any, scene: any;

const SNIPPETS = Object.keys(snippetsFor());
const snippet = (file: string): string => snippetsFor(`${server.url}/dist/`)[file];

let browser: Browser;
let server: Awaited<ReturnType<typeof serve>>;

beforeAll(async () => {
  [browser, server] = await Promise.all([launchOnMesa(PLAIN_PAGE_FLAGS), serve(MOUNTS)]);
});
afterAll(() => Promise.all([browser.close(), server.close()]));

/** The share of the picture that the bloom visibly brightens. */
function glowingShare(page: Page): Promise<number> {
  return page.evaluate(async () => {
    const bloom = scene.postProcesses.find(
      (entry: unknown) => entry instanceof MultiGaussianBloom.MultiGaussianBloomPostProcess,
    );
    const draw = async (intensity: number): Promise<Uint8Array> => {
      bloom.intensity = intensity;
      await scene.whenReadyAsync();
      scene.render();
      return engine.readPixels(0, 0, engine.getRenderWidth(), engine.getRenderHeight());
    };
    const [on, off] = [await draw(bloom.intensity), await draw(0)];
    let glowing = 0;
    for (let at = 0; at < on.length; at += 4)
      glowing += Number(on[at] + on[at + 1] + on[at + 2] > off[at] + off[at + 1] + off[at + 2] + 24);
    return glowing / (on.length / 4);
  });
}

describe("in the Playground", () => {
  let page: Page;
  let problems: string[];

  beforeAll(async () => {
    ({ page, problems } = await openPlayground(browser, server.url, {
      viewport: { width: 760, height: 700 },
      canvasStyle: "width: 320px; height: 180px",
    }));
  });
  afterAll(() => page.close());
  afterEach(() => expect(problems.splice(0)).toEqual([]));

  test.each(SNIPPETS)("%s blooms, twice in a row", async (file) => {
    for (let run = 0; run < 2; run++) {
      await runSnippet(page, snippet(file));
      if (snippet(file).includes("showBloomInspector")) {
        await page.locator('input[aria-label="Intensity"]').waitFor();
        expect(await page.locator("#babylon-inspector-container").count()).toBe(1);
      }
      expect(await glowingShare(page)).toBeGreaterThan(0.01);
    }
    expect(await page.locator('script[src$="multiGaussianBloom.umd.js"]').count()).toBe(1);
  });

  test("the panels of a second copy of the script tune a bloom of the first", async () => {
    await runSnippet(page, snippet("minimal.js"));
    await page.addScriptTag({ url: SCRIPTS.bloom });
    await page.evaluate(
      () => void MultiGaussianBloom.showBloomInspector(scene, undefined, { disableTeachingMoments: true }),
    );
    await page.locator('input[aria-label="Intensity slider"]').press("ArrowRight");
    expect(await page.evaluate(() => scene.postProcesses[0].intensity)).toBe(0.51);
  });
});

describe("the script build, with no Inspector on the page", () => {
  let page: Page;

  beforeAll(async () => {
    ({ page } = await openPage(browser, server.url, [SCRIPTS.babylon, SCRIPTS.bloom], {
      viewport: { width: 320, height: 180 },
    }));
  });
  afterAll(() => page.close());

  test("finds every name that it takes from Babylon on the global", async () => {
    const modules = readdirSync("dist", { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".js"));
    const imports = modules.flatMap((file) => [
      ...readFileSync(`dist/${file}`, "utf8").matchAll(/^import \{([^}]+)\} from "@babylonjs\/core/gm),
    ]);
    const names = imports.flatMap(([, list]) => list.split(",").map((name) => name.trim().split(" ")[0]));
    expect(names).toContain("PostProcess");
    expect(await page.evaluate((wanted) => wanted.filter((name) => BABYLON[name] === undefined), names)).toEqual([]);
  });

  test("holds every entry point, and extends the page's own Babylon", async () => {
    const exported = [
      ...Object.keys(await import("../../dist/index.js")),
      ...Object.keys(await import("../../dist/hosts/frameGraph/index.js")),
      ...Object.keys(await import("../../dist/hosts/glowLayer/index.js")),
      ...Object.keys(await import("../../dist/tools/tuning/index.js")),
      ...Object.keys(await import("../../dist/effects/ghosts/index.js")),
      ...Object.keys(await import("../../dist/effects/convolution/index.js")),
      ...Object.keys(await import("../../dist/effects/game/index.js")),
      "effects",
    ];
    expect(await page.evaluate(() => Object.keys(MultiGaussianBloom).sort())).toEqual(
      [...new Set([...exported, "BloomInspectorServiceDefinition", "showBloomInspector"])].sort(),
    );
    expect(
      await page.evaluate(
        () => MultiGaussianBloom.MultiGaussianBloomPostProcess.prototype instanceof BABYLON.PostProcess,
      ),
    ).toBe(true);
  });

  test("blooms, and says what the panels need", async () => {
    await runSnippet(page, snippet("minimal.js"));
    expect(await glowingShare(page)).toBeGreaterThan(0.01);
    await expect(page.evaluate(() => MultiGaussianBloom.showBloomInspector(scene))).rejects.toThrow(
      "Load babylon.inspector-v2.bundle.js first",
    );
    await expect(page.evaluate(() => MultiGaussianBloom.showBloomInspector(scene.postProcesses[0]))).rejects.toThrow(
      "must be a Scene",
    );
    await expect(page.evaluate(() => MultiGaussianBloom.showBloomInspector(scene, scene.activeCamera))).rejects.toThrow(
      "must be a MultiGaussianBloomPostProcess",
    );
  });
});

test("with no address, or a wrong one, each snippet says what to set", async () => {
  const { page } = await openPage(browser, server.url, [SCRIPTS.babylon]);
  for (const file of SNIPPETS) {
    await expect(runSnippet(page, snippetsFor()[file])).rejects.toThrow("Set BLOOM_SCRIPT, at the top, to the address");
    await expect(runSnippet(page, snippetsFor(`${server.url}/moved/`)[file])).rejects.toThrow(
      /moved\/multiGaussianBloom.umd.js did not load.* set BLOOM_SCRIPT/,
    );
  }
  await page.close();
});

test("loaded before Babylon, the script says so", async () => {
  const { page, problems } = await openPage(browser, server.url, [SCRIPTS.bloom]);
  await page.close();
  expect(problems).toEqual(["Bloom: load babylon.js before multiGaussianBloom.umd.js."]);
});

test("the script build carries the licences of the libraries in it", () => {
  const script = readFileSync("dist/multiGaussianBloom.umd.js", "utf8");
  const owners = ["Microsoft", "Damien Seguin", "Arjun Barrett", "Syoyo Fujita", "Industrial Light & Magic"];
  expect(owners.filter((owner) => !new RegExp(`Copyright .*${owner}`).test(script))).toEqual([]);
});
