/** What an edge is to the flow. A boundary entry's `condition` is one of these words, perhaps with a velocity after it. */
export const EDGE_KINDS = ['wall', 'moving', 'inlet', 'outlet'] as const;

export type EdgeKind = (typeof EDGE_KINDS)[number];

export const DEFAULT_MARK = 'wall';

/** The kind that a condition names, if it names one, and how many characters that takes. */
export function markKind(condition: string): { kind?: EdgeKind; length: number } {
  const [head = '', word = ''] = /^\s*(moving(?:[\s-]+wall)?|[a-z]+)\s*:?/i.exec(condition) ?? [];
  const kind = EDGE_KINDS.find((name) => name === word.toLowerCase().split(/[\s-]/)[0]);
  return { kind, length: head.length };
}
