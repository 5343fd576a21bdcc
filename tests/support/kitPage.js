import { PNG } from "pngjs";
import { loadPhotograph } from "../../scripts/photographs.js";
import { serve } from "../../scripts/staticServer.js";

/** Serves what globalSetup.js has built. */
export const serveKit = () => serve({ "/": "build/test-kit" });

/** Gives the page the global `kit`, and the pictures that it asks for. */
export async function loadKit(page, url) {
  await page.route(`${url}/`, (route) =>
    route.fulfill({
      contentType: "text/html",
      body: '<!doctype html><meta charset="utf-8"><body style="margin: 0"><script src="kit.js"></script>',
    }),
  );
  await page.route("**/photographs/*", (route) =>
    route.fulfill({ body: Buffer.from(loadPhotograph(route.request().url().split("/").pop()).data.buffer) }),
  );
  await page.route("**/assets/**", (route) =>
    route.fulfill({ body: PNG.sync.write(new PNG({ width: 1, height: 1 })) }),
  );
  await page.goto(`${url}/`, { timeout: 120_000 });
}
