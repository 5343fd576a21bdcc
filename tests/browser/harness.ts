import type { Browser, Page } from "playwright-core";
import { launchBrowser } from "../../scripts/browser.js";
import { launchOnMesa } from "../../scripts/mesa.js";
import { loadKit, serveKit } from "../support/kitPage.js";
import type { Kit } from "./kit/index.js";
import type { BackEnd } from "./kit/stage.js";

/** "The same picture", of 255. */
export const SAME = 3;
/** A difference that nobody would miss, of 255. */
export const PLAIN_TO_SEE = 20;

/** Sends a function to the page: it can use only the kit and its arguments. */
export type Run = <Result, Args extends unknown[]>(
  code: (kit: Kit, ...args: Args) => Promise<Result>,
  ...args: Args
) => Promise<Result>;

const RENDERER_CHATTER = /GPU stall|GL Driver Message/;

let launch: () => Promise<Browser> = launchBrowser;
let browser: Browser;
let server: Awaited<ReturnType<typeof serveKit>>;
const messages: string[] = [];
export let page: Page;

/** Call at the top of a file whose tests need what real devices have. Mesa has no WebGPU. */
export function useMesa(): void {
  launch = launchOnMesa;
}

/** The warnings and errors so far. Any that a test does not take make it fail. */
export async function takeMessages(): Promise<string[]> {
  await page.evaluate(() => new Promise((wake) => setTimeout(wake, 20)));
  return messages.splice(0);
}

beforeAll(async () => {
  [browser, server] = await Promise.all([launch(), serveKit()]);
  page = await browser.newPage({ viewport: { width: 320, height: 180 } });
  page.on("pageerror", (error) => messages.push(error.stack));
  page.on(
    "console",
    (message) =>
      ["warning", "error"].includes(message.type()) &&
      !RENDERER_CHATTER.test(message.text()) &&
      messages.push(message.text()),
  );
  await loadKit(page, server.url);
});
afterAll(() => Promise.all([browser.close(), server.close()]));
afterEach(async () => {
  // A disposed engine's context lives until it is collected, and a page may have only 16.
  if (await page.evaluate("kit.takeOwnEngineCount()")) await page.requestGC();
  expect((await takeMessages()).slice(0, 3)).toEqual([]);
});

export function runner(backEnd: BackEnd): Run {
  return (code, ...args) => page.evaluate(`kit.runOn("${backEnd}", () => (${code})(kit, ...${JSON.stringify(args)}))`);
}

export function onBothBackEnds(define: (run: Run, backEnd: BackEnd) => void): void {
  describe.each<BackEnd>(["WebGL2", "WebGPU"])("%s", (backEnd) => define(runner(backEnd), backEnd));
}

/** Each named figure is at most `limit`. A failure shows those that are not. */
export function expectAtMost(figures: Record<string, number> | number[], limit: number): void {
  const entries = Object.entries(figures);
  if (process.env.SHOW_FIGURES)
    process.stdout.write(
      `${expect.getState().currentTestName}: ${entries.map(([name, value]) => `${name} ${value?.toPrecision(3)}`).join(", ")}\n`,
    );
  expect(entries.length).toBeGreaterThan(0);
  expect(Object.fromEntries(entries.filter(([, value]) => !(typeof value === "number" && value <= limit)))).toEqual({});
}
