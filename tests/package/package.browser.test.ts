// Small apps, bundled for production against the packed package. Each is a build of its own, so that what one app
// uses cannot keep alive what another needs.
import { transformSync } from "esbuild";
import { execFile } from "node:child_process";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import type { Browser } from "playwright-core";
import { launchBrowser } from "../../scripts/browser.js";
import { serve } from "../../scripts/staticServer.js";
import { isFullSweep, sample } from "../support/sweep.js";
import { app, appSource, bundle, manifest } from "./installedApp.js";
import { MARKERS, OPTIONAL_ENTRY_POINTS } from "./markers.js";

const BUNDLERS = ["webpack", "vite"];

/** The apps of apps/: the optional entry points that each imports, and what it must light up. */
const APPS = [
  {
    name: "builtInEffects",
    imports: [],
    lights: ["dirt", "starburst", "glowWithDarkSkip", "emission"],
    backEnds: ["webgl2", "webgpu"],
  },
  { name: "lenses", imports: ["ghosts", "convolution"], lights: ["ghosts", "glare"] },
  { name: "game", imports: ["game", "auto-exposure", "persistence"], lights: ["game"] },
  { name: "loadedScene", imports: [], lights: ["glow"] },
  { name: "loadedBlock", imports: ["frame-graph"], lights: ["glow"] },
];
/** These take Babylon from pure.js, so they have only the parts of it that they or the bloom register. */
const PURE_APPS = [
  {
    name: "pureMain",
    imports: [],
    lights: ["glow", "dirt", "dirtFromTga", "starburst", "darkSkip", "emission", "dropIn"],
  },
  { name: "pureLenses", imports: ["ghosts", "convolution"], lights: ["ghosts", "aperture", "glare"] },
  { name: "pureGraph", imports: ["frame-graph"], lights: ["glow", "emission"] },
  { name: "pureGlowLayer", imports: ["glow-layer"], lights: ["layer"] },
  { name: "pureDiagnosis", imports: ["diagnosis"], lights: ["remedy"] },
];
const LEAST_PIXELS = 100;

const EVERYTHING = OPTIONAL_ENTRY_POINTS.map(
  (entry, i) => `import * as entry${i} from "${manifest.name}/${entry}"; window.entry${i} = entry${i};`,
).join("\n");

const PAGE = `<!doctype html><meta charset="utf-8">
  <script type="importmap">{ "imports": { "@babylonjs/core/": "/babylon/" } }</script>`;

let browser: Browser;
let server: Awaited<ReturnType<typeof serve>>;

beforeAll(async () => {
  cpSync("tests/package/apps", app, { recursive: true });
  writeFileSync(join(app, "app.js"), transformSync(appSource, { loader: "ts" }).code);
  writeFileSync(join(app, "everything.js"), EVERYTHING);
  writeFileSync(join(app, "index.html"), PAGE);
  writeFileSync(join(app, "script.html"), `${PAGE}<script src="/babylonjs/babylon.js"></script>`);
  server = await serve({
    "/babylon/": resolve("node_modules/@babylonjs/core"),
    "/babylonjs/": resolve("node_modules/babylonjs"),
    "/": app,
  });
  browser = await launchBrowser();
});
afterAll(() => Promise.all([browser?.close(), server?.close()]));

/** Loads a bundle into a new page, and gives the value of an expression there. Any warning or error fails. */
async function run<Result>(path: string, expression: string, query = ""): Promise<Result> {
  const page = await browser.newPage();
  const complaints: string[] = [];
  page.on("pageerror", ({ message }) => complaints.push(message));
  page.on("console", (line) => {
    if (["warning", "error"].includes(line.type()) && !line.text().includes("GPU stall")) complaints.push(line.text());
  });
  try {
    await page.goto(`${server.url}/${query}`);
    const result = await page.evaluate<Result>(`import("/${path}").then(() => ${expression})`);
    expect(complaints).toEqual([]);
    return result;
  } finally {
    await page.close();
  }
}

async function expectRedGlow(path: string) {
  const [red, green] = await run<number[]>(path, "besideLamp()");
  expect(red).toBeGreaterThan(30);
  expect(green).toBe(0);
}

/** Bundles an app, and gives its path on the server. */
async function bundleApp(bundler: string, name: string): Promise<string> {
  // Jest sets NODE_ENV to "test", and Vite would follow that.
  const env = { ...process.env, NODE_ENV: "production" };
  await promisify(execFile)(process.execPath, ["tests/package/bundle.js", bundler, app, name], { env });
  return `${bundler}/${name}/app.js`;
}

/** The same, with a check that just these optional entry points are in it. */
async function bundleWith(bundler: string, name: string, imports: string[]): Promise<string> {
  const path = await bundleApp(bundler, name);
  const folder = join(app, bundler, name);
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".js"));
  const code = files.map((file) => readFileSync(join(folder, file), "utf8")).join("\n");
  for (const [entry, markers] of Object.entries(MARKERS)) {
    expect(markers).not.toEqual([]);
    const found = markers.filter((marker) => code.includes(marker));
    expect({ entry, found }).toEqual({ entry, found: imports.includes(entry) ? markers : [] });
  }
  return path;
}

test("an app that esbuild bundles with Babylon blooms", async () => {
  writeFileSync(join(app, "esbuild.js"), await bundle(appSource));
  await expectRedGlow("esbuild.js");
});

const [MAIN_PURE_BUILD, ...OTHER_PURE_BUILDS] = ["vite", "webpack"].flatMap((bundler) =>
  PURE_APPS.map((pureApp) => ({ bundler, ...pureApp })),
);

test.each([MAIN_PURE_BUILD, ...(isFullSweep() ? OTHER_PURE_BUILDS : [])])(
  "$name draws on both back ends when $bundler has shaken Babylon's tree",
  async ({ bundler, name, imports, lights }) => {
    const path = await bundleWith(bundler, name, imports);
    for (const backEnd of ["webgl2", "webgpu"]) {
      const gains = await run<Record<string, number>>(path, "measure()", `?${backEnd}`);
      expect(Object.keys(gains).filter((look) => gains[look] > LEAST_PIXELS)).toEqual(lights);
    }
  },
);

describe.each(BUNDLERS)("%s", (bundler) => {
  test("an app that is bundled with Babylon blooms, and holds no optional entry point", async () => {
    await expectRedGlow(await bundleWith(bundler, "app", []));
  });

  test("an app that imports every entry point holds the markers of each", async () => {
    await bundleWith(bundler, "everything", OPTIONAL_ENTRY_POINTS);
  });

  test("an app that imports the script build by its path blooms", async () => {
    const path = await bundleApp(bundler, "scriptByPath");
    const { glow } = await run<Record<string, number>>(path, "measure()", "script.html");
    expect(glow).toBeGreaterThan(LEAST_PIXELS);
  });

  test.each(sample(APPS, 2, bundler))("$name holds all that it needs, and no other entry point", async (expected) => {
    const path = await bundleWith(bundler, expected.name, expected.imports);
    for (const backEnd of expected.backEnds ?? ["webgl2"]) {
      const gains = await run<Record<string, number>>(path, "measure()", `?${backEnd}`);
      expect(Object.keys(gains).filter((look) => gains[look] > LEAST_PIXELS)).toEqual(expected.lights);
    }
  });
});
