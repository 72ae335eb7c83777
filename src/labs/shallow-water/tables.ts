import type { Check, Figure } from '../checks';
import { nodeCount, type Frame } from '../frame';
import { EXAMPLES, PAPER_DAM, WIDE_STENCILS, sceneOf } from './examples';
import type { Params } from './settings';

const OVER_ROOT = 'The printed errors fit E / √N, and not the E of equation 53; that reading is ours.';

/** The paper gives the number of patches, but no radius. These reach to their neighbours' centres. */
function patches(count: number, nodes: number): Partial<Params> {
  return { scheme: 'partition-of-unity', nodes, overlap: 2, patchWidth: (2 * (nodes - 1)) / count };
}

function overRoot(frame: Frame, metric = 'depthError'): number {
  return frame.metrics[metric] / Math.sqrt(nodeCount(frame));
}

const damTable: Check = {
  title: 'Dam break on 1,001 nodes, by all three methods',
  source: 'The second Table 2. The paper gives no N; the references are from an independent code',
  full: true,
  figures: [
    {
      what: 'E(h), RBF-FD',
      published: 1.71e-4,
      reference: 6.5e-3,
      tolerance: { relative: 0.05 },
      reason: OVER_ROOT,
    },
    { what: 'E(h) / √N, RBF-FD', published: 1.71e-4, reference: 2.05e-4, tolerance: { relative: 0.05 } },
    {
      what: 'E(h) / √N, Kansa',
      published: 3.07e-4,
      reference: 2.1e-4,
      tolerance: { relative: 0.05 },
      reason: 'The paper gives no μ or ε for it; these are 0.0002 and 30.',
    },
    {
      what: 'E(h) / √N, partition of unity',
      published: 2.1e-4,
      reference: 3.8e-4,
      tolerance: { factor: 1.25 },
      reason:
        'The paper gives no μ or patch radius, and with so little overlap the error depends on where the patches fall.',
    },
  ],
  async measure(solve) {
    const local = await solve(sceneOf(PAPER_DAM, WIDE_STENCILS, { shape: 0.12 }));
    const global = await solve(sceneOf(PAPER_DAM, { scheme: 'kansa' }));
    const blended = await solve(sceneOf(PAPER_DAM, patches(300, 1001)));
    return [local.metrics.depthError, ...[local, global, blended].map((frame) => overRoot(frame))];
  },
};

/** One entry of a table: the errors in depth and in discharge. */
function tableEntry(
  title: string,
  source: string,
  params: Partial<Params>,
  figures: Omit<Figure, 'what'>[],
): Check {
  return {
    title,
    source,
    full: true,
    figures: figures.map((figure, i) => ({ what: `E(${'hq'[i]}) / √N`, ...figure })),
    async measure(solve) {
      const frame = await solve(sceneOf(params));
      return [overRoot(frame), overRoot(frame, 'dischargeError')];
    },
  };
}

function noWorseThan(published: number): Omit<Figure, 'what'> {
  return {
    published,
    tolerance: { atMost: published },
    reason:
      'The paper splits friction off, which biases the steady flow, and does not give its patches’ radius.',
  };
}

const ROUGH_PATCHES = { ...patches(400, 801), viscosity: 0.1 };

export const TABLE_CHECKS: Check[] = [
  damTable,
  tableEntry(
    'Slow rough channel on 801 nodes, by partition of unity',
    'Table 4',
    { ...EXAMPLES.roughSubcritical, ...ROUGH_PATCHES },
    [2.55e-4, 1.82e-4].map(noWorseThan),
  ),
  tableEntry(
    'Fast rough channel on 801 nodes, by partition of unity',
    'Table 4',
    { ...EXAMPLES.roughSupercritical, ...ROUGH_PATCHES },
    [8.65e-5, 6.04e-6].map(noWorseThan),
  ),
  tableEntry(
    'A jump in the rough channel on 801 nodes, by partition of unity',
    'Table 4',
    { ...EXAMPLES.roughJump, ...ROUGH_PATCHES },
    [5.2e-4, 2.5e-4].map(noWorseThan),
  ),
];
