import type { Shape } from '../../../geometry/shapes';
import { sum } from '../../../math/vector';
import type { Check, Figure } from '../../checks';
import type { Frame } from '../../frame';
import type { SceneDraft } from '../../scene';
import type { Topic } from '../../topic';

const SQUARE: Shape[] = [{ name: 'square', shape: 'rectangle', from: [0, 0], to: [1, 1] }];
const HOLED: Shape[] = [
  ...SQUARE,
  { name: 'hole', shape: 'circle', center: [0.5, 0.5], radius: 0.2, op: 'subtract' },
];
const ANNULUS: Shape[] = [
  { name: 'disc', shape: 'circle', center: [0, 0], radius: 1 },
  { name: 'hole', shape: 'circle', center: [0, 0], radius: 0.5, op: 'subtract' },
];

const CONDITIONS = {
  u: 'u = exact',
  u_n: 'u_n = -k pi (nx sin(k pi x) cos(k pi y) + ny cos(k pi x) sin(k pi y))',
};

/** The paper's problem and its solver's settings. Its Neumann problems need GMRES. */
function example(
  domain: Shape[],
  given: 'u' | 'u_n',
  degree: number,
  count = 2500,
  settings = {},
): SceneDraft {
  return {
    domain,
    constants: { k: 1 },
    ranges: { k: [1, 4] },
    equation: 'laplace(u) = -2 k^2 pi^2 cos(k pi x) cos(k pi y)',
    exact: 'cos(k pi x) cos(k pi y)',
    boundary: domain.map(({ name }) => ({ on: name, condition: CONDITIONS[given] })),
    nodes: { count },
    method: {
      id: 'rbf-fd',
      degree,
      solver: 'multilevel',
      omega: 1.4,
      restriction: 'pointwise',
      gmres: given === 'u_n',
      ...settings,
    },
  };
}

/** The paper's measure: sum |error| / sum |exact|. */
function relativeError({ fields }: Frame): number {
  const [error, exact] = ['error', 'exact'].map((wanted) =>
    sum(fields.find(({ name }) => name === wanted)?.values.map(Math.abs) ?? [NaN]),
  );
  return error / exact;
}

/** The scene, and the most cycles and the largest error that it may give. */
type Case = [what: string, scene: SceneDraft, cycles: number, error?: number];

function solverCheck(title: string, source: string, cases: Case[], full = false): Check {
  return {
    title,
    source,
    full,
    figures: cases.flatMap(([what, , cycles, error]): Figure[] => [
      { what: `Cycles to ten digits, ${what}`, tolerance: { atMost: cycles } },
      ...(error ? [{ what: `Relative error, ${what}`, tolerance: { atMost: error } }] : []),
    ]),
    async measure(solve) {
      const measured: number[] = [];
      for (const [, scene, , error] of cases) {
        const frame = await solve(scene);
        // A single level is the direct solver, whose one step must not pass for a quick cycle.
        measured.push(
          frame.metrics.levels > 1 ? frame.metrics.iterations : NaN,
          ...(error ? [relativeError(frame)] : []),
        );
      }
      return measured;
    },
  };
}

const DIRICHLET_ERRORS = [
  [3, 1e-3],
  [4, 5e-6],
  [5, 1e-6],
  [6, 2e-8],
];

const multilevel: Topic = {
  id: 'multilevel',
  title: 'Multilevel solver',
  order: 25,
  paper: 'Radhakrishnan, Xu, Shahane and Vanka, arXiv:2104.13758, 2021',
  lesson: {
    paragraphs: [
      'Relaxation corrects one node at a time, $u_i \\leftarrow u_i + \\omega\\,r_i / a_{ii}$. It wipes out jagged errors in a few sweeps and barely touches smooth ones. But a smooth error looks jagged on a coarser cloud, where sweeps are cheap.',
      'A V-cycle relaxes, hands the residual down to a coarser cloud, solves there in the same way, interpolates the correction back and relaxes again. The clouds need share no node: each is filled afresh and gets its own RBF-FD matrix.',
    ],
    steps: [
      {
        text: 'Compare V-cycles with plain SOR in the chart. The Nodes view shows the clouds.',
        preset: 'multilevel-square',
      },
      {
        text: 'Take a quarter of the nodes. SOR speeds up, and the V-cycles hardly change.',
        set: { 'nodes.count': 600 },
      },
      {
        text: 'Stop at two levels and only relax the coarser one. The smoothest errors survive.',
        preset: 'multilevel-square',
        set: { 'method.levels': 2, 'method.coarsest': 'relax' },
      },
      {
        text: 'Give only derivatives on the boundary. V-cycles alone falter, and GMRES rescues them.',
        preset: 'multilevel-neumann',
      },
      {
        text: 'Average the residual on its way down, and they recover.',
        set: { 'method.restriction': 'average' },
      },
    ],
    question:
      'Why does interpolating the residual work with values on the boundary, and falter with derivatives?',
    answer:
      'With only derivatives given, the smoothest errors are driven by the residual’s total, as a temperature is by the net heat put in. After relaxation much of that total lies in a thin layer along the boundary, which a few samples misjudge and an average keeps. A fixed boundary value soaks up whatever lies next to it.',
  },
  presets: [
    {
      name: 'multilevel-square',
      title: 'V-cycles on a square',
      summary: 'Ten digits in about a dozen cycles, where plain SOR crawls.',
      scene: example(SQUARE, 'u', 4),
    },
    {
      name: 'multilevel-hole',
      title: 'V-cycles round a hole',
      summary: 'Unrelated clouds in a square with a hole.',
      scene: example(HOLED, 'u', 4),
    },
    {
      name: 'multilevel-neumann',
      title: 'GMRES on an annulus',
      summary: 'Only derivatives on the boundary, where V-cycles need a Krylov wrapper.',
      scene: example(ANNULUS, 'u_n', 3),
    },
  ],
  checks: [
    solverCheck(
      'Values on a square',
      'Figures 3 and 14; the bounds on errors are from an independent implementation',
      [
        ...DIRICHLET_ERRORS.map(([degree]): Case => [
          `600 nodes, degree ${degree}`,
          example(SQUARE, 'u', degree, 600),
          20,
        ]),
        ...DIRICHLET_ERRORS.map(([degree, error]): Case => [
          `2,500 nodes, degree ${degree}`,
          example(SQUARE, 'u', degree),
          20,
          error,
        ]),
      ],
    ),
    solverCheck('Values on curved boundaries', 'Figures 4 and 5', [
      ['annulus', example(ANNULUS, 'u', 3), 20],
      ['square with a hole', example(HOLED, 'u', 3), 20],
    ]),
    solverCheck(
      'Derivatives on a square, with GMRES',
      'Figures 11 to 13; the bounds are from an independent implementation',
      [
        ['degree 3', example(SQUARE, 'u_n', 3), 30, 5e-3],
        ['degree 6', example(SQUARE, 'u_n', 6), 60, 1e-6],
      ],
    ),
    solverCheck(
      'Values on 10,000 nodes',
      'Figures 3 to 5',
      [
        ['square', example(SQUARE, 'u', 3, 10_000), 20],
        ['annulus', example(ANNULUS, 'u', 3, 10_000), 20],
        ['square with a hole', example(HOLED, 'u', 3, 10_000), 20],
      ],
      true,
    ),
  ],
};

export default multilevel;
