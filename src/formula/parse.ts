import { UserError } from '../math/errors';
import { formatCount } from '../math/format';
import { constant, type Expression, type Operator } from './expression';
import { CALCULUS, FUNCTIONS, functionNamed } from './functions';
import { tokenise, type Token } from './tokens';

export const MAX_FORMULA_LENGTH = 2000;
export const MAX_FORMULA_NESTING = 50;

const DECIMAL_COMMA = 'write decimals with a point, as in 0.5';

/** Recursive descent. From loosest to tightest: comparison, sum, product (also implied), sign, power. */
class Parser {
  private readonly tokens: Token[];
  private index = 0;
  private depth = 0;
  private insideBars = false;

  constructor(text: string) {
    if (text.length > MAX_FORMULA_LENGTH) {
      throw new UserError(
        `it has ${formatCount(text.length)} characters, past the limit of ${formatCount(MAX_FORMULA_LENGTH)}`,
      );
    }
    this.tokens = tokenise(text);
    if (this.next.kind === 'end') throw new UserError('it is empty');
  }

  private get next(): Token {
    return this.tokens[this.index];
  }

  fail(message: string, token = this.next): never {
    throw new UserError(message, { position: token.at });
  }

  take(...marks: string[]): Token | undefined {
    return this.next.kind === 'mark' && marks.includes(this.next.text)
      ? this.tokens[this.index++]
      : undefined;
  }

  finish(): void {
    if (this.next.kind !== 'end') this.unexpected();
  }

  private unexpected(): never {
    const { kind, text } = this.next;
    if (kind === 'end') this.fail('it ends where a number or name should follow');
    if (text === ',') this.fail(`a comma cannot stand here; ${DECIMAL_COMMA}`);
    if (text === ')' && this.depth === 0) this.fail('this ")" closes no bracket');
    this.fail(`"${text}" cannot stand here`);
  }

  private chain(marks: string[], operand: () => Expression): Expression {
    let left = operand();
    for (let mark = this.take(...marks); mark; mark = this.take(...marks)) {
      left = { type: 'binary', op: mark.text as Operator, left, right: operand(), at: mark.at };
    }
    return left;
  }

  expression(): Expression {
    const left = this.sum();
    const mark = this.take('<', '<=', '>', '>=');
    if (!mark) return left;
    const right = this.sum();
    const second = this.take('<', '<=', '>', '>=');
    if (second) this.fail('comparisons do not chain; multiply them, as in (0 < x)*(x < 1)', second);
    return { type: 'binary', op: mark.text as Operator, left, right, at: mark.at };
  }

  private sum(): Expression {
    return this.chain(['+', '-'], () => this.product());
  }

  private product(): Expression {
    let left = this.signed();
    for (;;) {
      const { kind, text, at } = this.next;
      const mark = this.take('*', '/');
      const implied =
        kind === 'name' || kind === 'prefix' || text === '(' || (text === '|' && !this.insideBars);
      if (kind === 'number') this.fail('an operator such as * is missing before this number');
      if (!mark && !implied) return left;
      left = { type: 'binary', op: (mark?.text ?? '*') as Operator, left, right: this.signed(), at };
    }
  }

  private signed(): Expression {
    if (++this.depth > MAX_FORMULA_NESTING)
      this.fail(`it nests deeper than the limit of ${MAX_FORMULA_NESTING} levels`);
    const sign = this.take('-', '+');
    const value = sign ? this.signed() : this.power();
    this.depth--;
    return sign?.text === '-' ? { type: 'negate', of: value } : value;
  }

  private power(): Expression {
    const left = this.atom();
    const mark = this.take('^');
    return mark ? { type: 'binary', op: '^', left, right: this.signed(), at: mark.at } : left;
  }

