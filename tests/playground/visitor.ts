// The server, the browser and the page that the playground's tests share.
import type { Browser, BrowserContextOptions, Locator, Page } from "playwright-core";
import { launchBrowser } from "../../scripts/browser.js";
import { launchOnMesa } from "../../scripts/mesa.js";
import { newVisitor, settled, visit } from "../../scripts/playgroundPage.js";
import type { BloomSettings } from "../../dist/index.js";
import { startPlayground } from "./npmStart.js";
import { file, glb } from "./sampleFiles.js";

export const SCENES = [
  "orrery",
  "app",
  "chart",
  "product",
  "cave",
  "neon",
  "lamps",
  "planet",
  "boulevard",
  "fireflies",
  "walk",
  "hall",
  "night",
  "esplanade",
  "sunset",
  "warehouse",
];
const DESKTOP = { viewport: { width: 730, height: 260 }, permissions: ["clipboard-read", "clipboard-write"] };
/** The renderer may round a few pixels differently from one frame to the next. */
export const SAME = 0.01;
export const MARKUP = "<img src=x onerror=alert(1)>";
export const [RED, GREEN, BLUE] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** A visitor who compares the back ends has both on SwiftShader, because Mesa draws the hall a little differently. */
const browsers: { mesa?: Browser; swiftShader?: Browser } = {};
export let server: Awaited<ReturnType<typeof startPlayground>>;
export let page: Page;
export let problems: string[];
export let requests: string[];

beforeAll(async () => {
  server = await startPlayground();
  [browsers.mesa, browsers.swiftShader] = await Promise.all([launchOnMesa(), launchBrowser()]);
}, 400_000);
afterAll(() => {
  server?.stop();
  return Promise.all(Object.values(browsers).map((browser) => browser.close()));
});

/**
 * Gives the tests of a block one visitor.
 * In none of them may the page log an error, or ask another host for anything.
 */
export function asVisitor(
  parameters: Record<string, string>,
  { needsWebGpu, ...options }: BrowserContextOptions & { needsWebGpu?: boolean } = {},
): void {
  beforeAll(async () => {
    ({ page, problems, requests } = await newVisitor(needsWebGpu ? browsers.swiftShader : browsers.mesa, {
      ...DESKTOP,
      ...options,
    }));
    await visit(page, server.url, parameters);
  });
  afterAll(() => page.close());
  afterEach(() => {
    expect(problems.splice(0)).toEqual([]);
    expect(requests.filter((url) => !url.replace(/^blob:/, "").startsWith(`${server.url}/`))).toEqual([]);
  });
}

export const field = (label: string): Locator =>
  page.getByLabel(label, { exact: true }).and(page.locator("input, select"));
export const press = (name: string): Promise<void> => page.getByRole("button", { name, exact: true }).click();
export async function unfold(...sections: string[]): Promise<void> {
  for (const section of sections) {
    const folded = page.locator("details:not([open]) > summary").getByText(section, { exact: true });
    if (await folded.count()) await folded.click();
    await page.locator(`details[data-title="${section}"] > div`).waitFor();
  }
}
export const unfoldAll = async () => unfold(...(await page.locator("details[data-title] > summary").allInnerTexts()));
export async function openModel(): Promise<void> {
  await page.locator("#files").setInputFiles(file("red.glb", glb(RED)));
  await page.locator("#caption").getByText("red.glb").waitFor();
  await settled(page);
}
export const choice = (label: string, option: string) => field(label).selectOption({ label: option });
/** What is said under a control. */
export const noticeOf = (label: string): Promise<string> =>
  page.locator(`[aria-label="${label}"] .mgb-notice`).innerText();
export const settings = () => page.evaluate<BloomSettings>("JSON.parse(JSON.stringify(bloom.settings))");
export async function copied(button: string): Promise<string> {
  await press(button);
  await page.getByText(button.replace("Copy", "Copied the")).waitFor();
  return clipboard();
}
export const message = async (): Promise<string> =>
  (await page.locator("#message").isVisible()) ? page.locator("#message-text").innerText() : "";
export const clipboard = (): Promise<string> => page.evaluate(() => navigator.clipboard.readText());

/** A file, as drag events carry it. */
export const dragged = (name: string, bytes: Buffer) =>
  page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], name));
      return transfer;
    },
    [name, [...bytes]] as const,
  );

export async function type(box: Locator, text: string): Promise<void> {
  await box.click();
  await page.keyboard.press("ControlOrMeta+A");
  await page.keyboard.type(text);
  await page.keyboard.press("Enter");
}

/** Does something that loads, and waits until the progress has shown this text, for however short a time. */
export async function withProgress(text: string, action: () => Promise<void>): Promise<void> {
  const shown = await page.locator("#progress").evaluateHandle((progress) => {
    const texts: string[] = [];
    const note = () => progress.checkVisibility() && texts.push(progress.textContent ?? "");
    new MutationObserver(note).observe(progress, { attributes: true, childList: true, subtree: true });
    return texts;
  });
  await action();
  await page.waitForFunction(([texts, text]) => texts.some((each) => each.includes(text)), [shown, text] as const);
}
