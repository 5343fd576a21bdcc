// Babylon's Playground, offline: its script builds in its order, and its way of running a snippet.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const repositoryPath = (relative) => fileURLToPath(new URL(`../${relative}`, import.meta.url));

export const MOUNTS = { "/node_modules/": repositoryPath("node_modules"), "/dist/": repositoryPath("dist") };
export const SCRIPTS = {
  babylon: "/node_modules/babylonjs/babylon.js",
  inspector: [
    "/node_modules/babylonjs-gui/babylon.gui.min.js",
    "/node_modules/babylonjs-loaders/babylonjs.loaders.min.js",
    "/node_modules/babylonjs-materials/babylonjs.materials.min.js",
    "/node_modules/babylonjs-serializers/babylonjs.serializers.min.js",
    "/node_modules/babylonjs-addons/babylonjs.addons.min.js",
    "/node_modules/babylonjs-inspector/babylon.inspector-v2.bundle.js",
  ],
  bloom: "/dist/multiGaussianBloom.umd.js",
};

/**
 * The software renderer's note on each read of pixels, a keyword in the Inspector's CSS, and props that its text input
 * leaks.
 */
const NOT_OURS = /GPU stall|slider-vertical|validateOnlyOnBlur validateonlyonblur|`validator` input/;

/** A page with a canvas and the given scripts. `problems` gathers its errors and warnings. */
export async function openPage(
  browser,
  serverUrl,
  scripts,
  { canvasStyle = "width: 100%; height: 100%", ...pageOptions } = {},
) {
  const page = await browser.newPage({ reducedMotion: "reduce", ...pageOptions });
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => {
    if (["error", "warning"].includes(message.type()) && !NOT_OURS.test(message.text())) problems.push(message.text());
  });
  const body = `<!doctype html><meta charset="utf-8"><body style="margin: 0">
    <div style="position: fixed; inset: 0"><canvas style="display: block; outline: 0; ${canvasStyle}"></canvas></div>
    ${scripts.map((url) => `<script src="${url}"></script>`).join("")}`;
  await page.route(`${serverUrl}/`, (route) => route.fulfill({ contentType: "text/html", body }));
  await page.goto(`${serverUrl}/`, { timeout: 120_000 });
  await page.evaluate(readFileSync(repositoryPath("scripts/imitatedPlayground.page.js"), "utf8"));
  return { page, problems };
}

export function openPlayground(browser, serverUrl, options) {
  return openPage(browser, serverUrl, [SCRIPTS.babylon, ...SCRIPTS.inspector], options);
}

/** Does what the Run button does, and waits for the first whole frame. */
export function runSnippet(page, code) {
  return page.evaluate((source) => window.playground.run(source), code);
}

/** Adds the editor and the buttons Run and Inspector, at the bottom left. Run is busy until the scene is drawn. */
export function addEditor(page) {
  return page.evaluate(() => {
    const bar = document.body.appendChild(document.createElement("nav"));
    bar.style = "position: fixed; left: 0; bottom: 0";
    bar.innerHTML =
      '<textarea id="code"></textarea><button id="run">Run</button><button id="inspector">Inspector</button>';
    const [editor, run, inspector] = bar.children;
    let running = 0;
    const count = (change) => (run.ariaBusy = (running += change) > 0);
    run.onclick = () => {
      count(1);
      void window.playground.run(editor.value).finally(() => count(-1));
    };
    inspector.onclick = window.playground.toggleInspector;
  });
}
