// Draws docs/images/inspector.png from the script build: `npm run build && node scripts/inspectorPicture.js`.
import { readFileSync, writeFileSync } from "node:fs";
import { PNG } from "pngjs";
import { launchBrowser } from "./browser.js";
import { MOUNTS, openPlayground, repositoryPath, runSnippet } from "./imitatedPlayground.js";
import { serve } from "./staticServer.js";

const VIEWPORT = { width: 1190, height: 760 };
const PANE_WIDTH = 350;

async function scrollTo(page, section) {
  await page.locator(`button:has(> :text-is("${section}"))`).evaluate((heading) => heading.scrollIntoView());
}

async function capture(page) {
  await page.evaluate(async () => {
    window.engine.resize();
    await window.scene.whenReadyAsync();
    window.scene.render();
  });
  await page.waitForTimeout(1500);
  return PNG.sync.read(await page.screenshot({ timeout: 120_000 }));
}

const [browser, server] = await Promise.all([launchBrowser(), serve(MOUNTS)]);
try {
  const { page } = await openPlayground(browser, server.url, { viewport: VIEWPORT, colorScheme: "dark" });
  const snippet = readFileSync(repositoryPath("playground/snippets/gltf-live-tuning.js"), "utf8");
  await runSnippet(page, snippet.replace('layoutMode: "inline"', "$&, disableTeachingMoments: true"));
  await page.locator(".mgb-chart").first().waitFor();
  const dark = await capture(page);

  await page.emulateMedia({ colorScheme: "light" });
  await scrollTo(page, "Threshold");
  const light = await capture(page);

  const picture = new PNG({ width: VIEWPORT.width + PANE_WIDTH, height: VIEWPORT.height });
  PNG.bitblt(dark, picture, 0, 0, VIEWPORT.width, VIEWPORT.height, 0, 0);
  PNG.bitblt(light, picture, VIEWPORT.width - PANE_WIDTH, 0, PANE_WIDTH, VIEWPORT.height, VIEWPORT.width, 0);
  writeFileSync(repositoryPath("docs/images/inspector.png"), PNG.sync.write(picture, { colorType: 2 }));
} finally {
  await Promise.all([browser.close(), server.close()]);
}
