import { boundsOf, pointBetween, pointDistance, type Point, type Shape } from '../../geometry/shapes';
import type { Handle, Lab } from '../../labs/lab';
import { withChanges } from '../../labs/paths';
import type { Scene } from '../../labs/scene';
import {
  movedShape,
  scaledShape,
  withShape,
  withVertex,
  withoutVertex,
  type DrawnScene,
} from '../../scene/edits';
import { isOffered } from '../state/hidden';
import { shown } from '../state/runStore';
import { useScene } from '../state/sceneStore';
import type { ViewState } from '../state/viewStore';
import type { Transform } from './camera';
import { currentPicture } from './picture';
import { plotter } from './plotting';
import { shapeLines } from './shapeLines';
import { tidySize } from './ticks';

/** A draggable point. `move` and `remove` give the whole scene, starting from the one that the handle was made for. */
export interface SceneHandle {
  label: string;
  kind: 'point' | 'insert' | 'resize' | 'probe';
  point: Point;
  from?: Point;
  selects?: ViewState['selection'];
  move(to: Point): Scene;
  remove?(): Scene;
}

/** More would hide the outline and slow the page; zooming in brings the rest. */
const MOST_VERTICES = 150;

function vertexHandles(
  scene: DrawnScene,
  shape: Extract<Shape, { points: Point[] }>,
  transform: Transform,
): SceneHandle[] {
  const { name, points } = shape;
  const visible = [...points.keys()].filter((i) => {
    const [x, y] = transform.toPixel(points[i]);
    return x >= 0 && y >= 0 && x <= transform.width && y <= transform.height;
  });
  return (visible.length > MOST_VERTICES ? [] : visible).flatMap((i): SceneHandle[] => {
    const next = points[(i + 1) % points.length];
    const vertex: SceneHandle = {
      label: `Vertex ${i} of ${name}`,
      kind: 'point',
      point: points[i],
      selects: { shape: name, vertex: i },
      move: (to) => withShape(scene, name, { ...shape, points: points.with(i, to) }),
      remove: () => withoutVertex(scene, shape, i),
    };
    if (pointDistance(points[i], next) * transform.scale < 44) return [vertex];
    const label = `New vertex after ${i} of ${name}`;
    return [
      vertex,
      {
        label,
        kind: 'insert',
        point: pointBetween(points[i], next, 0.5),
        selects: { shape: name, edge: shape.shape === 'polygon' ? i : 0 },
        move: (to) => withVertex(scene, shape, i, to),
      },
    ];
  });
}

function resizeHandle(scene: DrawnScene, shape: Shape, transform: Transform): SceneHandle[] {
  const outline = shapeLines(shape).flatMap(({ points }) => points);
  if (!outline.length) return [];
  const { left, bottom, right, top } = boundsOf(outline);
  const about: Point = 'center' in shape ? shape.center : [left, bottom];
  const point: Point = [right + 14 / transform.scale, top + 14 / transform.scale];
  const move = (to: Point): Scene =>
    withShape(
      scene,
      shape.name,
      scaledShape(
        shape,
        about,
        tidySize(Math.max(0.02, pointDistance(about, to) / pointDistance(about, point))),
      ),
    );
  return [{ label: `Size of ${shape.name}`, kind: 'resize', point, move }];
}

function shapeHandles(scene: DrawnScene, shape: Shape, transform: Transform): SceneHandle[] {
  const handle = (what: string, point: Point, change: (to: Point) => Shape): SceneHandle => ({
    label: `${what} of ${shape.name}`,
    kind: 'point',
    point,
    move: (to) => withShape(scene, shape.name, change(to)),
  });
  if ('points' in shape)
    return [...vertexHandles(scene, shape, transform), ...resizeHandle(scene, shape, transform)];
  if (shape.shape === 'rectangle') {
    const { from, to } = shape;
    const corners: Point[] = [from, [to[0], from[1]], to, [from[0], to[1]]];
    return corners.map((corner, i) =>
      handle(`Corner ${i}`, corner, (moved) => ({ ...shape, from: moved, to: corners[(i + 2) % 4] })),
    );
  }
  if (shape.shape === 'interval') return [];
  const [x, y] = shape.center;
  const centre = handle('Centre', shape.center, (to) => movedShape(shape, [to[0] - x, to[1] - y]));
  const reach = (to: Point): number =>
    tidySize(Math.max(2 / transform.scale, pointDistance(shape.center, to)));
  if (shape.shape === 'polar') return [centre, ...resizeHandle(scene, shape, transform)];
  if (shape.shape === 'circle')
    return [centre, handle('Radius', [x + shape.radius, y], (to) => ({ ...shape, radius: reach(to) }))];
  const [a, b] = shape.radii;
  const angle = ((shape.angle ?? 0) * Math.PI) / 180;
  const degreesTo = (to: Point): number => Math.round((Math.atan2(to[1] - y, to[0] - x) * 180) / Math.PI);
  return [
    centre,
    handle('First axis', [x + a * Math.cos(angle), y + a * Math.sin(angle)], (to) => ({
      ...shape,
      radii: [reach(to), b],
      angle: degreesTo(to),
    })),
    handle('Second axis', [x - b * Math.sin(angle), y + b * Math.cos(angle)], (to) => ({
      ...shape,
      radii: [a, reach(to)],
    })),
  ];
}

/** In one dimension a probe keeps only its x. */
export function probePlace([x, y]: Point): Point {
  return [x, shown()?.frame.dimension === 1 ? 0 : y];
}

/** A lab's handle goes with the controls of what it changes. */
function isHandleOffered({ move, point }: Handle): boolean {
  return !useScene.getState().scene.hidden || ['tools.handles', ...Object.keys(move(point))].every(isOffered);
}

/** The selected shape's handles, the lab's own, and the probes. */
export function sceneHandles(
  scene: DrawnScene,
  lab: Lab | undefined,
  selected: string | undefined,
  transform: Transform,
): SceneHandle[] {
  const shape = scene.domain.find(({ name }) => name === selected);
  const { plot } = transform;
  const own = ((plot?.isLabs !== false && lab?.handles?.(scene)) || [])
    .filter(isHandleOffered)
    .map(({ move, remove, isAmount, ...rest }): SceneHandle => ({
      ...rest,
      kind: isAmount ? 'resize' : 'point',
      move: (to) => withChanges(scene, move(to)),
      remove: remove && (() => withChanges(scene, remove())),
    }));
  const onLine = (point: Point): Point => [point[0], plotter()?.plottedValue(currentPicture(), point) ?? 0];
  const probes = scene.probes
    .slice(0, plot?.kind === 'history' || !isOffered('tools.probe') ? 0 : MOST_VERTICES)
    .map((point, i): SceneHandle => ({
      label: `Probe ${i}`,
      kind: 'probe',
      point: plot?.kind === 'line' ? onLine(point) : point,
      move: (to) => ({ ...scene, probes: scene.probes.with(i, probePlace(to)) }),
      remove: () => ({ ...scene, probes: scene.probes.toSpliced(i, 1) }),
    }));
  return [...(shape ? shapeHandles(scene, shape, transform) : []), ...own, ...probes];
}
