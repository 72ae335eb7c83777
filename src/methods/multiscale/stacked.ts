import type { NodeSet } from '../../geometry/nodes/nodeSet';
import { matrixRow } from '../../math/matrix';
import { sparseFromRows, type SparseMatrix } from '../../math/sparse/matrix';
import { addScaled } from '../../math/vector';
import { deferredSystem } from '../../solvers/deferredSystem';
import { gather, gatherPoints } from '../../solvers/submatrix';
import type { Basis } from '../collocation/basis';
import type { RowValues, Rows } from '../collocation/rows';
import type { Discrete } from '../method';
import { functionals, pairingApply, pairingMatrix, plainFunctionals, type Functionals } from './functionals';
import type { LevelSystem } from './levelSystem';

export function gatherRows({ coefficients, right }: RowValues, members: Int32Array): RowValues {
  return {
    coefficients: new Map([...coefficients].map(([operator, values]) => [operator, gather(values, members)])),
    right: gather(right, members),
  };
}

/**
 * The given levels, from fine to coarse, as one basis. A level's rows see its own kernels and those of coarser levels,
 * so the matrix is block triangular, and solving level by level is its back-substitution.
 */
export function levelBasis(nodes: NodeSet, rows: Rows, systems: LevelSystem[]): Basis {
  const members = Int32Array.from(systems.flatMap(({ level }) => [...level.members]));
  const offsets = [0];
  for (const { level } of systems) offsets.push(offsets[offsets.length - 1] + level.members.length);
  const owners = members.map((row) => rows.nodes[row]);
  const centres = gatherPoints(nodes.points, owners);

  function assemble(tests: Functionals, sees: (row: number, level: number) => boolean): SparseMatrix {
    const blocks = systems.map((system) => pairingMatrix(tests, system.functionals, system.support));
    return sparseFromRows(tests.points.length / 2, members.length, (row, add) => {
      blocks.forEach(({ starts, columns, values }, level) => {
        if (!sees(row, level)) return;
        for (let entry = starts[row]; entry < starts[row + 1]; entry++)
          add(offsets[level] + columns[entry], values[entry]);
      });
    });
  }
  function evaluate(tests: Functionals, unknowns: Float64Array): Float64Array {
    const totals = new Float64Array(tests.points.length / 2);
    systems.forEach((system, level) =>
      addScaled(
        totals,
        1,
        pairingApply(tests, system.functionals, system.support, unknowns.subarray(offsets[level])),
      ),
    );
    return totals;
  }
  return {
    rows: { nodes: owners, isCondition: Uint8Array.from(members, (row) => rows.isCondition[row]) },
    centres,
    unknown: 'c',
    matrix: (coefficients) =>
      assemble(functionals(centres, coefficients), (row, level) => row < offsets[level + 1]),
    valueRow: (node) =>
      matrixRow(
        assemble(plainFunctionals(nodes.points.subarray(2 * node, 2 * node + 2), ''), () => true),
        0,
      ),
    atNodes: (operator, unknowns) => evaluate(plainFunctionals(nodes.points, operator), unknowns),
    sample: ({ points }, unknowns) => evaluate(plainFunctionals(points, ''), unknowns),
    marks: [],
  };
}

/** All levels, given from coarse to fine, as one system. It is assembled only if something looks at it. */
export function stackedDiscrete(
  nodes: NodeSet,
  rows: Rows,
  systems: LevelSystem[],
  values: RowValues,
): Discrete {
  const basis = levelBasis(nodes, rows, systems.toReversed());
  const rowValues = gatherRows(
    values,
    Int32Array.from(systems.toReversed().flatMap(({ level }) => [...level.members])),
  );
  return {
    basis,
    rowValues,
    system: deferredSystem(() => basis.matrix(rowValues.coefficients), basis.centres),
  };
}
