import { launchBrowser } from "../scripts/browser.js";
import { serve } from "../scripts/staticServer.js";

/** Runs the page built in `folder` on the software renderer, as a visitor would, and gives its results. */
export async function runHeadless(folder, fields, onProgress) {
  const server = await serve({ "/": folder });
  let browser;
  try {
    // The watchdog takes a slow 4K frame for a hung GPU.
    browser = await launchBrowser(["--disable-gpu-watchdog"]);
    const page = await browser.newPage();
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => {
      if (message.type() === "info") onProgress(message.text());
      // WebGPU reports a refused command only as a warning, and the frame is then fast for the wrong reason.
      if (message.type() === "error" || /WebGPU uncaptured error/.test(message.text())) errors.push(message.text());
    });
    await page.goto(`${server.url}/?${new URLSearchParams(fields)}`, { timeout: 0 });
    if (errors.length > 0) throw new Error(`The page did not start: ${errors[0]}`);

    // One wait with no polling, which would take time from the frames being timed.
    const results = await page.evaluate(async () => {
      const ended = new Promise((resume) =>
        new MutationObserver(() => document.body.dataset.state === "running" || resume()).observe(document.body, {
          attributes: true,
        }),
      );
      document.querySelector("button").click();
      await ended;
      if (document.body.dataset.state === "failed") throw new Error(document.querySelector("#status").textContent);
      return (await fetch(document.querySelector("a[download]").href)).json();
    });
    results.failures.push(...new Set(errors));
    return results;
  } finally {
    await browser?.close();
    await server.close();
  }
}
