import type { Cloud, NeighbourSearch } from '../geometry/neighbours';
import { UserError } from '../math/errors';
import { formatPoint } from '../math/format';
import { sparseApply, sparseMatrix, type SparsePattern } from '../math/sparse/matrix';
import { operatorOrder, type Operator } from './operators';
import type { StencilSolver, WeightScheme } from './scheme';

/** A row for each centre, and a column for each point of the cloud. */
export interface Stencils {
  pattern: SparsePattern;
  /** For each operator, a weight for each entry of the pattern. */
  weights: Map<Operator, Float64Array>;
  /** How many stencils had to grow to determine their weights. */
  enlarged: number;
}

export interface StencilRequest {
  search: NeighbourSearch;
  centres: Cloud;
  size: number;
  scheme: WeightScheme;
  operators: readonly Operator[];
  /** Whether a centre may fall back on a lower degree instead of failing: true where no equation is solved. */
  mayLower?: (centre: number) => boolean;
}

/** A stencil that lacks rank grows by a quarter at a time, up to this many times its size. */
const MAX_GROWTH = 3;

export function findNeighbours(search: NeighbourSearch, centres: Cloud, size: number): SparsePattern {
  const rows = centres.points.length / centres.dimension;
  const starts = new Int32Array(rows + 1);
  const columns = new Int32Array(rows * size);
  for (let row = 0, filled = 0; row < rows; row++) {
    const count = search.find(size, centres, row);
    const { found } = search.tree;
    for (let i = 0; i < count; i++) columns[filled++] = found[i];
    starts[row + 1] = filled;
  }
  return { rows, cols: search.tree.count, starts, columns: columns.subarray(0, starts[rows]) };
}

function rankError({ centres, scheme }: StencilRequest, centre: number): UserError {
  const at = centres.dimension * centre;
  const point: [number, number] = [centres.points[at], centres.dimension > 1 ? centres.points[at + 1] : 0];
  const lower = Math.max(2, scheme.degree - 2);
  const advice = scheme.hasNoEpsilon
    ? '; use more nodes, more neighbours or a lower degree'
    : ' or the kernel is too flat; use more nodes, a lower degree or a larger epsilon';
  return new UserError(
    `The nodes near ${formatPoint(...point)} cannot determine weights of degree ${scheme.degree}, because too few lie across the domain there${advice}.`,
    {
      point,
      cures: lower < scheme.degree ? [{ label: `Use degree ${lower}`, set: { 'method.degree': lower } }] : [],
    },
  );
}

/** Weights for every operator from one factorisation a stencil, in coordinates shifted and scaled to it. */
export function computeStencils(
  request: StencilRequest,
  neighbours = findNeighbours(request.search, request.centres, request.size),
): Stencils {
  const { search, centres, size, scheme, operators, mayLower } = request;
  const { dimension, points } = search.cloud;
  const orders = operators.map(operatorOrder);
  const offsets = new Float64Array(3 * MAX_GROWTH * size);
  const local = new Float64Array(operators.length * MAX_GROWTH * size);
  const solvers = [{ scheme, solve: scheme.solver(operators) }];

  /** Fills `local`, and returns the stencil's radius, or 0 on failure. */
  function attempt(
    solve: StencilSolver,
    centre: number,
    indices: Int32Array,
    from: number,
    n: number,
  ): number {
    if (n === 0) return 0;
    let square = 0;
    for (let axis = 0; axis < dimension; axis++) {
      square +=
        (points[dimension * indices[from + n - 1] + axis] - centres.points[dimension * centre + axis]) ** 2;
    }
    const radius = Math.sqrt(square) || 1;
    const inverse = 1 / radius;
    for (let axis = 0; axis < dimension; axis++) {
      const origin = centres.points[dimension * centre + axis];
      for (let j = 0; j < n; j++)
        offsets[axis * n + j] = (points[dimension * indices[from + j] + axis] - origin) * inverse;
    }
    for (let j = dimension * n; j < 3 * n; j++) offsets[j] = 0;
    let own = scheme.isAnchored ? indices.subarray(from, from + n).indexOf(centre) : -1;
    // Centres that are not the cloud's points share its numbers only by chance.
    if (own >= 0 && (offsets[own] || offsets[n + own] || offsets[2 * n + own])) own = -1;
    return solve(offsets, n, radius, local, own) ? radius : 0;
  }

  function rescue(centre: number): { radius: number; n: number } {
    for (let level = 0; level === 0 || (mayLower?.(centre) && level <= scheme.degree); level++) {
      if (!solvers[level]) {
        const lower = solvers[level - 1].scheme.lowered();
        solvers.push({ scheme: lower, solve: lower.solver(operators) });
      }
      for (let wanted = size; wanted <= MAX_GROWTH * size; wanted = Math.ceil(1.25 * wanted)) {
        const n = search.find(wanted, centres, centre);
        const radius = attempt(solvers[level].solve, centre, search.tree.found, 0, n);
        if (radius) return { radius, n };
      }
    }
    throw rankError(request, centre);
  }

  // The neighbours' own arrays serve until a stencil has to change.
  let { starts, columns } = neighbours;
  let weights = operators.map(() => new Float64Array(columns.length));
  let enlarged = 0;
  for (let centre = 0; centre < neighbours.rows; centre++) {
    let indices = neighbours.columns;
    let from = neighbours.starts[centre];
    let n = neighbours.starts[centre + 1] - from;
    let radius = attempt(solvers[0].solve, centre, indices, from, n);
    if (!radius) {
      ({ radius, n } = rescue(centre));
      [indices, from] = [search.tree.found, 0];
      if (!mayLower?.(centre)) enlarged++;
      if (starts === neighbours.starts) [starts, columns] = [starts.slice(), columns.slice()];
    }
    const to = starts[centre];
    if (starts !== neighbours.starts) {
      if (to + n > columns.length) {
        const room = Math.ceil(1.1 * (to + n));
        columns = widened(columns, new Int32Array(room));
        weights = weights.map((values) => widened(values, new Float64Array(room)));
      }
      for (let j = 0; j < n; j++) columns[to + j] = indices[from + j];
      starts[centre + 1] = to + n;
    }
    for (let k = 0; k < operators.length; k++) {
      const values = weights[k];
      let gain = 1;
      for (let order = orders[k]; order > 0; order--) gain /= radius;
      for (let j = 0; j < n; j++) values[to + j] = gain * local[j * operators.length + k];
    }
  }
  const total = starts[neighbours.rows];
  return {
    pattern:
      starts === neighbours.starts
        ? neighbours
        : { ...neighbours, starts, columns: columns.subarray(0, total) },
    weights: new Map(operators.map((operator, k) => [operator, weights[k].subarray(0, total)])),
    enlarged,
  };
}

function widened<T extends Int32Array | Float64Array>(values: T, larger: T): T {
  larger.set(values);
  return larger;
}

export function stencilWeights({ weights }: Stencils, operator: Operator): Float64Array {
  const found = weights.get(operator);
  if (!found) throw new Error(`The stencils have no weights for "${operator}".`);
  return found;
}

/** The operator at each centre, from values on the cloud. */
export function applyStencils(
  stencils: Stencils,
  operator: Operator,
  values: Float64Array,
  into?: Float64Array,
): Float64Array {
  return sparseApply(sparseMatrix(stencils.pattern, stencilWeights(stencils, operator)), values, into);
}
