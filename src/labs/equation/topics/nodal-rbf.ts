import type { Check, Figure } from '../../checks';
import type { Frame } from '../../frame';
import type { SceneDraft } from '../../scene';
import type { Topic } from '../../topic';

const INFLOW = { on: 'line', edge: 0, condition: 'u = exact' };
const OPEN = [INFLOW, { on: 'line', edge: 1, condition: 'free' }];

const pulse: SceneDraft = {
  domain: [{ name: 'line', shape: 'interval', from: -2, to: 2 }],
  constants: { sigma: 0.2 },
  ranges: { sigma: [0.05, 0.5] },
  equation: 'u_t + u_x = 0',
  exact: '1 + exp(-((x + 2 - t)/sigma)^2)',
  boundary: [{ on: 'line', condition: 'u = exact' }],
  nodes: { count: 201 },
  method: { id: 'nodal-rbf' },
  time: { end: 3, step: 0.02 },
};

/** The pulse with other settings of the method, and of the clock. */
function varied(method: object, time: object = {}, base = pulse): SceneDraft {
  return { ...base, method: { ...base.method, id: 'nodal-rbf', ...method }, time: { ...base.time, ...time } };
}

const narrow = varied({}, { step: 0.008 }, { ...pulse, constants: { sigma: 0.1 }, nodes: { count: 501 } });
const open: SceneDraft = { ...pulse, boundary: OPEN };
const jittered = varied({}, { end: 10 }, { ...open, nodes: { count: 200, jitter: 0.3 } });

const SPEED = '(1 - exp(-4x^2)/2)';
/** The time to travel from -4 to x: 1 / speed is a geometric series, integrated term by term. */
const TRAVEL = `x + 4 + sqrt(pi)/4*(${Array.from({ length: 24 }, (_, i) => `erfc(-sqrt(${4 * (i + 1)})*x)/2^${i + 1}/sqrt(${i + 1})`).join(' + ')})`;
const CROSSING = 8.7144;

const slowZone: SceneDraft = {
  domain: [{ name: 'line', shape: 'interval', from: -4, to: 4 }],
  equation: `u_t + ${SPEED}*u_x + 4x*exp(-4x^2)*u = 0`,
  exact: `(1 + exp(-25(${TRAVEL} - t)^2))/${SPEED}`,
  boundary: OPEN,
  nodes: { count: 501 },
  method: { id: 'nodal-rbf' },
  time: { end: CROSSING, step: 0.016 },
};

const PAPER = 'Gourdain and others';
const INDEPENDENT = 'The paper has no tables; the reference is from an independent computation.';
const near = (what: string, reference: number): Figure => ({
  what,
  reference,
  tolerance: { relative: 0.25 },
  reason: INDEPENDENT,
});
const under = (what: string, atMost: number): Figure => ({ what, tolerance: { atMost } });
const errorOf = ({ error }: Frame): number => error?.max ?? NaN;

/** Each figure is the maximum error at the end of its scene. */
function errors(title: string, where: string, cases: [Figure, SceneDraft][], full = false): Check {
  return {
    title,
    source: `${PAPER}, ${where}`,
    full,
    figures: cases.map(([figure]) => figure),
    async measure(solve) {
      const found: number[] = [];
      for (const [, scene] of cases) found.push(errorOf(await solve(scene)));
      return found;
    },
  };
}

const inTime = (label: string, scene: SceneDraft, references: number[]): [Figure, SceneDraft][] =>
  references.map((reference, i) => [
    near(`${label}, t = ${i + 1}`, reference),
    varied({}, { end: i + 1 }, scene),
  ]);

