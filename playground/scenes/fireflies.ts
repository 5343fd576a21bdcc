import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import "@babylonjs/core/Meshes/thinInstanceMesh.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { Baker, rgb } from "./kit/baking.js";
import { frame } from "./kit/framing.js";
import { noise, seededRandom, smoothstep, type Random } from "./kit/noise.js";
import { ball, lathe, panel, place, sheet, tube, vec } from "./kit/shapes.js";
import type { SceneContext, SceneDefinition, SceneHandle } from "./types.js";

const MIST = rgb(0.012, 0.04, 0.075);
const misted = (color: Color3, { z }: Vector3): Color3 => Color3.Lerp(color, MIST, smoothstep(-4, 55, z));

function bakeWood(random: Random): Baker {
  const wood = new Baker()
    .add(ball(Vector3.Zero(), 90, 30), ({ x, y }) => MIST.scale(0.3 + 2.2 * Math.exp(-((x / 45) ** 2) - (y / 28) ** 2)))
    .add(panel(vec(-90, 0, -20), vec(0, 0, 110), vec(180, 0, 0), 6), (point) =>
      misted(rgb(0.002, 0.006, 0.004), point),
    );
  for (let tree = 0; tree < 110; tree++) {
    const z = random(4, 55);
    const foot = vec((tree % 2 ? 1 : -1) * random(2.5, 9 + z), 0, z);
    const up = vec(random(-0.06, 0.06), 1, 0);
    const bark = misted(rgb(0.001, 0.003, 0.004), foot);
    wood.add(
      place(
        lathe(
          [
            [0.55, 0],
            [0.32, 0.6],
            [0.26, 3],
            [0.12, 45],
          ],
          7,
        ),
        foot,
        up,
        random(0.5, 1.1),
      ),
      bark,
    );
    for (let limb = 0; limb < 3; limb++) {
      const [fork, out] = [foot.add(up.scale(random(3.5, 14))), random(-2, 2)];
      wood.add(tube([fork, fork.add(vec(out * 0.6, 0.7, 0)), fork.add(vec(out, 2.2, 0))], 0.035, 3), bark);
    }
  }
  for (let blade = 0; blade < 5000; blade++) {
    const z = -2.5 + 20 * random() ** 2;
    const [x, height, bend] = [random(-1, 1) * (7 + z), random(0.25, 0.75), random(-0.3, 0.3)];
    const green = rgb(0.02, 0.05, 0.012).scale(smoothstep(-0.4, 0.5, noise(x / 2, 0, z / 2)));
    wood.add(
      sheet(1, 2, (u, v) => vec(x + 0.035 * (u - 0.5) * (1 - v) + bend * v * v, height * v, z)),
      (point) => misted(green.scale(2 * point.y), point),
    );
  }
  return wood;
}

/** Returns the function that moves the swarm. */
function addSwarm(scene: Scene, random: Random, count: number, color: Color3): (seconds: number) => void {
  const mesh = new Baker().add(ball(Vector3.Zero(), 0.013, 3), color).toMesh("fireflies", scene);
  const flies = Array.from({ length: count }, () => {
    const z = random(-1, 20);
    const home = vec(3 * Math.sin(z * 0.4) + random(-1, 1) * random(1, 8 + z / 2), 0.6 + 4 * random() ** 2.5, z);
    return { home, phase: random(0, 100), pace: random(0.15, 0.45), size: random(0.6, 1.1) * (1 + z / 22) };
  });
  const matrices = new Float32Array(16 * count);
  mesh.thinInstanceSetBuffer("matrix", matrices, 16, false);
  mesh.alwaysSelectAsActiveMesh = true;
  return (seconds) => {
    flies.forEach(({ home, phase, pace, size }, index) => {
      const [t, at] = [phase + pace * seconds, 16 * index];
      matrices[at] = matrices[at + 5] = matrices[at + 10] = size;
      matrices[at + 12] = home.x + 0.7 * Math.sin(t);
      matrices[at + 13] = home.y + 0.25 * Math.sin(1.7 * t);
      matrices[at + 14] = home.z + 0.7 * Math.cos(0.8 * t);
      matrices[at + 15] = 1;
    });
    mesh.thinInstanceBufferUpdated("matrix");
  };
}

function build({ scene, camera }: SceneContext): SceneHandle {
  const random = seededRandom(8);
  bakeWood(random).toMesh("wood", scene);
  const swarms = [
    addSwarm(scene, random, 420, rgb(0.7, 1, 0.08).scale(14)),
    addSwarm(scene, random, 160, rgb(1, 0.55, 0.06).scale(45)),
  ];
  frame(camera, vec(0, 1.3, -5), vec(0, 2.1, 5), 0.4);
  return { animate: (seconds) => swarms.forEach((move) => move(seconds)) };
}

export const fireflies: SceneDefinition = {
  title: "Tiny moving lights",
  caption: "Lights a few pixels wide are where blooms flicker. Compare with Babylon's while they move.",
  look: { intensity: 1.4, kernelSize: 48, weightSmall: 0.6, weightMedium: 0.28, weightLarge: 0.12 },
  build,
};
