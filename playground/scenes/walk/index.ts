import { GamePresets } from "babylonjs-multi-gaussian-bloom/game";
import type { SceneContext, SceneDefinition, SceneHandle } from "../types.js";
import { addRoom } from "./room.js";
import { addWalker } from "./route.js";
import { addSculpture } from "./sculpture.js";
import { addTerrace } from "./terrace.js";

const LAP_SECONDS = 40;

function build({ scene, camera }: SceneContext): SceneHandle {
  const flicker = addRoom(scene);
  addTerrace(scene);
  const turnSculpture = addSculpture(scene);
  const walkTo = addWalker(camera);
  let headStart = 0;
  return {
    adjust: (laps) => void (headStart = laps),
    animate(seconds): void {
      walkTo(headStart + seconds / LAP_SECONDS);
      flicker(seconds);
      turnSculpture(seconds);
    },
  };
}

export const walk: SceneDefinition = {
  title: "From torchlight to daylight",
  caption:
    "Torches of 50 candela and a sun of 100,000 lux. Auto exposure follows the walk: turn it off, and the day is white.",
  look: GamePresets.game,
  slider: { label: "Skip ahead, in laps", min: 0, max: 1, step: 0.01, initial: 0 },
  build,
};
