import type { Point } from '../../../geometry/shapes';
import { maxAbs } from '../../../math/vector';
import type { Check, Figure } from '../../checks';
import type { Frame } from '../../frame';
import type { SceneDraft } from '../../scene';
import type { Topic } from '../../topic';

type Settings = Record<string, unknown>;

/** The paper's example, whose level j is a grid of spacing 2^-(j + 3). Its printed forcing lacks the factor pi^2. */
function example(level: number, settings: Settings = {}): SceneDraft {
  return {
    equation: 'laplace(u) = -(5/4) pi^2 sin(pi x) cos(pi y/2)',
    exact: 'sin(pi x) cos(pi y/2)',
    boundary: [{ on: 'square', edge: 0, condition: 'u = sin(pi x)' }],
    nodes: { count: (2 ** (level + 3) + 1) ** 2, layout: 'grid' },
    method: { id: 'multiscale', levels: level, ...settings },
  };
}

function errorFigure(what: string, reference: number): Figure {
  return {
    what: `Maximum error on a 41 × 41 grid, ${what}`,
    reference,
    tolerance: { relative: 0.05 },
    reason: 'The paper gives no errors; this is from an independent implementation.',
  };
}

const ERROR_GRID = Array.from({ length: 41 * 41 }, (_, i): Point => [(i % 41) / 40, Math.floor(i / 41) / 40]);

function probed(level: number, settings?: Settings): SceneDraft {
  return { ...example(level, settings), probes: ERROR_GRID };
}

function maxError({ probes }: Frame): number {
  return maxAbs(probes.map(({ x, y, u }) => u - Math.sin(Math.PI * x) * Math.cos((Math.PI * y) / 2)));
}

type Count = [what: string, level: number, settings: Settings, published: number, slack: number];

function iterationCheck(title: string, source: string, counts: Count[], full = false): Check {
  return {
    title,
    source,
    full,
    figures: counts.map(([what, level, , published, slack]) => ({
      what: `Iterations on level ${level}, ${what}`,
      published,
      tolerance: { absolute: slack },
    })),
    async measure(solve) {
      const measured: number[] = [];
      for (const [, level, settings] of counts)
        measured.push((await solve(example(level, settings))).metrics.iterations);
      return measured;
    },
  };
}

const DIAGONAL = { preconditioner: 'diagonal' };
const SCHWARZ = { interior: 'schwarz' };
const EIGHT_BOXES = { ...SCHWARZ, subdomains: 8, overlap: 4 };

const matrices: Check = {
  title: 'The matrices and errors of levels 1 and 2',
  source: 'Tables 2 and 6',
  figures: [
    ...[
      [0.05e6, 49509, 3.3e4, 0.77],
      [0.43e6, 426433, 5.5e5, 0.88],
    ].flatMap(([rounded, nonzeros, condition, mu], j): Figure[] => [
      {
        what: `Nonzeros, level ${j + 1}`,
        published: rounded,
        reference: nonzeros,
        tolerance: { relative: 0.005 },
        reason: 'The paper rounds the count.',
      },
      { what: `Condition number, level ${j + 1}`, published: condition, tolerance: { relative: 0.02 } },
      {
        what: `Largest eigenvalue of C⁻¹BA⁻¹Bᵀ, level ${j + 1}`,
        published: mu,
        tolerance: { absolute: 0.005 },
      },
      errorFigure(`after level ${j + 1}`, [2.13e-2, 1.38e-3][j]),
    ]),
    errorFigure('level 2 alone', 1.96e-2),
  ],
  async measure(solve) {
    const measured: number[] = [];
    for (const level of [1, 2]) {
      const frame = await solve(probed(level, { spectrum: true }));
      measured.push(
        frame.metrics.nonzeros,
        frame.metrics.condition,
        frame.metrics.largestMu,
        maxError(frame),
      );
    }
    return [...measured, maxError(await solve(probed(2, { levels: 1 })))];
  },
};

const thirdLevel: Check = {
  title: 'Level 3, of 4,225 nodes',
  source: 'Tables 6 and 9',
  full: true,
  figures: [
    { what: 'Nonzeros', published: 3.5e6, tolerance: { relative: 0.015 } },
    { what: 'Iterations, triangular', published: 23, tolerance: { absolute: 2 } },
    errorFigure('after level 3', 1.04e-4),
    errorFigure('level 3 alone', 1.93e-2),
  ],
  async measure(solve) {
    const frame = await solve(probed(3));
    const alone = await solve(probed(3, { levels: 1 }));
    return [frame.metrics.nonzeros, frame.metrics.iterations, maxError(frame), maxError(alone)];
  },
};

