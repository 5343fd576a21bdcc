// tests/playground/links.test.ts tries every preset in every scene. Here a few are copied by clicks.
import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { choose, settled, visit } from "../../../scripts/playgroundPage.js";
import { runCode as runCodeHere } from "../../tuning/runCode.js";
import { tunedScene } from "../../tuning/tunedScene.js";
import {
  asVisitor,
  choice,
  copied,
  field,
  message,
  openModel,
  page,
  press,
  SCENES,
  server,
  settings,
  type,
  unfold,
  unfoldAll,
} from "../visitor.js";

const STORED =
  "(({ settings, volumes, meshStrengths }) => JSON.stringify({ settings, volumes, meshStrengths }))(bloom.serialize())";

/** In a process of its own, with the built package, so that it has no import but those that it names. */
function runCode(code: string, meshes: string[]): object {
  const [imports, body] = [/^import .*\n/gm, /^(?!import ).*\n/gm].map((lines) => code.match(lines)?.join("") ?? "");
  const program = `${imports}
    import { FreeCamera } from "@babylonjs/core/Cameras/freeCamera.js";
    import { NullEngine } from "@babylonjs/core/Engines/nullEngine.js";
    import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
    import { Mesh } from "@babylonjs/core/Meshes/mesh.js";
    import { Scene } from "@babylonjs/core/scene.js";
    import { MultiGaussianBloomPostProcess } from "babylonjs-multi-gaussian-bloom";
    const scene = new Scene(new NullEngine());
    const camera = new FreeCamera("camera", Vector3.Zero(), scene);
    for (const id of ${JSON.stringify(meshes)}) new Mesh(id, scene);
    ${body}
    process.stdout.write("\\n" + ${STORED}, () => process.exit());`;
  const output = execFileSync(process.execPath, ["--input-type=module"], { input: program, encoding: "utf8" });
  return JSON.parse(output.split("\n").at(-1));
}

/** Goes on in the page that the link opens. */
async function expectCopiesToMatch(): Promise<void> {
  const stored = async () => JSON.parse(await page.evaluate<string>(STORED));
  const meshes = await page.evaluate<string[]>(
    'bloom.getCamera().getScene().meshes.map(({ id }) => id).filter((id) => id !== "bloom volume")',
  );
  const [shown, code, link] = [await stored(), await copied("Copy code"), await copied("Copy link")];
  await page.goto(link);
  expect(runCode(code, meshes)).toEqual(shown);
  await field("Intensity").waitFor();
  expect([await stored(), await message()]).toEqual([shown, ""]);
}

describe("what is copied", () => {
  asVisitor({ scene: "lamps" }, { viewport: { width: 490, height: 400 } });

  test("the code runs and the link opens, for each kind of import and of place", async () => {
    for (const [scene, preset] of [
      ["lamps", "ue3"],
      ["planet", "nightAperture"],
      ["cave", "cameraLens"],
    ]) {
      await choose(page, "scene", scene);
      await choose(page, "preset", preset);
      await unfold("Gaussians");
      await type(field("Weight large"), "1");
      await expectCopiesToMatch();
    }
  });

  test("so they do after seeded random edits", async () => {
    await choose(page, "scene", "lamps");
    await unfoldAll();
    await choice("Mesh or material", "lamps");
    await press("Add a volume");
    await choice("Override", "Halo intensity");
    const sliders = page.locator("#panels [type=range]");
    const count = await sliders.count();
    const keys = fc.constantFrom("PageUp", "PageDown", "ArrowRight", "ControlOrMeta+z");
    for (const [index, key] of fc.sample(fc.tuple(fc.noBias(fc.nat(count - 1)), keys), { seed: 15, numRuns: 30 }))
      await sliders.nth(index).press(key);
    await field("lamps: Strength slider").press("PageUp");
    await expectCopiesToMatch();
  });

  test("the code has the scene's exposure, once its slider has been moved", async () => {
    await visit(page, server.url, { scene: "sunset" });
    expect(await copied("Copy code")).not.toContain("exposure");
    await field("Exposure, in stops").fill("2");
    const { engine, scene, camera } = tunedScene();
    runCodeHere(await copied("Copy code"), camera);
    expect(scene.imageProcessingConfiguration.exposure).toBe(4 * 0.45);
    engine.dispose();
  });

  test("the link to a model of one's own gives the same settings", async () => {
    await choose(page, "preset", "");
    await openModel();
    await type(field("Threshold"), "3");
    const shown = await settings();
    await page.goto(await copied("Copy link"));
    await settled(page);
    expect([await field("Scene").inputValue(), await settings()]).toEqual([SCENES[0], shown]);
  });

  test("with no clipboard, as on a plain-http host, the text is shown to select", async () => {
    await page.evaluate(() => Reflect.deleteProperty(Navigator.prototype, "clipboard"));
    for (const [button, text] of [
      ["Copy link", "?scene=orrery"],
      ["Copy code", "threshold: 3"],
    ]) {
      await press(button);
      await page.locator("pre.mgb-code").getByText(text).click();
      expect(await page.evaluate(() => `${getSelection()}`)).toContain(text);
    }
  });
});
