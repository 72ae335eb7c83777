import { UserError } from '../../math/errors';
import type { Check, Figure } from '../checks';
import { maxError } from '../claims';
import { FLAT, GLOBAL, LOCAL, sceneOf, SLIP, SQUARE, SWIRL } from './examples';
import type { Params } from './settings';

type Solve = Parameters<Check['measure']>[0];

/** One metric of several scenes, each of which changes the base. */
async function metricOf(
  solve: Solve,
  metric: string,
  base: Partial<Params>,
  ...variants: Partial<Params>[]
): Promise<number[]> {
  const values: number[] = [];
  for (const variant of variants) values.push((await solve(sceneOf(base, variant))).metrics[metric]);
  return values;
}

const FORCES: Partial<Params>[] = [{}, { force: 'x' }, { force: 'y' }];
const controlled = (published: number[], relative: number): Figure[] =>
  ['both components', 'along x', 'along y'].map((force, i) => ({
    what: `‖y(T)‖², ${force}`,
    published: published[i],
    tolerance: { relative },
  }));
const NO_SLIP_CONTROL = controlled([2.18e-4, 4.68e-4, 4.66e-4], 0.15);

const PLATEAU: Figure = {
  what: 'Free ‖y(T)‖² at a slip wall',
  published: 1.21,
  reference: 2 * Math.PI ** 3 * (1 / 4 - 1 / Math.PI ** 2) ** 2,
  tolerance: { absolute: 0.01 },
  reason: 'Angular momentum is conserved, which leaves rigid rotation with 2π³(1/4 − 1/π²)².',
};

const modalCheck: Check = {
  title: 'Control by Galerkin modes, at both walls',
  source: 'Table 6.2, and a series of Bessel functions',
  figures: [
    { what: 'Free ‖y(T)‖², no slip', published: 1.7e-3, tolerance: { relative: 0.01 } },
    {
      what: 'Controlled, no slip',
      published: 2.18e-4,
      reference: 2.15e-4,
      tolerance: { relative: 0.03 },
      reason: 'The Bessel series.',
    },
    PLATEAU,
    {
      what: 'Controlled, slip',
      published: 0.0963,
      reference: 0.075,
      tolerance: { relative: 0.03 },
      reason: 'The Bessel series. The paper’s slip runs miss the free plateau too.',
    },
  ],
  async measure(solve) {
    const frames = [await solve(sceneOf()), await solve(sceneOf(SLIP))];
    return frames.flatMap(({ metrics }) => [metrics.freeEnergy, metrics.energy]);
  },
};

const collocationCheck = (title: string, base: Partial<Params>): Check => ({
  title,
  source: 'Table 6.2, which has local stencils on 3,512 nodes',
  full: true,
  figures: [
    { what: 'Free ‖y‖² at t = 0.005', published: 2.3, tolerance: { relative: 0.05 } },
    { what: 'At t = 0.1', published: 0.14, tolerance: { relative: 0.05 } },
    { what: 'At T', published: 1.7e-3, tolerance: { relative: 0.05 } },
    ...NO_SLIP_CONTROL,
  ],
  async measure(solve) {
    const { charts = [] } = await solve(sceneOf(base, { force: 'none' }));
    const free = charts[0].series[0].y;
    return [free[1], free[20], free[50], ...(await metricOf(solve, 'energy', base, ...FORCES))];
  },
});

const doublesCheck: Check = {
  title: 'Manufactured flow in 16 digits, on 169 nodes',
  source: 'An independent code with the same settings',
  full: true,
  figures: [
    { what: 'Error, dt = 0.1', reference: 1e-2, tolerance: { atMost: 2e-2 } },
    { what: 'Error, dt = 0.01', reference: 5.1e-3, tolerance: { atMost: 2e-2 } },
  ],
  measure: (solve) => metricOf(solve, 'worstError', SWIRL, { step: 0.1 }, {}),
};

