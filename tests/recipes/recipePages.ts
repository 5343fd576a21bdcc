import { readFileSync } from "node:fs";
import { build, type BuildOptions } from "esbuild";
import type { Browser, Page } from "playwright-core";
import { PNG } from "pngjs";
import { repositoryPath } from "../../scripts/imitatedPlayground.js";

/** The code blocks of one language in a page of docs/recipes, as printed. */
export function printedCode(recipe: string, language: string): string[] {
  const blocks = readFileSync(`docs/recipes/${recipe}.md`, "utf8").matchAll(/^```(\w+)\n(.*?)^```$/gms);
  return [...blocks].filter(([, name]) => name === language).map(([, , code]) => code);
}

/** The entry points are under build/, where the package's name leads to the package itself. */
export async function bundle(options: BuildOptions): Promise<void> {
  await build({ bundle: true, format: "esm", target: "es2022", logLevel: "error", ...options });
}

export const folderFor = (name: string): string => repositoryPath(`build/recipes/${name}`);

/** What a software renderer and React's development build say on any page. */
const NOT_OURS = /GPU stall|React DevTools/;

/** `problems` gathers the page's errors and warnings, and any request to another host, which is not sent. */
export async function openHtml(browser: Browser, serverUrl: string, body: string) {
  const page = await browser.newPage({ viewport: { width: 320, height: 240 } });
  const problems: string[] = [];
  page.setDefaultTimeout(120_000);
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => {
    if (["error", "warning"].includes(message.type()) && !NOT_OURS.test(message.text())) problems.push(message.text());
  });
  await page.route(
    (url) => url.origin !== serverUrl,
    (route) => (problems.push(`It asked for ${route.request().url()}`), route.abort()),
  );
  await page.route(`${serverUrl}/`, (route) =>
    route.fulfill({ contentType: "text/html", body: `<!doctype html><meta charset="utf-8">${body}` }),
  );
  await page.goto(`${serverUrl}/`);
  return { page, problems };
}

/** What a visitor sees at the top left of the page. */
export async function seenPixels(page: Page, width: number, height: number): Promise<Buffer> {
  return PNG.sync.read(await page.screenshot({ clip: { x: 0, y: 0, width, height } })).data;
}

/** The share of pixels in which a channel, 0 for red to 2 for blue, is black in `plain` and lit in `picture`. */
export function haloShare(picture: ArrayLike<number>, plain: ArrayLike<number>, channel = 0): number {
  let lit = 0;
  for (let at = channel; at < picture.length; at += 4) lit += Number(plain[at] < 4 && picture[at] > 12);
  return lit / (picture.length / 4);
}
