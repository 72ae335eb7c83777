import type { NodeSet } from '../../geometry/nodes/nodeSet';
import { UserError } from '../../math/errors';
import { formatPoint } from '../../math/format';
import { localBasis, localLayout, type LocalBasis } from '../collocation/localBasis';
import { evaluateRows, type RowValues } from '../collocation/rows';
import { solveRows } from '../collocation/solve';
import type { Marks } from '../display';
import { deepNode } from '../local/specimen';
import { defineMethod } from '../method';
import type { Problem } from '../problem';
import { setting } from '../settings';
import { equationForm, resolvedWavenumber, samplePoints, type EquationForm } from '../sources/equationForm';
import { ringPoints, ringScheme, type RingOptions } from '../sources/ringScheme';

const TITLE = 'Virtual boundary';

function objectionTo({ hasSource, squaredWavenumber = -1 }: EquationForm): string | undefined {
  if (squaredWavenumber < 0) return 'it needs Laplace’s or Helmholtz’s equation';
  return hasSource ? 'it needs an equation without a source' : undefined;
}

/** The menu judged by a few points; the nodes have the last word. */
function wavenumberAt(problem: Problem, nodes: NodeSet): number {
  const form = equationForm(problem, nodes.points.subarray(2 * nodes.boundary.length));
  const objection = objectionTo(form);
  if (objection)
    throw new UserError(`${TITLE} cannot treat this problem: ${objection}.`, { path: 'method.id' });
  return resolvedWavenumber(form, nodes);
}

/** The coefficients of u_xx and u_yy may differ by rounding, and are one Laplacian all the same. */
function withLaplacian({ coefficients, right }: RowValues): RowValues {
  const renamed = [...coefficients].flatMap(([operator, values]): [string, Float64Array][] =>
    operator === 'yy' || operator === 'xy' ? [] : [[operator === 'xx' ? 'laplace' : operator, values]],
  );
  return { coefficients: new Map(renamed), right };
}

/** One node's stencil, and the ring round it. */
function ringMarks(
  { stencils, centres }: LocalBasis,
  { arcs, gauss, ring }: RingOptions,
  node: number,
): Marks[] {
  const { starts, columns } = stencils.pattern;
  const members = [...columns.subarray(starts[node], starts[node + 1])];
  const [x, y] = centres.subarray(2 * node);
  const radius =
    ring * Math.max(...members.map((j) => Math.hypot(centres[2 * j] - x, centres[2 * j + 1] - y)));
  const unit = ringPoints(arcs, gauss);
  return [
    {
      label: `Gauss points on its ring of ${arcs} arcs`,
      points: Float64Array.from([...unit.x].flatMap((cos, q) => [x + radius * cos, y + radius * unit.y[q]])),
    },
    {
      label: 'One node’s stencil',
      points: Float64Array.from(members.flatMap((j) => [centres[2 * j], centres[2 * j + 1]])),
    },
  ];
}

/** Localized virtual boundary elements (Yue, Jiang, Xue and Yang, Mathematics, 2022). */
export default defineMethod({
  title: TITLE,
  summary: 'Each stencil is fitted by sources on a ring round it, which solve the equation exactly.',
  order: 12,
  maxNodes: 50_000,
  settings: {
    arcs: setting.number({
      label: 'Arcs on the ring',
      help: 'Each carries one unknown density. The error falls with more, then rises as the fit nears interpolation.',
      min: 5,
      max: 60,
      slider: [5, 28],
      whole: true,
      initial: 15,
    }),
    ring: setting.number({
      label: 'Ring radius',
      help: 'In stencil radii. A wider ring is more accurate, and its fit worse conditioned.',
      min: 1.05,
      max: 20,
      log: true,
      initial: 3,
    }),
    neighbours: setting.numberOrAuto({
      label: 'Neighbours',
      help: 'Nodes in a stencil besides its centre. Auto takes twice the number of arcs.',
      min: 8,
      max: 120,
      whole: true,
      initial: 'auto',
    }),
    gauss: setting.number({
      label: 'Gauss points on an arc',
      help: 'With 1, each arc is a point source, and this is the localized method of fundamental solutions.',
      min: 1,
      max: 8,
      whole: true,
      initial: 4,
      rare: true,
    }),
    fit: setting.choice({
      label: 'Local solver',
      help: 'The normal equations square the condition number of each fit.',
      options: { qr: 'Pivoted QR', normal: 'Normal equations' },
      initial: 'qr',
      rare: true,
    }),
  },
  objection: (problem) =>
    problem.isLinear
      ? objectionTo(equationForm(problem, samplePoints(problem.domain)))
      : 'it needs a linear problem',
  solve(task, settings) {
    const { problem, nodes, stages } = task;
    const { arcs, ring, gauss, fit } = settings;
    const neighbours = settings.neighbours === 'auto' ? 2 * arcs : settings.neighbours;
    if (neighbours < arcs + 2) {
      throw new UserError(
        `With ${neighbours} neighbours, ${arcs} arcs fit any values and so say nothing of the solution; ${2 * arcs} neighbours is usual.`,
        {
          path: 'method.neighbours',
          cures: [{ label: 'Choose the number automatically', set: { 'method.neighbours': 'auto' } }],
        },
      );
    }
    const layout = localLayout(task, false);
    const rowValues = stages.time('data', () => withLaplacian(evaluateRows(problem, nodes, layout.rows)));
    const options = { wavenumber: wavenumberAt(problem, nodes), arcs, ring, gauss, fit };
    let basis: LocalBasis;
    try {
      basis = localBasis(task, layout, {
        scheme: ringScheme(options),
        schemeKey: JSON.stringify(options),
        size: neighbours + 1,
        operators: rowValues.coefficients.keys(),
      });
    } catch (error) {
      // The shared message speaks of a degree and a kernel, which this method does not have.
      const point = error instanceof UserError && error.where.point;
      if (!point) throw error;
      throw new UserError(
        `Too few nodes lie near ${formatPoint(...point)} to determine ${arcs} arcs; use more nodes or fewer arcs.`,
        { point },
      );
    }
    const { inspect, ...solution } = solveRows(task, basis, rowValues);
    return {
      ...solution,
      metrics: { ...solution.metrics, neighbours },
      marks: ringMarks(
        basis,
        options,
        stages.keep('specimen', [nodes], () => deepNode(problem.domain, nodes)),
      ),
      inspect: inspect && ((node) => ({ ...inspect(node), marks: ringMarks(basis, options, node) })),
    };
  },
});