  private list(open: Token, close: string): Expression[] {
    const outer = this.insideBars;
    this.insideBars = close === '|';
    const items = [this.expression()];
    while (this.take(',')) items.push(this.expression());
    this.insideBars = outer;
    if (this.take(close)) return items;
    if (this.next.kind === 'end' || this.next.text === '=')
      this.fail(`this "${open.text}" is never closed`, open);
    this.unexpected();
  }

  private single(open: Token, close: string): Expression {
    const items = this.list(open, close);
    if (items.length > 1)
      this.fail(`a comma cannot stand in these brackets; ${DECIMAL_COMMA}, and vectors as [a, b]`, open);
    return items[0];
  }

  private atom(): Expression {
    const token = this.next;
    const { at } = token;
    if (this.take('(')) return this.single(token, ')');
    if (this.take('|')) return { type: 'call', name: 'abs', args: [this.single(token, '|')], at };
    if (this.take('[')) {
      const args = this.list(token, ']');
      return args.length === 1 ? args[0] : { type: 'call', name: 'vector', args, at };
    }
    if (token.kind === 'mark' || token.kind === 'end') this.unexpected();
    this.index++;
    if (token.kind === 'prefix') return { type: 'call', name: token.text, args: [this.signed()], at };
    if (token.kind === 'number') {
      if (!Number.isFinite(Number(token.text))) this.fail('this number is too large', token);
      return constant(Number(token.text));
    }
    const name = functionNamed(token.text);
    // Dx and Dy are common names for constants, so only a bracket makes dx a call.
    const isCall = name && (!/^d[xyz]$/.test(name) || (token.text === name && this.next.text === '('));
    return isCall ? this.application(name, token) : { type: 'symbol', name: token.text, at };
  }

  private application(name: string, token: Token): Expression {
    let exponent: Expression | undefined;
    if (this.take('^')) {
      if (this.next.kind !== 'number' || this.next.text.startsWith('-')) {
        this.fail(`only a positive number can stand in ${name}^n(…); inverses are asin, acos and atan`);
      }
      exponent = constant(Number(this.tokens[this.index++].text));
    }
    const open = this.take('(') ?? this.fail(`${name} needs brackets, as in ${name}(x)`, token);
    const args = this.list(open, ')');
    const arity = FUNCTIONS.get(name)?.arity ?? CALCULUS.get(name);
    if (args.length !== arity) {
      const hint = args.length > (arity ?? 0) ? `; ${DECIMAL_COMMA}` : '';
      this.fail(
        `${name} takes ${arity} ${arity === 1 ? 'argument' : 'arguments'}, not ${args.length}${hint}`,
        token,
      );
    }
    const left: Expression = { type: 'call', name, args, at: token.at };
    if (exponent && CALCULUS.has(name))
      this.fail(`write ${name}(${name}(…)) or ${name}(…)^2, whichever is meant`, token);
    return exponent ? { type: 'binary', op: '^', left, right: exponent } : left;
  }
}

/** Reads a formula. Errors carry a clause and a position; `withSubject` makes a sentence of them. */
export function parseFormula(text: string): Expression {
  const parser = new Parser(text);
  const expression = parser.expression();
  parser.finish();
  return expression;
}

export function parseEquation(text: string): [left: Expression, right: Expression] {
  const parser = new Parser(text);
  const left = parser.expression();
  if (!parser.take('=')) {
    parser.finish();
    parser.fail('it needs an "=" and a right-hand side');
  }
  const right = parser.expression();
  parser.finish();
  return [left, right];
}

/** A field of the scene: its path, and how a sentence names it ("the equation"). */
export interface Subject {
  path: string;
  name: string;
}

/** Runs `read`, and says in any formula error which field and character it concerns. */
export function withSubject<T>({ path, name }: Subject, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof UserError) || error.where.path) throw error;
    const { position } = error.where;
    const place = position === undefined ? '' : `, at character ${position + 1}`;
    throw new UserError(`In ${name}${place}: ${error.message}.`, { ...error.where, path });
  }
}
