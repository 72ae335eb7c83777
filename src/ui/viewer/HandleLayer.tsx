import type { KeyboardEvent, ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { ARROWS } from '../commands';
import { useOffered } from '../state/hidden';
import { useRun } from '../state/runStore';
import { editScene, useDrawnScene, useScene } from '../state/sceneStore';
import { useView } from '../state/viewStore';
import { snapStep, transformOf } from './camera';
import { sceneHandles, type SceneHandle } from './handles';
import { isPlotted } from './plotting';

function remove({ remove: without }: SceneHandle): void {
  if (without) editScene(without);
}

function handleKey(event: KeyboardEvent, handle: SceneHandle): void {
  const arrow = ARROWS[event.key];
  const step = (axis: number): number => snapStep(axis) * (event.shiftKey ? 0.1 : 1);
  const moved = (axis: number): number =>
    Number((handle.point[axis] + step(axis) * arrow[axis]).toPrecision(14));
  if (arrow && handle.kind !== 'insert') editScene(() => handle.move([moved(0), moved(1)]), handle.label);
  else if (event.key === 'Enter' && handle.kind === 'insert') editScene(() => handle.move(handle.point));
  else if (['Delete', 'Backspace'].includes(event.key) && handle.remove) remove(handle);
  else return;
  event.preventDefault();
}

/** Draws the handles and gives them the keyboard. The select gesture does the dragging. */
export function HandleLayer(): ReactNode {
  const scene = useDrawnScene();
  const lab = useRun((run) => run.lab);
  const view = useView(
    useShallow(({ window, plotWindow, size, selection, field, showsHistory }) => ({
      window,
      plotWindow,
      size,
      selection,
      field,
      showsHistory,
    })),
  );
  // A plot's axes, and the probes on its line, move with the frames.
  useRun((run) => isPlotted() && run.frameNumber);
  useScene((state) => state.dragging);
  useOffered();
  const transform = transformOf(view);
  return (
    <svg className="handles">
      {sceneHandles(scene, lab, view.selection?.shape, transform).map((handle) => {
        const [x, y] = transform.toPixel(handle.point);
        const from = handle.from && transform.toPixel(handle.from);
        const vertex = handle.selects?.vertex;
        return (
          <g
            key={handle.label}
            className={`handle ${handle.kind}${vertex !== undefined && vertex === view.selection?.vertex ? ' chosen' : ''}`}
            transform={`translate(${x} ${y})`}
            role="button"
            aria-label={handle.label}
            tabIndex={0}
            onKeyDown={(event) => handleKey(event, handle)}
            onFocus={() => vertex !== undefined && useView.setState({ selection: handle.selects })}
          >
            {from && <line x2={from[0] - x} y2={from[1] - y} />}
            <circle className="reach" r={11} />
            {handle.kind === 'resize' ? (
              <rect x={-5} y={-5} width={10} height={10} />
            ) : (
              <circle r={handle.kind === 'insert' ? 3.5 : 5} />
            )}
          </g>
        );
      })}
    </svg>
  );
}
