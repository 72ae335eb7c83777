import { maxAbs } from '../../../math/vector';
import type { Check, Figure } from '../../checks';
import { withDefaults, type SceneDraft } from '../../scene';
import type { Topic } from '../../topic';

function wave(reach: number, equation: string, exact: string, count: number, end: number): SceneDraft {
  return {
    domain: [{ name: 'channel', shape: 'interval', from: -reach, to: reach }],
    equation,
    exact,
    boundary: [{ on: 'channel', condition: 'u = exact' }],
    nodes: { count },
    method: { id: 'spacetime-gfdm' },
    time: { end, step: 0.5 },
  };
}

const fornbergWhitham = (count = 201, end = 5, neighbours = 20): SceneDraft => ({
  ...wave(5, 'u_t - u_xxt + (1 + u) u_x = 3 u_x u_xx + u*u_xxx', 'exp(x/2 - 2t/3)', count, end),
  method: { id: 'spacetime-gfdm', neighbours },
});
const modified: SceneDraft = {
  ...wave(
    10,
    'u_t - u_xxt + (1 + u^2) u_x = 3 u_x u_xx + u*u_xxx',
    '-0.75 p*sech(sqrt(p/40) (x - p*t))^2',
    401,
    1,
  ),
  constants: { p: 5 - Math.sqrt(15) },
};
const camassaHolm = wave(10, 'u_t - u_xxt + 3 u^2 u_x = 2 u_x u_xx + u*u_xxx', '-2 sech(x/2 - t)^2', 401, 2);
const degasperisProcesi = wave(
  10,
  'u_t - u_xxt + 4 u^2 u_x = 3 u_x u_xx + u*u_xxx',
  '-15/8 sech(x/2 - 5t/4)^2',
  401,
  2,
);

const TIMES = [1, 3, 5];
const printed = (what: string, published: number): Figure => ({
  what,
  published,
  tolerance: { relative: 0.01 },
});

/** One row of Tables 1 and 2: the largest errors at each of TIMES, then the paper's RMSE at each. */
function tableRow(source: string, count: number, neighbours: number, published: number[]): Check {
  const levels = (count - 1) / 20 + 1;
  return {
    title: `Fornberg–Whitham on ${count} × ${levels} nodes, ${neighbours} neighbours`,
    source,
    full: count > 201,
    figures: [
      ...TIMES.map((t, i) => printed(`Largest error at t = ${t}`, published[i])),
      ...TIMES.map((t, i) =>
        printed(`Rms error at t = ${t}, over √${levels} as in the paper`, published[3 + i]),
      ),
      { what: 'Most Newton iterations in a slab', tolerance: { atMost: 4 } },
    ],
    async measure(solve) {
      const frames = [];
      for (const end of TIMES) frames.push(await solve(fornbergWhitham(count, end, neighbours)));
      return [
        ...frames.map(({ error }) => error?.max ?? NaN),
        ...frames.map(({ error }) => (error?.rms ?? NaN) / Math.sqrt(levels)),
        frames[2].metrics.mostIterations,
      ];
    },
  };
}

/** The error at nodes inside the first slab, which only the picture of the plane holds. */
async function errorsInside(
  scene: SceneDraft,
  count: number,
  step: number,
  at: number[][],
): Promise<number[]> {
  const { lastFrame } = await import('../../run');
  const first = withDefaults({ ...scene, nodes: { count }, time: { end: step, step } });
  const { points, fields } = await lastFrame(first, { purpose: 'view' });
  return at.map(([x, t]) =>
    Math.abs(
      fields[1].values.find((_, i) => maxAbs([points[2 * i] - x, points[2 * i + 1] - t]) < 1e-9) ?? NaN,
    ),
  );
}

