const DEPTH: i32 = 128;
const WIDTH: i32 = 256;
const PACKED: usize = memory.data(128 * 256 * 8, 16);

export function at(index: i32): usize {
  return (<usize>index) << 3;
}

export function get(index: i32): f64 {
  return load<f64>(at(index));
}

export function put(index: i32, value: f64): void {
  store<f64>(at(index), value);
}

export function axpy(n: i32, factor: f64, x: i32, y: i32): void {
  const scale = f64x2.splat(factor);
  let from = at(x);
  let to = at(y);
  for (const end = to + at(n & ~1); to < end; from += 16, to += 16) {
    v128.store(to, f64x2.add(v128.load(to), f64x2.mul(scale, v128.load(from))));
  }
  if (n & 1) store<f64>(to, load<f64>(to) + factor * load<f64>(from));
}

export function dot(n: i32, x: i32, y: i32): f64 {
  let low = f64x2.splat(0);
  let high = low;
  let p = at(x);
  let q = at(y);
  for (const end = p + at(n & ~3); p < end; p += 32, q += 32) {
    low = f64x2.add(low, f64x2.mul(v128.load(p), v128.load(q)));
    high = f64x2.add(high, f64x2.mul(v128.load(p, 16), v128.load(q, 16)));
  }
  low = f64x2.add(low, high);
  let sum = f64x2.extract_lane(low, 0) + f64x2.extract_lane(low, 1);
  for (let i = n & ~3; i < n; i++) sum += get(x + i) * get(y + i);
  return sum;
}

export function rotate(n: i32, x: i32, y: i32, cos: f64, sin: f64): void {
  const c = f64x2.splat(cos);
  const s = f64x2.splat(sin);
  let p = at(x);
  let q = at(y);
  for (const end = p + at(n & ~1); p < end; p += 16, q += 16) {
    const u = v128.load(p);
    const v = v128.load(q);
    v128.store(p, f64x2.add(f64x2.mul(c, u), f64x2.mul(s, v)));
    v128.store(q, f64x2.sub(f64x2.mul(c, v), f64x2.mul(s, u)));
  }
  if (n & 1) {
    const first = load<f64>(p);
    const second = load<f64>(q);
    store<f64>(p, cos * first + sin * second);
    store<f64>(q, cos * second - sin * first);
  }
}

export function swapRows(n: i32, x: i32, y: i32): void {
  for (let i = 0; i < n; i++) {
    const held = get(x + i);
    put(x + i, get(y + i));
    put(y + i, held);
  }
}

export function copyBlock(rows: i32, columns: i32, source: i32, ld: i32, target: i32): void {
  let to = at(target);
  for (let i = 0; i < rows; i++) {
    let from = at(source + i * ld);
    for (const end = from + at(columns & ~1); from < end; from += 16, to += 16)
      v128.store(to, v128.load(from));
    if (columns & 1) {
      store<f64>(to, load<f64>(from));
      to += 8;
    }
  }
}

/** Copies B into strips four columns wide, padded with zeros, so that the inner loop reads straight on. */
function pack(depth: i32, width: i32, b: i32, ldb: i32): void {
  let to = PACKED;
  for (let j = 0; j < width; j += 4) {
    const left = width - j;
    let from = at(b + j);
    for (let p = 0; p < depth; p++, from += at(ldb), to += 32) {
      if (left >= 4) {
        v128.store(to, v128.load(from));
        v128.store(to, v128.load(from, 16), 16);
      } else {
        store<f64>(to, load<f64>(from));
        store<f64>(to, left > 1 ? load<f64>(from, 8) : 0, 8);
        store<f64>(to, left > 2 ? load<f64>(from, 16) : 0, 16);
        store<f64>(to, 0, 24);
      }
    }
  }
}

