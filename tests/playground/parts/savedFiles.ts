import { readFileSync } from "node:fs";
import { choose, settled } from "../../../scripts/playgroundPage.js";
import { file } from "../sampleFiles.js";
import { asVisitor, choice, copied, field, page, press, type, unfold } from "../visitor.js";

describe("a saved file", () => {
  asVisitor({ scene: "lamps" });

  const load = (text: string) => page.locator("#panels section [type=file]").setInputFiles(file("look.json", text));
  async function save(): Promise<string> {
    const [download] = await Promise.all([page.waitForEvent("download"), press("Save")]);
    return readFileSync(await download.path(), "utf8");
  }

  test("brings back a volume and a mesh's glow, as one step, and they stay with the scene", async () => {
    const untuned = await save();
    await unfold("Meshes", "Volumes");
    await field("Mesh or material").selectOption({ index: 1 });
    const name = await field("Mesh or material").locator("option:checked").innerText();
    await type(field(`${name}: Strength`), "2.5");
    await press("Add a volume");
    await choice("Override", "Knee");
    await type(field("Volume: Knee"), "0.125");
    const tuned = await save();
    const { volumes, meshStrengths } = JSON.parse(tuned).scene;
    expect([volumes.at(-1).options.settings, meshStrengths.at(-1)[1]]).toEqual([{ knee: 0.125 }, 2.5]);

    await press("Reset");
    await load(tuned);
    await page.getByText('Loaded "look.json".', { exact: true }).waitFor();
    expect(await save()).toBe(tuned);
    expect(new URL(await copied("Copy link")).searchParams.get("places")).toContain('"knee":0.125');
    await press("Undo");
    expect(await save()).toBe(untuned);
    await press("Redo");

    await choose(page, "scene", "planet");
    const ofPlanet = JSON.parse(await save()).scene;
    await load(tuned);
    await page.getByText(`This scene lacks the mesh "${name}"`).waitFor();
    await press("Keep only the file's settings");
    expect(JSON.parse(await save()).scene).toEqual(ofPlanet);
    await choose(page, "scene", "lamps");
    await settled(page);
    expect(await save()).toBe(tuned);
  });
});
