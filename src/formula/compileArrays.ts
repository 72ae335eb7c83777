import { applyOperator, fold, type Expression } from './expression';
import { FUNCTIONS } from './functions';

type Step = () => void;

function stepFor(node: Expression, to: Float64Array, [a, b = a, c = a]: Float64Array[]): Step {
  const n = to.length;
  if (node.type === 'call') {
    const value = FUNCTIONS.get(node.name)?.value;
    if (!value) throw new Error(`${node.name} must be resolved before it is compiled.`);
    return () => {
      for (let i = 0; i < n; i++) to[i] = value(a[i], b[i], c[i]);
    };
  }
  if (node.type !== 'binary')
    return () => {
      for (let i = 0; i < n; i++) to[i] = -a[i];
    };
  const { op } = node;
  if (op === '+')
    return () => {
      for (let i = 0; i < n; i++) to[i] = a[i] + b[i];
    };
  if (op === '-')
    return () => {
      for (let i = 0; i < n; i++) to[i] = a[i] - b[i];
    };
  if (op === '*')
    return () => {
      for (let i = 0; i < n; i++) to[i] = a[i] * b[i];
    };
  return () => {
    for (let i = 0; i < n; i++) to[i] = applyOperator(op, a[i], b[i]);
  };
}

export interface ArrayInputs {
  count: number;
  /** Read once: whatever depends on these alone is computed when the formulas are compiled. */
  fixed: Record<string, Float64Array>;
  /** Read at each evaluation, so the caller refills them in place. */
  varying: Record<string, Float64Array>;
}

/** A part of a formula, with how often it changes: never, with t alone (one number), or from place to place. */
interface Cell {
  id: number;
  values: Float64Array;
  isUniform: boolean;
  isFixed: boolean;
}

/**
 * Formulas evaluated at many places at once, one loop an operation, for a time t. Equal parts are shared. The results
 * are overwritten by the next call.
 */
export function compileArrays(
  expressions: readonly Expression[],
  { count, fixed, varying }: ArrayInputs,
): (t: number) => Float64Array[] {
  const cells = new Map<string, Cell>();
  const steps: Step[] = [];
  const time = new Float64Array(1);
  const cellFor = (key: string, make: () => Omit<Cell, 'id'>): Cell => {
    if (!cells.has(key)) {
      const made = make();
      cells.set(key, { id: cells.size, ...made });
    }
    return cells.get(key) as Cell;
  };
  const schedule = (step: Step, isFixed: boolean): unknown => (isFixed ? step() : steps.push(step));
  const spread = (cell: Cell): Cell =>
    !cell.isUniform
      ? cell
      : cellFor(`spread ${cell.id}`, () => {
          const values = new Float64Array(count);
          schedule(() => void values.fill(cell.values[0]), cell.isFixed);
          return { values, isUniform: false, isFixed: cell.isFixed };
        });
  const input = (name: string): Omit<Cell, 'id'> => {
    const isFixed = Object.hasOwn(fixed, name);
    const values = name === 't' ? time : isFixed ? fixed[name] : varying[name];
    if (!values) throw new Error(`The formula's "${name}" was given no values.`);
    return { values, isUniform: name === 't', isFixed };
  };

  const results = expressions.map((expression) => {
    const result = fold<Cell>(expression, (node, parts) => {
      if (node.type === 'symbol') return cellFor(`symbol ${node.name}`, () => input(node.name));
      if (node.type === 'number') {
        const values = Float64Array.of(node.value);
        return cellFor(`number ${node.value}`, () => ({ values, isUniform: true, isFixed: true }));
      }
      const head = node.type === 'call' ? node.name : node.type === 'binary' ? node.op : 'negate';
      return cellFor(`${head} ${parts.map(({ id }) => id).join()}`, () => {
        const isUniform = parts.every((part) => part.isUniform);
        const isFixed = parts.every((part) => part.isFixed);
        const values = new Float64Array(isUniform ? 1 : count);
        const operands = parts.map((part) => (isUniform ? part : spread(part)).values);
        schedule(stepFor(node, values, operands), isFixed);
        return { values, isUniform, isFixed };
      });
    });
    return spread(result).values;
  });
  return (t) => {
    time[0] = t;
    for (let i = 0; i < steps.length; i++) steps[i]();
    return results;
  };
}

/** Long arrays are evaluated in pieces of this length, so that a formula's parts stay in the cache. */
const PIECE = 512;

/** A formula of the given arrays, evaluated once. */
export function evaluateArrays(
  expression: Expression,
  count: number,
  inputs: Record<string, Float64Array>,
): Float64Array {
  const length = Math.min(PIECE, count);
  const varying = Object.fromEntries(Object.keys(inputs).map((name) => [name, new Float64Array(length)]));
  const evaluate = compileArrays([expression], { count: length, fixed: {}, varying });
  const values = new Float64Array(count);
  for (let from = 0; from < count; from += length) {
    for (const name in inputs) varying[name].set(inputs[name].subarray(from, from + length));
    values.set(evaluate(0)[0].subarray(0, count - from), from);
  }
  return values;
}

/** The x and y of interleaved points, as `fixed` inputs. */
export function coordinatesOf(points: Float64Array): { x: Float64Array; y: Float64Array } {
  const [x, y] = [0, 1].map(() => new Float64Array(points.length / 2));
  for (let i = 0; i < x.length; i++) {
    x[i] = points[2 * i];
    y[i] = points[2 * i + 1];
  }
  return { x, y };
}

/** A formula in x, y and t at interleaved points, as a function of time that gives a new array. */
export function compileOnPoints(expression: Expression, points: Float64Array): (t: number) => Float64Array {
  const inputs = { count: points.length / 2, fixed: coordinatesOf(points), varying: {} };
  const evaluate = compileArrays([expression], inputs);
  return (t) => evaluate(t)[0].slice();
}
