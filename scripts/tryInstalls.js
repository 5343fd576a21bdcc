// npm run test:install. It installs the package into a new Vite app as a user would, from the tarball and from this
// repository's git URL, and looks for the app's glow. It needs the registry, and the git URL gives the last commit.
import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { launchBrowser } from "./browser.js";
import { newVisitor } from "./playgroundPage.js";
import { serve } from "./staticServer.js";

const { name, version, devDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const APP_NEEDS = ["@babylonjs/core", "vite"].map((dependency) => `${dependency}@${devDependencies[dependency]}`);

const run = (command, cwd) => execSync(command, { cwd, stdio: ["ignore", "ignore", "inherit"] });

function buildApp(app, source) {
  mkdirSync(app);
  writeFileSync(join(app, "package.json"), JSON.stringify({ private: true, type: "module" }));
  writeFileSync(join(app, "index.html"), '<!doctype html><script type="module" src="./main.ts"></script>');
  cpSync("tests/package/app.ts", join(app, "main.ts"));
  run(`npm install --no-audit --no-fund ${APP_NEEDS.join(" ")} "${source}"`, app);
  run("npx vite build", app);
}

async function colourBesideLamp(app) {
  const [browser, server] = await Promise.all([launchBrowser(), serve({ "/": join(app, "dist") })]);
  try {
    const { page, problems } = await newVisitor(browser);
    await page.goto(server.url);
    const colour = await page.evaluate("besideLamp()");
    assert.deepEqual(problems, []);
    return colour;
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
}

const folder = mkdtempSync(join(tmpdir(), "bloom-installs-"));
try {
  run(`npm pack --pack-destination "${folder}" --loglevel warn`);
  const sources = { tarball: join(folder, `${name}-${version}.tgz`), git: `git+${pathToFileURL(resolve("."))}` };
  for (const [kind, source] of Object.entries(sources)) {
    buildApp(join(folder, kind), source);
    const [red, green] = await colourBesideLamp(join(folder, kind));
    assert.ok(red > 30 && green === 0, `From ${kind}, the app has no red glow: red is ${red}, and green is ${green}.`);
    console.log(`Installed from ${kind}, the app glows: beside its lamp, red is ${red}.`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
