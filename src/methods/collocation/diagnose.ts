import type { NodeSet } from '../../geometry/nodes/nodeSet';
import { formatNumber, formatPoint } from '../../math/format';
import type { RowValues, Rows } from './rows';

/** Warnings about an equation that these nodes cannot be trusted to resolve, though its system may solve well. */
export function diagnoseEquation(nodes: NodeSet, rows: Rows, { coefficients }: RowValues): string[] {
  const none = new Float64Array(rows.nodes.length);
  const [laplace, xx, xy, yy, x, y, own] = ['laplace', 'xx', 'xy', 'yy', 'x', 'y', ''].map(
    (operator) => coefficients.get(operator) ?? none,
  );
  const h = nodes.meanSpacing;
  let peclet = 0;
  let wavenumber = 0;
  for (let row = 0; row < none.length; row++) {
    if (rows.isCondition[row] || rows.nodes[row] < nodes.boundary.length) continue;
    const a = laplace[row] + xx[row];
    const c = laplace[row] + yy[row];
    if (4 * a * c <= xy[row] ** 2)
      return [
        notElliptic(formatPoint(nodes.points[2 * rows.nodes[row]], nodes.points[2 * rows.nodes[row] + 1])),
      ];
    const diffusion = (a + c) / 2;
    peclet = Math.max(peclet, (Math.sqrt(x[row] ** 2 + y[row] ** 2) * h) / Math.abs(diffusion));
    if (own[row] / diffusion > 0) wavenumber = Math.max(wavenumber, Math.sqrt(own[row] / diffusion));
  }
  return resolutionWarnings(peclet, wavenumber, h);
}

export function notElliptic(place: string): string {
  return `The equation is not elliptic at ${place}, so conditions on the whole boundary may not define a solution.`;
}

/** From the largest cell Péclet number and wavenumber, on nodes of spacing h. */
export function resolutionWarnings(peclet: number, wavenumber: number, h: number): string[] {
  const perWave = (2 * Math.PI) / (wavenumber * h);
  return [
    ...(peclet > 4
      ? [
          `The cell Péclet number is ${formatNumber(peclet, 2)}, so the solution may oscillate; use more nodes or more diffusion.`,
        ]
      : []),
    ...(perWave < 5
      ? [
          `There are only ${formatNumber(perWave, 2)} nodes to a wavelength, too few to trust; use more nodes.`,
        ]
      : []),
  ];
}
