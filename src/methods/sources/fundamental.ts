import type { Domain } from '../../geometry/domain';
import type { NodeSet } from '../../geometry/nodes/nodeSet';
import type { Point } from '../../geometry/shapes';
import { UserError } from '../../math/errors';
import { formatCount } from '../../math/format';
import type { Stages } from '../../solvers/stages';
import { setting, type Settings } from '../settings';
import { alongRay, domainFrame, outwardRays, resampledBoundary, type Ray } from './placement';

export const USUAL_SOURCES = 200;
export const USUAL_CENTRES = 200;
const MAX_SOURCES = 800;
/** The farthest distance that is tried, in radii of the domain. */
export const FARTHEST = 5;

/** Of the method of fundamental solutions, steady or evolving. */
export const MFS_SETTINGS = {
  distance: setting.numberOrAuto({
    label: 'Source distance',
    help: 'From the boundary, in radii of the domain. Auto takes the least misfit between the boundary nodes.',
    min: 0.001,
    max: 100,
    slider: [0.01, 20],
    log: true,
    initial: 'auto',
  }),
  placement: setting.choice({
    label: 'Placement',
    help: 'Along the normals, stopping short in holes and bays, or on an enlarged copy of the outline.',
    options: { normals: 'Along the normals', dilated: 'On an enlarged outline' },
    initial: 'normals',
  }),
  cutoff: setting.number({
    label: 'Singular value cut-off',
    help: 'Singular values under this share of the largest are dropped.',
    min: 1e-20,
    max: 0.01,
    log: true,
    initial: 1e-15,
  }),
  particular: setting.choice({
    label: 'Interior kernel',
    help: 'The Laplacian of each particular solution. Laplace’s and Helmholtz’s equations need none without a source.',
    options: { r5: 'Conical r⁵', r7: 'Conical r⁷', r9: 'Conical r⁹', multiquadric: 'Multiquadric' },
    initial: 'r7',
  }),
  epsilon: {
    ...setting.epsilon(),
    help: 'Of the multiquadric; smaller is flatter. Auto is a quarter over the spacing of the centres.',
    appliesTo: ({ particular }) => particular === 'multiquadric',
  },
  sources: setting.numberOrAuto({
    label: 'Sources',
    help: `About how many; corners add a few. Auto is one for each boundary node, up to ${USUAL_SOURCES}.`,
    min: 6,
    max: 600,
    whole: true,
    initial: 'auto',
    rare: true,
  }),
  centres: setting.numberOrAuto({
    label: 'Interior centres',
    help: `Nodes that carry a particular solution. Auto is all interior nodes, up to ${USUAL_CENTRES}.`,
    min: 1,
    max: 600,
    whole: true,
    initial: 'auto',
    rare: true,
  }),
} satisfies Settings;

/** A ray for each of about `wanted` sources. */
export function sourceRays(domain: Domain, nodes: NodeSet, wanted: number, stages: Stages): Ray[] {
  const rays = stages.keep('rays', [nodes, wanted], () =>
    outwardRays(domain, resampledBoundary(domain, nodes, wanted)),
  );
  if (rays.length > MAX_SOURCES) {
    throw new UserError(
      `The corners and holes of this domain call for ${formatCount(rays.length)} sources, past the limit of ${MAX_SOURCES}; use a local method such as rbf-fd.`,
      { path: 'method.id', cures: [{ label: 'Switch to RBF-FD', set: { method: { id: 'rbf-fd' } } }] },
    );
  }
  return rays;
}

/** A source whose ray ends in the material, as in a notch finer than the spacing, is left out. */
export function placeSources(
  domain: Domain,
  rays: Ray[],
  distance: number,
  isDilated: boolean,
): Float64Array {
  const { centre, radius } = domainFrame(domain);
  const dilated = ({ from: [x, y] }: Ray): Point => [
    x + distance * (x - centre[0]),
    y + distance * (y - centre[1]),
  ];
  const isOutside = (point: Point): boolean =>
    !domain.contains(...point) && !domain.walls.nearest(point, 1e3 * domain.tolerance);
  return Float64Array.from(
    rays.flatMap(
      (ray) =>
        [...(isDilated && !ray.entersHole ? [dilated(ray)] : []), alongRay(ray, distance * radius)].find(
          isOutside,
        ) ?? [],
    ),
  );
}
