import { Trash2, X } from 'lucide-react';
import { Suspense, lazy, type ReactNode } from 'react';
import { boundsOf, shapeEdgeCount, type Shape } from '../../geometry/shapes';
import { withoutShape, type DrawnScene } from '../../scene/edits';
import { edgeColours } from '../conditionKind';
import { IconButton, Segmented } from '../controls/buttons';
import { ActionMenu, Section } from '../controls/fields';
import { NumberInput } from '../controls/TypedInput';
import { notify, reporting } from '../state/notices';
import { pickFile } from '../state/openFile';
import { changeScene, drawnScene, editDrawing, editScene, undo, useDrawnScene } from '../state/sceneStore';
import { useView } from '../state/viewStore';
import { SHAPE_MAKERS, addCentredShape } from '../viewer/gestures/newShape';
import { shapeLines } from '../viewer/shapeLines';
import { ConditionInput } from './ConditionEditor';
import { ShapeDetails } from './ShapeDetails';

const IntervalEditor = lazy(() => import('./IntervalEditor'));

const SIGNS = { add: '⊕', subtract: '⊖', intersect: '∩' };
const MOST_EDGE_ROWS = 12;

function EdgeRows({ scene, shape }: { scene: DrawnScene; shape: Shape }): ReactNode {
  const rows = [
    ...new Set(scene.boundary.flatMap(({ on, edge }) => (on === shape.name ? (edge ?? []) : []))),
  ];
  const remove = (edge: number): void =>
    changeScene({
      boundary: scene.boundary.filter((entry) => entry.on !== shape.name || entry.edge !== edge),
    });
  return (
    <>
      {rows.slice(0, MOST_EDGE_ROWS).map((edge) => (
        <div className="shape-row" key={edge}>
          <button
            className="quiet name indented"
            onClick={() => useView.setState({ selection: { shape: shape.name, edge } })}
          >
            <i className={`swatch ${edgeColours(scene)({ on: shape.name, edge })}`} />
            edge {edge}
          </button>
          <ConditionInput target={{ on: shape.name, edge }} isCompact />
          <IconButton
            icon={X}
            label={`Remove the condition on edge ${edge} of ${shape.name}`}
            onClick={() => remove(edge)}
          />
        </div>
      ))}
      {rows.length > MOST_EDGE_ROWS && (
        <p className="note">
          {rows.length - MOST_EDGE_ROWS} more edges have their own condition; click one to edit it.
        </p>
      )}
    </>
  );
}

function ShapeList({ hasConditions }: { hasConditions: boolean }): ReactNode {
  const scene = useDrawnScene();
  const selection = useView((view) => view.selection);
  return (
    <>
      {scene.domain.map((shape, index) => {
        const { name, op = 'add' } = shape;
        const isSelected = selection?.shape === name;
        return (
          <div className="shape" key={name}>
            <div className="shape-row">
              <button
                className="quiet name"
                aria-expanded={isSelected}
                title={`${name}: ${op}`}
                onClick={() => useView.setState({ selection: isSelected ? undefined : { shape: name } })}
              >
                {hasConditions && <i className={`swatch ${edgeColours(scene)({ on: name })}`} />}
                <span>
                  {index > 0 && `${SIGNS[op]} `}
                  {name}
                </span>
              </button>
              {hasConditions ? <ConditionInput target={{ on: name }} isCompact /> : <span />}
              <IconButton
                icon={Trash2}
                label={`Delete ${name}`}
                onClick={() => editDrawing((current) => withoutShape(current, name))}
              />
            </div>
            {hasConditions && <EdgeRows scene={scene} shape={shape} />}
            {isSelected && (
              <div className="stack inset">
                <ShapeDetails shape={shape} index={index} />
                {hasConditions && shapeEdgeCount(shape) > 1 && (
                  <div className="row">
                    <button
                      className="label"
                      onClick={() =>
                        useView.setState({ selection: { shape: name, edge: selection.edge ?? 0 } })
                      }
                    >
                      Set one edge’s condition
                    </button>
                    <NumberInput
                      label="Edge number"
                      value={selection.edge ?? 0}
                      min={0}
                      max={shapeEdgeCount(shape) - 1}
                      whole
                      onChange={(edge) => useView.setState({ selection: { shape: name, edge } })}
                    />
                  </div>
                )}
              </div>
            )}
          </div>
        );
      })}
      <div className="row spread">
        <span className="note">
          {hasConditions ? 'Click an edge to set its condition.' : 'Draw on the picture, or add:'}
        </span>
        <ActionMenu
          label="Add shape"
          actions={Object.entries(SHAPE_MAKERS).map(([kind, make]) => [kind, () => addCentredShape(make)])}
        />
      </div>
    </>
  );
}

async function changeDimension(): Promise<void> {
  const { onInterval, onRectangle } = await import('../../scene/dimension');
  const before = drawnScene();
  const [first] = before.domain;
  const added = before.domain.filter(({ op = 'add' }) => op === 'add');
  const { left, right } = boundsOf(added.flatMap(shapeLines).flatMap(({ points }) => points));
  const { scene, loss } =
    first?.shape === 'interval' ? onRectangle(before, first) : onInterval(before, [left, right]);
  useView.setState({ tool: 'select', selection: undefined, draft: undefined, inspection: undefined });
  editScene(() => scene);
  if (loss) notify({ text: loss, action: { label: 'Undo', run: undo } });
}

export function DomainPanel({ hasConditions }: { hasConditions: boolean }): ReactNode {
  const { domain, lab } = useDrawnScene();
  const interval = domain.length === 1 && domain[0].shape === 'interval' ? domain[0] : undefined;
  const kind = interval ? 'interval' : 'drawn';
  return (
    <Section title={hasConditions ? 'Domain and boundary' : 'Domain'}>
      {lab === 'equation' && (
        <Segmented
          label="Dimension"
          options={[
            ['drawn', 'Drawn, 2D'],
            ['interval', 'Interval, 1D'],
          ]}
          value={kind}
          onChange={(next) => next !== kind && void reporting(changeDimension)}
        />
      )}
      {interval ? (
        <Suspense>
          <IntervalEditor interval={interval} hasConditions={hasConditions} />
        </Suspense>
      ) : (
        <ShapeList hasConditions={hasConditions} />
      )}
      <div className="row spread">
        <span className="note">SVG, DXF, GeoJSON, CSV or Gmsh</span>
        <button title="Or drop or paste a file anywhere" onClick={pickFile}>
          Import…
        </button>
      </div>
    </Section>
  );
}
