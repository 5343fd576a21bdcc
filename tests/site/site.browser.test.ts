// The site as `npm run site` builds it, served from a folder deep in another site.
import { execFile } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { promisify } from "node:util";
import type { Browser, Page } from "playwright-core";
import { launchBrowser } from "../../scripts/browser.js";
import { newVisitor, settled } from "../../scripts/playgroundPage.js";
import { siteAddress } from "../../scripts/siteAddress.js";
import { snippetsFor } from "../../scripts/snippets.js";
import { serve } from "../../scripts/staticServer.js";
import { SITE_FOLDER } from "../../site/folders.js";
import { pagesIn } from "../support/markdownLinks.js";
import { sample } from "../support/sweep.js";

const BASE = "/some/where/else/";
const SCREENS = {
  desktop: { viewport: { width: 1440, height: 900 } },
  phone: { viewport: { width: 360, height: 740 }, hasTouch: true },
};
const SIDEBAR_BUTTON = "[aria-controls=VPSidebarNav]";
const TOP_MENU_BUTTON = ".hamburger";

let browser: Browser;
let server: Awaited<ReturnType<typeof serve>>;
let root: string;
let htmlFiles: string[];

beforeAll(async () => {
  // Jest sets NODE_ENV to "test", and Vite would follow that.
  await promisify(execFile)(process.execPath, ["site/build.js"], { env: { ...process.env, NODE_ENV: "production" } });
  [browser, server] = await Promise.all([launchBrowser(), serve({ [BASE]: SITE_FOLDER })]);
  root = server.url + BASE;
  htmlFiles = readdirSync(SITE_FOLDER, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".html"))
    .map((file) => file.replaceAll(sep, "/"));
}, 900_000);
afterAll(() => Promise.all([browser?.close(), server?.close()]));

/** Any error or missing file fails the visit, and so does a request that leaves the site. */
async function visiting(screen: object, visit: (page: Page) => Promise<void>) {
  const { page, problems, requests } = await newVisitor(browser, screen);
  try {
    await visit(page);
    expect(problems).toEqual([]);
    expect(requests.filter((url) => !url.replace(/^blob:/, "").startsWith(server.url))).toEqual([]);
  } finally {
    await page.close();
  }
}

async function open(page: Page, file: string) {
  await page.goto(root + file);
  await page.waitForFunction("document.getElementById('app').__vue_app__");
}

const titleIs = (page: Page, title: string | RegExp) => page.getByRole("heading", { level: 1, name: title }).waitFor();

test("it has every page of the manual, and an API page for every entry point", () => {
  const manual = pagesIn(".").map((page) =>
    page.replaceAll(sep, "/").replace("README", "index").replace(".md", ".html"),
  );
  const { name, exports } = JSON.parse(readFileSync("package.json", "utf8"));
  const entryPoints = Object.keys(exports).filter((entry) => exports[entry].types);
  const api = entryPoints.map((entry) => `api/${entry.slice("./".length) || name}/index.html`);
  expect([...manual, ...api].filter((file) => !htmlFiles.includes(file))).toEqual([]);
});

test("every link, anchor and picture of every page leads somewhere, and no page loads a file from another host", () =>
  visiting(SCREENS.desktop, async (page) => {
    const texts = htmlFiles.map((file) => [file, readFileSync(join(SITE_FOLDER, file), "utf8")]);
    const parsed = await page.evaluate(
      (files) =>
        files.map(([file, html]) => {
          const document = new DOMParser().parseFromString(html, "text/html");
          const all = (selector: string, attribute: string) =>
            [...document.querySelectorAll(selector)].map((element) => element.getAttribute(attribute));
          const loads = [...all("[src]", "src"), ...all("link[href]", "href")];
          return { file, ids: all("[id]", "id"), links: all("a[href]", "href"), loads };
        }),
      texts,
    );
    const isAlive = (address: string, from: string) => {
      const { origin, pathname, hash } = new URL(address, root + from);
      if (!(origin + pathname).startsWith(root)) return false;
      const file = decodeURIComponent(pathname.slice(BASE.length)).replace(/(^|\/)$/, "$1index.html");
      if (!hash) return existsSync(join(SITE_FOLDER, file));
      return parsed.some((target) => target.file === file && target.ids.includes(decodeURIComponent(hash.slice(1))));
    };
    const addresses = parsed.flatMap(({ file, links, loads }) =>
      [...links.filter((link) => !link.startsWith("https:")), ...loads.filter((load) => !load.startsWith("data:"))].map(
        (address) => ({ file, address }),
      ),
    );
    expect(addresses.length).toBeGreaterThan(1000);
    expect(addresses.filter(({ file, address }) => !isAlive(address, file))).toEqual([]);
  }));

test("it holds the script build, and the snippets for its public address", () => {
  const read = (...path: string[]) => readFileSync(join(...path), "utf8");
  expect(read(SITE_FOLDER, "multiGaussianBloom.umd.js")).toBe(read("dist/multiGaussianBloom.umd.js"));
  for (const [name, text] of Object.entries(snippetsFor(siteAddress())))
    expect(read(SITE_FOLDER, "playground/snippets", name)).toBe(text);
});

describe.each(Object.entries(SCREENS))("on a %s", (name, screen) => {
  /** On a phone, the links are behind a button. */
  async function follow(page: Page, link: string, phoneButton: string) {
    if (name === "phone") await page.locator(phoneButton).tap();
    await page.getByRole("navigation").getByRole("link", { name: link, exact: true }).first().click();
  }

  test("pages fit the screen, and show their pictures", () =>
    visiting(screen, async (page) => {
      const pages = htmlFiles.filter((file) => !file.startsWith("playground/"));
      for (const file of new Set(["index.html", "docs/reference/settings.html", ...sample(pages, 6, name)])) {
        await open(page, file);
        const overflow = await page.evaluate(async () => {
          await Promise.all([...document.images].map((image) => image.decode()));
          const boxes = [document.documentElement, document.querySelector("aside.VPSidebar")].filter(Boolean);
          return Math.max(...boxes.map(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth));
        });
        expect({ file, overflow }).toEqual({ file, overflow: 0 });
      }
    }));

  test("the menus lead to a guide, the API reference and a playground that draws", () =>
    visiting(screen, async (page) => {
      await open(page, "");
      await follow(page, "Getting started", SIDEBAR_BUTTON);
      await titleIs(page, "Getting started");
      await follow(page, "API", TOP_MENU_BUTTON);
      await titleIs(page, "API reference");
      await follow(page, "Playground", TOP_MENU_BUTTON);
      await page.locator("#picture").waitFor();
      await settled(page);
      expect(page.url()).toContain(`${root}playground/`);
      expect(await page.locator("#notices").innerText()).toBe("");
    }));

  test("a search finds a method in the API reference, and opens it", () =>
    visiting(screen, async (page) => {
      await open(page, "docs/guides/tuning.html");
      await page.getByRole("button", { name: "Search" }).click();
      await page.locator("#localsearch-input").fill("setMeshStrength");
      await page
        .locator(".results")
        .getByRole("link", { name: /MultiGaussianBloomPostProcess.*setMeshStrength\(\)$/ })
        .click();
      await titleIs(page, /MultiGaussianBloomPostProcess/);
      expect(page.url()).toMatch(new RegExp(`^${root}api/.*#setmeshstrength$`));
    }));
});
