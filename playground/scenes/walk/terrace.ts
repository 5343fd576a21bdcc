import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { Baker, rgb, type Paint } from "../kit/baking.js";
import { noise, smoothstep } from "../kit/noise.js";
import { ball, box, faceted, lathe, place, sheet, vec } from "../kit/shapes.js";
import { daylightAmong, HAZE, skyToward, SUN, type Post } from "./daylight.js";
import { Mason, type Stone } from "./masonry.js";
import { SCULPTURE, TERRACE } from "./plan.js";
import { PRE_EXPOSURE } from "./units.js";

const SKY_RADIUS = 250;
/** The real sun has over a billion nits, which is more than the target holds. */
const SUN_NITS = 4_000_000;
const FRONT_HEIGHT = 6;
const WALL: Stone = { albedo: rgb(0.52, 0.36, 0.2), length: 0.95, height: 0.4, cells: 1 };
const PAVING: Stone = { albedo: rgb(0.33, 0.25, 0.17), length: 1.2, height: 0.9, cells: 4 };
const MARBLE = rgb(0.6, 0.54, 0.45);

export const COLUMNS: readonly Post[] = [-6.2, 6.2].flatMap((x) =>
  [3.5, 7.5, 11.5, 15.5].map((z) => ({ foot: vec(x, 0, z), radius: 0.3, height: 4 })),
);
const TREES: readonly Post[] = [
  [-3.6, 21],
  [-6, 23],
  [4.4, 22],
  [-11, 6],
  [-11.5, 13],
  [11, 2],
  [11.5, 10],
  [11, 17],
  [-10.5, -1.5],
].map(([x, z], index) => ({ foot: vec(x, 0, z), radius: 0.8, height: 6.5 + (index % 3) }));
const PEDESTAL: Post = { foot: vec(SCULPTURE.x, 0, SCULPTURE.z), radius: 0.6, height: 2.9 };

const daylight = daylightAmong([...COLUMNS, ...TREES, PEDESTAL]);
/** For round things, which their own posts would shade. */
const unshaded = daylightAmong([]);
const marble: Paint = (point, normal) => unshaded(point, normal).multiply(MARBLE);

function addStonework(baker: Baker): void {
  const { halfWidth, depth } = TERRACE;
  const walls = new Mason(baker, WALL, unshaded);
  walls.doorWall(0, 1, halfWidth, FRONT_HEIGHT);
  walls.cover(
    (x, y) => vec(-x, y, depth),
    0.8,
    () => [[-halfWidth, halfWidth]],
  );
  for (const side of [-1, 1])
    walls.cover(
      (z, y) => vec(side * halfWidth, y, depth / 2 + side * z),
      0.8,
      () => [[-depth / 2, depth / 2]],
    );
  new Mason(baker, PAVING, daylight).cover(
    (x, z) => vec(x, 0, depth - z),
    depth,
    () => [[-halfWidth, halfWidth]],
  );
  baker.add(box(vec(0, FRONT_HEIGHT, 0), vec(2 * halfWidth + 0.5, 0.3, 0.6)), marble);
  for (let x = 0.5 - halfWidth; x < halfWidth; x += 1.7)
    baker.add(box(vec(x, FRONT_HEIGHT + 0.5, 0), vec(1, 0.7, 0.4)), marble);
  const column = faceted(
    lathe(
      [
        [0.42, 0.2],
        [0.31, 0.4],
        [0.26, 3.6],
        [0.4, 3.8],
      ],
      14,
    ),
  );
  for (const { foot } of COLUMNS) {
    baker.add(place(column, foot, Vector3.Up()), marble);
    for (const y of [0.1, 3.9]) baker.add(box(foot.add(vec(0, y, 0)), vec(0.9, 0.2, 0.9)), marble);
  }
  const pedestal = lathe(
    [
      [1, 0],
      [1, 0.18],
      [0.55, 0.2],
      [0.36, 0.45],
      [0.32, 0.9],
      [0.55, 1.08],
      [0.55, 1.18],
      [0, 1.18],
    ],
    16,
  );
  baker.add(place(faceted(pedestal), PEDESTAL.foot, Vector3.Up()), marble);
}

function addTree(baker: Baker, { foot, radius, height }: Post): void {
  const crown = sheet(12, 22, (u, v) => {
    const [x, z] = [Math.sin(2 * Math.PI * u), Math.cos(2 * Math.PI * u)];
    const reach = radius * Math.sin(Math.PI * v ** 0.6) ** 0.8 * (1 + 0.6 * noise(2 * x + foot.x, 14 * v, 2 * z));
    return foot.add(vec(x * reach, v * height, z * reach));
  });
  baker.add(faceted(crown), (point, normal) => unshaded(point, normal).multiply(rgb(0.035, 0.08, 0.02)));
}

function addHills(baker: Baker): void {
  const hills = sheet(100, 16, (u, v) => {
    const distance = 230 * (1 - v) ** 1.5;
    const [x, z] = [distance * Math.sin(2 * Math.PI * u), distance * Math.cos(2 * Math.PI * u)];
    return vec(x, smoothstep(35, 200, distance) * (17 + 30 * noise(x / 60, 0, z / 60)) - 0.2, z);
  });
  baker.add(hills, (point, normal) => {
    const field = Color3.Lerp(rgb(0.04, 0.09, 0.02), rgb(0.2, 0.19, 0.05), 0.5 + noise(point.x / 15, 0, point.z / 15));
    return Color3.Lerp(unshaded(point, normal).multiply(field), HAZE.scale(0.6), smoothstep(20, 280, point.length()));
  });
}

export function addTerrace(scene: Scene): void {
  const baker = new Baker(PRE_EXPOSURE);
  addStonework(baker);
  for (const tree of TREES) addTree(baker, tree);
  addHills(baker);
  baker.toScenery("terrace", scene);
  const sky = new Baker(PRE_EXPOSURE)
    .add(ball(Vector3.Zero(), SKY_RADIUS, 70), (point) => skyToward(point.normalizeToNew()))
    .add(ball(SUN.toward.scale(0.95 * SKY_RADIUS), 2.5, 8), SUN.color.scale(SUN_NITS));
  sky.toScenery("sky", scene);
}
