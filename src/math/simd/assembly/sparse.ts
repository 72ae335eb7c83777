import { at, get, put } from './blas';

function integer(index: i32): i32 {
  return load<i32>((<usize>index) << 2);
}

/** As `rangeDot` in ../../dense/matrix.ts. */
function rowDot(p: usize, q: usize, count: i32): f64 {
  let low = f64x2.splat(0);
  let high = low;
  const last = p + at(count);
  for (const end = p + at(count & ~3); p < end; p += 32, q += 32) {
    low = f64x2.add(low, f64x2.mul(v128.load(p), v128.load(q)));
    high = f64x2.add(high, f64x2.mul(v128.load(p, 16), v128.load(q, 16)));
  }
  let first = f64x2.extract_lane(low, 0);
  for (; p < last; p += 8, q += 8) first += load<f64>(p) * load<f64>(q);
  return first + f64x2.extract_lane(low, 1) + (f64x2.extract_lane(high, 0) + f64x2.extract_lane(high, 1));
}

/** As `blockSubtract` there, from a block whose rows are woven in fours. Returns the block's end. */
function wovenSubtract(a: usize, rows: i32, cols: i32, x: usize, y: usize): usize {
  const end = x + at(cols);
  for (; rows > 3; rows -= 4, y += 32) {
    let low = f64x2.splat(0);
    let high = low;
    for (let q = x; q < end; q += 8, a += 32) {
      const factor = v128.load64_splat(q);
      low = f64x2.add(low, f64x2.mul(v128.load(a), factor));
      high = f64x2.add(high, f64x2.mul(v128.load(a, 16), factor));
    }
    v128.store(y, f64x2.sub(v128.load(y), low));
    v128.store(y, f64x2.sub(v128.load(y, 16), high), 16);
  }
  for (; rows > 0; rows--, y += 8, a += at(cols)) store<f64>(y, load<f64>(y) - rowDot(a, x, cols));
  return a;
}

function gather(count: i32, places: i32, x: i32, target: i32): void {
  for (let i = 0; i < count; i++) put(target + i, get(x + integer(places + i)));
}

export function substitute(plan: i32, planEnd: i32, values: i32, x: i32, scratch: i32): void {
  let a = at(values);
  let own = x;
  let front = plan;
  while (front < planEnd) {
    const size = integer(front);
    const later = integer(front + 1);
    const places = front + 2 + size;
    for (let i = 0; i < size; i++) {
      const other = own + integer(front + 2 + i);
      const held = get(own + i);
      put(own + i, get(other));
      put(other, held);
    }
    for (let i = 1; i < size; a += at(i++)) put(own + i, get(own + i) - rowDot(a, at(own), i));
    gather(later, places, x, scratch);
    a = wovenSubtract(a, later, size, at(own), at(scratch));
    for (let i = 0; i < later; i++) put(x + integer(places + i), get(scratch + i));
    own += size;
    front = places + later + 1;
  }
  while (front > plan) {
    front -= integer(front - 1);
    const size = integer(front);
    const later = integer(front + 1);
    own -= size;
    gather(later, front + 2 + size, x, scratch);
    a = wovenSubtract(a, size, later, at(scratch), at(own));
    for (let i = size - 1; i >= 0; a += at(size - i--))
      put(own + i, (get(own + i) - rowDot(a + 8, at(own + i + 1), size - i - 1)) / load<f64>(a));
  }
}

export function pairedProducts(rows: i32, starts: i32, columns: i32, pairs: i32, fields: i32): void {
  const f = at(fields);
  const g = at(fields + rows);
  let weights = at(pairs);
  let entry = (<usize>columns) << 2;
  for (let i = 0; i < rows; i++) {
    let ofF = f64x2.splat(0);
    let ofG = ofF;
    for (const end = (<usize>(columns + integer(starts + i + 1))) << 2; entry < end; entry += 4) {
      const column = at(load<i32>(entry));
      const pair = v128.load(weights);
      ofF = f64x2.add(ofF, f64x2.mul(pair, v128.load64_splat(f + column)));
      ofG = f64x2.add(ofG, f64x2.mul(pair, v128.load64_splat(g + column)));
      weights += 16;
    }
    put(fields + 2 * rows + i, f64x2.extract_lane(ofF, 0));
    put(fields + 3 * rows + i, f64x2.extract_lane(ofF, 1));
    put(fields + 4 * rows + i, f64x2.extract_lane(ofG, 0));
    put(fields + 5 * rows + i, f64x2.extract_lane(ofG, 1));
  }
}
