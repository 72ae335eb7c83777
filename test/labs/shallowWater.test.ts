import { describe, expect, test } from 'vitest';
import { withChanges } from '../../src/labs/paths';
import { lastFrame, runScene } from '../../src/labs/run';
import { withDefaults } from '../../src/labs/scene';
import { bedFault, bedProfile } from '../../src/labs/shallow-water/bed';
import { damBreak } from '../../src/labs/shallow-water/damBreak';
import lab from '../../src/labs/shallow-water/lab';
import { roughChannel } from '../../src/labs/shallow-water/roughChannel';
import { SETTINGS } from '../../src/labs/shallow-water/settings';
import { steadyFlow } from '../../src/labs/shallow-water/steadyFlow';
import { faultOf } from '../../src/math/errors';
import { maxAbs, tabulate } from '../../src/math/vector';
import { Stages } from '../../src/solvers/stages';

const sceneOf = (params, rest = {}) => withDefaults({ lab: 'shallow-water', params, ...rest });
const measure = (scene) => lastFrame(scene, { purpose: 'measure' });
const field = (frame, name) => frame.fields.find((other) => other.name === name)?.values;
const dam = { experiment: 'dam-break', nodes: 101 };
const BUMP = SETTINGS.bed.initial;

async function frames(scene, resume?) {
  const all = [];
  for await (const frame of runScene(scene, { stages: new Stages(), purpose: 'view', resume }))
    all.push(frame);
  return all;
}

describe('exact solutions', () => {
  const xs = tabulate(101, (i) => i / 4);
  const over = (points, discharge, outletDepth) =>
    steadyFlow(
      { bed: bedProfile(points), crests: points.map(([x]) => x), discharge, outletDepth, roughness: 0 },
      xs,
    );

  test('three points give the parabolic bump', () => {
    const bed = bedProfile(BUMP);
    expect(maxAbs(xs.map((x) => bed(x) - Math.max(0, 0.2 - 0.05 * (x - 10) ** 2)))).toBeLessThan(1e-15);
  });

  test('the three regimes over the bump', () => {
    expect(over(BUMP, 4.42, 2).depth[40]).toBeCloseTo(1.7073, 4);
    const weir = over(BUMP, 1.53, 0.4);
    expect([weir.depth[0], weir.depth[100]]).toEqual([expect.closeTo(1.0144, 4), expect.closeTo(0.4058, 4)]);
    const { depth, jumps } = over(BUMP, 0.18, 0.33);
    expect([depth[0], ...jumps]).toEqual([expect.closeTo(0.4137, 4), expect.closeTo(11.666, 2)]);
  });

  test('none is given where there is none, or more than one', () => {
    expect(over([], 1.53, 0.4).objection).toContain('enter at critical speed');
    const twoWeirs = [...BUMP, [16, 0.15], [18, 0]];
    expect(over(twoWeirs, 0.18, 0.33).objection).toContain('more than one');
  });

  test('with friction, the bed made for a depth gives that depth back', () => {
    const marks = tabulate(1001, (i) => i);
    const { bed, depth, roughness } = roughChannel('subcritical', marks);
    const profile = bedProfile(Array.from(marks, (x) => [x, bed[x]]));
    const found = steadyFlow(
      { bed: profile, crests: [], discharge: 2, outletDepth: depth[1000], roughness },
      marks,
    );
    expect(maxAbs(depth.map((h, i) => h - found.depth[i]))).toBeLessThan(1e-5);
  });

  test('the dam break', () => {
    const { plateau, boreSpeed } = damBreak(0.005, 0.001);
    expect([plateau, boreSpeed]).toEqual([expect.closeTo(0.00253936, 7), expect.closeTo(0.209963, 5)]);
  });

  test.each([
    [{ endTime: 30 }, 'reached an end'],
    [
      {
        damBed: [
          [6, 0],
          [7, 3e-4],
          [8, 0],
        ],
      },
      'flat bed',
    ],
  ])('the dam break %j has none, and says so', async (params, reason) => {
    const frame = await measure(sceneOf({ ...dam, ...params }));
    expect([frame.error, field(frame, 'exact_depth')]).toEqual([undefined, undefined]);
    expect(frame.warnings.join()).toContain(reason);
  });
});

test('a run goes on under a new viscosity from where it stood', async () => {
  const [before, after] = [0.004, 0.02].map((viscosity) => sceneOf({ ...dam, viscosity }));
  expect(lab.resumes(before, after)).toBe(true);
  expect(lab.resumes(before, sceneOf({ ...dam, nodes: 51 }))).toBe(false);
  const all = await frames(before);
  const [same, thicker] = [await frames(before, all[60]), await frames(after, all[60])];
  expect(field(same.at(-1), 'depth')).toEqual(field(all.at(-1), 'depth'));
  expect([thicker[0].time, thicker[0].isResumed]).toEqual([3, true]);
  expect(thicker.at(-1).error.rms).toBeGreaterThan(1.2 * all.at(-1).error.rms);
  expect((await measure(before)).error).toEqual(all.at(-1).error);
});

test.each([
  [{ ...dam, viscosity: 0 }, /blew up at t = \d.*too little/],
  [{ ...dam, shape: 0.002 }, /blew up at t = \d.*flat a kernel/],
  [{ ...dam, tailLevel: 1e-6 }, /ran dry at t = \d/],
  [{ outletLevel: 0.15, nodes: 51, endTime: 1 }, /stands out of the water at x = 9/],
])('%j stops with its cause, and its first cure works', async (params, message) => {
  const scene = sceneOf(params);
  const fault = await measure(scene).catch(faultOf);
  expect(fault.message).toMatch(message);
  expect((await measure(withChanges(scene, fault.cures[0].set))).progress).toBe(1);
});

test.each([
  [{ scheme: 'kansa', nodes: 2000 }, 'at most 1,201'],
  [{ nodes: 4001, viscosity: 1000 }, 'over an hour'],
  [
    {
      bed: [
        [2, 0],
        [1, 0],
      ],
    },
    'ascends in x',
  ],
])('%j is refused', (params, message) => expect(measure(sceneOf(params))).rejects.toThrow(message));

test('dragging and drawing keep the bed in order', () => {
  const scene = sceneOf({});
  const bedAfter = (changes) => withChanges(scene, changes).params.bed;
  expect(bedAfter(lab.handles(scene)[1].move([20, 0.1]))[1]).toEqual([11.75, 0.1]);
  expect(bedAfter(lab.placing.add(scene, [11, 0.1], [9, 0.15]))).toEqual([
    [8, 0],
    [9, 0.15],
    [11, 0.1],
    [12, 0],
  ]);
  const mound = lab.placing.add(sceneOf(dam), [7, 5e-4])['params.damBed'];
  expect([mound.length, bedFault(mound)]).toEqual([3, undefined]);
});

test('the error falls along the study', async () => {
  const { levels } = await lab.study(sceneOf({ ...dam, nodes: 201, viscosity: 2e-3 }), undefined);
  const errors = [];
  for (const level of levels) errors.push((await measure(level)).error.rms);
  expect(levels.map(({ params }) => params.viscosity)).toMatchObject({ 0: 8e-3, 4: 2e-3 });
  expect(errors[4]).toBeLessThan(0.6 * errors[0]);
});
