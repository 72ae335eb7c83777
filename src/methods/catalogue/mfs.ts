import { svd, svdSolve } from '../../math/dense/svd';
import { clamp, geometricRange, mean } from '../../math/vector';
import { defineMethod } from '../method';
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
import {
  FARTHEST,
  MFS_SETTINGS,
  USUAL_CENTRES,
  USUAL_SOURCES,
  placeSources,
  sourceRays,
} from '../sources/fundamental';
import { domainFrame } from '../sources/placement';
import { LOGARITHM, PARTICULAR, WAVE } from '../sources/sourceKernels';

/** Fundamental and particular solutions in one stage (Fan, Chen and Monroe, Adv. Appl. Math. Mech., 2009). */
export default defineMethod({
  title: 'Fundamental solutions',
  summary: 'Point sources outside the domain and in its holes, with particular solutions inside if needed.',
  order: 10,
  maxNodes: 20_000,
  settings: MFS_SETTINGS,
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
    const rays = sourceRays(domain, nodes, wanted, stages);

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
