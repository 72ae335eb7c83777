import { sparseFromRows, type SparseMatrix } from '../../math/sparse/matrix';
import { diagonalOf, errorGrowth, overRelaxation, type Relaxation } from '../../solvers/relaxation';
import { gather, indexRange } from '../../solvers/submatrix';
import type { CycleLevel } from '../../solvers/vCycle';
import { diagnoseEquation } from '../collocation/diagnose';
import { assembleRows, type Assembled } from '../collocation/linear';
import { conditionAt, type RowValues } from '../collocation/rows';
import type { Task } from '../method';
import type { CoarseCloud, LevelCloud } from './clouds';
import type { MultilevelSettings } from './settings';

/** The problem discretised on one cloud. */
export interface Level extends Assembled {
  matrix: SparseMatrix;
  cloud: LevelCloud;
  coefficients: RowValues['coefficients'];
  relax: Relaxation;
}

export interface Hierarchy {
  /** From fine to coarse. */
  levels: Level[];
  /** All but the coarsest, with their transfers. */
  cycled: CycleLevel[];
}

/** With `"auto"` levels, a cloud this small is the coarsest. */
const SMALL_ENOUGH = 250;
/** A row whose diagonal is under this share of its magnitudes cannot be relaxed by itself. */
const WEAK = 0.2;
/** With `"auto"` levels, one on which ten sweeps multiply an error by this much is the coarsest. */
const UNSTABLE = 2;

export function rowMagnitudes({ rows, starts, values }: SparseMatrix): Float64Array {
  const sizes = new Float64Array(rows);
  for (let row = 0; row < rows; row++)
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) sizes[row] += Math.abs(values[entry]);
  return sizes;
}

/** The unknowns that relaxation solves for together: the boundary, the ghosts, and weak rows with their neighbours. */
function blockOf(matrix: SparseMatrix, { nodes, layout, search }: LevelCloud): Int32Array {
  const [diagonal, sizes] = [diagonalOf(matrix), rowMagnitudes(matrix)];
  const isInBlock = new Uint8Array(layout.rows.nodes.length)
    .fill(1)
    .fill(0, nodes.boundary.length, nodes.count);
  for (let node = 0; node < nodes.count; node++) {
    const lacksGhost = layout.rows.isCondition[node] && !layout.isFixed[node];
    const isWeak = node >= nodes.boundary.length && Math.abs(diagonal[node]) < WEAK * sizes[node];
    if (!isWeak && !lacksGhost) continue;
    // A one-sided flux condition unsettles every node of its stencil.
    const reach = lacksGhost ? matrix.starts[node + 1] - matrix.starts[node] : 8;
    for (let k = search.find(reach, nodes, node) - 1; k >= 0; k--) isInBlock[search.tree.found[k]] = 1;
  }
  return indexRange(0, isInBlock.length).filter((row) => isInBlock[row]);
}

export function levelOn(
  cloud: LevelCloud,
  coefficients: Level['coefficients'],
  { matrix, floating }: Assembled,
  omega: number,
): Level {
  if (matrix.kind !== 'sparse') throw new Error('The multilevel solver needs a sparse matrix.');
  const relax = overRelaxation(matrix, cloud.basis.centres, blockOf(matrix, cloud), omega);
  return { cloud, coefficients, matrix, floating, relax };
}

/**
 * Each coarse row takes the coefficients of the nearest fine row that holds the same equation or condition. Unlike the
 * formulas, those also serve Newton's linearisations.
 */
