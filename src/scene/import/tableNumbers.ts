export type DecimalMark = '.' | ',';

const EXPONENT = '(?:[ed][-+]?\\d+)?';
const PLAIN = new RegExp(`^[-+]?(?:\\d+(?:[.,]\\d*)?|[.,]\\d+)${EXPONENT}$`, 'i');
/** Thousands set apart by one mark, and then perhaps decimals after another. */
const GROUPED = /^[-+]?[1-9]\d{0,2}([.,' ’])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?$/;

export function isNumeral(cell: string): boolean {
  return (PLAIN.test(cell) && !/^,|,$/.test(cell)) || GROUPED.test(cell);
}

/** Such as 1,234, which is a little over one or a little over a thousand. */
export function isAmbiguous(cell: string): boolean {
  return PLAIN.test(cell) && GROUPED.test(cell);
}

/** The decimal mark that a cell proves its file to use, if it proves any. */
export function provenMark(cell: string): DecimalMark | undefined {
  if (!isNumeral(cell) || isAmbiguous(cell)) return undefined;
  const group = GROUPED.exec(cell)?.[1];
  if (group === '.' || group === ',') return group === '.' ? ',' : '.';
  return cell.includes(',') ? ',' : cell.includes('.') ? '.' : undefined;
}

/** `mark` settles an ambiguous numeral. */
export function numeralValue(cell: string, mark?: DecimalMark): number {
  const group = GROUPED.exec(cell)?.[1];
  const digits = group && !(isAmbiguous(cell) && group === mark) ? cell.replaceAll(group, '') : cell;
  return Number(digits.replace(',', '.').replace(/d/i, 'e'));
}
