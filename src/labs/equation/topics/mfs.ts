import type { Shape } from '../../../geometry/shapes';
import type { Check } from '../../checks';
import type { SceneDraft } from '../../scene';
import type { Topic } from '../../topic';

const annulus: SceneDraft = {
  domain: [
    { name: 'rim', shape: 'circle', center: [0, 0], radius: 1 },
    { name: 'hole', shape: 'circle', center: [0, 0], radius: 0.4, op: 'subtract' },
  ],
  equation: 'laplace(u) = 0',
  exact: 'log(x^2 + y^2)/2',
  manufacture: true,
  nodes: { count: 800 },
  method: { id: 'mfs' },
};

export const PEANUT: Shape[] = [
  {
    name: 'peanut',
    shape: 'polar',
    center: [0, 0],
    radius: 'sqrt(cos(2 theta) + sqrt(1.1 - sin(2 theta)^2))',
  },
];
export const AS_IN_PAPER = { id: 'mfs', placement: 'dilated', distance: 5, particular: 'r9' };

const diffusion: SceneDraft = {
  domain: PEANUT,
  equation: '-laplace(u) = 2 sin(x) sin(y)',
  exact: 'sin(x) sin(y)',
  manufacture: true,
  nodes: { count: 600 },
  method: { ...AS_IN_PAPER, sources: 30, centres: 74 },
};

const convection: SceneDraft = {
  domain: PEANUT,
  equation: 'laplace(u) - cos(y) u_x - x sin(x) u_y = 0',
  exact: 'y sin(pi x) + x cos(pi y)',
  manufacture: true,
  nodes: { count: 600 },
  method: { ...AS_IN_PAPER, sources: 60, centres: 111 },
};

const STEADY =
  'The published error is that of the time steps. The steady form has none, so it must come out well below.';

/** The paper varies one setting at a time, and finds its error unmoved: the error in space is far smaller. */
function spatialError(
  title: string,
  source: string,
  scene: SceneDraft,
  cases: [what: string, published: number, settings: Record<string, unknown>][],
): Check {
  return {
    title,
    source: `Fan, Chen and Monroe, ${source}`,
    figures: cases.map(([what, published]) => ({
      what: `RMS error, ${what}`,
      published,
      tolerance: { atMost: published / 2 },
      reason: STEADY,
    })),
    async measure(solve) {
      const errors: number[] = [];
      for (const [, , settings] of cases)
        errors.push((await solve({ ...scene, method: { ...scene.method, ...settings } })).error?.rms ?? NaN);
      return errors;
    },
  };
}

const mfs: Topic = {
  id: 'mfs',
  title: 'Fundamental solutions',
  order: 20,
  paper: 'Fan, Chen and Monroe, Adv. Appl. Math. Mech., 2009',
  lesson: {
    paragraphs: [
      'A point source, $\\ln|x - s|$, solves Laplace’s equation everywhere but at $s$. Put sources outside the material, and any sum of them solves it too, so only the boundary is left to fit.',
      'Other equations also get particular solutions, centred inside: $u = \\sum_j \\beta_j \\ln|x - s_j| + \\sum_j a_j\\,\\Phi(|x - x_j|)$, where $\\nabla^2\\Phi$ is a kernel such as $r^9$. One singular value decomposition finds both sets of coefficients.',
    ],
    steps: [
      {
        text: 'Open the Nodes view. Sources this close make ripples between the boundary nodes.',
        preset: 'mfs-annulus',
        set: { 'method.distance': 0.05 },
      },
      {
        text: 'Move them away. The error drops to round-off, and the singular values fall faster.',
        set: { 'method.distance': 0.4 },
      },
      {
        text: 'Now the solution has a pole just outside. Sources beyond it cannot reach that accuracy: find the best distance on the chart.',
        preset: 'mfs-pole',
      },
      { text: 'Add convection, and with it the centres inside.', preset: 'mfs-convection' },
      { text: 'Drop too many singular values, and the fit loses detail.', set: { 'method.cutoff': 1e-5 } },
    ],
    question: 'Why must some sources lie in the hole?',
    answer:
      'Sources beyond the rim are harmonic across the hole as well, so no net flux of their sum passes through a circle round it. But $u = \\ln r$ sends $2\\pi$ through every such circle, and only a source in the hole can supply that.',
  },
  presets: [
    {
      name: 'mfs-annulus',
      title: 'Sources in a hole',
      summary: 'u = ln r on an annulus, to round-off, from a fit on the boundary alone.',
      scene: annulus,
    },
    {
      name: 'mfs-pole',
      title: 'A pole just outside',
      summary: 'Sources that are too near leave ripples, and those too far cannot imitate the pole.',
      scene: {
        domain: [{ name: 'plate', shape: 'ellipse', center: [0, 0], radii: [1, 0.7] }],
        constants: { a: 1.15 },
        ranges: { a: [1.02, 3] },
        equation: 'laplace(u) = 0',
        exact: 'y/((x - a)^2 + y^2)',
        manufacture: true,
        nodes: { count: 1500 },
        method: { id: 'mfs', distance: 1 },
      },
    },
    {
      name: 'mfs-peanut',
      title: 'Diffusion in a peanut',
      summary: 'The steady form of Example 3.1, with 30 far sources and 74 centres.',
      scene: diffusion,
    },
    {
      name: 'mfs-convection',
      title: 'Convection in a peanut',
      summary: 'The steady form of Example 3.2, whose velocity varies from place to place.',
      scene: convection,
    },
  ],
  checks: [
    {
      title: 'u = ln r on the annulus 0.4 < r < 1',
      source: 'Exact solution',
      figures: [{ what: 'Maximum error', tolerance: { atMost: 3e-14 } }],
      measure: async (solve) => [(await solve(annulus)).error?.max ?? NaN],
    },
    spatialError('Example 3.1, steady', 'Tables 3 and 5', diffusion, [
      ['r⁹, σ = 5', 7.98e-5, {}],
      ['r⁷', 8.0e-5, { particular: 'r7' }],
      ['r⁵', 8.01e-5, { particular: 'r5' }],
      ['multiquadric, c = 1.5', 7.98e-5, { particular: 'multiquadric', epsilon: 1 / 1.5 }],
      ['multiquadric, σ = 20', 8.0e-5, { particular: 'multiquadric', epsilon: 1 / 1.5, distance: 20 }],
    ]),
    spatialError('Example 3.2, steady, on the peanut', 'Table 8', convection, [
      ['r⁹', 8.06e-4, {}],
      ['r⁷', 8.27e-4, { particular: 'r7' }],
      ['r⁵', 8.24e-4, { particular: 'r5' }],
    ]),
  ],
};

export default mfs;
