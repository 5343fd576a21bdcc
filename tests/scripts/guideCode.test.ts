// What running the guides' code cannot show, because the pixel tests strip its types and have every effect loaded.
import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { OPTIONAL_SETTINGS } from "../../dist/generated/optionalSettings.js";
import { codeBlocksOf, splitImports } from "../support/docCode.js";
import { GUIDE_PAGES } from "../support/guidePages.js";

const PACKAGE = "babylonjs-multi-gaussian-bloom";
const FOLDER = "build/guide-code";

/** What the guides take a reader's app to have, and what their earlier blocks declare. */
const APP = `
import type * as B from "@babylonjs/core";
declare global {
  const canvas: HTMLCanvasElement, engine: B.AbstractEngine, scene: B.Scene, camera: B.Camera;
  const pipeline: B.DefaultRenderingPipeline, fire: B.ParticleSystem, strengths: Float32Array, saved: string;
  const sky: B.Mesh, sign: B.Mesh, crate: B.Mesh, lamp: B.Mesh, statusLight: B.Mesh, screenMesh: B.Mesh, marks: B.Mesh;
  const bloom: import("${PACKAGE}").MultiGaussianBloomPostProcess;
  const glow: import("${PACKAGE}/glow-layer").MultiGaussianGlowLayer;
}`;

test("every block compiles as strict TypeScript, with the imports that the package exports", () => {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  const compilerOptions = { strict: true, noEmit: true, skipLibCheck: true, moduleDetection: "force", types: [] };
  writeFileSync(`${FOLDER}/tsconfig.json`, JSON.stringify({ compilerOptions }));
  writeFileSync(`${FOLDER}/app.ts`, APP);
  for (const [name, page] of Object.entries(GUIDE_PAGES))
    codeBlocksOf(page).forEach(({ code }, i) => writeFileSync(`${FOLDER}/${name}${i + 1}.ts`, code));
  const { status, stdout } = spawnSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", FOLDER]);
  expect({ status, errors: String(stdout) }).toEqual({ status: 0, errors: "" });
});

test.each(Object.values(GUIDE_PAGES))(
  "%s imports each optional effect before it uses the effect's settings",
  (page) => {
    const imported = new Set<string>();
    const missing = codeBlocksOf(page).flatMap(({ code }) => {
      const { imports, body } = splitImports(code);
      for (const { from } of imports) imported.add(from.replace(`${PACKAGE}/`, ""));
      if (imported.has("game")) imported.add("auto-exposure").add("persistence");
      return body
        .match(/\w+/g)
        .filter((word) => Object.hasOwn(OPTIONAL_SETTINGS, word) && !imported.has(OPTIONAL_SETTINGS[word]));
    });
    expect(missing).toEqual([]);
  },
);