function subtractPart(to: usize, low: v128, high: v128, columns: i32): void {
  if (columns === 1) store<f64>(to, load<f64>(to) - f64x2.extract_lane(low, 0));
  else v128.store(to, f64x2.sub(v128.load(to), low));
  if (columns === 3) store<f64>(to, load<f64>(to, 16) - f64x2.extract_lane(high, 0), 16);
  else if (columns > 3) v128.store(to, f64x2.sub(v128.load(to, 16), high), 16);
}

/** Up to four rows of C -= A B, in 4 x 4 tiles held in registers. Missing rows repeat the last and are not stored. */
function tileRow(
  rows: i32,
  width: i32,
  depth: i32,
  a: usize,
  aRow: usize,
  aCol: usize,
  c: usize,
  ldc: usize,
): void {
  const second = rows > 1 ? aRow : 0;
  const third = rows > 2 ? 2 * aRow : second;
  const fourth = rows > 3 ? 3 * aRow : third;
  let strip = PACKED;
  for (let j = 0; j < width; j += 4, c += 32) {
    let c0 = f64x2.splat(0);
    let c1 = c0,
      c2 = c0,
      c3 = c0,
      c4 = c0,
      c5 = c0,
      c6 = c0,
      c7 = c0;
    let p = a;
    const end = strip + at(4 * depth);
    do {
      const low = v128.load(strip);
      const high = v128.load(strip, 16);
      let s = v128.load64_splat(p);
      c0 = f64x2.add(c0, f64x2.mul(s, low));
      c1 = f64x2.add(c1, f64x2.mul(s, high));
      s = v128.load64_splat(p + second);
      c2 = f64x2.add(c2, f64x2.mul(s, low));
      c3 = f64x2.add(c3, f64x2.mul(s, high));
      s = v128.load64_splat(p + third);
      c4 = f64x2.add(c4, f64x2.mul(s, low));
      c5 = f64x2.add(c5, f64x2.mul(s, high));
      s = v128.load64_splat(p + fourth);
      c6 = f64x2.add(c6, f64x2.mul(s, low));
      c7 = f64x2.add(c7, f64x2.mul(s, high));
      p += aCol;
      strip += 32;
    } while (strip < end);
    const columns = width - j;
    if (rows > 3 && columns > 3) {
      let to = c;
      v128.store(to, f64x2.sub(v128.load(to), c0));
      v128.store(to, f64x2.sub(v128.load(to, 16), c1), 16);
      to += ldc;
      v128.store(to, f64x2.sub(v128.load(to), c2));
      v128.store(to, f64x2.sub(v128.load(to, 16), c3), 16);
      to += ldc;
      v128.store(to, f64x2.sub(v128.load(to), c4));
      v128.store(to, f64x2.sub(v128.load(to, 16), c5), 16);
      to += ldc;
      v128.store(to, f64x2.sub(v128.load(to), c6));
      v128.store(to, f64x2.sub(v128.load(to, 16), c7), 16);
    } else {
      subtractPart(c, c0, c1, columns);
      if (rows > 1) subtractPart(c + ldc, c2, c3, columns);
      if (rows > 2) subtractPart(c + 2 * ldc, c4, c5, columns);
      if (rows > 3) subtractPart(c + 3 * ldc, c6, c7, columns);
    }
  }
}

export function gemmSub(
  m: i32,
  n: i32,
  k: i32,
  a: i32,
  aRow: i32,
  aCol: i32,
  b: i32,
  ldb: i32,
  c: i32,
  ldc: i32,
): void {
  if (m <= 0) return;
  for (let p = 0; p < k; p += DEPTH) {
    const depth = min(DEPTH, k - p);
    for (let j = 0; j < n; j += WIDTH) {
      const width = min(WIDTH, n - j);
      pack(depth, width, b + p * ldb + j, ldb);
      for (let i = 0; i < m; i += 4) {
        tileRow(
          m - i,
          width,
          depth,
          at(a + i * aRow + p * aCol),
          at(aRow),
          at(aCol),
          at(c + i * ldc + j),
          at(ldc),
        );
      }
    }
  }
}
