import { logSlope } from '../../math/vector';
import type { Check, Figure } from '../checks';
import { DRIFT_IN_BALL, DRIFT_IN_LOBES, MANUFACTURED, POLE_BY_DISC, solid } from './scenes';
import type { Params } from './settings';

type Solve = Parameters<Check['measure']>[0];

const KERNELS = ['multiquadric', 'inverse-multiquadric', 'gaussian'] as const;
const NAMES = ['RMSE, r', 'RMSE, 1/r', 'RMSE, Gaussian with R = 2'];
const INDEPENDENT = 'An independent code, on a ball in place of the paper’s body';
const PAPER_NODES = 2461;

/** The error between the nodes, for each of the first so many kernels. */
async function kernelErrors(solve: Solve, params: Partial<Params>, count: number): Promise<number[]> {
  const errors: number[] = [];
  for (const kernel of KERNELS.slice(0, count))
    errors.push((await solve(solid({ ...params, kernel }))).metrics.sampleRms);
  return errors;
}

/** The slope of the RMS error against the spacing, for the manufactured solution. */
async function observedOrder(solve: Solve, params: Partial<Params>, counts: number[]): Promise<number> {
  const [spacings, errors]: number[][] = [[], []];
  for (const nodes of counts) {
    const { metrics } = await solve(solid({ ...MANUFACTURED, ...params, nodes }));
    spacings.push(metrics.spacing);
    errors.push(metrics.sampleRms);
  }
  return logSlope(spacings, errors);
}

const ORDER_CASES: [string, Partial<Params>][] = [
  ['ball, u given', {}],
  ['box, Robin', { body: 'box', condition: 'u_n + u = 0' }],
  ['typed body, Robin', { body: 'typed', condition: 'u_n + u = 0' }],
];

/** Weights of degree p give second derivatives to order p - 1. */
function orderCheck(degree: number, cases: typeof ORDER_CASES, counts: number[], full: boolean): Check {
  return {
    title: `RBF-FD of degree ${degree} converges, from ${counts[0]} to ${counts.at(-1)} nodes`,
    source: 'A manufactured solution',
    full,
    figures: cases.map(([name]) => ({ what: `Order, ${name}`, tolerance: { atLeast: degree - 1 } })),
    async measure(solve) {
      const orders: number[] = [];
      for (const [, params] of cases) orders.push(await observedOrder(solve, { ...params, degree }, counts));
      return orders;
    },
  };
}

export const CHECKS: Check[] = [
  {
    title: 'Application 3 in a ball, with 700 sources out to r = 5',
    source: 'Section 4.3',
    figures: [9.7e-11, 4.2e-13].map((reference, k) => ({
      what: NAMES[k],
      reference,
      tolerance: { atMost: 1e-7 },
      reason: INDEPENDENT,
    })),
    measure: (solve) => kernelErrors(solve, DRIFT_IN_BALL, 2),
  },
  {
    title: 'The same with sources only out to r = 1.53',
    source: 'Eq. (24)',
    full: true,
    figures: [1.5e-4, 2.4e-5].map((reference, k) => ({
      what: NAMES[k],
      reference,
      tolerance: { factor: 10 },
      reason: INDEPENDENT,
    })),
    measure: (solve) => kernelErrors(solve, { ...DRIFT_IN_BALL, outer: 1.53 / 0.9 }, 2),
  },
  {
    title: 'Application 3 in the three-lobed body, with 2500 sources',
    source: 'Fig. 10',
    full: true,
    figures: [1e-8, 1e-10, 1e-8].map((published, k): Figure => ({
      what: NAMES[k],
      published,
      tolerance: { atMost: 10 * published },
      reason:
        'The paper gives orders of magnitude. Our body is smoothed at its poles, and our sources reach farther',
      isKey: k === 1,
    })),
    measure: (solve) => kernelErrors(solve, { ...DRIFT_IN_LOBES, nodes: PAPER_NODES, sources: 2500 }, 3),
  },
  {
    title: 'Example 2 with its pole moved outside, and 500 sources',
    source: 'Fig. 5',
    full: true,
    figures: [1e-15, 1e-13].map((published, k) => ({
      what: NAMES[k],
      published,
      tolerance: { atMost: 1e-7 },
      reason:
        'The printed solution is not harmonic, so ours is another, held to the same bound as Application 3',
    })),
    measure: (solve) => kernelErrors(solve, POLE_BY_DISC, 2),
  },
  orderCheck(2, ORDER_CASES.slice(0, 2), [400, 1600], false),
  orderCheck(4, ORDER_CASES, [600, 1200, 2400, 4800], true),
];
