import type { NodeSet } from '../../geometry/nodes/nodeSet';
import type { Cloud, NeighbourSearch } from '../../geometry/neighbours';
import { rms } from '../../math/vector';
import { minimiseOverScales } from '../../solvers/minimise';
import { Stages } from '../../solvers/stages';
import type { WeightScheme } from '../../stencils/scheme';
import { epsilonRange, type Task } from '../method';
import type { Basis } from './basis';
import type { RowValues } from './rows';
import { ILL_CONDITIONED, factorRows, paddedRight } from './linear';
import { solveRows } from './solve';

/** Up to `wanted` indices spread evenly over [0, count). */
function spread(count: number, wanted: number): number[] {
  const size = Math.min(count, wanted);
  return Array.from({ length: size }, (_, i) => Math.floor(((i + 0.5) * count) / size));
}

/** The nodes that a global basis leaves out in turn, and their places, where the change is watched. */
export function droppedNodes({ boundary, count, points }: NodeSet): { dropped: number[]; watched: Cloud } {
  const dropped = [
    ...spread(boundary.length, 16),
    ...spread(count - boundary.length, 16).map((i) => boundary.length + i),
  ];
  const places = Float64Array.from(dropped.flatMap((node) => [points[2 * node], points[2 * node + 1]]));
  return { dropped, watched: { dimension: 2, points: places } };
}

/**
 * Leave-one-out for a global basis: how far u moves when one node's row and centre are dropped. By Rippa's identity
 * (Adv. Comput. Math., 1999) the coefficients change by c_k / (A^-1)_kk times column k of A^-1, so no system is
 * solved again. Sampled at a few dozen nodes.
 */
function globalLeaveOneOut(task: Task, basis: Basis, rowValues: RowValues): number {
  const factored = factorRows({ ...task, stages: new Stages() }, basis, rowValues);
  const { factors, condition } = factored.system;
  // Newton's corrections must be accurate, which those from a nearly singular matrix are not.
  if (!task.problem.isLinear && condition() > ILL_CONDITIONED) return Infinity;
  const coefficients = factors.solve(paddedRight(factored, rowValues));
  const { dropped, watched } = droppedNodes(task.nodes);
  const changes = dropped.map((node) => {
    const unit = new Float64Array(factors.size);
    unit[node] = 1;
    const column = factors.solve(unit);
    return rms(
      basis.sample(
        watched,
        column.map((value) => (value * coefficients[node]) / column[node]),
      ),
    );
  });
  // Relative, because spikes give u near zero, which also changes little.
  return rms(changes) / (rms(basis.sample(watched, coefficients)) || 1);
}

/** The shape parameter of a global basis that cross-validates best. A nonlinear problem is judged by its linearisation. */
export function globalEpsilon(
  task: Task,
  basisFor: (epsilon: number) => Basis,
  rowValues: RowValues,
): number {
  const [low, high] = epsilonRange(task.problem.domain.size, task.nodes.meanSpacing);
  const pilot = task.problem.isLinear
    ? undefined
    : solveRows({ ...task, stages: new Stages() }, basisFor(high / 8), rowValues);
  return minimiseOverScales(
    (epsilon) => globalLeaveOneOut(task, basisFor(epsilon), pilot?.discrete?.rowValues ?? rowValues),
    low,
    high,
  );
}

/** Leave-one-out for stencils: how well a node's value is predicted from its neighbours alone, at a sample of nodes. */
export function localLeaveOneOut(
  nodes: NodeSet,
  search: NeighbourSearch,
  size: number,
  scheme: WeightScheme,
  values: Float64Array,
): number {
  const solve = scheme.solver(['']);
  const [offsets, weights] = [new Float64Array(3 * size), new Float64Array(size)];
  const { points, boundary, count } = nodes;
  return rms(
    spread(count - boundary.length, 120).map((offset) => {
      const node = boundary.length + offset;
      const found = search.find(size, nodes, node);
      const radius = Math.sqrt(search.tree.squares[found - 1]);
      const others = search.tree.found.slice(0, found).filter((other) => other !== node);
      offsets.fill(0);
      others.forEach((other, j) => {
        for (const axis of [0, 1])
          offsets[axis * others.length + j] = (points[2 * other + axis] - points[2 * node + axis]) / radius;
      });
      if (!solve(offsets, others.length, radius, weights)) return Math.abs(values[node]);
      return others.reduce((miss, other, j) => miss - weights[j] * values[other], values[node]);
    }),
  );
}
