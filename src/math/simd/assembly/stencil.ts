import { at, axpy, gemmSub, get, put, swapRows } from './blas';

function swapColumns(rows: i32, first: i32, second: i32, ld: i32): void {
  for (let i = 0; i < rows; i++) {
    const held = get(first + i * ld);
    put(first + i * ld, get(second + i * ld));
    put(second + i * ld, held);
  }
}

/** Subtracts multiples of the pivot row from the rows [from, to), over `width` entries right of the pivot's column. */
function eliminate(pivot: i32, column: i32, from: i32, to: i32, width: i32, ld: i32): void {
  const source = at(pivot + 1);
  const pairs = at(width & ~1);
  let row = at(column + from * ld);
  for (let i = from; i < to; i++, row += at(ld)) {
    const factor = v128.load64_splat(row);
    for (let j: usize = 0; j < pairs; j += 16) {
      v128.store(row + j, f64x2.sub(v128.load(row + j, 8), f64x2.mul(factor, v128.load(source + j))), 8);
    }
    if (width & 1) {
      store<f64>(row + pairs, load<f64>(row + pairs, 8) - load<f64>(row) * load<f64>(source + pairs), 8);
    }
  }
}

function divideRow(pivot: i32, width: i32): void {
  const inverse = 1 / get(pivot);
  for (let j = 1; j <= width; j++) put(pivot + j, get(pivot + j) * inverse);
}

export function reduceConstraints(
  n: i32,
  m: i32,
  r: i32,
  nodes: i32,
  recipe: i32,
  moments: i32,
  table: i32,
): f64 {
  const ld = n + r;
  for (let i = 0; i < m; i++) {
    const row = table + i * ld;
    const parent = table + <i32>get(recipe + 2 * i) * ld;
    const axis = nodes + <i32>get(recipe + 2 * i + 1) * n;
    if (i === 0) for (let j = 0; j < n; j++) put(row + j, 1);
    else for (let j = 0; j < n; j++) put(row + j, get(parent + j) * get(axis + j));
    for (let j = 0; j < r; j++) put(row + n + j, get(moments + i * r + j));
  }
  let least: f64 = 1;
  for (let i = 0; i < m; i++) {
    const row = table + i * ld;
    let best = i;
    let largest: f64 = 0;
    for (let j = i; j < n; j++) {
      const size = abs(get(row + j));
      if (size > largest) {
        largest = size;
        best = j;
      }
    }
    if (largest === 0) return 0;
    if (largest < least) least = largest;
    if (best !== i) {
      swapColumns(m, table + i, table + best, ld);
      swapColumns(4, nodes + i, nodes + best, n);
    }
    divideRow(row + i, ld - i - 1);
    eliminate(row + i, table + i, 0, i, ld - i - 1, ld);
    eliminate(row + i, table + i, i + 1, m, ld - i - 1, ld);
  }
  return least;
}

export function fillPolyharmonic(n: i32, r: i32, power: i32, nodes: i32, system: i32): void {
  const xs = at(nodes);
  const ys = at(nodes + n);
  const zs = at(nodes + 2 * n);
  for (let i = 0; i < n; i++) {
    const x = v128.load64_splat(xs + at(i));
    const y = v128.load64_splat(ys + at(i));
    const z = v128.load64_splat(zs + at(i));
    const row = at(system + i * (n + r));
    // An odd n spills one entry into the right-hand sides, which the caller fills afterwards.
    for (let j: usize = 0; j < at(n); j += 16) {
      const dx = f64x2.sub(x, v128.load(xs + j));
      const dy = f64x2.sub(y, v128.load(ys + j));
      const dz = f64x2.sub(z, v128.load(zs + j));
      const squared = f64x2.add(f64x2.add(f64x2.mul(dx, dx), f64x2.mul(dy, dy)), f64x2.mul(dz, dz));
      let value = f64x2.mul(squared, f64x2.sqrt(squared));
      for (let p = 3; p < power; p += 2) value = f64x2.mul(value, squared);
      v128.store(row + j, value);
    }
  }
}

export function solveReduced(n: i32, m: i32, r: i32, table: i32, system: i32): i32 {
  const ld = n + r;
  const free = n - m;
  const lower = system + m * ld;
  const corner = lower + m;
  gemmSub(free, ld, m, table + m, 1, ld, system, ld, lower, ld);
  gemmSub(free, free + r, m, lower, ld, 1, table + m, ld, corner, ld);
  for (let j = 0; j < free; j++) {
    let best = j;
    let largest: f64 = 0;
    for (let i = j; i < free; i++) {
      const size = abs(get(corner + i * ld + j));
      if (size > largest) {
        largest = size;
        best = i;
      }
    }
    if (largest === 0) return 0;
    const pivot = corner + j * ld + j;
    if (best !== j) swapRows(free + r - j, pivot, corner + best * ld + j);
    divideRow(pivot, free + r - j - 1);
    eliminate(pivot, corner + j, j + 1, free, free + r - j - 1, ld);
  }
  for (let j = free - 1; j > 0; j--) {
    for (let i = 0; i < j; i++) axpy(r, -get(corner + i * ld + j), lower + j * ld + n, lower + i * ld + n);
  }
  for (let i = 0; i < m; i++) {
    for (let j = 0; j < r; j++) put(system + i * ld + n + j, get(table + i * ld + n + j));
  }
  gemmSub(m, r, free, table + m, ld, 1, lower + n, ld, system + n, ld);
  return 1;
}
