import { dot, maxAbs } from '../../../math/vector';
import type { Check, Figure } from '../../checks';
import type { Frame } from '../../frame';
import type { SceneDraft } from '../../scene';
import type { Topic } from '../../topic';

/** A c this large gives ordinary central differences. */
const CENTRAL = 1e9;

const sine: SceneDraft = {
  domain: [{ name: 'rod', shape: 'interval', from: -Math.PI, to: Math.PI }],
  equation: ['u_t = u_xx + 2 u*u_x - (u_x*v + u*v_x)', 'v_t = v_xx + 2 v*v_x - (u_x*v + u*v_x)'],
  exact: ['exp(-t) sin(x)', 'exp(-t) sin(x)'],
  nodes: { count: 10, layout: 'grid' },
  method: { id: 'three-point' },
  time: { end: 0.1, step: 0.1, scheme: 'block' },
};

const DECAY = 'exp(-pi^2 nu t)';

const burgers: SceneDraft = {
  domain: [{ name: 'rod', shape: 'interval', from: 0, to: 2 }],
  constants: { nu: 0.01 },
  ranges: { nu: [0.001, 0.1] },
  equation: 'u_t = nu u_xx - u*u_x',
  exact: `2 nu pi (${DECAY} sin(pi x)/4 + ${DECAY}^4 sin(2 pi x))/(1 + ${DECAY} cos(pi x)/4 + ${DECAY}^4 cos(2 pi x)/2)`,
  nodes: { count: 80, layout: 'grid' },
  method: { id: 'three-point' },
  time: { end: 1, step: 0.05, scheme: 'block' },
};

const cosine: SceneDraft = {
  domain: [{ name: 'rod', shape: 'interval', from: 0, to: 1 }],
  constants: { nu: 1e-6 },
  equation: ['u_t = nu u_xx - 2 u*u_x + (u_x*v + u*v_x)', 'v_t = nu v_xx - 2 v*v_x + (u_x*v + u*v_x)'],
  exact: [`${DECAY} cos(pi x)`, `${DECAY} cos(pi x)`],
  boundary: ['u', 'v'].map((field) => ({ on: 'rod', condition: `${field} = exact` })),
  nodes: { points: [0, 1, 2, 3].map((i) => [i / 3, 0]) },
  method: { id: 'three-point' },
  time: { end: 0.7, step: 0.1, scheme: 'block' },
};

const withNodes = (scene: SceneDraft, count: number): SceneDraft => ({
  ...scene,
  nodes: { ...scene.nodes, count },
});
const withShape = (scene: SceneDraft, c: number): SceneDraft => ({
  ...scene,
  method: { ...scene.method, c },
});
const until = (scene: SceneDraft, end: number): SceneDraft => ({ ...scene, time: { ...scene.time, end } });

/** The paper's norms of the error in u: max |e| and √(h Σ e²). */
function norms({ fields, metrics }: Frame): [max: number, l2: number] {
  const errors = fields.find(({ name }) => name === 'error')?.values ?? [NaN];
  return [maxAbs(errors), Math.sqrt(metrics.spacing * dot(errors, errors))];
}

/** A check on the largest error of each of some scenes. */
function errorCheck(title: string, source: string, cases: [SceneDraft, Figure][]): Check {
  return {
    title,
    source,
    figures: cases.map(([, figure]) => figure),
    async measure(solve) {
      const errors: number[] = [];
      for (const [scene] of cases) errors.push(norms(await solve(scene))[0]);
      return errors;
    },
  };
}

const near = (what: string, reference: number, relative: number): Figure => ({
  what,
  reference,
  tolerance: { relative },
});

const TABLE_2 = [
  { count: 10, c: 3.4014, max: 8.92808e-12, l2: 1.60687e-11 },
  { count: 20, c: 3.5285, max: 9.22606e-12, l2: 1.54086e-11 },
  { count: 30, c: 3.5493, max: 8.31268e-12, l2: 1.47554e-11 },
];

/** Errors of 1e-11 depend on the twelfth digit of c, which the paper's search need not share. */
const TINY = { relative: 0.15 };

const table2: Check = {
  title: 'Coupled Burgers equations with a searched c',
  source: 'Tables 2 and 3',
  figures: [
    ...TABLE_2.flatMap(({ count, c, max, l2 }): Figure[] => [
      { what: `c on ${count} nodes`, published: c, tolerance: { absolute: 5e-5 } },
      { what: `largest error on ${count} nodes`, published: max, tolerance: TINY },
      { what: `L2 error on ${count} nodes`, published: l2, tolerance: TINY },
    ]),
    { what: 'largest error on 30 nodes at t = 0.5', published: 2.79e-11, tolerance: TINY },
  ],
  async measure(solve) {
    const found: number[] = [];
    for (const { count } of TABLE_2) {
      const frame = await solve(withNodes(sine, count));
      found.push(frame.metrics.c, ...norms(frame));
    }
    return [...found, norms(await solve(until(withNodes(sine, 30), 0.5)))[0]];
  },
};

const INDEPENDENT = 'An independent implementation';

