import { interleave } from '../../geometry/fronts/loop';
import type { Point } from '../../geometry/shapes';
import type { Chart, Series } from '../../methods/display';
import { growthDirection } from './grains';
import type { Liquid } from './liquid';
import type { Metrics } from './measures';
import type { Model } from './model';

const PROFILE_SAMPLES = 200;

/** The concentration along a ray from the first seed, as far as the wall. */
function profile({ domain, grains: [grain] }: Model, liquid: Liquid, label: string, turns: number): Series {
  const [x, y] = growthDirection(grain, turns);
  const distances: number[] = [];
  const points: Point[] = [];
  for (let distance = 0; ; distance += domain.size / PROFILE_SAMPLES) {
    const point: Point = [grain.center[0] + distance * x, grain.center[1] + distance * y];
    if (!domain.contains(...point)) break;
    distances.push(distance);
    points.push(point);
  }
  return { label, x: distances, y: liquid.sample({ dimension: 2, points: interleave(points) }) };
}

export function growthCharts(model: Model, liquid: Liquid, history: readonly Metrics[]): Chart[] {
  if (!model.grains.length) return [];
  const column = (metric: string): Float64Array => Float64Array.from(history, (metrics) => metrics[metric]);
  const times = column('time');
  const series = (metric: string, label: string, look: Partial<Series> = {}): Series[] =>
    metric in history[0] ? [{ label, x: times, y: column(metric), ...look }] : [];
  const x = { label: 'time' };
  return [
    {
      id: 'tip',
      title: 'Tip position and speed',
      x,
      y: { label: 'distance' },
      rightY: { label: 'speed' },
      series: [
        ...series('tip', 'tip', { colour: 0 }),
        ...series('tipSpeed', 'speed', { colour: 1, right: true }),
        ...series('phaseFieldTip', 'phase field', { colour: 0, style: 'dashed' }),
        ...series('meanRadius', 'mean radius', { colour: 3 }),
        ...series('gap', 'least gap', { colour: 2 }),
      ],
      note: 'The foremost tip of the first grain, measured from its seed.',
    },
    {
      id: 'profile',
      title: 'Concentration profile',
      x: { label: 'distance from the first seed' },
      y: { label: 'u' },
      series: [profile(model, liquid, 'along an arm', 0), profile(model, liquid, 'between arms', 0.5)],
    },
    {
      id: 'size',
      title: 'Envelope length and nodes',
      x,
      y: { label: 'length' },
      rightY: { label: 'nodes' },
      series: [
        ...series('envelopeLength', 'length', { colour: 0 }),
        ...series('nodes', 'nodes', { colour: 1, right: true }),
        ...series('phaseFieldLength', 'phase field', { colour: 0, style: 'dashed' }),
      ],
    },
  ];
}
