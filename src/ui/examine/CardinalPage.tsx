import { useEffect, useMemo, useState, type ReactNode } from 'react';
import type { Job } from '../../../workers/connection';
import type { Point } from '../../geometry/shapes';
import type { NodeFunction, NodeFunctionKind } from '../../labs/examiner';
import { Choice, optionsOf } from '../controls/fields';
import { KdTree } from '../../geometry/kdTree';
import { showInstead, shown } from '../state/runStore';
import { useView } from '../state/viewStore';
import { useSolverAnswer } from './useSolverAnswer';

const KINDS: Record<NodeFunctionKind, string> = {
  cardinal: 'Cardinal function',
  response: 'Response to its row',
};

const NODES_IN_CLOSE_UP = 60;

function zoomTo([x, y]: Point): void {
  const points = shown()?.frame.points;
  if (!points) return;
  const tree = new KdTree(points);
  const last = tree.nearest(NODES_IN_CLOSE_UP, x, y) - 1;
  const reach = Math.sqrt(tree.squares[last]);
  useView.setState({ window: { left: x - reach, right: x + reach, bottom: y - reach, top: y + reach } });
}

/** Puts a function of the clicked node on the picture, in place of the solution. */
export function CardinalPage(): ReactNode {
  const [kind, setKind] = useState<NodeFunctionKind>('cardinal');
  const point = useView((view) => view.inspection?.point);
  const job = useMemo(
    (): Job<NodeFunction | undefined> => (solver) => solver.nodeFunction(kind, point),
    [kind, point],
  );
  const { value, excuse } = useSolverAnswer(job);
  useEffect(() => showInstead(value?.frame), [value]);
  useEffect(() => () => showInstead(undefined), []);
  return (
    <>
      <Choice
        label="Show"
        options={optionsOf(KINDS)}
        value={kind}
        onChange={(next) => setKind(next as NodeFunctionKind)}
      />
      <p className="note">
        {value?.note ?? excuse ?? (point ? 'Computing…' : 'Click a node on the picture.')}
      </p>
      {point && value && <button onClick={() => zoomTo(point)}>Zoom to the node</button>}
    </>
  );
}
