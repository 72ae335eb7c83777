import { Domain } from '../../geometry/domain';
import { loadLab } from '../../labs/catalogue';
import { sceneFields } from '../../labs/equation/kind';
import { withChanges } from '../../labs/paths';
import type { Scene } from '../../labs/scene';
import { UserError } from '../../math/errors';
import { formatCount } from '../../math/format';
import { onRectangle } from '../dimension';
import { restoreScene } from '../restore';
import type { ImportedNodes } from './formats';
import { withImportedNodes } from './nodes';
import type { Drawing } from './outline';

/** A changed scene, and sentences on what else changed with it. */
export interface Placed {
  scene: Scene;
  notes: string[];
}

/** A spacing is a length, so it suits only a domain of about the old size. */
const SIZE_RATIO = 2;

export const counted = (count: number, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;

function sizeOf({ domain = [], constants }: Scene): number {
  try {
    return new Domain(domain, constants).size;
  } catch (error) {
    if (error instanceof UserError) return NaN;
    throw error;
  }
}

/** The scene on a new domain, less whatever belonged to the old one. */
export async function placeDrawing(given: Scene, { shapes, notes }: Drawing): Promise<Placed> {
  const lab = await loadLab(given.lab);
  if (!lab.uses.includes('domain'))
    throw new UserError(`The lab "${lab.title}" takes no outline; open an equation from the gallery first.`);
  const [first] = given.domain ?? [];
  const { scene, loss } =
    first?.shape === 'interval' ? onRectangle(given, first) : { scene: given, loss: undefined };
  const domain = new Domain(shapes);
  const applies = ({ on, edge }: { on: string; edge?: number }): boolean =>
    edge === undefined && shapes.some(({ name }) => name === on);
  const { refine = [], added = [], removed = [], points, spacing } = scene.nodes;
  const boundary = scene.boundary.filter(applies);
  const refinements = refine.filter(applies);
  const probes = scene.probes.filter((probe) => domain.locate(probe));
  const keepsSpacing =
    spacing === undefined ||
    Math.abs(Math.log(sizeOf({ ...scene, domain: scene.domain ?? lab.domain }) / domain.size)) <=
      Math.log(SIZE_RATIO);
  const losses: [number, string][] = [
    [given.boundary.length - boundary.length, 'boundary condition'],
    [given.probes.length - probes.length, 'probe'],
    [refine.length - refinements.length, 'refinement'],
    [added.length + removed.length, 'node edit'],
    [points?.length ?? 0, 'given node'],
  ];
  const dropped = [
    ...losses.flatMap(([count, noun]) => (count > 0 ? counted(count, noun) : [])),
    ...(keepsSpacing ? [] : ['the node spacing']),
  ];
  // With its conditions gone, an exact solution would no longer be the solution. A manufactured one brings its own.
  const needsExact = !!scene.exact && !scene.manufacture && boundary.length < scene.boundary.length;
  const fields = sceneFields(scene);
  const pinned = needsExact && !lab.edges && fields.length === 1 ? `${fields[0]} = exact` : undefined;
  const placed = withChanges(scene, {
    domain: shapes,
    boundary: [...(pinned ? shapes.map(({ name }) => ({ on: name, condition: pinned })) : []), ...boundary],
    probes,
    exact: needsExact && !pinned ? undefined : scene.exact,
    'nodes.refine': refinements.length ? refinements : undefined,
    'nodes.spacing': keepsSpacing ? spacing : undefined,
    'nodes.added': undefined,
    'nodes.removed': undefined,
    'nodes.points': undefined,
  });
  if (needsExact && !pinned) dropped.push('the exact solution');
  const told = [
    loss,
    dropped.length > 0 && `Dropped with the old domain: ${dropped.join(', ')}.`,
    boundary.length < scene.boundary.length &&
      !scene.manufacture &&
      (lab.edges
        ? `The new edges are marked "${lab.edges[0].kinds[0].template}"; click one to change it.`
        : `The new edges have ${pinned ?? fields.map((field) => `${field} = 0`).join(' and ')}.`),
  ];
  return { scene: restoreScene(placed), notes: [...notes, ...told.flatMap((note) => note || [])] };
}

export async function placeNodes(scene: Scene, nodes: ImportedNodes): Promise<Placed> {
  const listed = withImportedNodes(scene, nodes);
  if (!listed.domain || JSON.stringify(listed.domain) === JSON.stringify(restoreScene(scene).domain))
    return { scene: listed, notes: [] };
  const drawn = await placeDrawing(scene, {
    shapes: listed.domain,
    notes: ['The mesh’s boundary is now the domain.'],
  });
  return { ...drawn, scene: withImportedNodes(drawn.scene, { points: nodes.points }) };
}
