import { pointAt } from '../../../geometry/nearestPoint';
import { matrixRow } from '../../../math/matrix';
import { dot } from '../../../math/vector';
import { gather, gatherPoints } from '../../../solvers/submatrix';
import type { InspectedRow, Inspection } from '../../display';
import type { Block, Layout } from './layout';
import type { LinesSystem } from './system';

/** A rest under this share of the terms is round-off. */
const NEGLIGIBLE = 1e-12;

/** In TeX, with a dot for a component such as `u_t`. */
const symbolOf = ({ component }: Block): string => component.name.replace(/^(.*)_t$/, '\\dot{$1}');

/** The rows of one site, linearised about y: one for each component that an equation or condition there reads. */
export function inspectSite(
  { blocks }: Layout,
  system: LinesSystem,
  site: number,
  t: number,
  y: Float64Array,
): Inspection {
  const jacobian = system.jacobian(t, y);
  const rates = new Float64Array(system.size);
  system.rate(t, y, rates);

  const partOf = (
    row: number,
    read: Block,
  ): Pick<InspectedRow, 'unknown' | 'points' | 'weights' | 'right'> => {
    const { space, offset } = read;
    const { columns = new Int32Array(0), values } = matrixRow(jacobian, row);
    const kept = Int32Array.from(values.keys()).filter(
      (i) => values[i] && columns[i] >= offset && 2 * (columns[i] - offset) < space.points.length,
    );
    const [weights, indices] = [gather(values, kept), kept.map((i) => columns[i])];
    const state = gather(y, indices);
    const rest = rates[row] - dot(weights, state);
    return {
      unknown: symbolOf(read),
      points: gatherPoints(
        space.points,
        indices.map((index) => index - offset),
      ),
      weights,
      right: Math.abs(rest) > NEGLIGIBLE * dot(weights.map(Math.abs), state.map(Math.abs)) ? rest : 0,
    };
  };

  // A wave's first component says only that its rate is the second.
  const telling = blocks.filter(
    (block) => !blocks.some(({ component }) => component.name === `${block.component.name}_t`),
  );
  const rows = blocks.flatMap((block) =>
    [block.inside, ...block.conditions].flatMap(({ law, sites, rows: own }, k): InspectedRow[] => {
      const row = own[sites.indexOf(site)];
      const isIdle = k ? block.component.name.endsWith('_t') : !telling.includes(block);
      if (row === undefined || isIdle) return [];
      const parts = blocks.map((read) => partOf(row, read)).filter(({ weights }) => weights.length);
      const common = { title: k ? 'Boundary condition' : 'Equation', source: law.text };
      return parts.map((part) =>
        !k && block.component.evolves
          ? { ...common, ...part, rate: `\\frac{d${symbolOf(block)}}{dt}` }
          : { ...common, ...part, right: 0 - part.right },
      );
    }),
  );
  return { node: site, point: pointAt(blocks[0].space.points, site), rows };
}
