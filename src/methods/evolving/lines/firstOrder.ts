import { along, partial, termName, termOf } from '../../../formula/differentiate';
import {
  ZERO,
  add,
  constant,
  divide,
  isLinearIn,
  isSameFormula,
  multiply,
  negate,
  substitute,
  symbol,
  symbolsOf,
  type Expression,
} from '../../../formula/expression';
import type { Operator } from '../../../stencils/operators';
import { axesIn, type Condition, type Evolution, type Law, type Unknown } from '../problem';

/** The operator of hyperviscosity, which stands in formulas beside the true derivatives. */
export const FILTER = 'filter';

/** A field, or the rate of one that is of second order in time, with y' = rate. */
export interface Component {
  name: string;
  law: Law;
  /** False in a steady problem, where rate = 0. */
  evolves: boolean;
  /** In x, y, t and terms such as `u_x`, `u_tx`, `u_laplace` and `u_t_filter`. */
  rate: Expression;
  conditions: (Condition | undefined)[];
}

/** What a symbol of a rate or a condition stands for. */
export interface Term {
  component: string;
  operator: Operator;
}

export function termMeaning(name: string, fields: readonly string[]): Term | undefined {
  const special = /^(.*)_(laplace|filter)$/.exec(name);
  if (special) return { component: special[1], operator: special[2] };
  const term = termOf(name, fields);
  if (!term) return undefined;
  return {
    component: termName({ ...term, axes: term.axes.replace(/[xy]/g, '') }),
    operator: term.axes.replace(/t/g, ''),
  };
}

const topTerm = ({ name, order }: Unknown): string => termName({ field: name, axes: 't'.repeat(order) });
const without = (expression: Expression, isDropped: (name: string) => boolean): Expression =>
  substitute(expression, (name) => (isDropped(name) ? ZERO : undefined));

function componentNames({ unknowns }: Evolution): string[] {
  return unknowns.flatMap(({ name, order }) => (order === 2 ? [name, `${name}_t`] : [name]));
}

/** Why the problem cannot be written as y' = f(t, y) with conditions on y, if it cannot. */
export function linesObjection(problem: Evolution): string | undefined {
  const { unknowns, fields, region } = problem;
  const known = componentNames(problem);
  const strangerIn = ({ residual }: Law, allowed?: string): string | undefined =>
    [...symbolsOf(residual)].find(
      (name) => name !== allowed && !known.includes(termMeaning(name, fields)?.component ?? known[0]),
    );
  for (const unknown of unknowns) {
    const { equation, conditions, order } = unknown;
    const top = topTerm(unknown);
    if (order && !isLinearIn(equation.residual, (name) => name === top))
      return `it needs an equation that is linear in ${top}`;
    const stranger = strangerIn(equation, top);
    if (stranger) return `it cannot step an equation that holds ${stranger}`;
    const [onEdge] = conditions.flatMap((condition) => (condition && strangerIn(condition)) ?? []);
    if (onEdge) return `it cannot keep a boundary condition that holds ${onEdge}`;
    const highest = Math.max(...axesIn(equation, fields).map((axes) => axes.replace(/t/g, '').length));
    if (highest > 4) return 'it takes derivatives in space up to order 4';
    if (highest > 2 && region.edges.length)
      return `derivatives of order ${highest} need a periodic interval, since each edge has one condition`;
  }
  return undefined;
}

/** Where u_xx and u_yy appear only as their sum, one matrix serves for both. */
function withLaplacians(rate: Expression, names: string[]): Expression {
  return names.reduce((merged, name) => {
    const [xx, yy] = ['xx', 'yy'].map((axes) => (name.endsWith('_t') ? name + axes : `${name}_${axes}`));
    const isSum =
      symbolsOf(merged).has(xx) &&
      isLinearIn(merged, (other) => other === xx || other === yy) &&
      isSameFormula(partial(merged, xx), partial(merged, yy));
    if (!isSum) return merged;
    return substitute(merged, (other) =>
      other === xx ? symbol(`${name}_laplace`) : other === yy ? ZERO : undefined,
    );
  }, rate);
}

/** The rate obeys the condition's derivative in time, or, where that would hold u_tt, has no slope. */
function rateCondition(
  condition: Condition | undefined,
  problem: Evolution,
  field: string,
): Condition | undefined {
  if (!condition) return undefined;
  const derived = along(condition.residual, 't', problem.fields);
  const known = componentNames(problem);
  const isKept = [...symbolsOf(derived)].every((name) =>
    known.includes(termMeaning(name, problem.fields)?.component ?? known[0]),
  );
  const slope = ['x', 'y']
    .slice(0, problem.region.dimension)
    .map((axis) => multiply(symbol(`n${axis}`), symbol(`${field}_t${axis}`)))
    .reduce(add);
  return {
    ...condition,
    residual: isKept ? derived : slope,
    value: condition.value && along(condition.value, 't'),
  };
}

export function firstOrderForm(problem: Evolution): Component[] {
  const names = componentNames(problem);
  return problem.unknowns.flatMap((unknown): Component[] => {
    const { name, order, equation: law, conditions } = unknown;
    const top = topTerm(unknown);
    const solved = order
      ? divide(negate(without(law.residual, (other) => other === top)), partial(law.residual, top))
      : law.residual;
    const rate = withLaplacians(solved, names);
    if (order < 2) return [{ name, law, evolves: order > 0, rate, conditions }];
    const ofRate = conditions.map((condition) => rateCondition(condition, problem, name));
    return [
      { name, law, evolves: true, rate: symbol(`${name}_t`), conditions },
      { name: `${name}_t`, law, evolves: true, rate, conditions: ofRate },
    ];
  });
}

/** Adds μ ∇² - γ RᵀR to each component that an equation drives, which for a wave is its rate. */
export function withDamping(components: Component[], viscosity: number, hyperviscosity: number): Component[] {
  return components.map((component) => {
    const { name, rate, evolves } = component;
    if (!evolves || components.some((other) => other.name === `${name}_t`)) return component;
    const diffusion = multiply(constant(viscosity), symbol(`${name}_laplace`));
    const filter = multiply(constant(-hyperviscosity), symbol(`${name}_${FILTER}`));
    return { ...component, rate: add(rate, add(diffusion, filter)) };
  });
}

/** The rate as a sum of its stiff terms (derivatives of order 2 and more, and a wave's u' = u_t) and the rest. */
export function splitRate({ name, rate }: Component, fields: string[]): Record<'stiff' | 'mild', Expression> {
  const isStiff = (other: string): boolean =>
    other === `${name}_t` || (termMeaning(other, fields)?.operator.length ?? 0) >= 2;
  if (!isLinearIn(rate, isStiff)) return { stiff: rate, mild: ZERO };
  const stiff = [...symbolsOf(rate)]
    .filter(isStiff)
    .map((term) => multiply(partial(rate, term), symbol(term)))
    .reduce(add, ZERO);
  return { stiff, mild: without(rate, isStiff) };
}
