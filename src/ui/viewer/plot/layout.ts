import type { Field, Frame } from '../../../labs/frame';
import { extent, maxAbs } from '../../../math/vector';
import { keptFrames } from '../../state/driver';
import { pictured, useRun, type Shown } from '../../state/runStore';
import { drawnScene, useScene } from '../../state/sceneStore';
import { useView } from '../../state/viewStore';
import { boundsWithMarks } from '../camera';
import { fieldOnShow } from '../picture';
import type { Plot, Span } from '../plotting';
import { roundStep } from '../ticks';
import { companions, fieldNamed, shownInterval } from './graph';

const DECADES = { least: 4, most: 16 };

function remembered<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const cache = new WeakMap<Key, Value>();
  return (key) => {
    const value = cache.get(key) ?? compute(key);
    cache.set(key, value);
    return value;
  };
}

const fieldSpan = remembered(({ range, values }: Field) => range ?? extent(values));
const planeBounds = remembered((frame: Frame) => boundsWithMarks(frame));
const curveSpan = remembered(({ curves = [] }: Frame) =>
  extent(curves.flatMap(({ lines }) => lines.flatMap((line) => extent(line, 1, 2)))),
);

/** The span of a field over these frames. */
export function spanOver(frames: Frame[], name: string): Span {
  return extent(
    frames.flatMap((frame) => {
      const field = fieldNamed(frame, name);
      return field ? fieldSpan(field) : [];
    }),
  );
}

/** Round-off in a constant must not be blown up into a pattern. */
function opened([low, high]: Span): Span {
  if (!(low <= high)) return [-1, 1];
  const size = Math.max(-low, high) || 1;
  return high - low > 1e-9 * size ? [low, high] : [low - size / 2, high + size / 2];
}

/** With a little air, and rounded outward so that a creeping range seldom moves the axis. */
function roomy(span: Span): Span {
  const [low, high] = opened(span);
  const step = roundStep((high - low) / 25);
  return [step * Math.floor(low / step - 0.4), step * Math.ceil(high / step + 0.4)];
}

/** Deep enough for the frame whose peak is lowest. The start is left out, where an error is only round-off. */
function decades(frames: Frame[], name: string): Span {
  const peaks = frames.filter(({ progress }) => progress !== 0).map((one) => maxAbs(spanOver([one], name)));
  const [least, most] = extent(peaks.map(Math.log10));
  if (!(least <= most)) return [-16, -16 + DECADES.least];
  const top = Math.ceil(most);
  return [Math.max(top - DECADES.most, Math.min(top - DECADES.least, Math.floor(least) - 2)), top];
}

/** To the end of the run, which its progress foretells. */
function timeSpan(frames: Frame[]): Span {
  const [{ time: start = 0, progress: begun = 0 }] = frames;
  const { time = 0, progress = 1 } = frames[frames.length - 1];
  const length = (time - start) * (progress > begun ? (1 - begun) / (progress - begun) : 1);
  return [start, start + (Number(length.toPrecision(6)) || 1)];
}

function labHeights({ frame, scene }: Shown): number[] {
  const handles = useRun.getState().lab?.handles?.(drawnScene(scene)) ?? [];
  // Marks at height 0, such as ghosts, only have a place in x.
  const marks = (frame.marks ?? []).flatMap(({ points }) => extent(points, 1, 2)).filter(Boolean);
  return [...handles.map(({ point }) => point[1]), ...marks];
}

/** Axes for the frame on show that also span the others: those of its run, or of the methods compared with it. */
export function layOut(
  now: Shown,
  frames: Frame[],
  field: Field | undefined,
  showsHistory = false,
): Plot | undefined {
  const { frame } = now;
  if (frame.dimension !== 1) {
    if (!frame.axes) return undefined;
    const bounds = frames.map(planeBounds);
    const across = opened(extent(bounds.flatMap(({ left, right }) => [left, right])));
    const up = opened(extent(bounds.flatMap(({ bottom, top }) => [bottom, top])));
    return { kind: 'plane', names: frame.axes, across, up, isLabs: true };
  }
  const interval = shownInterval(now);
  const across = opened(
    extent([...extent(frame.points, 0, 2), ...(interval ? [interval.from, interval.to] : [])]),
  );
  if (!field) return { kind: 'line', names: ['x', ''], across, up: [-1.2, 1.2], isLabs: false };
  const { name, scale, rivalOf } = field;
  if (showsHistory)
    return { kind: 'history', names: ['x', 't'], across, up: timeSpan(frames), isLabs: false };
  if (scale === 'log')
    return {
      kind: 'line',
      names: ['x', `|${name}|`],
      across,
      up: decades(frames, name),
      isLog: true,
      isLabs: false,
    };
  const isLabs = (rivalOf ?? name) === frame.fields[0].name;
  const drawn = [field, ...companions(frame, field)];
  const heights = [
    ...drawn.flatMap((other) => spanOver(frames, other.name)),
    ...(isLabs ? [...frames.flatMap(curveSpan), ...labHeights(now)] : []),
  ];
  const label = drawn.flatMap((other) => (other === field || !other.rivalOf ? other.name : [])).join(', ');
  return { kind: 'line', names: ['x', label], across, up: roomy(extent(heights)), isLabs };
}

let last: { inputs: unknown[]; plot?: Plot } = { inputs: [] };

export function plotOnShow(): Plot | undefined {
  // Axes that followed a dragged handle would run away from the pointer.
  if (useScene.getState().dragging === 'shape' && last.plot) return last.plot;
  const [now, { field, showsHistory }] = [pictured(), useView.getState()];
  const inputs = [now, field, showsHistory, keptFrames(), useRun.getState().lab];
  if (inputs.every((input, i) => input === last.inputs[i])) return last.plot;
  const isKept = !!now && keptFrames().includes(now.frame);
  const plot =
    now && layOut(now, isKept ? keptFrames() : [now.frame], fieldOnShow(now, field), showsHistory && isKept);
  last = { inputs, plot: JSON.stringify(plot) === JSON.stringify(last.plot) ? last.plot : plot };
  return last.plot;
}
