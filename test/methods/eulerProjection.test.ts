import { expect, test } from 'vitest';
import { KOVASZNAY } from '../../src/labs/flow/exactFlows';
import { lastFrame } from '../../src/labs/run';
import { withDefaults } from '../../src/labs/scene';
import { Stages } from '../../src/solvers/stages';

const solve = (draft) => lastFrame(withDefaults(draft), { stages: new Stages(), purpose: 'measure' });
const euler = (scene, method = {}) =>
  solve({ lab: 'flow', ...scene, nodes: { count: 300 }, method: { scheme: 'euler', ...method } });

test('a pin lets the residual fall but not the error, and floating sweeps agree with the factors', async () => {
  const scene = { ...KOVASZNAY, params: { tolerance: 1e-5 } };
  const [floating, pinned, factored] = await Promise.all(
    ['floating', 'pinned', 'factored'].map(async (pressure) => (await euler(scene, { pressure })).metrics),
  );
  expect(pinned.pressureResidual).toBeLessThan(floating.pressureResidual / 100);
  expect(pinned.meanError).toBeGreaterThan(floating.meanError);
  expect(Math.abs(Math.log(floating.meanError / factored.meanError))).toBeLessThan(Math.log(2));
});

test('Poiseuille flow leaves through an outlet', async () => {
  const { metrics } = await euler({
    boundary: [
      { on: 'box', edge: 3, condition: 'inlet exact' },
      { on: 'box', edge: 1, condition: 'outlet' },
    ],
    exact: ['4 y (1 - y)', '0', '8 (1 - x)/Re'],
    params: { reynolds: 20 },
  });
  expect(metrics.meanError).toBeLessThan(1e-3);
});

test('a viscosity that needs too many steps is refused', () =>
  expect(euler({ ...KOVASZNAY, params: { reynolds: 0.01 } })).rejects.toThrow(
    'use the semi-implicit scheme',
  ));

test('the plateau lab says when its sweeps diverge or run out', async () => {
  await expect(solve({ lab: 'plateau', params: { relaxation: 1.99 } })).rejects.toThrow('diverge');
  const { warnings, metrics } = await solve({ lab: 'plateau', params: { sweeps: 50 } });
  expect(warnings.join()).toContain('has not settled in 50 sweeps');
  expect(metrics.plateau).toBeUndefined();
});
