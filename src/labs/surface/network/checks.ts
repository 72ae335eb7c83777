import type { Check, Figure } from '../../checks';
import type { SceneDraft } from '../../scene';
import { PAPER, SHAPES, SMALL, nonlinear, onShape, onSphere } from './examples';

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

const TABLE_4: [keyof typeof SHAPES, title: string, published: number][] = [
  ['cdp', 'Constant distance product', 1.18e-3],
  ['bretzel', 'Bretzel2', 1.51e-3],
  ['orthocircle', 'Orthocircle', 4.2e-3],
  ['cell', 'Red blood cell', 2.37e-3],
];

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
    ...TABLE_4.map(([shape, title, published]): Row => [
      { what: `${title}: relative error`, published, tolerance, reason },
      onShape(SHAPES[shape]),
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
  ]),
  errors(
    'The two losses, with width 50 and depth 4',
    'Table 3',
    (
      [
        ['extrinsic', 1.02e-3],
        ['embedding', 3.51e-3],
      ] as const
    ).map(([loss, published]) => [
      { what: `The ${loss} loss on 1,000 points: relative error`, published, tolerance, reason },
      onSphere({ width: 50, depth: 4, trainingPoints: 1000, loss }),
    ]),
  ),
];
