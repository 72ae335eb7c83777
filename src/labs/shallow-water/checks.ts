import { maxAbs, sum } from '../../math/vector';
import type { Check } from '../checks';
import type { Frame } from '../frame';
import { EXAMPLES, STILL_LAKE, sceneOf } from './examples';

const INDEPENDENT = 'An independent code with the same settings';

function valuesOf({ fields }: Frame, name: string): Float64Array {
  return fields.find((field) => field.name === name)?.values ?? new Float64Array();
}

function depthChanges(frame: Frame): Float64Array {
  const depth = valuesOf(frame, 'depth');
  return depth.slice(1).map((h, i) => h - depth[i]);
}

/** The middle of the gap over which the depth rises (1) or falls (-1) the most. */
function steepest(frame: Frame, sign: number): number {
  const changes = depthChanges(frame).map((change) => sign * change);
  return (changes.indexOf(Math.max(...changes)) + 0.5) * frame.metrics.spacing;
}

/** The total variation of the depth over that of the exact solution, which only falls, by 0.004. */
const ringing = (frame: Frame): number => sum(depthChanges(frame).map(Math.abs)) / 0.004;

const damCheck: Check = {
  title: 'Dam break on 401 nodes',
  source: `Stoker’s solution. ${INDEPENDENT}`,
  figures: [
    { what: 'Depth at x = 5.5', reference: 0.00253936, tolerance: { relative: 0.005 } },
    { what: 'Place of the bore', reference: 6.26, tolerance: { absolute: 0.05 } },
    { what: 'E(h)', reference: 0.022, tolerance: { atMost: 0.03 } },
    { what: 'Total variation over the exact, μ = 0.001', reference: 1.02, tolerance: { atMost: 1.1 } },
    { what: 'The same at μ = 0.0002', reference: 1.97, tolerance: { relative: 0.05 } },
    { what: 'E(h) by Kansa', tolerance: { between: [0.0215, 0.0225] } },
    { what: 'E(h) by partition of unity', tolerance: { between: [0.0215, 0.0225] } },
  ],
  async measure(solve) {
    const frame = await solve({ ...sceneOf(EXAMPLES.dam), probes: [[5.5, 0]] });
    return [
      frame.probes[0].depth,
      steepest(frame, -1),
      frame.metrics.depthError,
      ringing(frame),
      ringing(await solve(sceneOf(EXAMPLES.dam, { viscosity: 2e-4 }))),
      (await solve(sceneOf(EXAMPLES.dam, { scheme: 'kansa' }))).metrics.depthError,
      (await solve(sceneOf(EXAMPLES.dam, { scheme: 'partition-of-unity' }))).metrics.depthError,
    ];
  },
};

const subcriticalCheck: Check = {
  title: 'Subcritical flow over the bump, on 201 nodes',
  source: `Bernoulli’s law. ${INDEPENDENT}`,
  figures: [
    { what: 'Depth at the crest', reference: 1.7073, tolerance: { absolute: 0.002 } },
    { what: 'E(h)', reference: 3.3e-4, tolerance: { atMost: 1e-3 } },
  ],
  async measure(solve) {
    const { probes, metrics } = await solve({ ...sceneOf(EXAMPLES.subcritical), probes: [[10, 0]] });
    return [probes[0].depth, metrics.depthError];
  },
};

const transcriticalCheck: Check = {
  title: 'Transcritical flow over the bump, on 201 nodes',
  source: INDEPENDENT,
  full: true,
  figures: [{ what: 'E(h)', reference: 6.6e-3, tolerance: { relative: 0.05 } }],
  measure: async (solve) => [(await solve(sceneOf(EXAMPLES.transcritical))).metrics.depthError],
};

const jumpCheck: Check = {
  title: 'A jump behind the bump, on 201 nodes',
  source: 'Bernoulli’s law and the balance of momentum',
  figures: [
    { what: 'Place of the jump', reference: 11.666, tolerance: { absolute: 0.125 } },
    { what: 'Depth at the inlet', reference: 0.4137, tolerance: { absolute: 0.002 } },
  ],
  async measure(solve) {
    const frame = await solve(sceneOf(EXAMPLES.jump));
    return [steepest(frame, 1), valuesOf(frame, 'depth')[0]];
  },
};

const frictionCheck: Check = {
  title: 'The long rough channel, on 201 nodes',
  source: INDEPENDENT,
  figures: [
    { what: 'E(h), subcritical', reference: 2.9e-4, tolerance: { atMost: 1e-3 } },
    { what: 'E(h), supercritical', reference: 1.9e-4, tolerance: { atMost: 1e-3 } },
    { what: 'E(h), with a jump', reference: 0.014, tolerance: { relative: 0.05 } },
    {
      what: 'E(h), subcritical, with friction split off',
      reference: 4.2e-3,
      tolerance: { relative: 0.15 },
      reason: 'The bias grows with the step, which is shortened here to land on each frame.',
    },
    ...Object.entries({ subcritical: 6.95, supercritical: 6.597 }).map(([regime, reference]) => ({
      what: `Bed at the inlet, ${regime}`,
      reference,
      tolerance: { relative: 1e-3 },
      reason: 'The paper’s end depths imply g = 9.80665, and so does this reference; the lab uses 9.81.',
    })),
  ],
  async measure(solve) {
    const frames = [
      await solve(sceneOf(EXAMPLES.roughSubcritical)),
      await solve(sceneOf(EXAMPLES.roughSupercritical)),
      await solve(sceneOf(EXAMPLES.roughJump)),
      await solve(sceneOf(EXAMPLES.roughSubcritical, { splitFriction: true })),
    ];
    const inletBed = (frame: Frame): number => valuesOf(frame, 'surface')[0] - valuesOf(frame, 'depth')[0];
    return [...frames.map(({ metrics }) => metrics.depthError), ...frames.slice(0, 2).map(inletBed)];
  },
};

const lakeCheck: Check = {
  title: 'A still lake over the bump',
  source: INDEPENDENT,
  figures: [
    { what: 'Largest |q| at t = 10', reference: 4.7e-3, tolerance: { relative: 0.05 } },
    { what: 'The same, smoothing the surface', reference: 2.4e-4, tolerance: { relative: 0.05 } },
  ],
  async measure(solve) {
    const frames = [
      await solve(sceneOf(STILL_LAKE)),
      await solve(sceneOf(STILL_LAKE, { smoothSurface: true })),
    ];
    return frames.map((frame) => maxAbs(valuesOf(frame, 'discharge')));
  },
};

export const LIGHT_CHECKS = [
  damCheck,
  subcriticalCheck,
  jumpCheck,
  frictionCheck,
  lakeCheck,
  transcriticalCheck,
];
