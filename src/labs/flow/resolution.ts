import { UserError, type Whereabouts } from '../../math/errors';
import { formatCount, formatNumber } from '../../math/format';

/** Past this cell Reynolds number, boundary layers and wakes are thinner than the nodes can show. */
export const COARSE_CELL = 25;

/** The greatest change of velocity over one spacing, times that spacing, over the viscosity, at the inner nodes. */
export function cellReynolds(
  [ux, uy, vx, vy]: Float64Array[],
  spacings: Float64Array,
  first: number,
  viscosity: number,
): number {
  let square = 0;
  for (let i = first; i < ux.length; i++)
    square = Math.max(square, (ux[i] ** 2 + uy[i] ** 2 + vx[i] ** 2 + vy[i] ** 2) * spacings[i] ** 4);
  return Math.sqrt(square) / viscosity;
}

const rounded = (value: number): number => Number(value.toPrecision(2));

function remedies(cell: number, reynolds: number, nodes: number): { lower: number; more: number } {
  const excess = Math.max(1.5, cell / (0.8 * COARSE_CELL));
  return { lower: rounded(reynolds / excess), more: rounded(nodes * excess ** 2) };
}

export function resolutionWarnings(cell: number, reynolds: number, nodes: number): string[] {
  if (cell <= COARSE_CELL) return [];
  const { lower, more } = remedies(cell, reynolds, nodes);
  return [
    `The Reynolds number ${formatNumber(reynolds)} is too high for these nodes (${formatNumber(cell, 2)} over one spacing, where ${COARSE_CELL} is the most), so do not trust the flow; lower it to about ${lower}, or use about ${formatCount(more)} nodes.`,
  ];
}

/** `cell` is the last cell Reynolds number from before the blow-up. */
export function flowBlowUp(when: string, cell: number, reynolds: number, nodes: number): UserError {
  const { lower, more } = remedies(cell, reynolds, nodes);
  const twice = Math.min(more, rounded(2 * nodes));
  const cures: Whereabouts['cures'] = [
    { label: `Use Reynolds number ${lower}`, set: { 'params.reynolds': lower } },
    { label: `Use ${formatCount(twice)} nodes`, set: { 'nodes.count': twice, 'nodes.spacing': undefined } },
  ];
  const cause =
    cell > COARSE_CELL / 4
      ? `the Reynolds number ${formatNumber(reynolds)} is too high for these nodes; lower it, or use more nodes`
      : 'a gap or corner has too few nodes across it, or the step is too long; use more nodes';
  return new UserError(`The flow blew up ${when}, most likely because ${cause}.`, {
    path: 'params.reynolds',
    cures,
  });
}
