import { UserError } from '../math/errors';
import {
  ONE,
  ZERO,
  add,
  binary,
  call,
  divide,
  fold,
  isConstant,
  multiply,
  negate,
  power,
  subtract,
  symbol,
  type Expression,
} from './expression';
import { FUNCTIONS } from './functions';

const MAX_NODES = 50_000;

/** The chain rule, given the rate of change of each symbol. */
function derive(expression: Expression, rateOf: (name: string) => Expression): Expression {
  let visited = 0;
  return fold<Expression>(expression, (node, rates) => {
    if (++visited > MAX_NODES) throw new UserError('its derivatives grow too long to work with');
    if (node.type === 'symbol') return rateOf(node.name);
    if (node.type === 'number' || rates.every((rate) => isConstant(rate, 0))) return ZERO;
    if (node.type === 'negate') return negate(rates[0]);
    if (node.type === 'call') return FUNCTIONS.get(node.name)?.derivative(node.args, rates) ?? ZERO;
    const { left: a, right: b } = node;
    const [da, db] = rates;
    switch (node.op) {
      case '+':
      case '-':
        return binary(node.op, da, db);
      case '*':
        return add(multiply(da, b), multiply(a, db));
      case '/':
        return subtract(divide(da, b), divide(multiply(a, db), power(b, 2)));
      case '^': {
        const byBase = multiply(multiply(b, binary('^', a, subtract(b, ONE))), da);
        return add(byBase, multiply(multiply(node, call('log', a)), db));
      }
      default:
        return ZERO;
    }
  });
}

/** The derivative with respect to one symbol, all others held fixed. */
export function partial(expression: Expression, name: string): Expression {
  return derive(expression, (other) => (other === name ? ONE : ZERO));
}

/** An unknown field and the axes along which it is differentiated, in alphabetical order: u_xy is (u, "xy"). */
export interface FieldTerm {
  field: string;
  axes: string;
}

export function termName({ field, axes }: FieldTerm): string {
  return axes ? `${field}_${[...axes].sort().join('')}` : field;
}

export function termOf(name: string, fields: readonly string[]): FieldTerm | undefined {
  const [field, axes = ''] = name.split('_');
  return fields.includes(field) && /^[txyz]*$/.test(axes) ? { field, axes } : undefined;
}

/** The derivative along the given axes in turn, where the fields vary too: u_x becomes u_xy along "y". */
export function along(expression: Expression, axes: string, fields: readonly string[] = []): Expression {
  return [...axes].reduce(
    (derived, axis) =>
      derive(derived, (name) => {
        const term = termOf(name, fields);
        if (term) return symbol(termName({ ...term, axes: term.axes + axis }));
        return name === axis ? ONE : ZERO;
      }),
    expression,
  );
}
