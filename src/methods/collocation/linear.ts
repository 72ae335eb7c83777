import { NeighbourSearch } from '../../geometry/neighbours';
import { UserError } from '../../math/errors';
import { reusedStorage } from '../../math/factors';
import { formatNumber } from '../../math/format';
import { linearSystem, type LinearSystem } from '../../math/linearSystem';
import { matrixRow, type Matrix } from '../../math/matrix';
import { analyse } from '../../math/sparse/analysis';
import { addScaled, maxAbs } from '../../math/vector';
import type { Inspection } from '../display';
import type { Solution, Task } from '../method';
import type { Basis } from './basis';
import { diagnoseEquation } from './diagnose';
import {
  borderMatrix,
  checkBalance,
  findFloating,
  pieceMeans,
  type Floating,
  type GrossSource,
} from './floating';
import { conditionAt, type RowValues } from './rows';

/** Past this condition number, round-off can show in the answer. */
export const ILL_CONDITIONED = 1e14;
const MAX_SPARSE_RESIDUAL = 1e-6;

export interface Factored {
  system: LinearSystem;
  floating?: Floating;
  /** Set if `system.solve` iterates, and checks itself. Its factors and condition number would then cost a factorisation. */
  iterative?: { grossSource: GrossSource };
}

export interface Assembled {
  /** With a further row and column for each floating piece. */
  matrix: Matrix;
  floating?: Floating;
}

/** Takes the place of the factorisation. */
export type LinearSolver = (assembled: Assembled, coefficients: RowValues['coefficients']) => Factored;

export function assembleRows(basis: Basis, coefficients: RowValues['coefficients']): Assembled {
  const plain = basis.matrix(coefficients);
  const floating = findFloating(plain, basis, coefficients.get(''));
  return { matrix: floating ? borderMatrix(plain, basis, floating) : plain, floating };
}

/** Assembles and factors, unless the coefficients are those of last time. New factors end the life of the last. */
export function factorRows(
  { stages, linearSolver }: Task,
  basis: Basis,
  { coefficients }: RowValues,
): Factored {
  const inputs = [basis, ...[...coefficients].flat()];
  const assembled = stages.keep('assembly', inputs, () => assembleRows(basis, coefficients));
  if (linearSolver) return linearSolver(assembled, coefficients);
  const { matrix, floating } = assembled;
  const analysis =
    matrix.kind === 'sparse'
      ? stages.keep('ordering', [matrix.starts, matrix.columns, basis.centres], () =>
          analyse(matrix, { dimension: 2, points: basis.centres }),
        )
      : undefined;
  const storage = stages.keep('storage', [matrix.rows], reusedStorage);
  return {
    system: stages.keep('factors', [matrix], () => linearSystem(matrix, analysis, storage)),
    floating,
  };
}

/** The rows' data, and zeros for the constraints after them. */
export function paddedRight({ system }: Factored, { right }: Pick<RowValues, 'right'>): Float64Array {
  const padded = new Float64Array(system.matrix.rows);
  padded.set(right);
  return padded;
}

/** A sparse system must solve. A dense kernel matrix is at its most accurate when nearly singular, so it only warns. */
function judge(
  { matrix }: LinearSystem,
  unknowns: Float64Array,
  residual: number,
  condition: number,
): string[] {
  if (!Number.isFinite(maxAbs(unknowns)) || !Number.isFinite(residual) || !Number.isFinite(condition)) {
    throw new UserError('The solve overflowed: the system is singular, or its data are too large.');
  }
  const figures = `condition ${formatNumber(condition, 2)}, residual ${formatNumber(residual, 2)}`;
  if (matrix.kind === 'sparse' && (residual > MAX_SPARSE_RESIDUAL || condition > 10 * ILL_CONDITIONED)) {
    throw new UserError(
      `The system is singular (${figures}): the problem has no unique solution, or the stencils are unstable on these nodes.`,
    );
  }
  if (residual > 1e-3)
    return [
      `Round-off has swamped this solve (${figures}), so the picture is noise; raise epsilon or use fewer nodes.`,
    ];
  return condition > ILL_CONDITIONED
    ? [`The matrix is ill-conditioned (${figures}), so round-off may limit the accuracy.`]
    : [];
}

export function inspectNode(
  { problem, nodes }: Task,
  basis: Basis,
  { matrix }: Pick<LinearSystem, 'matrix'>,
  right: Float64Array,
  node: number,
): Inspection {
  const { rows, centres, unknown } = basis;
  const own = [...rows.nodes.keys()].filter((row) => rows.nodes[row] === node);
  return {
    node,
    point: [nodes.points[2 * node], nodes.points[2 * node + 1]],
    rows: own.map((row) => {
      const { columns, values } = matrixRow(matrix, row);
      const placed = [...values.keys()].filter(
        (i) => values[i] !== 0 && 2 * (columns?.[i] ?? i) < centres.length,
      );
      return {
        title: rows.isCondition[row] ? 'Boundary condition' : 'Equation',
        source: (rows.isCondition[row] ? conditionAt(problem, nodes.boundary[node]) : problem.equation).text,
        unknown,
        points: Float64Array.from(
          placed.flatMap((i) => [0, 1].map((axis) => centres[2 * (columns?.[i] ?? i) + axis])),
        ),
        weights: Float64Array.from(placed, (i) => values[i]),
        right: right[row],
      };
    }),
  };
}

/** Solves a linear problem in any basis, checks the result, and measures it. */
export function solveLinearRows(task: Task, basis: Basis, rowValues: RowValues): Solution {
  const { problem, nodes, stages } = task;
  const factored = factorRows(task, basis, rowValues);
  const { system, floating, iterative } = factored;
  const right = paddedRight(factored, rowValues);
  const { x: unknowns, residual } = stages.time('solve', () => system.solve(right));
  const condition = iterative ? undefined : stages.keep('condition', [system], system.condition);
  const warnings = [
    ...(condition === undefined ? [] : judge(system, unknowns, residual, condition)),
    ...(floating ? checkBalance(system, floating, right, unknowns, iterative?.grossSource) : []),
    ...diagnoseEquation(nodes, basis.rows, rowValues),
  ];
  const [values, alongX, alongY] = stages.time('fields', () =>
    (task.wantsGradient ? ['', 'x', 'y'] : ['']).map((operator) => basis.atNodes(operator, unknowns)),
  );
  const levels = floating && pieceMeans(floating.pieceOf, values);
  if (levels) addScaled(values, -1, levels);
  return {
    values,
    gradient: alongX && [alongX, alongY],
    sample(points) {
      const sampled = basis.sample(points, unknowns);
      if (!levels) return sampled;
      const search = new NeighbourSearch(nodes, problem.domain);
      return sampled.map((value, i) =>
        search.find(1, points, i) ? value - levels[search.tree.found[0]] : value,
      );
    },
    floating: floating?.pieceOf.slice(0, nodes.count),
    metrics: {
      unknowns: system.matrix.rows,
      ...(condition !== undefined && { condition }),
      residual,
      ...(floating && { floatingPieces: floating.strengths.length }),
    },
    warnings,
    marks: basis.marks,
    discrete: { basis, system, rowValues },
    inspect: (node) => inspectNode(task, basis, system, right, node),
  };
}
