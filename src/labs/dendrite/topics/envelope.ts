import { intervalOf } from '../../../geometry/spline';
import type { Check } from '../../checks';
import type { Frame } from '../../frame';
import type { SceneDraft } from '../../scene';
import type { Topic } from '../../topic';
import type { Params } from '../settings';

const inBox = (params: Partial<Params>): SceneDraft => ({ params });

const isotropic = (params: Partial<Params>): SceneDraft => ({
  domain: [{ name: 'dish', shape: 'circle', center: [0, 0], radius: 10 }],
  params: { anisotropy: 0, frontSpacing: 0.1, degree: 4, endTime: 11.5, ...params },
});

const twoGrains = (params: Partial<Params>): SceneDraft =>
  inBox({ grains: [{ center: [2, 2] }, { center: [-2, -2] }], frontSpacing: 0.1, endTime: 7.184, ...params });

const speedCheck: Check = {
  title: 'Tip speed from the film’s concentration',
  source: 'Equations 1 and 2',
  figures: [
    { what: 'Péclet number of a free tip at u₀ = 0.18', reference: 0.0132482, tolerance: { relative: 1e-5 } },
    ...[
      [0.05, 0.18061],
      [0.1, 0.49885],
      [0.15, 1.02686],
    ].map(([concentration, reference]) => ({
      what: `Speed at ${concentration}`,
      reference,
      tolerance: { absolute: 1e-5 },
    })),
    {
      what: 'Speed at 0.18',
      reference: 1.54334,
      tolerance: { absolute: 1e-5 },
      reason: 'Equation 2 is printed with δ where the Ivantsov solution has δv. As printed it gives 2.54.',
    },
  ],
  async measure() {
    const { freeTipPeclet, tipSpeedLaw } = await import('../growthLaw');
    return [freeTipPeclet(0.18), ...[0.05, 0.1, 0.15, 0.18].map(tipSpeedLaw(0.18, 1))];
  },
};

/** A curve of the tip chart at some times, so that one run serves a whole table. */
function readAt({ charts }: Frame, label: string, times: Iterable<number>): number[] {
  const { x = [], y = [] } = charts?.[0].series.find((series) => series.label === label) ?? {};
  return Array.from(times, (time) => {
    const i = intervalOf(x, time);
    return y[i] + ((time - x[i]) / (x[i + 1] - x[i])) * (y[i + 1] - y[i]);
  });
}

/** By time, from a front-fixed solve of the radial problem on 1,600 cells. */
const RADII = new Map([
  [1, 1.511],
  [2, 2.449],
  [4.5, 4.15],
  [8, 5.81],
  [11.5, 6.951],
]);

function radiusCheck(title: string, published: number, params: Partial<Params>, full?: boolean): Check {
  return {
    title,
    source: 'Table 1, and a radial solve on 1,600 cells',
    full,
    figures: Array.from(RADII, ([time, reference]) => ({
      what: `Mean radius at t = ${time}`,
      reference,
      tolerance: { relative: 0.01 },
      ...(time === 11.5 && {
        published,
        reason:
          'A round grain makes the problem one-dimensional, and a converged radial solve of the stated model gives 6.951. The published radius is 6% larger, far more than discretisation explains. Its run must differ from the stated model or data; how is not known.',
      }),
    })),
    measure: async (solve) => readAt(await solve(isotropic(params)), 'mean radius', RADII.keys()),
  };
}

/** By time, from markers moved over a fixed grid of spacing 0.05. */
const TIPS = new Map([
  [2, 2.64],
  [4, 4.61],
  [6, 6.47],
  [8, 8.2],
  [9.4, 8.99],
]);

function tipCheck(frontSpacing: number, farSpacing: number, full?: boolean): Check {
  return {
    title: `One dendrite, spacing ${frontSpacing} to ${farSpacing}`,
    source: 'Markers over a fixed grid of spacing 0.05',
    full,
    figures: [
      ...Array.from(TIPS, ([time, reference]) => ({
        what: `Tip at t = ${time}`,
        reference,
        tolerance: { relative: 0.03 },
        ...(time === 9.4 && {
          published: 8.88,
          reason: 'The paper’s tips reach about 8.88 between t = 9.4 and 9.6.',
        }),
      })),
      { what: 'Spread of the four tips, as a share', published: 0.01, tolerance: { atMost: 0.015 } },
    ],
    async measure(solve) {
      const frame = await solve(inBox({ frontSpacing, farSpacing, endTime: 9.4 }));
      return [...readAt(frame, 'tip', TIPS.keys()), frame.metrics.tipSpread];
    },
  };
}

