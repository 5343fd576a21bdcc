/* eslint-disable @typescript-eslint/no-explicit-any -- The page's globals have no types here. */
import type { Browser, Page } from "playwright-core";
import { BloomPresets } from "../../dist/settings/presets.js";
import { MOUNTS, SCRIPTS } from "../../scripts/imitatedPlayground.js";
import { serve } from "../../scripts/staticServer.js";
import { launchForBothBackEnds } from "../support/renderers.js";
import { bundle, folderFor, openHtml, printedCode } from "./recipePages.js";

declare const stages: any, drawThree: any, drawBabylon: any;

const [THREE, UNITY, UNREAL, GODOT] = printedCode("other-engines", "js");
const PRINTED_LOOK = "{ strength: 0.3, radius: 0.4, threshold: 0.85 }";
const LOOKS = [
  { strength: 0.3, radius: 0.4, threshold: 0.85 },
  { strength: 1.5, radius: 0.4, threshold: 0.85 },
  { strength: 0.5, radius: 0, threshold: 0 },
  { strength: 1, radius: 1, threshold: 1.5 },
];

let browser: Browser;
let server: Awaited<ReturnType<typeof serve>>;
let page: Page;
let problems: string[];

beforeAll(async () => {
  const outdir = folderFor("other-engines");
  [browser, server] = await Promise.all([
    launchForBothBackEnds(),
    serve({ ...MOUNTS, "/": outdir }),
    bundle({ entryPoints: ["tests/recipes/otherEnginesPage.js"], outdir, format: "iife", globalName: "stages" }),
  ]);
  const scripts = [SCRIPTS.babylon, SCRIPTS.bloom, "/otherEnginesPage.js"].map(
    (url) => `<script src="${url}"></script>`,
  );
  ({ page, problems } = await openHtml(browser, server.url, scripts.join("")));
  await page.evaluate(() => void Object.assign(window, { drawThree: stages.threeStage() }));
});
afterAll(() => Promise.all([browser.close(), server.close()]));
afterEach(() => expect(problems.splice(0)).toEqual([]));

describe.each(["WebGL2", "WebGPU"])("on %s", (backEnd) => {
  beforeAll(() =>
    page.evaluate(
      async (name) => void Object.assign(window, { drawBabylon: await stages.babylonStage(name) }),
      backEnd,
    ),
  );

  test.each(LOOKS)("the three.js recipe matches UnrealBloomPass at %j", async (look) => {
    expect(THREE).toContain(PRINTED_LOOK);
    const { ours, unbloomed } = await page.evaluate(
      async ({ look, code }) => {
        const theirs = drawThree(look);
        return {
          ours: stages.difference(theirs, await drawBabylon(code)),
          unbloomed: stages.difference(theirs, drawThree({ strength: 0 })),
        };
      },
      { look, code: THREE.replace(PRINTED_LOOK, JSON.stringify(look)) },
    );
    expect(unbloomed.mean).toBeGreaterThan(30);
    expect(ours.mean).toBeLessThan(0.08 * unbloomed.mean);
    expect(ours.most).toBeLessThan(42);
  });

  test.each([
    ["Unity", UNITY],
    ["Unreal", UNREAL],
    ["Unreal, with a threshold", UNREAL.replace("threshold: -1", "threshold: 0.5")],
    ["Godot", GODOT],
    ["Godot, with a low threshold", GODOT.replace("hdrThreshold: 1", "hdrThreshold: 0.2")],
  ])("the recipe for %s is accepted, and glows", async (_, code) => {
    const { most } = await page.evaluate(
      async (code) => stages.difference(await drawBabylon(code), await drawBabylon("bloom.intensity = 0")),
      code,
    );
    expect(most).toBeGreaterThan(12);
  });
});

test("Unreal's defaults give the ue4 preset, as the page says", () => {
  let look: any;
  new Function("bloom", UNREAL)({ reset: (settings: object) => (look = settings) });
  const { intensity, ...shape } = BloomPresets.ue4;
  expect(look).toMatchObject({ ...shape, intensity: expect.closeTo(intensity, 2) });
});
