/** A number for people to read: `digits` significant figures, with an exponent only when very large or small. */
export function formatNumber(value: number, digits = 4): string {
  if (value === 0 || !Number.isFinite(value)) return String(value);
  const size = Math.abs(value);
  if (size >= 1e-3 && size < 1e6)
    return String(Number.isInteger(value) ? value : Number(value.toPrecision(digits)));
  return value.toExponential(digits - 1).replace(/\.?0*e\+?/, 'e');
}

export function formatCount(count: number): string {
  return String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function formatPoint(...coordinates: number[]): string {
  return `(${coordinates.map((part) => formatNumber(part, 6)).join(', ')})`;
}
