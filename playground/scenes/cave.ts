import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";
import { Scene } from "@babylonjs/core/scene.js";
import { Baker, litBy, rgb, type Lamp } from "./kit/baking.js";
import { frame } from "./kit/framing.js";
import { addMirrorFloor } from "./kit/mirrorFloor.js";
import { noise, seededRandom, smoothstep, type Random } from "./kit/noise.js";
import { ball, faceted, lathe, place, sheet, tube, vec } from "./kit/shapes.js";
import type { SceneContext, SceneDefinition, SceneHandle } from "./types.js";

const [MOUTH, END] = [-6, 32];
const WALK = 15;
const [CYAN, AMBER, VIOLET, ROSE] = [rgb(0.03, 0.65, 1), rgb(1, 0.3, 0.04), rgb(0.42, 0.12, 1), rgb(1, 0.12, 0.6)];

interface Cave {
  readonly glowing: Baker;
  readonly lamps: Lamp[];
  readonly random: Random;
}

/** Two banks, with a stream between them. */
function floorAt(x: number, z: number): Vector3 {
  const fromStream = Math.abs(x - 0.7 * Math.sin(z * 0.35));
  return vec(x, -0.5 + 0.8 * smoothstep(0.8, 3, fromStream) + 0.025 * x * x + 0.5 * noise(x * 0.7, 3, z * 0.7), z);
}

function vaultAt(angle: number, z: number): Vector3 {
  const open = Math.sqrt(smoothstep(END, END - 7, z));
  const [x, y] = [Math.cos(angle), Math.sin(angle)];
  const reach = open * (1 + 0.42 * noise(x * 2.4 + 5, y * 2.4, z * 0.36, 4));
  return vec(7.2 * x * reach, 6.6 * y * reach - 0.6, z + 0.7 * noise(x * 9, y * 9, z));
}

function addMushroom({ glowing, lamps, random }: Cave, foot: Vector3, height: number, color: Color3): void {
  const lean = vec(random(-0.22, 0.22) - 0.04 * foot.x, 1, random(-0.1, 0.25)).normalize();
  const top = foot.add(lean.scale(height));
  const width = height * random(0.4, 0.52);
  const stem = place(
    lathe(
      [
        [0.11, -0.3],
        [0.075, 0.1],
        [0.05, 0.5],
        [0.045, 0.8],
        [0.07, 1.05],
      ],
      8,
    ),
    foot,
    lean,
    height,
  );
  glowing.add(stem, (point) =>
    Color3.Lerp(color, Color3.White(), 0.25).scale(0.02 + 0.9 * (Vector3.Distance(point, foot) / height) ** 4),
  );
  const gills = place(
    lathe(
      [
        [0.1, 0.1],
        [0.6, 0.06],
        [0.97, -0.06],
      ],
      40,
    ),
    top,
    lean,
    width,
  );
  let corner = 0;
  glowing.add(gills, () => color.scale((corner++ % 41) % 2 ? 5 : 0.7));
  glowing.add(
    place(
      lathe(
        [
          [0.96, -0.08],
          [1.01, -0.06],
          [1, -0.01],
        ],
        24,
      ),
      top,
      lean,
      width,
    ),
    color.scale(9),
  );
  const dome = Array.from(
    { length: 7 },
    (_, ring) => [Math.cos((ring * Math.PI) / 12), 0.62 * Math.sin((ring * Math.PI) / 12) - 0.01] as const,
  );
  glowing.add(place(lathe(dome, 24), top, lean, width), (point) =>
    color.scale(0.06 + 1.1 * smoothstep(0.55, -0.1, point.subtract(top).dot(lean) / width) ** 3),
  );
  for (let spot = 0; spot < 16 * Math.min(height, 1.6); spot++) {
    const [turn, rise] = [spot * 2.4, random(0.2, 1.2)];
    const onDome = vec(Math.cos(rise) * Math.cos(turn), 0.6 * Math.sin(rise), Math.cos(rise) * Math.sin(turn));
    glowing.add(
      place(ball(onDome, random(0.025, 0.055), 3), top, lean, width),
      Color3.Lerp(color, Color3.White(), 0.2).scale(8),
    );
  }
  lamps.push({ position: foot.add(lean.scale(height * 0.85)), color: color.scale(1.5 * height ** 1.5) });
}

function addMushrooms(cave: Cave, x: number, z: number, height: number, color: Color3): void {
  addMushroom(cave, floorAt(x, z), height, color);
  for (let child = 0; child < 4; child++) {
    const [turn, away] = [child * 1.5 + cave.random(), height * cave.random(0.4, 0.75)];
    addMushroom(
      cave,
      floorAt(x + away * Math.cos(turn), z + away * Math.sin(turn)),
      height * cave.random(0.18, 0.55),
      color,
    );
  }
}

