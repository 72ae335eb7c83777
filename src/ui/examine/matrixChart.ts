import { formatCount, formatNumber } from '../../math/format';
import type { Chart, HeatMap, Series } from '../../methods/display';
import type { MatrixMap } from '../../methods/examine/matrixMap';

/** Smaller entries share the faintest colour. */
const DECADES = 4;
/** A longer row is marked with a line instead of dots. */
const MOST_DOTS = 100;

function heatOf({ side, pitch, shares }: MatrixMap): HeatMap {
  const centres = Array.from({ length: side }, (_, cell) => (cell + 0.5) * pitch - 0.5);
  const decades = (share: number): number => (share ? Math.min(DECADES, Math.log10(1 / share)) : NaN);
  return {
    value: { label: 'decades below the row’s largest' },
    x: centres,
    y: centres,
    rows: centres.map((_, row) => Array.from(shares.subarray(row * side, (row + 1) * side), decades)),
  };
}

function rowSeries({ row, columns }: MatrixMap['marked'][number]): Series {
  const style = columns.length > MOST_DOTS ? 'line' : 'dots';
  return { label: '', x: columns, y: columns.map(() => row), style, colour: 1 };
}

export function matrixChart(map: MatrixMap): Chart {
  const { size, cols, nonzeros, bandwidth, pitch, marked } = map;
  const notes = [
    `${formatCount(size)} rows with ${formatNumber(nonzeros / size, 3)} nonzeros each on average, ${formatNumber((100 * nonzeros) / (size * cols), 3)}% full; bandwidth ${formatCount(bandwidth)}.`,
    cols === size
      ? ''
      : `A least-squares fit of ${formatCount(cols)} unknowns, at points of its own; a click marks the nearest.`,
    marked.length ? `Marked in orange: ${marked.map(({ row }) => `row ${row}`).join(' and ')}.` : '',
    pitch > 1 ? `A cell shows the largest entry of a ${pitch} × ${pitch} block.` : '',
  ];
  return {
    id: 'matrix',
    title: 'Nonzeros of the matrix',
    x: { label: 'column' },
    y: { label: 'row', isReversed: true },
    heat: heatOf(map),
    series: marked.map(rowSeries),
    note: notes.filter(Boolean).join(' '),
  };
}
