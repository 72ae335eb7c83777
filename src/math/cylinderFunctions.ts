const EULER = 0.5772156649015329;

/**
 * Writes the Bessel functions J0, Y0, J1 and Y1 at x > 1e-30 to `into`. The J_n come from Miller's downward recurrence,
 * scaled by J0 + 2 (J2 + J4 + ...) = 1, and Y0 from Neumann's series in them, whose derivative is -Y1. The cost grows
 * like x.
 */
export function cylinderFunctions(x: number, into: Float64Array): Float64Array {
  const step = 2 / x;
  let even = 1;
  let odd = 0;
  let total = 0;
  // The sums over k of (-1)^k J_2k / k and of (-1)^k (J_2k-1 - J_2k+1) / k.
  let series = 0;
  let slopes = 0;
  for (let k = Math.ceil(3 + x / 2 + 5.5 * Math.cbrt(x)); k > 0; k--) {
    const below = 2 * k * step * even - odd;
    const share = (k & 1 ? -1 : 1) / k;
    total += 2 * even;
    series += share * even;
    slopes += share * (below - odd);
    odd = below;
    even = (2 * k - 1) * step * odd - even;
  }
  const scale = 1 / (total + even);
  const logarithm = Math.log(x / 2) + EULER;
  into[0] = scale * even;
  into[1] = (2 / Math.PI) * scale * (logarithm * even - 2 * series);
  into[2] = scale * odd;
  into[3] = (2 / Math.PI) * scale * (logarithm * odd - even / x + slopes);
  return into;
}
