import { expect, test } from 'vitest';
import lab from '../../src/labs/porous-convection/lab';
import { lastFrame, runScene } from '../../src/labs/run';
import { withDefaults } from '../../src/labs/scene';
import { Stages } from '../../src/solvers/stages';

const sceneOf = (params, probes = []) =>
  withDefaults({ lab: 'porous-convection', params: { grid: 10, ...params }, probes });

test('the roll turns clockwise, and a half turn of the box swaps hot for cold', async () => {
  const { probes, curves } = await lastFrame(
    sceneOf({}, [
      [0.13, 0.4],
      [0.87, 0.6],
    ]),
  );
  const [left, right] = probes;
  expect(left.v).toBeGreaterThan(1);
  expect(left.psi).toBeLessThan(-1);
  expect(right.temperature).toBeCloseTo(-left.temperature, 6);
  expect(right.psi).toBeCloseTo(left.psi, 6);
  expect(curves[0].lines.length).toBeGreaterThan(5);
});

test('a run that goes on under a new Rayleigh number reaches that number’s answer', async () => {
  const [before, after] = [sceneOf({}), sceneOf({ rayleigh: 50 })];
  expect([lab.resumes(before, after), lab.resumes(before, sceneOf({ grid: 12 }))]).toEqual([true, false]);
  const resume = await lastFrame(before);
  const frames = [];
  for await (const frame of runScene(after, { stages: new Stages(), purpose: 'view', resume }))
    frames.push(frame);
  expect(frames[0].metrics.nusselt).toBe(resume.metrics.nusselt);
  expect(frames.at(-1).metrics.nusselt).toBeCloseTo((await lastFrame(after)).metrics.nusselt, 4);
});

test('published figures appear only for the paper’s cases', async () => {
  expect((await lastFrame(sceneOf({}))).metrics.publishedNusselt).toBe(2.6993);
  expect((await lastFrame(sceneOf({ shape: 2 }))).metrics).not.toHaveProperty('publishedNusselt');
});

test('an odd grid is rounded up, so that a node lies at the centre', async () => {
  expect((await lastFrame(sceneOf({ grid: 7 }))).points).toHaveLength(2 * 81);
});

test.each([
  [{ relaxation: 1 }, 'diverged'],
  [{ grid: 40, aspect: 4 }, 'past the limit'],
])('%j is refused with a cure', async (params, words) => {
  const error = await lastFrame(sceneOf(params)).catch((thrown) => thrown);
  expect(error.message).toContain(words);
  expect(error.where.cures).toHaveLength(1);
});

test('a probe outside the box is refused', async () => {
  await expect(lastFrame(sceneOf({ aspect: 2 }, [[0.8, 0.5]]))).rejects.toThrow('outside');
});

test('a settled flow that leaks badly is warned of', async () => {
  expect((await lastFrame(sceneOf({}))).warnings).toEqual([]);
  expect((await lastFrame(sceneOf({ aspect: 0.6 }))).warnings[0]).toContain('Mass is poorly conserved');
});

test('the study refines a tall box within the limit on nodes', async () => {
  const { levels } = await lab.study(sceneOf({ aspect: 4 }));
  expect(levels.map(({ params }) => params.grid)).toEqual([6, 8, 10, 12, 14]);
});