const gapCheck: Check = {
  title: 'Two grains stop short of each other',
  source: 'Figure 18',
  figures: [{ what: 'Gap at t = 7.184', published: 1.1, tolerance: { between: [1, 1.3] } }],
  measure: async (solve) => [(await solve(twoGrains({}))).metrics.gap],
};

const envelope: Topic = {
  id: 'dendrite-envelope',
  title: 'Grain envelopes on nodes that follow the front',
  order: 1,
  paper: 'Jančič, Založnik and Kosec, J. Comput. Phys., 2024',
  lesson: {
    paragraphs: [
      'A dendrite has far too many branches to resolve, so this model follows only its envelope, the smooth curve round their tips. Outside it the supersaturation diffuses, $u_t = \\Delta u$, from $u_0$ at the start, with $u = 0$ on the envelope and no flux through the wall.',
      'Each point of the envelope reads $u$ a distance $\\delta$ ahead, at the edge of a stagnant film. Ivantsov’s solution for a parabolic tip turns that reading into a speed $v$. The point advances at $v \\cos\\theta$, where $\\theta$ is the angle from its normal to the nearest of four growth directions.',
      'There is no mesh to tangle. The envelope is a ring of nodes; as it moves, the nodes in its way are dropped, a band round it is filled again, and only the stencils there are recomputed.',
    ],
    steps: [
      { text: 'Watch one grain grow. Switch on the nodes, then the film and the normals.', preset: 'single' },
      { text: 'Thin the film. Does the tip speed up or slow down?', set: { 'params.filmThickness': 0.5 } },
      { text: 'Take away the growth directions.', preset: 'isotropic' },
      {
        text: 'Run the convergence study: how much does the tip depend on the front spacing?',
        preset: 'single',
        set: { 'params.endTime': 4 },
      },
      { text: 'Grow two grains, and watch the liquid between them run out.', preset: 'two-grains' },
      { text: 'Lay a phase field over them, and look at the grooves and the gap.', preset: 'phase-field' },
      { text: 'Choose Place grain, add your own, and drag their arms to turn them.', preset: 'six-grains' },
      { text: 'Compare three ways to read $u$ between the nodes.', preset: 'interpolation' },
    ],
    question: 'Why do two grains stop about $\\delta$ apart, when nothing in the model pushes them away?',
    answer:
      'Both drain the liquid between them, so the reading at the film’s edge falls. At a gap of $\\delta$ that edge lies on the other grain, where $u = 0$, and the speed is zero. A single phase field has tails wider than its envelope, and two tails that overlap pull together: its merging is numerical.',
  },
  presets: [
    {
      name: 'single',
      title: 'One dendrite',
      summary: 'A small disc grows four arms, and the nodes crowd after them.',
      scene: inBox({}),
    },
    {
      name: 'six-grains',
      title: 'Six grains',
      summary: 'Grains turned every way compete for the same liquid.',
      scene: inBox({
        grains: [
          { center: [-5.5, 5], angle: 20 },
          { center: [1, 5.5], angle: 55 },
          { center: [6, 1.5], angle: 10 },
          { center: [-1, -0.5], angle: 35 },
          { center: [-6, -5], angle: 70 },
          { center: [3.5, -5.5], angle: 80 },
        ],
        frontSpacing: 0.1,
        endTime: 6,
      }),
    },
    {
      name: 'two-grains',
      title: 'Two grains',
      summary: 'Neighbours starve each other, and stop without touching.',
      scene: twoGrains({}),
    },
    {
      name: 'isotropic',
      title: 'A round grain',
      summary: 'Without growth directions the envelope stays a circle, whose radius is known.',
      scene: isotropic({}),
    },
    {
      name: 'phase-field',
      title: 'Against a phase field',
      summary: 'On a fixed grid the grooves are rounded off, and two grains merge that should not.',
      scene: twoGrains({ phaseField: true, endTime: 9 }),
    },
    {
      name: 'interpolation',
      title: 'Reading between the nodes',
      summary: 'Shepard’s method, RBF-FD and a partition of unity on one rippled function.',
      scene: {
        domain: [{ name: 'square', shape: 'rectangle', from: [0, 0], to: [1, 1] }],
        params: { experiment: 'interpolation' },
      },
    },
  ],
  checks: [
    speedCheck,
    radiusCheck('Round grain, degree 4', 7.391, {}),
    tipCheck(0.06, 0.4),
    gapCheck,
    radiusCheck('Round grain, degree 2 on uniform nodes', 7.397, { degree: 2, farSpacing: 0.1 }, true),
    tipCheck(0.028, 0.1, true),
  ],
};

export default envelope;
