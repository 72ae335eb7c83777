import { UserError } from '../math/errors';
import { along, termName, termOf } from './differentiate';
import {
  ZERO,
  add,
  binary,
  call,
  constant,
  fold,
  multiply,
  negate,
  power,
  symbol,
  type Expression,
} from './expression';
import { FUNCTIONS } from './functions';
import { parseEquation, parseFormula, withSubject, type Subject } from './parse';

/** The names that a formula may use. */
export interface Scope {
  /** Left as symbols. x and y bring r and theta with them; nx and ny (the normal) bring u_n. */
  variables: readonly string[];
  constants?: Readonly<Record<string, number>>;
  /** Unknown fields, which bring their derivatives (u_x, u_xy). */
  fields?: readonly string[];
  /** Names that stand for resolved formulas, such as `exact`. */
  definitions?: Readonly<Record<string, Expression>>;
}

/** Names that a constant cannot take. */
export const RESERVED_NAMES: readonly string[] = [
  'x',
  'y',
  't',
  'r',
  'theta',
  'pi',
  'u',
  'nx',
  'ny',
  'exact',
];

type Value = Expression | Expression[];

const total = (terms: Expression[]): Expression => terms.reduce(add, ZERO);
const axesOf = (scope: Scope): string[] => ['x', 'y', 'z'].filter((axis) => scope.variables.includes(axis));

function lookUp(name: string, scope: Scope): Expression | undefined {
  const { variables, constants = {}, fields = [], definitions = {} } = scope;
  if (variables.includes(name)) return symbol(name);
  if (Object.hasOwn(definitions, name)) return definitions[name];
  const term = termOf(name, fields);
  if (term) return symbol(termName(term));
  if (Object.hasOwn(constants, name)) return constant(constants[name]);
  const axes = axesOf(scope);
  if (name.endsWith('_n') && fields.includes(name.slice(0, -2)) && variables.includes('nx')) {
    return total(axes.map((axis) => multiply(symbol(`n${axis}`), symbol(name.slice(0, -1) + axis))));
  }
  if (name === 'r' && axes.length) return power(total(axes.map((axis) => power(symbol(axis), 2))), 0.5);
  if (name === 'theta' && axes.includes('y')) return call('atan2', symbol('y'), symbol('x'));
  if (name.toLowerCase() === 'pi') return constant(Math.PI);
  if (name === 'e') return constant(Math.E);
  // xy for x*y
  const isProduct = name.length > 1 && [...name].every((letter) => variables.includes(letter));
  return isProduct ? [...name].map(symbol).reduce(multiply) : undefined;
}

function unknownName(name: string, position: number | undefined, scope: Scope): UserError {
  const explain = (reason: string): UserError => new UserError(reason, { position });
  if (name === 'exact') return explain('"exact" is used, but the scene gives no exact solution');
  if (/^[a-zA-Z]_n$/.test(name) && scope.fields?.includes(name[0])) {
    return explain(`${name} has a meaning only in a boundary condition`);
  }
  if (RESERVED_NAMES.includes(name.split('_')[0])) return explain(`"${name}" cannot be used here`);
  const hint = lookUp(name.toLowerCase(), scope)
    ? `did you mean "${name.toLowerCase()}"`
    : 'define it as a constant, or put * between names';
  return new UserError(`"${name}" is not a known name (${hint})`, {
    position,
    cures: [{ label: `Add ${name} as a constant`, set: { [`constants.${name}`]: 1 } }],
  });
}

function scalar(value: Value, position?: number): Expression {
  if (Array.isArray(value))
    throw new UserError('a vector stands where a number is needed; use div or dot', { position });
  return value;
}

function vector(value: Value, size: number, position?: number): Expression[] {
  if (Array.isArray(value) && value.length === size) return value;
  throw new UserError(`a vector of ${size} parts is needed here, such as grad(u) or [a, b]`, { position });
}

/** Replaces names by what they stand for and expands vector calculus, leaving a scalar formula in the scope's symbols. */
export function resolve(expression: Expression, scope: Scope): Expression {
  const axes = axesOf(scope);
  const resolved = fold<Value>(expression, (node, [a, b, ...rest]) => {
    if (node.type === 'number') return node;
    if (node.type === 'negate') return Array.isArray(a) ? a.map(negate) : negate(a);
    const { at } = node;
    const inner = (): Expression => {
      const [left, right] = [vector(a, axes.length, at), vector(b, axes.length, at)];
      return total(left.map((part, i) => multiply(part, right[i])));
    };
    if (node.type === 'symbol') {
      const meaning = lookUp(node.name, scope);
      if (!meaning) throw unknownName(node.name, at, scope);
      return meaning;
    }
    if (node.type === 'binary') {
      const { op } = node;
      if (Array.isArray(a) && Array.isArray(b) && op === '*') return inner();
      if (Array.isArray(a) && (op === '+' || op === '-')) {
        return vector(b, a.length, at).map((part, i) => binary(op, a[i], part));
      }
      if (Array.isArray(a) && (op === '*' || op === '/'))
        return a.map((part) => binary(op, part, scalar(b, at)));
      if (Array.isArray(b) && op === '*') return b.map((part) => multiply(scalar(a, at), part));
      return binary(op, scalar(a, at), scalar(b, at));
    }
    const derivative = (of: Value, by: string): Expression => along(scalar(of, at), by, scope.fields);
    if (node.name === 'laplace') return total(axes.map((axis) => derivative(a, axis + axis)));
    if (node.name === 'grad') return axes.map((axis) => derivative(a, axis));
    if (node.name === 'div')
      return total(vector(a, axes.length, at).map((part, i) => derivative(part, axes[i])));
    if (node.name === 'dot') return inner();
    if (/^d[xyz]$/.test(node.name)) return derivative(a, node.name[1]);
    if (node.name === 'abs' && Array.isArray(a)) return power(total(a.map((part) => power(part, 2))), 0.5);
    const args = [a, b, ...rest].slice(0, node.args.length).map((value) => scalar(value, at));
    if (node.name === 'vector') return args;
    const numbers = args.flatMap((arg) => (arg.type === 'number' ? [arg.value] : []));
    const known = numbers.length === args.length ? FUNCTIONS.get(node.name) : undefined;
    return known ? constant(known.value(numbers[0], numbers[1], numbers[2])) : call(node.name, ...args);
  });
  return scalar(resolved);
}

export function readFormula(text: string, scope: Scope, subject: Subject): Expression {
  return withSubject(subject, () => resolve(parseFormula(text), scope));
}

/** The residual, left side minus right. */
export function readEquation(text: string, scope: Scope, subject: Subject): Expression {
  return withSubject(subject, () => {
    const [left, right] = parseEquation(text);
    return binary('-', resolve(left, scope), resolve(right, scope));
  });
}
