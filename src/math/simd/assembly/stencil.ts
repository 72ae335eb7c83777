import { at, gemmSub, get, put, swapRows } from './blas';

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
  const step = at(ld);
  let row = at(column + from * ld);
  let i = from;
  for (; i + 2 < to; i += 3, row += 3 * step) {
    const f0 = v128.load64_splat(row);
    const f1 = v128.load64_splat(row + step);
    const f2 = v128.load64_splat(row + 2 * step);
    let p = row;
    for (let q = source; q < source + pairs; q += 16, p += 16) {
      const u = v128.load(q);
      v128.store(p, f64x2.sub(v128.load(p, 8), f64x2.mul(f0, u)), 8);
      v128.store(p + step, f64x2.sub(v128.load(p + step, 8), f64x2.mul(f1, u)), 8);
      v128.store(p + 2 * step, f64x2.sub(v128.load(p + 2 * step, 8), f64x2.mul(f2, u)), 8);
    }
    if (width & 1) {
      const last = load<f64>(source + pairs);
      store<f64>(p, load<f64>(p, 8) - f64x2.extract_lane(f0, 0) * last, 8);
      store<f64>(p + step, load<f64>(p + step, 8) - f64x2.extract_lane(f1, 0) * last, 8);
      store<f64>(p + 2 * step, load<f64>(p + 2 * step, 8) - f64x2.extract_lane(f2, 0) * last, 8);
    }
  }
  for (; i < to; i++, row += step) {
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
  const scale = f64x2.splat(inverse);
  let p = at(pivot + 1);
  for (const end = p + at(width & ~1); p < end; p += 16) v128.store(p, f64x2.mul(v128.load(p), scale));
  if (width & 1) store<f64>(p, load<f64>(p) * inverse);
}

/** Which of up to 1,024 entries is largest in size. The index rides in the low bits, so no branch is mispredicted. */
function largestOf(count: i32, first: i32, stride: i32): i32 {
  let best: u64 = 0;
  let p = at(first);
  for (let i = 0; i < count; i++, p += at(stride))
    best = max(best, (((load<u64>(p) << 1) >> 11) << 10) | (<u64>i));
  return <i32>(best & 1023);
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
    else {
      for (let j = 0; j < n; j += 2)
        v128.store(at(row + j), f64x2.mul(v128.load(at(parent + j)), v128.load(at(axis + j))));
    }
    for (let j = 0; j < r; j++) put(row + n + j, get(moments + i * r + j));
  }
  let least: f64 = 1;
  for (let i = 0; i < m; i++) {
    const row = table + i * ld;
    const best = i + largestOf(n - i, row + i, 1);
    const largest = abs(get(row + best));
    if (largest === 0) return 0;
    if (largest < least) least = largest;
    if (best !== i) {
      swapColumns(m, table + i, table + best, ld);
      swapColumns(4, nodes + i, nodes + best, n);
    }
    divideRow(row + i, ld - i - 1);
    // With its factor zeroed, the pivot row can be swept along with the rest.
    put(row + i, 0);
    eliminate(row + i, table + i, 0, m, ld - i - 1, ld);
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

export function fillPolyharmonicSides(n: i32, r: i32, power: i32, nodes: i32, forms: i32, system: i32): void {
  for (let i = 0; i < n; i++) {
    const x = get(nodes + i);
    const y = get(nodes + n + i);
    const z = get(nodes + 2 * n + i);
    const squared = x * x + y * y + z * z;
    let lower = sqrt(squared);
    for (let p = 3; p < power; p += 2) lower *= squared;
    const first = power * lower;
    const second = squared > 0 ? (first * (power - 2)) / squared : 0;
    for (let k = 0; k < r; k++) {
      const f = at(forms + 10 * k);
      const linear = load<f64>(f, 8) * x + load<f64>(f, 16) * y + load<f64>(f, 24) * z;
      const trace = load<f64>(f, 32) + load<f64>(f, 40) + load<f64>(f, 48);
      const alongX = load<f64>(f, 32) * x + load<f64>(f, 56) * y + load<f64>(f, 64) * z;
      const quadratic =
        x * alongX + y * (load<f64>(f, 40) * y + load<f64>(f, 72) * z) + load<f64>(f, 48) * z * z;
      put(
        system + i * (n + r) + n + k,
        load<f64>(f) * lower * squared + first * (trace - linear) + second * quadratic,
      );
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
    const pivot = corner + j * ld + j;
    const best = j + largestOf(free - j, pivot, ld);
    if (get(corner + best * ld + j) === 0) return 0;
    if (best !== j) swapRows(free + r - j, pivot, corner + best * ld + j);
    divideRow(pivot, free + r - j - 1);
    eliminate(pivot, corner + j, j + 1, free, free + r - j - 1, ld);
  }
  for (let j = free - 1; j > 0; j--) {
    for (let k = n; k < ld; k++) {
      const known = get(lower + j * ld + k);
      for (let row = lower; row < lower + j * ld; row += ld)
        put(row + k, get(row + k) - get(row + m + j) * known);
    }
  }
  for (let i = 0; i < m; i++) {
    for (let j = 0; j < r; j++) put(system + i * ld + n + j, get(table + i * ld + n + j));
  }
  gemmSub(m, r, free, table + m, ld, 1, lower + n, ld, system + n, ld);
  return 1;
}
