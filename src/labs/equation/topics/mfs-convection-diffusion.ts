import type { Point } from '../../../geometry/shapes';
import { radicalInverse } from '../../../math/random';
import { rms } from '../../../math/vector';
import type { Check, Figure } from '../../checks';
import type { Frame } from '../../frame';
import type { SceneDraft } from '../../scene';
import type { Topic } from '../../topic';
import { AS_IN_PAPER, PEANUT } from './mfs';

const diffusion: SceneDraft = {
  domain: PEANUT,
  equation: 'u_t = laplace(u) + sin(x) sin(y) (2 cos(t) - sin(t))',
  exact: 'sin(x) sin(y) cos(t)',
  boundary: [{ on: 'peanut', condition: 'u = exact' }],
  nodes: { count: 600 },
  method: { ...AS_IN_PAPER, sources: 30, centres: 74, oversampling: 1 },
  time: { end: 1, step: 0.1 },
};

const convection: SceneDraft = {
  domain: PEANUT,
  equation: 'u_t = laplace(u) - cos(y) u_x - x sin(x) u_y',
  exact: '(y sin(pi x) + x cos(pi y)) cos(t)',
  manufacture: true,
  nodes: { count: 600 },
  method: { ...AS_IN_PAPER, sources: 60, centres: 111, oversampling: 1 },
  time: { end: 1, step: 0.1 },
};

function varied(base: SceneDraft, method: object, time: object = {}): SceneDraft {
  return { ...base, method: { ...base.method, id: 'mfs', ...method }, time: { ...base.time, ...time } };
}

/** Half the gap within a pair of probes, whose mean gives u and whose difference u_x. */
const GAP = 1e-3;

/** Pairs about Halton points of the peanut. The nodes would not do: many lie on the boundary, where the error is 0. */
function testPairs(): Point[] {
  const isInside = ([x, y]: Point): boolean => {
    const twice = 2 * Math.atan2(y, x);
    return x * x + y * y < 0.999 * (Math.cos(twice) + Math.sqrt(1.1 - Math.sin(twice) ** 2));
  };
  return Array.from({ length: 900 }, (_, i): Point[] => {
    const [x, y] = [2.9 * (radicalInverse(i + 1, 2) - 0.5), 1.2 * (radicalInverse(i + 1, 3) - 0.5)];
    return [
      [x - GAP, y],
      [x + GAP, y],
    ];
  }).flatMap((pair) => (pair.every(isInside) ? pair : []));
}

type Shape = (x: number, y: number) => number;
const SINES: Shape = (x, y) => Math.sin(x) * Math.sin(y);
const WAVES: Shape = (x, y) => y * Math.sin(Math.PI * x) + x * Math.cos(Math.PI * y);

/** The RMS errors of u and u_x, where the exact solution is shape(x, y) cos t. */
function rmsErrors({ probes, time = NaN }: Frame, shape: Shape): number[] {
  const errors = probes.map(({ x, y, u }) => u - shape(x, y) * Math.cos(time));
  const slopes = errors.flatMap((error, i) => (i % 2 ? (error - errors[i - 1]) / (2 * GAP) : []));
  return [rms(errors), rms(slopes)];
}

/** Each case has a figure for the error of u, and may have a second for that of u_x. */
function errorCheck(title: string, table: string, shape: Shape, cases: [SceneDraft, ...Figure[]][]): Check {
  return {
    title,
    source: `Fan, Chen and Monroe, ${table}`,
    figures: cases.flatMap(([, ...figures]) => figures),
    async measure(solve) {
      const probes = testPairs();
      const found: number[] = [];
      for (const [scene, ...figures] of cases)
        found.push(...rmsErrors(await solve({ ...scene, probes }), shape).slice(0, figures.length));
      return found;
    },
  };
}

const TABLE_1 = [
  [0.2, 1, 1.67e-4, 5.65e-4],
  [0.2, 5, 5.46e-5, 1.79e-4],
  [0.2, 20, 1.32e-4, 4.5e-4],
  [0.1, 1, 7.98e-5, 2.55e-4],
  [0.1, 5, 3.17e-5, 1.03e-4],
  [0.1, 20, 6.22e-5, 1.98e-4],
  [0.05, 1, 3.89e-5, 1.21e-4],
  [0.05, 5, 1.69e-5, 5.33e-5],
  [0.05, 20, 3.01e-5, 9.37e-5],
];

const VARIANTS: [what: string, published: number, settings: object][] = [
  ['r⁵', 8.01e-5, { particular: 'r5' }],
  ['r⁷', 8.0e-5, { particular: 'r7' }],
  ['multiquadric, c = 1.5', 7.98e-5, { particular: 'multiquadric', epsilon: 1 / 1.5 }],
  ['multiquadric, c on Auto', 7.98e-5, { particular: 'multiquadric' }],
  ['σ = 10', 7.98e-5, { distance: 10 }],
  ['σ = 20', 8.0e-5, { distance: 20 }],
  ['cut-off 100 times higher', 8.65e-5, { cutoff: 1e-10 }],
  ['cut-off 100 times lower', 7.98e-5, { cutoff: 1e-14 }],
];

