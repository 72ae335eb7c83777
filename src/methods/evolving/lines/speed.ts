import { compileArrays, coordinatesOf } from '../../../formula/compileArrays';
import { along, partial, termOf } from '../../../formula/differentiate';
import { substitute, symbolsOf } from '../../../formula/expression';
import { extent } from '../../../math/vector';
import type { MarchTask } from '../method';
import { termMeaning, type Component } from './firstOrder';

/**
 * The greatest speed at which the equations carry things, judged from the initial data at a few times: a coefficient
 * of a first derivative, or for a wave the root of one of a second. Without any, one crossing in the whole run.
 */
export function waveSpeed({ problem, sites, timing }: MarchTask, components: Component[]): number {
  const { fields, unknowns, region } = problem;
  const inputs = { count: sites.count, fixed: coordinatesOf(sites.points), varying: {} };
  const speeds = components.flatMap(({ name, rate }) =>
    [...symbolsOf(rate)].flatMap((symbol) => {
      const { component = '', operator = '' } = termMeaning(symbol, fields) ?? {};
      const isWave = name === `${component}_t` && (operator === 'laplace' || operator.length === 2);
      if (!isWave && operator.length !== 1) return [];
      const initially = substitute(partial(rate, symbol), (other) => {
        const { field = '', axes = '' } = termOf(other.replace(/_?laplace$/, ''), fields) ?? {};
        const unknown = unknowns[fields.indexOf(field)];
        return (
          unknown && along(axes.includes('t') ? unknown.initialRate : unknown.initial, axes.replace('t', ''))
        );
      });
      const evaluate = compileArrays([initially], inputs);
      return [0, 0.3, 0.7].map((share) => {
        const [, largest] = extent(evaluate(share * timing.end)[0].map(Math.abs));
        return isWave ? Math.sqrt(Math.max(0, largest)) : largest;
      });
    }),
  );
  return Math.max(0, ...speeds) || region.size / timing.end;
}
