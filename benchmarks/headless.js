import { launchBrowser } from "../scripts/browser.js";
import { hasMesa, launchOnMesa, MESA_PACKAGES } from "../scripts/mesa.js";
import { serve } from "../scripts/staticServer.js";

const RENDERERS = {
  // The watchdog takes a slow 4K frame for a hung GPU.
  swiftshader: { launch: () => launchBrowser(["--disable-gpu-watchdog"]), calledItself: /swiftshader/i },
  mesa: { launch: launchOnMesa, calledItself: /llvmpipe/i },
};

/** Without Mesa its launcher falls back on another renderer, whose figures nobody asked for. */
export function requireInstalled(renderer, isMesaThere = hasMesa) {
  if (renderer === "mesa" && !isMesaThere())
    throw new Error(
      `Mesa is not installed. On Debian or Ubuntu: sudo apt-get install ${MESA_PACKAGES.join(" ")}\n` +
        "To do without it, pass --renderers swiftshader.",
    );
}

/** Runs in the browser. */
function nameOfRenderer() {
  const gl = document.createElement("canvas").getContext("webgl2");
  const name = gl?.getParameter(gl.getExtension("WEBGL_debug_renderer_info")?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER);
  gl?.getExtension("WEBGL_lose_context")?.loseContext();
  return name ?? "no WebGL2";
}

/** Runs the page built in `folder` on a software renderer, as a visitor would, and gives its results. */
export async function runHeadless(folder, { renderer, fields }, onProgress) {
  requireInstalled(renderer);
  const { launch, calledItself } = RENDERERS[renderer];
  const server = await serve({ "/": folder });
  let browser;
  try {
    browser = await launch();
    const page = await browser.newPage();
    const found = await page.evaluate(nameOfRenderer);
    if (!calledItself.test(found)) throw new Error(`The browser was started on ${renderer}, but gives ${found}.`);

    const errors = [];
    let section = "page";
    // By its section, so that running that again clears it from saved results.
    const fail = (text) => errors.push(`${section}: ${text}`);
    page.on("pageerror", (error) => fail(error.message));
    page.on("console", (message) => {
      if (message.type() === "info") {
        section = /^(\w+): setting up$/.exec(message.text())?.[1] ?? section;
        onProgress(message.text());
      }
      // WebGPU reports a refused command only as a warning, and the frame is then fast for the wrong reason.
      if (message.type() === "error" || /WebGPU uncaptured error/.test(message.text())) fail(message.text());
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
