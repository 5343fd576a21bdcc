/** Solves a symmetric, positive definite system whose right side is each row's last entry. It overwrites the rows. */
function solve(rows: Float64Array[]): number[] {
  const size = rows.length;
  for (let pivot = 0; pivot < size; pivot++) {
    for (let row = 0; row < size; row++) {
      const factor = row === pivot ? 0 : rows[row][pivot] / rows[pivot][pivot];
      for (let column = pivot; column <= size; column++) rows[row][column] -= factor * rows[pivot][column];
    }
  }
  return rows.map((row, i) => row[size] / row[i]);
}

/** One Levenberg-Marquardt step: what to subtract from the parameters to shrink the weighted sum of squared residuals. */
export function dampedStep(slopes: Float64Array[], residuals: number[], weights: number[], damping: number): number[] {
  const size = slopes[0].length;
  const rows = Array.from({ length: size }, () => new Float64Array(size + 1));
  for (let i = 0; i < size; i++) {
    const row = rows[i];
    row[i] = damping;
    for (let sample = 0; sample < slopes.length; sample++) {
      const slope = slopes[sample];
      const weighted = weights[sample] * slope[i];
      for (let j = 0; j < size; j++) row[j] += weighted * slope[j];
      row[size] += weighted * residuals[sample];
    }
  }
  return solve(rows);
}
