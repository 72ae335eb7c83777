import type { SceneDraft } from '../../scene';
import type { Topic } from '../../topic';

const bratu: SceneDraft = {
  domain: [{ name: 'disc', shape: 'circle', center: [0, 0], radius: 1 }],
  constants: { lambda: 1.5 },
  ranges: { lambda: [0, 2.2] },
  equation: '-laplace(u) = lambda exp(u)',
  probes: [[0, 0]],
};

const UPPER_GUESS = '3(1 - r^2)^2';

const nonlinear: Topic = {
  id: 'nonlinear',
  title: 'Nonlinear equations',
  order: 4,
  lesson: {
    paragraphs: [
      'Type a nonlinear equation like any other. It is differentiated symbolically by $u$ and each of its derivatives, and Newton’s method solves one linear problem a step. Near the solution the number of correct digits doubles each time; farther away, steps are shortened until they help.',
      'Bratu’s equation $-\\nabla^2 u = \\lambda e^u$ models a reacting body that is cooled at its rim.',
    ],
    steps: [
      {
        text: 'Bring $\\lambda$ close to 2, and watch Newton’s method slow down.',
        preset: 'bratu',
        set: { 'constants.lambda': 1.98 },
      },
      { text: 'Drag $\\lambda$ past 2. There is no solution, and the solver says so.' },
      {
        text: 'Start from a hot guess to find a second solution at the same $\\lambda$.',
        preset: 'bratu',
        set: { guess: UPPER_GUESS },
      },
      { text: 'Stretch a soap film, and view it as a surface.', preset: 'soap-film' },
    ],
    question: 'What happens to the two solutions at $\\lambda = 2$?',
    answer:
      'They meet. On the unit disc $u = 2\\log\\frac{1+b}{1+br^2}$ with $\\lambda = 8b/(1+b)^2$, which has two roots $b$ below 2 and none above. The Jacobian is singular at that fold, and past it the body cannot shed its heat.',
  },
  presets: [
    {
      name: 'bratu',
      title: 'Bratu’s problem',
      summary: 'Two solutions, one, or none, as λ grows.',
      scene: bratu,
    },
    {
      name: 'soap-film',
      title: 'A soap film',
      summary: 'The minimal surface on a wavy wire, with a ring held above it.',
      scene: {
        domain: [
          { name: 'wire', shape: 'circle', center: [0, 0], radius: 1 },
          { name: 'ring', shape: 'circle', center: [0, 0], radius: 0.35, op: 'subtract' },
        ],
        constants: { wave: 0.15, lift: 0.25 },
        ranges: { wave: [0, 0.4], lift: [0, 0.5] },
        equation: 'div(grad(u)/sqrt(1 + u_x^2 + u_y^2)) = 0',
        boundary: [
          { on: 'wire', condition: 'u = wave sin(3 theta)' },
          { on: 'ring', condition: 'u = lift' },
        ],
        nodes: { count: 1500 },
      },
    },
  ],
  checks: [
    {
      title: 'Bratu’s problem at λ = 1.5',
      source: 'Exact solution, with b = 1/3 and b = 3',
      figures: [
        {
          what: 'u(0, 0) on the lower branch',
          reference: 2 * Math.log(4 / 3),
          tolerance: { relative: 1e-4 },
        },
        { what: 'u(0, 0) on the upper branch', reference: 2 * Math.log(4), tolerance: { relative: 1e-3 } },
      ],
      measure: async (solve) => [
        (await solve(bratu)).probes[0].u,
        (await solve({ ...bratu, guess: UPPER_GUESS })).probes[0].u,
      ],
    },
  ],
};

export default nonlinear;
