import type { Check, Figure } from '../../checks';
import type { SceneDraft } from '../../scene';
import type { Topic } from '../../topic';

function example(
  [from, to]: [number, number],
  equation: string,
  exact: string,
  time: { end: number; step: number },
  method: Record<string, unknown> = {},
): SceneDraft {
  return {
    domain: [{ name: 'rod', shape: 'interval', from, to }],
    equation,
    exact,
    boundary: [{ on: 'rod', condition: 'u = exact' }],
    nodes: { count: 41 },
    method: { id: 'spacetime-rbf', ...method },
    time,
  };
}

const heated = example(
  [0, 1],
  'u_t = u_xx - 4 exp(-t) x^2 (1 - x)^2 - 8 exp(-t) (6x^2 - 6x + 1)',
  '4 exp(-t) x^2 (1 - x)^2',
  { end: 5, step: 0.5 },
);
const swaying = example(
  [0, 1],
  'u_t = 0.1 u_xx - cos(2 pi t) u_x',
  'exp(-0.4 pi^2 t) cos(2 pi x - sin(2 pi t))',
  { end: 1, step: 1 / (20 * Math.PI) },
  { picture: 'plane' },
);
const front = example(
  [0, 1],
  'u_t = u_xx - u*u_x + u*(1 - u)',
  '0.5 + 0.5 tanh(5t/8 - x/4)',
  { end: 1, step: 0.1 },
  { terms: 6, radius: 4.5, picture: 'plane' },
);
const growth = (step: number, method?: Record<string, unknown>): SceneDraft =>
  example(
    [0.1, 0.6],
    'u_t = 0.05 u_xx',
    'sinh(x) exp(0.05 t)',
    { end: 60, step },
    { picture: 'plane', ...method },
  );
const tall = growth(60, { scale: 12 });

const varied = (scene: SceneDraft, method: Record<string, unknown>): SceneDraft => ({
  ...scene,
  method: { ...scene.method, ...method },
});

/** A check on the error of the worst window's top edge, in each of some scenes. */
function worstOf(
  rows: [SceneDraft, 'worstRms' | 'worstError', Figure][],
): Pick<Check, 'figures' | 'measure'> {
  return {
    figures: rows.map(([, , figure]) => figure),
    async measure(solve) {
      const values = [];
      for (const [scene, metric] of rows) values.push((await solve(scene)).metrics[metric]);
      return values;
    },
  };
}

const beats = (what: string, published: number): Figure => ({
  what,
  published,
  tolerance: { atMost: published },
});

const topic: Topic = {
  id: 'spacetime-rbf',
  title: 'A window through space-time',
  order: 44,
  paper: 'Hong, Ku and Liu, Mathematics, 2022',
  lesson: {
    paragraphs: [
      'Treat time as a second coordinate, and an evolving problem becomes a steady one on a rectangle: data on the bottom and both sides, none on the top. Here $u$ is a sum of $r^{2k}\\ln r$, $k = 1 \\dots K$, about sources on a star round that window, fitted to the equation and the data by least squares. Then the window climbs by one time step and starts from its own result.',
      'There is no difference formula in time, so a smooth solution comes out to many digits even with long steps. The matrix is far from full rank, and the last digits depend on the solver: the paper’s accuracies are met here, but none digit for digit.',
      'Two of its claims did not hold up. Overlapping the windows gains nothing, and one tall window does much better than the published $10^{-3}$. Its nonlinear iteration cannot be coded as printed, so Newton’s method stands in.',
    ],
    steps: [
      {
        text: 'Watch the window climb inside its star, then colour the plane by the error.',
        preset: 'window-heat',
      },
      {
        text: 'Keep one term a source, then raise $K$ to 2 and 4. Each gains over thirtyfold.',
        preset: 'window-heat',
        set: { 'method.terms': 1 },
      },
      {
        text: 'Switch the overlap off. The error is no worse.',
        preset: 'window-heat',
        set: { 'method.overlap': false },
      },
      {
        text: 'Shrink the star until sources fall inside the window.',
        preset: 'window-heat',
        set: { 'method.radius': 1 },
      },
      { text: 'Solve a nonlinear front, with a few Newton steps a window.', preset: 'window-burgers-fisher' },
      { text: 'Cover sixty units of time with a single window.', preset: 'window-tall' },
    ],
    question: 'Why does the top edge get no condition?',
    answer:
      'The equation is of first order in time, so the bottom and the sides already determine the solution. The top is what is being computed: any data there would have to be the answer.',
  },
  presets: [
    {
      name: 'window-heat',
      title: 'A window climbs through time',
      summary: 'Heat with a fading source, fitted a window at a time from a star of sources.',
      scene: heated,
    },
    {
      name: 'window-swaying',
      title: 'A wave in a swaying flow',
      summary: 'Advection and diffusion with a velocity that changes in time.',
      scene: swaying,
    },
    {
      name: 'window-burgers-fisher',
      title: 'The Burgers–Fisher front',
      summary: 'A nonlinear equation, by Newton’s method in each window.',
      scene: front,
    },
    {
      name: 'window-long-run',
      title: 'Sixty units of time',
      summary: 'A growing solution, followed through more than a hundred windows.',
      scene: growth(0.5),
    },
    {
      name: 'window-tall',
      title: 'One tall window',
      summary: 'The same sixty units in a single fit, inside a larger star.',
      scene: tall,
    },
  ],
  checks: [
    {
      title: 'The four examples, on 30 sources',
      source: 'Table 1 and Figures 6, 8 and 9',
      ...worstOf([
        [heated, 'worstRms', beats('Heat with a source: rms error', 3.14e-9)],
        [
          swaying,
          'worstRms',
          {
            what: 'Swaying flow: rms error',
            published: 1e-6,
            tolerance: { atMost: 1e-5 },
            reason: 'The published figure is an order of magnitude read from a plot.',
          },
        ],
        [front, 'worstError', beats('Burgers–Fisher: largest error', 1e-9)],
        [growth(0.5), 'worstError', beats('Sixty units of time: largest error', 1e-6)],
      ]),
    },
    {
      title: 'More terms a source',
      source: 'Heat with a source; an independent computation',
      figures: ['1 to 2', '2 to 4'].map((range) => ({
        what: `Gain in rms error from K = ${range}`,
        tolerance: { atLeast: 30 },
      })),
      async measure(solve) {
        const errors = [];
        for (const terms of [1, 2, 4]) errors.push((await solve(varied(heated, { terms }))).metrics.worstRms);
        return [errors[0] / errors[1], errors[1] / errors[2]];
      },
    },
    {
      title: 'Without overlap, and in one window',
      source: 'Table 1 and Figure 6',
      ...worstOf([
        [varied(heated, { overlap: false }), 'worstRms', beats('Heat, no overlap: rms error', 3.14e-9)],
        [
          tall,
          'worstError',
          {
            what: 'One tall window: largest error at t = 60',
            published: 1e-3,
            tolerance: { atMost: 2e-4 },
            reason:
              'An independent computation at this size gave 5.7e-5. The paper does not name its solver.',
          },
        ],
      ]),
    },
    {
      title: 'At the paper’s sizes',
      source: 'Table 1 and Figure 9',
      full: true,
      ...worstOf([
        [
          varied(heated, { sources: 172, grid: 30, edge: 160 }),
          'worstRms',
          beats('Heat with a source, 172 sources: rms error', 3.14e-9),
        ],
        [
          varied(front, { sources: 120, grid: 30, edge: 60 }),
          'worstError',
          beats('Burgers–Fisher, 120 sources: largest error', 1e-9),
        ],
      ]),
    },
  ],
};

export default topic;
