import type { Domain } from '../../geometry/domain';
import { simplified } from '../../geometry/fronts/simplify';
import { FRONT_DENSITY } from '../../geometry/nodes/advancingFront';
import { MAX_NODES } from '../../geometry/nodes/nodeSet';
import { pointDistance } from '../../geometry/shapes';
import { UserError } from '../../math/errors';
import { formatCount, formatNumber, formatPoint } from '../../math/format';
import { withGrain } from './grains';
import { tipSpeedLaw } from './growthLaw';
import { stencilSize } from './localFit';
import type { Params } from './settings';

/** Checked parameters, with what follows from them. */
export interface Model extends Params {
  domain: Domain;
  tipSpeed(concentration: number): number;
  /** The least distance of an envelope from a wall or another envelope. */
  clearance: number;
  warnings: string[];
}

/** How far, in front spacings, the walls that the nodes see may stray from the drawn ones. */
const WALL_TOLERANCE = 0.01;
const MAX_STEPS = 2_000_000;
/** Stencil entries times time steps: about an hour's work. */
const MAX_WORK = 2e12;
const MAX_CELLS = 1_000_000;

const roughly = (count: number): string =>
  count < 1e9 ? formatCount(Number(count.toPrecision(2))) : formatNumber(count, 2);

function checkGrains({ domain, grains, seedRadius, clearance }: Model): void {
  grains.forEach(({ center }, i) => {
    const refuse = (reason: string): never => {
      throw new UserError(`Grain ${i + 1} at ${formatPoint(...center)} ${reason}.`, {
        path: `params.grains.${i}`,
        point: center,
        cures: [{ label: 'Remove the grain', set: withGrain(grains, i) }],
      });
    };
    if (!domain.contains(...center)) refuse('lies outside the container');
    const room = seedRadius + clearance;
    if (domain.walls.nearest(center, room))
      refuse(`is too near the wall: its centre needs ${formatNumber(room, 3)} of room`);
    const apart = seedRadius + room;
    const other = grains.findIndex((grain, j) => j < i && pointDistance(grain.center, center) < apart);
    if (other >= 0)
      refuse(`overlaps grain ${other + 1}: their centres must be ${formatNumber(apart, 3)} apart`);
  });
}

/** Refuses a run from estimates, before any node is placed. */
function checkCost(model: Model): void {
  const { domain, frontSpacing, farSpacing, gridSpacing, endTime } = model;
  const checkSteps = (steps: number, entries: number, name: string): void => {
    if (steps <= MAX_STEPS && steps * entries <= MAX_WORK) return;
    throw new UserError(
      `The run needs about ${roughly(steps)} time steps, too many at this size; use a larger ${name} or an earlier end time.`,
      { path: 'params.endTime' },
    );
  };
  // The mean of 1 / h² over a linear grading is one over the product of its ends.
  const nodes = (FRONT_DENSITY * domain.area) / (frontSpacing * farSpacing);
  if (nodes > MAX_NODES) {
    throw new UserError(
      `The front and far spacings ask for about ${roughly(nodes)} nodes, past the limit of ${formatCount(MAX_NODES)}.`,
      { path: 'params.frontSpacing' },
    );
  }
  checkSteps((8 * endTime) / frontSpacing ** 2, nodes * stencilSize(model.degree), 'front spacing');
  if (!model.phaseField) return;
  const { left, bottom, right, top } = domain.bounds;
  const cells = ((right - left) * (top - bottom)) / gridSpacing ** 2;
  if (cells > MAX_CELLS) {
    throw new UserError(
      `The grid spacing asks for about ${roughly(cells)} cells, past the limit of ${formatCount(MAX_CELLS)}.`,
      { path: 'params.gridSpacing' },
    );
  }
  checkSteps((5 * endTime) / gridSpacing ** 2, 5 * cells, 'grid spacing');
}

function checkSeedIsResolved(spacing: number, key: string, name: string, seedRadius: number): void {
  if (spacing <= 1.2 * seedRadius) return;
  throw new UserError(
    `A ${name} of ${formatNumber(spacing)} is too coarse for seeds of radius ${formatNumber(seedRadius)}; it may be at most 1.2 times the radius.`,
    { path: `params.${key}`, cures: [{ label: 'Enlarge the seeds', set: { 'params.seedRadius': spacing } }] },
  );
}

export function growthModel(domain: Domain, params: Params): Model {
  const { frontSpacing, filmThickness, seedRadius } = params;
  // Twice the area over the perimeter is the width of a channel; a few nodes must fit across it.
  const coarsest = domain.area / domain.perimeter / 2;
  const model: Model = {
    ...params,
    farSpacing: Math.max(frontSpacing, Math.min(params.farSpacing, coarsest)),
    domain: simplified(domain, WALL_TOLERANCE * Math.min(frontSpacing, coarsest)),
    tipSpeed: tipSpeedLaw(params.supersaturation, filmThickness),
    clearance: 1.2 * frontSpacing,
    warnings: [],
  };
  checkSeedIsResolved(frontSpacing, 'frontSpacing', 'front spacing', seedRadius);
  if (params.phaseField) checkSeedIsResolved(params.gridSpacing, 'gridSpacing', 'grid spacing', seedRadius);
  checkGrains(model);
  checkCost(model);
  if (!params.grains.length)
    model.warnings.push('There is no grain yet: choose Place grain, and click in the liquid.');
  if (frontSpacing > filmThickness / 2)
    model.warnings.push(
      'Fewer than two nodes span the film, so the speeds are rough; use a finer front spacing.',
    );
  else if (frontSpacing * model.tipSpeed(params.supersaturation) > 1)
    model.warnings.push(
      'The depleted layer ahead of a fresh tip is thinner than the front spacing; use a finer one.',
    );
  return model;
}
