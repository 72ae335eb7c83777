import type { Domain } from '../geometry/domain';
import type { Cloud } from '../geometry/neighbours';
import type { Point } from '../geometry/shapes';
import { UserError } from '../math/errors';
import { formatPoint } from '../math/format';
import type { ProbeReading } from './frame';

/** The probes as a cloud that stencils can be centred on. Refuses one outside the domain. */
export function probeCloud(domain: Pick<Domain, 'locate'>, probes: readonly Point[]): Cloud {
  const anchors = probes.flatMap((point, i) => {
    const anchor = domain.locate(point);
    if (anchor) return anchor;
    throw new UserError(`The probe at ${formatPoint(...point)} lies outside the domain.`, {
      path: `probes.${i}`,
      point,
      cures: [{ label: 'Remove the probe', set: { [`probes.${i}`]: undefined } }],
    });
  });
  return {
    dimension: 2,
    points: Float64Array.from(probes.flatMap(([x, y]) => [x, y])),
    anchors: Float64Array.from(anchors),
  };
}

/** `fields` holds each field's values at the probes. */
export function probeReadings(
  probes: readonly Point[],
  fields: Record<string, ArrayLike<number>>,
  dimension = 2,
): ProbeReading[] {
  return probes.map(([x, y], i) => ({
    x,
    ...(dimension > 1 && { y }),
    ...Object.fromEntries(Object.entries(fields).map(([name, values]) => [name, values[i]])),
  }));
}
