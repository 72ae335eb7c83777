import { domainOutline } from '../../geometry/domain';
import type { Shape } from '../../geometry/shapes';
import { formatNumber } from '../../math/format';
import { extent, maxAbs, rms, tabulate } from '../../math/vector';
import type { Chart } from '../../methods/display';
import type { Field, Frame } from '../frame';
import type { RunContext } from '../lab';
import { probeCloud, probeReadings } from '../probes';
import type { Scene } from '../scene';
import { geometryKey, sceneDomain } from '../sceneDomain';
import { recover, type Pair, type Recovery } from './recover';
import { anglesOf, cartesian, innerGrid, ringOf, ringPoints, valuesAt, type Polar, type Ring } from './ring';
import type { Params } from './settings';

const [RAYS, LAYERS] = [144, 14];
const NAMES = {
  conductivity: ['alpha', 'α'],
  law: ['alpha', 'α'],
  source: ['source', 'S'],
  robin: ['gamma', 'γ'],
};
/** A recovery that misses by more than this share, in the mean, has failed. */
const FAILED = 0.05;

const pairAt = ({ found, truth }: Pair, places: Polar): Pair<Float64Array> => ({
  found: valuesAt(found, places),
  truth: valuesAt(truth, places),
});
const missOf = ({ found, truth }: Pair<Float64Array>): Float64Array =>
  found.map((value, i) => value - truth[i]);

function ringTriangles(copies: number): Uint32Array {
  const corners: number[] = [];
  for (let copy = 0; copy < copies; copy++) {
    for (let cell = 0; cell < RAYS * LAYERS; cell++) {
      const own = copy * RAYS * (LAYERS + 1) + cell;
      const next = own + ((cell + 1) % RAYS ? 1 : 1 - RAYS);
      corners.push(own, own + RAYS, next + RAYS, own, next + RAYS, next);
    }
  }
  return Uint32Array.from(corners);
}

function comparison(ring: Ring, { sought, transfer }: Recovery, symbol: string): Chart {
  const midway = ringPoints(ring, RAYS, [0.5]);
  const { found, truth, theta } = transfer ?? { ...pairAt(sought, midway), theta: midway.theta };
  const x = theta.map((angle) => (180 * angle) / Math.PI);
  return {
    id: 'recovered',
    title: transfer ? 'Round the inner curve' : 'Midway between the curves',
    x: { label: 'angle in degrees' },
    y: { label: symbol },
    series: [
      { label: 'recovered', x, y: found, style: transfer ? 'dots' : 'line' },
      { label: 'true', x, y: truth, style: 'dashed' },
    ],
  };
}

/** Each found field, with its truth either as a field of its own or on a second copy of the domain. */
function pictureOf(
  ring: Ring,
  recovery: Recovery,
  params: Params,
  isBeside: boolean,
): Pick<Frame, 'points' | 'triangles' | 'fields' | 'labels'> {
  const places = ringPoints(
    ring,
    RAYS,
    tabulate(LAYERS + 1, (n) => n / LAYERS),
  );
  const points = cartesian(places);
  const [name, symbol] = NAMES[params.sought];
  const shown = [
    ...(recovery.transfer ? [] : [{ name, symbol, pair: pairAt(recovery.sought, places) }]),
    { name: 'u', symbol: 'u', pair: pairAt(recovery.temperature, places) },
  ];
  const fields = shown.flatMap(({ name: own, symbol: letter, pair }, i): Field[] => {
    const both = Float64Array.from([...pair.found, ...pair.truth]);
    const miss = missOf(pair);
    const error = { name: i ? 'error_u' : 'error', label: `Error of ${letter}`, scale: 'log' } as const;
    if (isBeside) {
      return [
        { name: own, label: letter, values: both },
        { ...error, values: Float64Array.from([...miss, ...miss]) },
      ];
    }
    const range = extent(both);
    return [
      { name: own, label: `Recovered ${letter}`, values: pair.found, range },
      { name: `true_${own}`, label: `True ${letter}`, values: pair.truth, range },
      { ...error, values: miss },
    ];
  });
  if (!isBeside) return { points, triangles: ringTriangles(1), fields };
  // Below a wide domain, and to the right of a tall one.
  const [[left, right], [bottom, top]] = [0, 1].map((axis) => extent(points, axis, 2));
  const [width, height] = [right - left, top - bottom];
  const shift = width > height ? [0, -height - 0.08 * width] : [1.12 * width, 0];
  const shifted = points.map((value, i) => value + shift[i % 2]);
  return {
    points: Float64Array.from([...points, ...shifted]),
    triangles: ringTriangles(2),
    fields,
    labels: ['Recovered', 'True'].map((text, copy) => ({
      text,
      at: [(left + right) / 2 + copy * shift[0], top + copy * shift[1]],
    })),
  };
}

