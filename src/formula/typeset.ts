import type { Expression } from './expression';
import { parseEquation, parseFormula } from './parse';
import { GREEK } from './tokens';

const RANK = { comparison: 0, sum: 1, product: 2, power: 3, atom: 4 };
const RELATIONS: Record<string, string> = { '<': '<', '>': '>', '<=': '\\le', '>=': '\\ge' };
const PREFIXES = new Map(
  Object.entries({
    laplace: '\\nabla^2',
    grad: '\\nabla',
    div: '\\nabla\\cdot',
    dx: '\\partial_x',
    dy: '\\partial_y',
    dz: '\\partial_z',
  }),
);

interface Piece {
  tex: string;
  rank: number;
}

const bracket = (tex: string): string => `\\left(${tex}\\right)`;

function atLeast(rank: number, expression: Expression): string {
  const piece = layOut(expression);
  return piece.rank < rank ? bracket(piece.tex) : piece.tex;
}

/** Names hold only letters, digits and one underscore, so none can break out of the TeX. */
export function typesetName(name: string): string {
  const [, stem = name, index] = /^([a-zA-Z]+)(?:_?([a-zA-Z0-9]+))?$/.exec(name) ?? [];
  const lower = stem === 'PI' ? 'pi' : stem;
  const letter = GREEK.includes(lower) ? `\\${lower} ` : stem.length > 1 ? `\\mathrm{${stem}}` : stem;
  return index ? `${letter}_{${index}}` : letter;
}

function layOutCall(name: string, args: Expression[]): Piece {
  const parts = args.map((arg) => layOut(arg).tex).join(',\\,');
  const prefix = PREFIXES.get(name);
  if (prefix) return { tex: `${prefix} ${atLeast(RANK.atom, args[0])}`, rank: RANK.power };
  if (name === 'dot')
    return { tex: args.map((arg) => atLeast(RANK.power, arg)).join('\\cdot '), rank: RANK.product };
  if (name === 'sqrt') return { tex: `\\sqrt{${parts}}`, rank: RANK.atom };
  if (name === 'abs') return { tex: `\\left|${parts}\\right|`, rank: RANK.atom };
  return { tex: (name === 'vector' ? '' : `\\operatorname{${name}}\\!`) + bracket(parts), rank: RANK.atom };
}

function layOut(node: Expression): Piece {
  if (node.type === 'number') {
    const [digits, exponent] = String(node.value).split('e');
    return exponent
      ? { tex: `${digits}\\times 10^{${Number(exponent)}}`, rank: RANK.product }
      : { tex: digits, rank: RANK.atom };
  }
  if (node.type === 'symbol') return { tex: typesetName(node.name), rank: RANK.atom };
  if (node.type === 'negate') return { tex: `-${atLeast(RANK.product, node.of)}`, rank: RANK.sum };
  if (node.type === 'call') return layOutCall(node.name, node.args);
  const { op, left, right } = node;
  if (op === '+' || op === '-')
    return { tex: `${atLeast(RANK.sum, left)} ${op} ${atLeast(RANK.product, right)}`, rank: RANK.sum };
  if (op === '/') return { tex: `\\frac{${layOut(left).tex}}{${layOut(right).tex}}`, rank: RANK.power };
  if (op === '^') return { tex: `{${atLeast(RANK.atom, left)}}^{${layOut(right).tex}}`, rank: RANK.power };
  if (op !== '*')
    return { tex: `${layOut(left).tex} ${RELATIONS[op]} ${layOut(right).tex}`, rank: RANK.comparison };
  const second = atLeast(RANK.product, right);
  const needsDot =
    /^\{*(\d|\\frac)/.test(second) || (left.type === 'call' && ['vector', 'grad'].includes(left.name));
  // A leading sign needs no brackets, however many factors follow it.
  const isSigned = left.type === 'negate' || (left.type === 'binary' && left.op === '*');
  const first = atLeast(isSigned ? RANK.sum : RANK.product, left);
  return {
    tex: first + (needsDot ? '\\cdot ' : '\\,') + second,
    rank: first.startsWith('-') ? RANK.sum : RANK.product,
  };
}

/** TeX for how a formula or equation is read. Throws as the parser does. */
export function typeset(text: string, isEquation: boolean): string {
  return (isEquation ? parseEquation(text) : [parseFormula(text)])
    .map((side) => layOut(side).tex)
    .join(' = ');
}
