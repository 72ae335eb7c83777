import { expect, test } from 'vitest';
import lab from '../../src/labs/interpolation/lab';
import { withChanges } from '../../src/labs/paths';
import { lastFrame } from '../../src/labs/run';
import { withDefaults } from '../../src/labs/scene';
import { extent, rms } from '../../src/math/vector';
import { KERNELS } from '../../src/stencils/kernels';

const sceneOf = (params, probes = []) => withDefaults({ lab: 'interpolation', params, probes });
const solve = (params, probes?) => lastFrame(sceneOf(params, probes));
const zip = (xs, ...columns) => xs.map((x, i) => [x, ...columns.map((column) => column[i])]);
const LINE = zip([-0.9, -0.5, -0.3, 0.1, 0.4, 0.8], [1, -1, 0.5, 2, 0, 1]);
const PLANE = zip([0, 1, 0, 1, 0.3], [0, 0, 1, 0.9, 0.5], [1, 2, 3, 0, -1]);

test('cubic kernels give the natural spline', async () => {
  const { probes } = await solve({ data: zip([0, 1, 2], [0, 1, 0]) }, [[0.5, 0]]);
  expect(probes[0].s).toBeCloseTo(1.5 * 0.5 - 0.5 * 0.5 ** 3, 12);
});

test.each(Object.keys(KERNELS))(
  '%s interpolates, and strays steadily further as it smooths',
  async (kernel) => {
    const params = { data: LINE, kernel, epsilon: 2 };
    const misses = [];
    for (const smoothing of [0, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 0.1, 1, 10]) {
      const { probes } = await solve({ ...params, ...(smoothing && { smooths: true, smoothing }) }, LINE);
      misses.push(rms(probes.map(({ s }, i) => s - LINE[i][1])));
    }
    expect(misses[0]).toBeLessThan(1e-9);
    expect(misses).toEqual(misses.toSorted((a, b) => a - b));
  },
);

test('the leave-one-out error is that of really leaving each point out', async () => {
  const params = { kernel: 'gaussian', epsilon: 3, degree: 1 };
  const misses = [];
  for (const [i, [x, value]] of LINE.entries())
    misses.push((await solve({ ...params, data: LINE.toSpliced(i, 1) }, [[x, 0]])).probes[0].s - value);
  expect((await solve({ ...params, data: LINE })).metrics.leaveOneOut).toBeCloseTo(rms(misses), 9);
});

test.each([1e-9, 1e7])('data on a scale of %s give the same surface, and fill the picture', async (scale) => {
  const at = (unit) =>
    solve({ data: PLANE.map(([x, y, value]) => [(x + 5) * unit, y * unit, value]), kernel: 'gaussian' }, [
      [5.6 * unit, 0.2 * unit],
    ]);
  const [plain, scaled] = [await at(1), await at(scale)];
  expect(scaled.probes[0].s).toBeCloseTo(plain.probes[0].s, 6);
  expect(extent(scaled.points, 0, 2).map((x) => +(x / scale).toFixed(6))).toEqual([4.95, 6.05]);
});

test('a cardinal function is 1 at its own point and 0 at the others', async () => {
  const [line] = (await solve({ data: LINE, layer: 'cardinal', point: 2 })).curves[0].lines;
  LINE.forEach(([x], i) =>
    expect(line[line.findIndex((value, k) => k % 2 === 0 && value === x) + 1]).toBeCloseTo(+(i === 1), 10),
  );
});

test.each([
  [{ data: [...LINE, [0.1, 3]] }, 'Points 4 and 7 both lie at x = 0.1'],
  [{ data: LINE, degree: 6 }, 'needs at least 7 points'],
  [{ data: zip([0, 1, 2, 3], [0, 2, 4, 6], [1, 0, 1, 0]) }, 'on one line'],
  [{ data: Array.from({ length: 2001 }, (_, i) => [i, 0]) }, 'at most 2,000 points'],
  [{ data: [LINE[0], PLANE[0]] }, 'row 2'],
  [{ curve: '1/x', count: 3 }, 'no finite value at x = 0'],
])('bad data are refused: case %#', async (params, words) => {
  await expect(solve(params)).rejects.toThrow(words);
});

test('a repeated row counts once, and smoothing takes two values at one place', async () => {
  expect((await solve({ data: [...LINE, LINE[0]] })).sites).toHaveLength(12);
  expect((await solve({ data: [...LINE, [0.1, 3]], smooths: true })).warnings).toEqual([]);
});

test('dragging a sample makes the data your own, and an arm changes only a value', () => {
  const sampled = sceneOf({ count: 3, curve: 'x' });
  const { data } = withChanges(sampled, lab.handles(sampled)[1].move([0.2, 5])).params;
  expect(data).toEqual(zip([-1, 0.2, 1], [-1, 5, 1]));
  const [arm] = lab.handles(sceneOf({ data: PLANE }));
  const [row] = arm.move([9, 2 * arm.point[1] - arm.from[1]])['params.data'];
  expect(row).toEqual([0, 0, expect.closeTo(2)]);
});
