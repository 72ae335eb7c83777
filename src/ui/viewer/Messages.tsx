import { Play, TriangleAlert } from 'lucide-react';
import { Suspense, lazy, type ReactNode } from 'react';
import type { Operation } from '../../geometry/shapes';
import { Segmented } from '../controls/buttons';
import { Cures } from '../controls/FaultNote';
import { OPERATIONS } from '../panels/ShapeDetails';
import { togglePlaying } from '../state/driver';
import { useRun, useShown } from '../state/runStore';
import { useScene } from '../state/sceneStore';
import { NODES_VIEW, useView, type ViewState } from '../state/viewStore';
import { isBody } from './bodies';
import { availableTools } from './tools';

const BrushCard = lazy(() => import('./BrushCard'));

const NODE_HINTS: Record<ViewState['nodeAction'], string> = {
  move: 'Click a node for its weights, then drag it or a neighbour.',
  add: 'Click where the new node goes.',
  delete: 'Click the node to delete.',
};

function NodeHint(): ReactNode {
  const action = useView((view) => view.nodeAction);
  return (
    <div className="card hint">
      <Segmented
        label="What a click does"
        options={[
          ['move', 'Move'],
          ['add', 'Add'],
          ['delete', 'Delete'],
        ]}
        value={action}
        onChange={(nodeAction) => useView.setState({ nodeAction })}
      />
      <span className="wide-only">{NODE_HINTS[action]}</span>
    </div>
  );
}

/** An even picture looks like a fault, so it is explained. */
function useZeroHint(): string | undefined {
  const now = useShown();
  const field = now?.scene.lab === 'equation' && now.frame.time === undefined && now.frame.fields[0];
  return field && field.values.every((value) => value === 0)
    ? `${field.name} is 0 everywhere. Click an edge to give it a value, or add a source to the equation.`
    : undefined;
}

function Hint(): ReactNode {
  const lab = useRun((run) => run.lab);
  const { tool: chosen, operation, field, isSurface, selection, inspection } = useView();
  const isFresh = useScene((state) => !state.isEdited && state.scene.lesson === 'basics');
  const tool = availableTools(lab).find(({ id }) => id === chosen);
  const canInspect = field === NODES_VIEW && !inspection && lab?.uses.includes('method') && !lab.methods;
  const welcome =
    isFresh && !selection ? 'Try it: drag a hole, click an edge, or change the equation.' : undefined;
  const zeroHint = useZeroHint();
  const isUnplayed = useRun(
    ({ playback, status }) => status === 'ready' && playback?.length === 1 && !playback.isPlaying,
  );
  const hint =
    isSurface && !isBody()
      ? undefined
      : (tool?.hint ?? (canInspect ? 'Click a node to see its stencil.' : (zeroHint ?? welcome)));
  if (tool?.id === 'node' && !isSurface) return <NodeHint />;
  if (tool?.id === 'brush' && !isSurface)
    return (
      <Suspense>
        <BrushCard />
      </Suspense>
    );
  if (isUnplayed && chosen === 'select')
    return (
      <button className="primary" onClick={togglePlaying}>
        <Play size={17} aria-hidden /> Play the run
      </button>
    );
  if (!hint) return null;
  return (
    <div className={tool?.drawsShape ? 'card hint' : 'card hint passive'}>
      {tool?.drawsShape && (
        <Segmented
          label="Combine with the domain"
          options={Object.entries(OPERATIONS) as [Operation, string][]}
          value={operation}
          onChange={(next) => useView.setState({ operation: next })}
        />
      )}
      {hint}
    </div>
  );
}

/** Why there is no fresh picture, or what to doubt in the one there is; and what to try next. */
export function Messages(): ReactNode {
  const now = useShown();
  const fault = useRun((run) => run.fault);
  const hasFailed = useRun((run) => run.playback?.hasFailed);
  const aside = hasFailed ? 'The frames before it are kept.' : 'The picture is the last good one.';
  return (
    <>
      {fault ? (
        <div className="card message failure" role="alert">
          <span>
            {fault.message} {now && <span className="note">{aside}</span>}
          </span>
          <Cures {...fault} />
        </div>
      ) : (
        now?.frame.warnings.slice(0, 3).map((warning, i) => (
          <div key={i} className="card message warning passive">
            <TriangleAlert size={15} aria-label="Warning" />
            {warning}
          </div>
        ))
      )}
      <Hint />
    </>
  );
}
