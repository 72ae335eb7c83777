import { UserError } from '../../math/errors';
import { formatNumber, formatPoint } from '../../math/format';
import { maxAbs, mean } from '../../math/vector';
import { diagnoseEquation } from '../collocation/diagnose';
import { conditionAt, plainRows, type RowValues } from '../collocation/rows';
import { newtonChart } from '../collocation/solve';
import type { Inspection } from '../display';
import type { Solution, Task } from '../method';
import { allCentres, evaluateExpansion, rowAdder, termCount, type Expansion } from './expansion';
import { fitMatrix, interiorPoints, norm, weightedResidual, type Fitting } from './fitting';
import { rowsAt, weightedSites, type Sites } from './sites';

/** A misfit past this share of the solution shows in the picture. */
export const VISIBLE = 0.01;
/** With a misfit past this share of the data, the sum is no solution at all. */
export const FAILED = 0.25;
const INCOMPATIBLE = 0.05;

function inspectNode(
  { problem, nodes }: Task,
  expansion: Expansion,
  { coefficients, right }: RowValues,
  node: number,
): Inspection {
  const [x, y] = nodes.points.subarray(2 * node);
  const points = allCentres(expansion);
  const weights = new Float64Array(termCount(expansion));
  for (const [operator, factors] of coefficients)
    rowAdder(expansion, operator)(weights, 0, factors[node], x, y);
  const isCondition = node < nodes.boundary.length;
  return {
    node,
    point: [x, y],
    rows: [
      {
        title: isCondition ? 'Boundary condition' : 'Equation',
        source: (isCondition ? conditionAt(problem, nodes.boundary[node]) : problem.equation).text,
        unknown: 'c',
        points,
        weights: weights.slice(0, points.length / 2),
        right: right[node],
      },
    ],
  };
}

export const percent = (share: number): string => `${formatNumber(100 * share, 2)}%`;

/** A miss at one place, as at a re-entrant corner, hardly shows in the mean over the whole boundary. */
function localMiss({ nodes: { boundary } }: Sites, misses: Float64Array, size: number): string[] {
  // Each row's weight holds one over the root of their number.
  const shares = boundary.map((_, row) => (Math.abs(misses[row]) * Math.sqrt(boundary.length)) / size);
  const worst = maxAbs(shares);
  if (!(worst > VISIBLE)) return [];
  const [x, y] = boundary[shares.indexOf(worst)].point;
  return [
    `Near ${formatPoint(x, y)} the fit misses the boundary data by ${percent(worst)} of the solution’s size, and may be as wrong there; a corner or a jump needs a local method.`,
  ];
}

/** Throws if the sum is no solution, and returns what the user should know if it is one. */
function judge(ofData: number, ofSolution: number, isFloating: boolean, advice: string): string[] {
  if (!Number.isFinite(ofData)) throw new UserError('The solve overflowed: its data are too large.');
  if (ofData > (isFloating ? INCOMPATIBLE : FAILED)) {
    const cause = isFloating
      ? 'with only derivatives given on the boundary, the source must balance the flux through it; if it does,'
      : 'the solution is too rough for these sources, so';
    throw new UserError(`The fit misses the data by ${percent(ofData)}: ${cause} ${advice}.`, {
      path: 'method.id',
      cures: [{ label: 'Switch to RBF-FD', set: { method: { id: 'rbf-fd' } } }],
    });
  }
  return [
    ...(ofSolution > VISIBLE
      ? [
          `The fit misses the data by ${percent(ofSolution)} of the solution’s size, and may be as wrong; ${advice}.`,
        ]
      : []),
    ...(isFloating
      ? [
          'No condition fixes the level of u, so its mean is set to zero and errors are measured up to a constant.',
        ]
      : []),
  ];
}

/** Evaluates a fitted sum, and checks it between the fitted points and at every interior node. */
export function fittedSolution(
  task: Task,
  { spread, fitted, checked, isFloating, steps }: Fitting,
  expansion: Expansion,
  unknowns: Float64Array,
  advice: string,
): Solution {
  const { problem, nodes, stages, wantsGradient } = task;
  const rows = plainRows(nodes);
  const rowValues = stages.time('data', () => rowsAt(problem, nodes, { expansion, unknowns }));
  const [raw, alongX, alongY] = stages.time('fields', () =>
    (wantsGradient ? ['', 'x', 'y'] : ['']).map((operator) =>
      evaluateExpansion(expansion, unknowns, operator, nodes.points),
    ),
  );
  const level = isFloating ? mean(raw) : 0;
  const values = raw.map((value) => value - level);
  const inside = spread.length ? [...interiorPoints(nodes), ...interiorPoints(checked.nodes)] : [];
  const sites = stages.time('data', () =>
    weightedSites(problem, checked.nodes.boundary, Float64Array.from(inside), { expansion, unknowns }),
  );
  const misses = stages.time('check', () => weightedResidual(sites, expansion, unknowns));
  const misfit = norm(misses);
  const size = maxAbs(values) || 1;
  const residual = misfit / (norm(sites.right) || 1);
  return {
    values,
    gradient: alongX && [alongX, alongY],
    sample: ({ points }) => evaluateExpansion(expansion, unknowns, '', points).map((value) => value - level),
    floating: isFloating ? new Int32Array(nodes.count) : undefined,
    metrics: { unknowns: unknowns.length, residual, misfit, ...(steps && { newtonSteps: steps.length }) },
    charts: steps ? [newtonChart(steps)] : [],
    warnings: [
      ...judge(residual, misfit / size, isFloating, advice),
      ...(misfit > VISIBLE * size ? [] : localMiss(sites, misses, size)),
      ...diagnoseEquation(nodes, rows, rowValues),
    ],
    fit: {
      points: fitted.nodes.points,
      matrix: () => fitMatrix(expansion, fitted),
      right: fitted.right,
      valueMatrix: () =>
        fitMatrix(expansion, { ...fitted, coefficients: new Map([['', fitted.right.map(() => 1)]]) }),
      evaluate: (coefficients, points) => evaluateExpansion(expansion, coefficients, '', points),
    },
    inspect: (node) => inspectNode(task, expansion, rowValues, node),
  };
}
