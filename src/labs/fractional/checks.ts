import type { Check, Figure } from '../checks';
import { maxError } from '../claims';
import type { Frame } from '../frame';
import type { Params } from './settings';

type Case = [figure: Figure, params: Partial<Params>];

function check(
  about: Pick<Check, 'title' | 'source' | 'full'>,
  read: (frame: Frame) => number,
  cases: Case[],
): Check {
  return {
    ...about,
    figures: cases.map(([figure]) => figure),
    async measure(solve) {
      const values: number[] = [];
      for (const [, params] of cases) values.push(read(await solve({ params })));
      return values;
    },
  };
}

const tableError = ({ metrics }: Frame): number => metrics.tableError;

const robinCase = (harmonics: number, terms: number, published: number): Case => [
  {
    what: `Largest error, N = ${harmonics}, M = ${terms}`,
    published,
    tolerance: { relative: 0.02 },
    isKey: harmonics === 64 && terms === 15,
  },
  { experiment: 'example-2', harmonics, terms, sigma: 0.25 },
];

/** For N = 2, 4, … 128. */
const TABLE_2: [terms: number, errors: number[]][] = [
  [7, [9.37e-2, 7.31e-3, 6.81e-4, 7.3e-5, 9.09e-6, 1.78e-6, 9.97e-7]],
  [15, [9.37e-2, 7.31e-3, 6.81e-4, 7.22e-5, 8.3e-6, 9.94e-7, 1.22e-7]],
];
/** For M = 2, 3, … 10. */
const TABLE_3: [harmonics: number, errors: number[]][] = [
  [32, [1.87e-1, 4.02e-2, 6.69e-3, 6.66e-4, 1.82e-5, 9.09e-6, 8.33e-6, 8.3e-6, 8.3e-6]],
  [128, [1.87e-1, 4.02e-2, 6.69e-3, 6.66e-4, 1.24e-5, 9.97e-7, 1.51e-7, 1.27e-7, 1.23e-7]],
];

const EXACT: [example: 1 | 4 | 6, sigma: number, terms: number][] = [
  [1, 0.25, 5],
  [1, 0.5, 3],
  [4, 0.35, 5],
  [4, 0.7, 3],
  [6, 0.25, 5],
];

export const CHECKS: Check[] = [
  check(
    { title: 'Example 2, as harmonics are added', source: 'Table 2' },
    tableError,
    TABLE_2.flatMap(([terms, errors]) => errors.map((error, i) => robinCase(2 << i, terms, error))),
  ),
  ...TABLE_3.map(([harmonics, errors]) =>
    check(
      {
        title: `Example 2 on ${harmonics} harmonics, as powers of t are added`,
        source: 'Table 3',
        full: harmonics > 32,
      },
      tableError,
      errors.map((error, i) => robinCase(harmonics, i + 2, error)),
    ),
  ),
  check(
    { title: 'Exact once the true power of t is in the basis', source: 'Tables 1, 5 and 7' },
    maxError,
    EXACT.flatMap(([example, sigma, enough]) =>
      [enough, enough - 1].map((terms): Case => [
        {
          what: `Largest error, Example ${example}, σ = ${sigma}, M = ${terms}`,
          tolerance: terms === enough ? { atMost: 1e-13 } : { atLeast: 1e-5 },
        },
        { experiment: `example-${example}`, sigma, terms, harmonics: 2 },
      ]),
    ),
  ),
  check(
    { title: 'Example 3, of order √21', source: 'Table 4' },
    tableError,
    [
      [100, 3.53e-8],
      [200, 4.36e-9],
    ].map(([harmonics, published]) => [
      { what: `Largest error, N = ${harmonics}, M = 16`, published, tolerance: { relative: 0.05 } },
      { experiment: 'example-3', harmonics, terms: 16, sigma: 0.25 },
    ]),
  ),
  check({ title: 'Example 5, on 100 × 100 harmonics', source: 'Table 6', full: true }, maxError, [
    [
      {
        what: 'Largest error, M = 10',
        published: 1.452e-6,
        tolerance: { factor: 2 },
        reason: 'The error peaks in a thin layer at the walls, so it depends on the points that sample it.',
      },
      { experiment: 'example-5', harmonics: 100, terms: 10, sigma: 0.25 },
    ],
  ]),
  check(
    { title: 'Free decay between Robin and Neumann walls', source: 'The Mittag-Leffler function' },
    maxError,
    [0.3, 0.5, 1, 1.6].map((alpha) => [
      { what: `Largest error at t = 1, α = ${alpha}`, tolerance: { atMost: 1e-5 } },
      { alpha, slowestMode: true, left: 'robin', right: 'neumann', diffusivity: 1, harmonics: 2 },
    ]),
  ),
];
