import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { launchBrowser } from "../../scripts/browser.js";
import { serve } from "../../scripts/staticServer.js";
import { app, appSource, bundle } from "./installedApp.js";

test("an app with the packed package, and deep imports only, blooms", async () => {
  writeFileSync(join(app, "app.js"), await bundle(appSource));
  writeFileSync(join(app, "index.html"), '<meta charset="utf-8"><script type="module" src="app.js"></script>');
  const [browser, server] = await Promise.all([launchBrowser(), serve({ "/": app })]);
  try {
    const page = await browser.newPage();
    await page.goto(server.url);
    const [red, green] = await page.evaluate<number[]>("besideLamp()");
    expect(red).toBeGreaterThan(30);
    expect(green).toBe(0);
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
});
