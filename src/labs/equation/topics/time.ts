import type { Shape } from '../../../geometry/shapes';
import { logSlope } from '../../../math/vector';
import type { Check } from '../../checks';
import { maxError, roundsTo } from '../../claims';
import type { SceneDraft } from '../../scene';
import type { Topic } from '../../topic';

const rod: SceneDraft = {
  domain: [{ name: 'rod', shape: 'interval', from: 0, to: 1 }],
  constants: { k: 0.1 },
  equation: 'u_t = k*u_xx',
  initial: 'sin(pi x) + 0.5 sin(4 pi x)',
  exact: 'exp(-k pi^2 t) sin(pi x) + 0.5 exp(-16 k pi^2 t) sin(4 pi x)',
  nodes: { count: 41 },
  time: { end: 1, step: 0.005 },
};

const heat: SceneDraft = {
  domain: [
    { name: 'plate', shape: 'rectangle', from: [0, 0], to: [2, 1] },
    { name: 'pipe', shape: 'circle', center: [0.6, 0.5], radius: 0.16, op: 'subtract' },
    { name: 'hole', shape: 'circle', center: [1.35, 0.4], radius: 0.22, op: 'subtract' },
  ],
  constants: { k: 0.3 },
  equation: 'u_t = k laplace(u)',
  initial: '0',
  boundary: [
    { on: 'plate', condition: 'u_n = 0' },
    { on: 'plate', edge: 1, condition: 'u = 0' },
    { on: 'hole', condition: 'u_n = 0' },
    { on: 'pipe', condition: 'u = sin(pi t)^2' },
  ],
  probes: [[1, 0.75]],
  time: { end: 3, step: 0.01, frames: 150 },
};

const ROOM: Shape[] = [
  {
    name: 'room',
    shape: 'polygon',
    points: [
      [0, 0],
      [3, 0],
      [3, 1.2],
      [1.8, 1.2],
      [1.8, 2],
      [0, 2],
    ],
  },
  { name: 'pillar', shape: 'circle', center: [1.6, 0.55], radius: 0.17, op: 'subtract' },
];

const room: SceneDraft = {
  domain: ROOM,
  constants: { c: 1 },
  ranges: { c: [0, 1.5] },
  equation: 'u_tt = c^2 laplace(u)',
  initial: 'exp(-30 ((x - 0.7)^2 + (y - 1.2)^2))',
  boundary: ROOM.map(({ name }) => ({ on: name, condition: 'u_n = 0' })),
  nodes: { count: 3000 },
  probes: [[2.6, 0.6]],
  time: { end: 4, step: 0.0125, scheme: 'rk4', hyperviscosity: 0.5, frames: 160 },
};

const blob: SceneDraft = {
  domain: [{ name: 'disc', shape: 'circle', center: [0, 0], radius: 1 }],
  equation: 'u_t - 2pi y*u_x + 2pi x*u_y = 0',
  exact: 'exp(-40 ((x - 0.45 cos(2pi t))^2 + (y - 0.45 sin(2pi t))^2))',
  nodes: { count: 2500 },
  time: { end: 2, step: 0.005, scheme: 'rk4', hyperviscosity: 0.3, frames: 200 },
};

const burgers: SceneDraft = {
  domain: [{ name: 'ring', shape: 'interval', from: 0, to: 1, periodic: true }],
  constants: { nu: 0.005 },
  ranges: { nu: [0, 0.02] },
  equation: 'u_t + u*u_x = nu*u_xx',
  initial: '0.5 + sin(2pi x)',
  nodes: { count: 300 },
  time: { end: 1.5, step: 0.001, scheme: 'imex', frames: 150 },
};

const SEED = 'exp(-400 ((x - 0.05)^2 + 2 (y - 0.03)^2))';

const grayScott: SceneDraft = {
  domain: [{ name: 'flower', shape: 'polar', center: [0, 0], radius: '0.42 + 0.08 cos(5 theta)' }],
  constants: { F: 0.037, k: 0.06 },
  ranges: { F: [0.01, 0.07], k: [0.045, 0.07] },
  equation: ['v_t = 1e-5 laplace(v) + u*v^2 - (F + k) v', 'u_t = 2e-5 laplace(u) - u*v^2 + F (1 - u)'],
  initial: [`0.3 ${SEED}`, `1 - 0.5 ${SEED}`],
  boundary: [
    { on: 'flower', condition: 'v_n = 0' },
    { on: 'flower', condition: 'u_n = 0' },
  ],
  nodes: { count: 5000 },
  method: { degree: 2 },
  time: { end: 3500, step: 0.35, scheme: 'euler', frames: 625 },
};

const soliton: SceneDraft = {
  domain: [{ name: 'ring', shape: 'interval', from: -20, to: 20, periodic: true }],
  equation: 'u_t + 6u*u_x + u_xxx = 0',
  initial: '2 sech(x + 12)^2 + 0.5 sech((x + 2)/2)^2',
  nodes: { count: 300 },
  method: { kernel: 'phs7', degree: 6 },
  time: { end: 7, step: 0.005, scheme: 'imex', frames: 140 },
};

