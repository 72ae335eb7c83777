import { compilePlanar } from '../../formula/compile';
import { NeighbourSearch } from '../../geometry/neighbours';
import { UserError } from '../../math/errors';
import { formatCount, formatNumber } from '../../math/format';
import { connectedParts } from '../../math/sparse/matrix';
import { addScaled, maxAbs, tabulate } from '../../math/vector';
import { lastResidual, stepCount, type Iteration } from '../../solvers/iteration';
import { gather } from '../../solvers/submatrix';
import { findNeighbours } from '../../stencils/stencils';
import { diagnoseEquation } from '../collocation/diagnose';
import { inspectNode } from '../collocation/linear';
import { evaluateRows, type RowValues } from '../collocation/rows';
import type { Chart } from '../display';
import { failureClause, historySeries } from '../iterationReport';
import type { Solution, Task } from '../method';
import { isDirichlet, type Problem } from '../problem';
import { crossCheck } from './crossCheck';
import { functionals, pairingApply, plainFunctionals, type Functionals } from './functionals';
import { iterateLevel, raceChart } from './iterateLevel';
import { LevelSystem } from './levelSystem';
import { multiscaleRows, nestedLevels, supportRadius, withAllRows } from './levels';
import type { MultiscaleSettings } from './settings';
import { gatherRows, levelBasis, stackedDiscrete } from './stacked';

/** What one level adds to the solution. */
interface Correction {
  system: LevelSystem;
  /** What the coarser levels left over in its rows. */
  leftover: Float64Array;
  iteration: Iteration;
  weights: Float64Array;
}

/** Coarse levels must carry a flux across the whole domain, which takes wider kernels than values alone do. */
function usualSupport({ conditions }: Problem): number {
  return conditions.every(isDirichlet) ? 2.4 : 4;
}

function sumAt(tests: Functionals, corrections: Correction[]): Float64Array {
  const totals = new Float64Array(tests.points.length / 2);
  for (const { system, weights } of corrections)
    addScaled(totals, 1, pairingApply(tests, system.functionals, system.support, weights));
  return totals;
}

function scaled({ scales }: LevelSystem, values: Float64Array): Float64Array {
  return values.map((value, i) => value * scales[i]);
}

/** The matrix stays definite where u is free to float, so the solve itself would not notice. */
function refuseFloatingPiece({ problem, nodes }: Task, { coefficients }: RowValues): void {
  const parts = connectedParts(findNeighbours(new NeighbourSearch(nodes, problem.domain), nodes, 16));
  const held = new Set(parts.filter((_, node) => coefficients.get('')?.[node]));
  if (parts.every((part) => held.has(part))) return;
  throw new UserError('Multiscale collocation needs a condition on u itself in every piece of the domain.', {
    path: 'method.id',
    cures: [{ label: 'Switch to RBF-FD', set: { method: { id: 'rbf-fd' } } }],
  });
}

function correct(systems: LevelSystem[], right: Float64Array, settings: MultiscaleSettings): Correction[] {
  const corrections: Correction[] = [];
  systems.forEach((system, j) => {
    const leftover = gather(right, system.level.members);
    addScaled(leftover, -1, sumAt(system.functionals, corrections));
    const iteration = iterateLevel(system, systems[j - 1]?.level, scaled(system, leftover), settings);
    if (!iteration.hasConverged) {
      const isStrongest = settings.preconditioner === 'triangular' && settings.interior === 'exact';
      throw new UserError(`The iteration on level ${j + 1} did not converge: ${failureClause(iteration)}.`, {
        path: 'method.preconditioner',
        cures: [
          isStrongest
            ? { label: 'Switch to RBF-FD', set: { method: { id: 'rbf-fd' } } }
            : {
                label: 'Use the exact triangular preconditioner',
                set: { 'method.preconditioner': 'triangular', 'method.interior': 'exact' },
              },
        ],
      });
    }
    corrections.push({ system, leftover, iteration, weights: scaled(system, iteration.x) });
  });
  return corrections;
}

