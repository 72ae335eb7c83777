import { expect, test } from 'vitest';
import { lastFrame } from '../../src/labs/run';
import { restoreScene } from '../../src/scene/restore';
import { frameColumns } from '../../src/scene/summary';
import { fieldsCsv } from '../../src/scene/tables';
import { fieldsVtu } from '../../src/scene/vtu';
import { Stages } from '../../src/solvers/stages';

const stages = new Stages();
const solve = (params, probes = []) =>
  lastFrame(restoreScene({ lab: 'surface', params: { task: 'poisson', points: 500, ...params }, probes }), {
    stages,
  });

test('a typed source gives its harmonic, at probes and in exports with z', async () => {
  const frame = await solve({ manufacture: false, source: '3*z' }, [[0.6, 0, 0.8]]);
  expect(frame.probes[0].z).toBeCloseTo(0.8, 12);
  expect(frame.probes[0].u).toBeCloseTo(0.8, 1);
  const { x, y, z } = frameColumns(frame);
  expect(Math.hypot(x[7], y[7], z[7])).toBeCloseTo(1, 12);
  expect(fieldsCsv(frame)).toContain(`x,y,z,u,f\n${x[0]},${y[0]},${z[0]},`);
  expect(fieldsVtu(frame)).toContain(`>${x[0]} ${y[0]} ${z[0]} ${x[1]} `);
});

test('drift and a varying reaction are manufactured and solved alike', async () => {
  const { error, warnings } = await solve({ drift: 2, reaction: '(2 + x)*u + y', exact: 'x*y + z' });
  expect(error.max).toBeLessThan(0.05);
  expect(warnings).toEqual([]);
});

test('without a reaction, the mean of the source is removed and reported', async () => {
  const frame = await solve({ reaction: '0', manufacture: false, source: '1 + 2*z' }, [[0, 0, 1]]);
  expect(frame.metrics.sourceExcess).toBeCloseTo(1, 1);
  expect(frame.probes[0].u).toBeCloseTo(1, 1);
  expect(frame.warnings.join()).toContain('no solution');
});

test('resonance is warned of, and bad input refused', async () => {
  expect((await solve({ reaction: '-2*u' })).warnings.join()).toContain('resonance');
  await expect(solve({ reaction: 'u^2' })).rejects.toThrow('linear in u');
  await expect(solve({}, [[0, 0, 0.2]])).rejects.toThrow('not on the surface');
  await expect(solve({ cloud: 'grid', pitch: 0.001 })).rejects.toThrow('must give');
});

test('a scene of the plane refuses a probe with a z', async () => {
  const scene = restoreScene({ nodes: { count: 60 }, probes: [[0.1, 0.1, 0.1]] });
  await expect(lastFrame(scene)).rejects.toThrow('has no z');
});
