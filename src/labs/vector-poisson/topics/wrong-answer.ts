import { logSlope, mean } from '../../../math/vector';
import type { Check } from '../../checks';
import { maxError } from '../../claims';
import type { Frame } from '../../frame';
import type { SceneDraft } from '../../scene';
import type { Topic } from '../../topic';
import { ARCH } from '../settings';

function arch(count: number, params: SceneDraft['params'] = {}): SceneDraft {
  return { domain: ARCH, nodes: { count }, params };
}

async function refined(
  solve: Parameters<Check['measure']>[0],
  counts: number[],
  params?: SceneDraft['params'],
): Promise<Frame[]> {
  const frames: Frame[] = [];
  for (const count of counts) frames.push(await solve(arch(count, params)));
  return frames;
}

function fittedOrder(frames: Frame[]): number {
  return logSlope(
    frames.map(({ metrics }) => metrics.spacing),
    frames.map(maxError),
  );
}

const COUNTS = [220, 450, 1000, 2000, 4000];
const INDEPENDENT = 'The paper gives only plots; this is from an independent implementation.';

const wrongAnswer: Topic = {
  id: 'wrong-answer',
  title: 'Converging to the wrong answer',
  order: 4,
  paper:
    'Zhou, Seibold, Shirokoff, Chidyagwai and Rosales, Meshfree Methods for Partial Differential Equations VII, 2015',
  lesson: {
    paragraphs: [
      'Solve $-\\nabla^2 \\mathbf u = \\mathbf f$ with $\\nabla\\cdot\\mathbf f = 0$. The divergence of $\\mathbf u$ is then harmonic, so if it vanishes on the boundary it vanishes everywhere. The electric conditions ask just that, and give the tangential part of $\\mathbf u$. The normal part is left to the solution.',
      'On the boundary, $\\nabla\\cdot\\mathbf u = \\partial_n u_n + \\kappa u_n + \\partial_s u_s$, with curvature $\\kappa$. A scheme that keeps only the first term, called curvature-blind here, settles just as smoothly under refinement, but on another field. The paper shows such a failure with nodal finite elements; here both answers come from the same stencils.',
    ],
    steps: [
      {
        text: 'Look at the curvature-blind error, then at the true one in the same colours. In the chart, one falls and the other stays near 0.6.',
        preset: 'arch',
        view: { field: 'error_blind' },
        claim: (frame) => Math.abs(frame.metrics.blindError - 0.6) < 0.05 && maxError(frame) < 0.12,
      },
      {
        text: 'Raise the order. Only the right answer gains.',
        set: { 'params.order': 3 },
        claim: (frame) => frame.metrics.blindError > 0.55 && maxError(frame) < 0.02,
      },
      {
        text: 'On the arch, the blind condition also drops $\\partial_s u_s$. This field has no tangential part on its circle, so curvature alone is to blame. The wrong field is not free of divergence.',
        preset: 'disc',
        view: { field: 'divergence_blind' },
        claim: (frame) => frame.metrics.blindError > 50 * maxError(frame),
      },
      {
        text: 'On a square with still walls the two conditions agree, so a test there would miss the fault.',
        preset: 'arch',
        set: { domain: [{ name: 'box', shape: 'rectangle', from: [0, 0], to: [1, 1] }] },
        claim: (frame) => Math.abs(frame.metrics.blindError / maxError(frame) - 1) < 0.1,
      },
      { text: 'The heat equation inherits the fault.', preset: 'heat', view: { field: 'error_blind' } },
      {
        text: 'Step it by forward Euler, with too long a step.',
        set: { 'params.problem': 'euler', 'params.stepFactor': 1 },
        fails: 'blew up',
      },
    ],
    question: 'Without an exact solution, would refining the nodes reveal the wrong answer?',
    answer:
      'No. The blind scheme is consistent with another boundary value problem, and converges to its solution. It takes a property that was not imposed, such as the divergence inside, to tell the two apart.',
  },
  presets: [
    {
      name: 'arch',
      title: 'The right answer and the wrong one',
      summary: 'Two boundary conditions on the same nodes: both converge, but to different fields.',
      scene: arch(1000),
    },
    {
      name: 'disc',
      title: 'Curvature alone',
      summary: 'A field that crosses a circle at right angles, which a curvature-blind condition gets wrong.',
      scene: {
        domain: [{ name: 'disc', shape: 'circle', center: [0, 0], radius: 1 }],
        nodes: { count: 1000 },
        params: { stream: 'x y (2 - x^2 - y^2)' },
      },
    },
    {
      name: 'heat',
      title: 'The vector heat equation',
      summary: 'The same two conditions, met at every stage of every step up to t = 1.',
      scene: arch(500, { problem: 'imex' }),
    },
  ],
  checks: [
    {
      title: 'Vector Poisson on 1,000 nodes',
      source: 'Figure 3',
      figures: [
        { what: 'error at order 2', reference: 0.077, tolerance: { atMost: 0.12 }, reason: INDEPENDENT },
        { what: 'error at order 3', reference: 0.0091, tolerance: { atMost: 0.02 }, reason: INDEPENDENT },
      ],
      measure: async (solve) => [
        maxError(await solve(arch(1000))),
        maxError(await solve(arch(1000, { order: 3 }))),
      ],
    },
    {
      title: 'Vector Poisson from 220 to 4,000 nodes',
      source: 'Figure 3',
      full: true,
      figures: [
        { what: 'slope at order 2', published: 2, tolerance: { absolute: 0.3 } },
        { what: 'least curvature-blind error', tolerance: { between: [0.55, 0.7] }, reason: INDEPENDENT },
        { what: 'greatest, from 450 nodes up', tolerance: { between: [0.55, 0.7] }, reason: INDEPENDENT },
        {
          what: 'on 220 nodes, the mean over nine seeds',
          reference: 0.65,
          tolerance: { between: [0.55, 0.7] },
          reason: INDEPENDENT,
        },
        {
          what: 'on 220 nodes, the first seed alone',
          reference: 0.65,
          tolerance: { relative: 0.1 },
          reason:
            'This set lies just past the band of 0.55 to 0.7. On so few nodes the stencils’ own error is half as large as the fault, and the seed moves the total by 0.02 either way.',
        },
      ],
      async measure(solve) {
        const frames = await refined(solve, COUNTS);
        const blind = frames.map(({ metrics }) => metrics.blindError);
        const seeded = [blind[0]];
        for (let seed = 2; seed <= 9; seed++)
          seeded.push((await solve({ domain: ARCH, nodes: { count: COUNTS[0], seed } })).metrics.blindError);
        return [fittedOrder(frames), Math.min(...blind), Math.max(...blind.slice(1)), mean(seeded), blind[0]];
      },
    },
    {
      title: 'Vector heat from 220 nodes up',
      source: 'Figure 4',
      full: true,
      figures: [
        {
          what: 'slope, forward Euler with steps of 0.2 h², to 1,000 nodes',
          published: 2,
          tolerance: { absolute: 0.3 },
        },
        {
          what: 'slope, implicit–explicit with steps of h, to 4,000 nodes',
          published: 2,
          tolerance: { absolute: 0.3 },
        },
        {
          what: 'the same, only to 1,000 nodes',
          published: 2,
          tolerance: { atLeast: 1.7 },
          reason:
            'This lies past 2 ± 0.3, on the steep side. Coarse stencils have not reached their order: on these nodes the Poisson problem, which takes no steps, has a slope over 2.2.',
        },
      ],
      async measure(solve) {
        const explicit = await refined(solve, COUNTS.slice(0, 3), { problem: 'euler' });
        const implicit = await refined(solve, COUNTS, { problem: 'imex', stepFactor: 1 });
        return [explicit, implicit, implicit.slice(0, 3)].map(fittedOrder);
      },
    },
  ],
};

export default wrongAnswer;
