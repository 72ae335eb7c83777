import { describe, expect, test } from 'vitest';
import lab from '../../src/labs/equation/lab';
import { withNodeCount } from '../../src/labs/equation/refinement';
import { startingEigenvalues } from '../../src/labs/examiner';
import { nodeCount } from '../../src/labs/frame';
import { lastFrame, runScene } from '../../src/labs/run';
import { withDefaults } from '../../src/labs/scene';
import { dot, sum } from '../../src/math/vector';
import { loadEvolvingMethod } from '../../src/methods/evolving/catalogue';
import { SCHEMES, readTiming } from '../../src/methods/evolving/timing';
import { summarise } from '../../src/scene/summary';
import { Stages } from '../../src/solvers/stages';
import { convergenceChart, verdict } from '../../src/ui/charts/convergenceChart';
import { historyCharts } from '../../src/ui/charts/historyCharts';
import { stabilityChart } from '../../src/ui/charts/stabilityChart';
import { regionSeries, regionView } from '../../src/ui/charts/stabilityRegion';
import { studyFindings } from '../../src/ui/studies/findings';
import { knobsOf } from '../../src/ui/studies/knobs';

const heat = (changes) =>
  withDefaults({
    domain: [{ name: 'rod', shape: 'interval', from: 0, to: 1 }],
    equation: 'u_t = 0.02 u_xx',
    exact: 'cos(3t) sin(3x + 1)',
    manufacture: true,
    nodes: { count: 16 },
    probes: [
      [0.3, 0],
      [0.6, 0],
    ],
    ...changes,
  });
const unknown = {
  exact: undefined,
  manufacture: undefined,
  initial: 'sin(pi x)',
  boundary: [{ on: 'rod', condition: 'u = 0' }],
};

/** A study on a machine on which each step takes `price` milliseconds. */
async function study(scene, varied, price = 4) {
  const probes = Array.from({ length: 16 }, (_, i) => [i / 15, 0]);
  const measure = async (level) => {
    const run = summarise(await lastFrame({ ...level, probes }, { purpose: 'measure' }));
    return { ...run, timings: { steps: price * run.metrics.steps } };
  };
  const eigenvalues = (level) => startingEigenvalues(level, new Stages());
  const { levels, control, ...axes } = await lab.study(scene, {
    varied,
    nodes: scene.nodes.count,
    measure,
    eigenvalues,
  });
  const results = await Promise.all(levels.map(measure));
  const run = {
    label: '',
    faults: [],
    axes,
    ...studyFindings(axes, results, control && (await measure(control))),
  };
  return { levels, order: Number(verdict(run)?.split(' ')[1]), note: convergenceChart([run]).note };
}

describe('the stability chart', () => {
  /** How many times a closed path winds round the point a of the real axis. */
  const winding = ({ x, y }, a) =>
    sum(
      x.slice(1).map((next, i) => {
        const [p, q] = [x[i] - a, next - a];
        return Math.atan2(p * y[i + 1] - q * y[i], p * q + y[i] * y[i + 1]);
      }),
    ) /
    (2 * Math.PI);

  test.each([
    ['euler', [-1.95, -0.05], [-2.05, 0.05]],
    ['rk4', [-2.7, -0.1], [-2.9, 0.1]],
    ['bdf2', [-4, -0.1, 4.1], [0.1, 3.9]],
    ['crank-nicolson', [-4, -0.1], [0.1, 4]],
  ])('shades the region of %s', (id, inside, outside) => {
    const growth = SCHEMES[id].growth({});
    const [shade] = regionSeries(growth, regionView(growth));
    for (const a of inside) expect(winding(shade, a)).toBeCloseTo(1);
    for (const a of outside) expect(winding(shade, a)).toBeCloseTo(0);
  });

  test('marks the unstable eigenvalues, and gives the limit from either side', () => {
    const eigenvalues = {
      real: Float64Array.of(-1, -100, -1000),
      imaginary: new Float64Array(3),
      isComplete: false,
    };
    const chart = (time, zoom = 'region') =>
      stabilityChart(eigenvalues, readTiming({ end: 100, ...time }), zoom);
    const { series, note } = chart({ scheme: 'euler', step: 0.01 });
    expect([...series.find(({ colour }) => colour === 'warning').x]).toEqual([-10]);
    expect(note).toMatch(/about 0\.002\..*1 of 3 is unstable.*1 of 3 is off the chart.*Arnoldi/);
    expect(chart({ scheme: 'euler', step: 1e-4 }).note).toMatch(/about 0\.002\. The eigenvalues/);
    expect(chart({ scheme: 'euler', step: 0.01 }, 'all').note).not.toContain('off the chart');
    expect(chart({ scheme: 'crank-nicolson' }).note).toContain('no limit');
    expect(chart({ scheme: 'imex' }).note).toContain('explicitly');
  });
});

