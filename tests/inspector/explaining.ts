/* eslint-disable @typescript-eslint/no-explicit-any -- The page's globals have no types here. */
import { eventually, type InspectorPage } from "./inspectorPage.js";
import { dragHandle, HANDLES, UNIT, volumeHas } from "./volumeHandles.js";

declare const BABYLON: any, scene: any, bloom: any, lamp: any, token: any;

/** The canvas is 320×180, at the upper left. The lamp is 22 pixels a side, in its middle, with a light of 8. */
export function explainingTests(page: () => InspectorPage): void {
  let app: InspectorPage;
  const text = async (selector: string) => (await app.page.locator(selector).allInnerTexts()).join("\n");
  const whileDrawing = (selector: string, expected: string | RegExp) =>
    app.whileDrawing(app.control("Diagnosis"), async () => expect(await text(selector)).toMatch(expected));
  const draw = () => app.page.evaluate(() => scene.whenReadyAsync().then(() => scene.render()));

  beforeAll(() => (app = page()).showPanels());
  afterAll(() => app.page.evaluate(() => token.dispose()));

  test("the histogram shows the frame, its threshold is dragged in one step, and a remedy lowers it again", async () => {
    await whileDrawing(".mgb-summary", "0.84% of the pixels glow. The brightest, ▲, is 8 (+3 stops).");
    expect(await text(".mgb-cost")).toMatch(/Cost: \d+ passes, [\d.]+ fetches a pixel, [\d.]+ [KM]iB/);
    const histogram = app.page.locator(".mgb-histogram");
    const { x, y, width } = await histogram.boundingBox();
    const at = (stops: number): [number, number] => [x + (width * (160 + 19 * stops)) / 320, y + 30];
    await app.drag(at(0.5), at(5));
    await app.holds({ threshold: 32 });
    await whileDrawing("[data-kind=belowThreshold]", "Nothing exceeds the threshold of 32. The brightest pixel is 8.");
    expect([await text(".mgb-summary"), await app.page.locator(".mgb-glows").getAttribute("d")]).toEqual([
      expect.stringMatching(/^0% of/),
      "",
    ]);
    await app.button("Lower Threshold to 4").click();
    await whileDrawing('[aria-label="Diagnosis"]', "No fault found");
    await histogram.press("PageUp");
    await app.holds({ threshold: 8 });
    for (const threshold of [4, 32, 1])
      await app.page.keyboard.press("ControlOrMeta+z").then(() => app.holds({ threshold }));
  });

  test("the histogram shows the exposure, and the light that auto exposure meters", async () => {
    await app.page.evaluate(() => window["importAutoExposure"]?.().then(() => {}));
    await app.page.evaluate(() => bloom.set({ exposureCompensation: 1.5 }));
    const says = (expected: string) =>
      app.whileDrawing(app.control("Diagnosis"), () =>
        app.page
          .locator("[data-figure=Exposure]")
          .allTextContents()
          .then((texts) => expect(texts).toEqual([expected])),
      );
    await says("Exposure +1.5 stops");
    expect(await app.page.locator("[data-band]").count()).toBe(0);
    // The lamp is all that there is to meter, so it comes to 0.18, and a stop more.
    await app.page.evaluate(() => bloom.set({ autoExposure: true, exposureCompensation: 1 }));
    await says("Exposure −4.5 stops");
    const band = await app.page.locator("[data-band=Metered]").evaluate((rect: SVGRectElement) => rect.getBBox().x + 1);
    expect((band - 160) / 19).toBeCloseTo(Math.log2(0.36), 1);
    await app.page.evaluate(() => bloom.reset());
  });

  test("it reads back a small image without waiting, and only while it is shown", async () => {
    const readsOf = (milliseconds: number) =>
      app.page.evaluate(async (patience) => {
        const gl = scene.getEngine()._gl;
        const reads = [];
        gl.readPixels = (...given) => {
          reads.push({ texels: given[2] * given[3], waits: typeof given[6] !== "number" });
          WebGL2RenderingContext.prototype.readPixels.apply(gl, given);
        };
        for (const end = performance.now() + patience; performance.now() < end && reads.length === 0; scene.render())
          await new Promise((wake) => setTimeout(wake, 50));
        delete gl.readPixels;
        return reads;
      }, milliseconds);
    expect((await readsOf(30_000))[0]).toEqual({ texels: 160 * 90, waits: false });
    const heading = app.page.locator('button:has(> :text-is("Light"))');
    await heading.click();
    await eventually(async () => expect(await readsOf(800)).toEqual([]));
    await heading.click();
  });

  test("a volume is added, sized with its gizmo, given a setting, and named where it overrides that", async () => {
    await app.unfold("Volumes");
    await app.button("Add a volume").click();
    await app.shows("Volume: Size", "4.2, 4.2, 4.2");
    await app.shows("Volume: Centre", "0, 0, 0");
    await dragHandle(app, HANDLES.rightFace, [2 * UNIT, 0]);
    await volumeHas(app, "Size", [6.2, 4.2, 4.2]);
    await app.page.keyboard.press("ControlOrMeta+z");
    await app.shows("Volume: Size", "4.2, 4.2, 4.2");

    await app.type(app.box("Volume: Size"), "1, 0, 1");
    await app.says('[aria-label="Volume: Size"] [role=alert]', "Size must be 3 numbers above 0");
    await app.choose(app.control("Override"), "Intensity");
    await app.type(app.box("Volume: Intensity"), "0");
    await app.button("Centre it on the camera").click();
    await app.choose(app.control("Selected volume"), "none");
    expect(await app.glowBesideLamp()).toEqual([0, 0, 0]);
    await app.box("Intensity slider").press("ArrowRight");
    await app.says('[aria-label="Intensity"] [data-kind=overridden]', 'The volume "Volume 1" overrides Intensity.');
    await app.control("Intensity").getByText("Remove the override").click();
    expect((await app.glowBesideLamp())[0]).toBeGreaterThan(10);
    await app.choose(app.control("Selected volume"), "Volume 1");
    await app.button("Remove the volume").click();
    expect(await app.page.evaluate(() => [bloom.serialize().volumes, scene.getMeshByName("bloom volume")])).toEqual([
      [],
      null,
    ]);
  });

  test("a bloom that is off, and an emissive that is clamped, are named and mended by a click", async () => {
    await app.page.evaluate(() => {
      const sign = BABYLON.CreateBox("<b>sign</b>", {}, scene);
      sign.position.x = 4;
      (sign.material = new BABYLON.StandardMaterial("neon", scene)).emissiveColor.set(5, 0, 0);
      bloom.enabled = false;
    });
    await whileDrawing("[data-kind=off]", "The bloom is off.");
    await app.button("Turn the bloom on").click();
    await whileDrawing("[data-kind=clampedEmissive]", /stops at white. The emission of "<b>sign<\/b>" does not/);
    await app.button("Raise Emissive strength to 12").click();
    await app.holds({ enabled: true, emissiveStrength: 12 });
    await app.page.evaluate(() => scene.getMeshByName("<b>sign</b>").dispose());
  });

  test("in a dim scene with a Standard emissive and one small highlight, one click gives a glow", async () => {
    await app.page.evaluate(() => {
      const highlight = BABYLON.CreatePlane("highlight", { size: 0.06 }, scene);
      highlight.position.x = -3;
      highlight.material = Object.assign(new BABYLON.PBRMaterial("highlight", scene), { unlit: true });
      highlight.material.albedoColor.setAll(0.9);
      (lamp.material = new BABYLON.StandardMaterial("dim", scene)).emissiveColor.set(0.6, 0.3, 0.1);
    });
    await whileDrawing('[aria-label="Diagnosis"]', /^A StandardMaterial's emissive colour stops at white/);
    expect(await app.glowBesideLamp()).toEqual([0, 0, 0]);
    await app.control("Diagnosis").getByRole("button").first().click();
    expect((await app.glowBesideLamp())[0]).toBeGreaterThan(30);
    await whileDrawing('[aria-label="Diagnosis"]', /^No fault found/);
    await app.page.evaluate(() => {
      lamp.material = scene.getMaterialByName("lamp");
      scene.getMeshByName("highlight").dispose();
    });
  });

  test("one click mends several causes, of the scene and of the bloom, and one Undo brings them back", async () => {
    await app.page.evaluate(() => void ((scene.postProcessesEnabled = false), (bloom.intensity = 0)));
    await whileDrawing("[data-kind=off]", "The scene's post-processes are off. Intensity is 0");
    await app.button("Turn post-processes on and reset Intensity").click();
    expect((await app.glowBesideLamp())[0]).toBeGreaterThan(30);
    await app.button("Undo").click();
    expect(await app.page.evaluate(() => [scene.postProcessesEnabled, bloom.intensity])).toEqual([false, 0]);
    await app.page.evaluate(() => void (scene.postProcessesEnabled = true));
  });

  test("a click on the picture reads a point, and leads to its mesh's Glow section; a material has one too", async () => {
    await app.page.evaluate(() => bloom.setMeshStrength(lamp, 2));
    await draw();
    await app.page.mouse.click(160, 90);
    await whileDrawing(
      ".mgb-readout",
      /Light\s8 \(\+3 stops\)[^]*Mesh\slamp\sStrength\s2 \(its own\)[^]*Bright pass\s15$/,
    );
    await app.type(app.box("Point"), "5, 5");
    await whileDrawing(".mgb-readout", /Light\s0\n[^]*Mesh\snone\sStrength\s1 \(the default\)\sBright pass\s0$/);
    await app.type(app.box("Point"), "50%, 50%");
    await app.button("Edit its glow").click();

    await app.type(app.box("lamp: Strength"), "0");
    expect(await app.glowBesideLamp()).toEqual([0, 0, 0]);
    await app.button("Remove its strength").click();
    await app.type(app.box("lamp: Emission"), "0, 0, 20");
    await app.button("Raise Emissive strength to 12").click();
    const [red, , blue] = await app.glowBesideLamp();
    expect(blue).toBeGreaterThan(red + 50);
    for (let step = 0; step < 4; step++) await app.button("Undo").click();
    await app.shows("lamp: Strength", "2");

    const ofLamp = () =>
      app.page.evaluate(() => {
        const { meshEmissions, meshSpreads, meshReceivedGlows } = bloom.serialize();
        return [meshEmissions?.[0].color, meshSpreads?.[0].scale, meshReceivedGlows?.[0].amount];
      });
    const usualGlow = await app.glowBesideLamp();
    await app.type(app.box("lamp: Spread"), "0.1");
    expect((await app.glowBesideLamp())[0]).toBeLessThan(usualGlow[0] / 2);
    await app.type(app.box("lamp: Receives glow"), "0.25");
    await app.control("lamp: Emits its own colour").locator("input").click();
    expect(await ofLamp()).toEqual(["own", 0.1, 0.25]);
    for (let step = 0; step < 3; step++) await app.button("Undo").click();
    expect(await ofLamp()).toEqual([undefined, undefined, undefined]);

    await app.page.evaluate(async () => {
      await token.dispose();
      const twin = BABYLON.CreateBox("twin", {}, scene);
      twin.material = lamp.material;
      lamp.material.name = "paint";
    });
    await app.showPanels("lamp.material");
    await app.says(".mgb-caption", /For the 2 meshes that have "paint" now[^]*The meshes differ/);
    await app.type(app.box("paint: Strength"), "3");
    expect(
      await app.page.evaluate(() => [lamp, scene.getMeshByName("twin")].map((mesh) => bloom.getMeshStrength(mesh))),
    ).toEqual([3, 3]);
    await app.button("Remove its strength").click();
    await app.page.evaluate(() => scene.getMeshByName("twin").dispose());
  });
}