const checks: Check[] = [
  {
    title: 'The derivative of the nodal functions',
    source: `${PAPER}, Section 3`,
    figures: [0.96116, -0.428, 0.23741, -0.13998].flatMap((weight, i) =>
      [1, -1].map((side) => ({
        what: `Weight times h, ${i + 1} to the ${side > 0 ? 'right' : 'left'}`,
        reference: side * weight,
        tolerance: { absolute: 1e-4 },
        reason: INDEPENDENT,
      })),
    ),
    async measure(solve) {
      // One tiny step from a spike leaves -Δt times a column of D, which mirrors its row.
      const step = 1e-8;
      const spike = { ...pulse, exact: '0', initial: 'abs(x) < 0.01', time: { end: step, step } };
      const [{ values }] = (await solve(spike)).fields;
      return [1, 2, 3, 4].flatMap((k) =>
        [values[100 - k], values[100 + k]].map((value) => (-0.02 * value) / step),
      );
    },
  },
  errors('The error stays flat', 'Figure 7', [
    ...inTime('Error', pulse, [1.31e-5, 1.31e-5, 1.33e-5]),
    [under('Error, t = 4', 2e-5), varied({}, { end: 4 })],
  ]),
  errors('Width decides the error', 'Section 5', [
    [near('Width 10', 2.6e-3), varied({ width: 10 }, { end: 2 })],
    [near('Width 15', 3.7e-4), varied({ width: 15 }, { end: 2 })],
    [near('Width 60', 4.3e-7), varied({ width: 60 }, { end: 2 })],
  ]),
  errors(
    'Few sub-steps make the error grow',
    'Figure 8',
    inTime('P = 100', varied({ substeps: 100 }), [4.8e-3, 9.7e-3, 1.45e-2]),
  ),
  {
    title: 'The limit on the step',
    source: `${PAPER}, Section 5`,
    figures: [
      under('Error at a Courant number of 3', 1e-4),
      { what: 'Blows up before t = 1 at a Courant number of 4 (1 is yes)', tolerance: { atLeast: 1 } },
    ],
    measure: async (solve) => [
      errorOf(await solve(varied({}, { step: 0.06 }))),
      await solve(varied({}, { end: 0.96, step: 0.08 })).then(
        () => 0,
        (error: Error) => Number(error.message.includes('blew up')),
      ),
    ],
  },
  {
    title: 'The error stays bounded with 30% jitter',
    source: `${PAPER}, Section 5`,
    figures: [
      {
        what: 'Error at t = 10 over that at t = 2',
        tolerance: { atMost: 1.5 },
        reason: 'An error in proportion to time would give 5. Its size depends on the random nodes.',
      },
    ],
    measure: async (solve) => [
      errorOf(await solve(jittered)) / errorOf(await solve(varied({}, { end: 2 }, jittered))),
    ],
  },
  errors(
    'The solvers on 501 nodes',
    'Figure 7',
    [
      [near('Nodal RBF, t = 2', 1.31e-5), varied({}, { end: 2 }, narrow)],
      ...inTime(
        'Lax–Wendroff',
        varied({ solver: 'lax-wendroff' }, { step: 0.006 }, narrow),
        [1.8e-2, 3.6e-2, 5.4e-2],
      ),
      ...inTime(
        'Fourth-order differences',
        varied({ solver: 'differences' }, {}, narrow),
        [4.4e-4, 8.8e-4, 1.3e-3],
      ),
      [
        {
          what: 'Plain RBF, t = 2',
          published: 1e-4,
          tolerance: { factor: 10 },
          reason:
            'The paper says only “around”. This error is round-off in the inverse, so only its order of magnitude carries over.',
        },
        varied({ solver: 'weights' }, { end: 2 }, narrow),
      ],
    ],
    true,
  ),
  {
    title: 'A slow zone',
    source: `${PAPER}, Figure 11`,
    full: true,
    figures: [
      { what: 'Height of the pulse at x = 0', reference: 4, tolerance: { absolute: 0.01 } },
      under('Error there', 1e-4),
      under('Error when the pulse reaches x = 4', 1e-4),
      under('The same at width 60', 4e-6),
    ],
    async measure(solve) {
      const halfway = await solve(varied({}, { end: CROSSING / 2 }, slowZone));
      const [usual, wide] = [await solve(slowZone), await solve(varied({ width: 60 }, {}, slowZone))];
      return [halfway.metrics.magnitude, ...[halfway, usual, wide].map(errorOf)];
    },
  },
];

