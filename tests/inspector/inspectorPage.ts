/* eslint-disable @typescript-eslint/no-explicit-any -- The page's globals have no types here. */
import { readFileSync } from "node:fs";
import { build, type Plugin } from "esbuild";
import type { Browser, Locator, Page } from "playwright-core";
import { PNG } from "pngjs";
import { MOUNTS, openPage, repositoryPath, SCRIPTS } from "../../scripts/imitatedPlayground.js";
import { serve } from "../../scripts/staticServer.js";

declare const BABYLON: any, INSPECTOR: any, MultiGaussianBloom: any, scene: any, bloom: any;

export type Build = "ES modules" | "script";
export type Point = [x: number, y: number];

const APP_FOLDER = repositoryPath("build/inspector-test");

export const WHITE_PNG = PNG.sync.write(
  Object.assign(new PNG({ width: 2, height: 2 }), { data: Buffer.alloc(16, 255) }),
);

/** Lets one bundle stand for builds with and without an address. */
const changeableSiteAddress: Plugin = {
  name: "site address",
  setup: ({ onLoad }) =>
    onLoad({ filter: /generated[\\/]siteAddress\.js$/ }, ({ path }) => ({
      contents: `${readFileSync(path, "utf8").replace("const ", "let ")}\nwindow.setSiteAddress = (to) => (SITE_ADDRESS = to);`,
    })),
};

/** With React's development build, whose warnings fail the tests. */
async function bundleApp(): Promise<string[]> {
  // The Inspector loads its editors on demand, and they would double the bundle.
  const external = ["@babylonjs/*-editor"];
  // The matrix runs these tests on older versions too, from an app that has them installed.
  const { INSTALLED_APP } = process.env;
  const fromApp = INSTALLED_APP ? ["@babylonjs/core", "@babylonjs/inspector", "react"] : [];
  await build({
    entryPoints: [repositoryPath("tests/inspector/esmApp.js")],
    outfile: `${APP_FOLDER}/app.js`,
    bundle: true,
    external,
    plugins: [changeableSiteAddress],
    alias: Object.fromEntries(fromApp.map((name) => [name, `${INSTALLED_APP}/node_modules/${name}`])),
    logLevel: "error",
  });
  return ["/app/app.js"];
}

/** One lamp and one bloom. Frames are drawn only when a test asks. */
async function createScene(): Promise<void> {
  const engine = new BABYLON.Engine(document.querySelector("canvas"), false, { preserveDrawingBuffer: true });
  const scene = new BABYLON.Scene(engine);
  scene.clearColor.set(0, 0, 0, 1);
  const camera = new BABYLON.FreeCamera("camera", new BABYLON.Vector3(0, 0, -10), scene);
  const lamp = BABYLON.CreateBox("lamp", { size: 1 }, scene);
  lamp.material = new BABYLON.PBRMaterial("lamp", scene);
  lamp.material.emissiveColor.set(8, 8, 8);
  Object.assign(window, {
    scene,
    camera,
    lamp,
    bloom: new MultiGaussianBloom.MultiGaussianBloomPostProcess("glow", camera),
  });
  await scene.whenReadyAsync();
  scene.render();
}

export class InspectorPage {
  private constructor(
    readonly page: Page,
    readonly problems: string[],
    readonly close: () => Promise<void>,
  ) {}

  static async open(browser: Browser, kind: Build): Promise<InspectorPage> {
    // The bloom's script goes before the Inspector's: it must not need it until it is used.
    const scripts = kind === "script" ? [SCRIPTS.babylon, SCRIPTS.bloom, ...SCRIPTS.inspector] : await bundleApp();
    return InspectorPage.openScripts(browser, scripts, APP_FOLDER);
  }

  /** The scripts have to give the page the globals that esmApp.js does. */
  static async openScripts(browser: Browser, scripts: string[], appFolder: string): Promise<InspectorPage> {
    const server = await serve({ ...MOUNTS, "/app/": appFolder });
    const options = {
      viewport: { width: 760, height: 700 },
      canvasStyle: "width: 320px; height: 180px",
      permissions: ["clipboard-read", "clipboard-write"],
    };
    const { page, problems } = await openPage(browser, server.url, scripts, options);
    await page.evaluate(createScene);
    page.setDefaultTimeout(60_000);
    return new InspectorPage(page, problems, () => page.close().then(server.close));
  }

