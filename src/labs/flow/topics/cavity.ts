import type { Point } from '../../../geometry/shapes';
import { maxAbs } from '../../../math/vector';
import type { Check } from '../../checks';
import { withChanges } from '../../paths';
import type { SceneDraft } from '../../scene';
import type { Topic } from '../../topic';
import { ghiaPoints } from '../ghia';
import { CAVITY, VORTEX_STREET } from '../scenes';

/** The least u on x = 0.5 and the greatest and least v on y = 0.5: each one's place, and its value. */
type Extremes = [place: number, value: number][];

/** Botella and Peyret, Comput. Fluids, 1998, by a spectral method that subtracts the corners' singularities. */
const SPECTRAL: Record<number, Extremes> = {
  100: [
    [0.4581, -0.2140424],
    [0.237, 0.1795728],
    [0.8104, -0.253803],
  ],
  1000: [
    [0.1717, -0.3885698],
    [0.1578, 0.3769447],
    [0.9092, -0.5270771],
  ],
};

function cavityCheck(reynolds: number, bound: number, full: boolean): Check {
  const published = ghiaPoints(reynolds);
  const extremes = SPECTRAL[reynolds];
  return {
    title: `The cavity at Re ${reynolds}`,
    source:
      'Ghia, Ghia and Shin, J. Comput. Phys., 1982, Tables I and II; Botella and Peyret, Comput. Fluids, 1998',
    full,
    figures: [
      {
        what: 'largest gap to Ghia’s centrelines',
        tolerance: { atMost: bound },
        reason:
          'Ghia’s own least v is about 3% weaker than the spectral one, which takes up most of this bound.',
      },
      ...['least u', 'greatest v', 'least v'].map((what, i) => ({
        what: `${what} (Botella and Peyret)`,
        published: extremes[i][1],
        tolerance: { absolute: bound / 2 },
        isKey: reynolds === 100 && i === 0,
      })),
    ],
    async measure(solve) {
      const places = extremes.map(([place], i): Point => (i ? [place, 0.5] : [0.5, place]));
      const { probes } = await solve({
        ...withChanges(CAVITY, { 'params.reynolds': reynolds }),
        probes: [...places, ...published.map(({ point }) => point)],
      });
      const gaps = published.map(({ component, value }, i) => probes[places.length + i][component] - value);
      return [maxAbs(gaps), probes[0].u, probes[1].v, probes[2].v];
    },
  };
}

const shedding: Check = {
  title: 'Vortices from a cylinder at Re 100',
  source: 'Williamson, Annu. Rev. Fluid Mech., 1996, for a cylinder in an open stream',
  full: true,
  figures: [
    {
      what: 'Strouhal number',
      published: 0.164,
      tolerance: { between: [0.164, 0.164 * 1.25] },
      reason: 'The cylinder blocks a sixth of this channel, which speeds the stream past it by a fifth.',
    },
  ],
  measure: async (solve) => [(await solve(VORTEX_STREET)).metrics.strouhal],
};

const wedge: SceneDraft = withChanges(VORTEX_STREET, {
  'domain.1': {
    name: 'wedge',
    shape: 'polygon',
    points: [
      [-0.5, 0.1],
      [0.4, -0.45],
      [0.4, 0.55],
    ],
    op: 'subtract',
  },
  'nodes.refine.0.on': 'wedge',
});

const cavity: Topic = {
  id: 'cavity',
  title: 'Flow round anything',
  order: 1,
  paper: 'Karniadakis, Israeli and Orszag, J. Comput. Phys., 1991',
  lesson: {
    paragraphs: [
      'The fluid obeys $\\mathbf u_t + \\mathbf u\\cdot\\nabla\\mathbf u + \\nabla p = \\nabla^2\\mathbf u/\\mathrm{Re}$ with $\\nabla\\cdot\\mathbf u = 0$. Each step moves the fluid along, solves one Poisson problem for the pressure that takes the divergence out, and lets viscosity act.',
      'Click an edge to make it a wall, a moving wall, an inlet or an outlet. Draw a shape to put an obstacle in the stream.',
    ],
    steps: [
      {
        text: 'Let the lid spin the cavity up, and watch the profiles settle on the published points.',
        preset: 'cavity',
      },
      {
        text: 'Raise the Reynolds number to 1000. The vortex moves to the middle, and eddies grow in the corners.',
        preset: 'cavity',
        set: { 'params.reynolds': 1000 },
      },
      {
        text: 'Watch a cylinder shed vortices, and its lift swing with them.',
        preset: 'vortex-street',
        view: { field: 'vorticity' },
      },
      { text: 'Drag the Reynolds number down to 30. The shedding dies away.' },
      {
        text: 'Try a wedge, and then drag its corners or draw your own.',
        preset: 'wedge',
        view: { field: 'vorticity' },
      },
    ],
    question: 'Why does the cavity have extra nodes in its top corners?',
    answer:
      'The velocity jumps there from the lid’s to the wall’s, so the fluid turns in a layer thinner than any spacing. Stencils that cannot see the turn let fluid leak through the corner, and the whole vortex weakens. So the lid is eased to rest over a few spacings, and fine nodes keep that stretch short.',
  },
  presets: [
    {
      name: 'cavity',
      title: 'Lid-driven cavity',
      summary: 'The standard test, run to its steady state beside Ghia’s points.',
      scene: CAVITY,
    },
    {
      name: 'vortex-street',
      title: 'A vortex street',
      summary: 'A cylinder sheds vortices. Drag it, or draw another obstacle.',
      scene: VORTEX_STREET,
    },
    {
      name: 'wedge',
      title: 'Behind a wedge',
      summary: 'Sharp corners fix where the stream lets go.',
      scene: wedge,
    },
  ],
  checks: [cavityCheck(100, 0.01, false), cavityCheck(1000, 0.03, true), shedding],
};

export default cavity;
