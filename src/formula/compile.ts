import { applyOperator, fold, type Expression } from './expression';
import { FUNCTIONS } from './functions';

/** Takes the values of the variables in the order given to `compile`. */
export type Compiled = (values: ArrayLike<number>) => number;

type Step = (cells: Float64Array) => void;

function stepFor(node: Expression, to: number, [a, b = a, c = a]: number[]): Step {
  if (node.type === 'call') {
    const value = FUNCTIONS.get(node.name)?.value;
    if (!value) throw new Error(`${node.name} must be resolved before it is compiled.`);
    return (cells) => void (cells[to] = value(cells[a], cells[b], cells[c]));
  }
  if (node.type !== 'binary') return (cells) => void (cells[to] = -cells[a]);
  const { op } = node;
  if (op === '+') return (cells) => void (cells[to] = cells[a] + cells[b]);
  if (op === '-') return (cells) => void (cells[to] = cells[a] - cells[b]);
  if (op === '*') return (cells) => void (cells[to] = cells[a] * cells[b]);
  return (cells) => void (cells[to] = applyOperator(op, cells[a], cells[b]));
}

/** Turns a resolved formula into a list of closures over numbered cells. Equal subformulas share a cell. */
export function compile(expression: Expression, variables: readonly string[]): Compiled {
  const initial = variables.map(() => 0);
  const cellOf = new Map<string, number>();
  const steps: Step[] = [];
  const result = fold<number>(expression, (node, inputs) => {
    if (node.type === 'symbol') {
      if (!variables.includes(node.name)) throw new Error(`The formula's "${node.name}" was given no value.`);
      return variables.indexOf(node.name);
    }
    const head =
      node.type === 'number'
        ? node.value
        : node.type === 'call'
          ? node.name
          : node.type === 'binary'
            ? node.op
            : 'negate';
    const key = `${head}:${inputs.join()}`;
    let cell = cellOf.get(key);
    if (cell === undefined) {
      cell = initial.push(node.type === 'number' ? node.value : 0) - 1;
      cellOf.set(key, cell);
      if (node.type !== 'number') steps.push(stepFor(node, cell, inputs));
    }
    return cell;
  });
  const cells = Float64Array.from(initial);
  return (values) => {
    for (let i = 0; i < variables.length; i++) cells[i] = values[i];
    for (let i = 0; i < steps.length; i++) steps[i](cells);
    return cells[result];
  };
}

/** A formula in x and y as a plain function. */
export function compilePlanar(expression: Expression): (x: number, y: number) => number {
  const evaluate = compile(expression, ['x', 'y']);
  const point = new Float64Array(2);
  return (x, y) => {
    point[0] = x;
    point[1] = y;
    return evaluate(point);
  };
}
