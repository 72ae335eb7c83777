/** B_2k / (2k (2k - 1)), the coefficients of Stirling's series. */
const STIRLING = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156];

/** For 0 < x < 140. Γ(x + 1) = x Γ(x) carries x up to where Stirling's series is exact to rounding. */
export function gamma(x: number): number {
  let [z, product] = [x, 1];
  while (z < 10) product *= z++;
  const series = STIRLING.reduceRight((sum, term) => term + sum / (z * z), 0) / z;
  return (Math.sqrt((2 * Math.PI) / z) * z ** z * Math.exp(-z) * Math.exp(series)) / product;
}
