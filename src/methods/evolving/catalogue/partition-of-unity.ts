import type { Interval } from '../../../geometry/region';
import { marchLines } from '../lines/march';
import { PATCH_SETTINGS } from '../lines/patchSettings';
import { secondOrderObjection } from '../lines/secondOrder';
import { unitySpace } from '../lines/unitySpace';
import { defineEvolvingMethod } from '../method';

export default defineEvolvingMethod({
  title: 'Partition of unity',
  summary: 'Interpolants on overlapping patches are blended into one, whose derivative matrices are sparse.',
  order: 3,
  maxNodes: 20_000,
  settings: PATCH_SETTINGS,
  objection: (problem) =>
    problem.region.dimension === 1 ? secondOrderObjection(problem) : 'it needs an interval',
  march(task, settings) {
    const { problem, sites, stages } = task;
    return marchLines(task, ({ operators }, stage) =>
      stages.keep(stage, [sites, settings.patchWidth, settings.overlap, operators.join()], () =>
        unitySpace(problem.region as Interval, sites, operators, settings),
      ),
    );
  },
});
