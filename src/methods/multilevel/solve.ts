import { UserError } from '../../math/errors';
import { formatCount, formatNumber } from '../../math/format';
import { sparseApply } from '../../math/sparse/matrix';
import { addScaled, maxAbs } from '../../math/vector';
import { deferredSystem } from '../../solvers/deferredSystem';
import {
  lastResidual,
  stationary,
  stepCount,
  type Iteration,
  type IterativeSolver,
  type LinearMap,
} from '../../solvers/iteration';
import { gmres } from '../../solvers/krylov';
import { diagonalOf } from '../../solvers/relaxation';
import { vCycle } from '../../solvers/vCycle';
import type { Basis } from '../collocation/basis';
import type { Factored, LinearSolver } from '../collocation/linear';
import type { LocalLayout } from '../collocation/localBasis';
import type { RowValues } from '../collocation/rows';
import { solveRows } from '../collocation/solve';
import type { Chart } from '../display';
import { failureClause, historySeries } from '../iterationReport';
import type { Solution, Task } from '../method';
import { coarserCloud, levelCloud, type CoarseCloud } from './clouds';
import { buildHierarchy, levelOn, rowMagnitudes, type Hierarchy, type Level } from './hierarchy';
import type { MultilevelSettings } from './settings';

const TOLERANCE = 1e-10;
const MAX_CYCLES = 200;

function relaxed({ relax }: Level, sweeps: number): LinearMap {
  return (b) => {
    const x = new Float64Array(b.length);
    relax(x, b, sweeps);
    return x;
  };
}

/** Then shifts each floating piece by the constant that satisfies its pinned node, which no other row feels. */
function pinned({ floating, matrix }: Level, improve: LinearMap): LinearMap {
  if (!floating) return improve;
  const { pieceOf, strengths } = floating;
  return (b) => {
    const x = improve(b);
    const shifts = strengths.map(
      (_, piece) => b[pieceOf.length + piece] - x[matrix.columns[matrix.starts[pieceOf.length + piece]]],
    );
    for (let i = 0; i < pieceOf.length; i++) if (pieceOf[i] >= 0) x[i] += shifts[pieceOf[i]];
    return x;
  };
}

function cycleOf({ levels, cycled }: Hierarchy, { coarsest, sweeps }: MultilevelSettings): LinearMap {
  const last = levels[levels.length - 1];
  // Relaxation cannot find a floating piece's source.
  const solveCoarsest =
    coarsest === 'relax' && cycled.length && !last.floating
      ? relaxed(last, 2 * sweeps)
      : deferredSystem(() => last.matrix, last.cloud.basis.centres).factors.solve;
  return pinned(levels[0], vCycle(cycled, solveCoarsest, sweeps));
}

/** Iterates with rows scaled to a unit sum of magnitudes, so that equation and conditions weigh alike at any scale. */
function run(
  { matrix }: Level,
  driver: IterativeSolver,
  improve: LinearMap,
  b: Float64Array,
  maxSteps = MAX_CYCLES,
  tolerance = TOLERANCE,
): Iteration {
  const sizes = rowMagnitudes(matrix);
  const scaled = (values: Float64Array): Float64Array => values.map((value, i) => value / sizes[i]);
  return driver(
    {
      apply: (x) => scaled(sparseApply(matrix, x)),
      precondition: (residual) => improve(residual.map((value, i) => value * sizes[i])),
      tolerance,
      maxSteps,
    },
    scaled(b),
  );
}

function notConverged(iteration: Iteration, settings: MultilevelSettings): UserError {
  return new UserError(`The multilevel solver did not converge: ${failureClause(iteration)}.`, {
    path: 'method.solver',
    cures: [
      ...(settings.gmres ? [] : [{ label: 'Wrap it in GMRES', set: { 'method.gmres': true } }]),
      ...(settings.omega > 1 ? [{ label: 'Use ω = 1', set: { 'method.omega': 1 } }] : []),
      { label: 'Use the direct solver', set: { 'method.solver': 'direct' } },
    ],
  });
}

/** The latest linear solve, which is the one that the picture shows. */
interface Run {
  levels: Level[];
  cycle: LinearMap;
  right: Float64Array;
  iteration: Iteration;
}

