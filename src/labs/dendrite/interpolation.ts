import { domainOutline, type Domain } from '../../geometry/domain';
import { interleave, loopPoints } from '../../geometry/fronts/loop';
import { NeighbourSearch, type Cloud } from '../../geometry/neighbours';
import { generateNodes } from '../../geometry/nodes/generate';
import type { NodeSet } from '../../geometry/nodes/nodeSet';
import type { Point } from '../../geometry/shapes';
import { triangulate } from '../../geometry/triangulate';
import { geometricRange, rms, tabulate } from '../../math/vector';
import type { Chart, Series } from '../../methods/display';
import { applyStencils, computeStencils, findNeighbours } from '../../stencils/stencils';
import type { Field, Frame } from '../frame';
import type { RunContext } from '../lab';
import { probeCloud, probeReadings } from '../probes';
import { localFit, stencilSize } from './localFit';
import type { Params } from './settings';

const TEST_NODES = 8000;
/** The charts use fewer, since each of their points is a whole interpolation. */
const CHART_TEST_NODES = 800;
/** The paper's choice; many more neighbours only blur Shepard's method. */
const SHEPARD_SIZE = 3;
/** How many local interpolants the partition of unity blends at a point. */
const PATCHES = 4;

interface Samples {
  nodes: NodeSet;
  search: NeighbourSearch;
  values: Float64Array;
}

type Interpolant = (data: Samples, at: Cloud, size: number, degree: number) => Float64Array;

/** The mean of the nearest values, weighted by 1 / r². */
const shepard: Interpolant = ({ search, values }, at, size) =>
  tabulate(at.points.length / 2, (i) => {
    let [total, weights] = [0, 0];
    for (let j = search.find(size, at, i) - 1; j >= 0; j--) {
      const weight = 1 / (search.tree.squares[j] + 1e-100);
      total += weight * values[search.tree.found[j]];
      weights += weight;
    }
    return total / weights;
  });

const rbf: Interpolant = ({ search, values }, at, size, degree) =>
  applyStencils(computeStencils(localFit(search, at, '', degree, size)), '', values);

/** Blends the nearest nodes' own interpolants, with Wendland weights that fall to 0 at the next node out. */
const unity: Interpolant = ({ nodes, search, values }, at, size, degree) => {
  const patches = findNeighbours(search, nodes, size);
  const uses: { target: number; point: Point; weight: number }[] = [];
  const starts = [0];
  const columns: number[] = [];
  loopPoints(at.points).forEach((point, target) => {
    const last = search.find(PATCHES + 1, at, target) - 1;
    const { found, squares } = search.tree;
    for (let j = 0; j < last; j++) {
      const r = Math.sqrt(squares[j] / squares[last]);
      uses.push({ target, point, weight: (1 - r) ** 4 * (4 * r + 1) + 1e-100 });
      starts.push(
        columns.push(...patches.columns.subarray(patches.starts[found[j]], patches.starts[found[j] + 1])),
      );
    }
  });
  const centres = { dimension: 2, points: interleave(uses.map(({ point }) => point)) };
  const stencils = computeStencils(localFit(search, centres, '', degree, size), {
    rows: uses.length,
    cols: nodes.count,
    starts: Int32Array.from(starts),
    columns: Int32Array.from(columns),
  });
  const local = applyStencils(stencils, '', values);
  const [totals, weights] = [new Float64Array(at.points.length / 2), new Float64Array(at.points.length / 2)];
  uses.forEach(({ target, weight }, i) => {
    totals[target] += weight * local[i];
    weights[target] += weight;
  });
  return totals.map((total, i) => total / weights[i]);
};

const METHODS = [
  { name: 'shepard', label: 'Shepard', interpolate: shepard, usualSize: (): number => SHEPARD_SIZE },
  { name: 'rbf', label: 'RBF-FD', interpolate: rbf, usualSize: stencilSize },
  { name: 'unity', label: 'Partition of unity', interpolate: unity, usualSize: stencilSize },
];

