import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { shapeEdgeCount } from '../../geometry/shapes';
import { IconButton } from '../controls/buttons';
import { Toggle } from '../controls/fields';
import { ConditionInput, ConditionKinds, edgeLabel } from '../panels/ConditionEditor';
import { USUAL_REFINEMENT } from '../panels/NodesPanel';
import { isOffered } from '../state/hidden';
import { changeScene, useDrawnScene } from '../state/sceneStore';
import { useView } from '../state/viewStore';

/** The selected edge's condition, over the picture. */
export function EdgeCard(): ReactNode {
  const { domain, nodes } = useDrawnScene();
  const selection = useView((view) => view.selection);
  const shape = domain.find(({ name }) => name === selection?.shape);
  if (!shape || selection?.edge === undefined || selection.edge >= shapeEdgeCount(shape)) return null;
  const target = shapeEdgeCount(shape) > 1 ? { on: shape.name, edge: selection.edge } : { on: shape.name };
  const { refine = [] } = nodes;
  const others = refine.filter(({ on, edge }) => on !== target.on || edge !== target.edge);
  return (
    <section className="card edge-card stack" aria-label="Selected edge">
      <div className="row">
        <h3 className="label">Condition on {edgeLabel(target)}</h3>
        <IconButton icon={X} label="Close" onClick={() => useView.setState({ selection: undefined })} />
      </div>
      <ConditionKinds target={target} />
      <ConditionInput target={target} />
      {isOffered('nodes') && (
        <Toggle
          label="Finer nodes here"
          value={others.length < refine.length}
          onChange={(isFiner) =>
            changeScene({
              'nodes.refine': isFiner ? [...others, { ...target, factor: USUAL_REFINEMENT }] : others,
            })
          }
        />
      )}
    </section>
  );
}
