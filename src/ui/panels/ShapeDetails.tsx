import { Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { pointBetween, type Operation, type Point, type Shape } from '../../geometry/shapes';
import { withShape, withVertex, withoutVertex } from '../../scene/edits';
import { IconButton } from '../controls/buttons';
import { Choice, optionsOf } from '../controls/fields';
import { FormulaInput } from '../controls/FormulaInput';
import { NumberInput, TypedInput } from '../controls/TypedInput';
import { changeScene, drawnScene, editDrawing } from '../state/sceneStore';
import { useView } from '../state/viewStore';

export const OPERATIONS: Record<Operation, string> = {
  add: 'Add',
  subtract: 'Subtract',
  intersect: 'Intersect',
};

export function PairInput({
  label,
  pair,
  names = ['x', 'y'],
  onChange,
}: {
  label: string;
  pair: Point;
  names?: string[];
  onChange(pair: Point): void;
}): ReactNode {
  return (
    <div className="row">
      <span className="label">{label}</span>
      {pair.map((value, axis) => (
        <NumberInput
          key={axis}
          label={`${label} ${names[axis]}`}
          value={value}
          onChange={(next) => onChange(pair.with(axis, next) as Point)}
        />
      ))}
    </div>
  );
}

function VertexInput({ shape }: { shape: Extract<Shape, { points: Point[] }> }): ReactNode {
  const { name, points } = shape;
  const vertex = Math.min(points.length - 1, useView((view) => view.selection?.vertex) ?? 0);
  const select = (next: number): void => useView.setState({ selection: { shape: name, vertex: next } });
  const insert = (): void => {
    editDrawing((scene) =>
      withVertex(
        scene,
        shape,
        vertex,
        pointBetween(points[vertex], points[(vertex + 1) % points.length], 0.5),
      ),
    );
    select(vertex + 1);
  };
  return (
    <>
      <div className="row">
        <span className="label">Vertex, 0 to {points.length - 1}</span>
        <IconButton icon={Plus} label="Insert a vertex after this one" onClick={insert} />
        <IconButton
          icon={Trash2}
          label="Delete this vertex"
          disabled={points.length <= 3}
          onClick={() => editDrawing((scene) => withoutVertex(scene, shape, vertex))}
        />
        <NumberInput
          label="Vertex number"
          value={vertex}
          min={0}
          max={points.length - 1}
          whole
          onChange={select}
        />
      </div>
      <PairInput
        label="Position"
        pair={points[vertex]}
        onChange={(point) =>
          editDrawing((scene) => withShape(scene, name, { ...shape, points: points.with(vertex, point) }))
        }
      />
    </>
  );
}

/** Exact coordinates of the selected shape. */
export function ShapeDetails({ shape, index }: { shape: Shape; index: number }): ReactNode {
  const set = (key: string) => (value: unknown) =>
    changeScene({ domain: drawnScene().domain, [`domain.${index}.${key}`]: value }, key);
  const rename = (typed: string): string | undefined => {
    const name = typed.trim();
    if (!name || drawnScene().domain.some((other) => other.name === name))
      return 'must differ from the other shapes’ names';
    editDrawing((scene) => withShape(scene, shape.name, { ...shape, name }));
    useView.setState({ selection: { shape: name } });
    return undefined;
  };
  return (
    <>
      <label className="row">
        <span className="label">Name</span>
        <TypedInput label="Shape name" text={shape.name} commit={rename} />
      </label>
      <Choice
        label="Combine"
        options={optionsOf(OPERATIONS)}
        value={shape.op ?? 'add'}
        onChange={set('op')}
      />
      {'center' in shape && <PairInput label="Centre" pair={shape.center} onChange={set('center')} />}
      {'points' in shape && <VertexInput shape={shape} />}
      {shape.shape === 'rectangle' && (
        <>
          <PairInput label="From" pair={shape.from} onChange={set('from')} />
          <PairInput label="To" pair={shape.to} onChange={set('to')} />
        </>
      )}
      {shape.shape === 'circle' && (
        <label className="row">
          <span className="label">Radius</span>
          <NumberInput label="Radius" value={shape.radius} min={1e-12} onChange={set('radius')} />
        </label>
      )}
      {shape.shape === 'ellipse' && (
        <>
          <PairInput label="Radii" names={['a', 'b']} pair={shape.radii} onChange={set('radii')} />
          <label className="row">
            <span className="label">Angle in degrees</span>
            <NumberInput label="Angle" value={shape.angle ?? 0} onChange={set('angle')} />
          </label>
        </>
      )}
      {shape.shape === 'polar' && (
        <FormulaInput
          label="Radius r(theta)"
          path={`domain.${index}.radius`}
          value={shape.radius}
          onChange={set('radius')}
        />
      )}
    </>
  );
}
