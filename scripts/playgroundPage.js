// Drives the built playground in a browser, for its tests and for the pictures in the docs.
const TIMEOUT_MS = 90_000;

/** The software renderer's note on each read of pixels, and a keyword in the Inspector's CSS. */
const NOT_OURS = /GPU stall|slider-vertical/;

/** Waits until nothing is loading, and a whole frame shows the latest change. */
export function settled(page) {
  return page.evaluate(async (patience) => {
    const deadline = performance.now() + patience;
    // A resize or a move of the camera is noticed a frame late.
    for (let frames = 0; frames < 2 || document.getElementById("picture").ariaBusy !== "false"; frames++) {
      if (performance.now() > deadline) throw new Error(`The playground is still busy after ${patience} ms.`);
      await new Promise(requestAnimationFrame);
    }
  }, TIMEOUT_MS);
}

/** A visitor who prefers reduced motion gets a paused scene, which draws only after a change. */
export async function newVisitor(browser, options) {
  const page = await browser.newPage({ reducedMotion: "reduce", ...options });
  page.setDefaultTimeout(TIMEOUT_MS);
  const [problems, requests] = [[], []];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => {
    if (["error", "warning"].includes(message.type()) && !NOT_OURS.test(message.text())) problems.push(message.text());
  });
  page.on("request", (request) => requests.push(request.url()));
  return { page, problems, requests };
}

export async function visit(page, serverUrl, parameters = {}) {
  await page.goto(`${serverUrl}/?${new URLSearchParams(parameters)}`);
  await settled(page);
}

export async function choose(page, menu, value) {
  await page.locator(`#${menu}`).selectOption(value);
  await settled(page);
}

export async function runCommand(page, line) {
  await page.keyboard.press("`");
  await page.locator("#command").fill(line);
  await page.keyboard.press("Enter");
  await settled(page);
}

/** The picture as the visitor sees it, as a PNG file, without the frame time and messages. */
export async function photograph(page) {
  const clip = await page.locator("#canvas").boundingBox();
  return page.screenshot({ clip, style: "#frame-time, #notices { visibility: hidden }" });
}
