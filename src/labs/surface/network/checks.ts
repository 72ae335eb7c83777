import type { Check, Figure } from '../../checks';
import type { SceneDraft } from '../../scene';
import type { Params } from '../settings';
import { PAPER, SMALL, inTime, nonlinear, onShape, onSphere, onTooth } from './examples';

/** A figure, the scene whose relative error it is, and which of the sorted errors of several seeds stands for them. */
type Row = [Figure, SceneDraft, pick?: { seeds: number; rank: number }];

function errors(title: string, source: string, rows: Row[]): Check {
  return {
    title,
    source: `${PAPER}, ${source}`,
    full: true,
    figures: rows.map(([figure]) => figure),
    async measure(solve) {
      const values: number[] = [];
      for (const [, { params }, { seeds, rank } = { seeds: 1, rank: 0 }] of rows) {
        const found: number[] = [];
        for (let seed = 1; seed <= seeds; seed++)
          found.push((await solve({ params: { ...params, seed } })).metrics.relativeError);
        values.push(found.sort((a, b) => a - b)[rank]);
      }
      return values;
    },
  };
}

const tolerance = { atMost: 1e-2 };
const reason =
  'The paper averages ten seeds and gives neither its points nor its iterations, so only the order of magnitude is required.';

const TABLE_4: [Params['surface'], title: string, published: number][] = [
  ['cdp', 'Constant distance product', 1.18e-3],
  ['bretzel', 'Bretzel2', 1.51e-3],
  ['orthocircle', 'Orthocircle', 4.2e-3],
  ['cell', 'Red blood cell', 2.37e-3],
];

/** The paper's own runs of this network on the sphere differ by a factor of 1.6. */
const nearPublished = (what: string, published: number): Figure => ({
  what: `${what}: relative error`,
  published,
  tolerance: { atMost: 3 * published },
  reason: 'The paper gives neither its points nor its iterations, and ours is one seed.',
});
const PAPER_NETWORK = { width: 50, depth: 4 };

const twoLosses: Check = {
  title: 'The two losses, with width 20 and depth 3',
  source: `${PAPER}, Table 3`,
  full: true,
  figures: [
    { what: 'Extrinsic loss: relative error', published: 1.02e-3, tolerance, reason },
    {
      what: 'The embedding loss’s error over that',
      published: 3.51e-3 / 1.02e-3,
      tolerance: { atLeast: 1 },
      reason:
        'The paper’s network has width 50, depth 4 and twice the points, so only the ranking is required.',
    },
  ],
  async measure(solve) {
    const extrinsic = (await solve(onSphere())).metrics.relativeError;
    const embedding = (await solve(onSphere({ loss: 'embedding' }))).metrics.relativeError;
    return [extrinsic, embedding / extrinsic];
  },
};

export const NETWORK_CHECKS: Check[] = [
  errors('Small networks on the sphere', 'Example 1 and Table 2', [
    [
      { what: 'Width 10, depth 4: relative error', published: 1.44e-3, tolerance, reason, isKey: true },
      onSphere({ width: 10, depth: 4, trainingPoints: 2000 }),
    ],
    [
      { what: 'Width 20, depth 2, 300 points: median of 10 seeds', tolerance },
      onSphere(SMALL),
      { seeds: 10, rank: 5 },
    ],
    [
      {
        what: 'Width 3, depth 2, 300 points: median of 5 seeds',
        published: 0.71,
        tolerance: { atLeast: 0.1 },
        reason: 'Three neurons must fail. How badly depends on the seed.',
      },
      onSphere({ ...SMALL, width: 3 }),
      { seeds: 5, rank: 2 },
    ],
  ]),
  errors('Other surfaces, with width 20 and depth 3', 'Example 2 and Table 4', [
    ...TABLE_4.map(([surface, title, published]): Row => [
      { what: `${title}: relative error`, published, tolerance, reason },
      onShape({ surface }),
    ]),
    [{ what: 'Torus: relative error', tolerance }, onShape({ surface: 'torus' })],
  ]),
  errors('A nonlinear equation', 'Example 3', [
    [
      {
        what: 'Sphere: least relative error of 5 seeds',
        tolerance: { atMost: 5e-3 },
        reason: 'The equation has a second solution, which some seeds find.',
      },
      nonlinear(SMALL),
      { seeds: 5, rank: 0 },
    ],
    [
      {
        what: 'Sphere, with 10 known values: greatest relative error of 5 seeds',
        tolerance: { atMost: 5e-3 },
      },
      nonlinear({ ...SMALL, knownValues: 10 }),
      { seeds: 5, rank: 4 },
    ],
    [{ what: 'Tooth, with 10 known values: relative error', tolerance: { atMost: 5e-3 } }, onTooth()],
  ]),
  errors('Time as a fourth input, with width 20 and depth 3', 'Example 4', [
    [nearPublished('Sphere at t = 0.1', 1.65e-3), inTime()],
  ]),
  errors('The paper’s network, of width 50 and depth 4', 'Tables 3 and 4', [
    [nearPublished('Sphere, 1000 points', 1.02e-3), onSphere({ ...PAPER_NETWORK, trainingPoints: 1000 })],
    ...TABLE_4.map(([surface, title, published]): Row => [
      nearPublished(`${title}, 500 points`, published),
      onShape({ ...PAPER_NETWORK, surface }),
    ]),
  ]),
  twoLosses,
];
