// Light is worked out once, into vertex colours. A hundred lamps then cost a phone nothing.
import { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import type { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import { VertexData } from "@babylonjs/core/Meshes/mesh.vertexData.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { normalsOf, type Shape } from "./shapes.js";

/** Linear light, with no upper limit. */
export type Paint = Color3 | ((point: Vector3, normal: Vector3) => Color3);

export interface Lamp {
  readonly position: Vector3;
  /** The light that arrives at a distance of 1. */
  readonly color: Color3;
}

export const rgb = (r: number, g: number, b: number): Color3 => new Color3(r, g, b);

/** A matte surface under `lamps`. The list is read when the paint is used, so lamps may be added until then. */
export function litBy(
  lamps: readonly Lamp[],
  albedo: Color3,
  ambient: Color3,
): (point: Vector3, normal: Vector3) => Color3 {
  return (point, normal) => {
    const light = ambient.scale(0.7 + 0.3 * normal.y);
    for (const { position, color } of lamps) {
      const x = position.x - point.x,
        y = position.y - point.y,
        z = position.z - point.z;
      const squared = x * x + y * y + z * z + 0.3;
      const facing = (x * normal.x + y * normal.y + z * normal.z) / Math.sqrt(squared);
      // The small constant stands in for light that has bounced.
      color.scaleAndAddToRef((Math.max(facing, 0) + 0.06) / squared, light);
    }
    return light.multiplyInPlace(albedo);
  };
}

/** Shows vertex colours as they are. StandardMaterial clamps its emissive colour to 1, but not these. */
export function unlitMaterial(name: string, scene: Scene): StandardMaterial {
  const material = new StandardMaterial(name, scene);
  material.disableLighting = true;
  material.emissiveColor = Color3.White();
  material.backFaceCulling = false;
  return material;
}

/** Collects painted shapes into one mesh: one draw call. */
export class Baker {
  readonly #positions: number[] = [];
  readonly #colors: number[] = [];
  readonly #indices: number[] = [];

  /** @param exposure Multiplies every paint. */
  constructor(readonly exposure = 1) {}

  add(shape: Shape, paint: Paint): this {
    const first = this.#positions.length / 3;
    const normals = paint instanceof Color3 ? [] : normalsOf(shape);
    shape.points.forEach((point, index) => {
      // StandardMaterial works in gamma space.
      const { r, g, b } = (paint instanceof Color3 ? paint : paint(point, normals[index]))
        .scale(this.exposure)
        .toGammaSpace();
      this.#positions.push(point.x, point.y, point.z);
      this.#colors.push(r, g, b, 1);
    });
    for (const index of shape.triangles) this.#indices.push(first + index);
    return this;
  }

  toMesh(name: string, scene: Scene): Mesh {
    const mesh = new Mesh(name, scene);
    Object.assign(new VertexData(), {
      positions: this.#positions,
      colors: this.#colors,
      indices: this.#indices,
    }).applyToMesh(mesh);
    mesh.material = unlitMaterial(name, scene);
    return mesh;
  }
}
