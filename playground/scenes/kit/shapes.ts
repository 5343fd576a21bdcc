import { Matrix, Quaternion, Vector3 } from "@babylonjs/core/Maths/math.vector.js";

export interface Shape {
  readonly points: readonly Vector3[];
  /** Three indices each, wound so that (b − a) × (c − a) points out. */
  readonly triangles: readonly number[];
}

export const vec = (x: number, y: number, z: number): Vector3 => new Vector3(x, y, z);

/** A sheet over u and v from 0 to 1. It faces along ∂u × ∂v. */
export function sheet(columns: number, rows: number, pointAt: (u: number, v: number) => Vector3): Shape {
  const points: Vector3[] = [];
  const triangles: number[] = [];
  for (let row = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++) {
      const corner = points.push(pointAt(column / columns, row / rows)) - 1;
      const above = corner + columns + 1;
      if (row < rows && column < columns) triangles.push(corner, corner + 1, above, corner + 1, above + 1, above);
    }
  }
  return { points, triangles };
}

/**
 * A rectangle facing along `across` × `along`, cut into cells about `cell` wide so that baked light can vary over it.
 */
export function panel(corner: Vector3, across: Vector3, along: Vector3, cell = Infinity): Shape {
  const cuts = (edge: Vector3): number => Math.max(1, Math.round(edge.length() / cell));
  return sheet(cuts(across), cuts(along), (u, v) => corner.add(across.scale(u)).addInPlace(along.scale(v)));
}

export function join(shapes: readonly Shape[]): Shape {
  let count = 0;
  const triangles = shapes.flatMap((shape) => {
    const first = count;
    count += shape.points.length;
    return shape.triangles.map((index) => first + index);
  });
  return { points: shapes.flatMap((shape) => shape.points), triangles };
}

export function box(centre: Vector3, size: Vector3, cell = Infinity): Shape {
  const edges = [vec(size.x, 0, 0), vec(0, size.y, 0), vec(0, 0, size.z)];
  const low = centre.subtract(size.scale(0.5));
  return join(
    edges.flatMap((depth, axis) => {
      const [across, along] = [edges[(axis + 1) % 3], edges[(axis + 2) % 3]];
      return [panel(low.add(depth), across, along, cell), panel(low, along, across, cell)];
    }),
  );
}

/** Turns a profile of [radius, height], listed from the bottom up, around the y axis. */
export function lathe(profile: readonly (readonly [number, number])[], sides: number): Shape {
  return sheet(sides, profile.length - 1, (u, v) => {
    const [radius, height] = profile[Math.round(v * (profile.length - 1))];
    return vec(radius * Math.sin(2 * Math.PI * u), height, radius * Math.cos(2 * Math.PI * u));
  });
}

export function ball(centre: Vector3, radius: number, rings = 6): Shape {
  const profile = Array.from(
    { length: rings + 1 },
    (_, ring) => [Math.sin((Math.PI * ring) / rings), -Math.cos((Math.PI * ring) / rings)] as const,
  );
  return place(lathe(profile, 2 * rings), centre, Vector3.Up(), radius);
}

/** Stands a shape at `base`, with its y axis along `up`. */
export function place(shape: Shape, base: Vector3, up: Vector3, scale = 1): Shape {
  const turn = Quaternion.FromUnitVectorsToRef(Vector3.Up(), up.normalizeToNew(), new Quaternion());
  const matrix = Matrix.Compose(vec(scale, scale, scale), turn, base);
  return {
    points: shape.points.map((point) => Vector3.TransformCoordinates(point, matrix)),
    triangles: shape.triangles,
  };
}

export function tube(path: readonly Vector3[], radius: number, sides = 5): Shape {
  return join(
    path.slice(1).map((end, index) => {
      const along = end.subtract(path[index]);
      return place(
        lathe(
          [
            [radius, -radius / 2],
            [radius, along.length() + radius / 2],
          ],
          sides,
        ),
        path[index],
        along,
      );
    }),
  );
}

/** Gives each triangle its own corners, so that it is shaded flat. */
export function faceted(shape: Shape): Shape {
  return {
    points: shape.triangles.map((index) => shape.points[index]),
    triangles: shape.triangles.map((_, index) => index),
  };
}

export function normalsOf({ points, triangles }: Shape): Vector3[] {
  const normals = points.map(() => Vector3.Zero());
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = [points[triangles[at]], points[triangles[at + 1]], points[triangles[at + 2]]];
    const normal = b.subtract(a).cross(c.subtract(a));
    for (let corner = 0; corner < 3; corner++) normals[triangles[at + corner]].addInPlace(normal);
  }
  return normals.map((normal) => normal.normalize());
}
