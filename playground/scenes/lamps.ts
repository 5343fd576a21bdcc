import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Baker, litBy, rgb, type Lamp } from "./kit/baking.js";
import { frame } from "./kit/framing.js";
import { addMirrorFloor } from "./kit/mirrorFloor.js";
import { neonText } from "./kit/neonLetters.js";
import { ball, box, lathe, place, tube, vec } from "./kit/shapes.js";
import type { SceneContext, SceneDefinition, SceneHandle } from "./types.js";

/** Brightness, as the largest channel, and colour. */
const LAMPS: readonly (readonly [number, Color3])[] = [
  [1.5, rgb(1, 0.03, 0.02)],
  [2, rgb(1, 0.25, 0.02)],
  [3, rgb(1, 0.7, 0.03)],
  [4, rgb(0.08, 1, 0.08)],
  [6, rgb(0.02, 0.75, 1)],
  [8, rgb(0.03, 0.14, 1)],
  [11, rgb(0.3, 0.04, 1)],
  [15, rgb(1, 0.04, 0.4)],
];

function build({ scene, camera }: SceneContext): SceneHandle {
  const baker = new Baker();
  const lamps: Lamp[] = LAMPS.map(([brightness, color], index) => ({
    position: vec(1.3 * (index - 3.5), 1.75 + 0.3 * Math.sin(index * 0.9 - 1), 0),
    color: color.scale(brightness),
  }));
  const metal = litBy(lamps, rgb(0.05, 0.04, 0.03), rgb(0.3, 0.3, 0.3));
  lamps.forEach(({ position, color }, index) => {
    baker
      .add(ball(position, 0.27, 16), color)
      .add(
        place(
          lathe(
            [
              [0.11, 0.24],
              [0.11, 0.42],
              [0.03, 0.5],
            ],
            14,
          ),
          position,
          vec(0, 1, 0),
        ),
        metal,
      )
      .add(tube([position.add(vec(0, 0.5, 0)), vec(position.x, 9, 0)], 0.012), Color3.Black())
      .add(
        neonText(
          String(LAMPS[index][0]),
          vec(position.x, 0.45, 0),
          vec(0.24, 0, 0),
          vec(0, 0.24, 0),
          vec(index ? 0.21 : 0.15, 0, 0),
          0.012,
        ),
        rgb(0.45, 0.45, 0.45),
      );
  });
  const slats = litBy(lamps, rgb(0.02, 0.02, 0.024), rgb(0.05, 0.05, 0.07));
  for (let x = -12; x <= 12; x += 0.4) baker.add(box(vec(x, 4.5, 1.6), vec(0.3, 9, 0.2), 0.4), slats);
  addMirrorFloor(scene, { reflects: [baker.toMesh("lamps", scene)], reflectance: 0.1, smear: 14 });
  frame(camera, vec(0, 1.5, -8.2), vec(0, 1.1, 0), 0.5);
  return {};
}

export const lamps: SceneDefinition = {
  title: "Coloured lamps",
  caption: "Each lamp's largest channel is the number under it. Raise the threshold and they stop glowing, one by one.",
  look: { intensity: 0.9, brightnessMetric: "maxChannel", kernelSize: 96, weightSmall: 0.35, weightMedium: 0.45 },
  build,
};
