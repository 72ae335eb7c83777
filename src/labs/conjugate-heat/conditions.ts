import { compilePlanar } from '../../formula/compile';
import type { Subject } from '../../formula/parse';
import { readFormula } from '../../formula/resolve';
import { coversEdge, type EdgeName } from '../../geometry/domain';
import type { Point, Shape } from '../../geometry/shapes';
import { formatPoint } from '../../math/format';
import { DEFAULT_MARK, markKind } from '../../methods/flow/marks';
import {
  checkEdgeName,
  edgeEntryName,
  refuseFormula,
  type BoundaryEntry,
  type Statement,
} from '../../methods/problem';
import { HEAT_EDGES, thermalKind } from './edges';
import { CONDUCTIVITIES } from './settings';

/** A temperature, or the heat that enters through a unit of length. */
export interface Thermal {
  isFixed: boolean;
  at(point: Point): number;
}

export interface Conditions {
  /** The flow's marks, one for each entry of the scene. */
  flow: BoundaryEntry[];
  thermal(edge: EdgeName): Thermal;
  /** By the name of the solid, where one is given. */
  conductivities: Map<string, number>;
}

const INSULATED: Thermal = { isFixed: false, at: () => 0 };
/** Unless it says otherwise, an inlet brings fluid at the ambient temperature. */
const AMBIENT: Thermal = { isFixed: true, at: () => 0 };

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
  const { min, max } = CONDUCTIVITIES;
  if (value >= min && value <= max) return value;
  return refuseFormula(subject, `must give a conductivity from ${min} to ${max}`);
}

/** Entries with the field T hold thermal clauses, parted by semicolons, as in `T = 0; k = 5`. The rest mark the flow. */
export function readConditions({ boundary, constants }: Statement, shapes: readonly Shape[]): Conditions {
  const conductivities = new Map<string, number>();
  const thermals: { entry: BoundaryEntry; thermal?: Thermal }[] = [];
  const flow: BoundaryEntry[] = [];
  boundary.forEach((entry, i) => {
    if (entry.field !== HEAT_EDGES.field) return flow.push(entry);
    // Saying the last mark again changes nothing, and keeps each entry's number for faults.
    flow.push(flow.at(-1) ?? { ...entry, condition: DEFAULT_MARK });
    checkEdgeName(entry, shapes, `boundary.${i}`);
    const subject = {
      path: `boundary.${i}.condition`,
      name: `the thermal condition on ${edgeEntryName(entry)}`,
    };
    let thermal: Thermal | undefined;
    let offset = 0;
    for (const clause of entry.condition.split(';')) {
      const { kind, length } = thermalKind(clause);
      // Blanks stand in for all before the formula, so that a fault points at the right character.
      const text = ' '.repeat(offset + length) + clause.slice(length);
      offset += clause.length + 1;
      if (!kind) refuseFormula(subject, 'must be "T = …", "flux = …", "k = …", "insulated" or "natural"');
      if (kind === 'insulated') thermal = INSULATED;
      if (kind === 'T' || kind === 'flux')
        thermal = { isFixed: kind === 'T', at: readPlanar(text, constants, subject) };
      if (kind !== 'k') continue;
      if (!shapes.some(({ name, op }) => name === entry.on && op === 'subtract'))
        refuseFormula(subject, 'gives a conductivity, which only a subtracted shape can have');
      conductivities.set(entry.on, readConductivity(text, constants, subject));
    }
    thermals.push({ entry, thermal });
  });
  const isInlet = (edge: EdgeName): boolean =>
    markKind(flow.findLast((entry) => coversEdge(entry, edge))?.condition ?? '').kind === 'inlet';
  return {
    flow,
    thermal: (edge) =>
      thermals.findLast(({ entry }) => coversEdge(entry, edge))?.thermal ??
      (isInlet(edge) ? AMBIENT : INSULATED),
    conductivities,
  };
}
