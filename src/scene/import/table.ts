import type { Point } from '../../geometry/shapes';
import { UserError } from '../../math/errors';
import { quoted } from '../../methods/settings';
import { isAmbiguous, isNumeral, numeralValue } from './tableNumbers';
import { AXIS_NAMES, columnName, type Row, type Table } from './tableRows';

export { readTable, type Table } from './tableRows';

const LARGEST_COORDINATE = 1e12;
const INDEX_NAME = /^(|#|i|n|no|nr|id|idx|index|row|node|point|(node|point)id|unnamed0)$/;
const LOOP_NAME = /^(id|(loop|ring|line|layer|part|polygon|shape|curve|contour|path|outline)(id|no|index)?)$/;
/** In order of preference. */
const VALUE_NAMES = [/^(values?|val)$/, /^[uf]$/, /^z$/];

interface Column {
  index: number;
  name: string;
  unit?: string;
  isNumeric: boolean;
  /** Numbers the rows, from 0 or 1. */
  isCounter: boolean;
}

function columnsOf({ header, rows }: Table): Column[] {
  const counts = (index: number): boolean =>
    ['0', '1'].some((first) => rows.every(({ cells }, i) => cells[index] === String(Number(first) + i)));
  const widths = rows.map(({ cells }) => cells.length).sort((a, b) => a - b);
  const usual = widths[widths.length >> 1];
  // R leaves its column of row numbers out of the header.
  const names =
    header && usual === header.cells.length + 1 && counts(0) ? ['', ...header.cells] : header?.cells;
  const width = names?.length ?? usual;
  const long = rows.find(({ cells }) => cells.slice(width).some(isNumeral));
  if (long) {
    throw new UserError(
      `Line ${long.line} has ${long.cells.length} values, ${quoted(long.cells.join(' | '))}, where ${names ? 'the header has' : 'the others have'} ${width}; give every line the same columns, with semicolons between them if the numbers have commas.`,
    );
  }
  return Array.from({ length: width }, (_, index) => ({
    index,
    ...columnName(names?.[index] ?? ''),
    isNumeric: 2 * rows.filter(({ cells }) => isNumeral(cells[index] ?? '')).length >= rows.length,
    isCounter: counts(index),
  }));
}

function numberAt({ mark }: Table, { line, cells }: Row, { index, name }: Column, largest: number): number {
  const cell = cells[index] ?? '';
  const column = name ? `column ${quoted(name)}` : `column ${index + 1}`;
  if (!cell) throw new UserError(`Line ${line} has no value in ${column}; fill it in or delete the line.`);
  const refuse = (reason: string): never => {
    throw new UserError(`Line ${line} has ${quoted(cell)} in ${column}, which ${reason}.`);
  };
  if (!isNumeral(cell)) refuse('is not a number; correct it or delete the line');
  if (!mark && isAmbiguous(cell)) {
    const [small, large] = ['.', ''].map((put) => cell.replace(/[.,]/, put));
    refuse(`could mean ${small} or ${large}; write it as ${cell}0 or as ${large}`);
  }
  const value = numeralValue(cell, mark);
  return Math.abs(value) <= largest ? value : refuse('is too large; rescale the column');
}

function refuseColumns({ header, rows }: Table, problem: string, example: string): never {
  const { line, cells } = header ?? rows[0];
  throw new UserError(
    `Line ${line}, ${quoted(cells.join(' | '))}, ${problem}; name the columns in a header, such as ${example}.`,
  );
}

/** The columns named as x and y, as far as there are any. */
function namedAxes(table: Table, columns: Column[]): (Column | undefined)[] {
  return AXIS_NAMES.map((pattern, axis) => {
    const exact = columns.filter(({ name }) => name === 'xy'[axis]);
    const found = exact.length ? exact : columns.filter(({ name }) => pattern.test(name));
    if (found.length > 1)
      refuseColumns(table, `has ${found.length} columns for ${'xy'[axis]}`, 'x, y, other');
    return found.at(0);
  });
}

/** Those that hold numbers, less one that is named as an index. */
function measured(columns: Column[]): Column[] {
  return columns.filter(
    ({ name, isNumeric, isCounter }) => isNumeric && !(name && isCounter && INDEX_NAME.test(name)),
  );
}

/** x, and y unless the table has only one coordinate. */
function pointColumns(table: Table, columns: Column[]): Column[] {
  const [x, y] = namedAxes(table, columns);
  if (x && y && x.unit && y.unit && x.unit !== y.unit) {
    throw new UserError(
      `Line ${table.header?.line} gives x in ${quoted(x.unit)} and y in ${quoted(y.unit)}; convert them to one unit.`,
    );
  }
  if (x) return y ? [x, y] : [x];
  let found = measured(columns).filter(({ name }) => !LOOP_NAME.test(name));
  const isZero = ({ index }: Column): boolean =>
    table.rows.every(({ cells }) => /^-?0([.,]0*)?(e[-+]?0+)?$/i.test(cells[index]));
  if (found.length > 2 && isZero(found[found.length - 1])) found = found.slice(0, -1);
  if (found.length > 2 && found[0].isCounter) found = found.slice(1);
  if (!found.length || found.length > 2 || (y && y !== found[1]))
    refuseColumns(table, 'does not say which columns are x and y', 'x, y, other');
  return found;
}

function pointOf(table: Table, row: Row, axes: Column[]): Point {
  const [x, y = 0] = axes.map((axis) => numberAt(table, row, axis, LARGEST_COORDINATE));
  return [x, y];
}

/** One node a row. With no column for y, they lie on the x axis. */
export function tableNodes(table: Table): Point[] {
  const axes = pointColumns(table, columnsOf(table));
  return table.rows.map((row) => pointOf(table, row, axes));
}

/** Closed outlines, which do not repeat their first points. Rows that agree in the loop columns make one loop. */
export function tableLoops(table: Table): Point[][] {
  const { rows } = table;
  const columns = columnsOf(table);
  const axes = pointColumns(table, columns);
  if (axes.length < 2) refuseColumns(table, 'has no column for y', 'x, y');
  // An id that all but never repeats names points; the last row may close the loop with the first one's.
  const keys = columns.filter(
    ({ name, index }) =>
      LOOP_NAME.test(name) && new Set(rows.map(({ cells }) => cells[index])).size < rows.length - 1,
  );
  const loops = new Map<string, { line: number; points: Point[] }>();
  let labels: string[] = [];
  for (const row of rows) {
    // A label may stand on its loop's first row alone.
    labels = keys.map(({ index }, k) => row.cells[index] || labels[k]);
    const key = JSON.stringify(labels);
    const loop = loops.get(key) ?? { line: row.line, points: [] };
    loop.points.push(pointOf(table, row, axes));
    loops.set(key, loop);
  }
  return [...loops.values()].map(({ line, points }) => {
    if (points.length > 1 && String(points[0]) === String(points.at(-1))) points.pop();
    if (points.length >= 3) return points;
    throw new UserError(
      `The outline that starts on line ${line} has only ${points.length} of the 3 points that it needs; add points or delete it.`,
    );
  });
}

function dataColumns(table: Table, columns: Column[]): Column[] {
  const [x, y] = namedAxes(table, columns);
  const others = measured(columns).filter((column) => column !== x && column !== y);
  const refuse = (problem: string): never => refuseColumns(table, problem, 'x, value or x, y, value');
  if (!x) {
    const all = measured(columns);
    const found = all.length === 4 && all[0].isCounter ? all.slice(1) : all;
    if (all.length === 3 && all[0].isCounter) refuse('starts with a column that could be x or a row number');
    if (found.length < 2 || found.length > 3 || (y && y !== found[1]))
      refuse('does not say which columns are the places and the values');
    return found;
  }
  const named = VALUE_NAMES.flatMap((pattern) => columns.filter(({ name }) => pattern.test(name))).at(0);
  const values = named ? [named] : others.filter(({ name, isCounter }) => name || !isCounter);
  if (values.length > 1) refuse('has several columns that could be the values');
  if (!values.length && !y) refuse('has no column of values');
  return [x, ...(y ? [y] : []), ...values];
}

/** Rows of [x, value] or of [x, y, value]. */
export function tableData(table: Table): number[][] {
  const columns = dataColumns(table, columnsOf(table));
  return table.rows.map((row) =>
    columns.map((column, i) =>
      numberAt(table, row, column, i < columns.length - 1 ? LARGEST_COORDINATE : Number.MAX_VALUE),
    ),
  );
}
