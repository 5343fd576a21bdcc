import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import type { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { rgb } from "../kit/baking.js";
import { noise, smoothstep } from "../kit/noise.js";
import { vec } from "../kit/shapes.js";
import type { Light } from "./masonry.js";

export const SUN = { toward: vec(0.62, 0.66, 0.42).normalize(), lux: 100_000, color: rgb(1, 0.92, 0.78) };
/** In nits, as are the next three. */
export const HAZE = rgb(4200, 6200, 9000);
const ZENITH = rgb(450, 1700, 6500);
const CLOUD = rgb(17000, 16500, 16000);
export const SUNLIT_GROUND = rgb(5500, 4000, 2400);
const MEAN_SKY = rgb(1800, 2900, 5500);

/** An upright thing that casts a shadow. */
export interface Post {
  readonly foot: Vector3;
  readonly radius: number;
  readonly height: number;
}

/** In nits, for a direction of length 1. */
export function skyToward({ x, y, z }: Vector3): Color3 {
  const clear = Color3.Lerp(ZENITH, HAZE, Math.exp(-7 * Math.max(y, 0)));
  const reach = 1.6 / (Math.abs(y) + 0.22);
  const cloud = smoothstep(0.12, 0.6, noise(x * reach, 3.5, z * reach, 4)) * smoothstep(0.03, 0.2, y);
  return Color3.Lerp(clear, CLOUD, cloud);
}

function sunShare(point: Vector3, { foot, radius, height }: Post): number {
  const { toward } = SUN;
  const [x, z] = [foot.x - point.x, foot.z - point.z];
  const distance = (x * toward.x + z * toward.z) / (1 - toward.y ** 2);
  if (distance < 0) return 1;
  const miss = Math.hypot(x - distance * toward.x, z - distance * toward.z) - radius;
  // The edge is as soft as the vertices are far apart, or it would be jagged.
  return smoothstep(-0.2, 0.2, Math.max(miss, point.y + distance * toward.y - height));
}

export function daylightAmong(posts: readonly Post[]): Light {
  return (point, normal) => {
    const share = posts.reduce((rest, post) => rest * sunShare(point, post), Math.max(normal.dot(SUN.toward), 0));
    return Color3.Lerp(SUNLIT_GROUND, MEAN_SKY, 0.5 + 0.5 * normal.y).add(SUN.color.scale((share * SUN.lux) / Math.PI));
  };
}
