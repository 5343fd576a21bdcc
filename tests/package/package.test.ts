import { readFileSync } from "node:fs";
import { join } from "node:path";
import { documentedPart, readUserDocs } from "../../scripts/api/documented.js";
import { apiOf, brokenPromises, languageServiceFor } from "../../scripts/api/packageApi.js";
import { readSnapshot } from "../../scripts/api/snapshot.js";
import { HOW_TO_REMOVE, readChangelog, withoutUpgradeStep } from "../../scripts/api/upgradeSteps.js";
import { THROWING_LINES, WORKING_LINES } from "../support/typedLines.js";
import { app, appSource, installed, manifest } from "./installedApp.js";

const [, TABLE] = readFileSync("docs/reference/settings.md", "utf8").split(/<!-- \/?settings -->/);
const NAMES = [...TABLE.matchAll(/^\| `(\w+)` .* \| (.*) \|$/gm)].map(([, name, meaning]) => ({ name, meaning }));

/** The comment in each marks where an editor is asked what it shows. */
const HOVER_SITES = {
  "an option": (name: string) => `({ /*?*/${name}: null as never }) satisfies BloomOptions;`,
  "a property": (name: string) => `bloom./*?*/${name};`,
  "a property that is set": (name: string) => `bloom./*?*/${name} = null as never;`,
  "a property of the task": (name: string) => `task./*?*/${name};`,
  "a snapshot's value": (name: string) => `bloom.settings./*?*/${name};`,
};

const FILES = {
  forms: `import { Color3, Color4 } from "@babylonjs/core/Maths/math.color.js";
    import { Vector2 } from "@babylonjs/core/Maths/math.vector.js";
    import { BloomPresets, fitGaussians, MultiGaussianBloomPostProcess as Bloom } from "${manifest.name}";
    import type { BloomOptions } from "${manifest.name}";
    import { FrameGraphMultiGaussianBloomTask as Task } from "${manifest.name}/frame-graph";
    declare const bloom: Bloom, task: Task, options: BloomOptions, graph: ConstructorParameters<typeof Task>[1];
    declare const camera: NonNullable<Task["camera"]>;
    ${[...WORKING_LINES, ...THROWING_LINES].join(";\n")}`,
  app: appSource,
  wrong: `import { MultiGaussianBloomPostProcess as Bloom } from "${manifest.name}";
    const bloom = new Bloom("bloom", null);
    bloom.thresholdMode = "soft";
    bloom.set({ starburstRays: "six" });`,
  lenses: `import { MultiGaussianBloomPostProcess as Bloom } from "${manifest.name}";
    import { GlarePresets } from "${manifest.name}/convolution";
    import "${manifest.name}/ghosts";
    const bloom = new Bloom("bloom", null, { ...GlarePresets.nightAperture, haloIntensity: 0.1 });
    bloom.ghosts = [{ scale: -1, weight: 1 }];
    bloom.ghosts[0].tint.g = bloom.glareCenter[1];
    bloom.glareCenter = { x: 0, y: 1 };
    bloom.glareResolution = 300;`,
  game: `import { MultiGaussianBloomPostProcess as Bloom } from "${manifest.name}";
    import { GamePresets } from "${manifest.name}/game";
    const bloom = new Bloom("bloom", null, { ...GamePresets.game, adaptToDark: 2 });
    bloom.resetPersistence();
    bloom.readExposureAsync().then(({ ev }) => (bloom.exposureCompensation = ev));
    bloom.resetExposure("camera");`,
  hover: `import type { BloomOptions, MultiGaussianBloomPostProcess } from "${manifest.name}";
    import type { FrameGraphMultiGaussianBloomTask } from "${manifest.name}/frame-graph";
    declare const bloom: MultiGaussianBloomPostProcess, task: FrameGraphMultiGaussianBloomTask;
    ${Object.values(HOVER_SITES)
      .flatMap((site) => NAMES.map(({ name }) => site(name)))
      .join("\n")}
    bloom.gaussians = [{ /*?*/weight: 1, sizeScale: 1 }];
    bloom.gaussians[0]./*?*/sizeScale;`,
};

const pathOf = (file: string) => join(app, `${file}.ts`);
let editor: ReturnType<typeof languageServiceFor>;
beforeAll(() => {
  editor = languageServiceFor(
    installed,
    Object.fromEntries(Object.entries(FILES).map(([file, text]) => [pathOf(file), text])),
  );
});

