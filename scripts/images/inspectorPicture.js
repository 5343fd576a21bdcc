import { PNG } from "pngjs";
import { openPlayground, runSnippet } from "../imitatedPlayground.js";
import { snippetsFor } from "../snippets.js";

const VIEWPORT = { width: 900, height: 720 };
const PANE_WIDTH = 350;
const ON_A_CRYSTAL = [275, 455];

async function capture(page, section) {
  const heading = page.locator(`button:has(> :text-is("${section}"))`);
  if ((await heading.getAttribute("aria-expanded")) === "false") await heading.click();
  // The Inspector fades between themes, and the histogram needs frames.
  for (let frame = 0; frame < 6; frame++) {
    await heading.evaluate((element) => element.scrollIntoView());
    await page.evaluate(async () => {
      window.engine.resize();
      await window.scene.whenReadyAsync();
      window.scene.render();
    });
    await page.waitForTimeout(300);
  }
  await page.mouse.move(0, 0);
  return PNG.sync.read(await page.screenshot({ style: ".mgb-point { display: none }" }));
}

/** The live-tuning snippet in the dark theme, then a picked point and a fitted profile in the light one. */
export async function inspectorPicture(browser, serverUrl) {
  const { page } = await openPlayground(browser, serverUrl, { viewport: VIEWPORT, colorScheme: "dark" });
  await runSnippet(page, snippetsFor(`${serverUrl}/dist/`)["gltf-live-tuning.js"]);
  await page.locator(".mgb-histogram").waitFor();
  const whole = await capture(page, "Look");
  await page.emulateMedia({ colorScheme: "light" });
  await page.mouse.click(...ON_A_CRYSTAL);
  await page.evaluate(() => void (window.scene.postProcesses[0].threshold = 16));
  const panes = [await capture(page, "Light")];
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