const placesOf = (xs: number[], ts: number[]): number[][] => ts.flatMap((t) => xs.map((x) => [x, t]));
const EARLY = placesOf([2.5, 5], [0.02, 0.1]);
const TAIL = placesOf([6, 8], [0.05, 0.1]);
const errorAt = ([x, t]: number[]): string => `Error at x = ${x}, t = ${t}`;
const TABLE_3 = [0.06948238, 0.18887409, 0.51342701, 1.3956533, 3.79371117];

const topic: Topic = {
  id: 'spacetime-gfdm',
  title: 'Dispersive waves in space-time slabs',
  order: 45,
  paper: 'Li, Hu and Zhang, MDPI manuscript, undated',
  lesson: {
    paragraphs: [
      'These shallow-water equations hold $u_{xxt}$, which mixes space and time and so hinders ordinary stepping. In the $(x, t)$ plane it is one more third derivative. Each node of a slab fits a cubic Taylor polynomial to its neighbours by weighted least squares, Newton’s method solves the whole slab at once, and its top line starts the next.',
      'The paper’s Tables 1 and 2 are reproduced, but they measure only a slab’s top line, and divide its squared errors by the nodes of the whole slab. The error inside the slab is larger. Table 6 agrees only in order of magnitude.',
      'The stencils are meshless, but the scheme is not: it needs a grid with the same spacing in $x$ and $t$.',
    ],
    steps: [
      {
        text: 'Watch the slab climb with a solitary wave.',
        preset: 'slab-camassa-holm',
      },
      {
        text: 'Choose Nodes, zoom in and click one to see its stencil. In Newton’s chart, each iteration about doubles the correct digits.',
        preset: 'slab-fornberg-whitham',
      },
      {
        text: 'Give each stencil 26 neighbours. More is not better.',
        preset: 'slab-fornberg-whitham',
        set: { 'method.neighbours': 26 },
      },
      {
        text: 'Shift the inner nodes by 2% of their spacing. The solve fails, and says so.',
        preset: 'slab-fornberg-whitham',
        set: { 'method.jitter': 0.02 },
      },
    ],
    question: 'The jittered stencils still differentiate every cubic exactly. Why does the solve fail?',
    answer:
      'Exact stencils make a scheme consistent, not stable. Nothing in a least-squares fit keeps the slab’s matrix away from singular, and third derivatives magnify any mismatch between neighbouring stencils by $1/h^3$.',
  },
  presets: [
    {
      name: 'slab-camassa-holm',
      title: 'A Camassa–Holm wave',
      summary: 'A solitary wave of the modified equation, one slab of the (x, t) plane at a time.',
      scene: camassaHolm,
    },
    {
      name: 'slab-degasperis-procesi',
      title: 'A Degasperis–Procesi wave',
      summary: 'A faster solitary wave, of the modified equation.',
      scene: degasperisProcesi,
    },
    {
      name: 'slab-fornberg-whitham',
      title: 'Fornberg–Whitham',
      summary: 'The exponential wave of the paper’s Tables 1 and 2.',
      scene: fornbergWhitham(),
    },
    {
      name: 'slab-modified-whitham',
      title: 'Modified Fornberg–Whitham',
      summary: 'A broad trough, which is exact only at the speed p = 5 − √15.',
      scene: modified,
    },
  ],
  checks: [
    {
      title: 'The stencils are exact for cubics',
      source: 'A cubic in x and t, with every derivative that the method takes',
      figures: [{ what: 'Largest error in the slab', tolerance: { atMost: 1e-9 } }],
      async measure(solve) {
        const exact = '1 + x - 2t + x^2 - x*t + t^2 + x^3 + 2 x^2 t - x*t^2 + t^3';
        const scene = wave(1, 'u_t - u_xxt + u_x + 0.1 u_xt = u_xx + 0.1 u_xxx', exact, 21, 0.5);
        return [(await solve({ ...scene, manufacture: true })).metrics.worstError];
      },
    },
    tableRow('Table 1', 201, 20, [1.725e-4, 2.251e-5, 3.25e-5, 2.424e-5, 4.081e-6, 5.891e-6]),
    {
      title: 'Fornberg–Whitham at t = 1, coarser and finer',
      source: 'Table 1, and an independent computation',
      figures: [
        { what: 'Largest error on 101 × 6 nodes', reference: 7.478e-4, tolerance: { relative: 0.01 } },
        printed('Largest error on 401 × 21 nodes', 3.267e-5),
      ],
      measure: async (solve) => [
        (await solve(fornbergWhitham(101, 1))).error?.max ?? NaN,
        (await solve(fornbergWhitham(401, 1))).error?.max ?? NaN,
      ],
    },
    {
      title: 'The three solitary waves on 401 × 11 nodes',
      source: 'An independent computation',
      figures: Object.entries({
        'Modified Fornberg–Whitham': 1.52e-5,
        'Camassa–Holm': 8.37e-3,
        'Degasperis–Procesi': 1.62e-2,
      }).map(([name, reference]) => ({
        what: `${name}: largest error in any slab`,
        reference,
        tolerance: { relative: 0.05 },
      })),
      async measure(solve) {
        const errors = [];
        for (const scene of [modified, camassaHolm, degasperisProcesi])
          errors.push((await solve(scene)).metrics.worstError);
        return errors;
      },
    },
    tableRow('Tables 1 and 2', 401, 20, [3.267e-5, 6.677e-6, 9.153e-6, 3.071e-6, 8.855e-7, 1.214e-6]),
    tableRow('Table 1', 601, 20, [1.313e-5, 3.856e-6, 4.927e-6, 9.162e-7, 4.747e-7, 5.949e-7]),
    tableRow('Table 2', 401, 23, [5.158e-5, 1.961e-5, 1.301e-5, 5.737e-6, 2.011e-6, 1.563e-6]),
    tableRow('Table 2', 401, 26, [5.093e-5, 3.067e-5, 1.264e-5, 5.713e-6, 3.064e-6, 1.566e-6]),
    {
      title: 'Fornberg–Whitham at five places',
      source: 'Table 3',
      full: true,
      figures: TABLE_3.map((published, i) => ({
        what: `u(${2 * i - 4}, 1)`,
        published,
        tolerance: { absolute: 1e-8 },
      })),
      async measure(solve) {
        const probes = TABLE_3.map((_, i): [number, number] => [2 * i - 4, 0]);
        return (await solve({ ...fornbergWhitham(401, 1, 23), probes })).probes.map(({ u }) => u);
      },
    },
    {
      title: 'Modified Fornberg–Whitham on 2001 × 21 nodes',
      source: 'Table 5',
      full: true,
      figures: [1.883e-7, 4.272e-8, 2.087e-7, 3.419e-8].map((published, i) => ({
        what: errorAt(EARLY[i]),
        published,
        tolerance: { relative: 0.02 },
        reason: 'The paper’s 40,421 nodes fit no square grid; this is the nearest that does.',
      })),
      measure: () => errorsInside(modified, 2001, 0.2, EARLY),
    },
    {
      title: 'Camassa–Holm on 1201 × 31 nodes',
      source: 'Table 6',
      full: true,
      figures: [2.508e-6, 3.356e-6, 3.833e-6, 9.781e-6].map((published, i) => ({
        what: errorAt(TAIL[i]),
        published,
        reference: [3.2e-6, 1.9e-6, 2.4e-6, 1.1e-6][i],
        tolerance: { relative: 0.05 },
        reason: 'From an independent computation, which also matches the table only in order of magnitude.',
      })),
      measure: () => errorsInside(camassaHolm, 1201, 0.5, TAIL),
    },
    {
      title: 'Degasperis–Procesi on 1201 × 31 nodes',
      source: 'Table 7',
      full: true,
      figures: [3.718e-6, 3.099e-6, 5.443e-6, 1.772e-6].map((value, i) => printed(errorAt(TAIL[i]), value)),
      measure: () => errorsInside(degasperisProcesi, 1201, 0.5, TAIL),
    },
  ],
};

export default topic;
