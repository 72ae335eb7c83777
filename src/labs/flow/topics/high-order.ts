import { listOf } from '../../../formula/formulas';
import type { Point } from '../../../geometry/shapes';
import { logSlope } from '../../../math/vector';
import type { Check, Figure } from '../../checks';
import type { SceneDraft } from '../../scene';
import type { Topic } from '../../topic';
import { COUETTE, KOVASZNAY } from '../exactFlows';

type Scheme = 'euler' | 'semi-implicit';

const SCHEMES: Record<Scheme, string> = { euler: 'forward Euler', 'semi-implicit': 'the default scheme' };

/** Each turns anticlockwise at 1 rad/s. The paper's viscosity is 1/1600. */
const TWO_CYLINDERS: SceneDraft = {
  domain: [
    { name: 'box', shape: 'rectangle', from: [-1.1, -0.7], to: [1.1, 0.7] },
    { name: 'left', shape: 'circle', center: [-0.45, 0], radius: 0.25, op: 'subtract' },
    { name: 'right', shape: 'circle', center: [0.45, 0], radius: 0.25, op: 'subtract' },
  ],
  boundary: [
    { on: 'left', condition: 'moving 0.25' },
    { on: 'right', condition: 'moving 0.25' },
  ],
  nodes: { count: 2000 },
  params: { reynolds: 1600, end: 400, interval: 0.5 },
  probes: [[0, 0]],
};

/** `bounds` holds a degree and the most that its mean error may be. */
function errorCheck(name: string, scene: SceneDraft, scheme: Scheme, bounds: number[][], full = true): Check {
  return {
    title: `${name} by ${SCHEMES[scheme]}, degree ${bounds.map(([degree]) => degree).join(' and ')}`,
    source: 'Exact solution',
    full,
    figures: bounds.map(([degree, atMost]) => ({
      what: `Mean error of the velocity, degree ${degree}`,
      tolerance: { atMost },
    })),
    async measure(solve) {
      const errors: number[] = [];
      for (const [degree] of bounds) {
        const { metrics } = await solve({ ...scene, method: { scheme, degree } });
        errors.push(metrics.steady ? metrics.meanError : NaN);
      }
      return errors;
    },
  };
}

function orderFigure(degree: number): Figure {
  return {
    what: `Slope of the mean error, degree ${degree}`,
    tolerance: { atLeast: degree - 1 },
    reason: 'The paper finds an order between the degree less one and the degree.',
  };
}

const NEARLY_SECOND: Figure = {
  ...orderFigure(3),
  published: 2,
  tolerance: { absolute: 0.5 },
  reason:
    'This falls short of the paper’s least order, 2. The Laplacian’s error is of order 2, but has almost no bias in the two rows of nodes along a wall, which flatters coarse sets and so flattens the slope.',
};

/** Forward Euler's cost grows as the square of the nodes, so it starts from the exact flow and factors the pressure. */
function orderCheck(
  name: string,
  scene: SceneDraft,
  counts: number[],
  figures: Record<number, Figure>,
): Check {
  return {
    title: `${name} by forward Euler: order of convergence`,
    source: 'Figs. 11–16',
    full: true,
    figures: Object.values(figures),
    async measure(solve) {
      const slopes: number[] = [];
      for (const degree of Object.keys(figures).map(Number)) {
        const [spacings, errors]: number[][] = [[], []];
        for (const count of counts) {
          const { metrics } = await solve({
            ...scene,
            initial: listOf(scene.exact).slice(0, 2),
            nodes: { count },
            method: { scheme: 'euler', pressure: 'factored', degree },
          });
          spacings.push(metrics.spacing);
          errors.push(metrics.steady ? metrics.meanError : NaN);
        }
        slopes.push(logSlope(spacings, errors));
      }
      return slopes;
    },
  };
}

const BESIDE_CYLINDERS: Point[] = [
  [0, 0],
  [-0.15, 0],
  [0.15, 0],
];

