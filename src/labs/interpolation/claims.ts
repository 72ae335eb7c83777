/** Whether a value rounds to the figure that a lesson states, at the figure's number of significant digits. */
export function roundsTo(value: number | undefined, figure: number, digits = 2): boolean {
  return Number(value?.toPrecision(digits)) === figure;
}
