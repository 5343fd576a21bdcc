// The effect of docs/reference/effects.md, built as a package of its own against the packed one, and used by an app.
/* eslint-disable @typescript-eslint/no-explicit-any -- The page's globals have no types here. */
import { build } from "esbuild";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import type { Browser } from "playwright-core";
import { InspectorPage } from "../inspector/inspectorPage.js";
import { launchForBothBackEnds } from "../support/renderers.js";
import { app, manifest } from "./installedApp.js";

declare const BABYLON: any, MultiGaussianBloom: any, scene: any, bloom: any, camera: any;

const ts = createRequire(import.meta.url)("typescript");
const [, EFFECT] = /```ts\n([^`]*?index\.ts\n[\s\S]*?)```/.exec(readFileSync("docs/reference/effects.md", "utf8"));
const effectFolder = join(app, "node_modules/bloom-afterimage");

/** Compiles one file strictly, and gives the text of each place that is wrong. */
function compile(path: string, text: string): string[] {
  writeFileSync(path, text);
  const json = { strict: true, declaration: true, skipLibCheck: true, target: "es2022", module: "nodenext", types: [] };
  const program = ts.createProgram([path], ts.convertCompilerOptionsFromJson(json, app).options);
  const source = program.getSourceFile(path);
  program.emit(source);
  const faults = [...program.getSemanticDiagnostics(source), ...program.getDeclarationDiagnostics(source)];
  return faults.map(({ start, length }) => text.substr(start, length));
}

let faultsOfEffect: string[];
let browser: Browser;
let inspector: InspectorPage;

beforeAll(async () => {
  mkdirSync(effectFolder);
  const peerDependencies = { [manifest.name]: manifest.version };
  const effectManifest = { name: "bloom-afterimage", type: "module", exports: "./index.js", peerDependencies };
  writeFileSync(join(effectFolder, "package.json"), JSON.stringify(effectManifest));
  const source = join(effectFolder, "source.ts");
  faultsOfEffect = compile(source, EFFECT);
  for (const ending of ["js", "d.ts"])
    writeFileSync(join(effectFolder, `index.${ending}`), readFileSync(source.replace(/ts$/, ending)));

  symlinkSync(resolve("node_modules/react"), join(app, "node_modules/react"), "junction");
  const contents = readFileSync("tests/inspector/esmApp.js", "utf8")
    .replace("../../dist/index.js", manifest.name)
    .replace("../../dist/tools/inspector/index.js", `${manifest.name}/inspector`)
    .replace(/^window.import.*/gm, "").concat(`import "bloom-afterimage";
      import { WebGPUEngine } from "@babylonjs/core/Engines/webgpuEngine.js";
      import { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
      Object.assign(BABYLON, { PostProcess, WebGPUEngine });`);
  const external = ["@babylonjs/*-editor"];
  await build({
    stdin: { contents, resolveDir: app },
    outfile: join(app, "app.js"),
    bundle: true,
    external,
    logLevel: "error",
  });
  browser = await launchForBothBackEnds([]);
  inspector = await InspectorPage.openScripts(browser, ["/app/app.js"], app);
});
afterAll(() => inspector.close().then(() => browser.close()));
afterEach(() => expect(inspector.problems.splice(0)).toEqual([]));

test("it compiles strictly, and its typings give the bloom its settings", () => {
  const user = `import { MultiGaussianBloomPostProcess } from "${manifest.name}";
    import "bloom-afterimage";
    const bloom = new MultiGaussianBloomPostProcess("bloom", null, { afterimageTint: "#ff0000" });
    bloom.afterimageIntensity = bloom.afterimageTint.r;
    bloom.afterimageSeconds = "long";`;
  expect([faultsOfEffect, compile(join(app, "user.mts"), user)]).toEqual([[], ["bloom.afterimageSeconds"]]);
  expect(readFileSync(join(effectFolder, "index.d.ts"), "utf8")).not.toContain("/dist/");
});

test.each(["WebGL2", "WebGPU"])("on %s it leaves a green haze that halves in its time", async (backEnd) => {
  const [without, first, later] = await inspector.page.evaluate(async (backEnd) => {
    const newCanvas = () => Object.assign(document.createElement("canvas"), { width: 160, height: 90 });
    const canvas = newCanvas();
    const engine = backEnd === "WebGPU" ? new BABYLON.WebGPUEngine(canvas) : new BABYLON.Engine(canvas);
    await engine.initAsync?.();
    const scene = Object.assign(new BABYLON.Scene(engine), { useConstantAnimationDeltaTime: true });
    scene.clearColor.set(0, 0, 0, 1);
    const camera = new BABYLON.FreeCamera("camera", new BABYLON.Vector3(0, 0, -10), scene);
    const lamp = Object.assign(BABYLON.CreateBox("lamp", {}, scene), {
      material: new BABYLON.PBRMaterial("lamp", scene),
    });
    const bloom = new MultiGaussianBloom.MultiGaussianBloomPostProcess("bloom", camera, { afterimageSeconds: 0.032 });
    const lightAfter = (frames: number, emission: number) => {
      lamp.material.emissiveColor.setAll(emission);
      for (let frame = 0; frame < frames; frame++) {
        engine.beginFrame();
        scene.render();
        engine.endFrame();
      }
      const context = newCanvas().getContext("2d");
      context.drawImage(canvas, 0, 0);
      return [...context.getImageData(80, 45, 1, 1).data].slice(0, 3).map((level) => (level / 255) ** 2.2);
    };
    const lights = [];
    for (const afterimageIntensity of [0, 0.5]) {
      bloom.set({ afterimageIntensity });
      await scene.whenReadyAsync();
      lightAfter(2, 3);
      lights.push(lightAfter(1, 0));
    }
    lights.push(lightAfter(2, 0));
    engine.dispose();
    return lights;
  }, backEnd);
  expect(without).toEqual([0, 0, 0]);
  // What passes the threshold, the two intensities, and one frame of fading. The blur takes a little more.
  expect(first[1] / (2 * 0.3 * 0.5 * Math.SQRT1_2)).toBeCloseTo(0.92, 1);
  expect(first[0] / first[1]).toBeCloseTo(0.3, 1);
  expect(later[1] / first[1]).toBeCloseTo(0.5, 1);
});

test("it is saved only where it is used, and comes back", async () => {
  const { unused, loaded } = await inspector.page.evaluate(() => {
    const unused = Object.keys(bloom.serialize().settings).filter((name) => name.startsWith("afterimage"));
    bloom.set({ afterimageIntensity: 0.7, afterimageTint: [1, 0, 0.5] });
    const stored = JSON.parse(JSON.stringify(bloom.serialize()));
    bloom.reset();
    const copy = BABYLON.PostProcess.Parse({ ...stored, cameraId: camera.id }, scene, "");
    const loaded = copy.settings;
    copy.dispose();
    return { unused, loaded };
  });
  expect(unused).toEqual([]);
  expect(loaded).toMatchObject({ afterimageIntensity: 0.7, afterimageTint: [1, 0, 0.5], afterimageSeconds: 1 });
});

test("the Inspector shows its section, its controls act, and copied code imports it", async () => {
  await inspector.showPanels();
  await inspector.unfold("Afterimage");
  const [, before] = await inspector.glowBesideLamp();
  await inspector.type(inspector.box("Afterimage intensity"), "2");
  await inspector.holds({ afterimageIntensity: 2 });
  expect((await inspector.glowBesideLamp())[1]).toBeGreaterThan(before + 20);
  await inspector.control("Afterimage seconds").locator("button").click();
  await inspector.page.getByText("The time in which it halves.").waitFor();
  await inspector.page.keyboard.press("Escape");
  await inspector.button("Copy code").click();
  await inspector.says(".mgb-notice", /Copied/);
  expect(await inspector.page.evaluate(() => navigator.clipboard.readText())).toMatch(/^import "bloom-afterimage";\n/);
});
