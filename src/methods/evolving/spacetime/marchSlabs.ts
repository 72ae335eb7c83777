import { pointAt } from '../../../geometry/nearestPoint';
import { UserError } from '../../../math/errors';
import { formatCount, formatNumber } from '../../../math/format';
import { linearSystem } from '../../../math/linearSystem';
import { sparseMatrix, type SparseMatrix } from '../../../math/sparse/matrix';
import { addScaled, dot, maxAbs, tabulate } from '../../../math/vector';
import { gather, gatherPoints, indexRange } from '../../../solvers/submatrix';
import { applyStencils, stencilWeights } from '../../../stencils/stencils';
import type { Inspection } from '../../display';
import type { March, MarchTask } from '../method';
import { History, raised, type Level } from './history';
import { PlacedLaw, endLaw } from './laws';
import { NewtonLog } from './newtonLog';
import { lineInterpolation } from './probing';
import { irregularity, makeSlab, type Slab, type SlabOptions } from './slab';
import { worstErrors } from './worstError';

interface Group {
  nodes: Int32Array;
  placed: PlacedLaw;
}

/** Above the bottom level: the left end, the right end, and the equation at all other nodes, the top included. */
function groupsOf({ problem, sites: { count } }: MarchTask, { points }: Slab): Group[] {
  const above = indexRange(count, points.length / 2);
  const laws = [endLaw(problem, 0), endLaw(problem, 1), problem.unknowns[0].equation];
  const groupOf = (site: number): number => (site === 0 ? 0 : site === count - 1 ? 1 : 2);
  return laws.map((law, k) => {
    const nodes = above.filter((node) => groupOf(node % count) === k);
    return { nodes, placed: new PlacedLaw(law, problem.fields, gatherPoints(points, nodes), k ? 1 : -1) };
  });
}

/** F(u) and its Jacobian. The bottom level has rows of the identity, whose residual is left to the caller. */
function linearise(
  { stencils }: Slab,
  groups: Group[],
  bottom: number,
  u: Float64Array,
): { residual: Float64Array; jacobian: SparseMatrix } {
  const { starts, columns } = stencils.pattern;
  const residual = new Float64Array(u.length);
  const entries = new Float64Array(columns.length);
  const diagonal = (node: number): number => columns.indexOf(node, starts[node]);
  for (let node = 0; node < groups[0].nodes[0]; node++) entries[diagonal(node)] = 1;
  for (const { nodes, placed } of groups) {
    for (const { operator, values } of placed.terms)
      values.set(gather(operator ? applyStencils(stencils, operator, u) : u, nodes));
    const local = placed.linearise(bottom);
    nodes.forEach((node, i) => (residual[node] = local.residual[i]));
    placed.terms.forEach(({ operator }, k) => {
      const [weights, slopes] = [stencilWeights(stencils, operator), local.slopes[k]];
      nodes.forEach((node, i) => {
        for (let at = starts[node]; at < starts[node + 1]; at++) entries[at] += slopes[i] * weights[at];
      });
    });
  }
  return { residual, jacobian: sparseMatrix(stencils.pattern, entries) };
}

function inspectNode(
  slab: Slab,
  groups: Group[],
  bottom: number,
  u: Float64Array,
  node: number,
): Omit<Inspection, 'node'> {
  const points = raised(slab.points, bottom);
  const point = pointAt(points, node);
  const group = groups.findIndex(({ nodes }) => nodes.includes(node));
  if (group < 0) return { point, rows: [] };
  const { starts, columns, values } = linearise(slab, groups, bottom, u).jacobian;
  const members = columns.subarray(starts[node], starts[node + 1]);
  const weights = values.slice(starts[node], starts[node + 1]);
  const row = {
    title: group < 2 ? 'Boundary condition' : 'Linearised equation',
    source: groups[group].placed.law.text,
    unknown: 'u',
    points: gatherPoints(points, members),
    weights,
    right: dot(weights, gather(u, members)),
  };
  return { point, rows: [row] };
}

/** Solves one slab of the (x, t) plane at each step, by Newton's method on generalised finite differences. */
export function marchSlabs(task: MarchTask, options: SlabOptions & { picture: string }): March {
  const { problem, sites, stages, timing, start } = task;
  const [name] = problem.fields;
  const slab = makeSlab(task, options);
  const groups = groupsOf(task, slab);
  const fault = irregularity(task, slab, options.jitter);
  const log = new NewtonLog(problem.isLinear, 1e-9);
  const errors = worstErrors(problem);
  let u = tabulate(slab.levels * sites.count, (node) => start.values[name][node % sites.count]);
  let bottom = start.time;

  const top = (): Float64Array => u.subarray(u.length - sites.count);
  const levels = (): Level[] => {
    const [points, values, from] = [raised(slab.points, bottom), u, bottom];
    return Array.from({ length: slab.levels }, (_, level) => {
      const [first, next] = [level * sites.count, (level + 1) * sites.count];
      return {
        points: points.slice(2 * first, 2 * next),
        values: values.subarray(first, next),
        inspect: (site) => inspectNode(slab, groups, from, values, first + site),
      };
    });
  };
  const history = options.picture === 'plane' && task.wantsCharts ? new History(task, levels()) : undefined;
  const failure = (what: string): UserError =>
    new UserError(
      `${what} in the slab from t = ${formatNumber(bottom)}: ${fault ? `${fault}, and this scheme needs a square grid` : 'the scheme is unstable here, or the slab too high for so few nodes'}.`,
      options.jitter
        ? { path: 'method.jitter', cures: [{ label: 'Remove the jitter', set: { 'method.jitter': 0 } }] }
        : { path: 'time.step' },
    );
  const improve = (data: Float64Array): number => {
    const { residual, jacobian } = linearise(slab, groups, bottom, u);
    residual.set(data.map((value, i) => u[i] - value));
    const system = stages.keep('factor', [slab, jacobian.values], () =>
      linearSystem(jacobian, slab.analysis),
    );
    const { x } = system.solve(residual);
    addScaled(u, -1, x);
    return maxAbs(x) / (maxAbs(u) || 1);
  };
  const { enlarged } = slab.stencils;
  const warnings = [
    ...(fault
      ? [`Do not trust this run: ${fault}, and off a square grid the scheme is often unstable.`]
      : []),
    ...(enlarged
      ? [`Stencils were enlarged at ${formatCount(enlarged)} nodes, where they could not determine a cubic.`]
      : []),
  ];

  return {
    advance(t) {
      const data = top();
      // The last slab is the first guess. Putting the new data on its bottom would kink it, and cost iterations.
      [u, bottom] = [u.slice(), t];
      if (!log.converges(t, () => improve(data))) throw failure('Newton’s method did not converge');
      const solved = levels();
      solved.forEach(errors.add);
      history?.add(solved);
    },
    values: () => ({ [name]: top() }),
    sampler(points) {
      const read = lineInterpolation(task, points);
      return () => ({ [name]: read(top()) });
    },
    report() {
      const { metrics, charts } = log.report();
      return { metrics: { unknowns: u.length, ...metrics, ...errors.metrics }, charts, warnings };
    },
    explainBlowUp: () => failure('The solution blew up'),
    plane:
      history &&
      (() => ({
        ...history.picture(),
        window: { label: 'Slab', bottom, top: bottom + timing.step },
      })),
  };
}