function inheritedCoefficients(
  { problem }: Task,
  { cloud: fine, coefficients }: Level,
  coarse: LevelCloud,
): Level['coefficients'] {
  const conditionRows = indexRange(0, fine.nodes.boundary.length);
  fine.layout.cloud.owners.forEach((owner, ghost) => (conditionRows[owner] = fine.nodes.count + ghost));
  const { nodes, isCondition } = coarse.layout.rows;
  const sources = nodes.map((node, row) => {
    const { tree } = fine.search;
    const count = fine.search.find(isCondition[row] ? 40 : 8, coarse.nodes, node);
    const near = [...indexRange(0, count)]
      .sort((a, b) => tree.squares[a] - tree.squares[b])
      .map((k) => tree.found[k]);
    if (!isCondition[row])
      return near.find((other) => !fine.layout.rows.isCondition[other]) ?? fine.nodes.count - 1;
    const onEdge = near.filter((other) => other < conditionRows.length);
    const wanted = conditionAt(problem, coarse.nodes.boundary[node]);
    return conditionRows[
      onEdge.find((other) => conditionAt(problem, fine.nodes.boundary[other]) === wanted) ?? onEdge[0] ?? 0
    ];
  });
  return new Map([...coefficients].map(([operator, values]) => [operator, gather(values, sources)]));
}

/** The transfers over all unknowns. Only the equation's residual goes down, and a floating piece's source comes up. */
function linked(fine: Level, coarse: Level, { restriction, prolongation }: CoarseCloud): CycleLevel {
  const [above, below] = [fine.cloud.layout.rows, coarse.cloud.layout.rows];
  const down = sparseFromRows(coarse.matrix.rows, fine.matrix.rows, (row, add) => {
    if (row >= restriction.rows || below.isCondition[row]) return;
    for (let entry = restriction.starts[row]; entry < restriction.starts[row + 1]; entry++)
      add(restriction.columns[entry], restriction.values[entry]);
  });
  const up = sparseFromRows(fine.matrix.rows, coarse.matrix.rows, (row, add) => {
    if (row < prolongation.rows) {
      for (let entry = prolongation.starts[row]; entry < prolongation.starts[row + 1]; entry++)
        add(prolongation.columns[entry], prolongation.values[entry]);
    } else if (row >= above.nodes.length && fine.floating && coarse.floating) {
      const piece = row - above.nodes.length;
      const node = above.nodes[fine.floating.pieceOf.indexOf(piece)];
      const twin = coarse.floating.pieceOf[prolongation.columns[prolongation.starts[node]]];
      if (twin >= 0)
        add(below.nodes.length + twin, coarse.floating.strengths[twin] / fine.floating.strengths[piece]);
    }
  });
  return { matrix: fine.matrix, relax: fine.relax, restriction: down, prolongation: up };
}

/** Descends as far as is asked or useful. `cloudBelow(k)` gives the cloud under level k, counted from the finest. */
export function buildHierarchy(
  task: Task,
  finest: Level,
  cloudBelow: (depth: number) => CoarseCloud | undefined,
  { levels: wanted, omega }: MultilevelSettings,
): Hierarchy {
  const { levels, cycled }: Hierarchy = { levels: [finest], cycled: [] };
  for (let fine = finest; wanted === 'auto' || levels.length < wanted;) {
    const { nodes, layout } = fine.cloud;
    if (wanted === 'auto' && fine !== finest && nodes.count <= SMALL_ENOUGH) break;
    if (
      wanted === 'auto' &&
      !(errorGrowth(fine.relax, layout.rows.nodes.length, fine.matrix.rows) < UNSTABLE)
    )
      break;
    const cloud = cloudBelow(levels.length - 1);
    if (!cloud) break;
    const coefficients = inheritedCoefficients(task, fine, cloud);
    const isUnresolved =
      diagnoseEquation(cloud.nodes, cloud.layout.rows, { coefficients, right: new Float64Array(0) }).length >
      0;
    if (wanted === 'auto' && isUnresolved) break;
    const coarse = levelOn(cloud, coefficients, assembleRows(cloud.basis, coefficients), omega);
    if (coarse.floating?.strengths.length !== fine.floating?.strengths.length) break;
    cycled.push(linked(fine, coarse, cloud));
    levels.push((fine = coarse));
  }
  return { levels, cycled };
}
