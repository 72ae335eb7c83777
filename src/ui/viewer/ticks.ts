/** The least of 1, 2 or 5 times a power of ten that is at least `least`. */
export function roundStep(least: number): number {
  const unit = 10 ** Math.floor(Math.log10(least));
  return unit * ([1, 2, 5].find((factor) => factor * unit >= least) ?? 10);
}

export function roundTo(value: number, step: number): number {
  return Number((Math.round(value / step) * step).toPrecision(15));
}

/** A dragged length or factor, to as many digits as a hand can mean. */
export function tidySize(size: number): number {
  return Number(Math.abs(size).toPrecision(4));
}

export function ticksBetween(low: number, high: number, step: number): number[] {
  const first = Math.ceil(low / step - 1e-9);
  const count = Math.min(200, Math.floor(high / step + 1e-9) - first + 1);
  return Array.from({ length: count || 0 }, (_, i) => roundTo((first + i) * step, step));
}

/** With as many digits as the step needs, however far from zero. */
export function tickLabel(value: number, step: number): string {
  if (value === 0) return '0';
  const digits = Math.min(
    15,
    Math.max(1, Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(step)) + 1),
  );
  const rounded = Number(value.toPrecision(digits));
  const isExtreme = Math.abs(rounded) < 1e-4 || (Math.abs(rounded) >= 1e6 && digits < 4);
  return (isExtreme ? rounded.toExponential().replace('+', '') : String(rounded)).replace(/-/g, '−');
}
