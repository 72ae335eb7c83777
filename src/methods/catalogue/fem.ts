import { termOf } from '../../formula/differentiate';
import { symbolsOf } from '../../formula/expression';
import { formatCount, formatNumber } from '../../math/format';
import { extent } from '../../math/vector';
import type { Basis } from '../collocation/basis';
import { looseNodes, rowsWithGhosts, stencilBasis } from '../collocation/localBasis';
import { evaluateRows } from '../collocation/rows';
import { solveRows } from '../collocation/solve';
import type { Chart } from '../display';
import { meshAngles, meshOn, sampleMesh, type Mesh } from '../fem/mesh';
import { fluxPoints, weakStencils, type Lumping } from '../fem/weakStencils';
import { defineMethod, type Task } from '../method';
import { setting } from '../settings';

const BIN = 5;

function angleChart(mesh: Mesh): Chart {
  const angles = meshAngles(mesh);
  const shares = new Float64Array(180 / BIN);
  for (const angle of angles)
    shares[Math.min(shares.length - 1, Math.round(angle / BIN))] += 100 / angles.length;
  const [least, most] = extent(angles).map((angle) => formatNumber(angle, 3));
  return {
    id: 'mesh-angles',
    title: 'Angles of the mesh',
    x: { label: 'angle in degrees' },
    y: { label: '% of the corners' },
    series: [{ label: 'angles', x: shares.map((_, bin) => BIN * bin), y: shares, style: 'both' }],
    markX: 60,
    note: `${formatCount(angles.length / 3)} triangles, with angles from ${least}° to ${most}°. Those near 180° spoil the gradient.`,
  };
}

function elementBasis({ problem, nodes }: Task, mesh: Mesh, loose: number[], lumping: Lumping): Basis {
  const flux = fluxPoints(mesh, loose);
  const centres = new Float64Array(nodes.points.length + flux.points.length);
  centres.set(nodes.points);
  centres.set(flux.points, nodes.points.length);
  return {
    ...stencilBasis(rowsWithGhosts(nodes, loose), weakStencils(mesh, flux, lumping)),
    centres,
    sample: (points, unknowns) => sampleMesh(mesh, problem.domain, points, unknowns),
    marks: loose.length ? [{ label: 'Flux unknowns', points: flux.points }] : [],
  };
}

export default defineMethod({
  title: 'Finite elements',
  summary: 'Linear triangles on the same nodes: the meshed baseline, of second order.',
  order: 20,
  maxNodes: 250_000,
  settings: {
    lumping: setting.choice({
      label: 'Area of a node',
      help: 'The area over which a node’s source acts. Thirds is Galerkin’s rule; Voronoi cells give finite volumes.',
      options: { thirds: 'A third of each triangle', voronoi: 'Its Voronoi cell' },
      initial: 'thirds',
    }),
  },
  objection({ equation: { terms } }) {
    const second = [...terms].filter(([operator]) => operator.length === 2);
    if (!second.length) return 'it needs second derivatives in the equation';
    const symbols = second.flatMap(([, coefficient]) => [...symbolsOf(coefficient)]);
    return symbols.some((name) => termOf(name, ['u'])?.axes.length === 2)
      ? 'it needs an equation linear in the second derivatives'
      : undefined;
  },
  solve(task, { lumping }) {
    const { problem, nodes, stages } = task;
    const mesh = stages.keep('mesh', [nodes], () => meshOn(problem.domain, nodes));
    const loose = looseNodes(task);
    const basis = stages.keep('elements', [mesh, Int32Array.from(loose), lumping], () =>
      elementBasis(task, mesh, loose, lumping),
    );
    const solution = solveRows(
      task,
      basis,
      stages.time('data', () => evaluateRows(problem, nodes, basis.rows)),
    );
    if (!task.wantsGradient) return solution;
    return {
      ...solution,
      isMeshed: true,
      charts: [stages.keep('angles', [mesh], () => angleChart(mesh)), ...(solution.charts ?? [])],
    };
  },
});