/** `parts` holds each level's correction at all the nodes. */
function gainChart(
  { problem, nodes: { count, points } }: Task,
  corrections: Correction[],
  parts: Float64Array[],
): Chart {
  const x = corrections.map(({ system }) => system.level.members.length);
  const exact = problem.exact && compilePlanar(problem.exact);
  const miss = exact && tabulate(count, (i) => exact(points[2 * i], points[2 * i + 1]));
  const errors =
    miss &&
    parts.map((part) => {
      addScaled(miss, -1, part);
      return maxAbs(miss);
    });
  return {
    id: 'multiscale-levels',
    title: 'Level by level',
    x: { label: 'nodes on the level', log: true },
    y: { label: 'largest value', log: true },
    series: [
      ...(errors ? [{ label: 'error after the level', x, y: errors, style: 'both' } as const] : []),
      { label: 'its correction', x, y: parts.map(maxAbs), style: 'both' },
    ],
    note: `Support radii: ${corrections.map(({ system }) => formatNumber(system.support, 3)).join(', ')}.`,
  };
}

function historyChart(corrections: Correction[]): Chart {
  return {
    id: 'multiscale-residuals',
    title: 'Residual on each level',
    x: { label: 'iteration' },
    y: { label: 'relative residual', log: true },
    series: corrections.map(({ iteration }, j) => historySeries(`level ${j + 1}`, iteration.history)),
    note: `Iterations: ${corrections.map(({ iteration }) => formatCount(stepCount(iteration))).join(', ')}.`,
  };
}

/** Each level fits, with narrower kernels, what the coarser ones left over in the equation and the conditions. */
export function solveMultiscale(task: Task, settings: MultiscaleSettings): Solution {
  const { problem, nodes, stages, wantsGradient } = task;
  const rows = multiscaleRows(problem, nodes);
  const support = settings.support === 'auto' ? usualSupport(problem) : settings.support;
  const rowValues = stages.time('data', () => evaluateRows(problem, nodes, rows));
  const levels = stages.keep('levels', [nodes, settings.levels], () =>
    nestedLevels(problem.domain, nodes, settings.levels),
  );
  const systems = stages.keep(
    'kernels',
    [levels, rows.nodes, support, ...[...rowValues.coefficients].flat()],
    () => {
      refuseFloatingPiece(task, rowValues);
      return levels
        .map((level) => withAllRows(level, nodes, rows))
        .map(
          (level) =>
            new LevelSystem(
              level,
              functionals(level.points, gatherRows(rowValues, level.members).coefficients),
              supportRadius(level, problem.domain.size, support),
            ),
        );
    },
  );
  const corrections = stages.time('solve', () => correct(systems, rowValues.right, settings));
  const { system, leftover, iteration } = corrections[corrections.length - 1];

  const atNodes = (operator: string, some: Correction[]): Float64Array =>
    stages.time('fields', () => sumAt(plainFunctionals(nodes.points, operator), some));
  const parts = corrections.map((correction) => atNodes('', [correction]));
  const values = new Float64Array(nodes.count);
  for (const part of parts) addScaled(values, 1, part);
  const race = (): Chart => raceChart(system, systems.at(-2)?.level, scaled(system, leftover), settings);
  return {
    values,
    gradient: wantsGradient ? [atNodes('x', corrections), atNodes('y', corrections)] : undefined,
    sample: ({ points }) => sumAt(plainFunctionals(points, ''), corrections),
    metrics: {
      unknowns: systems.reduce((total, { matrix }) => total + matrix.rows, 0),
      levels: levels.length,
      support,
      nonzeros: system.matrix.values.length,
      iterations: stepCount(iteration),
      residual: lastResidual(iteration),
      ...(settings.spectrum && stages.keep('condition', [system], () => system.spectrum())),
    },
    warnings: [
      ...(settings.levels !== 'auto' && levels.length < settings.levels
        ? [`These nodes allow only ${levels.length} of the ${settings.levels} levels.`]
        : []),
      ...crossCheck(task, rowValues, values),
      ...diagnoseEquation(nodes, rows, rowValues),
    ],
    marks: levels
      .slice(0, -1)
      .map(({ points, members }, j) => ({
        label: `Level ${j + 1}: ${formatCount(members.length)} nodes`,
        points,
        scale: 1 + 0.8 * (levels.length - 1 - j),
      }))
      .reverse(),
    charts: [
      ...(settings.race && wantsGradient ? [stages.time('race', race)] : []),
      gainChart(task, corrections, parts),
      historyChart(corrections),
    ],
    discrete: stages.keep('assembly', [systems, rowValues.right], () =>
      stackedDiscrete(nodes, rows, systems, rowValues),
    ),
    inspect(node) {
      const basis = levelBasis(nodes, rows, [system]);
      return inspectNode(task, basis, { matrix: basis.matrix(rowValues.coefficients) }, leftover, node);
    },
  };
}
