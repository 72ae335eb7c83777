import type { Check } from '../../checks';
import type { SceneDraft } from '../../scene';
import type { Topic } from '../../topic';

type Solve = Parameters<Check['measure']>[0];

const method = { id: 'virtual-boundary' };

const laplace: SceneDraft = {
  equation: 'laplace(u) = 0',
  exact: 'cos(x) cosh(y) + sin(x) sinh(y) + exp(x) cos(y) + exp(y) sin(x) + x^2 - y^2 + 2x + 3y + 1',
  manufacture: true,
  method,
};

/** Dirichlet on the upper half, Neumann on the third quarter and Robin on the fourth. */
const mixedDisc: SceneDraft = {
  ...laplace,
  domain: [{ name: 'disc', shape: 'circle', center: [0, 0], radius: 1 }],
  boundary: [{ on: 'disc', condition: 'if(y >= 0, u, if(x < 0, u_n, u + 5 u_n)) = 0' }],
};

const helmholtz: SceneDraft = {
  domain: [
    { name: 'rim', shape: 'circle', center: [0, 0], radius: 1 },
    { name: 'hole', shape: 'circle', center: [0, 0], radius: 0.4, op: 'subtract' },
  ],
  constants: { k: 1 },
  ranges: { k: [0, 20] },
  equation: 'laplace(u) + k^2 u = 0',
  exact: 'cos(k (x + sqrt(3) y)/2)',
  manufacture: true,
  nodes: { count: 1840 },
  method,
};

async function gridError(
  solve: Solve,
  scene: SceneDraft,
  spacing: number,
  settings: object = {},
): Promise<number> {
  const nodes = { layout: 'grid', spacing } as const;
  return (
    (await solve({ ...scene, nodes, method: { ...method, neighbours: 30, ...settings } })).error?.rms ?? NaN
  );
}

const SUBSTITUTE =
  'The paper shows its domain only in a figure, so a simpler one stands in, with about as many nodes.';

const virtualBoundary: Topic = {
  id: 'virtual-boundary',
  title: 'A ring of sources round each node',
  order: 22,
  paper: 'Yue, Jiang, Xue and Yang, Mathematics, 2022',
  lesson: {
    paragraphs: [
      'Draw a ring round a node’s stencil, cut it into $M$ arcs, and spread a source evenly over each: $u(x) \\approx \\sum_k \\sigma_k \\int_{\\text{arc } k} G(|x - \\xi|)\\,d\\xi$. With $G = \\ln r$ this solves Laplace’s equation exactly, and with a Bessel function Helmholtz’s.',
      'Fitting the $\\sigma_k$ to the stencil’s values predicts the value at its centre, $u_0 = \\sum_j F_j\\,u_j$. That is the node’s row of a sparse system; no derivative is approximated inside the domain.',
    ],
    steps: [
      {
        text: 'Open the Nodes view to see one stencil and its ring. Start with only 8 arcs.',
        preset: 'virtual-mixed',
        set: { 'method.arcs': 8, 'method.neighbours': 30 },
      },
      { text: 'Each two more arcs add one degree of harmonic polynomials.', set: { 'method.arcs': 19 } },
      {
        text: 'Solve the same fits by the normal equations, and lose the digits again.',
        set: { 'method.fit': 'normal' },
      },
      {
        text: 'Pull the ring tight, so that the stencil feels the single arcs.',
        set: { 'method.fit': 'qr', 'method.ring': 1.2 },
      },
      {
        text: 'Change the kernel, and the same ring carries waves.',
        preset: 'virtual-helmholtz',
        set: { 'constants.k': 12 },
      },
    ],
    question: 'Why must there be fewer arcs than neighbours?',
    answer:
      'The centre is among the fitted nodes. With an arc for every node the fit passes through any values at all, so it predicts $u_0 = u_0$ and the row says nothing. Only a fit that cannot match everything tells a solution from other functions.',
  },
  presets: [
    {
      name: 'virtual-mixed',
      title: 'Three conditions on a clover',
      summary: 'Example 1: Laplace’s equation with a Dirichlet, a Neumann and a Robin leaf.',
      scene: {
        ...laplace,
        domain: [
          { name: 'fixed', shape: 'circle', center: [0, 0.4], radius: 0.7 },
          { name: 'flux', shape: 'circle', center: [-0.4, -0.25], radius: 0.65 },
          { name: 'robin', shape: 'circle', center: [0.4, -0.25], radius: 0.65 },
        ],
        boundary: [
          { on: 'flux', condition: 'u_n = 0' },
          { on: 'robin', condition: 'u + 5 u_n = 0' },
        ],
        nodes: { count: 1211 },
      },
    },
    {
      name: 'virtual-helmholtz',
      title: 'A plane wave round a hole',
      summary: 'Example 2: Helmholtz’s equation, with a slider for the wavenumber.',
      scene: helmholtz,
    },
  ],
  checks: [
    {
      title: 'Example 1 on a disc with three kinds of condition',
      source: 'Yue, Jiang, Xue and Yang, Table 1',
      figures: [
        {
          what: 'RMS error, spacing 0.085',
          published: 5.37e-7,
          tolerance: { atMost: 1e-7 },
          reason: SUBSTITUTE,
        },
        {
          what: 'RMS error, spacing 0.05, ring radius near 1',
          published: 2.76e-7,
          tolerance: { atMost: 1e-7 },
          reason:
            'The kernel is ln(r/R) − 1, because plain ln r cannot make a constant on a ring of radius 1.',
        },
        { what: 'Error with 8 arcs over that with 15', tolerance: { atLeast: 100 } },
        { what: 'RMS error, 2 Gauss points', tolerance: { atMost: 1e-7 } },
        { what: 'RMS error, 8 Gauss points', tolerance: { atMost: 1e-7 } },
      ],
      async measure(solve) {
        const coarse = (settings?: object): Promise<number> => gridError(solve, mixedDisc, 0.085, settings);
        const usual = await coarse();
        return [
          usual,
          await gridError(solve, mixedDisc, 0.05, { ring: 1 / (0.05 * Math.sqrt(10)) }),
          (await coarse({ arcs: 8 })) / usual,
          await coarse({ gauss: 2 }),
          await coarse({ gauss: 8 }),
        ];
      },
    },
    {
      title: 'Example 2 on an annulus',
      source: 'Yue, Jiang, Xue and Yang, Table 2',
      figures: [
        { what: 'RMS error, spacing 0.085', tolerance: { atMost: 1e-8 } },
        {
          what: 'RMS error, spacing 0.04',
          published: 6.4e-9,
          tolerance: { atMost: 1e-8 },
          reason: SUBSTITUTE,
        },
      ],
      measure: async (solve) => [
        await gridError(solve, helmholtz, 0.085),
        await gridError(solve, helmholtz, 0.04),
      ],
    },
  ],
};

export default virtualBoundary;
