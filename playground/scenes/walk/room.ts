import type { Scene } from "@babylonjs/core/scene.js";
import { Baker, litBy, rgb, type Lamp } from "../kit/baking.js";
import { noise, smoothstep } from "../kit/noise.js";
import { box, join, lathe, panel, place, tube, vec } from "../kit/shapes.js";
import { Mason, type Light, type Stone } from "./masonry.js";
import { DOOR, ROOM, SPRING } from "./plan.js";
import { PRE_EXPOSURE } from "./units.js";

const TORCH_CANDELA = 50;
const FIRE = rgb(1.7, 0.85, 0.3);
/** In nits. */
const FLAME = { root: rgb(7000, 2600, 350), tip: rgb(1500, 170, 10) };
const TORCHES = [
  vec(-1.95, 2.15, -2.45),
  vec(1.95, 2.15, -2.45),
  ...[-5, -9].flatMap((z) => [vec(-2.9, 2.1, z), vec(2.9, 2.1, z)]),
];
const WALL: Stone = { albedo: rgb(0.3, 0.27, 0.23), length: 0.7, height: 0.4, cells: 1 };
const FLOOR: Stone = { albedo: rgb(0.2, 0.19, 0.18), length: 0.8, height: 0.62, cells: 1 };
const IRON = rgb(0.03, 0.028, 0.026);
const OAK = rgb(0.2, 0.1, 0.04);

const LAMPS: readonly Lamp[] = TORCHES.map((foot) => ({
  position: foot.add(vec(0, 0.15, 0)),
  color: FIRE.scale(TORCH_CANDELA / Math.PI),
}));
const torchlight = litBy(LAMPS, rgb(1, 1, 1), rgb(0.1, 0.12, 0.2));

/** Daylight dies away in the passage, far sooner than it would in life, so that the room stays dark. */
const light: Light = (point, normal) => {
  const toDoor = vec(0, 1.6, -0.5).subtract(point);
  const inBeam = smoothstep(
    0.5,
    -0.3,
    Math.hypot(point.x, Math.max(point.y - 1, 0)) - DOOR.radius * Math.max(1, -point.z / 2.6),
  );
  const spill = (130 * inBeam * Math.max(toDoor.normalizeToNew().dot(normal), 0)) / (1 + toDoor.lengthSquared());
  const passage = point.z > -DOOR.depth + 0.01 ? 7000 * Math.exp(3.2 * Math.min(point.z, 0)) : 0;
  return torchlight(point, normal)
    .add(rgb(0.75, 0.9, 1.2).scale(spill))
    .add(rgb(1, 0.95, 0.9).scale(passage));
};

function addWalls(baker: Baker): void {
  const { radius, back } = ROOM;
  const [walls, floor] = [new Mason(baker, WALL, light), new Mason(baker, FLOOR, light)];
  // A black shell, so that no crack between the stones shows the sky.
  const [low, across, up, deep] = [
    vec(-radius - 0.3, -0.1, back - 0.3),
    vec(2 * radius + 0.6, 0, 0),
    vec(0, SPRING + radius + 0.4, 0),
    vec(0, 0, -back),
  ];
  const shell = [
    panel(low, across, up),
    panel(low, deep, up),
    panel(low.add(across), deep, up),
    panel(low, across, deep),
    panel(low.add(up), across, deep),
  ];
  baker.add(join(shell), rgb(0, 0, 0));
  walls.vault(radius, [back, -DOOR.depth]);
  walls.doorWall(-DOOR.depth, -1, radius, SPRING + radius + 0.2);
  walls.cover(
    (x, y) => vec(x, y, back),
    SPRING + radius,
    () => [[-radius, radius]],
  );
  floor.cover(
    (x, z) => vec(x, 0, -DOOR.depth - z),
    -back - DOOR.depth,
    () => [[-radius, radius]],
  );
  // The light changes fast here, and needs more vertices.
  new Mason(baker, { ...WALL, cells: 3 }, light).vault(DOOR.radius, [-DOOR.depth - 0.04, 0.04]);
  new Mason(baker, { ...FLOOR, cells: 3 }, light).cover(
    (x, z) => vec(x, 0, -z),
    DOOR.depth,
    () => [[-DOOR.radius, DOOR.radius]],
  );
}

function addFurniture(baker: Baker): void {
  const iron: Light = (point, normal) => light(point, normal).multiply(IRON);
  const oak: Light = (point, normal) => light(point, normal).multiply(OAK);
  for (const foot of TORCHES) {
    const onWall =
      Math.abs(foot.x) > 2 ? vec(Math.sign(foot.x) * ROOM.radius, 1.5, foot.z) : vec(foot.x, 1.5, -DOOR.depth);
    baker.add(tube([onWall, foot.add(vec(0, -0.4, 0)), foot], 0.022), iron);
    baker.add(
      place(
        lathe(
          [
            [0.02, -0.16],
            [0.09, 0.02],
          ],
          8,
        ),
        foot,
        vec(0, 1, 0),
      ),
      iron,
    );
  }
  const girth = (y: number): number => 0.3 + 0.08 * Math.sin(Math.PI * y);
  const barrel = lathe([...[0, 0.25, 0.5, 0.75, 1, 1].map((y) => [girth(y), y] as const), [0, 1]], 14);
  for (const foot of [vec(2.8, 0, -2.7), vec(2.85, 0, -3.55), vec(2.05, 0, -2.55), vec(-2.8, 0, -10.3)]) {
    baker.add(place(barrel, foot, vec(0, 1, 0)), oak);
    for (const y of [0.15, 0.78]) {
      const hoop = lathe(
        [
          [girth(y) + 0.01, y],
          [girth(y + 0.07) + 0.01, y + 0.07],
        ],
        14,
      );
      baker.add(place(hoop, foot, vec(0, 1, 0)), iron);
    }
  }
  baker.add(box(vec(-2.9, 0.48, -3.9), vec(0.55, 0.08, 2.2), 0.5), oak);
  for (const z of [-3.1, -4.7]) baker.add(box(vec(-2.9, 0.22, z), vec(0.45, 0.44, 0.1)), oak);
}

/** Returns the function that makes the flames flicker. */
export function addRoom(scene: Scene): (seconds: number) => void {
  const baker = new Baker(PRE_EXPOSURE);
  addWalls(baker);
  addFurniture(baker);
  baker.toScenery("room", scene);
  const shape = lathe(
    [
      [0.03, 0],
      [0.055, 0.06],
      [0.045, 0.13],
      [0.018, 0.22],
      [0, 0.32],
    ],
    8,
  );
  // Opaque meshes and not particles: persistence follows the depth that they write.
  const flames = TORCHES.map((foot, index) => {
    const flame = new Baker(PRE_EXPOSURE)
      .add(shape, ({ y }) => FLAME.tip.add(FLAME.root.scale(smoothstep(0.25, 0.03, y))))
      .toMesh(`flame ${index + 1}`, scene);
    flame.position.copyFrom(foot);
    return flame;
  });
  return (seconds) =>
    flames.forEach((flame, index) => {
      flame.scaling.y = 1 + 0.5 * noise(5 * seconds, index, 0);
      flame.rotation.set(0.3 * noise(3 * seconds, index, 5), 0, 0.3 * noise(3 * seconds, index, 9));
    });
}
