import type { Domain } from '../../../geometry/domain';
import { KdTree } from '../../../geometry/kdTree';
import type { NodeSet } from '../../../geometry/nodes/nodeSet';
import { denseApply, type DenseMatrix } from '../../../math/dense/matrix';
import { pivotedQr } from '../../../math/dense/qr';
import { geometricRange, mean, rms } from '../../../math/vector';
import { gatherPoints } from '../../../solvers/submatrix';
import type { Chart } from '../../display';
import type { ValuesOf } from '../../settings';
import { expansionMatrix, type Expansion } from '../../sources/expansion';
import { interiorPoints } from '../../sources/fitting';
import { FARTHEST, placeSources, sourceRays, type MFS_SETTINGS } from '../../sources/fundamental';
import { domainFrame, resampledBoundary, spreadOut } from '../../sources/placement';
import { LOGARITHM, PARTICULAR } from '../../sources/sourceKernels';
import type { MarchTask } from '../method';
import { stepRows, type StepRows } from './stepRows';

export const USUAL_COUNTS = { sources: 80, centres: 140 };
/** Interior nodes at which the equation is checked, besides those where it is fitted. */
const HELD_OUT = 150;

export type SumSettings = ValuesOf<typeof MFS_SETTINGS> & { theta: number; oversampling: number };

/** The sum that stands for each step's unknown, the rows that fit it, and others that check it. */
export interface StepSum {
  expansion: Expansion;
  fitted: StepRows;
  checked: StepRows;
  metrics: Record<string, number>;
  charts: Chart[];
}

export interface Misfit {
  boundary: number;
  inside: number;
}

export const rowMatrix = (expansion: Expansion, { points, coefficients }: StepRows): DenseMatrix =>
  expansionMatrix(expansion, points, coefficients);

/** The root mean squares of what the rows' left sides miss their right sides by. */
export function misfitOf({ boundaryCount }: StepRows, left: Float64Array, right: Float64Array): Misfit {
  const misses = left.map((value, row) => value - right[row]);
  return { boundary: rms(misses.subarray(0, boundaryCount)), inside: rms(misses.subarray(boundaryCount)) };
}

/** Up to `count` interior nodes, any first few of which are evenly spread. */
function spreadNodes(nodes: NodeSet, count: number): Int32Array {
  const chosen = spreadOut(interiorPoints(nodes), count);
  const tree = new KdTree(nodes.points);
  return Int32Array.from({ length: chosen.length / 2 }, (_, k) => {
    tree.nearest(1, chosen[2 * k], chosen[2 * k + 1]);
    return tree.found[0];
  });
}

/** The candidate with the least misfit; the middle one where the first step has no data to tell them apart. */
function best(candidates: number[], misfits: number[]): number {
  const least = Math.min(...misfits.filter(Number.isFinite));
  return candidates[least > 0 && least < Infinity ? misfits.indexOf(least) : candidates.length >> 1];
}

/** Lays out the sum. What is on Auto is chosen by trying the first step. */
export function stepSum(task: MarchTask, domain: Domain, nodes: NodeSet, settings: SumSettings): StepSum {
  const { problem, stages, start, timing } = task;
  const { theta, oversampling, placement, cutoff } = settings;
  const { radius } = domainFrame(domain);
  const wanted =
    settings.sources === 'auto' ? Math.min(nodes.boundary.length, USUAL_COUNTS.sources) : settings.sources;
  const rays = sourceRays(domain, nodes, wanted, stages);
  const available = Math.ceil((nodes.count - nodes.boundary.length) / oversampling);
  const centreCount =
    settings.centres === 'auto' ? Math.min(available, USUAL_COUNTS.centres) : settings.centres;
  const rowCount = Math.round(oversampling * centreCount);
  const onBoundary = Math.round(oversampling * rays.length);
  const places = stages.keep('row places', [nodes, rowCount, onBoundary], () => ({
    spread: spreadNodes(nodes, rowCount + HELD_OUT),
    boundary: resampledBoundary(domain, nodes, onBoundary),
    // An irrational ratio, so that few of these fall on fitted points.
    between: resampledBoundary(domain, nodes, Math.SQRT2 * onBoundary),
  }));
  const fitted = stepRows(task, domain, theta, places.boundary, places.spread.slice(0, rowCount));
  const checked = stepRows(task, domain, theta, places.between, places.spread.slice(-HELD_OUT));

  const kernel = PARTICULAR[settings.particular];
  const centres = gatherPoints(nodes.points, places.spread.slice(0, centreCount));
  const expansionAt = (distance: number, epsilon: number): Expansion => ({
    families: [
      {
        kernel: LOGARITHM,
        scale: 1 / radius,
        centres: placeSources(domain, rays, distance, placement === 'dilated'),
      },
      { kernel, scale: kernel.hasShape ? epsilon : 1 / radius, centres },
    ],
    hasConstant: true,
  });
  const [right, rightChecked] = [fitted, checked].map((rows) =>
    rows.right(start.time, start.values[problem.fields[0]]),
  );
  const trial = (distance: number, epsilon: number): Misfit => {
    const expansion = expansionAt(distance, epsilon);
    const unknowns = pivotedQr(rowMatrix(expansion, fitted), cutoff).solve(right);
    return misfitOf(checked, denseApply(rowMatrix(expansion, checked), unknowns), rightChecked);
  };
  const inputs = [
    rays,
    places,
    centreCount,
    problem.key,
    timing.step,
    theta,
    placement,
    cutoff,
    kernel,
    right,
  ];

  // The paper tries c = 1 / ε from 0.1 to 5 on a domain of radius 1.4.
  const epsilons = geometricRange(0.3 / radius, 14 / radius, 7);
  const given = settings.epsilon === 'auto' ? epsilons[3] : settings.epsilon;
  const distances = geometricRange((2 * mean(rays.map(({ spacing }) => spacing))) / radius, FARTHEST, 4);
  const distance =
    settings.distance === 'auto'
      ? stages.keep('distances', [...inputs, given], () =>
          best(
            distances,
            distances
              .map((one) => trial(one, given))
              .map(({ boundary, inside }) => Math.hypot(boundary, inside)),
          ),
        )
      : settings.distance;
  const misfits =
    kernel.hasShape && settings.epsilon === 'auto'
      ? stages.keep('shapes', [...inputs, distance], () =>
          epsilons.map((one) => trial(distance, one).boundary),
        )
      : undefined;
  const epsilon = misfits ? best(epsilons, misfits) : given;
  const chart: Chart | undefined = misfits && {
    id: 'boundary-misfit',
    title: 'Boundary misfit against c',
    x: { label: 'c = 1/ε', log: true },
    y: { label: 'RMS misfit', log: true },
    series: [{ label: 'first step', x: epsilons.map((one) => 1 / one), y: misfits, style: 'both' }],
    markX: 1 / epsilon,
    note: 'Measured between the fitted points of the boundary. Auto takes the least.',
  };
  return {
    expansion: expansionAt(distance, epsilon),
    fitted,
    checked,
    metrics: { distance, ...(kernel.hasShape && { epsilon }) },
    charts: chart ? [chart] : [],
  };
}