const ORDERS = { euler: 1, rk4: 4, 'backward-euler': 1, 'crank-nicolson': 2, bdf2: 2, imex: 2 };

const orders: Check = {
  title: 'The order of each scheme',
  source: 'Theory; u = (1 + x²) exp(sin 2t) is manufactured, so that space adds no error',
  figures: Object.entries(ORDERS).map(([scheme, reference]) => ({
    what: `order of ${scheme}`,
    reference,
    tolerance: { absolute: 0.15 },
  })),
  async measure(solve) {
    const steps = [0.02, 0.01, 0.005];
    const found: number[] = [];
    for (const scheme of Object.keys(ORDERS)) {
      const errors: number[] = [];
      for (const step of steps) {
        const { error } = await solve({
          domain: rod.domain,
          equation: 'u_t = 0.002 u_xx - u^2',
          exact: '(1 + x^2) exp(sin(2t))',
          manufacture: true,
          nodes: { count: 12 },
          time: { step, scheme },
        });
        errors.push(error?.max ?? NaN);
      }
      found.push(logSlope(steps, errors));
    }
    return found;
  },
};

const time: Topic = {
  id: 'time',
  title: 'Stability in time',
  order: 2.5,
  course: 8,
  lesson: {
    paragraphs: [
      "Type $u_t$ or $u_{tt}$ and the equation evolves. Stencils replace its derivatives in space, which leaves one ordinary differential equation for each node, $\\mathbf u' = A\\mathbf u$. A scheme then steps these together.",
      'Each eigenvalue $\\lambda$ of $A$ is a mode, and a step is stable when every $\\lambda\\,\\Delta t$ lies in the scheme’s region. Diffusion puts eigenvalues far out on the negative axis, so explicit steps must be tiny. Advection puts them beside the imaginary axis, where scattered nodes push a few to the wrong side.',
    ],
    steps: [
      { text: 'Cool a rod. Watch the short wave die first, and drag $k$ while it runs.', preset: 'time-rod' },
      {
        text: 'Switch to forward Euler, $\\mathbf u \\leftarrow \\mathbf u + \\Delta t\\,A\\mathbf u$. At $\\Delta t = 0.005$ eigenvalues fall outside its disc in the Stability card below, and the run blows up.',
        preset: 'time-rod',
        set: { 'time.scheme': 'euler' },
        fails: 'the step 0.005 is too long for Forward Euler',
      },
      {
        text: 'Shorten the step to 0.0008. They are all inside, and the run ends well after 1,250 steps.',
        set: { 'time.step': 0.0008 },
        claim: (frame) => frame.metrics.steps === 1250 && maxError(frame) < 1e-3,
      },
      {
        text: 'An implicit scheme solves a system at each step, and has no such limit here. BDF2 takes 20 steps, for an error of $6 \\times 10^{-5}$.',
        preset: 'time-rod',
        set: { 'time.step': 0.05 },
        claim: (frame) => frame.metrics.steps === 20 && roundsTo(maxError(frame), 6e-5),
      },
      {
        text: 'Carry a blob round a disc. One mode is on the wrong side, so noise grows at any step and ends the run.',
        preset: 'time-blob',
        set: { 'time.hyperviscosity': 0, 'time.end': 8 },
        fails: 'which no step can cure',
      },
      {
        text: 'Add hyperviscosity, which damps only the wiggles from node to node and moves that mode back.',
        preset: 'time-blob',
      },
    ],
    question: 'You double the nodes on the rod. What must happen to forward Euler’s step?',
    answer:
      'It must shrink four times. The largest eigenvalue of a second derivative grows like $1/h^2$, and $\\lambda\\,\\Delta t$ has to stay above $-2$. An implicit scheme’s region holds the whole negative axis, so its step is set by accuracy alone.',
  },
  presets: [
    {
      name: 'time-heat',
      title: 'Heat from a pulsing pipe',
      summary: 'Boundary data that change in time, on a plate with holes.',
      scene: heat,
    },
    {
      name: 'time-rod',
      title: 'A cooling rod',
      summary: 'Short waves die first. The place to try each scheme.',
      scene: rod,
    },
    {
      name: 'time-room',
      title: 'A clap in a room',
      summary: 'Waves echo from walls that you can redraw.',
      scene: room,
    },
    {
      name: 'time-blob',
      title: 'A rotating blob',
      summary: 'Pure advection, kept stable by hyperviscosity.',
      scene: blob,
    },
    {
      name: 'time-burgers',
      title: 'Burgers’ equation',
      summary: 'A wave steepens into a front on a periodic interval.',
      scene: burgers,
    },
    {
      name: 'time-gray-scott',
      title: 'Gray–Scott patterns',
      summary: 'Two reacting species fill a drawn shape. Paint into them.',
      scene: grayScott,
    },
    {
      name: 'time-solitons',
      title: 'Two solitons',
      summary: 'The tall one overtakes the short one, and both survive.',
      scene: soliton,
    },
  ],
  checks: [orders],
};

export default time;
