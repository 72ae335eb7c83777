import { Fronts, leastGap } from '../../geometry/fronts/fronts';
import { loopLength, loopPoints, type Loop } from '../../geometry/fronts/loop';
import { pointDistance } from '../../geometry/shapes';
import { extent, mean, rms, sum } from '../../math/vector';
import type { Grain } from './grains';
import type { Model } from './model';
import type { PhaseField } from './phaseField';
import { tipsOf, type Envelope, type Tip, type Tracker } from './tracker';

export type Metrics = Record<string, number>;

const foremost = (tips: Tip[]): Tip => tips.reduce((best, tip) => (tip.reach > best.reach ? tip : best));

function shapeMetrics({ loop, speeds }: Envelope, grain: Grain): Metrics {
  const radii = loopPoints(loop).map((point) => pointDistance(point, grain.center));
  const meanRadius = mean(radii);
  const tips = tipsOf(loop, grain);
  const { marker, reach } = foremost(tips);
  return {
    meanRadius,
    radiusScatter: rms(radii.map((radius) => radius - meanRadius)),
    tip: reach,
    tipSpeed: speeds[marker],
    tipSpread: 1 - extent(tips.map((tip) => tip.reach))[0] / reach,
  };
}

function phaseFieldMetrics(loops: readonly Loop[], grains: readonly Grain[]): Metrics {
  // A seed's envelope is the first loop round it; the other loops bound pockets of liquid.
  const regions = loops.map((loop) => new Fronts([loop]));
  const homes = grains.map(({ center }) => regions.findIndex((region) => region.enclose(...center)));
  return {
    phaseFieldTip: homes[0] >= 0 ? foremost(tipsOf(loops[homes[0]], grains[0])).reach : 0,
    phaseFieldLength: sum(loops.map(loopLength)),
    phaseFieldGrains: new Set(homes.filter((home) => home >= 0)).size,
  };
}

/** Tips and radii are those of the first grain. */
export function growthMetrics(
  model: Model,
  { time, envelopes, liquid }: Tracker,
  rival?: PhaseField,
): Metrics {
  const loops = envelopes.map(({ loop }) => loop);
  const { steps, repairs, stencilsUsed, stencilsComputed } = liquid.counts;
  return {
    time,
    ...(loops.length ? shapeMetrics(envelopes[0], model.grains[0]) : { meanRadius: 0, tip: 0, tipSpeed: 0 }),
    ...(loops.length > 1 && { gap: leastGap(loops) }),
    envelopeLength: sum(loops.map(loopLength)),
    nodes: liquid.values.length + sum(loops.map(({ length }) => length / 2)),
    frontSpacing: model.frontSpacing,
    timeStep: liquid.stableStep,
    steps,
    repairs,
    stencilsReused: stencilsUsed && 1 - stencilsComputed / stencilsUsed,
    ...(rival && phaseFieldMetrics(rival.loops, model.grains)),
  };
}
