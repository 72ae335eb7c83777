import { maxError } from '../../claims';
import type { Preset, Topic } from '../../topic';
import { CHECKS } from '../checks';
import {
  COOLED_BLOCK,
  CYLINDER,
  LAYERS,
  PLATES,
  heatedCavity,
  inclusion,
  jet,
  lidCavity,
  obstacle,
} from '../scenes';

const presets: Preset[] = [
  {
    name: 'cooled-block',
    title: 'Cooling a hot block',
    summary: 'Heat climbs through a block and the stream carries it off. Subtract any shape to add a solid.',
    scene: COOLED_BLOCK,
  },
  {
    name: 'heated-cavity',
    title: 'A heated cavity',
    summary:
      'Air rises at the hot wall and sinks at the cold one. The heat that enters is the mean Nusselt number.',
    scene: heatedCavity(1e5),
  },
  {
    name: 'inclusion',
    title: 'A disc in a gradient',
    summary: 'Isotherms kink at a disc of another conductivity, and the exact answer is known.',
    scene: inclusion(10),
  },
  {
    name: 'layers',
    title: 'Three layers',
    summary: 'The same heat crosses still fluid, metal and foam, each at its own slope.',
    scene: LAYERS,
  },
  {
    name: 'plates',
    title: 'Air between hot plates',
    summary: 'The paper’s example 3, by its five-node scheme: cold air warms between steel plates.',
    scene: PLATES,
  },
  {
    name: 'obstacle',
    title: 'A titanium block in a channel',
    summary: 'The paper’s example 4, on scattered nodes: a block heated from below leaves a warm wake.',
    scene: obstacle(),
  },
  {
    name: 'jet',
    title: 'A jet through a box',
    summary:
      'The paper’s example 1, on scattered nodes: a cold jet drives two eddies, past walls that we warm.',
    scene: jet(),
  },
  {
    name: 'lid-cavity',
    title: 'A cold lid over a hot floor',
    summary: 'The paper’s example 2, by its five-node scheme: a sliding lid stirs the heat.',
    scene: lidCavity(26, { reynolds: 68 }),
  },
  {
    name: 'cylinder',
    title: 'A rod that makes heat',
    summary: 'The slow flow of the paper’s example 6, past a cylinder that we heat from within.',
    scene: CYLINDER,
  },
];

const topic: Topic = {
  id: 'conjugate',
  title: 'Conjugate heat transfer',
  order: 1,
  paper: 'Divo and Kassab, J. Heat Transfer, 2007',
  lesson: {
    paragraphs: [
      'Nobody knows the temperature of a cooled surface beforehand: the solid and the stream settle it between them. So both are solved at once. The fluid obeys $T_t + \\mathbf{u}\\cdot\\nabla T = \\nabla^2 T / (Re\\,Pr)$, and a solid only conducts.',
      'Where they meet, $T$ and the flux $k\\,\\partial T/\\partial n$ are continuous, so the slope jumps. No smooth function fits such a kink. Each material therefore has its own stencils of multiquadrics $\\sqrt{r^2 + c^2}$, and only the two interface conditions join them.',
      'Collocation does not conserve heat by construction. What the heat balance leaves over is an error estimate that needs no exact solution.',
    ],
    steps: [
      {
        text: 'The block is held at $T = 1$ from below. Watch the heat balance: at first the supply is stored, and in the end the stream carries it off.',
        preset: 'cooled-block',
      },
      {
        text: 'Make the solids conduct as poorly as the fluid. The top of the block goes cold, and far less heat gets in.',
        set: { 'params.conductivity': 1 },
      },
      {
        text: 'A disc in still fluid has an exact solution. The isotherms kink at its rim, yet the error stays below 0.002.',
        preset: 'inclusion',
        claim: (frame) => maxError(frame) < 0.002,
      },
      {
        text: 'Now warm fluid rises. At $Ra = 10^5$ the heat in comes within 1% of the 4.519 that de Vahl Davis published, where conduction alone would give 1.',
        preset: 'heated-cavity',
      },
      {
        text: 'This is the paper’s own scheme, five nodes a stencil. Steel conducts so well that its face stays within 1 °C of 100 °C. The paper reports 112 W/m and a balance within 1%. We reproduce neither: with handbook data for air we find 115 to 140 W/m, out of balance by several percent.',
        preset: 'plates',
      },
      {
        text: 'In a fast stream the warm layer at the block’s leading corner is about one spacing thick, and $T$ dips below 0 just ahead of it. No true solution can leave the range of its edges, so the dip is pure error, and the lab warns when it is large.',
        preset: 'obstacle',
      },
    ],
    question: 'When may you skip the solid, and hold its surface at a fixed temperature?',
    answer:
      'When the solid resists heat far less than the fluid’s boundary layer does: a small Biot number, as for steel in air. With plates only four times as conductive as the air, the same surface falls to about half the applied temperature near the inlet.',
  },
  presets,
  checks: CHECKS,
};

export default topic;
