import { nearestPoint, pointAt } from '../../geometry/nearestPoint';
import { pointDistance } from '../../geometry/shapes';
import { denseMatrix } from '../../math/dense/matrix';
import { UserError } from '../../math/errors';
import { formatCount } from '../../math/format';
import { linearSystem, type LinearSystem } from '../../math/linearSystem';
import { matrixRow } from '../../math/matrix';
import type { Basis } from '../collocation/basis';
import type { Discrete } from '../method';
import { MAX_DENSE_CARDINAL } from './limits';

interface Interpolation {
  system: LinearSystem;
  /** For each node, the row that sets u there. */
  rowOf: Map<number, number>;
}

const interpolations = new WeakMap<LinearSystem, Interpolation>();

export function rowsOfNode({ rows }: Basis, node: number): number[] {
  return [...rows.nodes.keys()].filter((row) => rows.nodes[row] === node);
}

export function isLocal(basis: Basis): boolean {
  return !!basis.valueRow(0).columns;
}

/** The method's matrix with one row of each node, its condition if it has two, replaced by the value there. */
function interpolationOf({ basis, system: { matrix } }: Discrete): Interpolation {
  const { nodes, isCondition } = basis.rows;
  // Without the border of any floating piece.
  const size = basis.valueRow(0).values.length;
  if (size > MAX_DENSE_CARDINAL) {
    throw new UserError(
      `A global cardinal function is drawn for at most ${formatCount(MAX_DENSE_CARDINAL)} unknowns, and there are ${formatCount(size)}.`,
    );
  }
  const rowOf = new Map<number, number>();
  nodes.forEach((node, row) => (isCondition[row] || !rowOf.has(node)) && rowOf.set(node, row));
  const square = denseMatrix(size, size);
  for (let row = 0; row < size; row++) {
    const { values } = rowOf.get(nodes[row]) === row ? basis.valueRow(nodes[row]) : matrixRow(matrix, row);
    square.data.set(values.subarray(0, size), row * size);
  }
  return { system: linearSystem(square), rowOf };
}

function unitVector(size: number, index: number): Float64Array {
  return new Float64Array(size).fill(1, index, index + 1);
}

/**
 * The unknowns of the function that is 1 at a node and 0 at the others. In a local basis they are 1 for the node's own
 * unknown and 0 for the rest, which gives the shape function where the basis does not interpolate.
 */
export function cardinalUnknowns(discrete: Discrete, points: Float64Array, node: number): Float64Array {
  const { basis, system } = discrete;
  if (isLocal(basis)) {
    const point = pointAt(points, node);
    const isOwn = pointDistance(point, pointAt(basis.centres, node)) === 0;
    return unitVector(system.matrix.rows, isOwn ? node : nearestPoint(basis.centres, point));
  }
  const interpolation = interpolations.get(system) ?? interpolationOf(discrete);
  interpolations.set(system, interpolation);
  const row = interpolation.rowOf.get(node);
  if (row === undefined)
    throw new UserError('This method has no row at that node, and so no cardinal function.');
  return interpolation.system.solve(unitVector(interpolation.system.matrix.rows, row)).x;
}

/** A column of the inverse: the unknowns when one row has the datum 1 and all others 0. */
export function responseUnknowns({ system }: Discrete, row: number): Float64Array {
  return system.solve(unitVector(system.matrix.rows, row)).x;
}
