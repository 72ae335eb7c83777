import type { Domain } from '../../geometry/domain';
import { factorial } from '../../math/special';
import { minus, plus, raised, scaled, times, wide, type Wide } from '../../math/wide/arithmetic';
import { setEntry, wideArray, type WideArray } from '../../math/wide/matrix';
import { monomials } from '../../stencils/monomials';
import { operatorOrder, operatorParts, type Operator, type Powers } from '../../stencils/operators';
import type { WideKernel } from './kernels';

/** `globalBasis` in double-double: a kernel on each centre, and then the monomials. */
export interface WideBasis {
  size: number;
  /** For each operator, its value on every function of the basis, a row for each point. */
  tabulate(points: Float64Array, operators: Operator[]): WideArray[];
}

type Derivative = (x: Wide, y: Wide, square: Wide, profiles: Wide[]) => Wide;

/** Of phi(|p|) at p = (x, y). */
const DERIVATIVES: Record<Operator, Derivative> = {
  '': (_x, _y, _square, f) => f[0],
  x: (x, _y, _square, f) => times(x, f[1]),
  y: (_x, y, _square, f) => times(y, f[1]),
  xx: (x, _y, _square, f) => plus(f[1], times(times(x, x), f[2])),
  xy: (x, y, _square, f) => times(times(x, y), f[2]),
  yy: (_x, y, _square, f) => plus(f[1], times(times(y, y), f[2])),
  laplace: (_x, _y, square, f) => plus(scaled(f[1], 2), times(square, f[2])),
};

function monomialAt([a, b]: Powers, operator: Operator, x: Wide, y: Wide): Wide {
  return operatorParts(operator, 2)
    .filter(([i, j]) => i <= a && j <= b)
    .reduce((total, [i, j]) => {
      const factor = (factorial(a) / factorial(a - i)) * (factorial(b) / factorial(b - j));
      return plus(total, scaled(times(raised(x, a - i), raised(y, b - j)), factor));
    }, wide(0));
}

export function wideBasis(
  { bounds, size: extent }: Domain,
  centres: Float64Array,
  { kernel, epsilon, degree }: { kernel: WideKernel; epsilon: number; degree: number },
): WideBasis {
  const count = centres.length / 2;
  const powers = monomials(degree, 2);
  const size = count + powers.length;
  const [middleX, middleY] = [(bounds.left + bounds.right) / 2, (bounds.bottom + bounds.top) / 2];
  const perUnit = 2 / extent;
  const offset = (to: number, from: number, scale: number): Wide =>
    scaled(minus(wide(to), wide(from)), scale);
  return {
    size,
    tabulate(points, operators) {
      const tables = operators.map(() => wideArray((points.length / 2) * size));
      const derivatives = operators.map((operator) => DERIVATIVES[operator]);
      const [gains, polynomialGains] = [epsilon, perUnit].map((scale) =>
        operators.map((operator) => raised(wide(scale), operatorOrder(operator))),
      );
      for (let i = 0; 2 * i < points.length; i++) {
        for (let j = 0; j < count; j++) {
          const x = offset(points[2 * i], centres[2 * j], epsilon);
          const y = offset(points[2 * i + 1], centres[2 * j + 1], epsilon);
          const square = plus(times(x, x), times(y, y));
          const profiles = kernel(square);
          for (let k = 0; k < tables.length; k++)
            setEntry(tables[k], i * size + j, times(gains[k], derivatives[k](x, y, square, profiles)));
        }
        const [x, y] = [offset(points[2 * i], middleX, perUnit), offset(points[2 * i + 1], middleY, perUnit)];
        powers.forEach((power, j) =>
          operators.forEach((operator, k) =>
            setEntry(
              tables[k],
              i * size + count + j,
              times(polynomialGains[k], monomialAt(power, operator, x, y)),
            ),
          ),
        );
      }
      return tables;
    },
  };
}
