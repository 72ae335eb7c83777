import { expect, test } from 'vitest';
import { withDefaults } from '../../src/labs/scene';
import { onInterval, onRectangle } from '../../src/scene/dimension';
import { restoreScene } from '../../src/scene/restore';
import { fieldsVtu } from '../../src/scene/vtu';
import { circle, solve } from '../solving';

const rod = { name: 'rod', shape: 'interval', from: 1, to: 2 };
const heat = withDefaults({
  domain: [rod],
  equation: 'u_t = 0.1 u_xx',
  exact: 'exp(-0.1t) cos(x - 2)',
  boundary: [
    { on: 'rod', edge: 0, condition: 'u = exact' },
    { on: 'rod', edge: 1, condition: 'u_n = 0' },
  ],
  nodes: { count: 5, jitter: 0.2 },
  probes: [[1.5, 0]],
  time: { end: 0.2, step: 0.02 },
});

test('a rod spread over a rectangle, and back, keeps its solution', async () => {
  const plate = onRectangle(heat, rod);
  const line = onInterval(plate.scene, [1, 2]);
  expect([plate.loss, line.loss]).toEqual([undefined, undefined]);
  const frames = [
    await solve({ ...plate.scene, nodes: { count: 300 } }),
    await solve(restoreScene(line.scene)),
  ];
  expect(frames.map(({ dimension }) => dimension)).toEqual([undefined, 1]);
  for (const { error } of frames) expect(error.max).toBeLessThan(1e-4);
});

test.each([
  [{ equation: 'u_t = laplace(u)', initial: 'x*y' }, /data/, 'u_t = laplace(u)'],
  [{ equation: '-laplace(u) + u_y = 1', method: { id: 'mfs' } }, /equation/, '-laplace(u) = 1'],
])('what needs y is replaced, with a word: %o', async (draft, words, equation) => {
  const { scene, loss } = onInterval(
    withDefaults({ domain: [circle('disc', [0, 0], 1)], ...draft }),
    [-1, 1],
  );
  expect(loss).toMatch(words);
  expect(scene.equation).toBe(equation);
  expect((await solve(scene)).metrics.magnitude).toBeGreaterThan(0.001);
});

test('VTU joins the nodes of a line with line cells', async () => {
  const text = fieldsVtu(await solve(heat));
  expect(text).toContain('"connectivity" format="ascii">0 1 1 2 2 3 3 4<');
  expect(text).toContain('"types" format="ascii">3 3 3 3<');
});
