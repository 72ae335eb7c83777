import { pointBetween, pointDistance, type Point } from '../../../geometry/shapes';
import { intervalOf } from '../../../geometry/spline';
import { clamp } from '../../../math/vector';
import { useView } from '../../state/viewStore';
import { transformOf } from '../camera';
import { roundStep, roundTo } from '../ticks';
import type { Gesture } from './gesture';
import { addShape } from './newShape';

const KNOT_PIXELS = 42;

/** Cuts off the end of a stroke that has run on past its start. */
function withoutOvershoot(stroke: Point[], near: number): Point[] {
  let [end, least] = [stroke.length - 1, near];
  for (let i = Math.ceil(0.7 * stroke.length); i < stroke.length; i++) {
    if (pointDistance(stroke[i], stroke[0]) < least) [end, least] = [i, pointDistance(stroke[i], stroke[0])];
  }
  return stroke.slice(0, end + 1);
}

/** Evenly spaced knots round a closed stroke, each the mean of its surroundings, which takes out the hand's tremor. */
export function smoothedKnots(stroke: Point[], spacing: number): Point[] {
  const loop = [...withoutOvershoot(stroke, spacing), stroke[0]];
  const distances = [0];
  for (let i = 1; i < loop.length; i++)
    distances.push(distances[i - 1] + pointDistance(loop[i - 1], loop[i]));
  const length = distances[loop.length - 1];
  const count = clamp(Math.round(length / spacing), 6, 80);
  const at = (knot: number): Point => {
    const distance = (((knot + count) % count) / count) * length;
    const i = intervalOf(distances, distance);
    return pointBetween(
      loop[i],
      loop[i + 1],
      (distance - distances[i]) / (distances[i + 1] - distances[i] || 1),
    );
  };
  return Array.from({ length: count }, (_, knot) =>
    pointBetween(at(knot), pointBetween(at(knot - 0.25), at(knot + 0.25), 0.5), 2 / 3),
  );
}

export const freehand: Gesture = (start) => {
  const stroke = [start.point];
  return {
    move({ point }) {
      stroke.push(point);
      useView.setState({ draft: { shape: 'polygon', points: [...stroke] } });
    },
    end() {
      const { scale } = transformOf();
      const pitch = roundStep(0.2 / scale);
      const points = smoothedKnots(stroke, KNOT_PIXELS / scale).map(([x, y]): Point => [
        roundTo(x, pitch),
        roundTo(y, pitch),
      ]);
      if (stroke.length > 3 && useView.getState().tool === 'freehand') addShape({ shape: 'spline', points });
      useView.setState({ draft: undefined });
    },
  };
};
