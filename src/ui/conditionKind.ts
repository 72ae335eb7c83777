import { nodesOf } from '../formula/expression';
import { parseEquation } from '../formula/parse';

export const CONDITION_KINDS = { dirichlet: 'Dirichlet', neumann: 'Neumann', robin: 'Robin' };
export type ConditionKind = keyof typeof CONDITION_KINDS;

/** Read from the text alone, so that an edge takes its colour before any solve. */
export function conditionKind(condition: string): ConditionKind {
  try {
    const nodes = parseEquation(condition).flatMap((side) => [...nodesOf(side)]);
    const derived = nodes.flatMap((node) =>
      node.type === 'call' && /^(grad|dx|dy)$/.test(node.name) ? node.args : [],
    );
    const unknowns = nodes.flatMap((node) =>
      node.type === 'symbol' && /^u(_[nxy])?$/.test(node.name) ? [node] : [],
    );
    const values = unknowns.filter((node) => node.name === 'u' && !derived.includes(node));
    return values.length === unknowns.length ? 'dirichlet' : values.length ? 'robin' : 'neumann';
  } catch {
    return 'dirichlet';
  }
}

/** A condition of this kind to start from. With `fromExact` it is the one that the exact solution meets. */
export function conditionTemplate(kind: ConditionKind, previous: string, fromExact: boolean): string {
  const flux = 'dot([nx, ny], grad(exact))';
  const [left, exact] = {
    dirichlet: ['u', 'exact'],
    neumann: ['u_n', flux],
    robin: ['u_n + u', `${flux} + exact`],
  }[kind];
  const right = previous.split('=')[1]?.trim();
  return `${left} = ${fromExact ? exact : right && !/\bu/.test(right) ? right : '0'}`;
}
