import type { NodeSet } from '../../geometry/nodes/nodeSet';
import { denseMatrix, rangeDot } from '../../math/dense/matrix';
import { extent, tabulate } from '../../math/vector';
import type { RadialKernel } from '../../stencils/kernels';
import { monomialDerivative, monomials } from '../../stencils/monomials';
import { operatorOrder, type Operator } from '../../stencils/operators';
import { radialRow, type RowAdder } from '../../stencils/radialRow';
import type { Basis } from './basis';
import type { Rows } from './rows';

export interface GlobalOptions {
  kernel: RadialKernel;
  epsilon: number;
  /** Of the polynomial added to the sum; -1 for none. */
  degree: number;
  /** Interleaved, one for each row. */
  centres: Float64Array;
}

/** u(x) = sum of c_j phi(epsilon |x - centre_j|) + a polynomial, with the c_j orthogonal to such polynomials. */
export function globalBasis(
  nodes: NodeSet,
  rows: Rows,
  { kernel, epsilon, degree, centres }: GlobalOptions,
): Basis {
  const count = centres.length / 2;
  const powers = monomials(degree, 2);
  const size = count + powers.length;
  const [[left, right], [bottom, top]] = [extent(nodes.points, 0, 2), extent(nodes.points, 1, 2)];
  const [middleX, middleY, perUnit] = [
    (left + right) / 2,
    (bottom + top) / 2,
    2 / Math.max(right - left, top - bottom),
  ];
  const shape = kernel.hasShape ? epsilon : perUnit;

  /** The kernels' columns, and then the polynomial's. */
  function rowAdder(operator: Operator): RowAdder {
    const radial = radialRow(kernel, operator, shape, centres);
    const polynomial = powers.map((power) => monomialDerivative(power, operator, 2));
    const order = operatorOrder(operator);
    return (target, start, factor, x, y) => {
      radial(target, start, factor, x, y);
      for (let k = 0; k < powers.length; k++) {
        target[start + count + k] +=
          factor * perUnit ** order * polynomial[k]((x - middleX) * perUnit, (y - middleY) * perUnit, 0);
      }
    };
  }

  function evaluate(operator: Operator, points: Float64Array, unknowns: Float64Array): Float64Array {
    const add = rowAdder(operator);
    const row = new Float64Array(size);
    return tabulate(points.length / 2, (i) => {
      add(row.fill(0), 0, 1, points[2 * i], points[2 * i + 1]);
      return rangeDot(row, 0, unknowns, 0, size);
    });
  }

  return {
    rows,
    centres,
    unknown: 'c',
    matrix(coefficients) {
      const matrix = denseMatrix(size, size);
      for (const [operator, factors] of coefficients) {
        const add = rowAdder(operator);
        rows.nodes.forEach((node, row) => {
          if (factors[row])
            add(matrix.data, row * size, factors[row], nodes.points[2 * node], nodes.points[2 * node + 1]);
        });
      }
      powers.forEach(([a, b], k) => {
        for (let j = 0; j < count; j++) {
          matrix.data[(count + k) * size + j] =
            ((centres[2 * j] - middleX) * perUnit) ** a * ((centres[2 * j + 1] - middleY) * perUnit) ** b;
        }
      });
      return matrix;
    },
    valueRow(node) {
      const values = new Float64Array(size);
      rowAdder('')(values, 0, 1, nodes.points[2 * node], nodes.points[2 * node + 1]);
      return { values };
    },
    atNodes: (operator, unknowns) => evaluate(operator, nodes.points, unknowns),
    sample: ({ points }, unknowns) => evaluate('', points, unknowns),
    marks: [],
  };
}
