// The picture cases, on the back end that the page's address names.
import * as B from "@babylonjs/core";
import { runOn, Stage, type BackEnd } from "../browser/kit/stage.js";
import { APP_CASES } from "./cases/app.js";
import { LINEAR_PICTURE_CASES } from "./cases/linearPicture.js";
import { BUILD_CASES } from "./cases/builds.js";
import { EACH_THING_CASES } from "./cases/eachThing.js";
import { GAME_CASES } from "./cases/game.js";
import { LENS_CASES } from "./cases/lenses.js";
import { MODEL_CASES } from "./cases/model.js";
import { webGlRenderer } from "./pageTools.js";

async function rendererOf(backEnd: BackEnd): Promise<string> {
  const { engine } = await Stage.open();
  if (backEnd === "WebGPU") return (engine as B.WebGPUEngine).getInfo().renderer.replace("swiftshader", "SwiftShader");
  if ((engine as B.Engine).webGLVersion !== 2) throw new Error("The browser has no WebGL2.");
  return webGlRenderer((engine as B.Engine)._gl);
}

/** The browser logs these where the page cannot hear them. */
function checkGlErrors(): void {
  for (const engine of B.EngineStore.Instances) {
    const code = (engine as B.Engine)._gl?.getError();
    if (code) throw new Error(`WebGL has the error 0x${code.toString(16)}.`);
  }
}

export async function prepare(query: URLSearchParams) {
  const backEnd = query.get("backEnd") as BackEnd;
  const groups = [MODEL_CASES, APP_CASES, EACH_THING_CASES, GAME_CASES, LINEAR_PICTURE_CASES, LENS_CASES, BUILD_CASES];
  const cases = groups.flat().filter(({ short }) => short || !query.has("short"));
  return {
    babylon: B.Engine.Version,
    renderer: await runOn(backEnd, () => rendererOf(backEnd)),
    cases: cases.map(({ name, run }) => ({ name, run: () => runOn(backEnd, () => run(backEnd)).then(checkGlErrors) })),
  };
}
