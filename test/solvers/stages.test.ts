import { expect, test } from 'vitest';
import { withChanges } from '../../src/labs/paths';
import { Stages } from '../../src/solvers/stages';
import { solve } from '../solving';

const scene = {
  constants: { k: 1, f: 1 },
  equation: '-laplace(u) + k*u_x = f',
  boundary: [{ on: 'square', edge: 0, condition: 'u_n = 1' }],
  nodes: { count: 500 },
  method: { kernel: 'multiquadric', epsilon: 8 },
};
const PIPELINE = ['nodes', 'neighbours', 'weights', 'ordering', 'factors'];

test.each([
  [{ 'constants.f': 2 }, []],
  [{ 'boundary.0.condition': 'u_n = x' }, []],
  [{ 'constants.k': 2 }, ['factors']],
  [{ 'method.epsilon': 9 }, ['weights', 'factors']],
  [{ 'method.stencil': 35 }, PIPELINE.slice(1)],
  [{ 'boundary.0.condition': 'u = 1' }, PIPELINE.slice(1)],
  [{ 'nodes.seed': 2 }, PIPELINE],
])('the edit %j repeats only %j, and gives what a fresh solve gives', async (changes, repeated) => {
  const stages = new Stages();
  await solve(scene, { stages });
  const edited = await solve(withChanges(scene, changes), { stages });
  expect(PIPELINE.filter((stage) => stage in edited.timings)).toEqual(repeated);
  expect(edited.fields).toEqual((await solve(withChanges(scene, changes))).fields);
});

test('a constant in a polar radius rebuilds the domain', async () => {
  const stages = new Stages();
  const at = (size) =>
    solve(
      {
        domain: [{ name: 'p', shape: 'polar', center: [0, 0], radius: 'size' }],
        constants: { size },
        probes: [[0, 0]],
      },
      { stages },
    );
  expect((await at(1)).probes[0].u).toBeCloseTo(0.25, 8);
  expect((await at(2)).probes[0].u).toBeCloseTo(1, 8);
});

test('a stage that a run does not use is forgotten', () => {
  const stages = new Stages();
  stages.keep('old', [], () => 1);
  stages.begin();
  stages.begin();
  expect(stages.keep('old', [], () => 2)).toBe(2);
});
