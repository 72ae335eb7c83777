import type { Point, Shape } from '../../../geometry/shapes';
import { intervalOf } from '../../../geometry/spline';
import { nodeCount, type Field, type Frame } from '../../../labs/frame';
import { keptFrames } from '../../state/driver';
import type { Shown } from '../../state/runStore';
import { drawnScene } from '../../state/sceneStore';
import type { Picture } from '../picture';

/** A field over ascending x. */
export interface Graph {
  xs: number[];
  values: number[];
}

export function shownInterval({ scene }: Shown): Extract<Shape, { shape: 'interval' }> | undefined {
  const [shape] = drawnScene(scene).domain;
  return shape?.shape === 'interval' ? shape : undefined;
}

export function fieldNamed({ fields }: Frame, name: string): Field | undefined {
  return fields.find((field) => field.name === name);
}

/** On a periodic interval the first node is repeated at the right end. */
export function graphOf(now: Shown, { values }: Field, frame = now.frame): Graph {
  const xs = Array.from({ length: nodeCount(frame) }, (_, i) => frame.points[2 * i]);
  const interval = shownInterval(now);
  return interval?.periodic && xs[xs.length - 1] < interval.to
    ? { xs: [...xs, interval.to], values: [...values, values[0]] }
    : { xs, values: [...values] };
}

/** Linear between the nodes, as it is drawn; NaN beyond them. */
export function heightAt({ xs, values }: Graph, x: number): number {
  if (!(x >= xs[0] && x <= xs[xs.length - 1])) return NaN;
  const i = intervalOf(xs, x);
  return values[i] + (values[i + 1] - values[i]) * ((x - xs[i]) / (xs[i + 1] - xs[i]) || 0);
}

/** The fields drawn with this one: the other unknowns of a system, without their rates, and the rivals of all. */
export function companions({ fields }: Frame, field: Field): Field[] {
  const isUnknown = ({ isState, name }: Field): boolean => !!isState && !name.endsWith('_t');
  const unknowns = fields.filter(
    (other) => other.name !== field.name && isUnknown(other) && isUnknown(field),
  );
  const names = [field, ...unknowns].map(({ name }) => name);
  return [...unknowns, ...fields.filter(({ rivalOf }) => rivalOf && names.includes(rivalOf))];
}

/** The field at a point of a line plot, where only x counts, or of the x–t picture. */
export function plottedValue({ shown, field, transform }: Picture, [x, t]: Point): number | undefined {
  if (!shown || !field) return undefined;
  const at = (frame: Frame): number => {
    const own = fieldNamed(frame, field.name);
    return own ? heightAt(graphOf(shown, own, frame), x) : NaN;
  };
  let value = at(shown.frame);
  if (transform.plot?.kind === 'history') {
    const frames = keptFrames();
    const times = frames.map(({ time = 0 }) => time);
    const first = intervalOf(times, t);
    value = heightAt(
      { xs: times.slice(first, first + 2), values: frames.slice(first, first + 2).map(at) },
      t,
    );
  }
  return Number.isNaN(value) ? undefined : value;
}
