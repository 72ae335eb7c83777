import { UserError } from '../math/errors';

export interface Token {
  /** A `prefix` is an operator such as Δ, which needs no brackets. */
  kind: 'number' | 'name' | 'prefix' | 'mark' | 'end';
  text: string;
  at: number;
}

const GREEK_NAMES =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma sigma tau upsilon phi chi psi omega';
export const GREEK: readonly string[] = GREEK_NAMES.split(' ');

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹⁻';
const MARKS: Record<string, string> = {
  '**': '^',
  '−': '-',
  '–': '-',
  '·': '*',
  '⋅': '*',
  '×': '*',
  '÷': '/',
  '≤': '<=',
  '≥': '>=',
  '==': '=',
};

type Reading = [kind: Token['kind'], text: string][];

const RULES: [pattern: RegExp, read: (match: RegExpExecArray) => Reading][] = [
  [/\s+/y, () => []],
  [/(\d+\.?\d*|\.\d+)([eE][-+−]?\d+)?/y, ([text]) => [['number', text.replace('−', '-')]]],
  [/[∂d]([a-zA-Z])\s*\/\s*[∂d]([xyztn])\b/y, ([, field, axis]) => [['name', `${field}_${axis}`]]],
  [
    /[∂d](?:²|\^2)([a-zA-Z])\s*\/\s*[∂d]([xyzt])(?:²|\^2)/y,
    ([, field, axis]) => [['name', `${field}_${axis}${axis}`]],
  ],
  [
    /[a-zA-Z][a-zA-Z0-9]*(_[a-zA-Z0-9]+|_\{[a-zA-Z0-9]+\})?/y,
    ([text]) => [['name', text.replace(/[{}]/g, '')]],
  ],
  [/[α-ω]/y, ([letter]) => [['name', GREEK[letter.charCodeAt(0) - 'α'.charCodeAt(0)]]]],
  [/∇(²|\^2)|[Δ∆]/y, () => [['prefix', 'laplace']]],
  [/∇\s*[·⋅]/y, () => [['prefix', 'div']]],
  [/∇/y, () => [['prefix', 'grad']]],
  [/√/y, () => [['prefix', 'sqrt']]],
  [
    /⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+/y,
    ([text]) => [
      ['mark', '^'],
      ['number', [...text].map((character) => '0123456789-'[SUPERSCRIPTS.indexOf(character)]).join('')],
    ],
  ],
  [/\*\*|[<>=]=|[-+*/^()[\],=<>|−–·⋅×÷≤≥]/y, ([text]) => [['mark', MARKS[text] ?? text]]],
];

export function tokenise(text: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < text.length;) {
    const start = at;
    for (const [pattern, read] of RULES) {
      pattern.lastIndex = start;
      const match = pattern.exec(text);
      if (!match) continue;
      for (const [kind, meaning] of read(match)) tokens.push({ kind, text: meaning, at: start });
      at += match[0].length;
      break;
    }
    if (at === start) {
      const character = String.fromCodePoint(text.codePointAt(at) ?? 0);
      throw new UserError(`${JSON.stringify(character)} has no meaning in a formula`, { position: at });
    }
  }
  return [...tokens, { kind: 'end', text: '', at: text.length }];
}
