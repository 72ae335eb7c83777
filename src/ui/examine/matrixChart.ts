import { formatCount, formatNumber } from '../../math/format';
import type { Chart, Series } from '../../methods/display';
import type { MatrixMap } from '../../methods/examine/matrixMap';

/** Entries by their share of the largest in their row, faintest first. */
const BANDS = [
  { label: 'below 1%', above: 0, upTo: 0.01, colour: 6 },
  { label: 'to 30%', above: 0.01, upTo: 0.3, colour: 2 },
  { label: 'larger', above: 0.3, upTo: 1, colour: 0 },
];
/** A longer row is marked with a line instead of dots. */
const MOST_DOTS = 200;

/** Each run of cells in a band is one stroke, which draws far faster than a dot for each entry. */
function bandSeries(
  { side, pitch, shares }: MatrixMap,
  { above, upTo, ...look }: (typeof BANDS)[number],
): Series {
  const [x, y]: number[][] = [[], []];
  for (let row = 0; row < side; row++) {
    const isIn = (column: number): boolean =>
      column < side && shares[row * side + column] > above && shares[row * side + column] <= upTo;
    const height = -((row + 0.5) * pitch - 0.5);
    for (let column = 0; column < side; column++) {
      if (!isIn(column)) continue;
      const first = column;
      while (isIn(column + 1)) column++;
      x.push(first * pitch - 0.5, (column + 1) * pitch - 0.5, NaN);
      y.push(height, height, NaN);
    }
  }
  return { ...look, x, y };
}

function rowSeries({ row, columns }: MatrixMap['marked'][number]): Series {
  const style = columns.length > MOST_DOTS ? 'line' : 'dots';
  return { label: `row ${row}`, x: columns, y: columns.map(() => -row), style, colour: 1 };
}

export function matrixChart(map: MatrixMap): Chart {
  const { size, nonzeros, bandwidth, pitch, marked } = map;
  const notes = [
    `${formatCount(size)} rows with ${formatNumber(nonzeros / size, 3)} nonzeros each on average, ${formatNumber((100 * nonzeros) / size ** 2, 3)}% full; bandwidth ${formatCount(bandwidth)}.`,
    `Colour compares ${pitch > 1 ? `the largest entry of each ${pitch} × ${pitch} block` : 'each entry'} with the largest in its row.`,
  ];
  return {
    id: 'matrix',
    title: 'Nonzeros of the matrix',
    x: { label: 'column' },
    y: { label: '−row' },
    series: [
      ...BANDS.map((band) => bandSeries(map, band)).filter(({ x }) => x.length),
      ...marked.map(rowSeries),
    ],
    note: notes.join(' '),
  };
}
