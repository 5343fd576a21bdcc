import { wrongValue } from "./errors.js";

export type ProfileTable = readonly (readonly number[])[];

/** Brightness by radius, and the radii between which it is known. */
export interface Profile {
  readonly at: (radius: number) => number;
  readonly from: number;
  readonly to: number;
}

/** Joins the rows of a table of `[radius, brightness]`. */
export function interpolate(table: ProfileTable): Profile {
  const isRow = (row: unknown): boolean =>
    Array.isArray(row) && row.length === 2 && row.every((value) => Number.isFinite(value) && value >= 0);
  if (!Array.isArray(table) || !table.every(isRow))
    throw wrongValue(
      "the profile",
      table,
      "a function of the radius, or a list of [radius, brightness] with no negative number",
    );
  const rows = table.filter(([, value]) => value > 0).sort((a, b) => a[0] - b[0]);
  if (rows.length < 2 || rows.some(([radius], i) => radius === rows[i - 1]?.[0]))
    throw wrongValue("the profile's table", table, "two or more rows above 0, each with a radius of its own");
  const at = (radius: number): number => {
    const next = rows.findIndex(([known], i) => i === rows.length - 1 || (i > 0 && known >= radius));
    const [[near, nearValue], [far, farValue]] = [rows[next - 1], rows[next]];
    // Glare follows power laws, so rows are joined by those. None passes through radius 0: there it is a Gaussian.
    const part = near > 0 ? Math.log(radius / near) / Math.log(far / near) : (radius / far) ** 2;
    return nearValue * (farValue / nearValue) ** part;
  };
  return { at, from: rows[0][0], to: rows[rows.length - 1][0] };
}
