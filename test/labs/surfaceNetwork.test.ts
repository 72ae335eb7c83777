import { describe, expect, test } from 'vitest';
import { compile } from '../../src/formula/compile';
import { readFormula } from '../../src/formula/resolve';
import { SPACE, readSurface } from '../../src/geometry/implicit/surface';
import { cube } from '../../src/geometry/space';
import { lastFrame } from '../../src/labs/run';
import { withDefaults } from '../../src/labs/scene';
import { collocate, curvatureOf } from '../../src/labs/surface/network/loss';
import { networkOf, predict } from '../../src/labs/surface/network/network';
import { setUpTraining } from '../../src/labs/surface/network/training';
import { SUBJECTS, readSurfaceProblem, surfaceDerivatives } from '../../src/labs/surface/problem';
import { seededRandom } from '../../src/math/random';
import { maxAbs, tabulate } from '../../src/math/vector';
import { lbfgs } from '../../src/solvers/lbfgs';
import { Stages } from '../../src/solvers/stages';

const torus = readSurface('(1 - sqrt(x^2 + y^2))^2 + z^2 - 1/9', cube(2), SUBJECTS.formula);
const onTorus = (a, b) => [
  (1 + Math.cos(b) / 3) * Math.cos(a),
  (1 + Math.cos(b) / 3) * Math.sin(a),
  Math.sin(b) / 3,
];
const points = Float64Array.from(Array.from({ length: 37 }, (_, i) => onTorus(i, 2.3 * i)).flat());
const IN_TIME = { task: 'network', evolves: true, end: 0.5, reaction: 't*u^2' };
const problemOf = (exact, more = {}) =>
  readSurfaceProblem(
    { constants: {} },
    { manufacture: true, exact, reaction: 'x*u^2', drift: 0.7, ...more },
    torus,
  );

test('L-BFGS descends Rosenbrock’s valley to its floor, and then stops', () => {
  const valley = ([x, y], gradient) => {
    gradient.set([2 * (x - 1) - 400 * x * (y - x * x), 200 * (y - x * x)]);
    return (1 - x) ** 2 + 100 * (y - x * x) ** 2;
  };
  const path = [...lbfgs(valley, Float64Array.of(-1.2, 1), 5)];
  expect(path.length).toBeLessThan(80);
  expect(maxAbs(path.at(-1).point.map((part) => part - 1))).toBeLessThan(1e-10);
});

test('xyz is a spherical harmonic with eigenvalue 12', () => {
  const sphere = readSurface('x^2 + y^2 + z^2 - 1', cube(2), SUBJECTS.formula);
  const { laplacian } = surfaceDerivatives(
    sphere,
    readFormula('x*y*z', { variables: SPACE }, SUBJECTS.exact),
  );
  const [x, y, z] = [2 / 7, 3 / 7, -6 / 7];
  expect(compile(laplacian, SPACE)([x, y, z])).toBeCloseTo(-12 * x * y * z, 12);
});

