import { expect, test } from 'vitest';
import type { Shape } from '../../src/geometry/shapes';
import { resumes } from '../../src/labs/equation/resumes';
import { withChanges } from '../../src/labs/paths';
import { lastFrame } from '../../src/labs/run';
import { withDefaults } from '../../src/labs/scene';
import { extent, maxAbs } from '../../src/math/vector';
import { conditionOf, withCondition } from '../../src/scene/edits';
import { withFormula, withNewEquation, withoutEquation } from '../../src/scene/equationEdits';
import { restoreScene } from '../../src/scene/restore';
import { conditionKind } from '../../src/ui/conditionKind';
import { STARTERS, startedScene } from '../../src/ui/panels/starters';
import { dabbed } from '../../src/ui/viewer/strokes';

const DOMAINS: [string, Shape[], number][] = [
  ['an interval', [{ name: 'line', shape: 'interval', from: -3, to: 5 }], 100],
  [
    'a ring',
    [
      { name: 'disc', shape: 'circle', center: [10, 0], radius: 3 },
      { name: 'hole', shape: 'circle', center: [10.5, 0], radius: 1, op: 'subtract' },
    ],
    600,
  ],
];

test.each(DOMAINS)('the evolving starters move and stay bounded on %s', async (_, domain, count) => {
  const scene = withDefaults({ domain, nodes: { count } });
  const picture = await lastFrame(scene);
  for (const starter of STARTERS.filter(({ title }) => title.includes('in time'))) {
    const fields: Float64Array[] = [];
    const started = restoreScene(startedScene(scene, starter, domain, picture));
    await lastFrame(started, {}, (frame) => fields.push(frame.fields[0].values));
    const [first, last] = [fields[0], fields[fields.length - 1]];
    const [low, high] = extent(last);
    expect(maxAbs(last), starter.title).toBeLessThan(1.1);
    expect(high - low, starter.title).toBeGreaterThan(0.1);
    expect(maxAbs(last.map((value, i) => value - first[i])), starter.title).toBeGreaterThan(0.2);
  }
});

test('each field of a system keeps its own data and conditions', () => {
  const single = withDefaults({ equation: 'u_t = u_xx', boundary: [{ on: 'a', condition: 'u_n = 1' }] });
  const pair = withFormula(withNewEquation(single), 'initial', 1, 'x');
  const freed = withCondition(pair, { on: 'a' }, 'free', 'v');
  expect(freed.initial).toEqual(['', 'x']);
  expect(conditionOf(pair, { on: 'a' }, 'v')).toBe('v = 0');
  expect(['u', 'v'].map((field) => conditionOf(freed, { on: 'a', edge: 1 }, field))).toEqual([
    'u_n = 1',
    'free',
  ]);
  expect(withoutEquation(freed, 1)).toEqual(single);
});

test('a condition’s kind is read whatever its field is called', () => {
  const kinds = ['h = 1', 'v_n = u', 'T_n + 2T = 0', 'u = a_x', ' Free'].map(conditionKind);
  expect(kinds).toEqual(['dirichlet', 'neumann', 'robin', 'dirichlet', 'free']);
});

test('a run goes on through changes to its laws’ constants and viscosities, and no others', () => {
  const scene = withDefaults({
    equation: 'u_t = k u_xx + w',
    initial: 'w x',
    exact: 'a x',
    constants: { k: 1, w: 1, a: 1 },
  });
  const paths = ['constants.k', 'time.viscosity', 'constants.w', 'constants.a', 'time.step', 'nodes.seed'];
  expect(paths.filter((path) => resumes(scene, withChanges(scene, { [path]: 2 })))).toEqual(
    paths.slice(0, 2),
  );
});

test('the brush is soft, and on an interval pulls toward the pointer', () => {
  const frame = {
    points: Float64Array.of(0, 0, 0.5, 0, 1, 0),
    fields: [{ name: 'u', label: 'u', values: new Float64Array(3) }],
    boundaryCount: 0,
    probes: [],
    metrics: {},
    warnings: [],
  };
  const click = (dimension: 1 | undefined, y: number): number[] => [
    ...dabbed({ ...frame, dimension }, 'u', { from: [0, y], to: [0, y], radius: 1, value: 16, weight: 1 })
      .fields[0].values,
  ];
  expect(click(undefined, 0)).toEqual([16, 9, 0]);
  expect(click(1, -32)).toEqual([-32, -18, 0]);
});
