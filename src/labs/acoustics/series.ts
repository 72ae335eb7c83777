import { pointDistance, type Point, type Shape } from '../../geometry/shapes';
import { extent } from '../../math/vector';
import { hankels, incidentAt, modulus, over, plus, scaled, times, type Complex } from './hankel';
import type { Medium } from './medium';

export type Exact = (point: Point) => Complex;

const STEPS = 1000;
const MAX_TERMS = 120;

interface Radial {
  /** w at equal steps of the radius. */
  values: Float64Array;
  /** y' / y at the edge. */
  logSlope: number;
}

/**
 * The regular solution y = s^n w(s) of Bessel's equation with varying k on the unit disc:
 * w'' + (2n + 1) w' / s + k(s)² w = 0, by Runge-Kutta steps that shorten where that is stiff.
 */
function radial(n: number, wavenumber: (s: number) => number): Radial {
  const bend = (s: number, w: number, slope: number): number =>
    (-(2 * n + 1) * slope) / s - wavenumber(s) ** 2 * w;
  const values = new Float64Array(STEPS + 1).fill(1);
  let [s, w, slope] = [0.01 / STEPS, 1, 0];
  for (let i = 1; i <= STEPS; i++) {
    while (s < i / STEPS - 1e-12) {
      const h = Math.min(i / STEPS - s, s / (2 * n + 2));
      const a = bend(s, w, slope);
      const b = bend(s + h / 2, w + (h / 2) * slope, slope + (h / 2) * a);
      const c = bend(s + h / 2, w + (h / 2) * (slope + (h / 2) * a), slope + (h / 2) * b);
      const d = bend(s + h, w + h * (slope + (h / 2) * b), slope + h * c);
      w += h * (slope + (h / 6) * (a + b + c));
      slope += (h / 6) * (a + 2 * b + 2 * c + d);
      s += h;
    }
    values[i] = w;
  }
  return { values, logSlope: n + slope / w };
}

export interface Disc {
  center: Point;
  radius: number;
  /** By the share of the radius. */
  speed(s: number): number;
}

/** The Fourier-Bessel series for a disc, or nothing where it would need too many terms, as with a source very near. */
export function discSeries(
  disc: Disc,
  outerSpeed: number,
  frequency: number,
  source: Point,
): Exact | undefined {
  const { center, radius } = disc;
  const omega = 2 * Math.PI * frequency;
  const k = omega / outerSpeed;
  const ka = k * radius;
  const distance = pointDistance(source, center);
  const inner = (s: number): number => (omega * radius) / disc.speed(s);
  const terms = Math.ceil(
    Math.max(ka, inner(0), inner(0.5), inner(1)) + 8 + 16 / Math.log(distance / radius),
  );
  if (!(terms > 0 && terms <= MAX_TERMS)) return undefined;
  const [atEdge, atSource] = [hankels(ka, terms), hankels(k * distance, terms)];
  if (!(modulus(atEdge[terms]) < 1e250)) return undefined;
  const modes = Array.from({ length: terms }, (_, n) => {
    // By the Wronskian of J_n and H_n, a disc whose y' / y is g has -2i C_n / (pi (ka H_n' - g H_n)) on its edge.
    const onEdge = ({ logSlope }: Radial): Complex =>
      over(
        times([0, (n ? -4 : -2) / Math.PI], atSource[n]),
        plus(scaled(atEdge[n], n - logSlope), atEdge[n + 1], -ka),
      );
    const own = radial(n, inner);
    const total = onEdge(own);
    const scattered = plus(total, onEdge(radial(n, () => ka)), -1);
    return {
      values: own.values,
      inside: scaled(total, 1 / own.values[STEPS]),
      outside: over(scattered, atEdge[n]),
    };
  });
  const angleOf = ([x, y]: Point): number => Math.atan2(y - center[1], x - center[0]);
  return (point) => {
    const s = pointDistance(point, center) / radius;
    const angle = angleOf(point) - angleOf(source);
    if (s > 1) {
      const orders = hankels(ka * s, terms);
      return modes.reduce(
        (total, { outside }, n) => plus(total, times(outside, orders[n]), Math.cos(n * angle)),
        incidentAt(k, source, point),
      );
    }
    const cell = Math.min(STEPS - 1, Math.floor(s * STEPS));
    return modes.reduce<Complex>(
      (total, { inside, values }, n) => {
        const w = values[cell] + (s * STEPS - cell) * (values[cell + 1] - values[cell]);
        return plus(total, inside, s ** n * w * Math.cos(n * angle));
      },
      [0, 0],
    );
  };
}

/** Known for inclusions with the outer speed, and for one disc whose speed depends on the radius alone. */
export function exactWave(
  medium: Medium,
  shapes: Shape[],
  frequency: number,
  source: Point,
): Exact | undefined {
  const { outerSpeed, speeds, inclusions, profiles } = medium;
  if (extent(speeds.flat()).every((speed) => speed === outerSpeed))
    return (point) => incidentAt((2 * Math.PI * frequency) / outerSpeed, source, point);
  const [shape] = shapes;
  if (shapes.length > 1 || shape.shape !== 'circle') return undefined;
  const { center, radius } = shape;
  const speed = (s: number): number => profiles[0]([center[0] + s * radius, center[1]], s);
  const isRadial = inclusions[0].centres.every((point) => {
    const s = pointDistance(point, center) / radius;
    return Math.abs(profiles[0](point, s) / speed(s) - 1) < 1e-9;
  });
  return isRadial ? discSeries({ center, radius, speed }, outerSpeed, frequency, source) : undefined;
}
