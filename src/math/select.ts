/** Reorders [from, to) of both arrays alike, so that keys[rank] is in its sorted place with no larger key before it. */
export function selectRank(
  keys: Float64Array,
  items: Int32Array,
  from: number,
  to: number,
  rank: number,
): void {
  let low = from;
  let high = to - 1;
  while (low < high) {
    const pivot = keys[rank];
    let i = low;
    let j = high;
    while (i <= j) {
      while (keys[i] < pivot) i++;
      while (keys[j] > pivot) j--;
      if (i > j) break;
      const key = keys[i];
      const item = items[i];
      keys[i] = keys[j];
      items[i++] = items[j];
      keys[j] = key;
      items[j--] = item;
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
}
