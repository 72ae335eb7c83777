import {
  useEffect,
  useReducer,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
  type RefObject,
} from 'react';
import { pointDistance, type Point } from '../../../geometry/shapes';
import { probesInSpace } from '../../../labs/space';
import { ARROWS } from '../../commands';
import { useOffered } from '../../state/hidden';
import { changeScene, editScene, setDragging, useScene } from '../../state/sceneStore';
import { useView } from '../../state/viewStore';
import { CLICK_PIXELS } from '../gestures/pointers';
import { roundStep, roundTo } from '../ticks';
import { chosenTool } from '../tools';
import { body, pixelOf, pixelUnder, touchAt, watchBody } from './stage';

export const MOST_PROBES = 50;
/** In pixels. */
const HANDLE_REACH = 11;

/** Puts a probe where the body shows at a pixel, if it does. An index past the last probe adds one. */
function putProbe(pixel: Point, index = useScene.getState().scene.probes.length, group?: string): void {
  const touch = touchAt(pixel, useView.getState().size);
  if (!touch?.isOnBody) return;
  const step = roundStep(body.radius / 2000);
  const place = touch.place.map((part) => roundTo(part, step)) as Point;
  editScene((scene) => ({ ...scene, probes: scene.probes.toSpliced(index, 1, place) }), group);
}

const removeProbe = (index: number): void => changeScene({ [`probes.${index}`]: undefined });

/** With the probe tool a click adds a probe, as does Enter at the picture's centre. A drag still turns the body. */
function listenForProbes(stage: HTMLElement): () => void {
  const isProbing = (): boolean => chosenTool()?.id === 'probe';
  let pressed: Point | undefined;
  const listening = new AbortController();
  stage.addEventListener(
    'pointerdown',
    (event) => {
      const isPlain = event.isPrimary && !event.button && event.target instanceof HTMLCanvasElement;
      pressed = isPlain ? pixelUnder(event, stage) : undefined;
    },
    listening,
  );
  stage.addEventListener(
    'pointermove',
    (event) => {
      const slack = CLICK_PIXELS[event.pointerType === 'touch' ? 'touch' : 'mouse'];
      if (pressed && pointDistance(pressed, pixelUnder(event, stage)) > slack) pressed = undefined;
    },
    listening,
  );
  stage.addEventListener(
    'pointerup',
    () => {
      if (pressed && isProbing()) putProbe(pressed);
      pressed = undefined;
    },
    listening,
  );
  addEventListener(
    'keydown',
    ({ key, target }) => {
      const [width, height] = useView.getState().size;
      if (key === 'Enter' && (target === stage || target === document.body) && isProbing())
        putProbe([width / 2, height / 2]);
    },
    listening,
  );
  return () => listening.abort();
}

function ProbeHandle({ index, pixel }: { index: number; pixel: Point }): ReactNode {
  const label = `Probe ${index}`;
  const drag = (event: PointerEvent<SVGGElement>): void => {
    const { currentTarget: handle, pointerId, clientX, clientY } = event;
    if (!handle.hasPointerCapture(pointerId) || !handle.ownerSVGElement) return;
    const to = pixelUnder({ clientX, clientY }, handle.ownerSVGElement);
    if (!useScene.getState().dragging) {
      if (pointDistance(to, pixel) <= HANDLE_REACH) return;
      setDragging('shape');
    }
    putProbe(to, index);
  };
  const press = (event: KeyboardEvent): void => {
    const arrow = ARROWS[event.key];
    const step = event.shiftKey ? 1 : 10;
    if (arrow) putProbe([pixel[0] + step * arrow[0], pixel[1] - step * arrow[1]], index, label);
    else if (['Delete', 'Backspace'].includes(event.key)) removeProbe(index);
    else return;
    event.preventDefault();
  };
  return (
    <g
      className="handle probe"
      transform={`translate(${pixel.join(' ')})`}
      role="button"
      aria-label={label}
      tabIndex={0}
      onPointerDown={({ button, currentTarget, pointerId }) =>
        !button && currentTarget.setPointerCapture(pointerId)
      }
      onPointerMove={drag}
      onLostPointerCapture={() => setDragging(undefined)}
      onDoubleClick={() => useView.getState().tool === 'select' && removeProbe(index)}
      onKeyDown={press}
    >
      <circle className="reach" r={HANDLE_REACH} />
      <circle r={1} />
    </g>
  );
}

/** Places probes on a body, and gives each a handle that follows it as the body turns. */
export function BodyProbes({ stage }: { stage: RefObject<HTMLElement | null> }): ReactNode {
  const written = useScene(({ scene }) => scene.probes);
  const size = useView((view) => view.size);
  const probes = useOffered()('tools.probe') ? probesInSpace(written.slice(0, MOST_PROBES)) : [];
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  useEffect(() => watchBody(redraw), []);
  useEffect(() => (stage.current ? listenForProbes(stage.current) : undefined), [stage]);
  return (
    <svg className="handles">
      {probes.map((place, index) => {
        const pixel = pixelOf(place, size);
        return pixel && <ProbeHandle key={index} index={index} pixel={pixel} />;
      })}
    </svg>
  );
}
