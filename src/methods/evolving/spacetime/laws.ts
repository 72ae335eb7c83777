import { compileArrays, coordinatesOf } from '../../../formula/compileArrays';
import { partial, termOf } from '../../../formula/differentiate';
import { substitute, symbol, symbolsOf } from '../../../formula/expression';
import { UserError } from '../../../math/errors';
import { formatNumber } from '../../../math/format';
import { tabulate } from '../../../math/vector';
import type { Operator } from '../../../stencils/operators';
import { axesIn, type Evolution, type Law } from '../problem';

/** What the space-time methods ask of a problem. */
export function spaceTimeObjection({ region, unknowns, fields }: Evolution): string | undefined {
  if (region.dimension !== 1 || region.isPeriodic) return 'it needs an interval with two ends';
  if (unknowns.length > 1 || unknowns[0].order !== 1) return 'it needs one equation of first order in time';
  const isSteep = axesIn(unknowns[0].equation, fields).some((axes) => axes.length > 3);
  return isSteep ? 'it takes derivatives up to order 3' : undefined;
}

/** In the plane of a slab, y is time. */
function planarOperator(axes: string): Operator {
  return [...axes.replace(/t/g, 'y')].sort().join('');
}

export function lawOperators(law: Law, fields: readonly string[]): Operator[] {
  return axesIn(law, fields).map(planarOperator);
}

/** The law at the left (0) or right (1) end, which is the equation itself where the end is free. */
export function endLaw({ unknowns: [{ conditions, equation }] }: Evolution, end: number): Law {
  return conditions[end] ?? equation;
}

/** A law at some points of a slab, which are interleaved x and time since the slab's bottom. */
export class PlacedLaw {
  /** The derivatives that it holds. The caller fills their values before `linearise`. */
  readonly terms: { operator: Operator; values: Float64Array }[];
  private readonly times: Float64Array;
  private readonly evaluate: (t: number) => Float64Array[];

  constructor(
    readonly law: Law,
    fields: readonly string[],
    readonly points: Float64Array,
    normal = 0,
  ) {
    const count = points.length / 2;
    const names = [...symbolsOf(law.residual)].filter((name) => termOf(name, fields));
    this.terms = lawOperators(law, fields).map((operator) => ({ operator, values: new Float64Array(count) }));
    this.times = new Float64Array(count);
    const residual = substitute(law.residual, (name) => (name === 't' ? symbol('y') : undefined));
    this.evaluate = compileArrays([residual, ...names.map((name) => partial(residual, name))], {
      count,
      fixed: { x: coordinatesOf(points).x, nx: tabulate(count, () => normal) },
      varying: { y: this.times, ...Object.fromEntries(names.map((name, k) => [name, this.terms[k].values])) },
    });
  }

  /** The residual and its derivative by each term, in a slab that starts at `bottom`. The next call overwrites them. */
  linearise(bottom: number): { residual: Float64Array; slopes: Float64Array[] } {
    const { times, points, law } = this;
    for (let i = 0; i < times.length; i++) times[i] = bottom + points[2 * i + 1];
    const results = this.evaluate(bottom);
    for (const values of results) {
      const broken = values.findIndex((value) => !Number.isFinite(value));
      if (broken < 0) continue;
      throw new UserError(
        `There is no finite value for ${law.subject.name} at x = ${formatNumber(points[2 * broken])}, t = ${formatNumber(times[broken])}.`,
        { path: law.subject.path },
      );
    }
    return { residual: results[0], slopes: results.slice(1) };
  }
}
