import { UserError } from '../../math/errors';
import { formatNumber } from '../../math/format';
import { maxAbs, mean } from '../../math/vector';
import { diagnoseEquation } from '../collocation/diagnose';
import { conditionAt, plainRows, type RowValues } from '../collocation/rows';
import { newtonChart } from '../collocation/solve';
import type { Inspection } from '../display';
import type { Solution, Task } from '../method';
import { allCentres, evaluateExpansion, rowAdder, termCount, type Expansion } from './expansion';
import { fitMatrix, interiorPoints, misfitAt, norm, type Fitting } from './fitting';
import { rowsAt, weightedSites } from './sites';

/** A misfit past this share of the solution shows in the picture. */
const VISIBLE = 0.01;
/** With a misfit past this share of the data, the sum is no solution at all. */
const FAILED = 0.25;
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

/** Throws if the sum is no solution, and returns what the user should know if it is one. */
function judge(ofData: number, ofSolution: number, isFloating: boolean, advice: string): string[] {
  const percent = (share: number): string => `${formatNumber(100 * share, 2)}%`;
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
  const misfit = stages.time('check', () => misfitAt(sites, expansion, unknowns));
  const residual = misfit / (norm(sites.right) || 1);
  return {
    values,
    gradient: alongX && [alongX, alongY],
    sample: ({ points }) => evaluateExpansion(expansion, unknowns, '', points).map((value) => value - level),
    floating: isFloating ? new Int32Array(nodes.count) : undefined,
    metrics: { unknowns: unknowns.length, residual, misfit, ...(steps && { newtonSteps: steps.length }) },
    charts: steps ? [newtonChart(steps)] : [],
    warnings: [
      ...judge(residual, misfit / (maxAbs(values) || 1), isFloating, advice),
      ...diagnoseEquation(nodes, rows, rowValues),
    ],
    fit: {
      points: fitted.nodes.points,
      matrix: () => fitMatrix(expansion, fitted),
      valueMatrix: () =>
        fitMatrix(expansion, { ...fitted, coefficients: new Map([['', fitted.right.map(() => 1)]]) }),
      evaluate: (coefficients, points) => evaluateExpansion(expansion, coefficients, '', points),
    },
    inspect: (node) => inspectNode(task, expansion, rowValues, node),
  };
}
