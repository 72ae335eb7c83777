import { UserError } from '../../math/errors';
import { formatNumber } from '../../math/format';
import { matrixRow } from '../../math/matrix';
import { maxAbs, mean, rms } from '../../math/vector';
import { wideApply, type WideArray } from '../../math/wide/matrix';
import { minimiseOverScales } from '../../solvers/minimise';
import { newton, type NewtonStep } from '../../solvers/newton';
import type { Operator } from '../../stencils/operators';
import { droppedNodes } from '../collocation/crossValidation';
import { diagnoseEquation } from '../collocation/diagnose';
import { checkBalance } from '../collocation/floating';
import { ILL_CONDITIONED } from '../collocation/linear';
import {
  conditionAt,
  linearisedRows,
  plainRows,
  residualRows,
  rowInputs,
  type RowValues,
  type State,
} from '../collocation/rows';
import { newtonChart, notConverged } from '../collocation/solve';
import type { Inspection } from '../display';
import { epsilonRange, type Solution, type Task } from '../method';
import { wideBasis, type WideBasis } from './basis';
import type { WideKernel } from './kernels';
import { tableOf, wideSystem, type Tables, type WideSystem } from './system';

/** The factor by which double-double can take a worse condition number than a double. */
const EXTRA_DIGITS = 1e16;

function tabulated({ nodes }: Task, basis: WideBasis, wanted: Operator[]): Tables {
  const operators = [...new Set(['', ...wanted])];
  return new Map(basis.tabulate(nodes.points, operators).map((table, k) => [operators[k], table]));
}

/** Newton's iterate is u and its derivatives at the nodes, which unlike the coefficients lose nothing by rounding. */
function lastLinearisation(
  { problem, nodes }: Task,
  { size }: WideBasis,
  tables: Tables,
  start: RowValues,
): { rowValues: RowValues; steps: NewtonStep[] } {
  const { count } = nodes;
  const rows = plainRows(nodes);
  const operators = [...start.coefficients.keys()];
  const stateOf = (iterate: Float64Array): State =>
    new Map(operators.map((operator, k) => [operator, iterate.subarray(k * count, (k + 1) * count)]));
  let [rowValues, system] = [start, wideSystem(nodes, tables, start.coefficients)];
  const respond = (right: Float64Array): Float64Array => {
    const unknowns = system.solve(right);
    const iterate = new Float64Array(operators.length * count);
    stateOf(iterate).forEach((part, operator) =>
      part.set(wideApply(tableOf(tables, operator), size, unknowns).high),
    );
    return iterate;
  };
  const { steps, hasConverged } = newton(
    {
      residual: (iterate) => residualRows(problem, nodes, rows, stateOf(iterate)),
      linearise(iterate) {
        rowValues = linearisedRows(problem, nodes, rows, stateOf(iterate));
        system = wideSystem(nodes, tables, rowValues.coefficients);
        return respond;
      },
      size: (iterate) => maxAbs(stateOf(iterate).get('') ?? iterate),
    },
    respond(start.right),
  );
  if (!hasConverged) throw notConverged(steps, system.rounded.condition() / EXTRA_DIGITS);
  return { rowValues, steps };
}

/** `globalEpsilon` in double-double, by Rippa's identity at the same nodes. */
function wideEpsilon(task: Task, basisFor: (epsilon: number) => WideBasis, start: RowValues): number {
  const { problem, nodes } = task;
  const [low, high] = epsilonRange(problem.domain.size, nodes.meanSpacing);
  const tablesFor = (basis: WideBasis): Tables => tabulated(task, basis, [...start.coefficients.keys()]);
  const pilot = basisFor(high / 8);
  const { coefficients, right } = problem.isLinear
    ? start
    : lastLinearisation(task, pilot, tablesFor(pilot), start).rowValues;
  const { dropped, watched } = droppedNodes(nodes);
  const cost = (epsilon: number): number => {
    const basis = basisFor(epsilon);
    const system = wideSystem(nodes, tablesFor(basis), coefficients);
    if (!problem.isLinear && system.rounded.condition() > ILL_CONDITIONED * EXTRA_DIGITS) return Infinity;
    const [table] = basis.tabulate(watched.points, ['']);
    const sizeOf = (unknowns: WideArray): number => rms(wideApply(table, basis.size, unknowns).high);
    const unknowns = system.solve(right);
    const changes = dropped.map((node) => {
      const column = system.solve(right.map((_, row) => Number(row === node)));
      return (sizeOf(column) * unknowns.high[node]) / column.high[node];
    });
    return rms(changes) / (sizeOf(unknowns) || 1);
  };
  return minimiseOverScales(cost, low, high);
}

