import { at, axpy, gemmSub, get, put, swapRows } from './blas';

/** B <- L^-1 B for a unit lower triangle of order n; B has `width` columns. Both have row stride ld. */
function solveLower(n: i32, width: i32, l: i32, b: i32, ld: i32): void {
  if (n <= 4) {
    for (let i = 1; i < n; i++) {
      for (let p = 0; p < i; p++) axpy(width, -get(l + i * ld + p), b + p * ld, b + i * ld);
    }
    return;
  }
  const half = ((n >> 1) + 3) & ~3;
  solveLower(half, width, l, b, ld);
  gemmSub(n - half, width, half, l + half * ld, ld, 1, b, ld, b + half * ld, ld);
  solveLower(n - half, width, l + half * ld + half, b + half * ld, ld);
}

/** Applies the factored columns [from, middle) to the columns [middle, to). */
function update(a: i32, n: i32, from: i32, middle: i32, to: i32): void {
  const upper = a + from * n + middle;
  solveLower(middle - from, to - middle, a + from * n + from, upper, n);
  gemmSub(
    n - middle,
    to - middle,
    middle - from,
    a + middle * n + from,
    n,
    1,
    upper,
    n,
    a + middle * n + middle,
    n,
  );
}

function factorColumns(a: i32, n: i32, own: i32, from: i32, to: i32, pivots: i32, floor: f64): i32 {
  if (to - from > 4) {
    const middle = from + ((((to - from) >> 1) + 3) & ~3);
    const replaced = factorColumns(a, n, own, from, middle, pivots, floor);
    update(a, n, from, middle, to);
    return replaced + factorColumns(a, n, own, middle, to, pivots, floor);
  }
  let tiny = 0;
  for (let j = from; j < to; j++) {
    let best = j;
    let largest: f64 = 0;
    for (let i = j; i < own; i++) {
      const size = abs(get(a + i * n + j));
      if (size > largest) {
        largest = size;
        best = i;
      }
    }
    store<i32>((<usize>(pivots + j)) << 2, best);
    if (best !== j) swapRows(n, a + j * n, a + best * n);
    const diagonal = a + j * n + j;
    if (largest < floor) {
      put(diagonal, floor);
      tiny++;
    }
    const inverse = 1 / get(diagonal);
    const rest = to - j - 1;
    const u1 = rest > 0 ? get(diagonal + 1) : 0;
    const u2 = rest > 1 ? get(diagonal + 2) : 0;
    const u3 = rest > 2 ? get(diagonal + 3) : 0;
    let row = at(diagonal + n);
    for (let i = j + 1; i < n; i++, row += at(n)) {
      const factor = load<f64>(row) * inverse;
      store<f64>(row, factor);
      if (rest > 0) store<f64>(row, load<f64>(row, 8) - factor * u1, 8);
      if (rest > 1) store<f64>(row, load<f64>(row, 16) - factor * u2, 16);
      if (rest > 2) store<f64>(row, load<f64>(row, 24) - factor * u3, 24);
    }
  }
  return tiny;
}

export function partialLu(a: i32, n: i32, own: i32, pivots: i32, floor: f64): i32 {
  const replaced = factorColumns(a, n, own, 0, own, pivots, floor);
  if (own < n) update(a, n, 0, own, n);
  return replaced;
}

export function extendAdd(size: i32, source: i32, places: i32, target: i32, ld: i32): void {
  const first = (<usize>places) << 2;
  const last = first + ((<usize>size) << 2);
  let from = at(source);
  for (let i = first; i < last; i += 4) {
    const row = at(target + load<i32>(i) * ld);
    for (let j = first; j < last; j += 4, from += 8) {
      const to = row + at(load<i32>(j));
      store<f64>(to, load<f64>(to) + load<f64>(from));
    }
  }
}
