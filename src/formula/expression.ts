export type Operator = '+' | '-' | '*' | '/' | '^' | '<' | '<=' | '>' | '>=';

/** A formula as a tree; derived formulas share subtrees. `at` is the character where a typed part starts. */
export type Expression =
  | { type: 'number'; value: number }
  | { type: 'symbol'; name: string; at?: number }
  | { type: 'negate'; of: Expression }
  | { type: 'binary'; op: Operator; left: Expression; right: Expression; at?: number }
  | { type: 'call'; name: string; args: Expression[]; at?: number };

export const constant = (value: number): Expression => ({ type: 'number', value });
export const symbol = (name: string): Expression => ({ type: 'symbol', name });
export const call = (name: string, ...args: Expression[]): Expression => ({ type: 'call', name, args });
export const ZERO = constant(0);
export const ONE = constant(1);

export function isConstant(expression: Expression, value: number): boolean {
  return expression.type === 'number' && expression.value === value;
}

export function applyOperator(op: Operator, a: number, b: number): number {
  switch (op) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case '/':
      return a / b;
    case '^':
      return b === 2 ? a * a : b === 0.5 ? Math.sqrt(a) : a ** b;
    case '<':
      return Number(a < b);
    case '<=':
      return Number(a <= b);
    case '>':
      return Number(a > b);
    case '>=':
      return Number(a >= b);
  }
}

export function negate(of: Expression): Expression {
  if (of.type === 'number') return constant(0 - of.value);
  return of.type === 'negate' ? of.of : { type: 'negate', of };
}

/** Builds `left op right`, folding constants and dropping zeros and ones. */
export function binary(op: Operator, left: Expression, right: Expression): Expression {
  if (left.type === 'number' && right.type === 'number')
    return constant(applyOperator(op, left.value, right.value));
  if (op === '+' && isConstant(left, 0)) return right;
  if (op === '-' && isConstant(left, 0)) return negate(right);
  if ((op === '+' || op === '-') && isConstant(right, 0)) return left;
  if ((op === '*' || op === '/') && isConstant(left, 0)) return ZERO;
  if (op === '*' && isConstant(right, 0)) return ZERO;
  if (op === '*' && isConstant(left, 1)) return right;
  if ((op === '*' || op === '/' || op === '^') && isConstant(right, 1)) return left;
  if (op === '^' && isConstant(right, 0)) return ONE;
  // (a^0.5)^n = a^(n/2), so that r^2 can be differentiated at the origin.
  if (
    op === '^' &&
    right.type === 'number' &&
    left.type === 'binary' &&
    left.op === '^' &&
    isConstant(left.right, 0.5)
  ) {
    return binary('^', left.left, constant(right.value / 2));
  }
  return { type: 'binary', op, left, right };
}

export const add = (a: Expression, b: Expression): Expression => binary('+', a, b);
export const subtract = (a: Expression, b: Expression): Expression => binary('-', a, b);
export const multiply = (a: Expression, b: Expression): Expression => binary('*', a, b);
export const divide = (a: Expression, b: Expression): Expression => binary('/', a, b);
export const power = (a: Expression, exponent: number): Expression => binary('^', a, constant(exponent));

export function childrenOf(expression: Expression): Expression[] {
  if (expression.type === 'negate') return [expression.of];
  if (expression.type === 'binary') return [expression.left, expression.right];
  return expression.type === 'call' ? expression.args : [];
}

/** Every distinct node, children first. */
export function nodesOf(expression: Expression): Set<Expression> {
  const seen = new Set<Expression>();
  const visit = (node: Expression): void => {
    if (seen.has(node)) return;
    childrenOf(node).forEach(visit);
    seen.add(node);
  };
  visit(expression);
  return seen;
}

export function symbolsOf(expression: Expression): Set<string> {
  return new Set([...nodesOf(expression)].flatMap((node) => (node.type === 'symbol' ? [node.name] : [])));
}

/** Computes a result for each distinct node from those of its children. */
export function fold<T>(expression: Expression, combine: (node: Expression, children: T[]) => T): T {
  const results = new Map<Expression, T>();
  for (const node of nodesOf(expression)) {
    results.set(
      node,
      combine(
        node,
        childrenOf(node).map((child) => results.get(child) as T),
      ),
    );
  }
  return results.get(expression) as T;
}

/** Replaces each symbol for which `replacement` gives something. */
export function substitute(
  expression: Expression,
  replacement: (name: string) => Expression | undefined,
): Expression {
  return fold<Expression>(expression, (node, children) => {
    if (node.type === 'symbol') return replacement(node.name) ?? node;
    if (node.type === 'negate') return negate(children[0]);
    if (node.type === 'binary') return binary(node.op, children[0], children[1]);
    return node.type === 'call' ? call(node.name, ...children) : node;
  });
}

/** Whether two formulas are written alike. */
export function isSameFormula(a: Expression, b: Expression): boolean {
  const ids = new Map<string, number>();
  const identify = (expression: Expression): number =>
    fold<number>(expression, (node, parts) => {
      const head = 'value' in node ? node.value : 'name' in node ? node.name : 'op' in node ? node.op : '';
      const key = `${node.type} ${head} ${parts.join()}`;
      if (!ids.has(key)) ids.set(key, ids.size);
      return ids.get(key) as number;
    });
  return identify(a) === identify(b);
}

/**
 * Whether a formula is linear in the symbols that `isUnknown` picks. Judged on the tree, because a step such as sign(u)
 * has derivative zero and yet is not linear.
 */
export function isLinearIn(expression: Expression, isUnknown: (name: string) => boolean): boolean {
  const degree = fold<number>(expression, (node, [a = 0, b = 0, c = 0]) => {
    if (node.type === 'symbol') return isUnknown(node.name) ? 1 : 0;
    if (node.type === 'negate') return a;
    if (node.type === 'call' && node.name === 'if' && a === 0) return Math.max(b, c);
    if (node.type === 'binary' && (node.op === '+' || node.op === '-')) return Math.max(a, b);
    if (node.type === 'binary' && (node.op === '*' || (node.op === '/' && b === 0))) return a + b;
    return a + b + c > 0 ? 2 : 0;
  });
  return degree <= 1;
}
