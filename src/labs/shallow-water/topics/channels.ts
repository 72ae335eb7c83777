import type { Preset, Topic } from '../../topic';
import { LIGHT_CHECKS } from '../checks';
import { EXAMPLES, PAPER_DAM, STILL_LAKE, WIDE_STENCILS, sceneOf } from '../examples';
import { TABLE_CHECKS } from '../tables';

const presets: Preset[] = [
  {
    name: 'dam-break',
    title: 'Dam break',
    summary: 'A bore runs one way and a fan the other. Viscosity decides whether the bore rings or smears.',
    scene: sceneOf(EXAMPLES.dam),
  },
  {
    name: 'bump-jump',
    title: 'A hydraulic jump',
    summary: 'Water speeds up over a bump, then jumps back to depth. Drag the bump, and the jump follows.',
    scene: sceneOf(EXAMPLES.jump),
  },
  {
    name: 'bump-subcritical',
    title: 'Slow flow over a bump',
    summary: 'Where the bed rises, the surface dips.',
    scene: sceneOf(EXAMPLES.subcritical),
  },
  {
    name: 'bump-transcritical',
    title: 'Over a weir',
    summary: 'The flow turns critical at the crest, and leaves faster than its own waves.',
    scene: sceneOf(EXAMPLES.transcritical),
  },
  {
    name: 'drawn-bed',
    title: 'Draw your own bed',
    summary:
      'A weir, a pool and a sill. The exact steady flow is worked out again for each bed that you draw.',
    scene: sceneOf({
      inflow: 0.3,
      outletLevel: 0.5,
      roughness: 0.03,
      viscosity: 0.05,
      bed: [
        [2, 0.1],
        [7, 0.38],
        [13, -0.12],
        [18, 0.12],
        [22, 0],
      ],
    }),
  },
  {
    name: 'friction-subcritical',
    title: 'A slow rough channel',
    summary: 'Over a kilometre, friction takes what the slope gives.',
    scene: sceneOf(EXAMPLES.roughSubcritical),
  },
  {
    name: 'friction-supercritical',
    title: 'A fast rough channel',
    summary: 'No wave can travel upstream, so the inlet decides everything.',
    scene: sceneOf(EXAMPLES.roughSupercritical),
  },
  {
    name: 'friction-jump',
    title: 'A jump in a rough channel',
    summary: 'A bore climbs from the outlet, and comes to rest half way.',
    scene: sceneOf(EXAMPLES.roughJump),
  },
  {
    name: 'dam-break-kansa',
    title: 'Dam break by Kansa',
    summary: 'One multiquadric interpolant through all the nodes.',
    scene: sceneOf(EXAMPLES.dam, { scheme: 'kansa' }),
  },
  {
    name: 'dam-break-unity',
    title: 'Dam break by partition of unity',
    summary: 'Overlapping patches, blended into one interpolant.',
    scene: sceneOf(EXAMPLES.dam, { scheme: 'partition-of-unity' }),
  },
  {
    name: 'dam-break-paper',
    title: 'The paper’s dam break',
    summary: 'Stencils of 100 among 1,001 nodes, with little viscosity: sharp, and ringing.',
    scene: sceneOf(PAPER_DAM, WIDE_STENCILS, { shape: 0.12 }),
  },
  {
    name: 'still-lake',
    title: 'A lake that will not lie still',
    summary: 'Nothing should move, but viscosity smooths the depth over the bump.',
    scene: sceneOf(STILL_LAKE),
  },
];

const channels: Topic = {
  id: 'channels',
  title: 'Bores and jumps in a channel',
  order: 1,
  paper:
    'Ijerch and Sadik, “Artificial Viscosity Stabilization of Meshless Methods for Shallow Water Flows in Channels”, 2025',
  lesson: {
    paragraphs: [
      'Water of depth $h$ and discharge $q$ runs over a bed $b$: $h_t + q_x = 0$ and $q_t + (q^2/h + gh^2/2)_x = -ghb_x - kq$, where $k$ is friction. Where the Froude number $|q|/\\sqrt{gh^3}$ passes 1, the water outruns its own waves. Smooth flows steepen into bores and jumps.',
      'Kansa’s method, RBF-FD and a partition of unity each supply a first and a second derivative matrix. None knows which way a wave travels, so a jump sheds ripples that grow. Adding $\\mu h_{xx}$ and $\\mu q_{xx}$ damps them, and smears the jump. The paper calls this hyperviscosity, but it is plain diffusion.',
      'The paper defines its error $E$ as the root mean square of the relative error. Its dam break gives $E = 0.0065$ here, against a printed $0.00017$. Dividing by $\\sqrt{N}$ gives $0.00021$, so we take its tables to hold $E/\\sqrt{N}$; that is our inference. It also chose each $\\mu$ by trial against the exact solution.',
    ],
    steps: [
      { text: 'Break the dam, and move the viscosity while the water runs.', preset: 'dam-break' },
      {
        text: 'With a fifth of the viscosity, ripples double the total rise and fall of the surface. Type 0, and the run blows up.',
        preset: 'dam-break',
        set: { 'params.viscosity': 2e-4 },
      },
      { text: 'Change the derivatives. All three give $E = 0.022$.', preset: 'dam-break-unity' },
      {
        text: 'Watch a jump settle behind a bump, and find where the Froude number passes 1.',
        preset: 'bump-jump',
      },
      {
        text: 'Drag the bed’s points, or choose Draw bed. The exact flow follows, unless your bed allows more than one.',
        preset: 'drawn-bed',
      },
      { text: 'Leave a lake alone, and look at its discharge: it reaches 0.0047.', preset: 'still-lake' },
      { text: 'Smooth the surface instead of the depth: 0.00024.', set: { 'params.smoothSurface': true } },
      {
        text: 'Split friction off, as the paper does. The steady error grows from 0.0003 to 0.004.',
        preset: 'friction-subcritical',
        set: { 'params.splitFriction': true },
      },
    ],
    question: 'Why do three such different methods give the same error at the dam?',
    answer:
      'The viscosity spreads the bore over several nodes, and all three differentiate so smooth a profile well. They solve the viscous equations alike, and nearly all of the error is the gap between those and the true ones. Only less viscosity closes it, and that takes closer nodes.',
  },
  presets,
  checks: [...LIGHT_CHECKS, ...TABLE_CHECKS],
};

export default channels;
