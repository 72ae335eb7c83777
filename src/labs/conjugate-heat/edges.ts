import type { EdgeMarks } from '../lab';

/** The word that a thermal clause starts with, and how many characters come before its formula. */
export function thermalKind(clause: string): { kind?: string; length: number } {
  const [head = '', named, bare] = /^\s*(?:(T|flux|k)\s*=|(natural|insulated)\s*$)/.exec(clause) ?? [];
  return { kind: named ?? bare, length: head.length };
}

export const HEAT_EDGES: EdgeMarks = {
  field: 'T',
  kinds: [
    {
      name: 'natural',
      label: 'Natural',
      colour: 'free',
      template: 'natural',
      help: 'An outer edge is insulated, an inlet brings T = 0, and heat passes between materials.',
    },
    { name: 'T', label: 'Temperature', colour: 'dirichlet', template: 'T = 1' },
    {
      name: 'flux',
      label: 'Flux',
      colour: 'neumann',
      template: 'flux = 1',
      help: 'The heat supplied to a unit of length.',
    },
    {
      name: 'k',
      label: 'Own k',
      colour: 'robin',
      template: 'k = 1',
      help: 'The conductivity of this whole solid, as a multiple of the fluid’s.',
    },
  ],
  kindOf: (condition) => thermalKind(condition.split(';')[0]).kind,
};
