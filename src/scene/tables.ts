import { frameAxes, nodeCount, nodePlace, type Frame } from '../labs/frame';
import type { Chart } from '../methods/display';

/** Text is quoted where it must be, and never starts as a spreadsheet formula would. */
function cell(value: string | number): string {
  if (typeof value === 'number') return Number.isFinite(value) ? String(value) : '';
  // A spreadsheet that splits at semicolons or tabs overlooks the quotes, and starts a cell after each.
  const inert = value
    .replace(/(?![\t\r\n])\p{Cc}/gu, ' ')
    .replace(/^(?=[\t\r])|(?<=^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g, "'");
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replace(/"/g, '""')}"` : inert;
}

export function csv(rows: (string | number)[][]): string {
  return `${rows.map((row) => row.map(cell).join(',')).join('\n')}\n`;
}

/** One row a node, its coordinates first, with the shortest digits that read back exactly. */
export function fieldsCsv(frame: Frame): string {
  const { fields } = frame;
  const axes = frameAxes(frame);
  const rows = Array.from({ length: nodeCount(frame) }, (_, i) => [
    ...nodePlace(frame, i),
    ...fields.map(({ values }) => values[i]),
  ]);
  return csv([[...axes, ...fields.map(({ name }) => name)], ...rows]);
}

/** One row a point. A chart with two y axes has a column for each, and a heat map has a row a cell. */
export function chartCsv({ x, y, rightY, series, heat }: Chart): string {
  if (heat) {
    const cells = heat.rows.flatMap((row, j) => row.map((value, i) => [heat.x[i], heat.y[j], value]));
    return csv([[x.label, y.label, heat.value.label], ...cells]);
  }
  const rows = series.flatMap((line) =>
    Array.from(line.x, (at, i) => [
      line.label,
      at,
      ...(!rightY ? [line.y[i]] : line.right ? ['', line.y[i]] : [line.y[i], '']),
    ]),
  );
  return csv([['series', x.label, y.label, ...(rightY ? [rightY.label] : [])], ...rows]);
}