const flatCheck: Check = {
  title: 'Global collocation in 32 digits, on 331 nodes',
  source: 'Table 4.1, which has 362 nodes, and Table 6.2',
  full: true,
  figures: [
    { what: 'Error, no slip, dt = 0.1', published: 8.57e-3, tolerance: { relative: 0.1 } },
    { what: 'No slip, dt = 0.01', published: 9.32e-5, tolerance: { relative: 0.1 } },
    { what: 'Slip, dt = 0.1', published: 9.23e-2, tolerance: { relative: 0.25 } },
    { what: 'Slip, dt = 0.01', published: 8e-4, tolerance: { relative: 0.25 } },
    PLATEAU,
  ],
  async measure(solve) {
    const base = { ...SWIRL, ...FLAT, rings: 10 };
    const errors = await metricOf(solve, 'worstError', base, { step: 0.1 }, {}, { ...SLIP, step: 0.1 }, SLIP);
    const { metrics } = await solve(sceneOf(GLOBAL, FLAT, SLIP, { rings: 10, force: 'none' }));
    return [...errors, metrics.energy];
  },
};

const DIVERGES: Figure = {
  what: 'Diverges at dt = 0.002 (1 for yes)',
  published: 1,
  tolerance: { absolute: 0 },
};

const divergence = (solve: Solve, base: Partial<Params>): Promise<number> =>
  solve(sceneOf(base, { step: 0.002 })).then(
    () => 0,
    (error: unknown) => Number(error instanceof UserError && error.message.includes('outgrown')),
  );

const localCheck: Check = {
  title: 'Local stencils of 30 in 77 digits, on 1,261 nodes',
  source: 'Table 5.2, which has 1,312 nodes',
  full: true,
  figures: [
    { what: 'Error, no slip, dt = 0.02', published: 3.72e-4, tolerance: { relative: 0.1 } },
    { what: 'Error, no slip, dt = 0.01', published: 9.36e-5, tolerance: { relative: 0.1 }, isKey: true },
    { what: 'No slip, dt = 0.005', published: 2.35e-5, tolerance: { relative: 0.1 } },
    { what: 'Slip, dt = 0.01', published: 7.85e-4, tolerance: { relative: 0.25 } },
    DIVERGES,
  ],
  async measure(solve) {
    const base = { ...SWIRL, ...LOCAL };
    const errors = await metricOf(solve, 'worstError', base, { step: 0.02 }, {}, { step: 0.005 }, SLIP);
    return [...errors, await divergence(solve, base)];
  },
};

const coarseCheck: Check = {
  title: 'Local stencils of 30 in 32 digits, on 331 nodes',
  source: 'Table 5.2, which has 1,312 nodes',
  full: true,
  figures: [
    { what: 'Error, no slip, dt = 0.02', published: 3.72e-4, tolerance: { relative: 0.1 } },
    {
      what: 'dt = 0.01',
      published: 9.36e-5,
      reference: 1.415e-4,
      tolerance: { relative: 0.01 },
      reason:
        'A separate program in 60 digits, on the same stencils. So few nodes add an error in space, which depends on the choice among equally near ones.',
    },
    DIVERGES,
  ],
  async measure(solve) {
    const base: Partial<Params> = { ...SWIRL, ...FLAT, scheme: 'local', rings: 10 };
    return [
      ...(await metricOf(solve, 'worstError', base, { step: 0.02 }, {})),
      await divergence(solve, base),
    ];
  },
};

const steadyCheck: Check = {
  title: 'Steady flow on 12 × 12 nodes, with stencils of 25 in 77 digits',
  source: 'A separate program in 60 digits; Table 5.1 starts at 400 nodes',
  figures: [
    {
      what: 'Largest error',
      reference: 3.32e-8,
      tolerance: { relative: 0.02 },
      reason: 'In 32 digits, round-off leaves about 1e-6.',
    },
  ],
  measure: async (solve) => [maxError(await solve(sceneOf(SQUARE, { digits: 'long' })))],
};

export const CHECKS = [
  modalCheck,
  collocationCheck('Control by global collocation on 169 nodes, no slip', GLOBAL),
  collocationCheck('Control by local stencils in 77 digits on 1,261 nodes, no slip', LOCAL),
  doublesCheck,
  flatCheck,
  localCheck,
  coarseCheck,
  steadyCheck,
];
