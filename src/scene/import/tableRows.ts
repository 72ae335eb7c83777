import Papa from 'papaparse';
import { MAX_NODES } from '../../geometry/nodes/nodeSet';
import { UserError } from '../../math/errors';
import { formatCount } from '../../math/format';
import { isNumeral, provenMark, type DecimalMark } from './tableNumbers';

export interface Row {
  /** In the file, from 1. */
  line: number;
  cells: string[];
}

export interface Table {
  header?: Row;
  rows: Row[];
  /** Absent where the file leaves it open. */
  mark?: DecimalMark;
}

const MAX_CHARACTERS = 50_000_000;
const MAX_LINES = 4 * MAX_NODES;
const SAMPLE_ROWS = 100;
/** The first wins a tie. A space stands for any run of blanks. */
const DELIMITERS = ['\t', ';', '|', ' ', ','];
const COMMENT = /^\s*"?(?:#|%|!|\/\/|```)+/;
/** What programs write in place of a number. */
const NO_NUMBER = /^(-?nan|[-+]?inf(inity)?|#?n\/?a|null|#.+[!?])$/i;

/** A file's lines, with plain digits, spaces and minus signs. */
export function plainLines(text: string): string[] {
  if (text.length > MAX_CHARACTERS)
    throw new UserError(`The file is larger than the limit of ${MAX_CHARACTERS / 1e6} MB.`);
  return text
    .replace(/\p{Cf}/gu, '')
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[\u2010-\u2013\u2212]/g, '-')
    .replace(/(?! )\p{Zs}/gu, ' ')
    .replaceAll('\x1a', '')
    .split(/\r*\n|[\r\u0085\u2028\u2029]/)
    .map((line) => line.trimEnd());
}

