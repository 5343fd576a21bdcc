/* eslint-disable @typescript-eslint/no-explicit-any -- The page's globals have no types here. */
import { optionNames } from "../../dist/settings/registry.js";
import { sample } from "../support/sweep.js";
import { eventually, type InspectorPage } from "./inspectorPage.js";

declare const bloom: any, token: any;

const SECTIONS = ["Threshold", "Exposure", "Gaussians", "Eye and fitted glare", "Lens", "Volumes", "Output"];

export function truthfulBoxesTests(page: () => InspectorPage): void {
  let app: InspectorPage;
  const alertOf = (name: string) => `[aria-label="${name}"] [role=alert]`;
  const namesOf = (selector: string) =>
    app.page.locator(selector).evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel));
  const boxNames = () => namesOf(".mgb-box input");
  const volumeSettings = () => app.page.evaluate(() => bloom.serialize().volumes[0].settings);

  beforeAll(async () => {
    await (app = page()).showPanels();
    await app.unfold(...SECTIONS);
  });
  afterAll(() => app.page.evaluate(() => token.dispose()));

  test("a button just under a box is pressed, and the refusal of the box's text stays", async () => {
    const before = await app.settings();
    await app.box("Pigment").fill("abc");
    // A message that came at once would move the button away before the release.
    await app.button("Fit to the human eye").click({ delay: 100 });
    await eventually(async () => expect(await app.settings()).not.toEqual(before));
    await app.says(alertOf("Pigment"), 'Pigment must be a number from 0 to 1.2, not "abc".');
    await app.shows("Pigment", "0.5");
    await app.button("Undo").click();
    await app.holds(before);
    await app.says(alertOf("Pigment"), "Pigment must be");
    await app.type(app.box("Knee"), "0.2");
    await app.says(".mgb-notice[role=alert]", /^$/);
  });

  test("the boxes of a fit follow Undo and Redo, and a fit that fails names its box", async () => {
    await app.type(app.box("Age"), "80");
    await app.type(app.box("Weight small"), "0.9");
    await app.type(app.box("Age"), "20");
    for (const [button, age] of [
      ["Undo", "80"],
      ["Undo", "80"],
      ["Undo", "35"],
      ["Redo", "80"],
    ]) {
      await app.button(button).click();
      await app.shows("Age", age);
    }
    const before = await app.settings();
    await app.type(app.box("Exponent"), "0");
    await app.says(alertOf("Exponent"), "Exponent cannot be 0: the profile must fall");
    await app.shows("Exponent", "2.5");
    expect(await app.settings()).toEqual(before);
    await app.button("Fit to the power law").click();
    await eventually(async () => expect(await app.settings()).not.toEqual(before));
  });

  test("each box names itself in a refusal that outlasts a button, and follows Undo", async () => {
    await app.button("Add a volume").click();
    await app.box("Volume: Size").waitFor();
    // Any text is a name or a URL.
    const names = (await boxNames()).filter((name) => !/(Name|URL)$/.test(name));
    expect(names.length).toBeGreaterThan(35);
    for (const name of new Set([...sample(names, 3), "Volume: Size", "Point"])) {
      const old = await app.box(name).inputValue();
      await app.box(name).fill("abc");
      await app.button("Copy code").click();
      await app.says(".mgb-notice[role=status]", "Copied the code");
      await app.says(alertOf(name), new RegExp(`^${name.replace("Volume: ", "")} must be .*"abc"`));
      await app.shows(name, old);
      // A point is no step of the history.
      if (name === "Point") continue;
      const range = /from (\S+) to ([\d.]+)/.exec(await app.page.locator(alertOf(name)).innerText());
      const [least, most] = range?.slice(1).map(Number) ?? [0, Infinity];
      const allowed = [3, 0.25, 4, 0.125, 20].find((each) => each >= least && each <= most && each !== parseFloat(old));
      const other = old.replace(/[^, ]+/g, `${allowed}`);
      await app.type(app.box(name), other);
      await app.says(alertOf(name), /^$/);
      await app.shows(name, other);
      await app.button("Undo").click();
      await app.shows(name, old);
    }
    await app.type(app.box("Volume: Weight"), "7");
    await app.says(alertOf("Volume: Weight"), "Weight must be");
    await app.button("Add a volume").click();
    await app.shows("Volume: Name", "Volume 2");
    await app.says(".mgb-notice[role=alert]", /^$/);
    for (let undone = 0; undone < 2; undone++) await app.button("Undo").click();
    await eventually(async () => expect(await app.control("Selected volume").count()).toBe(0));
  }, 600_000);

  test("a volume that overrides Weight small and then Gaussians has one box for it, which works", async () => {
    await app.button("Add a volume").click();
    await app.choose(app.control("Override"), "Weight small");
    await app.type(app.box("Volume: Weight small"), "0.9");
    await app.choose(app.control("Override"), "Gaussians");
    await app.box("Volume: Weight large").waitFor();
    await app.shows("Volume: Weight small", "0.9");
    await app.type(app.box("Volume: Weight small"), "0.1");
    expect(await volumeSettings()).toEqual({
      gaussians: [0.1, 0.3, 0.2].map((weight) => expect.objectContaining({ weight })),
    });
    await app.control("Override").locator("[role=combobox]").click();
    const offered = await app.page.locator("[role=option]:visible").allInnerTexts();
    expect([offered.includes("Knee"), offered.filter((name) => /small|Gaussians/.test(name))]).toEqual([true, []]);
    await app.page.keyboard.press("Escape");

    await app.control("Volume: Everywhere").locator("[role=switch]").click();
    await app.box("Volume: Blend distance").waitFor({ state: "detached" });
    await app.button("Remove the volume").click();
  });

  test("a volume from code that overrides every setting and shorthand has no two boxes of one name", async () => {
    const volume = await app.page.evaluateHandle(
      (names) => {
        const all = Object.fromEntries(
          names.filter((name) => name in bloom).map((name) => [name, bloom.settings[name]]),
        );
        return bloom.addVolume({ name: "all", settings: { ...all, weightLarge: 0.75 } });
      },
      [...optionNames()],
    );
    await app.choose(app.control("Selected volume"), "all");
    await app.shows("Volume: Weight large", "0.75");
    const names = await boxNames();
    expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
    await app.button("Remove Its gaussians").click();
    await app.box("Volume: Weight large").waitFor({ state: "detached" });
    await volume.evaluate((handle) => handle.dispose());
  });

  test("every control has its name again after the Inspector's Filter", async () => {
    const controls = ".mgb-section :is(input:not([type=file]), [role=combobox])";
    const names = await namesOf(controls);
    expect([names.includes("Preset"), names.includes("Enabled"), names.includes(null)]).toEqual([true, true, false]);
    const filter = app.page.getByPlaceholder("Filter").last();
    await filter.fill("Knee");
    await eventually(async () => expect(await namesOf(controls)).toEqual(["Knee slider", "Knee"]));
    await filter.fill("");
    await eventually(async () => expect(await namesOf(controls)).toEqual(names));
  });
}