  /** `selected` is code for what is selected in place of the bloom. */
  async showPanels(selected?: string): Promise<void> {
    await this.page.evaluate((code) => {
      const select = {
        friendlyName: "Selection",
        consumes: [INSPECTOR.SelectionServiceIdentity],
        factory(selection: any) {
          Object.assign(window, { selection });
          if (code) setTimeout(() => (selection.selectedEntity = eval(code)));
        },
      };
      const options = { disableTeachingMoments: true, leftPaneDefaultCollapsed: true, serviceDefinitions: [select] };
      Object.assign(window, { token: MultiGaussianBloom.showBloomInspector(scene, undefined, options) });
    }, selected);
    await this.page.locator(".mgb-section").first().waitFor({ timeout: 90_000 });
  }

  /** As an app does that opens the Inspector by itself. */
  async showInspector(withPanels: boolean): Promise<void> {
    await this.page.evaluate((panels) => {
      const serviceDefinitions = panels ? [MultiGaussianBloom.BloomInspectorServiceDefinition] : [];
      const options = { serviceDefinitions, disableTeachingMoments: true };
      Object.assign(window, { token: INSPECTOR.ShowInspector(scene, options) });
    }, withPanels);
    await this.selectInExplorer();
  }

  async selectInExplorer(): Promise<void> {
    await this.page.getByRole("treeitem", { name: "Post Processes" }).press("ArrowRight");
    await this.page.locator("[role=treeitem]").getByText("glow", { exact: true }).click();
  }

  shows(label: string, text: string): Promise<void> {
    return eventually(async () => expect(await this.box(label).inputValue()).toBe(text));
  }

  says(selector: string, text: string | RegExp): Promise<void> {
    return eventually(async () =>
      expect((await this.page.locator(selector).allTextContents()).join("\n")).toMatch(text),
    );
  }

  holds(values: object): Promise<void> {
    return eventually(async () => expect(await this.settings()).toMatchObject(values));
  }

  control(label: string): Locator {
    return this.page.locator(`[role=group][aria-label="${label}"]`);
  }

  box(label: string): Locator {
    return this.page.locator(`input[aria-label="${label}"]`);
  }

  button(label: string): Locator {
    return this.page.locator(`button:text-is("${label}"), button:has([aria-label="${label}"])`);
  }

  /** A line that the Inspector drew by itself. */
  flatLine(label: string): Locator {
    return this.page.locator(`span:text-is("${label}")`).locator("xpath=ancestor::div[div[@id='property']][1]");
  }

  /** Opens sections that are folded. */
  async unfold(...titles: string[]): Promise<void> {
    for (const title of titles) {
      const heading = this.page.locator(`button[aria-expanded=false]:has(> :text-is("${title}"))`);
      if (await heading.count()) await heading.click();
    }
  }

  /** Brings a line into sight, and draws frames until the assertion holds. */
  async whileDrawing(line: Locator, assertion: () => Promise<void>): Promise<void> {
    await line.scrollIntoViewIfNeeded();
    await eventually(() => this.page.evaluate(() => scene.render()).then(assertion));
  }

  async drag(from: Point, to: Point): Promise<void> {
    await this.page.mouse.move(...from);
    await this.page.mouse.down();
    await this.page.mouse.move(...to, { steps: 4 });
    await this.page.mouse.up();
  }

  async type(box: Locator, text: string): Promise<void> {
    await box.click();
    await this.page.keyboard.press("ControlOrMeta+A");
    await this.page.keyboard.press("Delete");
    await this.page.keyboard.type(text);
    await this.page.keyboard.press("Enter");
  }

  async choose(line: Locator, option: string): Promise<void> {
    await line.locator("[role=combobox]").click();
    await this.page.locator("[role=option]:visible").getByText(option, { exact: true }).click();
  }

  async pickFile(button: Locator, name: string, buffer: Buffer, mimeType = "application/json"): Promise<void> {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), button.click()]);
    await chooser.setFiles({ name, mimeType, buffer });
  }

  settings(): Promise<any> {
    return this.page.evaluate(() => JSON.parse(JSON.stringify(bloom.settings)));
  }

  /** Draws a frame, and reads the colour of a pixel just outside the lamp. */
  glowBesideLamp(): Promise<number[]> {
    return this.page.evaluate(async () => {
      await scene.whenReadyAsync();
      scene.render();
      return [...(await scene.getEngine().readPixels(178, 90, 1, 1))].slice(0, 3);
    });
  }
}

/** Retries an assertion while React catches up. It must not edit: each try would be a step of the history. */
export async function eventually(assertion: () => Promise<void>): Promise<void> {
  for (const deadline = Date.now() + 15_000; Date.now() < deadline; await new Promise((wake) => setTimeout(wake, 30))) {
    try {
      return await assertion();
    } catch {
      continue;
    }
  }
  await assertion();
}