describe('the loss', () => {
  test('uses the sum of the principal curvatures', () => {
    expect(curvatureOf(torus)([4 / 3, 0, 0])).toBeCloseTo(15 / 4, 12);
    expect(curvatureOf(torus)([2 / 3, 0, 0])).toBeCloseTo(3 / 2, 12);
  });

  test('vanishes for a network that is the exact solution', () => {
    const network = networkOf(1, 3);
    const weights = Float64Array.of(0.5, -0.8, 1.1, 0.2, 1.3, -0.4, 2, 0.3);
    const problem = problemOf('2*tanh(1.3*tanh(0.5*x - 0.8*y + 1.1*z + 0.2) - 0.4) + 0.3');
    expect(collocate(network, torus, problem, { points }, 'extrinsic').loss(weights)).toBeLessThan(1e-24);
  });

  test('vanishes for a network that is the exact solution in time', () => {
    const weights = Float64Array.of(0.5, -0.8, 1.1, 0.6, 0.2, 2, 0.3);
    const problem = problemOf('2*tanh(0.5*x - 0.8*y + 1.1*z + 0.6*(4*t - 1) + 0.2) + 0.3', IN_TIME);
    const params = { width: 1, depth: 2, seed: 1, trainingPoints: 30, knownValues: 5, loss: 'extrinsic' };
    expect(setUpTraining(torus, { points }, problem, params).loss(weights)).toBeLessThan(1e-24);
  });

  test('of the embedding has the derivatives of space, and both penalties', () => {
    const network = networkOf(2, 3);
    const weights = tabulate(network.weightCount, seededRandom(3));
    const [point, h] = [onTorus(1, 2), 1e-4];
    const derivatives = (direction) => {
      const line = [-h, 0, h].flatMap((step) => point.map((part, i) => part + step * direction[i]));
      const [before, u, after] = predict(network, weights, Float64Array.from(line));
      return { u, slope: (after - before) / (2 * h), bend: (after - 2 * u + before) / h ** 2 };
    };
    const { source, loss } = collocate(
      network,
      torus,
      problemOf('y'),
      { points: Float64Array.from(point) },
      'embedding',
    );
    const { u, slope, bend } = derivatives(torus.normal(point));
    const residual = [0, 1, 2]
      .map((axis) => derivatives(point.map((_, i) => +(i === axis))))
      .reduce((total, along) => total - along.bend + 0.7 * along.slope, point[0] * u * u - source[0]);
    expect(loss(weights)).toBeCloseTo(residual ** 2 + slope ** 2 + bend ** 2, 5);
  });

  test.each([
    ['extrinsic', {}],
    ['embedding', {}],
    ['embedding', IN_TIME],
  ])('has the gradient of central differences: %s %j', (kind, more) => {
    const params = { width: 5, depth: 4, seed: 1, trainingPoints: 37, knownValues: 3, loss: kind };
    const { network, loss } = setUpTraining(torus, { points }, problemOf('x*z', more), params);
    const weights = tabulate(network.weightCount, seededRandom(1)).map((value) => 2 * value - 1);
    const gradient = new Float64Array(weights.length);
    loss(weights, gradient);
    const nudged = (k, step) => loss(weights.with(k, weights[k] + step));
    const misses = gradient.map((value, k) => value - (nudged(k, 1e-5) - nudged(k, -1e-5)) / 2e-5);
    expect(maxAbs(misses) / maxAbs(gradient)).toBeLessThan(1e-6);
  });
});

describe('a run', () => {
  const stages = new Stages();
  const small = { task: 'network', points: 200, width: 8, depth: 2, trainingPoints: 60, iterations: 150 };
  const solve = (params, probes = []) =>
    lastFrame(withDefaults({ lab: 'surface', params: { ...small, ...params }, probes }), { stages });

  test('fixes a free constant by the mean, at probes too', async () => {
    const { probes, warnings } = await solve({ reaction: '0', exact: 'z + 3' }, [[0, 0, 1]]);
    expect(probes[0].u).toBeCloseTo(4, 1);
    expect(warnings).toEqual([]);
  });

  test('plays heat from a typed start, and does not train again for a new probe', async () => {
    const heat = { evolves: true, end: 0.5, manufacture: false, initial: 'z', source: '0', reaction: '0' };
    await solve(heat);
    const frames = [];
    const params = { ...small, ...heat, watch: 'time' };
    await lastFrame(withDefaults({ lab: 'surface', params, probes: [[0, 0, 1]] }), { stages }, (frame) =>
      frames.push(frame),
    );
    expect([frames[0].time, frames.at(-1).time]).toEqual([0, 0.5]);
    for (const { time, probes } of frames) expect(probes[0].u).toBeCloseTo(Math.exp(-2 * time), 1);
    expect(frames[0].timings.training).toBeUndefined();
  });

  test('says so when the equation has no solution', async () => {
    const { warnings } = await solve({ reaction: '0', manufacture: false, source: '1' });
    expect(warnings.join()).toContain('has not solved');
  });

  test('refuses a reaction that is undefined for the network’s values', async () => {
    await expect(solve({ reaction: 'log(u)', exact: 'z + 3' })).rejects.toThrow('reaction has no finite');
  });
});