const multiscale: Topic = {
  id: 'multiscale',
  title: 'Multiscale collocation',
  order: 24,
  paper: 'Farrell and Pestana, MIMS EPrint 2014.18',
  lesson: {
    paragraphs: [
      'A kernel that vanishes past a radius $\\delta$ gives a sparse matrix, but if $\\delta$ shrinks with the spacing the error stalls. So solve on a few nodes with wide kernels, and let each finer level fit only what is left over: $\\mathcal{L}s_j = f - \\mathcal{L}u_{j-1}$ and $u_j = u_{j-1} + s_j$.',
      'Each inner node carries $\\mathcal{L}\\phi$ in place of $\\phi$, which makes the matrix $\\left(\\begin{smallmatrix} A & B^T \\\\ B & C \\end{smallmatrix}\\right)$ symmetric and positive definite. $A$ couples inner nodes and $C$ boundary nodes. Inverting those two blocks apart cuts thousands of iterations to tens.',
    ],
    steps: [
      {
        text: 'Solve on 1,089 nodes with one level. The error is 2%, as it is on 289.',
        preset: 'multiscale-square',
        set: { 'method.levels': 1 },
      },
      {
        text: 'Put two coarser levels under the same nodes. The Nodes view shows them.',
        set: { 'method.levels': 3 },
      },
      { text: 'Race the preconditioners, and read the chart of their residuals.', preset: 'multiscale-race' },
      {
        text: 'Take away the overlap of the Schwarz boxes. It costs only a few iterations.',
        set: { 'method.overlap': 0 },
      },
      {
        text: 'With the true Schur complement, the triangular form needs two iterations.',
        preset: 'multiscale-race',
        set: { 'method.schur': 'exact' },
      },
    ],
    question:
      'The finest level has the same nodes, kernels and matrix with or without the coarser ones. Why does its answer improve?',
    answer:
      'Narrow kernels reproduce a smooth function only to a fixed share of its size, here about 2%. The coarse levels take the smooth part away first, so the finest level makes its relative error on a remainder that is already small.',
  },
  presets: [
    {
      name: 'multiscale-square',
      title: 'Level by level',
      summary: 'The paper’s Poisson problem on grids of 289 and 1,089 nodes.',
      scene: example(2),
    },
    {
      name: 'multiscale-race',
      title: 'Five preconditioners',
      summary: 'Scaling, block diagonal, block triangular and Schwarz, on one matrix.',
      scene: example(1, { levels: 2, race: true }),
    },
    {
      name: 'multiscale-halton',
      title: 'Schwarz on Halton points',
      summary: 'The same problem on scattered levels, with the interior block cut into boxes.',
      scene: { ...example(2, { ...SCHWARZ, levels: 3 }), nodes: { count: 900, layout: 'halton' } },
    },
  ],
  checks: [
    matrices,
    iterationCheck('Block preconditioners', 'Tables 7 and 9', [
      ['diagonal', 1, DIAGONAL, 27, 2],
      ['diagonal', 2, DIAGONAL, 38, 2],
      ['triangular', 1, {}, 14, 2],
      ['triangular', 2, {}, 20, 2],
      ['diagonal with Ŝ = S', 1, { ...DIAGONAL, schur: 'exact' }, 32, 2],
      ['triangular with Ŝ = BA⁻¹Bᵀ', 1, { schur: 'product' }, 33, 2],
      ['triangular with Ŝ = S', 1, { schur: 'exact' }, 2, 0],
      ['triangular with Ŝ = S', 2, { schur: 'exact' }, 2, 0],
    ]),
    iterationCheck('Schwarz on four boxes', 'Table 10', [
      ['diagonal', 2, { ...DIAGONAL, ...SCHWARZ }, 41, 4],
      ['triangular', 2, SCHWARZ, 28, 4],
    ]),
    thirdLevel,
    iterationCheck(
      'Schwarz on eight boxes',
      'Table 10',
      [
        ['diagonal', 3, { ...DIAGONAL, ...EIGHT_BOXES }, 53, 4],
        ['triangular', 3, EIGHT_BOXES, 34, 4],
      ],
      true,
    ),
  ],
};

export default multiscale;