function addCrystals({ glowing, lamps, random }: Cave, root: Vector3, up: Vector3, size: number, color: Color3): void {
  for (let index = 0; index < 11; index++) {
    const spread = vec(Math.cos(index * 2.4), 0, Math.sin(index * 2.4)).scale(index && random(0.25, 0.95));
    const [axis, length] = [up.add(spread).normalize(), size * (1 - 0.62 * spread.length())];
    const base = root.add(spread.scale(size * 0.18));
    const prism = faceted(
      place(
        lathe(
          [
            [0.07, -0.2],
            [0.11, 0.78],
            [0, 1],
          ],
          6,
        ),
        base,
        axis,
        length,
      ),
    );
    glowing.add(prism, (point, normal) => {
      const facet = 0.12 + Math.abs(normal.dot(vec(0.8, 0.5, -0.33))) ** 3;
      return color.scale(facet * (0.25 + 14 * (Vector3.Distance(point, base) / length) ** 3));
    });
    if (index % 3 === 0)
      glowing.add(ball(base.add(axis.scale(length)), 0.022, 3), Color3.Lerp(color, Color3.White(), 0.4).scale(60));
  }
  lamps.push({ position: root.add(up.scale(size * 0.6)), color: color.scale(2.2 * size ** 1.5) });
}

function addGlowWorms({ glowing, random }: Cave): void {
  for (let worm = 0; worm < 260; worm++) {
    const anchor = vaultAt(random(0.6, 2.55), random(3, 24));
    const bead = anchor.add(vec(0, -random(0.2, 1.3), 0));
    glowing
      .add(tube([anchor, bead], 0.004, 3), CYAN.scale(0.12))
      .add(ball(bead, random(0.01, 0.022), 3), rgb(0.15, 1, 0.8).scale(random(3, 16)));
  }
}

function bakeRock({ lamps, random }: Cave): Baker {
  const stone = litBy(lamps, rgb(0.15, 0.15, 0.18), rgb(0.02, 0.04, 0.1));
  const depth = (v: number): number => MOUTH + (END - MOUTH) * v;
  const rock = new Baker()
    .add(faceted(sheet(46, 70, (u, v) => vaultAt(Math.PI * (1 - u), depth(v)))), stone)
    .add(faceted(sheet(80, 40, (u, v) => floorAt(18 * v - 9 + 0.3 * noise(u * 90, v * 90, 0), depth(u)))), stone);
  for (let spike = 0; spike < 70; spike++) {
    const cone = lathe(
      [
        [0.3, -0.3],
        [0.15, 0.2],
        [0.08, 0.6],
        [0, 1],
      ],
      5,
    );
    rock.add(
      faceted(place(cone, vaultAt(random(0.55, 2.6), random(2, 27)), vec(0.01, -1, 0), random(0.6, 2.2))),
      stone,
    );
  }
  return rock;
}

function build({ scene, camera, bloom }: SceneContext): SceneHandle {
  const cave: Cave = { glowing: new Baker(), lamps: [], random: seededRandom(4) };
  addMushrooms(cave, -3.5, 4.6, 2.5, CYAN);
  addMushrooms(cave, 3.3, 3.4, 1.45, AMBER);
  addMushrooms(cave, 4.3, 8.2, 2.3, CYAN);
  addMushrooms(cave, -2.2, 1.4, 0.6, AMBER);
  addMushrooms(cave, -2.9, 11, 1.4, AMBER);
  addMushrooms(cave, 2.2, 13, 1, CYAN);
  addCrystals(cave, floorAt(2.2, 5.8), vec(-0.2, 1, 0), 1, ROSE);
  addCrystals(cave, floorAt(0.3, 23), Vector3.Up(), 4.6, VIOLET);
  addCrystals(cave, floorAt(-3.4, 20), vec(0.3, 1, 0), 2.5, ROSE);
  addCrystals(cave, floorAt(3.6, 20.5), vec(-0.3, 1, 0), 2.7, rgb(0.12, 0.25, 1));
  addCrystals(cave, vaultAt(2.2, 21), vec(0.5, -1, -0.1), 1.8, VIOLET);
  addGlowWorms(cave);
  const meshes = [cave.glowing.toMesh("mushrooms and crystals", scene), bakeRock(cave).toMesh("rock", scene)];
  addMirrorFloor(scene, { reflects: meshes, reflectance: 0.35, smear: 9 });
  Object.assign(scene, { fogMode: Scene.FOGMODE_EXP2, fogDensity: 0.016, fogColor: rgb(0.05, 0.06, 0.16) });

  const grotto = CreateBox("grotto", { width: 20, height: 16, depth: 24 }, scene);
  grotto.position.z = 22;
  grotto.isVisible = false;
  grotto.freezeWorldMatrix();
  bloom.addVolume({
    name: "Crystal grotto",
    mesh: grotto,
    blendDistance: 8,
    settings: { intensity: 1.4, tint: [1, 0.75, 1], starburstIntensity: 0.25, starburstLength: 160 },
  });

  frame(camera, vec(0, 1.1, -3), vec(0, 1.9, 5), 0.4);
  return { adjust: (walked) => void (camera.target.z = 5 + WALK * walked) };
}

export const cave: SceneDefinition = {
  title: "Glowing cave",
  caption:
    "Walk in: a volume around the crystals blends in a stronger, rosier bloom with rays. Your own settings stay as they are.",
  look: { intensity: 0.9, threshold: 0.7, brightnessMetric: "maxChannel", kernelSize: 84 },
  slider: { label: "Walk into the volume", min: 0, max: 1, step: 0.01, initial: 0 },
  build,
};
