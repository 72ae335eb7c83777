import { symbolsOf, type Expression } from '../../../formula/expression';
import type { Side } from '../../../geometry/nodes/nodeSet';
import type { Sites } from '../../../geometry/nodes/sites';
import type { SparseMatrix } from '../../../math/sparse/matrix';
import { indexRange } from '../../../solvers/submatrix';
import type { Operator } from '../../../stencils/operators';
import type { Condition } from '../problem';
import { FILTER, termMeaning, type Component } from './firstOrder';
import type { GroupSpec, Reading } from './rowGroup';
import type { Space, SpaceMaker } from './space';

/** One component's part of the unknowns: its values at the sites, and then at its ghosts. */
export interface Block {
  component: Component;
  space: Space;
  offset: number;
  /** The rows where the equation holds, and those of each condition. */
  inside: Omit<GroupSpec, 'formula'>;
  conditions: GroupSpec[];
}

export interface Layout {
  blocks: Block[];
  size: number;
  readingOf(name: string): Reading | undefined;
}

interface Bound {
  site: number;
  condition: Condition;
  normal: Side['normal'];
}

/** A corner takes a prescribed value if either edge has one, else the first condition that it has. */
export function boundSites({ boundary }: Sites, conditions: Component['conditions']): Bound[] {
  return boundary.flatMap(({ node, sides }) => {
    const options = sides.flatMap(({ edgeIndex, normal }) => {
      const condition = conditions[edgeIndex];
      return condition ? [{ site: node, condition, normal }] : [];
    });
    return options.find(({ condition }) => condition.value) ?? options.slice(0, 1);
  });
}

/** A site with a ghost holds the equation, and its condition takes the ghost's row. */
function blockOf(component: Component, space: Space, offset: number, bound: Bound[], count: number): Block {
  const ghostOf = new Map(space.ghostOwners.map((owner, i) => [owner, count + i]));
  const taken = new Set(bound.map(({ site }) => site).filter((site) => !ghostOf.has(site)));
  const sites = indexRange(0, count).filter((site) => !taken.has(site));
  const conditions = [...new Set(bound.map(({ condition }) => condition))].map((law): GroupSpec => {
    const members = bound.filter(({ condition }) => condition === law);
    return {
      law,
      formula: law.residual,
      sites: Int32Array.from(members, ({ site }) => site),
      rows: Int32Array.from(members, ({ site }) => offset + (ghostOf.get(site) ?? site)),
      normals: Float64Array.from(members.flatMap(({ normal }) => normal)),
    };
  });
  const inside = { law: component.law, sites, rows: sites.map((site) => offset + site) };
  return { component, space, offset, inside, conditions };
}

/** Numbers the unknowns, component by component. Components with the same kinds of edge share one space. */
export function layOut(
  components: Component[],
  fields: string[],
  sites: Sites,
  makeSpace: SpaceMaker,
  filter: () => SparseMatrix,
): Layout {
  const formulas: Expression[] = components.flatMap(({ rate, conditions }) => [
    rate,
    ...[...new Set(conditions)].flatMap((condition) => condition?.residual ?? []),
  ]);
  const named = formulas.flatMap((formula) => [...symbolsOf(formula)]);
  const operators: Operator[] = [...new Set(named.map((name) => termMeaning(name, fields)?.operator ?? ''))]
    .filter((operator) => operator && operator !== FILTER)
    .sort();
  const hasSlope = ({ residual }: Condition, name: string): boolean =>
    [...symbolsOf(residual)].some((other) => {
      const term = termMeaning(other, fields);
      return term?.component === name && term.operator !== '';
    });

  const spaces = new Map<string, Space>();
  let size = 0;
  const blocks = components.map((component) => {
    const bound = boundSites(sites, component.conditions);
    const sloping = new Set(
      [...new Set(component.conditions)].filter(
        (condition) => condition && hasSlope(condition, component.name),
      ),
    );
    const [loose, fixed] = [true, false].map((isLoose) =>
      bound.filter(({ condition }) => sloping.has(condition) === isLoose).map(({ site }) => site),
    );
    const key = `${loose.join()};${fixed.join()}`;
    const space =
      spaces.get(key) ??
      makeSpace({ operators, loose, fixed }, `weights${spaces.size ? spaces.size + 1 : ''}`);
    spaces.set(key, space);
    const block = blockOf(component, space, size, bound, sites.count);
    size += space.points.length / 2;
    return block;
  });
  return {
    blocks,
    size,
    readingOf(name) {
      const term = termMeaning(name, fields);
      const block = term && blocks.find(({ component }) => component.name === term.component);
      if (!block) return undefined;
      const matrix = term.operator === FILTER ? filter() : block.space.derivatives.get(term.operator);
      if (term.operator && !matrix) throw new Error(`The space has no matrix for "${term.operator}".`);
      return { offset: block.offset, matrix };
    },
  };
}