function tidy(cells: string[]): string[] {
  const bare = cells.map((cell) =>
    cell
      .trim()
      .replace(/^(["'])(.*)\1$/, '$2')
      .trim(),
  );
  while (bare.at(-1) === '') bare.pop();
  return bare;
}

/** Between blanks, a unit in brackets stays with the name before it. */
function splitLine(line: string, delimiter: string): string[] {
  if (delimiter === ' ') return tidy(line.match(/"[^"]*"|\S+(?: [([][^\s)\]]*[)\]])?/g) ?? []);
  return tidy(
    line.includes('"') ? (Papa.parse<string[]>(line, { delimiter }).data[0] ?? []) : line.split(delimiter),
  );
}

/** The delimiter that leaves the most text in numbers. */
function findDelimiter(lines: string[]): string {
  const sample = lines.filter((line) => /\d/.test(line) && !COMMENT.test(line)).slice(-SAMPLE_ROWS);
  const scores = DELIMITERS.map(
    (delimiter) =>
      sample
        .map((line) => splitLine(line, delimiter))
        .flatMap((cells, i) => (cells.length > 1 || sample[i].endsWith(delimiter) ? cells : []))
        .filter(isNumeral)
        .join('').length,
  );
  const best = DELIMITERS[scores.indexOf(Math.max(...scores))];
  // Under a lone x, 0,5 is one number.
  return best === ',' && lines.some((line) => /^x$/i.test(line)) ? '\t' : best;
}

/** A quoted cell may hold line ends. Comments are kept apart, since one may be the header. */
function splitRows(lines: string[], delimiter: string): { rows: Row[]; comments: Row[] } {
  const [rows, comments]: Row[][] = [[], []];
  const opensQuote = (text: string): boolean =>
    text.includes('"') &&
    Papa.parse(text, { delimiter, newline: '\n' }).errors.some(({ code }) => code === 'MissingQuotes');
  for (let i = 0; i < lines.length; i++) {
    const line = i + 1;
    let text = lines[i];
    // A header may start with a column named #, and a spreadsheet's error value is no comment.
    if (COMMENT.test(text) && !/^#(N\/A|[A-Z/0]+[!?])/.test(text)) {
      const words = text.replace(COMMENT, '');
      comments.push({ line, cells: splitLine(words, words.includes(delimiter) ? delimiter : ' ') });
      continue;
    }
    while (delimiter !== ' ' && /\d/.test(text) && opensQuote(text)) {
      if (++i === lines.length || i > line + SAMPLE_ROWS)
        throw new UserError(`Line ${line} opens a quotation mark that never closes; close or remove it.`);
      text += ` ${lines[i]}`;
    }
    const cells = splitLine(text, delimiter);
    if (cells.length && !cells.every((cell) => /^([-=:]{2,})?$/.test(cell))) rows.push({ line, cells });
  }
  return { rows, comments };
}

const UNIT = /\s*(?:[([]([^()[\]]*)[)\]]|(?:\s*\/\s*| in |[ _])([µμkcm]?m|in|ft|px))$/;

/** A column's name in lower case, and the unit that followed it. */
export function columnName(cell: string): { name: string; unit?: string } {
  const lower = cell.normalize('NFKC').toLowerCase().slice(0, 100);
  const unit = UNIT.exec(lower);
  return { name: lower.slice(0, unit?.index).replace(/[\s_.:-]+/g, ''), unit: unit?.[1] ?? unit?.[2] };
}

export const AXIS_NAMES = [
  /^(x(coord\w*|pos\w*|values?)?|(coord|pos|point|node)[a-z]*[x0]|easting|lon|lng|longitude)$/,
  /^(y(coord\w*|pos\w*|values?)?|(coord|pos|point|node)[a-z]*[y1]|northing|lat|latitude)$/,
];

const hasNumeral = ({ cells }: Row): boolean => cells.some((cell) => isNumeral(cell) || NO_NUMBER.test(cell));
const namesAxis = ({ cells }: Row): boolean =>
  !cells.includes('and') && cells.some((cell) => AXIS_NAMES[0].test(columnName(cell).name));

/** Where the numbers start, below titles, the header, a row of units and a count of the rows. */
function firstDataRow(rows: Row[]): number {
  const usual = rows[Math.floor(0.75 * rows.length)].cells;
  const named = rows.slice(0, SAMPLE_ROWS).findIndex((row) => !hasNumeral(row) && namesAxis(row));
  const isBelowData = rows
    .slice(0, Math.max(0, named))
    .some(({ cells }) => cells.length > 1 && cells.every(isNumeral));
  return rows.findIndex((row, i) => {
    const { cells } = row;
    if ((i <= named && !isBelowData) || !hasNumeral(row)) return false;
    if (named >= 0 || cells.length === usual.length) return true;
    const isCount = cells.length === 1 && Number(cells[0]) === rows.length - i - 1;
    return !isCount && (isNumeral(cells[0]) || !isNumeral(usual[0]));
  });
}

function findMark(rows: Row[], delimiter: string): DecimalMark | undefined {
  const proven = new Set(rows.flatMap(({ cells }) => cells.map(provenMark)));
  if (proven.has(',')) return proven.has('.') ? undefined : ',';
  if (proven.has('.')) return '.';
  // Semicolons come from places that write a thousand as 1.000.
  const hasComma = rows.some(({ cells }) => cells.some((cell) => isNumeral(cell) && cell.includes(',')));
  return hasComma || delimiter === ';' ? undefined : '.';
}

/** Splits delimited text into a header and rows of cells. */
export function readTable(text: string): Table {
  const lines = plainLines(text);
  const refuseLength = (): never => {
    throw new UserError(`The table is longer than the limit of ${formatCount(MAX_NODES)} rows.`);
  };
  if (lines.length > MAX_LINES || lines.filter((line) => /\d/.test(line)).length > MAX_NODES + SAMPLE_ROWS)
    refuseLength();
  const binary = lines.findIndex((line) => line.includes('\0'));
  if (binary >= 0) throw new UserError(`Line ${binary + 1} is not text; save the table as CSV.`);
  const declared = /^"?sep=(.)/i.exec(lines[0])?.[1];
  if (/^"?sep=/i.test(lines[0])) lines[0] = '';
  const delimiter = declared ?? findDelimiter(lines);
  const { rows: all, comments } = splitRows(lines, delimiter);
  const start = all.length ? firstDataRow(all) : -1;
  if (start < 0)
    throw new UserError('The file has no rows of numbers; give one point a line, such as 0.5, 0.25.');

  const { line, cells } = all[start];
  const above = all.slice(0, start).filter((row) => !hasNumeral(row));
  const fits = (row: Row): boolean => row.cells.length === cells.length;
  const header =
    above.filter(namesAxis).at(-1) ??
    comments.filter((row) => row.line < line && fits(row) && namesAxis(row)).at(-1) ??
    above.filter(fits).at(-1);
  const heading = header?.cells.join();
  const rows = all.slice(start).filter((row) => row.cells.join() !== heading);
  if (rows.length > MAX_NODES) refuseLength();
  return { header, rows, mark: findMark(rows, delimiter) };
}
