import { compileOnPoints } from '../../../formula/compileArrays';
import { along } from '../../../formula/differentiate';
import { abscissas } from '../../../geometry/nodes/sites';
import { formatNumber } from '../../../math/format';
import { geometricRange, rms } from '../../../math/vector';
import { minimiseOverScales } from '../../../solvers/minimise';
import type { Chart } from '../../display';
import type { MarchTask } from '../method';
import { threePointWeights } from './space';

/** The search halves its step until c is known to round-off. */
const [SCAN, HALVINGS] = [40, 50];
/** It looks at no more nodes than this, evenly picked. */
const SAMPLES = 400;

export interface ShapeSearch {
  best: number;
  /** Left out where the initial data have no curvature to match. */
  chart(c: number): Chart[];
}

/** The c at which the stencils best give the exact second derivative of the initial data, at the inner nodes. */
export function searchShape({ problem, sites, stages }: MarchTask): ShapeSearch {
  const data = problem.unknowns.flatMap(({ initial }) =>
    [initial, along(initial, 'xx')].map((formula) => compileOnPoints(formula, sites.points)(0)),
  );
  return stages.keep('shape', [sites, ...data], () => {
    const xs = abscissas(sites.points);
    const stride = Math.ceil(sites.count / SAMPLES);
    const residual = (c: number): number => {
      const misses: number[] = [];
      for (let i = 1; i < sites.count - 1; i += stride) {
        const [a, b, d] = threePointWeights([xs[i - 1] - xs[i], 0, xs[i + 1] - xs[i]], c, 2);
        for (let k = 0; k < data.length; k += 2)
          misses.push(a * data[k][i - 1] + b * data[k][i] + d * data[k][i + 1] - data[k + 1][i]);
      }
      return rms(misses.filter(Number.isFinite));
    };
    const [low, high] = [sites.meanSpacing / 2, 30 * problem.region.size];
    const best = minimiseOverScales(residual, low, high, SCAN, HALVINGS);
    // An even scan would step over the needle, so the curve closes in on it from both sides.
    const near = geometricRange(1e-9, 0.1, 17).flatMap((gap) => [best * (1 - gap), best * (1 + gap)]);
    const shapes = [...geometricRange(low, high, 80), ...near, best].sort((a, b) => a - b);
    const [curve, central] = [shapes.map(residual), residual(Infinity)];
    const chart = (c: number): Chart => ({
      id: 'shape-search',
      title: 'Residual against c',
      x: { label: 'Shape parameter c', log: true },
      y: { label: 'RMS error of the initial u_xx', log: true },
      series: [
        { label: 'Multiquadric', x: shapes, y: curve },
        { label: 'Central differences', x: [low, high], y: [central, central], style: 'dashed' },
      ],
      markX: c,
      markY: residual(c),
      note: `Least at c = ${formatNumber(best, 10)}.`,
    });
    return { best, chart: (c) => (central > 0 ? [chart(c)] : []) };
  });
}