const nodalRbf: Topic = {
  id: 'nodal-rbf',
  title: 'Nodal RBFs for advection',
  order: 43,
  paper: 'Gourdain, Adams, Evans, Hasson, Young and West-Abdallah',
  lesson: {
    paragraphs: [
      "Wide Wendland kernels can be combined into a nodal function $\\Psi_j$ that is 1 at node $j$ and 0 at every other. The unknowns are then the values themselves, and $D_{ij} = \\Psi_j'(x_i)$ turns $u_t + (cu)_x = 0$ into $u' = Au$.",
      'One step stands for $P$ steps of backward Euler, $(I - \\Delta t\\,A/P)^{-P}$, expanded in a series of $N$ terms. The paper calls this implicit and free of the Courant limit. It is not: for large $P$ it is the Taylor series of $e^{\\Delta t A}$, an explicit scheme with a generous limit.',
    ],
    steps: [
      {
        text: 'Watch the chart of the solvers. The nodal error stays near $1.3\\times10^{-5}$, while those of finite differences grow in proportion to time.',
        preset: 'nodal-pulse',
      },
      {
        text: 'Double the width, and the error falls to $4\\times10^{-7}$. Plain RBF is the same method with $K^{-1}$ formed outright, and round-off now spoils it.',
        set: { 'method.width': 60 },
      },
      {
        text: 'Take only 100 sub-steps. Backward Euler damps the pulse, and the error grows by $5\\times10^{-3}$ in each unit of time.',
        preset: 'nodal-pulse',
        set: { 'method.substeps': 100 },
      },
      {
        text: 'Cross four spacings in a step. The flow outruns the three prescribed nodes, and the run blows up.',
        preset: 'nodal-pulse',
        set: { 'time.step': 0.08 },
      },
      {
        text: 'Prescribe five nodes and take 40 terms, and the same step is stable.',
        set: { 'method.boundaryNodes': 5, 'method.terms': 40 },
      },
      {
        text: 'Jitter the nodes. The nodal function loses its symmetry, but the error stays bounded.',
        preset: 'nodal-jitter',
      },
      {
        text: 'Send the pulse through a slow zone, where it doubles in height and then recovers.',
        preset: 'nodal-slow-zone',
      },
    ],
    question: 'Why do more nodes not make the error smaller?',
    answer:
      'The width is counted in spacings, so the kernels shrink with the spacing and the weights of $hD$ stay the same. Without an added polynomial they do not reproduce even a constant, least of all near the ends, and that error does not depend on $h$. Only a wider or smoother kernel reduces it.',
  },
  presets: [
    {
      name: 'nodal-pulse',
      title: 'A pulse, four ways',
      summary: 'Nodal functions against plain RBF, Lax–Wendroff and fourth-order differences.',
      scene: varied({ compare: true }),
    },
    {
      name: 'nodal-function',
      title: 'The nodal function',
      summary: 'Section 3: on 71 nodes, widen the kernel and watch its nodal function settle.',
      scene: varied(
        { width: 7 },
        { end: 1 },
        {
          ...pulse,
          domain: [{ name: 'line', shape: 'interval', from: -1, to: 1 }],
          exact: 'exp(-((x + 0.5 - t)/sigma)^2)',
          nodes: { count: 71 },
        },
      ),
    },
    {
      name: 'nodal-narrow-pulse',
      title: 'A narrow pulse on 501 nodes',
      summary: 'Section 4.3: the comparison at the paper’s size, three spacings to a step.',
      scene: varied({ compare: true }, { end: 3.6, step: 0.024 }, narrow),
    },
    {
      name: 'nodal-outflow',
      title: 'An open end',
      summary: 'Section 5: the pulse leaves through an end that has no condition at all.',
      scene: varied({}, { end: 3.9 }, open),
    },
    {
      name: 'nodal-jitter',
      title: 'Jittered nodes',
      summary: 'Section 5: each node strays by up to 30% of the spacing.',
      scene: varied({ compare: true }, { end: 3.5 }, jittered),
    },
    {
      name: 'nodal-slow-zone',
      title: 'Through a slow zone',
      summary: 'Section 6: the velocity halves in the middle, so the pulse narrows and grows.',
      scene: varied({}, { end: 7.5 }, slowZone),
    },
  ],
  checks,
};

export default nodalRbf;
