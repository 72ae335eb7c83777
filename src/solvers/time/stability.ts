/** The magnitude by which a scheme's step multiplies y in y' = λ y, at λ Δt = re + i im. */
export type Growth = (re: number, im: number) => number;

export interface Eigenvalues {
  real: Float64Array;
  imaginary: Float64Array;
  /** Otherwise they are Arnoldi's estimates, which are good at the rim of the spectrum. */
  isComplete: boolean;
}

type Complex = [re: number, im: number];

const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];

/** The polynomial with these coefficients, lowest first. */
function polynomialAt(coefficients: readonly number[], z: Complex): Complex {
  return coefficients.reduceRight<Complex>(
    (total, coefficient) => {
      const [re, im] = times(total, z);
      return [re + coefficient, im];
    },
    [0, 0],
  );
}

/** Of a one-step scheme that multiplies by a ratio of polynomials in z. */
export function rationalGrowth(above: readonly number[], below: readonly number[] = [1]): Growth {
  return (...z) => Math.hypot(...polynomialAt(above, z)) / Math.hypot(...polynomialAt(below, z));
}

/** Of a two-step scheme: the larger root w of a(z) w^2 + b(z) w + c(z). */
export function twoStepGrowth(...polynomials: [a: number[], b: number[], c: number[]]): Growth {
  return (...z) => {
    const [a, b, c] = polynomials.map((coefficients) => polynomialAt(coefficients, z));
    const [square, product] = [times(b, b), times(a, c)];
    const [re, im] = [square[0] - 4 * product[0], square[1] - 4 * product[1]];
    const [length, angle] = [Math.sqrt(Math.hypot(re, im)), Math.atan2(im, re) / 2];
    const [x, y] = [length * Math.cos(angle), length * Math.sin(angle)];
    return Math.max(Math.hypot(b[0] + x, b[1] + y), Math.hypot(b[0] - x, b[1] - y)) / (2 * Math.hypot(...a));
  };
}

/** The most that steps of this length make any mode grow over `duration`, beyond what its eigenvalue calls for. */
export function spuriousGrowth(
  { real, imaginary }: Eigenvalues,
  growth: Growth,
  step: number,
  duration: number,
): number {
  let worst = 0;
  real.forEach((re, i) => {
    const rate = Math.log(growth(re * step, imaginary[i] * step)) / step - Math.max(0, re);
    worst = Math.max(worst, rate * duration);
  });
  return Math.exp(worst);
}

/** The longest step up to `step` at which no mode spuriously doubles over `duration`. */
export function longestStableStep(
  eigenvalues: Eigenvalues,
  growth: Growth,
  step: number,
  duration: number,
): number {
  const isStable = (trial: number): boolean => spuriousGrowth(eigenvalues, growth, trial, duration) <= 2;
  let stable = step;
  while (!isStable(stable) && stable > 1e-12 * step) stable /= 2;
  let unstable = Math.min(step, 2 * stable);
  for (let i = 0; i < 20; i++) {
    const middle = (stable + unstable) / 2;
    if (isStable(middle)) stable = middle;
    else unstable = middle;
  }
  return stable;
}
