import type { Check, Figure } from '../../checks';
import { maxError } from '../../claims';
import type { Frame } from '../../frame';
import { withChanges } from '../../paths';
import type { SceneDraft } from '../../scene';
import type { Topic } from '../../topic';
import { AMOEBA, EXAMPLES } from '../examples';

type Example = keyof typeof EXAMPLES;

const PAPER = 'Lu, Shi, Liu and Chen';
const OUTSIDE = 'x^2 + y^2 + x + 0.1 y sin(2x)';
const SEEDS = 21;

const clean = (scene: SceneDraft): SceneDraft => withChanges(scene, { 'params.noise': 0 });
const shrunk = (scene: SceneDraft): SceneDraft =>
  withChanges(scene, { 'domain.1.radius': `0.5 (${AMOEBA})` });

/** A check whose figures are each read from one run. */
function readings(
  title: string,
  source: string,
  rows: [Figure, SceneDraft, (frame: Frame) => number][],
): Check {
  return {
    title,
    source,
    figures: rows.map(([figure]) => figure),
    async measure(solve) {
      const frames = new Map<string, Frame>();
      const values: number[] = [];
      for (const [, scene, read] of rows) {
        const key = JSON.stringify(scene);
        const frame = frames.get(key) ?? (await solve(scene));
        frames.set(key, frame);
        values.push(read(frame));
      }
      return values;
    },
  };
}

const metric =
  (name: string) =>
  ({ metrics }: Frame): number =>
    metrics[name];

const SIZES: [Example, what: string, metric: string, published: number][] = [
  [1, 'u', 'largestTemperature', 3.29],
  [2, 'u', 'largestTemperature', 18.79],
  [3, 'u', 'largestTemperature', 10.71],
  [4, 'u', 'largestTemperature', 18.62],
  [1, 'α', 'magnitude', 15.56],
  [2, 'α', 'magnitude', 32.96],
  [3, 'α', 'magnitude', 135.43],
  [4, 'α', 'magnitude', 356.45],
  [6, 'S', 'magnitude', 101.51],
  [7, 'S', 'magnitude', 4001.42],
];
const CONDITIONS: [Example, published: number, reference: number][] = [
  [1, 4.2e4, 4.63e4],
  [2, 1013, 896],
  [3, 1.776e5, 1.772e5],
  [4, 2.15e8, 2.13e8],
];

type Row = Parameters<typeof readings>[2][number];

const withoutNoise = readings('Without noise', `${PAPER}, Examples 1 to 7`, [
  ...SIZES.map(([number, what, name, published]): Row => [
    { what: `Example ${number}: largest ${what}`, published, tolerance: { absolute: 0.006 } },
    clean(EXAMPLES[number]),
    metric(name),
  ]),
  ...([1, 2, 3, 5, 6, 7] as const).map((number): Row => [
    { what: `Example ${number}: largest error`, tolerance: { atMost: 1e-8 } },
    clean(EXAMPLES[number]),
    maxError,
  ]),
  [
    {
      what: 'Example 4: largest error',
      reference: 1.362,
      tolerance: { relative: 0.01 },
      reason: 'A cubic in u cannot fit sin u. The reference is an independent computation.',
    },
    clean(EXAMPLES[4]),
    maxError,
  ],
  [
    { what: 'Example 5: weight of the first function', reference: 1, tolerance: { absolute: 1e-8 } },
    clean(EXAMPLES[5]),
    metric('firstWeight'),
  ],
  ...CONDITIONS.map(([number, published, reference]): Row => [
    {
      what: `Example ${number}: condition of the second fit`,
      published,
      reference,
      tolerance: { relative: 0.01 },
      reason: 'The published figures are with noise; the references are an independent computation without.',
    },
    clean(EXAMPLES[number]),
    metric('condition'),
  ]),
]);

const ONE_DRAW = `The paper gives one draw of the noise, and does not say how it enters; ours is the median of ${SEEDS}.`;

