import { UserError } from '../../math/errors';
import type { Check, Figure } from '../checks';
import { publishedRow, referenceRow, type PublishedRow } from './published';
import type { Params } from './settings';

type Solve = Parameters<Check['measure']>[0];
type Metrics = Record<string, number>;

const INDEPENDENT = 'An independent code with the same choices';

async function metricsOf(solve: Solve, cases: Partial<Params>[]): Promise<Metrics[]> {
  const all: Metrics[] = [];
  for (const params of cases) all.push((await solve({ params })).metrics);
  return all;
}

const pair = ({ nusselt, centreStream }: Metrics): number[] => [nusselt, centreStream];

/** The least step from one value to the next, which is positive if they rise. */
const leastRise = (values: number[]): number =>
  Math.min(...values.slice(1).map((value, i) => value - values[i]));

function nusseltFigure(name: string, row: PublishedRow | undefined, relative: number): Figure {
  return { what: `Nu, ${name}`, published: row?.nusselt, tolerance: { relative } };
}

function streamFigure(name: string, row: PublishedRow | undefined, relative: number): Figure {
  return { what: `ψ by ∫u dy, ${name}`, published: row?.stream, tolerance: { relative } };
}

const squareCheck: Check = {
  title: 'The square at Ra = 100, on 20 × 20 intervals',
  source: 'Table IV',
  figures: [
    nusseltFigure('Ra = 100', publishedRow({}), 0.02),
    streamFigure('Ra = 100', publishedRow({}), 0.03),
    { what: 'Iterations', tolerance: { atMost: 149 } },
  ],
  async measure(solve) {
    const { metrics } = await solve({});
    return [...pair(metrics), metrics.iterations];
  },
};

const SLOWER = [{ rayleigh: 25 }, { rayleigh: 50 }];

const slowerCheck: Check = {
  title: 'The square at Ra = 25 and 50',
  source: 'Table IV',
  full: true,
  figures: SLOWER.flatMap((params) => [
    nusseltFigure(`Ra = ${params.rayleigh}`, publishedRow(params), 0.02),
    streamFigure(`Ra = ${params.rayleigh}`, publishedRow(params), 0.06),
  ]),
  measure: async (solve) => (await metricsOf(solve, SLOWER)).flatMap(pair),
};

const OBLONGS = [0.5, 2].map((aspect) => ({ aspect, rayleigh: 50 }));

const oblongCheck: Check = {
  title: 'The wide box and the tall box at Ra = 50',
  source: 'Table IV',
  full: true,
  figures: OBLONGS.map((params) =>
    nusseltFigure(`aspect ratio ${params.aspect}`, publishedRow(params), 0.03),
  ),
  measure: async (solve) => (await metricsOf(solve, OBLONGS)).map(({ nusselt }) => nusselt),
};

const refinementCheck: Check = {
  title: 'Finer grids approach the finite volumes at Ra = 100',
  source: 'Table I',
  full: true,
  figures: [
    { what: 'Least rise of |ψ| over 10, 20, 30 and 30 clustered intervals', tolerance: { atLeast: 0 } },
    nusseltFigure('30 clustered intervals', referenceRow({}), 0.02),
    streamFigure('30 clustered intervals', referenceRow({}), 0.02),
  ],
  async measure(solve) {
    const all = await metricsOf(solve, [{ grid: 10 }, {}, { grid: 30 }, { grid: 30, clustering: 1 }]);
    return [leastRise(all.map(({ centreStream }) => -centreStream)), ...pair(all[3])];
  },
};

const shapeCheck: Check = {
  title: 'The shape factor',
  source: 'Table II',
  full: true,
  figures: [
    { what: 'Least rise of Nu over θ = 1, 2 and 2.5', tolerance: { atLeast: 0 } },
    { what: 'θ = 4 is reported as divergent (1 for yes)', published: 1, tolerance: { absolute: 0 } },
  ],
  async measure(solve) {
    const all = await metricsOf(solve, [{ shape: 1 }, { shape: 2 }, {}]);
    const diverges = await solve({ params: { shape: 4 } }).then(
      () => false,
      (error: unknown) => error instanceof UserError && error.message.includes('diverged'),
    );
    return [leastRise(all.map(({ nusselt }) => nusselt)), Number(diverges)];
  },
};

const DEGREES = [{ degree: 1 }, { degree: 2 }, { degree: 3 }];

const polynomialCheck: Check = {
  title: 'Added polynomials',
  source: 'Table III',
  full: true,
  figures: [3.109, 2.869, 2.947].map((reference, i) => ({
    ...nusseltFigure(`degree ${DEGREES[i].degree}`, publishedRow(DEGREES[i]), 0.002),
    reference,
    reason: `${INDEPENDENT}. Neither it nor this lab reproduces the table, and the cause is not known.`,
  })),
  measure: async (solve) => (await metricsOf(solve, DEGREES)).map(({ nusselt }) => nusselt),
};

export const CHECKS = [squareCheck, slowerCheck, oblongCheck, refinementCheck, shapeCheck, polynomialCheck];
