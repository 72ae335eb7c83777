import { abscissas, onAxis, type Sites } from '../../../geometry/nodes/sites';
import type { Region } from '../../../geometry/region';
import { cholesky } from '../../../math/dense/cholesky';
import { denseApply, denseMatrix, type DenseMatrix } from '../../../math/dense/matrix';
import { UserError } from '../../../math/errors';
import { inverseNorm, type Factors } from '../../../math/factors';
import { formatNumber } from '../../../math/format';
import { maxAbs, tabulate } from '../../../math/vector';
import type { RadialKernel } from '../../../stencils/kernels';
import type { Chart } from '../../display';
import { globalRows } from '../lines/globalSpace';

/** Kernels on the nodes, and the nodal functions Ψ_j made of them, for which Ψ_j(x_i) = δ_ij. */
export interface NodalBasis {
  /** K and G: the kernels and their slopes at the nodes. */
  values: DenseMatrix;
  slopes: DenseMatrix;
  factors: Factors;
  condition: number;
  /** D = G K⁻¹, so that D_ij = Ψ_j'(x_i). */
  derivative: DenseMatrix;
  /** The kernels at other points. */
  valuesAt(points: Float64Array): DenseMatrix;
}

/** B K⁻¹ for a symmetric K, by one solve a row. */
export function timesInverse({ rows, cols, data }: DenseMatrix, { solve }: Factors): DenseMatrix {
  const product = denseMatrix(rows, cols);
  for (let at = 0; at < data.length; at += cols) product.data.set(solve(data.subarray(at, at + cols)), at);
  return product;
}

/** `width` is the kernel's radius in mean spacings. */
export function nodalBasis(region: Region, sites: Sites, kernel: RadialKernel, width: number): NodalBasis {
  const rowsAt = globalRows(region, sites, { kernel, epsilon: 1 / (width * sites.meanSpacing), degree: -1 });
  const [values, slopes] = ['', 'x'].map((operator) => rowsAt(operator, sites.points));
  const factors = cholesky(values);
  if (!factors) {
    const narrower = Math.ceil(width / 2);
    throw new UserError(
      `Kernels ${formatNumber(width)} spacings wide are too alike on these nodes for Cholesky’s factorisation; use narrower ones.`,
      {
        path: 'method.width',
        cures: [{ label: `Use a width of ${narrower}`, set: { 'method.width': narrower } }],
      },
    );
  }
  const largestRowSum = maxAbs(denseApply(values, new Float64Array(sites.count).fill(1)));
  return {
    values,
    slopes,
    factors,
    condition: largestRowSum * inverseNorm(factors, 2),
    derivative: timesInverse(slopes, factors),
    valuesAt: (points) => rowsAt('', points),
  };
}

/** The chart spans so many nodes on each side of the middle one. */
const SHOWN = 12;

export function nodalChart({ factors, valuesAt }: NodalBasis, { points, count }: Sites): Chart {
  const middle = count >> 1;
  const first = Math.max(0, middle - SHOWN);
  const nodes = abscissas(points).slice(first, middle + SHOWN + 1);
  const x = tabulate(301, (i) => nodes[0] + ((nodes[nodes.length - 1] - nodes[0]) * i) / 300);
  const unit = tabulate(count, (i) => Number(i === middle));
  const kernels = valuesAt(onAxis(x));
  return {
    id: 'nodal-function',
    title: 'The nodal function of the middle node',
    x: { label: 'x' },
    y: { label: 'value' },
    series: [
      { label: 'nodal function', x, y: denseApply(kernels, factors.solve(unit)), colour: 0 },
      { label: 'its kernel', x, y: denseApply(kernels, unit), style: 'dashed', colour: 1 },
      { label: 'nodes', x: nodes, y: unit.slice(first, first + nodes.length), style: 'dots', colour: 0 },
    ],
    note: 'A sum of kernels that is 1 at its own node and 0 at every other.',
  };
}
