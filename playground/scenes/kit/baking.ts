// Light is worked out once, into vertex colours. A hundred lamps then cost a phone nothing.
import { MultiMaterial } from "@babylonjs/core/Materials/multiMaterial.js";
import { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import type { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import { VertexData } from "@babylonjs/core/Meshes/mesh.vertexData.js";
import { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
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

/**
 * Shows vertex colours as they are: StandardMaterial clamps the sum of its ambient and emissive colours, but not these.
 * The two add up to white. Only `GlowLayer` and `emissiveStrength` tell them apart.
 */
function bakedMaterial(name: string, emission: Color3, scene: Scene): StandardMaterial {
  const material = new StandardMaterial(name, scene);
  scene.ambientColor = Color3.White();
  material.disableLighting = true;
  material.emissiveColor = emission;
  material.ambientColor = Color3.White().subtract(emission);
  material.backFaceCulling = false;
  return material;
}

/** Emissive colours are rounded to this many steps a channel, since each colour costs a draw call. */
const EMISSION_STEPS = 5;
const NO_EMISSION = Color3.Black().toHexString();

/** A shape that is brighter than white on average is a light, and emits its own hue. */
function emissionOf(colors: readonly Color3[]): string {
  const mean = colors.reduce((sum, color) => sum.addInPlace(color), Color3.Black()).scale(1 / colors.length);
  const brightness = Math.max(...mean.asArray());
  if (brightness <= 1) return NO_EMISSION;
  const hue = mean.scale(1 / brightness).toGammaSpace();
  return Color3.FromArray(
    hue.asArray().map((part) => Math.round(part * EMISSION_STEPS) / EMISSION_STEPS),
  ).toHexString();
}

/** Collects painted shapes into one mesh. */
export class Baker {
  readonly #positions: number[] = [];
  readonly #colors: number[] = [];
  /** By the emissive colour of their shapes, in hex. */
  readonly #indices = new Map<string, number[]>();

  /** @param exposure Multiplies every paint. */
  constructor(readonly exposure = 1) {}

  add(shape: Shape, paint: Paint): this {
    const first = this.#positions.length / 3;
    const normals = paint instanceof Color3 ? [] : normalsOf(shape);
    const colors = shape.points.map((point, index) => (paint instanceof Color3 ? paint : paint(point, normals[index])));
    shape.points.forEach((point, index) => {
      // StandardMaterial works in gamma space.
      const { r, g, b } = colors[index].scale(this.exposure).toGammaSpace();
      this.#positions.push(point.x, point.y, point.z);
      this.#colors.push(r, g, b, 1);
    });
    const emission = emissionOf(colors);
    const indices = this.#indices.get(emission) ?? [];
    this.#indices.set(emission, indices);
    for (const index of shape.triangles) indices.push(first + index);
    return this;
  }

  /** Each colour of light gets an emissive material, as it would in an app, so that `GlowLayer` finds the lights. */
  toMesh(name: string, scene: Scene): Mesh {
    const mesh = this.#toGeometry(name, scene);
    const materials = [...this.#indices.keys()].map((emission) =>
      bakedMaterial(emission === NO_EMISSION ? name : `${name} ${emission}`, Color3.FromHexString(emission), scene),
    );
    if (materials.length === 1) return Object.assign(mesh, { material: materials[0] });
    mesh.material = Object.assign(new MultiMaterial(name, scene), { subMaterials: materials });
    mesh.releaseSubMeshes();
    let start = 0;
    [...this.#indices.values()].forEach(({ length }, material) => {
      new SubMesh(material, 0, mesh.getTotalVertices(), start, length, mesh);
      start += length;
    });
    return mesh;
  }

  /** For what is only lit, however brightly: it emits nothing. */
  toScenery(name: string, scene: Scene): Mesh {
    return Object.assign(this.#toGeometry(name, scene), { material: bakedMaterial(name, Color3.Black(), scene) });
  }

  #toGeometry(name: string, scene: Scene): Mesh {
    const mesh = new Mesh(name, scene);
    Object.assign(new VertexData(), {
      positions: this.#positions,
      colors: this.#colors,
      indices: [...this.#indices.values()].flat(),
    }).applyToMesh(mesh);
    return mesh;
  }
}