function judge(residual: number, condition: number): string[] {
  if (!Number.isFinite(residual) || !Number.isFinite(condition))
    throw new UserError('The solve overflowed: the system is singular, or its data are too large.');
  const figures = `condition ${formatNumber(condition, 2)}, residual ${formatNumber(residual, 2)}`;
  if (residual > 1e-3)
    return [`Round-off has swamped even 32 digits (${figures}), so the picture is noise; raise epsilon.`];
  return condition > ILL_CONDITIONED * EXTRA_DIGITS
    ? [`The matrix is ill-conditioned even for 32 digits (${figures}), so round-off may limit the accuracy.`]
    : [];
}

function inspectRow(
  { problem, nodes }: Task,
  { rounded }: WideSystem,
  right: Float64Array,
  node: number,
): Inspection {
  const edge = nodes.boundary.at(node);
  const row = {
    title: edge ? 'Boundary condition' : 'Equation',
    source: (edge ? conditionAt(problem, edge) : problem.equation).text,
    unknown: 'c',
    points: nodes.points,
    weights: matrixRow(rounded.matrix, node).values.slice(0, nodes.count),
    right: right[node],
  };
  return { node, point: [nodes.points[2 * node], nodes.points[2 * node + 1]], rows: [row] };
}

/**
 * Global collocation with kernels, assembly, solve and evaluation in double-double. The nodes and the data stay
 * doubles. There is no `discrete`, because its readers would round the coefficients and so lose the solution.
 */
export function solveWide(
  task: Task,
  { kernel, degree, ...options }: { kernel: WideKernel; epsilon: number | 'auto'; degree: number },
  start: RowValues,
): Solution {
  const { problem, nodes, stages } = task;
  const basisFor = (epsilon: number): WideBasis =>
    wideBasis(problem.domain, nodes.points, { kernel, epsilon, degree });
  const epsilon =
    options.epsilon === 'auto'
      ? stages.keep('epsilon', [nodes, kernel, degree, ...rowInputs(problem, start)], () =>
          wideEpsilon(task, basisFor, start),
        )
      : options.epsilon;
  const basis = basisFor(epsilon);
  const operators = [...start.coefficients.keys(), ...(task.wantsGradient ? ['x', 'y'] : [])];
  const tables = stages.keep('basis', [nodes, kernel, degree, epsilon, operators.join()], () =>
    tabulated(task, basis, operators),
  );
  const { rowValues, steps } = problem.isLinear
    ? { rowValues: start, steps: undefined }
    : stages.time('newton', () => lastLinearisation(task, basis, tables, start));
  const { coefficients } = rowValues;
  const system = stages.keep('factors', [tables, ...[...coefficients].flat()], () =>
    wideSystem(nodes, tables, coefficients),
  );
  const { rounded, floating } = system;
  const right = system.padded(rowValues.right);
  const [unknowns, { residual }] = stages.time(
    'solve',
    () => [system.solve(right), rounded.solve(right)] as const,
  );
  const condition = stages.time('condition', rounded.condition);
  const evaluate = (table: WideArray): Float64Array => wideApply(table, basis.size, unknowns).high;
  const values = evaluate(tableOf(tables, ''));
  const level = floating ? mean(values) : 0;
  return {
    values: values.map((value) => value - level),
    gradient: task.wantsGradient
      ? [evaluate(tableOf(tables, 'x')), evaluate(tableOf(tables, 'y'))]
      : undefined,
    sample: ({ points }) => evaluate(basis.tabulate(points, [''])[0]).map((value) => value - level),
    floating: floating?.pieceOf,
    metrics: {
      unknowns: rounded.matrix.rows,
      condition,
      residual,
      epsilon,
      digits: 32,
      ...(floating && { floatingPieces: 1 }),
      ...(steps && { newtonSteps: steps.length }),
    },
    warnings: [
      ...judge(residual, condition),
      ...(floating ? checkBalance(rounded, floating, right, unknowns.high) : []),
      ...diagnoseEquation(nodes, plainRows(nodes), rowValues),
    ],
    charts: steps && [newtonChart(steps)],
    inspect: (node) => inspectRow(task, system, right, node),
  };
}
