import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { GhostPresets } from "babylonjs-multi-gaussian-bloom/ghosts";
import { Baker, litBy, rgb, type Lamp } from "./kit/baking.js";
import { frame } from "./kit/framing.js";
import { noise, seededRandom, smoothstep, type Random } from "./kit/noise.js";
import { ball, box, panel, tube, vec } from "./kit/shapes.js";
import type { SceneContext, SceneDefinition, SceneHandle } from "./types.js";

const SKY_RADIUS = 250;
const SUN = { distance: 240, radius: 1.5, color: rgb(1, 0.8, 0.55).scale(7000) };
/** In radians from straight ahead, and above the horizon. The sun swings between them, behind the towers and out. */
const SUN_PATH = { bearing: [0.42, -0.2], height: [0.3, 0.12], seconds: 24 };
const DUSK = rgb(0.1, 0.11, 0.19);
const SODIUM = rgb(1, 0.55, 0.2);
const WHITE_LAMP = rgb(0.8, 0.9, 1);

function skyAt(point: Vector3): Color3 {
  const height = Math.max(point.y / SKY_RADIUS, 0);
  const ahead = smoothstep(0.3, 1, point.z / SKY_RADIUS);
  const low = Color3.Lerp(rgb(0.06, 0.04, 0.07), rgb(0.5, 0.17, 0.05), ahead);
  const clear = Color3.Lerp(
    Color3.Lerp(low, rgb(0.05, 0.055, 0.11), smoothstep(0, 0.2, height)),
    rgb(0.008, 0.018, 0.055),
    smoothstep(0.12, 0.5, height),
  );
  const cloud = smoothstep(0.05, 0.45, noise(point.x / 70, point.y / 9, point.z / 70, 4));
  return Color3.Lerp(clear, rgb(0.16, 0.06, 0.06).scale(1.1 - 1.8 * Math.min(height, 0.5)), 0.6 * cloud);
}

/** Their bulbs go into `baker`. */
function addStreetLamps(baker: Baker): Lamp[] {
  return [-1, 1].flatMap((side) =>
    [0, 1, 2, 3, 4, 5].map((index) => {
      const z = 13 + 15 * index + 3 * side;
      const bulb = vec(side * 5.2, 5.4, z);
      const color = side < 0 ? SODIUM : WHITE_LAMP;
      const post = [vec(side * 6.8, 0, z), vec(side * 6.8, 5.1, z), vec(side * 6.3, 5.65, z), vec(side * 5.1, 5.65, z)];
      // Far bulbs are larger and dimmer than life, so that none is under a pixel and blinks.
      const radius = 0.07 + 0.002 * z;
      baker.add(tube(post, 0.06), rgb(0.004, 0.004, 0.006));
      baker.add(ball(bulb, radius, 8), color.scale((900 * 0.1 ** 1.5) / radius ** 1.5));
      return { position: bulb, color: color.scale(45) };
    }),
  );
}

function addBuildings(baker: Baker, lamps: readonly Lamp[], random: Random): void {
  for (const side of [-1, 1]) {
    for (let z = 8; z < 150; z += 11) {
      const size = vec(10, random(5, 9) + (z > 60 ? random(0, 0.22 * z) : 0), 10);
      const front = side * random(11, 13);
      const walls = litBy(lamps, rgb(0.07, 0.06, 0.06).scale(random(0.5, 1.2)), DUSK);
      const haze = rgb(0.03, 0.014, 0.014).scale(smoothstep(30, 170, z));
      baker.add(box(vec(front + side * 5, size.y / 2, z), size, 1.5), (point, normal) =>
        walls(point, normal).add(haze),
      );
      for (let y = 1.4; y < size.y - 1.5; y += 2.4) {
        for (let along = -4; along < 4; along += 2.2) {
          const light =
            random() < 0.3 ? rgb(1, random(0.5, 0.75), 0.3).scale(random(0.1, 0.6)) : rgb(0.008, 0.01, 0.02);
          baker.add(panel(vec(front - side * 0.05, y, z + along), vec(0, 0, 1.1), vec(0, 1.3, 0)), light);
        }
      }
    }
  }
}

function addRoad(baker: Baker, lamps: readonly Lamp[]): void {
  const strip = (x: number, width: number, z: number, length: number, y: number, albedo: Color3): unknown =>
    baker.add(panel(vec(x - width / 2, y, z), vec(0, 0, length), vec(width, 0, 0), 0.8), litBy(lamps, albedo, DUSK));
  baker.add(panel(vec(-250, -0.2, -250), vec(0, 0, 500), vec(500, 0, 0)), rgb(0.006, 0.005, 0.008));
  strip(0, 12, -10, 170, 0, rgb(0.022, 0.022, 0.026));
  for (const side of [-1, 1]) strip(side * 9.5, 7, -10, 170, 0.12, rgb(0.045, 0.042, 0.04));
  for (let z = 0; z < 110; z += 6) strip(0, 0.16, z, 2.5, 0.03, rgb(0.25, 0.25, 0.22));
}

function build({ scene, camera }: SceneContext): SceneHandle {
  const street = new Baker();
  const lamps = addStreetLamps(street);
  addBuildings(street, lamps, seededRandom(5));
  addRoad(street, lamps);
  street.toMesh("street", scene);
  new Baker().add(ball(Vector3.Zero(), SKY_RADIUS, 110), skyAt).toMesh("sky", scene);
  const sun = new Baker().add(ball(Vector3.Zero(), SUN.radius, 12), SUN.color).toMesh("sun", scene);
  frame(camera, vec(0.8, 1.7, -4), vec(0, 3.6, 12), 0.5);
  return {
    adjust: (brightness) => sun.scaling.setAll(Math.sqrt(brightness)),
    animate(seconds): void {
      const along = 0.5 - 0.5 * Math.cos((2 * Math.PI * seconds) / SUN_PATH.seconds);
      const [bearing, height] = [SUN_PATH.bearing, SUN_PATH.height].map(([from, to]) => from + (to - from) * along);
      sun.position.set(Math.sin(bearing), Math.tan(height), Math.cos(bearing)).normalize().scaleInPlace(SUN.distance);
    },
  };
}

export const boulevard: SceneDefinition = {
  title: "Sun and street lamps",
  caption:
    "Ghosts follow the sun as it moves. Try the presets nightAperture, scratchedVisor and eyeWithLashes, or drop a picture of a glare or an aperture.",
  look: GhostPresets.cameraLens,
  slider: { label: "The sun's light", min: 0, max: 2, step: 0.05, initial: 1 },
  build,
};
