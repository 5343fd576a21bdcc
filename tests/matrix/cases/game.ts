// Auto exposure, AgX and persistence.
import * as B from "@babylonjs/core";
import { toDisplay } from "../../../dist/math/toneCurves.js";
import { addWall, stageInTime } from "../../browser/kit/frames.js";
import { addBloom, addLamp } from "../../browser/kit/scenes.js";
import { above, atMost, PLAIN_TO_SEE, SAME, type Case } from "../checks.js";

async function exposure(): Promise<void> {
  const stage = await stageInTime();
  stage.scene.clearColor.set(0.2, 0.4, 0.6, 1);
  addWall(stage, 300, 6);
  const points = [new B.Vector3(-7, 0.04, 0), new B.Vector3(-4, 0.04, 0)];
  B.CreateLines("line", { points }, stage.scene).color.setAll(0.6);
  addBloom(stage, { autoExposure: true, toneMapping: "agx" });
  const frame = await stage.settledFrame();
  const [, grey] = toDisplay([0.18, 0.18, 0.18], { curve: "agx", contrast: 1, exactSrgb: true });
  const [wall, line, background] = [frame.green(80, 45), frame.green(20, 45), frame.green(5, 5)];
  atMost(
    { wall: Math.abs(wall - 255 * grey), line: Math.abs(line - 153), background: Math.abs(background - 102) },
    SAME,
  );
}

async function persistence(): Promise<void> {
  const stage = await stageInTime(320, 180);
  addLamp(stage.scene, "lamp", 0, 0, 4);
  const bloom = addBloom(stage, { persistence: 0.5, debugView: "glow" });
  await stage.settledFrame();
  const lagAfterMove = () => {
    stage.camera.position.x += 2;
    const { x } = stage.nextFrame().moments();
    bloom.resetPersistence();
    return Math.abs(stage.nextFrame().moments().x - x);
  };
  atMost({ inWorld: lagAfterMove() }, 4);
  bloom.persistenceSpace = "screen";
  await stage.settledFrame();
  above({ onScreen: lagAfterMove() }, PLAIN_TO_SEE);
}

export const GAME_CASES: Case[] = [
  { name: "auto exposure under AgX, beside a line and the background", short: true, run: exposure },
  { name: "persistence follows the camera", short: true, run: persistence },
];
