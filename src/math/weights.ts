/** Each weight divided by their sum. All zero stays all zero. */
export function shares(gaussians: readonly { readonly weight: number }[]): number[] {
  const total = gaussians.reduce((sum, { weight }) => sum + weight, 0);
  return gaussians.map(({ weight }) => (total > 0 ? weight / total : 0));
}
