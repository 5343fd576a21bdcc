import { readFileSync } from "node:fs";
import { PNG } from "pngjs";
import { openPlayground, repositoryPath, runSnippet } from "../imitatedPlayground.js";

const VIEWPORT = { width: 900, height: 720 };
const PANE_WIDTH = 350;

async function capture(page, section) {
  await page.evaluate(async () => {
    window.engine.resize();
    await window.scene.whenReadyAsync();
    window.scene.render();
  });
  await page.locator(`button:has(> :text-is("${section}"))`).evaluate((heading) => heading.scrollIntoView());
  // The Inspector fades between themes.
  await page.waitForTimeout(1500);
  return PNG.sync.read(await page.screenshot());
}

/** The live-tuning snippet in the dark theme, then the threshold curve and a fitted profile in the light one. */
export async function inspectorPicture(browser, serverUrl) {
  const { page } = await openPlayground(browser, serverUrl, { viewport: VIEWPORT, colorScheme: "dark" });
  await runSnippet(page, readFileSync(repositoryPath("playground/snippets/gltf-live-tuning.js"), "utf8"));
  await page.locator(".mgb-chart").first().waitFor();
  const whole = await capture(page, "Look");
  await page.emulateMedia({ colorScheme: "light" });
  const panes = [await capture(page, "Threshold")];
  await page.evaluate(() => window.scene.postProcesses[0].reset(window.MultiGaussianBloom.BloomPresets.humanEye));
  panes.push(await capture(page, "Gaussians"));
  await page.close();

  const { width, height } = VIEWPORT;
  const picture = new PNG({ width: width + panes.length * PANE_WIDTH, height });
  PNG.bitblt(whole, picture, 0, 0, width, height, 0, 0);
  panes.forEach((pane, index) =>
    PNG.bitblt(pane, picture, width - PANE_WIDTH, 0, PANE_WIDTH, height, width + index * PANE_WIDTH, 0),
  );
  return PNG.sync.write(picture, { colorType: 2 });
}
