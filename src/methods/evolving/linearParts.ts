import { partial } from '../../formula/differentiate';
import { ZERO, substitute, symbolsOf, type Expression } from '../../formula/expression';
import type { Operator } from '../../stencils/operators';
import { firstOrderForm, linesObjection, termMeaning } from './lines/firstOrder';
import type { Evolution } from './problem';

/** A formula that is linear in one field: the sum of each operator on it times a coefficient, and the rest. */
export interface LinearParts {
  coefficients: Map<Operator, Expression>;
  rest: Expression;
}

export function linearParts(formula: Expression, field: string): LinearParts {
  const terms = [...symbolsOf(formula)].flatMap((name): [Operator, string][] => {
    const term = termMeaning(name, [field]);
    return term ? [[term.operator, name]] : [];
  });
  return {
    coefficients: new Map(terms.map(([operator, name]) => [operator, partial(formula, name)])),
    rest: substitute(formula, (name) => (termMeaning(name, [field]) ? ZERO : undefined)),
  };
}

/** The right side of u_t = L u + f, for a problem to which `fixedOperatorObjection` has none. */
export function rateParts(problem: Evolution): LinearParts {
  return linearParts(firstOrderForm(problem)[0].rate, problem.fields[0]);
}

/** Why the problem is not one equation u_t = L u + f in which neither L nor a condition's left side changes in time. */
export function fixedOperatorObjection(problem: Evolution): string | undefined {
  const [{ name, order, conditions }, second] = problem.unknowns;
  if (second) return 'it needs a single equation';
  if (order !== 1) return 'it needs an equation of first order in time';
  if (!problem.isLinear) return 'it needs a linear problem';
  const objection = linesObjection(problem);
  if (objection) return objection;
  const changes = [
    rateParts(problem),
    ...conditions.flatMap((one) => (one ? linearParts(one.residual, name) : [])),
  ]
    .flatMap(({ coefficients }) => [...coefficients.values()])
    .some((coefficient) => symbolsOf(coefficient).has('t'));
  return changes ? 'it needs coefficients that do not change in time' : undefined;
}
