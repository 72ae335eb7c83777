import { create } from 'zustand';
import { pointDistance } from '../../../geometry/shapes';
import type { Field } from '../../../labs/frame';
import { extent, maxAbs, mean } from '../../../math/vector';
import { paint } from '../../state/driver';
import { shown } from '../../state/runStore';
import { useScene } from '../../state/sceneStore';
import { useView } from '../../state/viewStore';
import { transformOf } from '../camera';
import { dabbed } from '../strokes';
import type { Gesture, Pointer } from './gesture';

/** The radius is in CSS pixels. Each field of each opened scene has its own value. */
export const useBrush = create<{ radius: number; values: Record<string, number> }>(() => ({
  radius: 36,
  values: {},
}));

const keyOf = ({ name }: Field): string => `${useScene.getState().opened} ${name}`;

/** The field on show, or the first that can be painted if that one cannot. */
export function brushedField(): Field | undefined {
  const fields = shown()?.frame.fields.filter(({ isState }) => isState) ?? [];
  return fields.find(({ name }) => name === useView.getState().field) ?? fields[0];
}

/** The field's size so far, to one digit. */
export function fieldSize({ range, values }: Field): number {
  return Number(maxAbs(range ?? values).toPrecision(1)) || 1;
}

/** Until one is set, the end of the field's range that stands out more against it. */
export function brushValue(field: Field): number {
  const [low, high] = field.range ?? extent(field.values);
  const isMostlyHigh = mean(field.values) > low + 0.75 * (high - low);
  const usual = isMostlyHigh && high > low ? Math.min(0, low) : high > 0 ? high : fieldSize(field);
  return useBrush.getState().values[keyOf(field)] ?? Number(usual.toPrecision(1));
}

export function setBrushValue(field: Field, value: number): void {
  useBrush.setState(({ values }) => ({ values: { ...values, [keyOf(field)]: value } }));
}

/** Nothing is painted on the press itself, which may be the first finger of a pinch. */
export const brush: Gesture = (start) => {
  const field = brushedField();
  if (!field) return {};
  const { name } = field;
  if (name !== (useView.getState().field ?? shown()?.frame.fields[0].name)) {
    useView.setState({ field: name });
    // The pointer's height was read off another field's axis.
    if (shown()?.frame.dimension === 1) return {};
  }
  const [value, { radius }] = [brushValue(field), useBrush.getState()];
  // From here on the value holds still, though the field's range may grow.
  setBrushValue(field, value);
  let last = start;
  const paintTo = (pointer: Pointer, weight: number): void => {
    const dab = { from: last.point, to: pointer.point, radius: radius / transformOf().scale, value, weight };
    last = pointer;
    paint((frame) => dabbed(frame, name, dab));
  };
  return {
    click: (pointer) => paintTo(pointer, 1),
    move: (pointer) => paintTo(pointer, Math.min(1, pointDistance(last.pixel, pointer.pixel) / radius)),
  };
};