test("an app type-checks against it, and wrong settings do not", () => {
  const errors = (file: string) =>
    editor.getSemanticDiagnostics(pathOf(file)).map(({ start, length }) => FILES[file].substr(start, length));
  expect([errors("app"), errors("hover"), errors("wrong")]).toEqual([[], [], ["bloom.thresholdMode", "starburstRays"]]);
  expect(errors("lenses")).toEqual(["bloom.glareResolution"]);
  expect(errors("game")).toEqual(['"camera"']);
});

test("every form that works compiles, and every one that throws does not", () => {
  const lines = FILES.forms.split("\n").map((line) => line.trim().replace(/;$/, ""));
  const lineAt = ({ start }) => lines[FILES.forms.slice(0, start).split("\n").length - 1];
  expect(editor.getSemanticDiagnostics(pathOf("forms")).map(lineAt)).toEqual(THROWING_LINES);
});

describe("an editor shows what the docs say of each setting", () => {
  const hoverAt = (site: string) => {
    const position = FILES.hover.indexOf(site) + site.indexOf("/*?*/") + "/*?*/".length;
    return editor
      .getQuickInfoAtPosition(pathOf("hover"), position)
      .documentation.map(({ text }) => text)
      .join("")
      .replaceAll("\n", " ");
  };

  test.each(Object.entries(HOVER_SITES))("on %s", (_, site) => {
    expect(NAMES.length).toBeGreaterThanOrEqual(34);
    expect(NAMES.map(({ name }) => ({ name, meaning: hoverAt(site(name)) }))).toEqual(NAMES);
  });

  test("on the fields of a Gaussian", () => {
    expect(hoverAt("/*?*/weight: 1")).toContain("this Gaussian's share of the glow");
    expect(hoverAt("[0]./*?*/sizeScale")).toContain("how far this Gaussian reaches");
  });
});

describe("the public API", () => {
  let api: string[];
  beforeAll(async () => void (api = await apiOf(installed, editor)));

  test("keeps every promise in publicApi.txt, or CHANGELOG.md has an upgrade step", async () => {
    const unexplained = withoutUpgradeStep(await brokenPromises(installed, readSnapshot(), api), readChangelog());
    expect(unexplained.length > 0 ? [...unexplained, HOW_TO_REMOVE] : []).toEqual([]);
  });

  test("cannot lose an export without an upgrade step, and can with one", async () => {
    const typings = join(installed, manifest.types);
    const without = readFileSync(typings, "utf8").replace(/^export \{ fitGaussians\b.*/m, "");
    const smaller = await apiOf(installed, languageServiceFor(installed, { [typings]: without }));
    const broken = await brokenPromises(installed, documentedPart(api, readUserDocs()), smaller);
    const changelog = (step: string) => `# Changelog\n\n## Unreleased\n\n### Upgrade steps\n\n- ${step}\n`;

    expect(broken).toContain('"." exports the value fitGaussians');
    expect(withoutUpgradeStep(broken, changelog("Nothing to do."))).toEqual(broken);
    expect(withoutUpgradeStep(broken, changelog("`fitGaussians` is gone. Set `gaussians` by hand."))).toEqual([]);
  });

  test("has all that the docs show of it in publicApi.txt: `npm run record:api` adds what is new", () => {
    const promised = new Set(readSnapshot());
    expect(documentedPart(api, readUserDocs()).filter((fact) => !promised.has(fact))).toEqual([]);
  });

  test("would be seen to lack a wider promise", async () => {
    const wider = [
      'BloomOptions.blur takes "box"',
      "new MultiGaussianBloomPostProcess() is called with 1 arguments",
      'a settings file may hold {"knee":2}',
    ];
    expect(await brokenPromises(installed, wider, api)).toEqual(wider);
  });

  test.each(Object.keys(manifest.exports).filter((entry) => manifest.exports[entry].types && entry !== "./inspector"))(
    'of "%s" is there when the code runs, and is all that is there',
    async (entry) => {
      const declared = api.flatMap((fact) => fact.split(`"${entry}" exports the value `).slice(1));
      expect(Object.keys(await import(join(installed, manifest.exports[entry].default)))).toEqual(declared.sort());
    },
  );
});
