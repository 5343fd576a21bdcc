import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { Baker, rgb } from "./kit/baking.js";
import { frame } from "./kit/framing.js";
import { noise, seededRandom, smoothstep, type Random } from "./kit/noise.js";
import { ball, sheet, vec } from "./kit/shapes.js";
import type { SceneContext, SceneDefinition, SceneHandle } from "./types.js";

const RADIUS = 3;
const STAR = vec(19, 10.5, 40);
const STAR_BRIGHTNESS = 4000;
/** Further round than the star that is seen: the true crescent would be a hairline. */
const SUNWARD = vec(0.82, 0.4, 0.3).normalize();
const AXIS = vec(-0.3, 1, -0.24).normalize();

function cloudsAt(point: Vector3): Color3 {
  const normal = point.normalizeToNew();
  const latitude = normal.dot(AXIS) + 0.05 * noise(point.x * 1.2, point.y * 2.5, point.z * 1.2, 4);
  const bands = Color3.Lerp(
    rgb(0.04, 0.16, 0.5),
    rgb(0.5, 0.78, 0.95),
    smoothstep(-0.45, 0.45, noise(latitude * 8, 1, 2, 4)),
  );
  const day = normal.dot(SUNWARD);
  return bands
    .scale(0.008 + 2.2 * smoothstep(-0.12, 1.1, day))
    .add(rgb(0.3, 0.6, 1).scale(5 * smoothstep(0.88, 1, day)));
}

function addRings(baker: Baker): void {
  const across = AXIS.cross(Vector3.Forward()).normalize();
  const along = AXIS.cross(across);
  for (const [inner, outer] of [
    [3.9, 4.5],
    [4.56, 5.4],
    [5.62, 6.05],
    [6.2, 6.25],
  ]) {
    const ring = sheet(360, Math.ceil((outer - inner) * 40), (u, v) =>
      across
        .scale(Math.cos(2 * Math.PI * u))
        .add(along.scale(Math.sin(2 * Math.PI * u)))
        .scale(inner + (outer - inner) * v),
    );
    baker.add(ring, (point) => {
      const sunward = point.dot(SUNWARD);
      const sunlit =
        sunward > 0 ? 1 : smoothstep(RADIUS - 0.15, RADIUS + 0.15, point.subtract(SUNWARD.scale(sunward)).length());
      const density = smoothstep(-0.7, 0.6, noise(point.length() * 9, 0, 0, 3));
      return rgb(1, 0.74, 0.5).scale(density * (0.01 + sunlit * (0.16 + 1.1 * smoothstep(-2, 7, sunward))));
    });
  }
}

function bakeSky(random: Random): Baker {
  const sky = new Baker().add(ball(Vector3.Zero(), 150, 60), (point) => {
    const cloud = smoothstep(-0.2, 0.7, noise(point.x / 45, point.y / 45, point.z / 45, 4));
    return Color3.Lerp(
      rgb(0.004, 0.012, 0.035),
      rgb(0.03, 0.006, 0.035),
      smoothstep(-0.3, 0.3, noise(point.x / 70, point.y / 70, 9)),
    ).scale(0.15 + cloud);
  });
  for (let star = 0; star < 2600; star++) {
    const [turn, rise] = [random(0, 2 * Math.PI), Math.asin(random(-1, 1))];
    const at = vec(Math.cos(turn) * Math.cos(rise), Math.sin(rise), Math.sin(turn) * Math.cos(rise)).scale(140);
    sky.add(
      ball(at, random(0.1, 0.19), 2),
      Color3.Lerp(rgb(0.6, 0.75, 1), rgb(1, 0.8, 0.6), random()).scale(0.15 + 6 * random() ** 8),
    );
  }
  return sky;
}

function build({ scene, camera, bloom }: SceneContext): SceneHandle {
  const planet = new Baker().add(ball(Vector3.Zero(), RADIUS, 130), cloudsAt);
  addRings(planet);
  planet.toMesh("planet", scene);
  bakeSky(seededRandom(3)).toMesh("sky", scene);
  const star = new Baker().add(ball(STAR, 0.5, 14), rgb(1, 0.72, 0.45).scale(STAR_BRIGHTNESS)).toMesh("star", scene);
  frame(camera, vec(1.8, 0.3, -11.5), vec(1.8, 0.3, 0));
  return {
    adjust: (strength) => bloom.setMeshStrength(star, strength),
    read: () => bloom.getMeshStrength(star) ?? bloom.defaultMeshStrength,
  };
}

export const planet: SceneDefinition = {
  title: "Planet and star",
  caption:
    "The star is 4,000 times as bright as white. Its own strength tames it, or at 0 keeps it out of the bloom, while the planet glows on.",
  look: {
    intensity: 0.5,
    kernelSize: 110,
    threshold: 0.8,
    starburstIntensity: 0.15,
    starburstLength: 320,
    starburstAngle: 0.3,
  },
  slider: { label: "Star's mesh strength", min: 0, max: 1, step: 0.01, initial: 0.15 },
  build,
};
