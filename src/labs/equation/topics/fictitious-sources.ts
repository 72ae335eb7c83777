import type { Point } from '../../../geometry/shapes';
import { radicalInverse } from '../../../math/random';
import { rms } from '../../../math/vector';
import type { Check, Figure } from '../../checks';
import type { SceneDraft } from '../../scene';
import type { Topic } from '../../topic';

type Solve = Parameters<Check['measure']>[0];

interface Example {
  /** The boundary r(theta). */
  radius: string;
  equation: string;
  exact: string;
  count: number;
  sources: number;
}

const LAPLACE: Example = {
  radius: '0.5 (exp(sin(theta)) sin(2 theta)^2 + exp(cos(theta)) cos(2 theta)^2)',
  equation: 'laplace(u) = 0',
  exact: 'exp(y) sin(x) + exp(x) cos(y)',
  count: 364,
  sources: 315,
};
const POISSON: Example = {
  radius: '0.75 + 0.25 sin(12 theta)',
  equation: 'laplace(u) = -(x cos(y) + y sin(x))',
  exact: 'y sin(x) + x cos(y)',
  count: 351,
  sources: 342,
};
const SCREENED: Example = {
  radius: '0.5 sqrt(cos(3 theta) + sqrt(3 + sin(3 theta)^4))',
  equation: 'laplace(u) - 3 u = 0',
  exact: 'exp(sqrt(3/2) (x - y))',
  count: 410,
  sources: 355,
};

function sceneOf({ radius, equation, exact, count, sources }: Example, settings: object = {}): SceneDraft {
  return {
    domain: [{ name: 'plate', shape: 'polar', center: [0, 0], radius }],
    equation,
    exact,
    boundary: [{ on: 'plate', condition: 'u = exact' }],
    nodes: { count },
    method: { id: 'fictitious-sources', near: 0, sources, ...settings },
  };
}

/** The RMS error at 300 points that are not nodes. */
async function testError(solve: Solve, example: Example, settings: object): Promise<number> {
  const [{ compile }, { readFormula }] = await Promise.all([
    import('../../../formula/compile'),
    import('../../../formula/resolve'),
  ]);
  const formula = (text: string, variables: string[]): ReturnType<typeof compile> =>
    compile(
      readFormula(text, { variables, constants: {} }, { path: 'exact', name: 'the example' }),
      variables,
    );
  const [radius, exact] = [formula(example.radius, ['theta']), formula(example.exact, ['x', 'y'])];
  const probes: Point[] = [];
  for (let i = 1; probes.length < 300; i++) {
    const [x, y] = [2, 3].map((base) => 3 * radicalInverse(i, base) - 1.5);
    if (Math.hypot(x, y) < 0.995 * radius([Math.atan2(y, x)])) probes.push([x, y]);
  }
  const frame = await solve({ ...sceneOf(example, settings), probes });
  return rms(frame.probes.map(({ x, y, u }) => u - exact([x, y])));
}

const KERNEL_CASES = [
  { name: 'multiquadric', settings: {} },
  { name: 'inverse multiquadric', settings: { kernel: 'inverse-multiquadric' } },
  { name: 'Gaussian, R = 2', settings: { kernel: 'gaussian', epsilon: 0.5 } },
];
const RANDOM =
  'The centres are random and the published ones are not given, so only the size can be compared.';
const LENGTH =
  'The paper’s length R, the largest distance to a centre, does not give its figure; R = 2 does.';

function outsideCheck(title: string, table: number, example: Example, figures: [number, number][]): Check {
  return {
    title: `${title}, centres outside`,
    source: `Liu and Ku, Table ${table}`,
    figures: figures.map(([published, atMost], i): Figure => ({
      what: `RMS error, ${KERNEL_CASES[i].name}`,
      published,
      tolerance: { atMost },
      reason: i < 2 ? RANDOM : LENGTH,
    })),
    async measure(solve) {
      const errors: number[] = [];
      for (const { settings } of KERNEL_CASES) errors.push(await testError(solve, example, settings));
      return errors;
    },
  };
}

