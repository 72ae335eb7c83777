import { conditionField } from '../formula/formulas';
import { coversEdge, type EdgeName } from '../geometry/domain';
import { pointBetween, type Outline, type Operation, type Point, type Shape } from '../geometry/shapes';
import { sceneFields } from '../labs/equation/kind';
import type { EdgeKindSpec, EdgeMarks } from '../labs/lab';
import type { Scene } from '../labs/scene';

/** A scene whose domain is spelt out. */
export type DrawnScene = Scene & { domain: Shape[] };

type EdgeEntry = { on: string; edge?: number };

/** Rewrites everything that names an edge of one shape: conditions and refinements. */
function withEdgeEntries(
  scene: DrawnScene,
  name: string,
  rewrite: <T extends EdgeEntry>(entry: T) => T[],
): DrawnScene {
  const apply = <T extends EdgeEntry>(entries: T[]): T[] =>
    entries.flatMap((entry) => (entry.on === name ? rewrite(entry) : [entry]));
  const { refine } = scene.nodes;
  return {
    ...scene,
    boundary: apply(scene.boundary),
    nodes: refine ? { ...scene.nodes, refine: apply(refine) } : scene.nodes,
  };
}

export function withShape(scene: DrawnScene, name: string, shape: Shape): DrawnScene {
  const changed = { ...scene, domain: scene.domain.map((other) => (other.name === name ? shape : other)) };
  return shape.name === name
    ? changed
    : withEdgeEntries(changed, name, (entry) => [{ ...entry, on: shape.name }]);
}

export function withNewShape(scene: DrawnScene, outline: Outline, op: Operation): DrawnScene {
  // There is nothing yet to subtract from.
  const isAdded = op === 'add' || scene.domain.length === 0;
  const stem = op === 'subtract' && !isAdded ? 'hole' : outline.shape;
  let name: string = stem;
  for (let number = 2; scene.domain.some((shape) => shape.name === name); number++)
    name = `${stem} ${number}`;
  return { ...scene, domain: [...scene.domain, { name, ...outline, ...(isAdded ? {} : { op }) }] };
}

export function withoutShape(scene: DrawnScene, name: string): DrawnScene {
  return withEdgeEntries(
    { ...scene, domain: scene.domain.filter((shape) => shape.name !== name) },
    name,
    () => [],
  );
}

type Pointed = Extract<Shape, { points: Point[] }>;

/** Splits edge `edge` at a point. Both halves keep its condition, and later edges keep theirs. */
export function withVertex(scene: DrawnScene, shape: Pointed, edge: number, point: Point): DrawnScene {
  const changed = withShape(scene, shape.name, {
    ...shape,
    points: shape.points.toSpliced(edge + 1, 0, point),
  });
  if (shape.shape !== 'polygon') return changed;
  return withEdgeEntries(changed, shape.name, (entry) => {
    if (entry.edge === undefined || entry.edge < edge) return [entry];
    return [...(entry.edge === edge ? [entry] : []), { ...entry, edge: entry.edge + 1 }];
  });
}

/** Joins the two edges at a vertex; the one that ended there keeps its condition. Three vertices always remain. */
export function withoutVertex(scene: DrawnScene, shape: Pointed, vertex: number): DrawnScene {
  if (shape.points.length <= 3) return scene;
  const changed = withShape(scene, shape.name, { ...shape, points: shape.points.toSpliced(vertex, 1) });
  if (shape.shape !== 'polygon') return changed;
  return withEdgeEntries(changed, shape.name, (entry) => {
    if (entry.edge === undefined || entry.edge < vertex) return [entry];
    return entry.edge === vertex ? [] : [{ ...entry, edge: entry.edge - 1 }];
  });
}

/** Moves every point of a shape; lengths grow by `factor`, as `map` must make them. */
function mapShape(shape: Shape, map: (point: Point) => Point, factor: number): Shape {
  const scaled = (length: number): number => Number((length * factor).toPrecision(12));
  switch (shape.shape) {
    case 'polygon':
    case 'spline':
      return { ...shape, points: shape.points.map(map) };
    case 'rectangle':
      return { ...shape, from: map(shape.from), to: map(shape.to) };
    case 'circle':
      return { ...shape, center: map(shape.center), radius: scaled(shape.radius) };
    case 'ellipse':
      return { ...shape, center: map(shape.center), radii: [scaled(shape.radii[0]), scaled(shape.radii[1])] };
    case 'interval':
      return { ...shape, from: map([shape.from, 0])[0], to: map([shape.to, 0])[0] };
    case 'polar': {
      const [, before = '1', inner = shape.radius] =
        /^([\d.e+-]+)\*\(([^()]*(?:\([^()]*\)[^()]*)*)\)$/.exec(shape.radius) ?? [];
      const radius =
        factor === 1 ? shape.radius : `${Number((Number(before) * factor).toPrecision(4))}*(${inner})`;
      return { ...shape, center: map(shape.center), radius };
    }
  }
}

/** Drops the last digits of a sum such as 0.1 + 0.2, so that edited coordinates stay readable. */
function tidy([x, y]: Point): Point {
  return [Number(x.toPrecision(14)), Number(y.toPrecision(14))];
}

export function movedShape(shape: Shape, [dx, dy]: Point): Shape {
  return mapShape(shape, ([x, y]) => tidy([x + dx, y + dy]), 1);
}

export function scaledShape(shape: Shape, about: Point, factor: number): Shape {
  return mapShape(shape, (point) => tidy(pointBetween(about, point, factor)), factor);
}

/**
 * The index of the boundary entry that governs a field on an edge, or on the whole of a shape; -1 for the default.
 * Here and below, the field is the scene's first unless it is named.
 */
export function conditionIndex(scene: Scene, { on, edge }: EdgeEntry, field?: string): number {
  const fields = sceneFields(scene);
  return scene.boundary.findLastIndex(
    (entry) =>
      coversEdge(entry, { on, edge: edge ?? -1 } satisfies EdgeName) &&
      conditionField(entry, fields) === (field ?? fields[0]),
  );
}

export function conditionOf(scene: Scene, edge: EdgeEntry, field = sceneFields(scene)[0]): string {
  return scene.boundary[conditionIndex(scene, edge, field)]?.condition ?? `${field} = 0`;
}

/** As `conditionOf`, in a lab with its own kinds of edge. */
export function markOf(
  scene: Scene,
  edge: EdgeEntry,
  marks: EdgeMarks,
): { condition: string; kind: EdgeKindSpec } {
  const [usual] = marks.kinds;
  const condition = scene.boundary[conditionIndex(scene, edge, marks.field)]?.condition ?? usual.template;
  const name = marks.kindOf(condition);
  return { condition, kind: marks.kinds.find((kind) => kind.name === name) ?? usual };
}

/** Sets the condition on one edge, or on all of a shape's edges that have none of their own. */
export function withCondition<S extends Scene>(
  scene: S,
  target: EdgeEntry,
  condition: string,
  field = sceneFields(scene)[0],
): S {
  const fields = sceneFields(scene);
  const index = conditionIndex(scene, target, field);
  const entry = { ...target, condition, ...(conditionField({ condition }, fields) !== field && { field }) };
  if (index >= 0 && scene.boundary[index].edge === target.edge)
    return { ...scene, boundary: scene.boundary.with(index, entry) };
  if (target.edge === undefined) return { ...scene, boundary: [entry, ...scene.boundary] };
  const others = scene.boundary.filter(
    (other) =>
      other.on !== target.on || other.edge !== target.edge || conditionField(other, fields) !== field,
  );
  return { ...scene, boundary: [...others, entry] };
}