function warningsOf(ring: Ring, { metrics }: Recovery, relativeError: number, noise: number): string[] {
  const theta = anglesOf(RAYS);
  const inner = valuesAt(ring.inner, { theta });
  const crosses = valuesAt(ring.outer, { theta }).some((radius, q) => radius <= inner[q]);
  const causes = `${noise ? 'the noise is too strong, ' : ''}the true u lies outside the trial space, or the degree is too low`;
  return [
    crosses &&
      'The hole crosses the outer curve. The formulas still run, but some of their points lie outside the domain.',
    metrics.undetermined > 0 &&
      `The fit leaves ${metrics.undetermined} of the conductivity's coefficients undetermined; use more points or a lower degree.`,
    relativeError > FAILED &&
      `The recovery has failed, missing the truth by ${formatNumber(100 * relativeError, 2)}%: ${causes}.`,
  ].filter((warning) => typeof warning === 'string');
}

export function inverseFrame(
  scene: Scene,
  shapes: Shape[],
  params: Params,
  { stages, purpose }: RunContext,
): Frame {
  const { constants } = scene;
  const radii = shapes.map((shape) => shape.shape === 'polar' && shape.radius);
  const ring = stages.keep('ring', [geometryKey(shapes, radii, constants)], () => ringOf(shapes, constants));
  const domain = sceneDomain(shapes, constants, stages);
  const recovery = stages.time('solve', () => recover(ring, params, constants));
  const [name, symbol] = NAMES[params.sought];

  // Errors are taken on the paper's grid, whatever is drawn.
  const grid = innerGrid(ring, 50, 10);
  const [temperature, sought] = [
    pairAt(recovery.temperature, grid),
    recovery.transfer ?? pairAt(recovery.sought, grid),
  ];
  const miss = missOf(sought);
  const relativeError = rms(miss) / (rms(sought.truth) || 1);
  const { points } = probeCloud(domain, scene.probes);
  const probes = {
    r: tabulate(scene.probes.length, (i) => Math.hypot(points[2 * i], points[2 * i + 1])),
    theta: tabulate(
      scene.probes.length,
      (i) => (Math.atan2(points[2 * i + 1], points[2 * i]) + 2 * Math.PI) % (2 * Math.PI),
    ),
  };
  return {
    ...pictureOf(ring, recovery, params, params.beside && purpose === 'view'),
    boundaryCount: 0,
    sites: cartesian(recovery.collocation),
    outline: domainOutline(domain),
    marks: [{ label: 'Inner data', points: cartesian(recovery.measured) }],
    charts: [comparison(ring, recovery, symbol)],
    probes: probeReadings(scene.probes, {
      ...(!recovery.transfer && { [name]: valuesAt(recovery.sought.found, probes) }),
      u: valuesAt(recovery.temperature.found, probes),
    }),
    error: { max: maxAbs(miss), rms: rms(miss) },
    metrics: {
      ...recovery.metrics,
      relativeError,
      temperatureError: maxAbs(missOf(temperature)),
      largestTemperature: maxAbs(temperature.truth),
      magnitude: maxAbs(sought.truth),
    },
    warnings: warningsOf(ring, recovery, relativeError, params.noise),
  };
}
