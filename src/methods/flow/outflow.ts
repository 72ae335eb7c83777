import type { Report } from '../evolving/method';
import type { FlowBoundary, Velocity } from './boundary';

/** A flow that loses or gains more than this share on its way is announced. */
const LEAKY = 0.05;

/** What leaves by the outlets, over what enters by the other edges; nothing unless fluid is driven through. */
function outflowShare({ kinds, areaX, areaY }: FlowBoundary, { u, v }: Velocity): number | undefined {
  if (!kinds.includes('outlet') || !kinds.includes('inlet')) return undefined;
  let [entering, leaving, gross] = [0, 0, 0];
  kinds.forEach((kind, i) => {
    const flux = u[i] * areaX[i] + v[i] * areaY[i];
    if (kind === 'outlet') leaving += flux;
    else [entering, gross] = [entering - flux, gross + Math.abs(flux)];
  });
  return Math.abs(entering) > gross / 2 ? leaving / entering : undefined;
}

/** The metric `outflow`, and a warning that ends with the `cause` if it is far from 1. */
export function outflowReport(
  boundary: FlowBoundary,
  state: Velocity,
  cause: string,
): Required<Pick<Report, 'metrics' | 'warnings'>> {
  const outflow = outflowShare(boundary, state);
  if (outflow === undefined) return { metrics: {}, warnings: [] };
  const warning = `The outlets carry ${Math.round(100 * outflow)}% of the fluid that enters, because ${cause}.`;
  return { metrics: { outflow }, warnings: Math.abs(outflow - 1) > LEAKY ? [warning] : [] };
}