/** cos(4π |x - (¼, ¼)|) at scattered nodes, with the domain scaled to the unit square. */
function sampled(domain: Domain, count: number, seed: number): Samples {
  const nodes = generateNodes(domain, { count, layout: 'scattered', seed });
  const { bounds, size } = domain;
  const values = Float64Array.from(loopPoints(nodes.points), ([x, y]) =>
    Math.cos(4 * Math.PI * Math.hypot((x - bounds.left) / size - 0.25, (y - bounds.bottom) / size - 0.25)),
  );
  return { nodes, search: new NeighbourSearch(nodes, domain), values };
}

function relativeError(found: Float64Array, { values }: Samples): number {
  return rms(found.map((value, i) => value - values[i])) / rms(values);
}

function errorCharts(domain: Domain, data: Samples, degree: number): Chart[] {
  const test = sampled(domain, CHART_TEST_NODES, 3);
  const usual = stencilSize(degree);
  const sizes = [0.75, 1, 1.25, 1.5, 2].map((share) => Math.round(share * usual));
  const levels = geometricRange(100, 6400, 5).map((count) => sampled(domain, Math.round(count), 1));
  const bySize = METHODS.map(({ label, interpolate }): Series => {
    const x = interpolate === shepard ? [1, 2, SHEPARD_SIZE, 5, ...sizes] : sizes;
    const y = x.map((size) => relativeError(interpolate(data, test.nodes, size, degree), test));
    return { label, x, y, style: 'both' };
  });
  const byCount = METHODS.map(({ label, interpolate, usualSize }): Series => {
    const y = levels.map((level) =>
      relativeError(interpolate(level, test.nodes, usualSize(degree), degree), test),
    );
    return { label, x: levels.map(({ nodes }) => nodes.count), y, style: 'both' };
  });
  const y = { label: 'relative error', log: true };
  return [
    {
      id: 'stencil',
      title: 'Error against stencil size',
      x: { label: 'neighbours' },
      y,
      series: bySize,
      markX: usual,
    },
    {
      id: 'count',
      title: 'Error against fitting nodes',
      x: { label: 'nodes', log: true },
      y,
      series: byCount,
      markX: data.nodes.count,
    },
  ];
}

/** Three ways to read a field between its nodes, tried on a known function. */
export function compareInterpolants(
  domain: Domain,
  { fitNodes, degree }: Params,
  probes: readonly Point[],
  { stages, purpose }: RunContext,
): Frame {
  const probed = probeCloud(domain, probes);
  const [data, test] = stages.time('nodes', () => [
    sampled(domain, fitNodes, 1),
    sampled(domain, TEST_NODES, 2),
  ]);
  const results = stages.time('interpolation', () =>
    METHODS.map(({ name, label, interpolate, usualSize }) => {
      const [values, atProbes] = [test.nodes, probed].map((at) =>
        interpolate(data, at, usualSize(degree), degree),
      );
      return { name, label, values, atProbes };
    }),
  );
  const errors = results.map(({ name, label, values }): Field => {
    const misses = values.map((value, i) => value - test.values[i]);
    return { name: `${name}Error`, label: `${label} error`, values: misses, scale: 'log', range: [1e-6, 1] };
  });
  return {
    points: test.nodes.points,
    boundaryCount: test.nodes.boundary.length,
    outline: domainOutline(domain),
    fields: [
      ...results.map(({ name, label, values }): Field => ({ name, label, values, range: [-1, 1] })),
      ...errors,
    ],
    marks: [{ label: 'Fitting nodes', points: data.nodes.points }],
    ...(purpose !== 'measure' && {
      triangles: triangulate(domain, test.nodes),
      charts: stages.time('charts', () => errorCharts(domain, data, degree)),
    }),
    probes: probeReadings(probes, Object.fromEntries(results.map(({ name, atProbes }) => [name, atProbes]))),
    metrics: {
      fitNodes: data.nodes.count,
      ...Object.fromEntries(results.map(({ name, values }) => [`${name}Error`, relativeError(values, test)])),
    },
    warnings: [],
  };
}