function historyChart(
  { levels: [finest], cycle, right, iteration }: Run,
  settings: MultilevelSettings,
): Chart {
  const steps = Math.max(10, stepCount(iteration));
  // SOR is given the sources that balance floating pieces, since it cannot find them.
  const balanced = right.slice();
  addScaled(
    balanced,
    -1,
    sparseApply(finest.matrix, iteration.x.slice().fill(0, 0, finest.cloud.layout.rows.nodes.length)),
  );
  const plain = run(
    finest,
    stationary,
    pinned(finest, relaxed(finest, 2 * settings.sweeps)),
    balanced,
    steps,
  );
  const alone = settings.gmres ? run(finest, stationary, cycle, right, steps) : iteration;
  const diverging = [
    ...(lastResidual(alone) < 1 ? [] : ['V-cycles alone diverge.']),
    ...(lastResidual(plain) < 1 ? [] : ['Plain SOR diverges.']),
  ];
  return {
    id: 'multilevel-residuals',
    title: 'Residual history',
    x: { label: `cycle, or ${2 * settings.sweeps} SOR sweeps` },
    y: { label: 'relative residual', log: true },
    series: [
      historySeries('V-cycles', alone.history),
      historySeries('plain SOR', plain.history),
      ...(settings.gmres ? [historySeries('with GMRES', iteration.history)] : []),
    ],
    note: [
      `Residual ${formatNumber(lastResidual(iteration), 2)} after ${stepCount(iteration)} cycles.`,
      ...diverging,
    ].join(' '),
  };
}

function levelWarnings({ length }: Level[], wanted: number | 'auto'): string[] {
  if (length === 1)
    return [
      'The system was solved directly, because it cannot be relaxed or no coarser cloud resolves the problem.',
    ];
  return wanted !== 'auto' && length < wanted
    ? [`The domain has room for only ${length} of the ${wanted} levels.`]
    : [];
}

/** `solveRows`, with V-cycles over unrelated clouds in place of the factorisation (Radhakrishnan, Xu, Shahane and Vanka, 2021). */
export function solveMultilevel(
  task: Task,
  layout: LocalLayout,
  basis: Basis,
  rowValues: RowValues,
  settings: MultilevelSettings,
): Solution {
  const { stages } = task;
  const { top, below } = stages.keep('clouds', [basis, settings.restriction], () => ({
    top: levelCloud(task, layout, basis),
    below: [] as (CoarseCloud | undefined)[],
  }));
  const runs: Run[] = [];

  const linearSolver: LinearSolver = (assembled, coefficients): Factored => {
    const cloudBelow = (depth: number): CoarseCloud | undefined =>
      (below[depth] ??= stages.time('clouds', () =>
        coarserCloud(task, below[depth - 1] ?? top, [...coefficients.keys()], settings),
      ));
    const hierarchy = stages.keep('levels', [assembled, top, settings.levels, settings.omega], () =>
      buildHierarchy(task, levelOn(top, coefficients, assembled, settings.omega), cloudBelow, settings),
    );
    const { levels } = hierarchy;
    const cycle = stages.keep('coarsest', [hierarchy, settings.coarsest, settings.sweeps], () =>
      cycleOf(hierarchy, settings),
    );
    const converged = (driver: IterativeSolver, b: Float64Array, tolerance?: number): Iteration => {
      const iteration = run(levels[0], driver, cycle, b, MAX_CYCLES, tolerance);
      if (!iteration.hasConverged) throw notConverged(iteration, settings);
      return iteration;
    };
    // Factors are made only for an instrument that asks for them.
    const system = deferredSystem(() => assembled.matrix, basis.centres);
    system.solve = (right) => {
      const iteration = converged(settings.gmres ? gmres : stationary, right);
      runs[0] = { levels, cycle, right, iteration };
      return { x: iteration.x, residual: lastResidual(iteration) };
    };
    // With each row turned so that its diagonal is positive, all data weigh on the source with one sign.
    const grossSource = (index: number, right: Float64Array): number => {
      const diagonal = diagonalOf(levels[0].matrix);
      return maxAbs([
        converged(
          gmres,
          right.map((value, i) => Math.abs(value) * Math.sign(diagonal[i])),
          1e-4,
        ).x[index],
      ]);
    };
    return { system, floating: assembled.floating, iterative: { grossSource } };
  };

  const solution = solveRows({ ...task, linearSolver }, basis, rowValues);
  const [last] = runs;
  const { levels } = last;
  const isCharted = task.wantsGradient && levels.length > 1;
  return {
    ...solution,
    metrics: { ...solution.metrics, levels: levels.length, iterations: stepCount(last.iteration) },
    warnings: [...solution.warnings, ...levelWarnings(levels, settings.levels)],
    marks: [
      ...basis.marks,
      ...levels.slice(1).map(({ cloud: { nodes } }, k) => ({
        label: `Level ${levels.length - 1 - k}: ${formatCount(nodes.count)} nodes`,
        points: nodes.points,
        scale: 1 + 0.6 * k,
      })),
    ],
    charts: [
      ...(solution.charts ?? []),
      ...(isCharted ? [stages.time('rivals', () => historyChart(last, settings))] : []),
    ],
  };
}
