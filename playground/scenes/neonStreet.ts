import { DynamicTexture } from "@babylonjs/core/Materials/Textures/dynamicTexture.js";
import type { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import type { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { Scene } from "@babylonjs/core/scene.js";
import { Baker, litBy, rgb, type Lamp } from "./kit/baking.js";
import { frame } from "./kit/framing.js";
import { addMirrorFloor } from "./kit/mirrorFloor.js";
import { neonText } from "./kit/neonLetters.js";
import { noise, seededRandom, smoothstep, type Random } from "./kit/noise.js";
import { ball, box, panel, tube, vec } from "./kit/shapes.js";
import type { SceneContext, SceneDefinition, SceneHandle } from "./types.js";

/** From the middle of the road to the house fronts. */
const HALF_WIDTH = 5.5;
const LENGTH = 66;
const [PINK, CYAN, AMBER, RED, GREEN, VIOLET] = [
  rgb(1, 0.04, 0.35),
  rgb(0.02, 0.6, 1),
  rgb(1, 0.36, 0.03),
  rgb(1, 0.04, 0.02),
  rgb(0.05, 0.8, 0.25),
  rgb(0.35, 0.1, 1),
];
const WARM = rgb(1, 0.6, 0.28);
const NIGHT = rgb(0.03, 0.035, 0.085);

interface Street {
  readonly baker: Baker;
  readonly lamps: Lamp[];
  readonly random: Random;
}

interface Sign {
  readonly text: string;
  readonly at: Vector3;
  readonly letter: number;
  readonly color: Color3;
  readonly border: Color3;
  readonly upright?: boolean;
}

const SIGNS: readonly Sign[] = [
  { text: "HOTEL", at: vec(-4.5, 5.5, 9), letter: 0.72, color: PINK, border: VIOLET, upright: true },
  { text: "RAMEN", at: vec(3.7, 3.7, 7.5), letter: 0.58, color: AMBER, border: RED },
  { text: "BLOOM", at: vec(3.2, 7, 13), letter: 0.85, color: CYAN, border: PINK },
  { text: "BAR", at: vec(-4.3, 3.1, 15), letter: 0.62, color: CYAN, border: CYAN },
  { text: "JAZZ", at: vec(-4.3, 7.6, 23), letter: 0.9, color: AMBER, border: AMBER, upright: true },
  { text: "24H", at: vec(4.2, 3.4, 19), letter: 0.65, color: GREEN, border: GREEN },
  { text: "CAFE", at: vec(4.4, 6.2, 30), letter: 0.85, color: PINK, border: CYAN, upright: true },
  { text: "OPEN", at: vec(-3.8, 3.6, 33), letter: 0.8, color: RED, border: VIOLET },
  { text: "METRO", at: vec(0, 6, LENGTH - 1), letter: 1.6, color: PINK, border: CYAN },
];

function addSign({ baker, lamps }: Street, { text, at, letter, color, border, upright }: Sign): void {
  const advance = upright ? vec(0, -1.3 * letter, 0) : vec(0.95 * letter, 0, 0);
  const length = (advance.length() * text.length + 0.6 * letter) / 2;
  const [x, y] = upright ? [0.8 * letter, length] : [length, 0.9 * letter];
  const bevel = 0.2 * letter;
  const outline = [
    [-x + bevel, -y],
    [x - bevel, -y],
    [x, -y + bevel],
    [x, y - bevel],
    [x - bevel, y],
    [-x + bevel, y],
    [-x, y - bevel],
    [-x, -y + bevel],
    [-x + bevel, -y],
  ];
  baker
    .add(neonText(text, at, vec(letter, 0, 0), vec(0, letter, 0), advance, 0.045 * letter), color.scale(14))
    .add(
      tube(
        outline.map(([across, up]) => at.add(vec(across, up, 0))),
        0.028 * letter,
      ),
      border.scale(9),
    )
    .add(box(at.add(vec(0, 0, 0.2)), vec(2 * x + 0.2, 2 * y + 0.2, 0.2)), color.scale(0.015));
  for (const end of [-1, 1])
    lamps.push({
      position: at.add(advance.scale(end)).add(vec(0, 0, -0.8)),
      color: color.add(border.scale(0.4)).scale(7 * letter),
    });
}

function addLanterns({ baker, lamps, random }: Street, z: number, height: number): void {
  const wire = Array.from({ length: 15 }, (_, index) => index / 7 - 1).map((t) =>
    vec(t * HALF_WIDTH, height + t * t, z + 1.5 * t),
  );
  baker.add(tube(wire, 0.012, 3), Color3.Black());
  for (const point of wire) baker.add(ball(point.add(vec(0, -0.08, 0)), 0.05, 4), WARM.scale(random(14, 30)));
  lamps.push({ position: wire[7], color: WARM.scale(2) });
}

function addCar({ baker, lamps }: Street, at: Vector3, lights: Color3): void {
  const paint = litBy(lamps, rgb(0.03, 0.03, 0.04), NIGHT);
  baker
    .add(box(at.add(vec(0, 0.58, 2)), vec(1.8, 0.6, 4)), paint)
    .add(box(at.add(vec(0, 1.1, 2.2)), vec(1.45, 0.5, 2)), paint);
  for (const side of [-1, 1]) {
    baker
      .add(box(at.add(vec(0.72 * side, 0.2, 0.6)), vec(0.26, 0.4, 0.6)), Color3.Black())
      .add(ball(at.add(vec(0.66 * side, 0.68, 0)), 0.09), lights);
  }
  lamps.push({ position: at.add(vec(0, 0.7, -1.5)), color: lights.scale(0.02) });
}

function addHouse({ baker, lamps, random }: Street, side: number, z: number, length: number): void {
  const [height, front] = [random(10, 17), side * (HALF_WIDTH + random(0, 0.5))];
  const wall = litBy(lamps, rgb(0.12, 0.11, 0.12).scale(random(0.5, 1.1)), NIGHT);
  const pane = (y: number, along: number, tall: number, wide: number, color: Color3): void => {
    baker.add(panel(vec(front - side * 0.03, y, along), vec(0, tall, 0), vec(0, 0, wide)), (point) =>
      color.scale(0.3 + (point.y - y) / tall),
    );
  };
  baker.add(box(vec(front + side * 1.5, height / 2, z + length / 2), vec(3, height, length), 0.9), wall);
  for (let y = 3.6; y < height - 2; y += 2.4) {
    baker.add(box(vec(front, y - 0.5, z + length / 2), vec(0.35, 0.14, length), 1), wall);
    for (let along = z + 0.6; along < z + length - 1; along += 1.5) {
      pane(
        y,
        along,
        1.3,
        0.8,
        random() < 0.3 ? (random() < 0.75 ? WARM : CYAN).scale(random(0.1, 0.6)) : rgb(0.003, 0.004, 0.009),
      );
      baker.add(box(vec(front, y - 0.05, along + 0.4), vec(0.25, 0.08, 1)), wall);
    }
  }
  const shop = [WARM, CYAN, WARM, PINK, VIOLET][Math.floor(random(0, 5))];
  for (let along = z + 0.6; along < z + length - 1.4; along += 1.3)
    pane(0.7, along, 1.6, 1.12, shop.scale(random(0.08, 0.4)));
  baker.add(box(vec(front - side * 0.3, 2.6, z + length / 2), vec(0.8, 0.12, length - 0.8), 1), wall);
  baker.add(
    tube(
      [z + 0.4, z + length - 0.4].map((along) => vec(front - side * 0.72, 2.56, along)),
      0.018,
    ),
    shop.scale(6),
  );
}

/** Asphalt lies over the mirror, and thins out where there are puddles. */
function addAsphalt(scene: Scene, lamps: Lamp[]): void {
  const [columns, rows] = [256, 1024];
  const puddles = new DynamicTexture("puddles", { width: columns, height: rows }, scene, true);
  const pixels = new ImageData(columns, rows);
  for (let at = 0; at < columns * rows; at++) {
    const [x, z] = [at % columns, Math.floor(at / columns)];
    const dry = smoothstep(-0.2, 0.15, noise(x / 34, z / 22, 0, 4));
    pixels.data[4 * at + 3] = 255 * (0.35 + 0.55 * dry + 0.3 * (1 - 0.6 * dry) * noise(x / 2.5, z * 0.9, 5, 1));
  }
  puddles.getContext().putImageData(pixels, 0, 0);
  puddles.update();
  const road = panel(vec(-HALF_WIDTH, 0.01, -8), vec(0, 0, LENGTH + 8), vec(2 * HALF_WIDTH, 0, 0), 0.7);
  const asphalt = new Baker().add(road, litBy(lamps, rgb(0.045, 0.045, 0.05), NIGHT)).toScenery("asphalt", scene);
  asphalt.setVerticesData(
    "uv",
    road.points.flatMap(({ x, z }) => [0.5 + x / (2 * HALF_WIDTH), (z + 8) / (LENGTH + 8)]),
  );
  (asphalt.material as StandardMaterial).opacityTexture = puddles;
}

function build({ scene, camera }: SceneContext): SceneHandle {
  const street: Street = { baker: new Baker(), lamps: [], random: seededRandom(12) };
  const { baker, lamps } = street;
  for (const sign of SIGNS) addSign(street, sign);
  for (const [z, height] of [
    [18, 5],
    [27, 5.2],
    [39, 5],
  ])
    addLanterns(street, z, height);
  addCar(street, vec(-1.5, 0, 24), rgb(1, 0.9, 0.75).scale(120));
  addCar(street, vec(2.1, 0, 13), RED.scale(40));
  for (const side of [-1, 1]) {
    for (let z = -6; z < LENGTH; z += 6) addHouse(street, side, z, 6);
    baker.add(
      box(vec(side * (HALF_WIDTH - 0.3), 0.06, LENGTH / 2 - 4), vec(2, 0.14, LENGTH + 8), 0.8),
      litBy(lamps, rgb(0.09, 0.09, 0.1), NIGHT),
    );
  }
  baker.add(box(vec(0, 6, LENGTH + 1), vec(14, 12, 2), 1.5), litBy(lamps, rgb(0.15, 0.15, 0.17), NIGHT));
  addMirrorFloor(scene, { reflects: [baker.toMesh("street", scene)], reflectance: 0.55, smear: 22 });
  addAsphalt(scene, lamps);
  Object.assign(scene, { fogMode: Scene.FOGMODE_EXP2, fogDensity: 0.014, fogColor: rgb(0.15, 0.12, 0.27) });
  // A mesh, as Babylon's pipeline would show a clear colour brighter than this bloom does.
  const sky = new Baker().add(ball(vec(0, 0, 0), 120, 16), ({ y }) =>
    rgb(0.014, 0.01, 0.04).scale(0.3 + smoothstep(60, 0, y)),
  );
  sky.toMesh("sky", scene).applyFog = false;
  frame(camera, vec(0.3, 1.4, -3), vec(0, 2.95, 9), 0.3);
  return {};
}

export const neonStreet: SceneDefinition = {
  title: "Neon street",
  caption: "Thin tubes and headlamps over wet asphalt. Try the anamorphic and cinematic presets.",
  look: {
    intensity: 0.9,
    brightnessMetric: "maxChannel",
    kernelSize: 80,
    weightSmall: 0.4,
    weightMedium: 0.35,
    weightLarge: 0.25,
  },
  build,
};
