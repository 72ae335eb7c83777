import { formatNumber } from '../../math/format';
import { seededRandom } from '../../math/random';
import { maxAbs } from '../../math/vector';
import { governingSide } from '../collocation/rows';
import type { Discrete, Solution, Task } from '../method';
import { VISIBLE, secondOpinion } from '../secondOpinion';

/** Stable stencils keep the share of the wrong sign to a few hundredths. */
const UNSTABLE = 0.25;

/** Each row's diffusion, and zero for a condition; undefined unless the problem obeys a maximum principle. */
function diffusionOf(
  { problem, nodes }: Task,
  { basis: { rows }, rowValues: { coefficients } }: Discrete,
): Float64Array | undefined {
  const diffusion = new Float64Array(rows.nodes.length);
  const [laplace, xx, xy, yy, x, y, own] = ['laplace', 'xx', 'xy', 'yy', 'x', 'y', ''].map(
    (operator) => coefficients.get(operator) ?? new Float64Array(diffusion.length),
  );
  for (let row = 0; row < diffusion.length; row++) {
    if (rows.isCondition[row]) {
      const [nx, ny] = governingSide(problem, nodes.boundary[rows.nodes[row]]).normal;
      if (own[row] * (nx * x[row] + ny * y[row]) < 0) return undefined;
      continue;
    }
    const [a, c] = [laplace[row] + xx[row], laplace[row] + yy[row]];
    if (4 * a * c <= xy[row] ** 2 || own[row] * a > 0) return undefined;
    diffusion[row] = (a + c) / 2;
  }
  return diffusion;
}

/**
 * Under a maximum principle, sources anywhere move u at a node the same way. This finds the node that noise in the
 * source moves most, and the share of its row of the inverse matrix that has the minority sign. Without such a
 * principle nothing can be cleared, and the share is 1.
 */
function wrongSignShare(task: Task, discrete: Discrete): number {
  const diffusion = diffusionOf(task, discrete);
  if (!diffusion) return 1;
  const { basis, system } = discrete;
  const random = seededRandom(1);
  const moved = basis.atNodes('', system.factors.solve(diffusion.map((value) => value * (random() - 0.5))));
  const largest = maxAbs(moved);
  const node = Math.max(
    0,
    moved.findIndex((value) => Math.abs(value) === largest),
  );
  const { columns, values } = basis.valueRow(node);
  const reading = new Float64Array(diffusion.length);
  values.forEach((value, i) => (reading[columns?.[i] ?? i] = value));
  let [net, gross] = [0, 0];
  system.factors.solveTransposed(reading).forEach((response, row) => {
    net += response * diffusion[row];
    gross += Math.abs(response * diffusion[row]);
  });
  return gross && (gross - Math.abs(net)) / (2 * gross);
}

/**
 * Unstable stencils can give a small residual, a fair condition number and a wrong answer. They can also give a good
 * answer, if their order is high, so a second method says whether the harm shows. Sweeps and studies skip this.
 */
export function instabilityWarnings(
  task: Task,
  { discrete, floating, values }: Solution,
  remedy: string,
): string[] {
  const { stages, wantsGradient } = task;
  if (!discrete || !wantsGradient) return [];
  // A floating piece has no maximum principle to test, so only the second method can speak.
  if (
    !floating &&
    stages.keep('stability', [discrete.system], () => wrongSignShare(task, discrete)) < UNSTABLE
  )
    return [];
  const other = stages.time('second opinion', () => secondOpinion(task, 4));
  if (!other)
    return [`The stencils may be unstable on these nodes, so do not trust the picture; try ${remedy}.`];
  const gap = maxAbs(values.map((value, node) => value - other[node])) / (maxAbs(other) || 1);
  if (gap < VISIBLE) return [];
  return [
    `This solution differs from RBF-FD’s by ${formatNumber(100 * gap, 2)}% of its size, so the stencils are unstable or too coarse; try ${remedy}.`,
  ];
}
