// One row: a browser opens a version's page, and the page reports as it goes.
import { ensureBabylon } from "./babylons.js";
import { missingPackages } from "./browsers.js";
import { buildPage, PAGES } from "./pages.js";
import { serveMatrix } from "./server.js";

/** For the browser to start, or for one case. */
const PATIENCE_MS = 180_000;

const pages = {};

/** Fills in `result` as it learns more, and throws where the row cannot be run to its end. */
export async function runInBrowser({ browser, babylon, short }, result) {
  const missing = missingPackages([browser]);
  if (missing.length > 0)
    throw new Error(`It lacks programs. On Debian or Ubuntu: sudo apt-get install ${missing.join(" ")}`);
  pages[babylon] ??= ensureBabylon(babylon).then(() => buildPage(babylon));
  await pages[babylon];

  let end, opened, silence;
  const ended = new Promise((resolve) => (end = resolve));
  const waitForMore = () => {
    clearTimeout(silence);
    silence = setTimeout(end, PATIENCE_MS, `The page said nothing for ${PATIENCE_MS / 1000} s.`);
  };
  const server = await serveMatrix(PAGES, ({ started, finished, crashed }) => {
    waitForMore();
    if (crashed) return end(crashed);
    if (finished) result.cases.push(finished);
    if (started) {
      result.planned = started.planned;
      result.renderer = opened?.findRenderer?.() ?? started.renderer;
      if (started.babylon !== babylon) end(`The page has Babylon ${started.babylon}.`);
      if (!browser.renderer.test(result.renderer)) end(`The renderer is not ${browser.renderer.source}.`);
    }
    if (result.cases.length === result.planned) end();
  });
  try {
    const query = new URLSearchParams({ backEnd: browser.backEnd, ...(short && { short }) });
    opened = await browser.open(`${server.url}/${babylon}/index.html?${query}`, end);
    waitForMore();
    result.name += ` ${opened.version}`;
    const reason = await ended;
    if (reason) throw new Error(reason);
  } finally {
    await opened?.close();
    await server.close();
    clearTimeout(silence);
  }
}
