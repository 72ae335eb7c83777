/**
 * The inner loops of all linear algebra. Arguments that name arrays are indices into one heap of doubles,
 * except `pivots` and `places`, which index the same memory as 32-bit integers. Matrices are row-major.
 */
export interface Kernels {
  /** y += factor x */
  axpy(n: number, factor: number, x: number, y: number): void;
  dot(n: number, x: number, y: number): number;
  /** (x, y) <- (cos x + sin y, cos y - sin x) */
  rotate(n: number, x: number, y: number, cos: number, sin: number): void;
  /** Packs a block with row stride `ld` into consecutive entries. The target may overlap it from below. */
  copyBlock(rows: number, columns: number, source: number, ld: number, target: number): void;
  /** C -= A B, for m x k times k x n. A(i, p) is at a + i aRow + p aCol, so A may be read transposed. */
  gemmSub(
    m: number,
    n: number,
    k: number,
    a: number,
    aRow: number,
    aCol: number,
    b: number,
    ldb: number,
    c: number,
    ldc: number,
  ): void;
  /**
   * Eliminates the first `own` columns of an n x n matrix, pivoting among its first `own` rows, and leaves the
   * Schur complement in the rest. Pivots under `floor` are raised to it; returns how many were.
   */
  partialLu(a: number, n: number, own: number, pivots: number, floor: number): number;
  /** target(places[i], places[j]) += source(i, j) */
  extendAdd(size: number, source: number, places: number, target: number, ld: number): void;
  /**
   * First step of a stencil solve. `nodes` holds four rows of n: x, y, z and a label. Monomial i is monomial
   * recipe[2i] times coordinate recipe[2i + 1]. Builds the m x (n + r) table [P^T | moments] and reduces it to
   * [I G | d], reordering the nodes as it pivots. Returns the least pivot, which is near zero when P lacks rank.
   */
  reduceConstraints(
    n: number,
    m: number,
    r: number,
    nodes: number,
    recipe: number,
    moments: number,
    table: number,
  ): number;
  /** Fills A(i, j) = |x_i - x_j|^power (odd) in the n x (n + r) system [A | b]. May overwrite b. */
  fillPolyharmonic(n: number, r: number, power: number, nodes: number, system: number): void;
  /**
   * Fills b(i, k) with operator k of |x - x_i|^power at x = 0. `forms` holds ten coefficients an operator: of the value
   * and of the derivatives x, y, z, xx, yy, zz, xy, xz, yz.
   */
  fillPolyharmonicSides(
    n: number,
    r: number,
    power: number,
    nodes: number,
    forms: number,
    system: number,
  ): void;
  /**
   * Solves A w + P l = b, P^T w = moments in the null space Z = [-G; I] of the constraints, which halves the work of
   * eliminating the whole saddle system. The weights replace b. Returns 0 if the system is singular.
   */
  solveReduced(n: number, m: number, r: number, table: number, system: number): number;
}

/**
 * Loops that a run in time repeats. Each adds in the same order as the JavaScript that it stands in for, so the two
 * agree to the last bit. `plan`, `starts` and `columns` index 32-bit integers.
 */
export interface SparseKernels {
  /**
   * x <- U^-1 L^-1 P x by fronts. For each, the plan lists how many unknowns are its own and how many later, its pivots,
   * the later unknowns, and the length of that list. `scratch` has room for the widest front.
   */
  substitute(plan: number, planEnd: number, values: number, x: number, scratch: number): void;
  /** `pairs` alternates the entries of A and B. `fields` holds f and g, and then gets A f, B f, A g and B g. */
  pairedProducts(rows: number, starts: number, columns: number, pairs: number, fields: number): void;
}

/** Scratch memory and the kernels that work on it. Results are copied out, so nothing has to be freed. */
export interface Workspace {
  readonly kind: 'simd' | 'plain';
  readonly kernels: Kernels;
  /** The first free index. */
  readonly base: number;
  /** Makes room up to `base + count` and keeps the contents. Views returned earlier may be detached. */
  reserve(count: number): Float64Array;
}

export interface SimdWorkspace extends Workspace {
  readonly kernels: Kernels & SparseKernels;
}
