import type { Locator } from "playwright-core";
import { settled } from "../../../scripts/playgroundPage.js";
import { eventually } from "../../inspector/inspectorPage.js";
import { unreachedByTab } from "../../support/keyboard.js";
import { brighterShare, difference, look } from "../pictures.js";
import { asVisitor, field, page, press, settings, unfoldAll } from "../visitor.js";

describe("on a phone", () => {
  const [width, height] = [360, 640];
  asVisitor({ scene: "planet", compare: "babylon" }, { viewport: { width, height }, isMobile: true, hasTouch: true });

  /** Moves a finger through the points, and lifts it. */
  async function swipe(...points: (readonly [x: number, y: number])[]): Promise<void> {
    const touch = await page.context().newCDPSession(page);
    for (const [index, [x, y]] of [...points, points.at(-1)].entries()) {
      await touch.send("Input.dispatchTouchEvent", {
        type: index ? "touchMove" : "touchStart",
        touchPoints: [{ x, y }],
      });
      await settled(page);
    }
    await touch.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await touch.detach();
  }

  /** Scrolls a control to the middle of its pane, once that is at rest. Gives places by shares of its width. */
  async function placeOn(control: Locator): Promise<(across: number, down?: number) => [number, number]> {
    const scrolled = () => control.boundingBox();
    await eventually(async () => expect(await scrolled()).toEqual(await settled(page).then(scrolled)));
    await control.evaluate((element) => element.scrollIntoView({ block: "center" }));
    const box = await control.boundingBox();
    return (across, down = 0) => [box.x + across * box.width, box.y + box.height / 2 + down];
  }

  test.each([
    ["a setting's slider", '[aria-label="Intensity slider"]'],
    ["the scene's slider", "#slider"],
    ["the histogram", ".mgb-histogram"],
  ])("a finger that scrolls from %s changes nothing, and one that drags or taps does", async (_, selector) => {
    const control = page.locator(selector);
    const values = async () => JSON.stringify([await settings(), await page.locator("#slider-value").innerText()]);
    const before = await values();
    let at = await placeOn(control);
    await swipe(at(0.8), at(0.8, -4), at(0.81, -30), at(0.82, -60));
    await eventually(async () => expect((await control.boundingBox()).y).toBeLessThan(at(0, -40)[1]));
    const undo = page.getByRole("button", { name: "Undo" });
    expect([await values(), await undo.isDisabled()]).toEqual([before, true]);

    at = await placeOn(control);
    await swipe(at(0.9), at(0.75), at(0.62, 3));
    const dragged = await values();
    await page.touchscreen.tap(...at(0.3));
    await eventually(async () => expect([before, dragged]).not.toContain(await values()));
    await press("Undo");
    expect([await values(), dragged === before]).toEqual([dragged, false]);
    await press("Undo");
    expect(await values()).toBe(before);
  });

  test("nothing overflows, controls are large, and the picture stays in sight while tuning", async () => {
    for (const section of await page.locator("details:not([open]) > summary").elementHandles()) await section.tap();
    const misfits = await page
      .locator("#panel :is(button, select, summary, input:not([hidden]))")
      .evaluateAll((controls) =>
        controls
          .filter((control) => control.checkVisibility())
          .filter((control) => {
            const box = control.getBoundingClientRect();
            return box.left < 0 || box.right > innerWidth || box.height < 24;
          })
          .map((control) => control.outerHTML),
      );
    expect(misfits).toEqual([]);
    expect(
      await page.evaluate(() => [document.documentElement.scrollWidth, document.documentElement.scrollHeight]),
    ).toEqual([width, height]);
    const before = await look(page);
    await field("Intensity slider").tap({ position: { x: 2, y: 8 } });
    expect(await page.locator("#canvas").boundingBox()).toMatchObject({ x: 0, y: 0, width });
    expect(brighterShare(before, await look(page))).toBeGreaterThan(0.02);
  });

  test("every scene's name can be read whole, and after help the console's box is still on the screen", async () => {
    const spare = await field("Scene").evaluate((menu: HTMLSelectElement) => {
      const pen = Object.assign(new OffscreenCanvas(1, 1).getContext("2d"), { font: getComputedStyle(menu).font });
      return menu.clientWidth - Math.max(...[...menu.options].map(({ text }) => pen.measureText(text).width));
    });
    // The arrow and the padding.
    expect(spare).toBeGreaterThan(36);
    await field("Command").tap();
    await page.keyboard.type("help\n");
    await page.locator("#console-log .answer").waitFor();
    const [panel, log, box] = await Promise.all(
      ["#panel", "#console-log", "#command"].map((part) => page.locator(part).boundingBox()),
    );
    expect([log.y >= panel.y, box.y + box.height <= height + 1]).toEqual([true, true]);
  });

  test("a finger drags the divider, and at either end both labels are whole", async () => {
    const y = 0.75 * (await page.locator("#canvas").boundingBox()).height;
    for (const [from, to] of [
      [50, 25],
      [25, 3],
      [3, 97],
    ]) {
      await swipe(...[from, (from + to) / 2, to].map((share) => [(share * width) / 100, y] as const));
      await eventually(async () => expect(await field("Divider").inputValue()).toBe(`${to}`));
      const [left, right] = await Promise.all(
        ["#left-label", "#right-label"].map((id) => page.locator(id).boundingBox()),
      );
      const edges = [0, left.x, left.x + left.width, right.x, right.x + right.width, width];
      expect(edges).toEqual([...edges].sort((a, b) => a - b));
    }
  });

  test("the Inspector opens under the picture, and scrolls from a slider too", async () => {
    await page.locator("#inspector").tap();
    await page.locator('#babylon-inspector-container input[aria-label="Intensity"]').waitFor();
    const [picture, inspector] = await Promise.all(
      ["#canvas", "#babylon-inspector-container"].map((part) => page.locator(part).boundingBox()),
    );
    expect(picture).toMatchObject({ width, height: inspector.y });
    expect(Math.min(picture.height, inspector.height)).toBeGreaterThan(height / 4);

    const slider = page.locator('#babylon-inspector-container [aria-label="Intensity slider"]');
    const [at, before] = [await placeOn(slider), await settings()];
    await swipe(at(0.8), at(0.8, -4), at(0.81, -30), at(0.82, -60));
    await eventually(async () => expect((await slider.boundingBox()).y).toBeLessThan(at(0, -40)[1]));
    expect(await settings()).toEqual(before);
  });
});

