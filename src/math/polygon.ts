/** How far a point lies inside the nearest side of a regular polygon of radius 1, with a corner at the top. */
export function depthInPolygon(x: number, y: number, corners: number): number {
  const halfSide = Math.PI / corners;
  const fromCorner = Math.abs(Math.atan2(x, y)) % (2 * halfSide);
  return Math.cos(halfSide) - Math.hypot(x, y) * Math.cos(fromCorner - halfSide);
}
