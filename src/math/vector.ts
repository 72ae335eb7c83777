/** The largest magnitude; NaN if any entry is. */
export function maxAbs(values: ArrayLike<number>): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, Math.abs(values[i]));
  return largest;
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

export function rms(values: ArrayLike<number>): number {
  const scale = maxAbs(values);
  if (scale === 0) return 0;
  let total = 0;
  for (let i = 0; i < values.length; i++) total += (values[i] / scale) ** 2;
  return scale * Math.sqrt(total / values.length);
}

/** target += factor * source */
export function addScaled(target: Float64Array, factor: number, source: ArrayLike<number>): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i];
}

export function tabulate(count: number, value: (index: number) => number): Float64Array {
  const values = new Float64Array(count);
  for (let i = 0; i < count; i++) values[i] = value(i);
  return values;
}

/** The least and greatest finite entries; [Infinity, -Infinity] if there is none. */
export function extent(values: ArrayLike<number>, start = 0, stride = 1): [low: number, high: number] {
  let low = Infinity;
  let high = -Infinity;
  for (let i = start; i < values.length; i += stride) {
    if (!Number.isFinite(values[i])) continue;
    if (values[i] < low) low = values[i];
    if (values[i] > high) high = values[i];
  }
  return [low, high];
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

/** `count` values from `low` to `high` in equal ratios. */
export function geometricRange(low: number, high: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => low * (high / low) ** (i / (count - 1)));
}

/** The least-squares slope of log y against log x. */
export function logSlope(x: readonly number[], y: readonly number[]): number {
  const centred = (values: readonly number[]): number[] => {
    const logs = values.map(Math.log);
    const middle = mean(logs);
    return logs.map((value) => value - middle);
  };
  const across = centred(x);
  return dot(across, centred(y)) / dot(across, across);
}
