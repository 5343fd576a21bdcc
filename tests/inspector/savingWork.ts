/* eslint-disable @typescript-eslint/no-explicit-any -- The page's globals have no types here. */
import { readFileSync } from "node:fs";
import { codeBlocksOf, splitImports } from "../support/docCode.js";
import { eventually, type InspectorPage } from "./inspectorPage.js";

declare const BABYLON: any, MODULES: any, scene: any, camera: any, lamp: any, bloom: any, token: any, selection: any;

export function savingWorkTests(page: () => InspectorPage): void {
  let app: InspectorPage;
  const load = (text: string) => app.pickFile(app.button("Load"), "look.json", Buffer.from(text));
  const stored = () =>
    app.page.evaluate(() => {
      const {
        volumes = [],
        meshStrengths,
        meshEmissions,
        meshSpreads,
        meshReceivedGlows,
        cameraOverrides,
      } = bloom.serialize();
      const boxes = scene.meshes.filter(({ name }: any) => name === "bloom volume");
      const all = { volumes, meshStrengths, meshEmissions, meshSpreads, meshReceivedGlows, cameraOverrides };
      const sizes = boxes.map(({ scaling }: any) => scaling.asArray());
      return JSON.parse(JSON.stringify({ ...all, sizes, knee: bloom.knee, dirt: bloom.dirtTexture?.name }));
    });
  async function save(): Promise<string> {
    const [download] = await Promise.all([app.page.waitForEvent("download"), app.button("Save").click()]);
    return readFileSync(await download.path(), "utf8");
  }

  beforeAll(() => void (app = page()));

  describe("in the panels", () => {
    beforeAll(() => app.showPanels());
    afterAll(() => app.page.evaluate(() => token.dispose()));

    test("Save and Load keep the glow of a mesh, a volume, an override and a texture of the scene", async () => {
      const [empty, untuned] = [await save(), await stored()];
      const id = await app.page.evaluate(() => {
        const texture = BABYLON.RawTexture.CreateRGBATexture(new Uint8Array(4).fill(255), 1, 1, scene);
        bloom.setCameraOverrides(camera, { stretch: 2 });
        selection.selectedEntity = lamp;
        return Object.assign(texture, { name: "scratches" }).uniqueId;
      });
      const typed = { Strength: "2.5", Emission: "1, 0, 0", Spread: "2", "Receives glow": "0.5" };
      for (const [label, text] of Object.entries(typed)) await app.type(app.box(`lamp: ${label}`), text);
      await app.page.evaluate(() => void (selection.selectedEntity = bloom));
      await app.box("Intensity").waitFor();
      await app.unfold("Lens", "Volumes");
      await app.choose(app.control("Dirt texture"), `scratches (${id})`);
      await app.button("Add a volume").click();
      await app.type(app.box("Volume: Size"), "30, 30, 30");
      await app.choose(app.control("Override"), "Intensity");
      await app.type(app.box("Volume: Intensity"), "0.1");
      const [tuned, glow, file] = [await stored(), await app.glowBesideLamp(), await save()];
      expect(tuned).toMatchObject({ meshSpreads: [{ scale: 2 }], sizes: [[30, 30, 30]], dirt: "scratches" });
      await app.says(".mgb-notice", /^Saved\.$/);

      await load(empty);
      await app.says(
        ".mgb-notice",
        'What was set for "Volume 1", "lamp" and "camera" is not in the file, and was removed.',
      );
      expect(await stored()).toEqual(untuned);
      expect(await app.glowBesideLamp()).not.toEqual(glow);
      await app.button("Keep only the file's settings").click();
      await eventually(async () => expect(await stored()).toEqual({ ...tuned, dirt: undefined }));
      await app.button("Undo").click();

      await load(file);
      await app.says(".mgb-notice", /^Loaded "look.json"\.$/);
      expect([await stored(), await app.glowBesideLamp()]).toEqual([tuned, glow]);
      await app.button("Undo").click();
      await eventually(async () => expect(await stored()).toEqual(untuned));

      await load(file.replaceAll('"lamp"', '"<b>torch</b>"').replace("scratches", "dust"));
      await app.says(".mgb-notice", /no texture "dust"\. This scene lacks the mesh "<b>torch<\/b>", so that part/);
      expect(await stored()).toMatchObject({ volumes: tuned.volumes, cameraOverrides: tuned.cameraOverrides });
      await app.button("Undo").click();
    });

    test("Copy link is there only while the site has an address, and leads to its playground", async () => {
      const setAddress = (address?: string) =>
        app.page.evaluate(
          (to) => ((window as any).setSiteAddress(to), void (selection.selectedEntity = null)),
          address,
        );
      const reselect = async () => {
        await app.button("Copy code").waitFor({ state: "detached" });
        await app.page.evaluate(() => void (selection.selectedEntity = bloom));
        await app.button("Copy code").waitFor();
      };
      await setAddress("https://site.test/bloom/").then(reselect);
      await app.type(app.box("Intensity"), "1");
      await app.button("Copy link").click();
      await app.says(".mgb-notice", "Copied a link to the playground.");
      expect(await app.page.evaluate(() => navigator.clipboard.readText())).toBe(
        `https://site.test/bloom/playground/?preset=default&settings=${encodeURIComponent('{"intensity":1}')}`,
      );
      await setAddress(undefined).then(reselect);
      expect(await app.button("Copy link").count()).toBe(0);
    });
  });

  test("the code of the guide opens the panels in both ways, and reads a saved file", async () => {
    const [show, withService, read, ...others] = codeBlocksOf("docs/guides/tuning.md").map(({ code }) => code);
    expect(others).toEqual([]);
    const run = (code: string) =>
      app.page.evaluate(async ({ imports, body }) => {
        const given = imports.flatMap(({ from, names }) => names.map((name) => [name, MODULES[from][name]]));
        const source = `return (async () => { ${body.replace("import(", "moduleOf(")}; window.token = globalThis.inspector; })()`;
        const parameters = { ...Object.fromEntries(given), moduleOf: (name: string) => MODULES[name] };
        await new Function(...Object.keys(parameters), source.replace("const inspector", "window.inspector"))(
          ...Object.values(parameters),
        );
      }, splitImports(code));

    await run(show);
    await app.box("Intensity").waitFor();
    await app.page.evaluate(() => token.dispose());
    await run(withService);
    await app.selectInExplorer();
    await app.box("Intensity").waitFor();
    await app.page.evaluate(() => token.dispose());

    await app.page.route("**/night.json", (route) =>
      route.fulfill({ path: "tests/settings/fixtures/scene-format-1.json" }),
    );
    await run(read);
    await app.holds({ intensity: 0.45 });
  });
}
