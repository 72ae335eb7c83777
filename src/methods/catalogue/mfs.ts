import type { Domain } from '../../geometry/domain';
import type { Point } from '../../geometry/shapes';
import { svd, svdSolve } from '../../math/dense/svd';
import { UserError } from '../../math/errors';
import { formatCount } from '../../math/format';
import { clamp, geometricRange, mean } from '../../math/vector';
import { defineMethod } from '../method';
import { setting } from '../settings';
import { distanceChart, singularValueChart } from '../sources/charts';
import { equationForm, resolvedWavenumber, samplePoints } from '../sources/equationForm';
import { expansionInputs, type Expansion } from '../sources/expansion';
import { fittedSolution } from '../sources/fittedSolution';
import {
  bestTrial,
  fitMatrix,
  fittingObjection,
  interiorPoints,
  prepareFitting,
  tryExpansion,
  type Trial,
} from '../sources/fitting';
import { alongRay, domainFrame, outwardRays, resampledBoundary, type Ray } from '../sources/placement';
import { LOGARITHM, PARTICULAR, WAVE } from '../sources/sourceKernels';

const USUAL_SOURCES = 200;
const USUAL_CENTRES = 200;
const MAX_SOURCES = 800;
/** The farthest distance that is tried, in radii of the domain. */
const FARTHEST = 5;

/** A source whose ray ends in the material, as in a notch finer than the spacing, is left out. */
function placeSources(domain: Domain, rays: Ray[], distance: number, isDilated: boolean): Float64Array {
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

/** Fundamental and particular solutions in one stage (Fan, Chen and Monroe, Adv. Appl. Math. Mech., 2009). */
export default defineMethod({
  title: 'Fundamental solutions',
  summary: 'Point sources outside the domain and in its holes, with particular solutions inside if needed.',
  order: 10,
  maxNodes: 20_000,
  settings: {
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
  },
  objection: (problem) =>
    fittingObjection(problem) ??
    (equationForm(problem, samplePoints(problem.domain)).hasLaplacian
      ? undefined
      : 'it needs the Laplacian as the second-order part'),
  solve(task, settings) {
    const { problem, nodes, stages, wantsGradient } = task;
    const { domain } = problem;
    const { cutoff, placement } = settings;
    const { radius } = domainFrame(domain);
    const form = stages.time('data', () => equationForm(problem, interiorPoints(nodes)));
    const wavenumber = resolvedWavenumber(form, nodes);
    // Then every source solves the equation by itself, and only the boundary is left to fit.
    const isBoundaryOnly = (wavenumber > 0 || form.squaredWavenumber === 0) && !form.hasSource;
    const centreCount = isBoundaryOnly ? 0 : settings.centres === 'auto' ? USUAL_CENTRES : settings.centres;
    const wanted =
      settings.sources === 'auto' ? Math.min(nodes.boundary.length, USUAL_SOURCES) : settings.sources;
    const rays = stages.keep('rays', [nodes, wanted], () =>
      outwardRays(domain, resampledBoundary(domain, nodes, wanted)),
    );
    if (rays.length > MAX_SOURCES) {
      throw new UserError(
        `The corners and holes of this domain call for ${formatCount(rays.length)} sources, past the limit of ${MAX_SOURCES}; use a local method such as rbf-fd.`,
        { path: 'method.id', cures: [{ label: 'Switch to RBF-FD', set: { method: { id: 'rbf-fd' } } }] },
      );
    }

    const kernel = PARTICULAR[settings.particular];
    const centreSpacing = Math.sqrt(domain.area / Math.min(centreCount, nodes.count - nodes.boundary.length));
    const epsilon = settings.epsilon === 'auto' ? 0.25 / centreSpacing : settings.epsilon;
    const scale = kernel.hasShape ? epsilon : 1 / radius;
    const expansionAt = (distance: number, spread: Float64Array): Expansion => ({
      families: [
        {
          kernel: wavenumber ? WAVE : LOGARITHM,
          scale: wavenumber || 1 / radius,
          centres: placeSources(domain, rays, distance, placement === 'dilated'),
        },
        { kernel, scale, centres: spread.slice(0, 2 * centreCount) },
      ],
      // Logarithms alone cannot make a constant when their distances have a geometric mean of 1.
      hasConstant: !wavenumber,
    });

    const distances = geometricRange(
      mean(rays.map(({ spacing }) => spacing)) / radius,
      FARTHEST,
      isBoundaryOnly ? 12 : 6,
    );
    // Two rows to a source, so that the ripple from one source to the next cannot pass for a longer wave.
    const onBoundary = clamp(nodes.boundary.length, 2 * rays.length, 3 * rays.length);
    const fitting = prepareFitting(task, onBoundary, 2 * centreCount, (spread) =>
      expansionAt(3 * distances[0], spread),
    );
    const { fitted, spread } = fitting;
    const scan = (): Trial[] =>
      stages.keep('distances', [rays, placement, cutoff, kernel, scale, ...fitting.inputs], () =>
        distances.map((distance) => tryExpansion(fitting, expansionAt(distance, spread), cutoff)),
      );
    const distance = settings.distance === 'auto' ? distances[bestTrial(fitting, scan())] : settings.distance;
    const expansion = expansionAt(distance, spread);
    const factors = stages.keep(
      'factors',
      [fitted.nodes.points, ...expansionInputs(expansion), ...[...fitted.coefficients].flat()],
      () => svd(fitMatrix(expansion, fitted)),
    );
    const unknowns = svdSolve(factors, fitted.right, cutoff);
    const kept = factors.values.filter((value) => value > cutoff * factors.values[0]);

    const solution = fittedSolution(
      task,
      fitting,
      expansion,
      unknowns,
      `try another distance, more sources${isBoundaryOnly ? '' : ' or centres'}, or a local method`,
    );
    const [sources, centres] = expansion.families.map((family) => family.centres);
    return {
      ...solution,
      metrics: {
        ...solution.metrics,
        condition: kept[0] / kept[kept.length - 1],
        rank: kept.length,
        distance,
        sources: sources.length / 2,
        centres: centres.length / 2,
        ...(kernel.hasShape && !isBoundaryOnly && { epsilon }),
      },
      marks: [
        { label: 'Sources', points: sources },
        ...(isBoundaryOnly ? [] : [{ label: 'Centres of particular solutions', points: centres }]),
      ],
      charts: wantsGradient
        ? [
            distanceChart(distances, scan(), distance),
            singularValueChart(factors.values, cutoff),
            ...(solution.charts ?? []),
          ]
        : undefined,
    };
  },
});
