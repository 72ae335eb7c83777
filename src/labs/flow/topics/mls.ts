import { mean, rms, tabulate } from '../../../math/vector';
import type { Check, Figure } from '../../checks';
import type { Frame } from '../../frame';
import type { SceneDraft } from '../../scene';
import type { Topic } from '../../topic';
import { KIM_CYLINDER, KIM_STEP, kimCavity, kimManufactured } from '../kimScenes';
import { CAVITY } from '../scenes';

type Solve = Parameters<Check['measure']>[0];

const UNTABULATED = 'The paper has no tables; the reference is an independent computation of its scheme.';

const using = (scene: SceneDraft, settings: Record<string, unknown>): SceneDraft => ({
  ...scene,
  method: { id: 'mls', ...settings },
});

const valuesOf = ({ fields }: Frame, name: string): ArrayLike<number> =>
  fields.find((field) => field.name === name)?.values ?? [];

/** Of the manufactured velocity and pressure, each relative to the exact one's size, and the steps taken. */
async function manufacturedErrors(solve: Solve, side: number, settings = {}): Promise<number[]> {
  const frame = await solve(using(kimManufactured(side), settings));
  const exact = (formula: (x: number, y: number) => number): Float64Array =>
    tabulate(side ** 2, (i) => formula(frame.points[2 * i], frame.points[2 * i + 1]));
  const u = exact((x, y) => Math.sin(Math.PI * x) ** 3 * Math.sin(Math.PI * y) ** 2 * Math.cos(Math.PI * y));
  const [p, found] = [exact((x, y) => x * x - y * y), valuesOf(frame, 'p')];
  const level = mean(found);
  // By symmetry v is as large as u, and p has a mean of zero.
  return [
    (frame.error?.rms ?? NaN) / (Math.SQRT2 * rms(u)),
    rms(p.map((value, i) => found[i] - level - value)) / rms(p),
    frame.metrics.iterations,
  ];
}

const bounded = (what: string, reference: number, atMost: number): Figure => ({
  what,
  reference,
  tolerance: { atMost },
  reason: UNTABULATED,
});

const checks: Check[] = [
  {
    title: 'Manufactured flow on 21² nodes, degree 2',
    source: 'Example 1',
    figures: [
      bounded('Relative error of the velocity', 2.4e-2, 3e-2),
      bounded('Relative error of the pressure', 1.7e-3, 3e-3),
      bounded('Picard steps', 8, 12),
    ],
    measure: (solve) => manufacturedErrors(solve, 21),
  },
  {
    title: 'Manufactured flow from 21² to 41² nodes, degree 2',
    source: 'Example 1: the pressure converges as fast as the velocity',
    full: true,
    figures: ['velocity', 'pressure'].map((name) => ({
      what: `Factor by which the ${name}’s error falls`,
      reference: 4,
      tolerance: { atLeast: 3.3 },
      reason: 'Second order, on half the spacing.',
    })),
    async measure(solve) {
      const [coarse, fine] = [await manufacturedErrors(solve, 21), await manufacturedErrors(solve, 41)];
      return [0, 1].map((k) => coarse[k] / fine[k]);
    },
  },
  {
    title: 'Manufactured flow on 21² nodes, degree 4',
    source: 'Example 1',
    full: true,
    figures: [
      bounded('Relative error of the velocity', 5.3e-3, 8e-3),
      bounded('Relative error of the pressure', 4e-4, 8e-4),
    ],
    measure: async (solve) => (await manufacturedErrors(solve, 21, { degree: 4 })).slice(0, 2),
  },
  {
    title: 'Cavity at Re 100 on 51² nodes',
    source: 'Example 2, against Ghia, Ghia and Shin, J. Comput. Phys., 1982',
    full: true,
    figures: [bounded('Largest gap on the centrelines', 0.043, 0.06)],
    measure: async (solve) => [(await solve(kimCavity(51))).metrics.ghiaGap],
  },
  {
    title: 'Cavity at Re 100 on 31² nodes, without momentum rows on the edges',
    source: 'Ghia, Ghia and Shin, J. Comput. Phys., 1982',
    full: true,
    figures: [bounded('Largest gap on the centrelines', 0.046, 0.06)],
    measure: async (solve) => [(await solve(using(kimCavity(31), { edgeMomentum: false }))).metrics.ghiaGap],
  },
  {
    title: 'Cavity at Re 100 on the graded nodes of the default method',
    source: 'Ghia, Ghia and Shin, J. Comput. Phys., 1982',
    full: true,
    figures: [{ what: 'Largest gap on the centrelines', tolerance: { atMost: 0.02 } }],
    measure: async (solve) => [(await solve(using(CAVITY, {}))).metrics.ghiaGap],
  },
  {
    title: 'Backward-facing step at Re 100',
    source: 'Example 3, which gives no figures: conservation of mass',
    full: true,
    figures: [
      { what: 'Outflow over inflow', reference: 1, tolerance: { absolute: 0.05 } },
      { what: 'Velocity u at (1, −0.8), in the eddy', tolerance: { atMost: 0 } },
    ],
    async measure(solve) {
      const { metrics, probes = [] } = await solve({ ...KIM_STEP, probes: [[1, -0.8]] });
      return [metrics.outflow, probes[0].u ?? NaN];
    },
  },
  {
    title: 'Cylinder in a duct at Re 100',
    source: 'Example 4, which gives no figures: conservation of mass',
    full: true,
    figures: [
      { what: 'Outflow over inflow', reference: 1, tolerance: { absolute: 0.05 } },
      {
        what: 'The same with the paper’s rows',
        tolerance: { atMost: 0.75 },
        reason: 'The loss that the lesson describes, as measured here.',
      },
    ],
    measure: async (solve) => [
      (await solve(KIM_CYLINDER)).metrics.outflow,
      (await solve(using(KIM_CYLINDER, { sealed: false, scaledRows: false }))).metrics.outflow,
    ],
  },
];

