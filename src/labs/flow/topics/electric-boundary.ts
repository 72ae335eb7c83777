import { maxError } from '../../claims';
import { withChanges } from '../../paths';
import type { SceneDraft } from '../../scene';
import type { Topic } from '../../topic';
import { ARCH } from '../../vector-poisson/settings';
import { CAVITY } from '../scenes';

const AS_PUBLISHED = { id: 'electric', damped: false, easing: 0 };
const EXPLICIT = { ...AS_PUBLISHED, stepping: 'euler' };

/** Frames 0.2 h apart hold the step to that, where h is about 1.05 / √count on the arch. */
function manufactured(count: number, interval = 0.21 / Math.sqrt(count)): SceneDraft {
  return {
    domain: ARCH,
    exact: [
      'pi cos(t) sin(2 pi y) sin(pi x)^2',
      '-pi cos(t) sin(2 pi x) sin(pi y)^2',
      '-cos(t) cos(pi x) sin(pi y)',
    ],
    manufacture: true,
    nodes: { count },
    method: AS_PUBLISHED,
    params: { reynolds: 1, end: 1, interval },
  };
}

function cavity(count: number): SceneDraft {
  return {
    ...CAVITY,
    nodes: { count },
    method: EXPLICIT,
    params: { reynolds: 100, end: 20 },
  };
}

const INDEPENDENT = 'The paper gives only plots; this is from an independent implementation.';

const electricBoundary: Topic = {
  id: 'electric-boundary',
  title: 'Pressure Poisson with electric conditions',
  order: 4,
  paper:
    'Zhou, Seibold, Shirokoff, Chidyagwai and Rosales, Meshfree Methods for Partial Differential Equations VII, 2015',
  lesson: {
    paragraphs: [
      'This method never projects. The pressure comes from the velocity by a Poisson equation, chosen so that $\\nabla\\cdot\\mathbf u$ obeys the heat equation. The boundary holds $\\nabla\\cdot\\mathbf u = 0$ and the tangential velocity, so any divergence diffuses away, and an ordinary time scheme keeps its order.',
      'The price is that nothing fixes the velocity through a wall. A term $\\lambda\\,\\mathbf n\\cdot(\\mathbf u - \\mathbf g)$ in the pressure’s boundary condition draws it toward the wall’s own. The Vector Poisson lab shows the boundary conditions on their own, beside a look-alike that converges to a wrong field.',
    ],
    steps: [
      {
        text: 'Run a flow whose answer is known, and look at the divergence. It is zero on the boundary, and only small inside.',
        preset: 'electric-arch',
        view: { field: 'divergence' },
      },
      {
        text: 'Switch to forward Euler. The steps are much shorter, and the error is about the same, because it comes from the nodes.',
        set: { 'method.stepping': 'euler' },
      },
      {
        text: 'Drive a cavity, and look at $v$ along the lid. Most of the boundary is nearly tight, but fluid crosses it beside the lid’s ends, where the velocity jumps and the theory does not hold.',
        preset: 'electric-cavity',
        view: { field: 'v' },
      },
      {
        text: 'The divergence made there can only diffuse, and the profiles miss the published points. Damp it, which the paper does not, and they come closer.',
        set: { 'method.damped': true },
        view: { field: 'divergence' },
      },
      {
        text: 'Start again with $\\lambda = 0$, so that nothing closes the leaks. They grow until the run stops.',
        preset: 'electric-cavity',
        set: { 'method.lambda': 0 },
        fails: 'burst through a wall',
      },
    ],
    question: 'Why not prescribe the normal velocity as well?',
    answer:
      'Two components take two conditions. With both components given, nothing would hold the divergence at zero on the boundary, and the heat equation would carry it inward. The normal velocity is handed to the pressure, whose own boundary condition was still free.',
  },
  presets: [
    {
      name: 'electric-arch',
      title: 'A known flow under an arch',
      summary: 'Divergence is forbidden only on the boundary, and stays small everywhere.',
      scene: manufactured(1000, 0.02),
    },
    {
      name: 'electric-cavity',
      title: 'The cavity without a projection',
      summary: 'Forward Euler steps, and walls that the pressure alone keeps shut.',
      scene: cavity(1100),
    },
  ],
  checks: [
    {
      title: 'Manufactured flow at t = 1, with steps of 0.2 h',
      source: 'Figure 6',
      full: true,
      figures: [
        { what: 'error on 1,000 nodes', reference: 0.042, tolerance: { atMost: 0.07 }, reason: INDEPENDENT },
        { what: 'error on 450 nodes over that', tolerance: { atLeast: 1.8 } },
        { what: 'forward Euler over implicit–explicit, 450 nodes', reference: 1, tolerance: { factor: 1.2 } },
      ],
      async measure(solve) {
        const fine = maxError(await solve(manufactured(1000)));
        const coarse = maxError(await solve(manufactured(450)));
        const explicit = await solve({ ...manufactured(450), method: EXPLICIT });
        return [fine, coarse / fine, maxError(explicit) / coarse];
      },
    },
    {
      title: 'The cavity at Re 100 on 1,100 nodes, at t = 20',
      source: 'Figure 7, and Ghia, Ghia and Shin, J. Comput. Phys., 1982',
      full: true,
      figures: [
        ...['the longest steps', 'steps of 0.006'].map((steps) => ({
          what: `greatest gap from Ghia’s centrelines, with ${steps}`,
          reference: 0.048,
          tolerance: { atMost: 0.08 },
          reason: INDEPENDENT,
        })),
        { what: 'median speed through the walls', tolerance: { atMost: 0.001 } },
        {
          what: 'greatest speed through the walls',
          reference: 0.3,
          tolerance: { factor: 2 },
          reason:
            'The paper reports very little flow through the walls. An independent implementation also finds this much at its worst node.',
        },
      ],
      async measure(solve) {
        const toEnd = withChanges(cavity(1100), { 'params.tolerance': 1e-12 });
        const { metrics } = await solve(toEnd);
        const short = await solve(withChanges(toEnd, { 'params.interval': 0.006 }));
        return [metrics.ghiaGap, short.metrics.ghiaGap, metrics.medianLeak, metrics.worstLeak];
      },
    },
    {
      title: 'The cavity at Re 100, with the divergence damped',
      source: 'Ghia, Ghia and Shin, J. Comput. Phys., 1982',
      full: true,
      figures: [
        { what: 'gap on 1,100 nodes, over the gap without damping', tolerance: { atMost: 1 } },
        { what: 'gap on the graded nodes of the default method', tolerance: { atMost: 0.02 } },
      ],
      async measure(solve) {
        const gap = async (scene: SceneDraft): Promise<number> => (await solve(scene)).metrics.ghiaGap;
        return [
          (await gap(withChanges(cavity(1100), { 'method.damped': true }))) / (await gap(cavity(1100))),
          await gap({ ...CAVITY, method: { id: 'electric' } }),
        ];
      },
    },
  ],
};

export default electricBoundary;
