import { describe, expect, test } from 'vitest';
import topic from '../../src/labs/equation/topics/examine';
import { withChanges } from '../../src/labs/paths';
import { frameMatrix, frameSpectrum, nodeFunction } from '../../src/labs/examiner';
import { denseMatrix } from '../../src/math/dense/matrix';
import { linearSystem } from '../../src/math/linearSystem';
import { sparseFromRows } from '../../src/math/sparse/matrix';
import { maxAbs, sum } from '../../src/math/vector';
import { matrixMap } from '../../src/methods/examine/matrixMap';
import { spectrumOf } from '../../src/methods/examine/spectrum';
import { matrixChart } from '../../src/ui/examine/matrixChart';
import { profileChart, profileValues } from '../../src/ui/examine/profileChart';
import { circle, pointsOf, rectangle, solve } from '../solving';

const kansa = { id: 'kansa', kernel: 'multiquadric', epsilon: 3 };
const insulated = { equation: '-laplace(u) = cos(pi x)', boundary: [{ on: 'square', condition: 'u_n = 0' }] };

const secondDifference = (size) =>
  sparseFromRows(size, size, (row, add) => {
    add(row, 2);
    for (const column of [row - 1, row + 1]) if (column >= 0 && column < size) add(column, -1);
  });

describe('the matrix map', () => {
  test('counts a tridiagonal matrix, and its chart keeps to the band', () => {
    const map = matrixMap(secondDifference(1000), [17]);
    expect(map).toMatchObject({ nonzeros: 2998, bandwidth: 1, marked: [{ row: 17, columns: [17, 16, 18] }] });
    expect(map.shares.filter(Boolean)).toHaveLength(3 * map.side - 2);
    const { heat, series } = matrixChart(map);
    expect(heat.rows[50].slice(48, 53)).toEqual([NaN, Math.log10(2), 0, Math.log10(2), NaN]);
    expect(series.at(-1).y).toEqual([17, 17, 17]);
  });

  test('marks the columns of the inspected stencil, and both rows of a node with a ghost', async () => {
    const frame = await solve({ ...insulated, nodes: { count: 200 } });
    const points = pointsOf(frame);
    const [{ columns }] = frameMatrix(frame, points[120]).marked;
    const centres = pointsOf({ points: frame.solved.solution.discrete.basis.centres });
    // The last column is the floating piece's source, which has no place.
    expect(columns.pop()).toBe(centres.length);
    expect(columns.map((column) => centres[column])).toEqual(pointsOf(frame.inspect(120).rows[0]));
    expect(frameMatrix(frame, points[3]).marked).toHaveLength(2);
  });
});

describe('the spectrum', () => {
  test('has the complex pair of a rotation', () => {
    const system = linearSystem(
      denseMatrix(
        2,
        2,
        (i, j) =>
          [
            [3, -4],
            [4, 3],
          ][i][j],
      ),
    );
    const { values } = spectrumOf({ system }, 'matrix');
    expect(values.map(([a, b]) => [a, Math.abs(b)])).toEqual(
      Array(2).fill([expect.closeTo(3), expect.closeTo(4)]),
    );
  });

  test('of n second differences is 4 sin^2(k pi / 2(n + 1)), and is refused past its limit', () => {
    const { values } = spectrumOf({ system: { matrix: secondDifference(60), condition: () => 1 } }, 'matrix');
    const expected = Array.from({ length: 60 }, (_, k) => (2 * Math.sin(((k + 1) * Math.PI) / 122)) ** 2);
    expect(maxAbs(expected.map((value, k) => values[k][0] - value))).toBeLessThan(1e-12);
    expect(() => spectrumOf({ system: { matrix: secondDifference(501) } }, 'matrix')).toThrow(
      'at most 500 rows',
    );
  });

  test.each([
    ['a local method', { nodes: { count: 250 } }, [2, 5, 5, 8]],
    ['a global method', { nodes: { count: 200 }, method: kansa }, [2, 5, 5, 8]],
    ['insulated edges', { ...insulated, nodes: { count: 250 } }, [0, 1, 1, 2, 4]],
    ['insulated edges, by Arnoldi', { ...insulated, nodes: { count: 900 } }, [0, 1, 1, 2, 4]],
  ])('of the operator on the square is pi^2 (m^2 + n^2) for %s', async (_, scene, sums) => {
    const { values, size } = await frameSpectrum(await solve(scene), 'operator');
    sums.forEach((expected, k) =>
      expect(Math.abs(values[k][0] / Math.PI ** 2 - expected)).toBeLessThanOrEqual(0.01 * expected),
    );
    expect(values.length === size).toBe(size <= 500);
  });
});

// The least root of k J1(k) = J0(k) is 1.25578.
test.each(['rbf-fd', 'gfdm', 'mls', 'ghost-points', 'fem'])(
  '%s gives the first Robin eigenvalue of a disc',
  async (id) => {
    const frame = await solve({
      domain: [circle('disc', [0, 0], 1)],
      boundary: [{ on: 'disc', condition: 'u + u_n = 0' }],
      nodes: { count: 120 },
      method: { id },
    });
    expect((await frameSpectrum(frame, 'operator')).values[0][0] / 1.25578 ** 2).toBeCloseTo(1, 2);
  },
);

