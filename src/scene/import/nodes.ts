import { Domain } from '../../geometry/domain';
import { holdsNodes } from '../../geometry/nodes/listed';
import { MIN_LINE_NODES } from '../../geometry/nodes/nodeSet';
import { hasInterval } from '../../geometry/region';
import { segmentDistance } from '../../geometry/segments';
import { boundsOf, boundsTolerance, type Point, type Shape } from '../../geometry/shapes';
import { withChanges } from '../../labs/paths';
import type { Scene } from '../../labs/scene';
import { UserError } from '../../math/errors';
import { formatCount, formatNumber, formatPoint } from '../../math/format';
import { MAX_SCENE_BYTES, writeSceneFile } from '../file';
import { restoreScene } from '../restore';
import { loopArea } from './meshBoundary';

/** A straight side becomes one edge, however many nodes lie along it. */
function corners(loop: Point[]): Point[] {
  const tolerance = boundsTolerance(boundsOf(loop));
  return loop.filter(
    (point, i) =>
      segmentDistance({ a: loop.at(i - 1) ?? point, b: loop[(i + 1) % loop.length] }, point) > tolerance,
  );
}

/** The loops come largest first, and holes run clockwise. */
function withMeshDomain(scene: Scene, loops: Point[][]): Scene {
  const domain = loops.map((loop, i): Shape => {
    const isHole = loopArea(loop) < 0;
    const name = i ? `${isHole ? 'hole' : 'part'} ${i}` : 'mesh';
    return { name, shape: 'polygon', points: corners(loop), ...(isHole && { op: 'subtract' }) };
  });
  return { ...scene, domain };
}

function checkDimension({ domain }: Scene, points: Point[]): void {
  const offAxis = points.find(([, y]) => y !== 0);
  if (offAxis && hasInterval(domain)) {
    throw new UserError(
      `The node at ${formatPoint(...offAxis)} is off the scene's interval; list only x, or open a scene in the plane first.`,
    );
  }
  if (!offAxis && !hasInterval(domain))
    throw new UserError('The nodes have no y, but the scene is in the plane; give columns named x and y.');
}

/** The scene on exactly these nodes. A mesh's `loops` become the domain, unless the scene's own holds the nodes. */
export function withImportedNodes(
  scene: Scene,
  { points, loops }: { points: Point[]; loops?: Point[][] },
): Scene {
  if (scene.lab !== 'equation')
    throw new UserError('This lab places its own nodes; open a scene of the equation lab first.');
  if (points.length < MIN_LINE_NODES)
    throw new UserError(
      `The file has only ${points.length} of the ${MIN_LINE_NODES} nodes that any scene needs.`,
    );
  const { domain, constants } = scene;
  const fits = (): boolean =>
    !!domain?.length && !hasInterval(domain) && holdsNodes(new Domain(domain, constants), points);
  const placed = loops?.length && !fits() ? withMeshDomain(scene, loops) : scene;
  checkDimension(placed, points);
  const listed = withChanges(placed, {
    'nodes.points': points,
    'nodes.added': undefined,
    'nodes.removed': undefined,
  });
  const bytes = new TextEncoder().encode(writeSceneFile(listed)).length;
  if (bytes > MAX_SCENE_BYTES) {
    throw new UserError(
      `With these ${formatCount(points.length)} nodes the scene would take ${formatNumber(bytes / 1e6, 3)} MB, past the limit of ${MAX_SCENE_BYTES / 1e6} MB; use fewer nodes or fewer digits.`,
    );
  }
  return restoreScene(listed);
}
