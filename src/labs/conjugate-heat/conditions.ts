import { compilePlanar } from '../../formula/compile';
import type { Subject } from '../../formula/parse';
import { readFormula } from '../../formula/resolve';
import { coversEdge, type EdgeName } from '../../geometry/domain';
import type { Point, Shape } from '../../geometry/shapes';
import { formatPoint } from '../../math/format';
import { DEFAULT_MARK, markKind } from '../../methods/flow/marks';
import { edgeEntryName, refuseFormula, type BoundaryEntry, type Statement } from '../../methods/problem';
import { SETTINGS } from './settings';

/** A temperature, or the heat that enters through a unit of length. */
export interface Thermal {
  isFixed: boolean;
  at(point: Point): number;
}

export interface Conditions {
  /** The entries less their thermal clauses. */
  flow: BoundaryEntry[];
  thermal(edge: EdgeName): Thermal;
  /** By the name of the solid, where one is given. */
  conductivities: Map<string, number>;
}

const INSULATED: Thermal = { isFixed: false, at: () => 0 };
/** Unless it says otherwise, an inlet brings fluid at the ambient temperature. */
const AMBIENT: Thermal = { isFixed: true, at: () => 0 };
const CLAUSE = /^\s*(?:(T|flux|k)\s*=|insulated\s*$)/;

/** A formula in x and y that refuses to give anything but finite values. */
export function readPlanar(text: string, constants: Statement['constants'], subject: Subject): Thermal['at'] {
  const formula = compilePlanar(readFormula(text, { variables: ['x', 'y'], constants }, subject));
  return (point) => {
    const value = formula(...point);
    return Number.isFinite(value)
      ? value
      : refuseFormula(subject, `is undefined at ${formatPoint(...point)}`);
  };
}

function readConductivity(text: string, constants: Statement['constants'], subject: Subject): number {
  const value = compilePlanar(readFormula(text, { variables: [], constants }, subject))(0, 0);
  const { min, max } = SETTINGS.conductivity as { min?: number; max?: number };
  if (value >= Number(min) && value <= Number(max)) return value;
  return refuseFormula(subject, `must give a conductivity from ${min} to ${max}`);
}

/** A condition is a flow's mark and thermal clauses, parted by semicolons: `inlet 1; T = 0`, `wall; k = 5`. */
export function readConditions({ boundary, constants }: Statement, shapes: readonly Shape[]): Conditions {
  const conductivities = new Map<string, number>();
  const read = boundary.map((entry, i) => {
    const subject = { path: `boundary.${i}.condition`, name: `the condition on ${edgeEntryName(entry)}` };
    const clauses = entry.condition.split(';');
    const mark = CLAUSE.test(clauses[0]) ? DEFAULT_MARK : clauses[0];
    let thermal = markKind(mark).kind === 'inlet' ? AMBIENT : INSULATED;
    let offset = 0;
    clauses.forEach((clause, place) => {
      const [head, name] = CLAUSE.exec(clause) ?? [];
      // Blanks stand in for all before the formula, so that a fault points at the right character.
      const text = ' '.repeat(offset + (head?.length ?? 0)) + clause.slice(head?.length);
      offset += clause.length + 1;
      if (!head) {
        if (place && clause.trim())
          refuseFormula(subject, 'may go on only with "T = …", "flux = …", "insulated" or "k = …"');
      } else if (name !== 'k')
        thermal = name ? { isFixed: name === 'T', at: readPlanar(text, constants, subject) } : INSULATED;
      else if (shapes.some((shape) => shape.name === entry.on && shape.op === 'subtract'))
        conductivities.set(entry.on, readConductivity(text, constants, subject));
      else refuseFormula(subject, 'gives a conductivity, which only a subtracted shape can have');
    });
    return { entry: { ...entry, condition: mark }, thermal };
  });
  return {
    flow: read.map(({ entry }) => entry),
    thermal: (edge) => read.findLast(({ entry }) => coversEdge(entry, edge))?.thermal ?? INSULATED,
    conductivities,
  };
}
