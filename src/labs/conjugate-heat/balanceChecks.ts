import type { Point } from '../../geometry/shapes';
import type { Check, Figure } from '../checks';
import type { Frame } from '../frame';
import type { SceneDraft } from '../scene';
import { jet, obstacle } from './scenes';

/** For examples that the paper shows only as plots: what must hold on any nodes, and what must not move with them. */
function selfCheck(
  title: string,
  source: string,
  scenes: [preset: SceneDraft, finer: SceneDraft],
  probes: Point[],
  quantities: Record<string, (frame: Frame) => number>,
): Check {
  const share = (what: string, atMost: number): Figure => ({ what, tolerance: { atMost } });
  return {
    title,
    source: `${source}, which the paper gives only as plots`,
    full: true,
    figures: [
      { what: 'both runs are steady (1 for yes)', reference: 1, tolerance: { absolute: 0 } },
      share('imbalance of mass, the worse of the two', 0.05),
      share('imbalance of heat, likewise', 0.05),
      share('share by which T leaves its range, likewise', 0.03),
      ...Object.keys(quantities).map((name) => share(`relative change of ${name}`, 0.05)),
    ],
    async measure(solve) {
      const [coarse, fine] = [await solve({ ...scenes[0], probes }), await solve({ ...scenes[1], probes })];
      return [
        coarse.metrics.steady * fine.metrics.steady,
        ...['massImbalance', 'imbalance', 'overshoot'].map((name) =>
          Math.max(Math.abs(coarse.metrics[name]), Math.abs(fine.metrics[name])),
        ),
        ...Object.values(quantities).map((read) => Math.abs(read(coarse) / read(fine) - 1)),
      ];
    },
  };
}

export const BALANCE_CHECKS = [
  selfCheck(
    'A jet through a box, on 1,700 and 3,400 nodes',
    'Example 1',
    [jet(1700), jet(3400)],
    [
      [0.5, 0.5],
      [0.75, 0.75],
    ],
    {
      'the heat in': ({ metrics }) => metrics.heatIn,
      'u at the centre': ({ probes }) => probes[0].u,
      'T in the upper eddy': ({ probes }) => probes[1].T,
    },
  ),
  selfCheck(
    'A titanium block, on 2,500 and 5,000 nodes',
    'Example 4',
    [obstacle(2500), obstacle(5000)],
    [
      [5.5, 0.49],
      [7, 0.7],
    ],
    {
      'the heat in': ({ metrics }) => metrics.heatIn,
      'the fall of T from the block’s base to its top': ({ probes }) => 1 - probes[0].T,
      'u in the stream, 1 cm behind the block': ({ probes }) => probes[1].u,
    },
  ),
];