describe('studies', () => {
  test.each([
    ['euler', 1],
    ['bdf2', 2],
    ['rk4', 4],
  ])('in step, %s shows its order on coarse nodes', async (scheme, order) => {
    const found = await study(heat({ time: { scheme, step: 0.02 } }), 'step');
    expect(Math.abs(found.order - order)).toBeLessThan(0.25);
  });

  test('in spacing, an explicit scheme gets a step that the finest nodes bear', async () => {
    const { levels, order } = await study(
      heat({ ...unknown, time: { scheme: 'euler', step: 0.1 } }),
      'spacing',
    );
    expect(levels[0].time.step).toBeLessThan(0.01);
    expect(order).toBeGreaterThan(2);
  });

  test('in spacing, the error in time is named when it is the floor', async () => {
    const noteOf = async (scheme) => (await study(heat({ time: { scheme } }), 'spacing')).note;
    expect(await noteOf('backward-euler')).toContain('is the floor');
    expect(await noteOf('rk4')).toContain('is no floor');
  });

  test('a costly run is cut short, and says so', async () => {
    const { levels, note } = await study(heat({ time: { step: 0.001 } }), 'step', 20);
    expect(20 * sum(levels.map(({ time }) => readTiming(time).steps))).toBeLessThanOrEqual(4000);
    expect(note).toContain('stop at t =');
  });

  test('a steady problem on an interval converges in spacing', async () => {
    const { order } = await study(heat({ equation: '-u_xx + u = 0', exact: 'sin(3x)' }), 'spacing');
    expect(order).toBeGreaterThan(2);
  });

  test('a typed spacing on an interval scales to the count wanted', async () => {
    const scene = withNodeCount(heat({ nodes: { spacing: '0.05' }, time: { end: 0.01 } }), 21, 84);
    expect(Math.abs(nodeCount(await lastFrame(scene)) - 84)).toBeLessThan(4);
  });

  test('the step can be swept round its present value', async () => {
    const solved = { nodes: 16, metrics: {}, epsilonRange: [1, 2] };
    const knobs = knobsOf(heat({ time: { step: 0.02 } }), lab, await loadEvolvingMethod('rbf-fd'), solved);
    expect(knobs[0]).toMatchObject({ path: 'time.step', usual: [0.005, 0.08] });
    expect(knobs.map(({ path }) => path)).not.toContain('time.frames');
  });
});

test('the error and the probes are charted over the frames', async () => {
  const frames = [];
  await lastFrame(heat({ time: { frames: 4 } }), { purpose: 'view' }, (frame) => frames.push(frame));
  const [error, probes] = historyCharts(frames);
  expect(error.series[0].x).toEqual([0.25, 0.5, 0.75, 1]);
  expect(error.series[1].y[3]).toBe(frames[4].error.rms);
  expect(probes.series[1].y[2]).toBeCloseTo(Math.cos(1.5) * Math.sin(2.8), 2);
});

test('a node of a wave shows the weights of its acceleration, and the source as the rest', async () => {
  const scene = heat({ ...unknown, equation: 'u_tt = u_xx + 5' });
  const { value } = await runScene(scene, { stages: new Stages(), purpose: 'view' }).next();
  const [{ points, weights, right, rate }, ...others] = value.inspect(8).rows;
  const squares = points.filter((_, i) => i % 2 === 0).map((x) => x * x);
  expect(others).toEqual([]);
  expect(rate).toContain('\\dot{u}');
  expect(dot(weights, squares)).toBeCloseTo(2, 6);
  expect(right).toBeCloseTo(5, 6);
});