const mls: Topic = {
  id: 'mls',
  title: 'Flow by least squares',
  order: 3,
  paper:
    'Kim, A point collocation scheme for the stationary incompressible Navier–Stokes equations, manuscript of 2012',
  lesson: {
    paragraphs: [
      'A steady flow obeys $(u \\cdot \\nabla) u + \\nabla p = \\nu \\Delta u + f$ and $\\nabla \\cdot u = 0$. Here moving least squares represent the velocity on all the nodes, and the pressure on a cloud twice as coarse. Momentum is asked for at every node, and continuity at the pressure nodes.',
      'With the edges’ conditions, that makes more equations than unknowns. So the conditions are met exactly, and the sum of the squares of the other residuals is made least. A Picard step does this with the convecting velocity frozen at the last result. From rest, the first step gives Stokes flow.',
      'No time passes, and a dozen steps can replace thousands. The price is that no equation inside holds exactly, not even the conservation of mass.',
    ],
    steps: [
      {
        text: 'Solve a flow whose answer is known. Show the nodes: the ringed ones also carry the pressure.',
        preset: 'mls-manufactured',
      },
      {
        text: 'Halve the spacing. The errors of velocity and pressure both fall about fourfold.',
        set: { 'nodes.count': 1681 },
      },
      {
        text: 'Watch the symmetric Stokes vortex of the first step lean to the right. It ends weaker than the published one: the residuals are huge where the lid meets the walls, and least squares spread them over the whole box.',
        preset: 'mls-cavity',
      },
      {
        text: 'Behind a step, the stream leaves the floor and an eddy fills the corner. Where there is an outlet or an obstacle, the lab seals the flow, which the paper does not: continuity is asked for at every node, with ten times the weight.',
        preset: 'mls-step',
      },
      {
        text: 'Sealed, and with each row scaled by its node’s spacing, nearly all the fluid gets past a cylinder.',
        preset: 'mls-cylinder',
      },
      {
        text: 'Go back to the paper’s rows. More than a quarter of the fluid now vanishes on the way, and the lab says so.',
        set: { 'method.sealed': false, 'method.scaledRows': false },
      },
    ],
    question: 'The walls are sealed exactly. Where does the lost fluid go?',
    answer:
      'It vanishes inside. Continuity is one residual among many, so the solver accepts a small sink wherever that eases the momentum rows, as it does in a narrow gap. And between the pressure nodes, no row sees a sink at all. A projection instead solves for the pressure that removes the divergence.',
  },
  presets: [
    {
      name: 'mls-manufactured',
      title: 'Two clouds, one known flow',
      summary: 'Kim’s manufactured vortex, with the pressure on every second node of a grid.',
      scene: kimManufactured(21),
    },
    {
      name: 'mls-cavity',
      title: 'Cavity by Picard steps',
      summary: 'Stokes flow bends into the vortex of Re 100, on 51² velocity and 26² pressure nodes.',
      scene: kimCavity(51),
    },
    {
      name: 'mls-step',
      title: 'Backward-facing step',
      summary: 'A stream enters a duct twice its width, and leaves an eddy behind the step.',
      scene: KIM_STEP,
    },
    {
      name: 'mls-cylinder',
      title: 'Cylinder in a duct',
      summary: 'Steady flow through two narrow gaps, on graded nodes.',
      scene: KIM_CYLINDER,
    },
  ],
  checks,
};

export default mls;
