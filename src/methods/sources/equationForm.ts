import { compilePlanar } from '../../formula/compile';
import { along } from '../../formula/differentiate';
import { ZERO, type Expression } from '../../formula/expression';
import type { Domain } from '../../geometry/domain';
import type { NodeSet } from '../../geometry/nodes/nodeSet';
import { UserError } from '../../math/errors';
import { formatNumber } from '../../math/format';
import { radicalInverse } from '../../math/random';
import { maxAbs, tabulate } from '../../math/vector';
import type { Problem } from '../problem';

/** What an equation comes to at some points. */
export interface EquationForm {
  /** Its second-order part is a multiple of the Laplacian. */
  hasLaplacian: boolean;
  hasSource: boolean;
  /** k^2, if its left side is a multiple of laplace(u) + k^2 u with k^2 constant. */
  squaredWavenumber?: number;
}

const ROUNDING = 1e-11;

/** Points spread through the domain, to judge an equation by before there are nodes. */
export function samplePoints(domain: Domain): Float64Array {
  const { left, bottom, right, top } = domain.bounds;
  const points = [...domain.anchor(domain.loops[0][0], 0.37)];
  for (let i = 1; i <= 400; i++) {
    const x = left + (right - left) * radicalInverse(i, 2);
    const y = bottom + (top - bottom) * radicalInverse(i, 3);
    if (domain.contains(x, y)) points.push(x, y);
  }
  return Float64Array.from(points);
}

/** Judged by values, because a manufactured source can be a long formula that adds up to rounding error. */
export function equationForm({ equation, exact }: Problem, points: Float64Array): EquationForm {
  // Its terms hold u, and have no values yet.
  if (!equation.isLinear) return { hasLaplacian: !equation.terms.has('xy'), hasSource: true };
  const valuesOf = (expression: Expression = ZERO): Float64Array => {
    const evaluate = compilePlanar(expression);
    return tabulate(points.length / 2, (i) => evaluate(points[2 * i], points[2 * i + 1]));
  };
  const [xx, xy, yy, x, y, own] = ['xx', 'xy', 'yy', 'x', 'y', ''].map((operator) =>
    valuesOf(equation.terms.get(operator)),
  );
  const differ = (a: number, b: number): boolean => Math.abs(a - b) > ROUNDING * Math.abs(a);
  const hasLaplacian = xx.some(Boolean) && !xy.some(Boolean) && !xx.some((a, i) => differ(a, yy[i]));
  const ratios = own.map((value, i) => value / xx[i]).filter(Number.isFinite);
  const isHelmholtz =
    hasLaplacian && !x.some(Boolean) && !y.some(Boolean) && !ratios.some((ratio) => differ(ratio, ratios[0]));
  const cancelled = ['xx', 'yy'].map((axes) =>
    maxAbs(
      valuesOf(exact && along(exact, axes))
        .map((value, i) => value * xx[i])
        .filter(Number.isFinite),
    ),
  );
  return {
    hasLaplacian,
    hasSource: !(maxAbs(valuesOf(equation.forcing)) <= ROUNDING * Math.max(...cancelled)),
    squaredWavenumber: isHelmholtz ? ratios[0] : undefined,
  };
}

/** k, or 0 if the equation has no waves worth the name. Refuses waves that the nodes cannot show at all. */
export function resolvedWavenumber(
  { squaredWavenumber = 0 }: EquationForm,
  { meanSpacing }: NodeSet,
): number {
  const wavenumber = Math.sqrt(Math.max(0, squaredWavenumber));
  const perWave = (2 * Math.PI) / (wavenumber * meanSpacing);
  if (perWave < 2) {
    throw new UserError(
      `There are only ${formatNumber(perWave, 2)} nodes to a wavelength, and a wave needs more than 2; use more nodes.`,
      { path: 'nodes.count' },
    );
  }
  return perWave < 1e12 ? wavenumber : 0;
}