const highOrder: Topic = {
  id: 'high-order',
  title: 'High-order projection',
  order: 2,
  paper: 'Shahane and Vanka, preprint',
  lesson: {
    paragraphs: [
      'A projection method first moves the fluid as if there were no pressure, to a velocity $w$. It then solves $\\nabla^2 p = \\nabla\\cdot w/\\Delta t$ and subtracts $\\Delta t\\,\\nabla p$, which removes the divergence. Every derivative comes from a stencil of $r^3$ and the polynomials of degree $k$, so one number sets the order in space.',
      'The paper steps by forward Euler and never finishes the pressure solve: it takes a few sweeps from the last pressure and moves on. In a closed box the residual of those sweeps levels off well above zero, and yet the flow converges. The shelf “Residual plateaus” shows why.',
      'The paper’s periodic channel cannot be rebuilt here: its wall is given only as a picture, and this lab has no periodic edges. The box and the centres of the two cylinders are ours, as are the place and Reynolds number of Kovasznay’s flow, which the text does not give.',
    ],
    steps: [
      {
        text: 'Kovasznay’s flow, a model of the wake of a grid, is known exactly. Watch the pressure’s residual level off while the flow settles.',
        preset: 'high-order-kovasznay',
      },
      {
        text: 'Raise the degree on the same nodes, and compare the errors.',
        preset: 'high-order-kovasznay',
        set: { 'method.degree': 5 },
        view: { field: 'error' },
      },
      {
        text: 'Pin the pressure at one node. The residual now falls away, but the error is no smaller.',
        preset: 'high-order-kovasznay',
        set: { 'method.pressure': 'pinned' },
      },
      {
        text: 'In Couette flow the walls are curved. Run the convergence study, pin its curve, and run it again at another degree.',
        preset: 'high-order-couette',
      },
      {
        text: 'Two cylinders that turn the same way leave a point of rest between them. Drag one aside and see where it goes.',
        preset: 'high-order-two-cylinders',
      },
    ],
    question: 'Forward Euler is of first order. How can the error fall with a high power of the spacing?',
    answer:
      'These flows are steady. Once nothing changes from step to step, the error of the time derivative is gone, and what remains comes from the stencils. In a flow that keeps changing, the first-order error would show, which is why the default scheme is of second order.',
  },
  presets: [
    {
      name: 'high-order-kovasznay',
      title: 'Kovasznay’s flow',
      summary: 'An exact wake, by forward Euler and a few pressure sweeps a step.',
      scene: { ...KOVASZNAY, method: { scheme: 'euler' } },
    },
    {
      name: 'high-order-couette',
      title: 'Couette flow',
      summary: 'An inner cylinder turns within a fixed one, against the exact solution.',
      scene: { ...COUETTE, method: { scheme: 'euler' } },
    },
    {
      name: 'high-order-two-cylinders',
      title: 'Two turning cylinders',
      summary: 'The paper’s cylinders and viscosity, in a box and at centres of our own choosing.',
      scene: TWO_CYLINDERS,
    },
  ],
  checks: [
    ...(['euler', 'semi-implicit'] as const).flatMap((scheme) => [
      errorCheck('Kovasznay’s flow', KOVASZNAY, scheme, [[3, 1e-3]], scheme !== 'euler'),
      errorCheck(
        'Kovasznay’s flow',
        KOVASZNAY,
        scheme,
        [4, 5].map((degree) => [degree, 1e-4]),
      ),
      errorCheck(
        'Couette flow',
        COUETTE,
        scheme,
        [3, 5].map((degree) => [degree, 2e-3]),
      ),
    ]),
    orderCheck('Kovasznay’s flow', KOVASZNAY, [400, 800, 1600], {
      3: NEARLY_SECOND,
      4: orderFigure(4),
      5: orderFigure(5),
    }),
    // The paper's spacings. On 400 nodes, a stencil of degree 5 spans the whole gap.
    orderCheck('Couette flow', COUETTE, [1000, 1850, 3600], { 3: orderFigure(3), 5: orderFigure(5) }),
    {
      title: 'A point of rest between two turning cylinders',
      source: 'Figs. 22–26, in our own box',
      full: true,
      figures: [
        { what: 'Speed at the centre over that of the cylinders’ walls', tolerance: { atMost: 0.02 } },
        { what: 'Velocity v beside the left cylinder, over the same', tolerance: { between: [0.1, 1] } },
        { what: 'Velocity v beside the right cylinder, over the same', tolerance: { between: [-1, -0.1] } },
      ],
      async measure(solve) {
        const [centre, left, right] = (await solve({ ...TWO_CYLINDERS, probes: BESIDE_CYLINDERS })).probes;
        return [Math.hypot(centre.u, centre.v), left.v, right.v].map((speed) => speed / 0.25);
      },
    },
  ],
};

export default highOrder;
