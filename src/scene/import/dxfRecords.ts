import type { Point } from '../../geometry/shapes';
import { UserError } from '../../math/errors';
import { quoted } from '../../methods/settings';

export interface Group {
  code: number;
  value: string;
  /** Of the value, from 1. */
  line: number;
}

/** A group of code 0, and the groups up to the next. */
export interface DxfRecord {
  type: string;
  line: number;
  groups: Group[];
}

/** Read here because dxf-parser drops line numbers, a spline's weights and a circle's extrusion. */
export function dxfRecords(text: string): DxfRecord[] {
  const lines = text.trimEnd().split(/\r*\n|\r/);
  const records: DxfRecord[] = [];
  for (let i = 0; i < lines.length; i++) {
    const code = lines[i].trim();
    // A value may be empty, but a code cannot.
    if (!code) continue;
    if (!/^-?\d+$/.test(code))
      throw new UserError(`Line ${i + 1} is ${quoted(code)}, where a DXF group code belongs.`);
    const value = (lines[++i] ?? '').trim().toUpperCase();
    if (Number(code) !== 0) records.at(-1)?.groups.push({ code: Number(code), value, line: i + 1 });
    else if (value === 'EOF') return records;
    else records.push({ type: value, line: i + 1, groups: [] });
  }
  if (records.at(-1)?.type === 'ENDSEC') return records;
  throw new UserError(`The DXF file is cut short: it stops at line ${lines.length}, inside a section.`);
}

export const recordName = ({ type, line }: DxfRecord): string => `${type} on line ${line}`;

export function groupNumber({ value, line }: Group): number {
  // The format has no thousands separator, so a comma can only be a decimal one.
  const number = value ? Number(value.replace(',', '.')) : NaN;
  if (!Number.isFinite(number))
    throw new UserError(`Line ${line} is ${quoted(value)}, where a number belongs.`);
  return number;
}

export const textOf = ({ groups }: DxfRecord, code: number): string =>
  groups.find((group) => group.code === code)?.value ?? '';

export const numbersOf = ({ groups }: DxfRecord, code: number): number[] =>
  groups.filter((group) => group.code === code).map(groupNumber);

export function numberOf(record: DxfRecord, code: number, otherwise?: number): number {
  const value = numbersOf(record, code).at(0) ?? otherwise;
  if (value === undefined) throw new UserError(`The ${recordName(record)} lacks its group ${code}.`);
  return value;
}

export const pointOf = (record: DxfRecord, code: number, otherwise?: number): Point => [
  numberOf(record, code, otherwise),
  numberOf(record, code + 10, otherwise),
];

export function pointsOf(record: DxfRecord, code: number): Point[] {
  const [xs, ys] = [numbersOf(record, code), numbersOf(record, code + 10)];
  if (xs.length !== ys.length)
    throw new UserError(`The ${recordName(record)} has ${xs.length} values of x, but ${ys.length} of y.`);
  return xs.map((x, i) => [x, ys[i]]);
}