test('small stencils on random nodes give one unstable eigenvalue, and yet a good solution', async () => {
  const frame = await solve(
    withChanges(topic.presets[0].scene, { 'nodes.layout': 'random', 'method.stencil': 18 }),
  );
  expect((await frameSpectrum(frame, 'operator')).values.filter(([real]) => real < 0)).toHaveLength(1);
  expect(frame.error.max).toBeLessThan(0.01);
});

describe('the functions of a node', () => {
  const valuesOf = (found) => found.frame.fields[0].values;

  test.each([{ id: 'rbf-fd' }, { ...kansa, degree: 1 }])(
    'the cardinal functions of $id reproduce x between the nodes',
    async (method) => {
      const frame = await solve({ nodes: { count: 32 }, method });
      const nodes = pointsOf(frame);
      const functions = nodes.map((point) => nodeFunction(frame, 'cardinal', point));
      expect(maxAbs(nodes.map((_, i) => valuesOf(functions[30])[i] - +(i === 30)))).toBeLessThan(1e-8);
      const fine = pointsOf(functions[0].frame);
      expect(fine.length).toBeGreaterThan(20 * nodes.length);
      const misses = fine.map(([x], i) => sum(functions.map((one, j) => nodes[j][0] * valuesOf(one)[i])) - x);
      expect(maxAbs(misses)).toBeLessThan(1e-7);
      // A hat function would not undershoot.
      expect(Math.min(...valuesOf(functions[30]))).toBeLessThan(-0.02);
    },
  );

  test('the response at the centre of a disc is a multiple of log r', async () => {
    const frame = await solve({
      domain: [circle('disc', [0, 0], 1)],
      nodes: { count: 800, added: [[0, 0]] },
    });
    const values = valuesOf(nodeFunction(frame, 'response', [0, 0]));
    const ratios = pointsOf(frame).flatMap((point, i) =>
      Math.abs(Math.hypot(...point) - 0.65) < 0.15 ? values[i] / Math.log(Math.hypot(...point)) : [],
    );
    expect(maxAbs(ratios.map((ratio) => ratio / ratios[0] - 1))).toBeLessThan(0.05);
  });

  test('round-off and a missing system are put in words', async () => {
    const flat = await solve({
      nodes: { count: 200 },
      method: { id: 'kansa', kernel: 'gaussian', epsilon: 0.3 },
    });
    expect(() => nodeFunction(flat, 'cardinal', [0.5, 0.5])).toThrow('Round-off swamps');
    expect(() => frameMatrix({ ...flat, solved: undefined })).toThrow('no matrix to show');
  });
});

test('a profile is exact for a plane, with a gap over a hole', async () => {
  const domain = [rectangle('plate', [0, 0], [1, 1]), rectangle('hole', [0.4, 0.4], [0.6, 0.6], 'subtract')];
  const frame = await solve({
    domain,
    equation: 'laplace(u) = 0',
    exact: 'x + 2y',
    manufacture: true,
    nodes: { count: 300 },
  });
  const [field] = frame.fields;
  profileValues(frame, field.values, [
    [0, 0.5],
    [1, 0.5],
  ]).forEach((value, i, { length }) => {
    const x = i / (length - 1);
    if (Math.abs(x - 0.5) < 0.099) expect(value).toBeNaN();
    if (Math.abs(x - 0.5) > 0.101) expect(value).toBeCloseTo(x + 1, 8);
  });
  expect(
    profileValues(frame, field.values, [
      [0, 1],
      [1, 1],
    ]).every(Number.isFinite),
  ).toBe(true);
  expect(
    profileChart(frame, field, [
      [2, 0],
      [2, 1],
    ]).note,
  ).toContain('meets no field');
});

describe.each(['mfs', 'fictitious-sources'])('the least-squares method %s', (id) => {
  const scene = {
    domain: [{ name: 'disc', shape: 'circle', center: [0, 0], radius: 1 }],
    equation: 'laplace(u) = 0',
    exact: 'x y',
    manufacture: true,
    nodes: { count: 200 },
    method: { id },
  };

  test('shows its rectangular matrix, whose singular values add up to its Frobenius norm', async () => {
    const frame = await solve(scene);
    const { size, cols, marked } = frameMatrix(frame, [1, 0]);
    expect([size > cols, cols, marked.length]).toEqual([true, frame.metrics.unknowns, 1]);
    const { kind, values } = await frameSpectrum(frame, 'operator');
    const squares = frame.solved.solution.fit.matrix().data.reduce((total, entry) => total + entry ** 2, 0);
    expect(kind).toBe('singular');
    expect(values.reduce((total, [value]) => total + value ** 2, 0) / squares).toBeCloseTo(1, 10);
  });

  test('has a fitted cardinal function that peaks at the clicked node', async () => {
    const {
      points,
      fields: [{ values }],
    } = nodeFunction(await solve(scene), 'cardinal', [-1, 0]).frame;
    const peak = values.indexOf(Math.max(...values));
    expect(Math.hypot(points[2 * peak] + 1, points[2 * peak + 1])).toBeLessThan(0.15);
  });
});