describe("from the keyboard", () => {
  asVisitor({ scene: "lamps", compare: "none" });

  async function tabTo(control: Locator): Promise<void> {
    for (let presses = 0; presses < 20; presses++) {
      await page.keyboard.press("Tab");
      if (await control.evaluate((element) => element === document.activeElement)) return;
    }
    throw new Error(`Tab does not reach ${control}.`);
  }

  test("the view, the divider, the menus, the buttons and the settings are reached and worked", async () => {
    await tabTo(page.locator("#canvas"));
    const before = await look(page);
    await page.keyboard.press("ArrowLeft", { delay: 300 });
    await eventually(async () => expect(difference(await look(page), before, [0.1, 0.9])).toBeGreaterThan(2));
    await tabTo(field("Divider"));
    await page.keyboard.press("ArrowRight");
    expect(await field("Divider").inputValue()).toBe("51");
    await tabTo(field("Scene"));
    await page.keyboard.press("ArrowDown");
    await settled(page);
    expect(await page.title()).toContain("Planet and star");
    // Well ahead of the key: the browser takes a moment to start reporting choosers.
    const chooser = page.waitForEvent("filechooser");
    await tabTo(page.locator("#open"));
    await page.keyboard.press("Enter");
    expect((await chooser).isMultiple()).toBe(true);
    await tabTo(field("Intensity slider"));
    await page.keyboard.press("ArrowRight");
    expect(await field("Intensity").inputValue()).toBe("0.51");
    await page.keyboard.press("ControlOrMeta+z");
    expect(await field("Intensity").inputValue()).toBe("0.5");
    await unfoldAll();
    await press("Add a volume");
    expect(await unreachedByTab(page, "#panel")).toEqual([]);
  });
});
