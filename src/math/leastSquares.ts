/**
 * Solves a symmetric, positive definite system from its upper triangle. The right side is each row's last entry.
 * It overwrites the rows.
 */
function solve(rows: number[][]): number[] {
  const size = rows.length;
  for (let pivot = 0; pivot < size; pivot++) {
    const above = rows[pivot];
    for (let index = pivot + 1; index < size; index++) {
      const row = rows[index];
      const factor = above[index] / above[pivot];
      for (let column = index; column <= size; column++) row[column] -= factor * above[column];
    }
  }
  const solution = rows.map((row) => row[size]);
  for (let index = size - 1; index >= 0; index--) {
    for (let column = index + 1; column < size; column++) solution[index] -= rows[index][column] * solution[column];
    solution[index] /= rows[index][index];
  }
  return solution;
}

/** Most slopes of a fit are smaller than this, since a Gaussian soon ends. */
const NEGLIGIBLE = 1e-7;

/** One Levenberg-Marquardt step: what to subtract from the parameters to shrink the weighted residuals. */
export function dampedStep(slopes: number[][], residuals: number[], weights: number[], damping: number): number[] {
  const size = slopes[0].length;
  const rows = slopes[0].map((_, i) => {
    const row = Array<number>(size + 1).fill(0);
    row[i] = damping;
    for (let sample = 0; sample < slopes.length; sample++) {
      const slope = slopes[sample];
      if (Math.abs(slope[i]) < NEGLIGIBLE) continue;
      const weighted = weights[sample] * slope[i];
      for (let j = i; j < size; j++) row[j] += weighted * slope[j];
      row[size] += weighted * residuals[sample];
    }
    return row;
  });
  return solve(rows);
}
