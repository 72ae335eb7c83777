import { NeighbourSearch } from '../../../geometry/neighbours';
import { UserError } from '../../../math/errors';
import { formatCount, formatNumber } from '../../../math/format';
import { seededRandom } from '../../../math/random';
import { analyse, type Analysis } from '../../../math/sparse/analysis';
import { leastSquaresScheme } from '../../../stencils/leastSquares';
import { computeStencils, type Stencils } from '../../../stencils/stencils';
import { WEIGHT_FUNCTIONS } from '../../../stencils/weightFunctions';
import type { MarchTask } from '../method';
import { endLaw, lawOperators } from './laws';

export interface SlabOptions {
  neighbours: number;
  jitter: number;
}

/** The nodes of one slab, level after level from its bottom, with the stencils that all slabs share. */
export interface Slab {
  levels: number;
  /** Interleaved x and time since the bottom. */
  points: Float64Array;
  stencils: Stencils;
  analysis: Analysis;
}

/** A cubic in time needs four levels. */
const LEAST_LEVELS = 4;
const MOST_NODES = 100_000;

/** As many levels as make the spacing in time that of the sites. */
function levelCount({ sites, timing }: MarchTask): number {
  const levels = Math.round(timing.step / sites.meanSpacing) + 1;
  const cure = (gaps: number): UserError['where'] => {
    const step = Number((gaps * sites.meanSpacing).toPrecision(3));
    return { path: 'time.step', cures: [{ label: `Use slabs of ${step}`, set: { 'time.step': step } }] };
  };
  if (levels < LEAST_LEVELS) {
    throw new UserError(
      `A slab of height ${formatNumber(timing.step)} is too low for cubic stencils, which need ${LEAST_LEVELS - 1} node spacings of ${formatNumber(sites.meanSpacing)}; use a longer step or more nodes.`,
      cure(10),
    );
  }
  if (levels * sites.count > MOST_NODES) {
    throw new UserError(
      `A slab of height ${formatNumber(timing.step)} would hold ${formatCount(levels * sites.count)} nodes, past the limit of ${formatCount(MOST_NODES)}; use a shorter step or fewer nodes.`,
      cure(10),
    );
  }
  return levels;
}

function slabPoints({ sites, timing }: MarchTask, levels: number, jitter: number): Float64Array {
  const random = seededRandom(1);
  const points = new Float64Array(2 * levels * sites.count);
  for (let level = 0, at = 0; level < levels; level++) {
    for (let i = 0; i < sites.count; i++) {
      const isInside = level > 0 && level < levels - 1 && i > 0 && i < sites.count - 1;
      const reach = isInside ? jitter * sites.meanSpacing : 0;
      points[at++] = sites.points[2 * i] + reach * (2 * random() - 1);
      points[at++] = (timing.step * level) / (levels - 1) + reach * (2 * random() - 1);
    }
  }
  return points;
}

export function makeSlab(task: MarchTask, { neighbours, jitter }: SlabOptions): Slab {
  const { problem, sites, stages, timing } = task;
  const levels = levelCount(task);
  const laws = [problem.unknowns[0].equation, endLaw(problem, 0), endLaw(problem, 1)];
  const operators = [...new Set(['', ...laws.flatMap((law) => lawOperators(law, problem.fields))])].sort();
  return stages.keep('weights', [sites, timing.step, neighbours, jitter, operators.join()], () => {
    const cloud = { dimension: 2, points: slabPoints(task, levels, jitter) };
    const request = {
      search: new NeighbourSearch(cloud),
      centres: cloud,
      size: neighbours + 1,
      scheme: leastSquaresScheme({ degree: 3, weight: WEIGHT_FUNCTIONS.spline, isAnchored: true }),
      operators,
      mayLower: (node: number) => node < sites.count,
    };
    try {
      const stencils = computeStencils(request);
      return { levels, points: cloud.points, stencils, analysis: analyse(stencils.pattern, cloud) };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      throw new UserError('The slab’s nodes cannot determine cubic stencils; space the nodes evenly.', {
        path: 'nodes',
      });
    }
  });
}

/** How the slab departs from the square grid that the scheme needs, as a clause. */
export function irregularity({ sites, timing }: MarchTask, slab: Slab, jitter: number): string | undefined {
  if (jitter) return `the nodes are jittered by ${formatNumber(100 * jitter)}% of their spacing`;
  const differs = (gap: number): boolean => Math.abs(gap / sites.meanSpacing - 1) > 0.01;
  for (let i = 1; i < sites.count; i++)
    if (differs(sites.points[2 * i] - sites.points[2 * i - 2])) return 'the nodes are unevenly spaced';
  const rise = timing.step / (slab.levels - 1);
  return differs(rise)
    ? `the spacing is ${formatNumber(sites.meanSpacing)} in x but ${formatNumber(rise)} in t`
    : undefined;
}
