import type { Expression } from '../../../formula/expression';
import { extent } from '../../../math/vector';
import { gather, gatherPoints, indexRange, positionsAmong } from '../../../solvers/submatrix';
import { FrozenNewton, patternFactoriser } from '../../../solvers/time/frozenNewton';
import { implicitSolvers } from '../../../solvers/time/implicit';
import type { OdeSystem } from '../../../solvers/time/odeSystem';
import { splitRate } from './firstOrder';
import type { Block, Layout } from './layout';
import { RowGroup, fillRows, jacobianOf } from './rowGroup';

export interface LinesSystem extends OdeSystem {
  groups: RowGroup[];
}

/** Where no row ties two components together, each is set apart along x, so that each is factored by itself. */
function placesOf({ blocks, size }: Layout, groups: RowGroup[]): Float64Array {
  const blockAt = (index: number): Block | undefined => blocks.findLast(({ offset }) => offset <= index);
  const areCoupled = groups.some(({ spec, terms }) =>
    terms.some(({ reading }) => blockAt(reading.offset) !== blockAt(spec.rows[0])),
  );
  const [[left, right], [bottom, top]] = [0, 1].map((axis) => extent(blocks[0].space.points, axis, 2));
  const shift = areCoupled ? 0 : 4 * (right - left + top - bottom);
  const places = new Float64Array(2 * size);
  blocks.forEach(({ space, offset }, k) =>
    places.set(
      space.points.map((value, i) => (i % 2 ? value : value + k * shift)),
      2 * offset,
    ),
  );
  return places;
}

/** Solves the rows of `groups` for their own unknowns, holding the others still. */
function constraintSolver(
  groups: RowGroup[],
  places: Float64Array,
  size: number,
  tally: OdeSystem['tally'],
): OdeSystem['constrain'] {
  const tied = Int32Array.from(groups.flatMap(({ spec }) => [...spec.rows]));
  if (!tied.length) return () => undefined;
  const jacobian = jacobianOf(groups, positionsAmong(tied, size), tied.length);
  const factorise = patternFactoriser(gatherPoints(places, tied), tally);
  const newton = new FrozenNewton(groups.every((group) => group.hasConstantJacobian));
  const rows = new Float64Array(size);
  return (t, y) => {
    const store = (values: Float64Array): Float64Array => {
      for (let i = 0; i < tied.length; i++) y[tied[i]] = values[i];
      return y;
    };
    const values = gather(y, tied);
    newton.solve(
      {
        residual(x) {
          fillRows(groups, t, store(x), rows);
          return gather(rows, tied);
        },
        factor: (x) => factorise(jacobian(t, store(x))),
      },
      values,
    );
    store(values);
  };
}

/** The semi-discrete problem: one equation for each unknown of the layout. */
export function linesSystem(layout: Layout, fields: string[], points: Float64Array): LinesSystem {
  const { blocks, size, readingOf } = layout;
  const insideGroups = (rateOf: (block: Block) => Expression): RowGroup[] =>
    blocks.map((block) => new RowGroup({ ...block.inside, formula: rateOf(block) }, points, readingOf));
  const conditions = blocks.flatMap((block) =>
    block.conditions.map((spec) => new RowGroup(spec, points, readingOf)),
  );
  const inside = insideGroups(({ component }) => component.rate);
  const evolves = new Uint8Array(size);
  for (const { component, inside: rows } of blocks)
    for (const row of rows.rows) evolves[row] = +component.evolves;
  const still = [...inside.filter((_, k) => !blocks[k].component.evolves), ...conditions];
  const constrain = constraintSolver(still, placesOf(layout, still), size, { factorisations: 0 });
  const tally = { factorisations: 0 };
  let parts: ReturnType<OdeSystem['split']> | undefined;

  function systemOf(groups: RowGroup[]): LinesSystem {
    const core = {
      size,
      evolves,
      tally,
      places: placesOf(layout, groups),
      hasConstantJacobian: groups.every((group) => group.hasConstantJacobian),
      rate: (t: number, y: Float64Array, into: Float64Array) => fillRows(groups, t, y, into),
      jacobian: jacobianOf(groups, indexRange(0, size), size),
    };
    const part = (name: 'stiff' | 'mild'): OdeSystem =>
      systemOf([...insideGroups(({ component }) => splitRate(component, fields)[name]), ...conditions]);
    return {
      ...core,
      groups,
      constrain,
      implicit: implicitSolvers(core),
      split: () => (parts ??= { stiff: part('stiff'), mild: part('mild') }),
    };
  }
  return systemOf([...inside, ...conditions]);
}
