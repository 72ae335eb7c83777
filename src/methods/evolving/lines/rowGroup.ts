import { compileArrays, coordinatesOf } from '../../../formula/compileArrays';
import { partial } from '../../../formula/differentiate';
import { isLinearIn, symbolsOf, type Expression } from '../../../formula/expression';
import { sparseFromRows, sparseMatrix, type SparseMatrix } from '../../../math/sparse/matrix';
import { gatherPoints } from '../../../solvers/submatrix';
import type { Law } from '../problem';

/** How a term such as u_x is read from the unknowns: those from `offset` on, through a matrix or as they are. */
export interface Reading {
  offset: number;
  matrix?: SparseMatrix;
}

export interface GroupSpec {
  law: Law;
  formula: Expression;
  /** Where the formula is evaluated, and the row of the system that each result fills. */
  sites: Int32Array;
  rows: Int32Array;
  /** Interleaved, for a condition. */
  normals?: Float64Array;
}

function read({ offset, matrix }: Reading, sites: Int32Array, y: Float64Array, into: Float64Array): void {
  if (!matrix) {
    for (let i = 0; i < sites.length; i++) into[i] = y[offset + sites[i]];
    return;
  }
  const { starts, columns, values } = matrix;
  for (let i = 0; i < sites.length; i++) {
    let total = 0;
    for (let entry = starts[sites[i]], end = starts[sites[i] + 1]; entry < end; entry++)
      total += values[entry] * y[offset + columns[entry]];
    into[i] = total;
  }
}

/** The rows of a system that share one formula: an equation inside, or a condition along some edges. */
export class RowGroup {
  readonly terms: { name: string; reading: Reading; values: Float64Array }[];
  readonly hasConstantJacobian: boolean;
  private readonly value: (t: number) => Float64Array[];
  private readonly slopes: (t: number) => Float64Array[];

  constructor(
    readonly spec: GroupSpec,
    points: Float64Array,
    readingOf: (name: string) => Reading | undefined,
  ) {
    const { formula, sites, normals = new Float64Array(0) } = spec;
    this.terms = [...symbolsOf(formula)].flatMap((name) => {
      const reading = readingOf(name);
      return reading ? [{ name, reading, values: new Float64Array(sites.length) }] : [];
    });
    const { x: nx, y: ny } = coordinatesOf(normals);
    const inputs = {
      count: sites.length,
      fixed: { ...coordinatesOf(gatherPoints(points, sites)), nx, ny },
      varying: Object.fromEntries(this.terms.map(({ name, values }) => [name, values])),
    };
    const slopes = this.terms.map(({ name }) => partial(formula, name));
    this.value = compileArrays([formula], inputs);
    this.slopes = compileArrays(slopes, inputs);
    this.hasConstantJacobian =
      isLinearIn(formula, (name) => Object.hasOwn(inputs.varying, name)) &&
      !slopes.some((slope) => symbolsOf(slope).has('t'));
  }

  private load(y: Float64Array): void {
    for (const { reading, values } of this.terms) read(reading, this.spec.sites, y, values);
  }

  /** The formula at each site. */
  evaluate(t: number, y: Float64Array): Float64Array {
    this.load(y);
    return this.value(t)[0];
  }

  /** Its derivative by each term, at each site. */
  coefficients(t: number, y: Float64Array): Float64Array[] {
    this.load(y);
    return this.slopes(t);
  }

  /** Each entry of the Jacobian, always in the same order: the site's place in the group, its term, column and weight. */
  forEachEntry(visit: (place: number, term: number, column: number, weight: number) => void): void {
    const { sites } = this.spec;
    this.terms.forEach(({ reading: { offset, matrix } }, term) => {
      for (let i = 0; i < sites.length; i++) {
        if (!matrix) visit(i, term, offset + sites[i], 1);
        else
          for (let entry = matrix.starts[sites[i]]; entry < matrix.starts[sites[i] + 1]; entry++)
            visit(i, term, offset + matrix.columns[entry], matrix.values[entry]);
      }
    });
  }
}

export function fillRows(groups: readonly RowGroup[], t: number, y: Float64Array, into: Float64Array): void {
  for (const group of groups) {
    const [values, { rows }] = [group.evaluate(t, y), group.spec];
    for (let i = 0; i < rows.length; i++) into[rows[i]] = values[i];
  }
}

/**
 * The Jacobian of the groups' rows by some of the unknowns. `positions` gives each unknown's row and column in it, or
 * -1. The pattern is found at the first call, and holds the diagonal.
 */
export function jacobianOf(
  groups: readonly RowGroup[],
  positions: Int32Array,
  size: number,
): (t: number, y: Float64Array) => SparseMatrix {
  let plan: { pattern: SparseMatrix; slots: Int32Array } | undefined;
  const makePlan = (): NonNullable<typeof plan> => {
    const columns: number[] = [];
    const entriesOfRow = Array.from({ length: size }, (): number[] => []);
    for (const group of groups) {
      group.forEachEntry((place, _, column) => {
        entriesOfRow[positions[group.spec.rows[place]]].push(columns.push(positions[column]) - 1);
      });
    }
    const slots = new Int32Array(columns.length).fill(-1);
    const slotOfColumn = new Int32Array(size).fill(-1);
    let filled = 0;
    const pattern = sparseFromRows(size, size, (row, add) => {
      const first = filled;
      const slotFor = (column: number): number => {
        if (slotOfColumn[column] < first) {
          slotOfColumn[column] = filled++;
          add(column, 0);
        }
        return slotOfColumn[column];
      };
      slotFor(row);
      for (const entry of entriesOfRow[row]) if (columns[entry] >= 0) slots[entry] = slotFor(columns[entry]);
    });
    return { pattern, slots };
  };
  return (t, y) => {
    const { pattern, slots } = (plan ??= makePlan());
    const values = new Float64Array(pattern.columns.length);
    let entry = 0;
    for (const group of groups) {
      const coefficients = group.coefficients(t, y);
      group.forEachEntry((place, term, _, weight) => {
        const slot = slots[entry++];
        if (slot >= 0) values[slot] += coefficients[term][place] * weight;
      });
    }
    return sparseMatrix(pattern, values);
  };
}
