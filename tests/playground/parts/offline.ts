import { choose, settled, visit } from "../../../scripts/playgroundPage.js";
import { serve } from "../../../scripts/staticServer.js";
import { eventually } from "../../inspector/inspectorPage.js";
import { brighterShare, difference, look } from "../pictures.js";
import { compressedGlb, file } from "../sampleFiles.js";
import { asVisitor, copied, field, message, page, press, problems, requests } from "../visitor.js";

describe("in a folder of a site", () => {
  asVisitor({ scene: "lamps" });

  test("the page finds its code, its worker, its assets and its decoders there, and links to itself", async () => {
    const site = await serve({ "/any/base/playground/": "build/playground" });
    const folder = `${site.url}/any/base/playground`;
    const earlier = requests.length;
    try {
      await visit(page, folder, { scene: "lamps" });
      await page.locator("#files").setInputFiles(file("monkey.glb", compressedGlb()));
      await page.locator("#caption").getByText("monkey.glb").waitFor();
      expect([await message(), await copied("Copy link")]).toEqual(["", expect.stringContaining(`${folder}/?`)]);
      await settled(page);
    } finally {
      await page.goto("about:blank");
      await site.close();
    }
    expect(requests.splice(earlier).filter((url) => !url.startsWith("blob:") && !url.startsWith(folder))).toEqual([]);
  });
});

describe("when the server does not answer", () => {
  asVisitor({ scene: "lamps" });
  const says = (text: string) => eventually(async () => expect(await message()).toContain(text));
  // The browser logs each request that fails.
  const forgetFailedRequests = () =>
    problems.splice(0, Infinity, ...problems.filter((text) => !text.includes("net::ERR_")));

  test("Babylon's bloom and the Inspector say so, and Retry brings them", async () => {
    const ours = await look(page);
    await page.route("**/chunks/*", (route) => route.abort());
    await field("Show").selectOption("babylon");
    await says("A part of the playground could not be fetched");
    await page.unroute("**/chunks/*");
    await press("Retry");
    const babylons = await look(page);
    await choose(page, "view", "none");
    expect([brighterShare(babylons, await look(page)) > 0.02, difference(babylons, ours) > 1, await message()]).toEqual(
      [true, true, ""],
    );

    await page.route("**/chunks/*", (route) => route.abort());
    await press("Inspector");
    await says("A part of the playground could not be fetched");
    await page.unroute("**/chunks/*");
    await press("Retry");
    await page.locator("#babylon-inspector-container .mgb-histogram").waitFor();
    await page.locator("#inspector").click();
    await settled(page);
    forgetFailedRequests();
  });

  test("a download that stalls can be cancelled, or ends by itself, and Retry works", async () => {
    await choose(page, "view", "ours");
    await page.clock.install();
    await page.route("**/hall.hdr", () => undefined);
    await Promise.all([page.waitForRequest("**/hall.hdr"), field("Scene").selectOption("hall")]);
    await press("Cancel");
    await says("was cancelled");
    expect(await field("Scene").inputValue()).toBe("lamps");
    await Promise.all([page.waitForRequest("**/hall.hdr"), press("Retry")]);
    await page.clock.fastForward(16_000);
    await says("assets/hall.hdr could not be fetched: nothing came for 15 seconds");
    await page.unroute("**/hall.hdr");
    await press("Retry");
    await settled(page);
    expect([await field("Scene").inputValue(), await message()]).toEqual(["hall", ""]);

    await choose(page, "scene", "lamps");
    await page.route("**/hall.hdr", () => undefined);
    await Promise.all([page.waitForRequest("**/hall.hdr"), press("Undo")]);
    await press("Cancel");
    await says("was cancelled");
    expect(await page.getByRole("button", { name: "Redo" }).isDisabled()).toBe(true);
  });
});