const needle = errorCheck('Beside the needle, on 10 nodes', INDEPENDENT, [
  [withShape(sine, 3.4014), near('error with c as printed, 3.4014', 1e-8, 0.05)],
  [withShape(sine, 2), near('error with c = 2', 6.46e-3, 0.01)],
  [withShape(sine, CENTRAL), near('error of central differences', 3.57e-3, 0.01)],
]);

const decay = (step: number): SceneDraft => ({
  domain: [{ name: 'ring', shape: 'interval', from: 0, to: 1, periodic: true }],
  equation: 'u_t = -u',
  exact: 'exp(-t)',
  nodes: { count: 10 },
  time: { end: 2, step, scheme: 'block' },
});

const order = errorCheck('Sixth order in time, on u′ = −u', `${INDEPENDENT}; the paper claims order 5`, [
  [decay(0.5), near('error with steps of 0.5', 4.74e-7, 0.02)],
  [decay(0.25), near('error with steps of 0.25', 7.1e-9, 0.02)],
  [decay(0.125), near('error with steps of 0.125', 1.1e-10, 0.02)],
]);

const general = errorCheck(
  'Burgers’ equation: second order in space',
  `${INDEPENDENT}. Table 1 is not reproduced: the paper’s exact solution does not solve the equation`,
  [
    [withShape(withNodes(burgers, 41), 1), near('error on 41 nodes, c = 1', 6.17e-4, 0.02)],
    [withShape(withNodes(burgers, 81), 1), near('error on 81 nodes, c = 1', 1.52e-4, 0.02)],
    [withShape(withNodes(burgers, 161), 1), near('error on 161 nodes, c = 1', 3.85e-5, 0.02)],
    [burgers, near('error on 80 nodes, c searched', 8.7e-5, 0.03)],
    [withShape(burgers, CENTRAL), near('error on 80 nodes, central differences', 1.7e-4, 0.03)],
  ],
);

const fourNodes: Check = {
  title: 'A cosine on four nodes',
  source: 'Tables 4 and 5',
  figures: [
    { what: 'c', published: 1.0159, tolerance: { absolute: 5e-5 } },
    {
      what: 'largest error at t = 0.7',
      published: 4.8738e-14,
      tolerance: { atMost: 4.8738e-14 },
      reason: 'Only round-off is left here. The published error, the same at every time, is not reproduced.',
    },
  ],
  async measure(solve) {
    const frame = await solve(cosine);
    return [frame.metrics.c, norms(frame)[0]];
  },
};

const topic: Topic = {
  id: 'block-method',
  title: 'Block steps and a searched shape parameter',
  order: 42,
  paper: 'Charmouti, Ahmad and Mansor, manuscript',
  lesson: {
    paragraphs: [
      'In time, one polynomial spans two steps and meets the equation at five levels: $0$, $1 - 1/\\sqrt3$, $1$, $1 + 1/\\sqrt3$ and $2$ steps on. The four new levels are solved for together. The scheme has order 6 and is stable at any step, but it does not damp the stiffest modes. It works with any method of lines here.',
      'In space, each node and its two neighbours carry multiquadrics $\\sqrt{r^2 + c^2}$. A search picks the $c$ that best gives the second derivative of the initial data. The paper’s errors of $10^{-11}$ are real, but they belong to problems whose solution is a single sine wave. Otherwise the method has order 2, like central differences.',
    ],
    steps: [
      {
        text: 'Ten nodes give an error of $9 \\times 10^{-12}$. Find the needle in the chart of the residual against $c$.',
        preset: 'block-sine',
        set: { 'time.end': 0.1 },
      },
      {
        text: 'Round $c$ to the printed 3.4014. The error is a thousand times larger.',
        set: { 'method.c': 3.4014 },
      },
      {
        text: 'At $c = 2$ it is 0.0065, worse than central differences with 0.0036.',
        set: { 'method.c': 2 },
      },
      {
        text: 'Burgers’ equation mixes many waves. The dip is shallow, and the search only halves the error of central differences. The exact solution here corrects the paper’s, so its Table 1 cannot be compared.',
        preset: 'block-burgers',
      },
    ],
    question: 'How can ten nodes and a three-point stencil give eleven digits?',
    answer:
      'With $u = v$ the nonlinear terms cancel and leave the heat equation. On even nodes any symmetric stencil multiplies $\\sin x$ by a number, and one value of $c$ makes that number exactly $-1$. Only the error in time remains. A second wavelength would need another $c$.',
  },
  presets: [
    {
      name: 'block-sine',
      title: 'Eleven digits from ten nodes',
      summary: 'Problem 2: coupled Burgers equations, where one shape parameter is exact.',
      scene: until(sine, 0.5),
    },
    {
      name: 'block-burgers',
      title: 'Burgers’ equation in blocks',
      summary: 'Problem 1: with many wavelengths, the search gains little.',
      scene: burgers,
    },
    {
      name: 'block-cosine',
      title: 'A cosine on four nodes',
      summary: 'Problem 3: almost no viscosity, and nonlinear terms that cancel.',
      scene: cosine,
    },
  ],
  checks: [table2, needle, order, general, fourNodes],
};

export default topic;