const checks: Check[] = [
  errorCheck(
    'Example 3.1',
    'Table 1',
    SINES,
    TABLE_1.map(([step, end, ...published]) => [
      varied(diffusion, {}, { step, end }),
      ...published.map((value, k) => ({
        what: `RMS error of ${k ? 'u_x' : 'u'}, Δt = ${step}, t = ${end}`,
        published: value,
        tolerance: { relative: 0.1 },
      })),
    ]),
  ),
  errorCheck(
    'Example 3.1: the error in space does not show',
    'Tables 3 to 5',
    SINES,
    VARIANTS.map(([what, published, settings]) => [
      varied(diffusion, settings),
      { what: `RMS error, ${what}`, published, tolerance: { between: [7.5e-5, 8.5e-5] } },
    ]),
  ),
  errorCheck(
    'Example 3.2, on the peanut',
    'Table 6',
    WAVES,
    [
      [0.2, 1.69e-3, 1.93e-3],
      [0.1, 8.08e-4, 9.35e-4],
      [0.05, 4.02e-4, 4.63e-4],
    ].map(([step, published, reference]) => [
      varied(convection, {}, { step }),
      {
        what: `RMS error, Δt = ${step}`,
        published,
        reference,
        tolerance: { relative: 0.15 },
        reason:
          'The paper gives its domain only as a figure. The reference is an independent computation on the peanut.',
      },
    ]),
  ),
];

const topic: Topic = {
  id: 'mfs-convection-diffusion',
  title: 'Fundamental solutions in time',
  order: 41,
  paper: 'Fan, Chen and Monroe, Adv. Appl. Math. Mech., 2009',
  lesson: {
    paragraphs: [
      'An implicit step of $u_t = k\\nabla^2 u + v\\cdot\\nabla u + f$ is a steady problem for the new values. Write them as $\\sum_j \\beta_j \\ln|x - s_j| + \\sum_j a_j\\,\\Phi(|x - x_j|)$, with sources $s_j$ outside and centres $x_j$ inside. The matrix is the same at every step, so one singular value decomposition serves the whole run.',
      'About 100 unknowns make the error in space so small that only that of the time step shows. But an implicit step is not stable for that reason alone: the fit can amplify some pattern of error. The spectral radius of the step, shown under the picture, says by how much.',
    ],
    steps: [
      {
        text: 'Open the Nodes view and zoom out to see the sources. Note the error at the end.',
        preset: 'mfs-time-diffusion',
      },
      { text: 'Halve the step, and the error halves.', set: { 'time.step': 0.05 } },
      {
        text: 'Keep every singular value. Round-off now decides the fit, and spoils the run.',
        preset: 'mfs-time-diffusion',
        set: { 'method.cutoff': 1e-20 },
      },
      {
        text: 'Try Crank–Nicolson on the paper’s square system. The spectral radius passes 1, and the run blows up.',
        preset: 'mfs-time-diffusion',
        set: { 'method.theta': 0.5 },
      },
      {
        text: 'Fit three rows for each unknown. The step is stable again, and over ten times as accurate as backward Euler.',
        set: { 'method.oversampling': 3 },
      },
      { text: 'Add a velocity that varies from place to place.', preset: 'mfs-time-convection' },
      {
        text: 'Carry heat from a pipe downstream. Some sources now lie in the hole.',
        preset: 'mfs-time-pipe',
      },
    ],
    question: 'Why do other kernels and source distances leave the error of Example 3.1 almost unchanged?',
    answer:
      'It is the error of backward Euler, which they do not touch. The paper’s tables therefore show that the fit is good enough, and not how good it is.',
  },
  presets: [
    {
      name: 'mfs-time-diffusion',
      title: 'Diffusion in a peanut, in time',
      summary: 'Example 3.1: 30 far sources, 74 multiquadrics, and c chosen by the boundary misfit.',
      scene: varied(diffusion, { particular: 'multiquadric' }, { end: 20 }),
    },
    {
      name: 'mfs-time-convection',
      title: 'Convection in a peanut, in time',
      summary: 'Example 3.2, whose velocity varies from place to place.',
      scene: varied(convection, {}, { end: 6, step: 0.05 }),
    },
    {
      name: 'mfs-time-pipe',
      title: 'A warming pipe',
      summary: 'Heat drifts from a hole towards an insulated rim, fitted by least squares.',
      scene: {
        domain: [
          { name: 'plate', shape: 'ellipse', center: [0, 0], radii: [1.4, 0.9] },
          { name: 'pipe', shape: 'circle', center: [-0.5, 0], radius: 0.3, op: 'subtract' },
        ],
        constants: { drift: 1 },
        ranges: { drift: [0, 2] },
        equation: 'u_t + drift u_x = 0.4 laplace(u)',
        initial: '0',
        boundary: [
          { on: 'plate', condition: 'u_n = 0' },
          { on: 'pipe', condition: 'u = 1 - exp(-4 t^2)' },
        ],
        nodes: { count: 1200 },
        method: { id: 'mfs' },
        time: { end: 1.5, step: 0.025 },
      },
    },
  ],
  checks,
};

export default topic;
