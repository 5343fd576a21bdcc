import { DirectionalLight } from "@babylonjs/core/Lights/directionalLight.js";
import { PBRMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import type { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreateIcoSphere } from "@babylonjs/core/Meshes/Builders/icoSphereBuilder.js";
import { CreateSphere } from "@babylonjs/core/Meshes/Builders/sphereBuilder.js";
import { CreateTorus } from "@babylonjs/core/Meshes/Builders/torusBuilder.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { toTexture } from "../../environment/environment.js";
import { rgb } from "../kit/baking.js";
import { smoothstep } from "../kit/noise.js";
import { vec } from "../kit/shapes.js";
import { skyToward, SUN, SUNLIT_GROUND } from "./daylight.js";
import { SCULPTURE } from "./plan.js";
import { COLUMNS } from "./terrace.js";
import { PRE_EXPOSURE } from "./units.js";

const SIZE = 32;
/** In the order of a cube map, from a place on the face between −1 and 1. */
const FACES: readonly ((u: number, v: number) => Vector3)[] = [
  (u, v) => vec(1, -v, -u),
  (u, v) => vec(-1, -v, u),
  (u, v) => vec(u, 1, v),
  (u, v) => vec(u, -1, -v),
  (u, v) => vec(u, -v, 1),
  (u, v) => vec(-u, -v, -1),
];

/** The sky, a dark line of trees and the ground, for the metal to mirror. */
function surroundings(scene: Scene): BaseTexture {
  const faces = FACES.map((toward) => {
    const texels = new Float32Array(4 * SIZE * SIZE).fill(1);
    for (let at = 0; at < SIZE * SIZE; at++) {
      const [u, v] = [at % SIZE, Math.floor(at / SIZE)].map((index) => (2 * index + 1) / SIZE - 1);
      const direction = toward(u, v).normalize();
      const land = SUNLIT_GROUND.scale(0.06 + smoothstep(0, -0.8, direction.y));
      Color3.Lerp(land, skyToward(direction), smoothstep(0.05, 0.15, direction.y))
        .scale(PRE_EXPOSURE)
        .toArray(texels, 4 * at);
    }
    return texels;
  });
  return toTexture("surroundings", { size: SIZE, faces }, scene);
}

/** Polished rings around a ball of facets, and a ball on each column. Returns the function that turns them. */
export function addSculpture(scene: Scene): (seconds: number) => void {
  // All else is baked, so this light reaches only the metal.
  const sun = new DirectionalLight("sun", SUN.toward.negate(), scene);
  Object.assign(sun, { intensity: SUN.lux * PRE_EXPOSURE, diffuse: SUN.color, specular: SUN.color });
  const reflectionTexture = surroundings(scene);
  const metal = (name: string, albedoColor: Color3): PBRMaterial =>
    Object.assign(new PBRMaterial(name, scene), { albedoColor, reflectionTexture, metallic: 1, roughness: 0.22 });
  const core = CreateIcoSphere("ball of facets", { radius: 0.55, subdivisions: 7, flat: true }, scene);
  core.material = metal("steel", rgb(0.8, 0.82, 0.85));
  const gold = metal("gold", rgb(1, 0.62, 0.17));
  const rings = [2.25, 1.9, 1.55].map((diameter, index) => {
    const ring = CreateTorus(`ring ${index + 1}`, { diameter, thickness: 0.16, tessellation: 36 }, scene);
    ring.material = gold;
    return ring;
  });
  COLUMNS.forEach(({ foot, height }, index) => {
    const finial = CreateSphere(`finial ${index + 1}`, { diameter: 0.8, segments: 10 }, scene);
    finial.position.set(foot.x, height + 0.38, foot.z);
    finial.material = gold;
  });
  for (const mesh of [core, ...rings]) mesh.position.copyFrom(SCULPTURE);
  return (seconds) => {
    core.rotation.y = 0.2 * seconds;
    rings.forEach((ring, index) =>
      ring.rotation.set(Math.PI / 2 - 0.55 * index, 0.5 + 2 * index + 0.12 * (index + 1) * seconds, 0),
    );
  };
}
