import { setting, type ValuesOf } from '../../methods/settings';

/** x and a value, or x, y and a value. */
export type Row = readonly number[];

export const MAX_POINTS = 2000;
const MAX_MAGNITUDE = 1e100;

function dataFault(value: unknown): string | undefined {
  if (!Array.isArray(value)) return 'a list of rows, each [x, value] or [x, y, value]';
  if (value.length > MAX_POINTS) return 'a list of at most 2,000 points';
  const isRow = (row: unknown): boolean =>
    Array.isArray(row) &&
    (row.length === 2 || row.length === 3) &&
    row.length === value[0].length &&
    row.every((part) => typeof part === 'number' && Math.abs(part) <= MAX_MAGNITUDE);
  const bad = value.findIndex((row) => !isRow(row));
  return bad < 0
    ? undefined
    : `rows of numbers within ±1e100, all [x, value] or all [x, y, value], which row ${bad + 1} is not`;
}

type Values = Record<string, unknown>;
const isSampled = ({ data }: Values): boolean => !(Array.isArray(data) && data.length);

export function dimensionOf(values: Values): 1 | 2 {
  const isLine = isSampled(values) ? values.space === 'line' : (values.data as Row[])[0]?.length === 2;
  return isLine ? 1 : 2;
}

export const SETTINGS = {
  data: setting.data<Row[]>({
    label: 'Data',
    help: 'Drag a point to move it, and double-click to delete it. In the plane, drag the square on its arm up or down to change its value.',
    reset: 'Sample a function instead',
    initial: [],
    fault: dataFault,
    appliesTo: (values) => !isSampled(values),
  }),
  space: setting.choice({
    label: 'Points lie',
    help: 'Samples are taken from −1 to 1 on each axis.',
    options: { line: 'On a line', plane: 'In the plane' },
    initial: 'line',
    appliesTo: isSampled,
  }),
  curve: setting.formula({
    label: 'Function f(x)',
    help: 'It gives the values, and the error is measured against it. Dragging a point makes the data your own.',
    initial: 'sin(4x) + x/2',
    appliesTo: (values) => isSampled(values) && values.space === 'line',
  }),
  surface: setting.formula({
    label: 'Function f(x, y)',
    help: 'It gives the values, and the error is measured against it. Dragging a point makes the data your own.',
    initial: 'sin(3x) cos(2y)',
    appliesTo: (values) => isSampled(values) && values.space === 'plane',
  }),
  count: setting.number({
    label: 'Points',
    help: 'A grid in the plane takes the nearest square number.',
    min: 1,
    max: MAX_POINTS,
    slider: [3, 400],
    whole: true,
    log: true,
    initial: 12,
    appliesTo: isSampled,
  }),
  layout: setting.choice({
    label: 'Layout',
    help: 'Where the function is sampled.',
    options: { even: 'Evenly spaced', chebyshev: 'Chebyshev', halton: 'Halton', random: 'Random' },
    initial: 'even',
    appliesTo: isSampled,
  }),
  noise: setting.number({
    label: 'Noise',
    help: 'Each value is moved at random by up to this much, either way.',
    min: 0,
    max: 1e6,
    slider: [0, 0.5],
    initial: 0,
    appliesTo: isSampled,
  }),
  kernel: setting.kernel('phs3'),
  epsilon: setting.epsilon(),
  degree: setting.numberOrAuto({
    label: 'Polynomial degree',
    help: 'Of the polynomial added to the kernels; −1 for none. Auto takes the least that the kernel needs.',
    min: -1,
    max: 6,
    whole: true,
    initial: 'auto',
  }),
  smooths: setting.toggle({
    label: 'Smooth the data',
    help: 'Passes near the points instead of through them.',
    initial: false,
  }),
  smoothing: setting.number({
    label: 'Smoothing λ',
    help: 'Added to the matrix’s diagonal. Larger is smoother, and further from the points.',
    min: 1e-16,
    max: 1e6,
    slider: [1e-8, 10],
    log: true,
    initial: 1e-3,
    appliesTo: ({ smooths }) => !!smooths,
  }),
  rival: setting.toggle({
    label: 'Compare with one polynomial',
    help: 'The polynomial of least degree through all the points.',
    initial: false,
    appliesTo: (values) => dimensionOf(values) === 1,
  }),
  layer: setting.choice({
    label: 'Also show',
    help: 'The terms that add up to the interpolant, or the interpolant of 1 at one point and 0 at the others.',
    options: { none: 'Nothing', kernels: 'Weighted kernels', cardinal: 'A cardinal function' },
    initial: 'none',
  }),
  point: setting.number({
    label: 'Of point',
    help: 'Counted from 1. A number past the end means the last point.',
    min: 1,
    max: MAX_POINTS,
    slider: [1, 40],
    whole: true,
    initial: 5,
    appliesTo: (values) =>
      values.layer === 'cardinal' || (values.layer === 'kernels' && dimensionOf(values) === 2),
  }),
  seed: setting.number({
    label: 'Seed',
    help: 'Of the random layout and the noise.',
    min: 0,
    max: 1e9,
    slider: [1, 20],
    whole: true,
    initial: 1,
    rare: true,
    appliesTo: isSampled,
  }),
};

export type Params = ValuesOf<typeof SETTINGS>;
