import { logSlope } from '../../../math/vector';
import type { Check } from '../../checks';
import type { Frame } from '../../frame';
import type { Topic } from '../../topic';
import type { Params } from '../settings';

type Solve = Parameters<Check['measure']>[0];

/** The last metrics of the floating sweeps alone, unless a variant asks for a pin. */
async function metricsOf(solve: Solve, variants: Partial<Params>[]): Promise<Frame['metrics'][]> {
  const all = [];
  for (const params of variants) all.push((await solve({ params: { pin: 'none', ...params } })).metrics);
  return all;
}

function slopeOf(levels: Frame['metrics'][], metric: string): number {
  return logSlope(
    levels.map(({ spacing }) => spacing),
    levels.map((level) => level[metric]),
  );
}

const grids = (...sides: number[]): Partial<Params>[] =>
  sides.map((side) => ({ discretisation: 'grid', nodes: side * side }));

const DEGREES = [3, 4, 5, 6];

const plateau: Topic = {
  id: 'plateau',
  title: 'Residual plateaus',
  order: 1,
  paper: 'Shahane and Vanka, preprint',
  lesson: {
    paragraphs: [
      'The pressure in a closed box obeys $\\nabla^2 p = f$ with $\\partial p/\\partial n = g$ on every wall. A solution exists only if $\\int f = \\oint g$. Exact data keep that balance, but the discrete equations $Ap = b$ have a balance of their own, which the data miss by a truncation error. So no $p$ solves them, and the residual of successive over-relaxation stops on a plateau.',
      'The usual remedy is to pin $p$ at one node, in place of that node’s equation. The paper leaves the pressure floating, and removes its mean. It reports a plateau that typically falls as $h^{k+1}$ for polynomials of degree $k$; we do not reproduce that. The imbalance is a mean of truncation errors, so it falls about as $h^{k-1}$ for odd $k$, and as $h^k$ for even $k$, where the leading errors cancel.',
    ],
    steps: [
      {
        text: 'The floating residual levels off. The pinned one goes on down, but takes over five times the sweeps to get as far.',
        preset: 'plateau-meshless',
        claim: ({ metrics }) => metrics.pinningCost > 5,
      },
      {
        text: 'Look at the pinned error. It gathers round the pin, and is the larger of the two although its residual is smaller.',
        preset: 'plateau-meshless',
        view: { field: 'pinnedError' },
        claim: ({ metrics }) => metrics.pinnedError > metrics.meanError,
      },
      {
        text: 'Raise the degree. Plateau and error sink together.',
        preset: 'plateau-meshless',
        set: { 'params.degree': 6, 'params.pin': 'none' },
      },
      {
        text: 'Add nodes, and read the slopes of plateau and error against the spacing.',
        preset: 'plateau-meshless',
        set: { 'params.degree': 4, 'params.nodes': 2500, 'params.pin': 'none' },
      },
      { text: 'Scattered nodes are not the cause: finite differences stall too.', preset: 'plateau-grid' },
    ],
    question: 'Pinning lets the residual fall to round-off. Why is the answer no better?',
    answer:
      'The imbalance has not gone. It has moved into the one equation that was dropped, where it acts as a point source. Floating sweeps spread it over all the nodes. A pin also turns the harmless constant into a mode that must drain through one node, which is why it is slow.',
  },
  presets: [
    {
      name: 'plateau-meshless',
      title: 'Floating and pinned pressure',
      summary: 'The residual of an all-Neumann problem levels off, and the answer is good all the same.',
      scene: {},
    },
    {
      name: 'plateau-grid',
      title: 'The plateau on a grid',
      summary: 'Second-order finite differences stall in the same way.',
      scene: { params: { discretisation: 'grid', nodes: 2601, pin: 'none' } },
    },
    {
      name: 'plateau-waves',
      title: 'Shorter waves',
      summary: 'Wavenumber 4, with polynomials of degree 5.',
      scene: { params: { wavenumber: 4, degree: 5, nodes: 2400, pin: 'none' } },
    },
  ],
  checks: [
    {
      title: 'Plateaus of finite differences',
      source: 'Figs. 2 and 3',
      figures: [
        [26, 5.57e-3],
        [51, 1.51e-3],
      ].map(([side, reference]) => ({
        what: `Plateau on ${side} × ${side} nodes`,
        reference,
        tolerance: { relative: 0.05 },
        reason: 'From a separate implementation; the paper only plots it.',
      })),
      measure: async (solve) => (await metricsOf(solve, grids(26, 51))).map((level) => level.plateau),
    },
    {
      title: 'Order of the plateau of finite differences',
      source: 'Figs. 2 and 3',
      full: true,
      figures: [{ what: 'Slope over three grids', published: 1.91, tolerance: { absolute: 0.05 } }],
      measure: async (solve) => [slopeOf(await metricsOf(solve, grids(26, 51, 101)), 'plateau')],
    },
    {
      title: 'Meshless plateaus on 600 nodes',
      source: 'Exact solution',
      figures: [
        { what: 'Sweeps until flat, the more of degrees 3 and 6', tolerance: { atMost: 3000 } },
        { what: 'Mean error, degree 3', tolerance: { atMost: 2e-3 } },
        { what: 'Mean error, degree 6', tolerance: { atMost: 3e-5 } },
        { what: 'Plateau of degree 3 over that of degree 6', tolerance: { atLeast: 50 } },
      ],
      async measure(solve) {
        const [low, high] = await metricsOf(solve, [{ degree: 3 }, { degree: 6 }]);
        return [
          Math.max(low.flatAfter, high.flatAfter),
          low.meanError,
          high.meanError,
          low.plateau / high.plateau,
        ];
      },
    },
    {
      title: 'The plateau is a mean of truncation errors',
      source: 'Exact solution',
      full: true,
      figures: [
        {
          what: 'Plateau of wavenumber 2 over that of wavenumber 1, degree 3',
          tolerance: { atMost: 1 },
          reason:
            'Shorter waves have larger truncation errors, but those of a whole wave cancel in the mean.',
        },
      ],
      async measure(solve) {
        const [half, whole] = await metricsOf(solve, [{ wavenumber: 1 }, { wavenumber: 2 }]);
        return [whole.plateau / half.plateau];
      },
    },
    {
      title: 'The cost of pinning',
      source: 'Fig. 10',
      full: true,
      figures: [
        [3, 5],
        [6, 10],
      ].map(([degree, published]) => ({
        what: `Sweeps to the plateau, pinned over floating, degree ${degree}`,
        published,
        tolerance: { atLeast: 3 },
        reason: 'We use 600 nodes, a quarter of the paper’s, and our own place for the pin.',
      })),
      async measure(solve) {
        const runs = await metricsOf(
          solve,
          [3, 6].map((degree) => ({ degree, pin: 'wall' })),
        );
        return runs.map(({ pinningCost }) => pinningCost);
      },
    },
    {
      title: 'Meshless orders of convergence',
      source: 'Figs. 4–9',
      full: true,
      figures: DEGREES.flatMap((degree) => [
        {
          what: `Slope of the mean error, degree ${degree}`,
          tolerance: { atLeast: degree - 1 },
          reason: 'The paper finds an order between the degree less one and the degree.',
        },
        {
          what: `Slope of the plateau, degree ${degree}`,
          published: degree + 1,
          reference: degree - (degree % 2),
          tolerance: { absolute: 1 },
          reason:
            'The paper’s typical slope is not reproduced. The plateau is a mean of the Laplacian’s truncation errors, of order k − 1, whose leading term cancels only for even k.',
        },
      ]),
      async measure(solve) {
        const slopes: number[] = [];
        for (const degree of DEGREES) {
          const levels = await metricsOf(
            solve,
            [300, 600, 2500].map((nodes) => ({ degree, nodes })),
          );
          slopes.push(slopeOf(levels, 'meanError'), slopeOf(levels, 'plateau'));
        }
        return slopes;
      },
    },
  ],
};

export default plateau;