const fictitiousSources: Topic = {
  id: 'fictitious-sources',
  title: 'Centres outside the domain',
  order: 21,
  paper: 'Liu and Ku, Mathematics, 2022',
  lesson: {
    paragraphs: [
      'The multiquadric $\\sqrt{r^2 + c^2}$ needs its $c = 1/\\varepsilon$ only to round off the tip of the cone $r$. Move the centres $s_j$ out of the domain and the tip is never seen, so $u = \\sum_j a_j\\,|x - s_j|$ is smooth with no shape parameter at all. The equation and the conditions are met at the nodes by least squares.',
    ],
    steps: [
      {
        text: 'Open the Nodes view. Layout A is Kansa’s: centres on the nodes, and an error that hangs on $\\varepsilon$.',
        preset: 'fictitious-layouts',
        set: { 'method.layout': 'nodes' },
      },
      { text: 'Layout B scatters them inside, which changes little.', set: { 'method.layout': 'inside' } },
      {
        text: 'Layout C moves them outside; zoom out to see them all. The error drops to the level line.',
        set: { 'method.layout': 'outside' },
      },
      { text: 'Crowd them against the boundary, and the gain is lost.', set: { 'method.dilation': 0.6 } },
      {
        text: 'Give them room again, but ask for a solution with a narrow bump.',
        set: { 'method.dilation': 3, exact: 'x + exp(-12 ((x - 0.2)^2 + y^2))/4', manufacture: true },
      },
    ],
    question: 'Has the shape parameter really gone?',
    answer:
      'It has become a distance. Seen from the domain, a far cone is as flat as a multiquadric with a large $c$, and random centres offer many degrees of flatness at once. That suits a solution which stays smooth far beyond the boundary, as the paper’s all do. For a bump inside the domain, centres inside do better.',
  },
  presets: [
    {
      name: 'fictitious-layouts',
      title: 'Three layouts of centres',
      summary: 'Example 1: Laplace’s equation, with the error of each layout against the shape parameter.',
      scene: sceneOf(LAPLACE, { compare: true }),
    },
    {
      name: 'fictitious-gear',
      title: 'Poisson’s equation on a gear',
      summary: 'Application 1: twelve teeth, and the kernel r centred outside them.',
      scene: sceneOf(POISSON),
    },
    {
      name: 'fictitious-screened',
      title: 'A screened potential',
      summary: 'Application 2: the modified Helmholtz equation, with the kernel 1/r.',
      scene: sceneOf(SCREENED, { kernel: 'inverse-multiquadric' }),
    },
  ],
  checks: [
    outsideCheck('Example 1', 2, LAPLACE, [
      [4.35e-13, 1e-9],
      [6.37e-12, 1e-9],
      [7.87e-12, 1e-9],
    ]),
    {
      title: 'Example 1, the gain from centres outside',
      source: 'Liu and Ku, Table 2',
      figures: [
        {
          what: 'RMS error of layout A, multiquadric, c = 1.5',
          published: 1.42e-7,
          tolerance: { factor: 10 },
          reason: 'The published nodes are not given, and the matrix is singular to round-off.',
        },
        { what: 'That error over layout C’s', published: 1.42e-7 / 4.35e-13, tolerance: { atLeast: 1000 } },
      ],
      async measure(solve) {
        const onNodes = await testError(solve, LAPLACE, { layout: 'nodes', epsilon: 1 / 1.5 });
        return [onNodes, onNodes / (await testError(solve, LAPLACE, {}))];
      },
    },
    outsideCheck('Application 1', 3, POISSON, [
      [1.39e-10, 1e-7],
      [1.37e-9, 1e-7],
      [9.5e-13, 1e-10],
    ]),
    outsideCheck('Application 2', 4, SCREENED, [
      [5.04e-9, 1e-7],
      [4.59e-8, 1e-7],
      [2.76e-11, 1e-10],
    ]),
  ],
};

export default fictitiousSources;
