import { denseMatrix, rangeDot, type DenseMatrix } from '../../math/dense/matrix';
import { tabulate } from '../../math/vector';
import type { RadialKernel } from '../../stencils/kernels';
import type { Operator } from '../../stencils/operators';
import { radialRow, type RowAdder } from '../../stencils/radialRow';

/** The functions phi(scale |x - centre|), one for each centre. */
export interface Family {
  kernel: RadialKernel;
  scale: number;
  centres: Float64Array;
}

/** A sum of radial functions whose centres need not be nodes. The constant's coefficient comes last. */
export interface Expansion {
  families: Family[];
  hasConstant: boolean;
}

export function termCount({ families, hasConstant }: Expansion): number {
  return families.reduce((total, { centres }) => total + centres.length / 2, hasConstant ? 1 : 0);
}

export function allCentres({ families }: Expansion): Float64Array {
  return Float64Array.from(families.flatMap(({ centres }) => [...centres]));
}

/** What a stage that depends on the expansion has to compare. */
export function expansionInputs({ families, hasConstant }: Expansion): unknown[] {
  return [hasConstant, ...families.flatMap(({ kernel, scale, centres }) => [kernel, scale, centres])];
}

/** The families' columns one after another, and then the constant's. */
export function rowAdder({ families, hasConstant }: Expansion, operator: Operator): RowAdder {
  const adders = families.map(({ kernel, scale, centres }) => radialRow(kernel, operator, scale, centres));
  return (target, start, factor, x, y) => {
    let at = start;
    adders.forEach((add, k) => {
      add(target, at, factor, x, y);
      at += families[k].centres.length / 2;
    });
    if (hasConstant && operator === '') target[at] += factor;
  };
}

/** Row i is the sum of coefficients[operator][i] times the operator on each term, at point i. */
export function expansionMatrix(
  expansion: Expansion,
  points: Float64Array,
  coefficients: Map<Operator, Float64Array>,
): DenseMatrix {
  const matrix = denseMatrix(points.length / 2, termCount(expansion));
  for (const [operator, factors] of coefficients) {
    const add = rowAdder(expansion, operator);
    factors.forEach((factor, i) => {
      if (factor) add(matrix.data, i * matrix.cols, factor, points[2 * i], points[2 * i + 1]);
    });
  }
  return matrix;
}

/** The operator on the sum at each point, times `factors` if they are given. */
export function evaluateExpansion(
  expansion: Expansion,
  unknowns: Float64Array,
  operator: Operator,
  points: Float64Array,
  factors?: Float64Array,
): Float64Array {
  const add = rowAdder(expansion, operator);
  const row = new Float64Array(termCount(expansion));
  return tabulate(points.length / 2, (i) => {
    if (factors?.[i] === 0) return 0;
    add(row.fill(0), 0, factors?.[i] ?? 1, points[2 * i], points[2 * i + 1]);
    return rangeDot(row, 0, unknowns, 0, row.length);
  });
}
