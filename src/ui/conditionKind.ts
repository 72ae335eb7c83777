import { nodesOf, type Expression } from '../formula/expression';
import { namesIn } from '../formula/formulas';
import { parseEquation } from '../formula/parse';
import type { EdgeKindSpec } from '../labs/lab';
import type { Scene } from '../labs/scene';
import { FREE_CONDITION } from '../methods/problem';
import { conditionOf, markOf } from '../scene/edits';
import { useRun } from './state/runStore';

export const CONDITION_KINDS = { dirichlet: 'Dirichlet', neumann: 'Neumann', robin: 'Robin', free: 'Free' };
export type ConditionKind = keyof typeof CONDITION_KINDS;

/** The names on one side of a condition, each with whether it is differentiated in space. */
function termsOf(side: Expression): { stem: string; isDerived: boolean }[] {
  const nodes = [...nodesOf(side)];
  const derived = nodes.flatMap((node) =>
    node.type === 'call' && /^(grad|dx|dy)$/.test(node.name) ? node.args : [],
  );
  return nodes.flatMap((node) => {
    if (node.type !== 'symbol' || node.name === 'exact') return [];
    const stem = node.name.replace(/_[nxyt]$/, '');
    return { stem, isDerived: /_[nxy]$/.test(node.name) || derived.includes(node) };
  });
}

/** Read from the text alone, so that an edge takes its colour before any solve. */
export function conditionKind(condition: string): ConditionKind {
  if (condition.trim().toLowerCase() === FREE_CONDITION) return 'free';
  try {
    const sides = parseEquation(condition).map(termsOf);
    const [subject] = sides.flatMap(
      (terms) => terms.find(({ isDerived }) => isDerived) ?? terms.find(({ stem }) => stem === 'u') ?? [],
    );
    const own = sides.flat().filter(({ stem }) => stem === subject?.stem);
    const values = own.filter(({ isDerived }) => !isDerived);
    return values.length === own.length ? 'dirichlet' : values.length ? 'robin' : 'neumann';
  } catch {
    return 'dirichlet';
  }
}

/** The palette's colour for each edge of a scene, by the kind of its condition. */
export function edgeColours(scene: Scene): (edge: { on: string; edge?: number }) => EdgeKindSpec['colour'] {
  const marks = useRun.getState().lab?.edges?.[0];
  const kinds = new Map<string, ConditionKind>();
  return (edge) => {
    if (marks) return markOf(scene, edge, marks).kind.colour;
    const condition = conditionOf(scene, edge);
    const kind = kinds.get(condition) ?? conditionKind(condition);
    kinds.set(condition, kind);
    return kind;
  };
}

/** A condition of this kind to start from. With `fromExact` it is the one that the exact solution meets. */
export function conditionTemplate(
  kind: ConditionKind,
  previous: string,
  { field, fromExact, isLine }: { field: string; fromExact: boolean; isLine: boolean },
): string {
  if (kind === 'free') return FREE_CONDITION;
  const flux = isLine ? 'nx*dx(exact)' : 'dot([nx, ny], grad(exact))';
  const [left, exact] = {
    dirichlet: [field, 'exact'],
    neumann: [`${field}_n`, flux],
    robin: [`${field}_n + ${field}`, `${flux} + exact`],
  }[kind];
  const right = previous.split('=')[1]?.trim();
  const isData = right && !namesIn(right).some((name) => name.split('_')[0] === field);
  return `${left} = ${fromExact ? exact : isData ? right : '0'}`;
}