const withNoise: Check = {
  title: 'With noise of 0.05',
  source: `${PAPER}, Examples 1 and 3`,
  full: true,
  figures: [
    {
      what: 'Example 1: relative error of α',
      published: 3.8e-3,
      tolerance: { atMost: 1e-2 },
      reason: ONE_DRAW,
      isKey: true,
    },
    { what: 'Example 3: largest error of α', published: 0.082, tolerance: { atMost: 0.2 }, reason: ONE_DRAW },
  ],
  async measure(solve) {
    const median = async (scene: SceneDraft, read: (frame: Frame) => number): Promise<number> => {
      const values: number[] = [];
      for (let seed = 1; seed <= SEEDS; seed++)
        values.push(read(await solve(withChanges(scene, { 'params.seed': seed }))));
      return values.sort((a, b) => a - b)[SEEDS >> 1];
    };
    return [await median(EXAMPLES[1], metric('relativeError')), await median(EXAMPLES[3], maxError)];
  },
};

const conductivity: Topic = {
  id: 'conductivity',
  title: 'Conductivity from the boundary',
  order: 1,
  paper: `${PAPER}, Mathematics, 2022`,
  lesson: {
    paragraphs: [
      'In $\\nabla\\cdot(\\alpha\\nabla u) = Q(u) + S$ the conductivity $\\alpha$ is unknown. Measured are $u$ and its flux on the outer curve, and $u$ on the inner one. Four trial functions each match both outer data, and a tiny fit blends them to match the inner data too. That gives $u$ everywhere, and a second fit gives $\\alpha$.',
      'The paper’s test temperatures happen to be exact blends of those four functions. Noise cannot be differentiated twice, and the paper does not say how it copes; here noise enters the first fit alone, which flatters the method.',
    ],
    steps: [
      {
        text: 'Take the noise away. The conductivity comes back to round-off, however you drag the outer curve.',
        preset: 'ellipse',
        set: { 'params.noise': 0 },
        claim: (frame) => maxError(frame) < 1e-8,
      },
      {
        text: 'Add noise, and step through its draws to see how much luck matters.',
        set: { 'params.noise': 0.2 },
      },
      {
        text: 'Add a small ripple to the true temperature, with no noise at all. The recovery is now about 9% off.',
        preset: 'outside',
        claim: ({ metrics }) => Math.abs(metrics.relativeError - 0.09) < 0.01,
      },
      { text: 'Recover a source in place of the conductivity.', preset: 'source' },
    ],
    question: 'Why does a ripple that barely changes $u$ spoil $\\alpha$?',
    answer:
      'The four functions cannot make the ripple, so the fitted $u$ is a little wrong between the curves. The second fit uses its second derivatives, which magnify that error, and $\\alpha$ has to absorb it. More data do not help, because the fault is in the trial space.',
  },
  presets: [
    {
      name: 'ellipse',
      title: 'Conductivity in a ring',
      summary: 'Example 1: recovered from noisy data, beside the truth.',
      scene: EXAMPLES[1],
    },
    {
      name: 'outside',
      title: 'Outside the trial space',
      summary: 'A small ripple in the temperature, and the recovery fails.',
      scene: withChanges(clean(EXAMPLES[1]), { 'params.solution': OUTSIDE }),
    },
    {
      name: 'saddle',
      title: 'A saddle of conductivity',
      summary: 'Example 2: strong noise, and a nonlinear term.',
      scene: EXAMPLES[2],
    },
    {
      name: 'law',
      title: 'A conductivity that depends on u',
      summary: 'Example 3: the law itself is recovered.',
      scene: EXAMPLES[3],
    },
    {
      name: 'peanut',
      title: 'A peanut round an amoeba',
      summary: 'Example 4, with the hole halved so that it fits.',
      scene: shrunk(EXAMPLES[4]),
    },
    {
      name: 'transfer',
      title: 'Heat transfer in the hole',
      summary: 'Example 5: a coefficient on a curve where u is not measured.',
      scene: EXAMPLES[5],
    },
    {
      name: 'source',
      title: 'An unknown source',
      summary: 'Example 6: the equation gives it from the fitted temperature.',
      scene: EXAMPLES[6],
    },
    {
      name: 'peanut-source',
      title: 'A source in the peanut',
      summary: 'Example 7, with the hole halved so that it fits.',
      scene: shrunk(EXAMPLES[7]),
    },
  ],
  checks: [withoutNoise, withNoise],
};

export default conductivity;
