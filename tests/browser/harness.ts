import type { Browser, Page } from "playwright-core";
import { launchBrowser } from "../../scripts/browser.js";
import { launchOnMesa } from "../../scripts/mesa.js";
import { loadKit, serveKit } from "../support/kitPage.js";
import { launchForBothBackEnds, webGlRenderer } from "../support/renderers.js";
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

let needsDevice = false;
const flags: string[] = [];
let server: Awaited<ReturnType<typeof serveKit>>;
const browsers: Browser[] = [];
const pages: Page[] = [];
const messages: string[] = [];
let swiftShaderPage: Page | undefined;
export let page: Page;

/**
 * Call at the top of a file whose tests need what real devices have: a 16-bit mediump, and shaders that compile in the
 * background. Such a file has no WebGPU.
 */
export function useMesa(): void {
  needsDevice = true;
}

/** Call at the top of a file whose browser needs more on its command line. */
export function useFlags(...more: string[]): void {
  flags.push(...more);
}

/** The warnings and errors so far. Any that a test does not take make it fail. */
export async function takeMessages(): Promise<string[]> {
  await Promise.all(pages.map((each) => each.evaluate(() => new Promise((wake) => setTimeout(wake, 20)))));
  return messages.splice(0);
}

async function openKit(browser: Browser): Promise<Page> {
  browsers.push(browser);
  const opened = await browser.newPage({ viewport: { width: 320, height: 180 } });
  opened.on("pageerror", (error) => messages.push(error.stack));
  opened.on(
    "console",
    (message) =>
      ["warning", "error"].includes(message.type()) &&
      !RENDERER_CHATTER.test(message.text()) &&
      messages.push(message.text()),
  );
  await loadKit(opened, server.url);
  // Otherwise what a first frame shows would depend on how busy the machine is.
  if (!needsDevice) await opened.evaluate(`void kit.hideExtension("KHR_parallel_shader_compile")`);
  pages.push(opened);
  return opened;
}

beforeAll(async () => {
  server = await serveKit();
  page = await openKit(await (needsDevice ? launchOnMesa(flags) : launchForBothBackEnds(flags)));
});
afterAll(() => Promise.all([...browsers, server].map((each) => each.close())));
afterEach(async () => {
  // A disposed engine's context lives until it is collected, and a page may have only 16.
  for (const each of pages) if (await each.evaluate("kit.takeOwnEngineCount()")) await each.requestGC();
  expect((await takeMessages()).slice(0, 3)).toEqual([]);
});

function runnerIn(findPage: () => Page | Promise<Page>, backEnd: BackEnd): Run {
  return async (code, ...args) =>
    (await findPage()).evaluate(`kit.runOn("${backEnd}", () => (${code})(kit, ...${JSON.stringify(args)}))`);
}

export const runner = (backEnd: BackEnd): Run => runnerIn(() => page, backEnd);

/** For a case that cannot hold on Mesa. Say why beside it. Its WebGL may run in another page than `page`. */
export function swiftShaderRunner(backEnd: BackEnd): Run {
  if (backEnd === "WebGPU" || webGlRenderer() === "swiftshader") return runner(backEnd);
  return runnerIn(async () => (swiftShaderPage ??= await openKit(await launchBrowser())), backEnd);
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
