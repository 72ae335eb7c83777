type Profile = (r: number) => number;

/** A radial function phi(r). Those with a shape parameter are used as phi(epsilon r). */
export interface RadialKernel {
  label: string;
  tex: string;
  hasShape: boolean;
  /** The least polynomial degree that makes interpolation with it well posed; -1 for none. */
  leastDegree: number;
  /** Set for the odd powers r^power, which have a SIMD path. */
  power?: number;
  /** (1/r d/dr)^order phi. Terms singular at r = 0 give 0 there, where the powers of x that they multiply win. */
  profile(order: number): Profile;
}

function wholePower(base: number, exponent: number): number {
  let product = 1;
  for (let i = Math.abs(exponent); i > 0; i--) product *= base;
  return exponent < 0 ? 1 / product : product;
}

/** first (first - 2) (first - 4) ..., `count` factors. */
function fallingByTwo(first: number, count: number): number {
  return count ? first * fallingByTwo(first - 2, count - 1) : 1;
}

function polyharmonic(power: number): RadialKernel {
  return {
    label: `Polyharmonic r${'³⁵⁷'[(power - 3) / 2]}`,
    tex: `r^${power}`,
    hasShape: false,
    leastDegree: (power - 1) / 2,
    power,
    profile(order) {
      const factor = fallingByTwo(power, order);
      return (r) => (r > 0 ? factor * wholePower(r, power - 2 * order) : 0);
    },
  };
}

/** r^4 log r: the usual r^2 log r has an infinite Laplacian at its centre. */
const thinPlate: RadialKernel = {
  label: 'Thin-plate r⁴ log r',
  tex: 'r^4 \\log r',
  hasShape: false,
  leastDegree: 2,
  profile(order) {
    let [logged, plain] = [1, 0];
    for (let power = 4; power > 4 - 2 * order; power -= 2)
      [logged, plain] = [power * logged, power * plain + logged];
    return (r) => (r > 0 ? wholePower(r, 4 - 2 * order) * (logged * Math.log(r) + plain) : 0);
  },
};

/** (1 + r^2)^(power / 2) */
function quadric(label: string, tex: string, power: number): RadialKernel {
  const profile = (order: number): Profile => {
    const factor = fallingByTwo(power, order);
    // The power is 1, or else -1 - 2 extra.
    const extra = order - (power + 1) / 2;
    return (r) => {
      const square = 1 + r * r;
      let root = Math.sqrt(square);
      for (let i = 0; i < extra; i++) root *= square;
      return extra < 0 ? root : factor / root;
    };
  };
  return { label, tex, hasShape: true, leastDegree: -1, profile };
}

/** The sum of coefficients[i] r^(lowest + i). */
interface Laurent {
  lowest: number;
  coefficients: number[];
}

function laurentValue({ lowest, coefficients }: Laurent, r: number): number {
  if (r === 0) return coefficients[-lowest] ?? 0;
  let total = 0;
  for (let i = coefficients.length - 1; i >= 0; i--) total = total * r + coefficients[i];
  return total * wholePower(r, lowest);
}

/** ((1 - slope r) q' - decay q) / r. Whole coefficients cancel exactly, so smooth kernels get no negative powers. */
function laurentStep({ lowest, coefficients: q }: Laurent, slope: number, decay: number): Laurent {
  const next = [...q, 0].map(
    (value, i) => (lowest + i) * value - (slope * (lowest + i - 1) + decay) * (q[i - 1] ?? 0),
  );
  const zeros = next.findIndex((value) => value !== 0);
  return { lowest: lowest - 2 + zeros, coefficients: next.slice(zeros) };
}

/** (1 - r)_+^exponent q(r) / q(0) (Wendland, Adv. Comput. Math., 1995) */
function wendland(smoothness: number, exponent: number, coefficients: number[], tex: string): RadialKernel {
  const profile = (order: number): Profile => {
    let q = { lowest: 0, coefficients };
    for (let k = 0; k < order; k++) q = laurentStep(q, 1, exponent - k);
    return (r) => (r < 1 ? (wholePower(1 - r, exponent - order) * laurentValue(q, r)) / coefficients[0] : 0);
  };
  const fullTex = `(1-\\varepsilon r)_+^{${exponent}}\\,(${tex})`;
  return { label: `Wendland C${smoothness}`, tex: fullTex, hasShape: true, leastDegree: -1, profile };
}

/** exp(-r) q(r) / q(0) */
function matern(label: string, coefficients: number[], tex: string): RadialKernel {
  const profile = (order: number): Profile => {
    let q = { lowest: 0, coefficients };
    for (let k = 0; k < order; k++) q = laurentStep(q, 0, 1);
    return (r) => (Math.exp(-r) * laurentValue(q, r)) / coefficients[0];
  };
  return { label, tex: `e^{-\\varepsilon r}\\,(${tex})`, hasShape: true, leastDegree: -1, profile };
}

const gaussian: RadialKernel = {
  label: 'Gaussian',
  tex: 'e^{-(\\varepsilon r)^2}',
  hasShape: true,
  leastDegree: -1,
  profile(order) {
    const factor = (-2) ** order;
    return (r) => factor * Math.exp(-r * r);
  },
};

const term = (factor: string, power: number): string => `${factor}(\\varepsilon r)^${power}`;

export const KERNELS = {
  phs3: polyharmonic(3),
  phs5: polyharmonic(5),
  phs7: polyharmonic(7),
  'thin-plate': thinPlate,
  gaussian,
  multiquadric: quadric('Multiquadric', '\\sqrt{1+(\\varepsilon r)^2}', 1),
  'inverse-multiquadric': quadric('Inverse multiquadric', '1/\\sqrt{1+(\\varepsilon r)^2}', -1),
  'wendland-c2': wendland(2, 4, [1, 4], '1+4\\varepsilon r'),
  'wendland-c4': wendland(4, 6, [3, 18, 35], `1+6\\varepsilon r+${term('\\tfrac{35}{3}', 2)}`),
  'wendland-c6': wendland(6, 8, [1, 8, 25, 32], `1+8\\varepsilon r+${term('25', 2)}+${term('32', 3)}`),
  'wendland-c8': wendland(
    8,
    10,
    [5, 50, 210, 450, 429],
    `1+10\\varepsilon r+${term('42', 2)}+${term('90', 3)}+${term('\\tfrac{429}{5}', 4)}`,
  ),
  matern52: matern('Matérn 5/2', [3, 3, 1], `1+\\varepsilon r+${term('\\tfrac13', 2)}`),
  matern72: matern(
    'Matérn 7/2',
    [15, 15, 6, 1],
    `1+\\varepsilon r+${term('\\tfrac25', 2)}+${term('\\tfrac1{15}', 3)}`,
  ),
} satisfies Record<string, RadialKernel>;

export type KernelId = keyof typeof KERNELS;
