import type { Side } from '../../geometry/nodes/nodeSet';
import type { Point } from '../../geometry/shapes';
import type { FlowOperators } from '../../methods/flow/operators';
import type { Body } from './bodies';
import type { Conditions, Thermal } from './conditions';

/** A body and what it is made of, in multiples of the fluid's. */
export interface Material extends Body {
  operators: FlowOperators;
  conductivity: number;
  capacity: number;
  source: number;
}

/** One edge at one boundary node of one material. */
export interface Face extends Side {
  /** The temperature if `isFixed`, else the heat supplied to a unit of length. */
  value: number;
  isFixed: Thermal['isFixed'];
  /** Another material lies across it. */
  isShared: boolean;
}

/** A material's node on its boundary. */
export interface Contact {
  material: Material;
  node: number;
  faces: Face[];
  /** Every material's node at this point, this one among them. */
  junction: Contact[];
}

const opposes = (a: Side, b: Side): boolean => a.normal[0] * b.normal[0] + a.normal[1] * b.normal[1] < -0.95;

/** One for each boundary node, in the order of their numbers. */
export function findContacts(materials: Material[], { thermal }: Conditions): Contact[] {
  const junctions = new Map<Point, Contact[]>();
  return materials.flatMap((material) => {
    const thermals = material.domain.edges.map(thermal);
    return material.nodes.boundary.map(({ point, sides }, node) => {
      const junction = junctions.get(point) ?? [];
      const faces = sides.map((side) => {
        const { isFixed, at } = thermals[side.edgeIndex];
        const across = junction.flatMap((other) => other.faces).filter((face) => opposes(face, side));
        for (const face of across) face.isShared = true;
        // A flux on an interface is supplied once, and the first material has it.
        return {
          ...side,
          isFixed,
          value: across.length && !isFixed ? 0 : at(point),
          isShared: !!across.length,
        };
      });
      const contact = { material, node, faces, junction };
      junction.push(contact);
      junctions.set(point, junction);
      return contact;
    });
  });
}
