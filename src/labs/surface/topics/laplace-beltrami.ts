import { logSlope } from '../../../math/vector';
import type { Check, Figure } from '../../checks';
import { maxError, roundsTo } from '../../claims';
import type { SceneDraft } from '../../scene';
import type { Topic } from '../../topic';

const gridded = (pitch: number, params: object = {}): SceneDraft => ({
  params: { cloud: 'grid', pitch, mode: 1, ...params },
});

const UNSTATED = 'The paper states neither its neighbours, its kernel nor its ghosts for the sphere.';

/** A row of Table 2. `second` is what a separate implementation of our settings gives for m = 2. */
function tableRow(pitch: number, published: number[], second: number): Check {
  return {
    title: `The sphere’s eigenvalues on a grid of spacing ${pitch}`,
    source: 'Table 2',
    full: true,
    figures: published.map((value, i): Figure => ({
      what: `RMS relative error for m = ${i + 1}`,
      published: value,
      tolerance: { relative: i ? 0.3 : 0.2 },
      ...(i === 1 && {
        reference: second,
        reason: `${UNSTATED} With ours the error changes sign near m = 2, and a separate implementation gives this.`,
      }),
    })),
    async measure(solve) {
      const errors: number[] = [];
      for (let m = 1; m <= published.length; m++)
        errors.push((await solve(gridded(pitch, { mode: m * m }))).metrics.clusterError);
      return errors;
    },
  };
}

const checks: Check[] = [
  {
    title: 'The sphere’s first eigenvalue',
    source: 'Tables 2 and 3, spacing 0.2',
    figures: [
      { what: 'RMS relative error for m = 1', published: 1.47e-2, tolerance: { relative: 0.2 } },
      { what: 'largest relative error for m = 1', published: 1.68e-2, tolerance: { relative: 0.2 } },
      {
        what: 'points',
        published: 984,
        reference: 928,
        tolerance: { absolute: 0 },
        reason:
          'The paper does not say where its grid lies. Ours is offset from the origin by half a spacing.',
      },
    ],
    async measure(solve) {
      const { metrics, points } = await solve(gridded(0.2));
      return [metrics.clusterError, metrics.clusterMaxError, points.length / 2];
    },
  },
  tableRow(0.2, [1.47e-2, 9.64e-3, 3.01e-2, 4.66e-2, 8.8e-2, 1.22e-1, 1.92e-1], 4.01e-3),
  tableRow(0.1, [3.89e-3, 2.5e-3, 6.23e-3, 1.86e-2, 2.42e-2, 3.39e-2, 4.67e-2], 6.63e-4),
  {
    title: 'The first eigenvalue converges at second order',
    source: 'Table 2, m = 1',
    full: true,
    figures: [
      { what: 'RMS relative error at spacing 0.05', published: 9.53e-4, tolerance: { relative: 0.2 } },
      { what: 'order from spacing 0.2 to 0.05', published: 2, tolerance: { absolute: 0.2 } },
    ],
    async measure(solve) {
      const pitches = [0.2, 0.1, 0.05];
      const errors: number[] = [];
      for (const pitch of pitches) errors.push((await solve(gridded(pitch))).metrics.clusterError);
      return [errors[2], logSlope(pitches, errors)];
    },
  },
  {
    title: 'The whole spectrum stays in the right half-plane',
    source: 'Figure 12',
    full: true,
    figures: [
      { what: 'least real part, ghost points', tolerance: { atLeast: -1e-8 } },
      { what: 'negative real parts, plain least squares', tolerance: { atLeast: 1 } },
    ],
    measure: async (solve) => [
      (await solve(gridded(0.2, { spectrum: true }))).metrics.leastEigenvalue,
      (await solve(gridded(0.2, { spectrum: true, pattern: 'none' }))).metrics.negativeEigenvalues,
    ],
  },
  {
    title: 'Poisson’s equation on a torus converges at second order',
    source: 'A manufactured solution',
    full: true,
    figures: [{ what: 'order of the largest error', reference: 2, tolerance: { absolute: 0.3 } }],
    async measure(solve) {
      const frames = [];
      for (const points of [2000, 4000, 8000])
        frames.push(await solve({ params: { task: 'poisson', surface: 'torus', points } }));
      const spacings = frames.map(({ metrics }) => metrics.spacing);
      return [logSlope(spacings, frames.map(maxError))];
    },
  },
];

const topic: Topic = {
  id: 'laplace-beltrami',
  title: 'Ghost points on surfaces',
  order: 1,
  paper: 'Ying, Chu and Leung, preprint',
  lesson: {
    paragraphs: [
      'On a curved surface the Laplacian becomes the Laplace–Beltrami operator $\\Delta_S$. Its modes solve $-\\Delta_S u = \\lambda u$. On the unit sphere they are the spherical harmonics, and $2m+1$ of them share $\\lambda = m(m+1)$.',
      'The method needs only points and normals. Each point’s neighbours are projected onto its tangent plane, where $\\Delta_S$ is the flat Laplacian. A least-squares fit through the centre’s value, with kernels on a tidy pattern of ghost points, gives the weights. The triangles only carry the colours.',
    ],
    steps: [
      {
        text: 'Drag to turn the sphere, and slide the mode. Modes 9 to 15 should share $\\lambda = 12$; the ring of ghosts misses by 2%.',
        preset: 'harmonics',
        claim: ({ metrics }) => metrics.exactEigenvalue === 12 && roundsTo(metrics.clusterError, 0.02),
      },
      {
        text: 'A disc of ghosts with more neighbours cuts that to 0.003%, on the same points.',
        set: { 'params.pattern': 'disc' },
        claim: ({ metrics }) => roundsTo(metrics.clusterError, 3e-5),
      },
      {
        text: 'Points moved onto the sphere from a grid fall in clumps. Even so, no eigenvalue of the matrix has a negative real part.',
        preset: 'clumped-cloud',
        claim: ({ metrics }) => metrics.negativeEigenvalues === 0,
      },
      {
        text: 'Fit plain quadratics to the same stencils. Dozens of eigenvalues cross to the left, and the lowest modes are noise.',
        set: { 'params.pattern': 'none' },
        claim: ({ metrics }) => metrics.negativeEigenvalues >= 24 && metrics.eigenvalue < 0,
      },
      {
        text: 'The same weights solve $-\\Delta_S u + u = f$ on a torus. Look at the error, and run the convergence study.',
        preset: 'torus-poisson',
      },
    ],
    question: 'Why does an eigenvalue with a negative real part matter, if the others are accurate?',
    answer:
      'Under the heat equation $u_t = \\Delta_S u$ each mode is multiplied by $e^{-\\lambda t}$. One with a negative real part grows from round-off until it swamps the solution, however short the time step.',
  },
  presets: [
    {
      name: 'harmonics',
      title: 'Spherical harmonics',
      summary: 'The modes of a sphere from a bare cloud of points, beside their exact eigenvalues.',
      scene: { params: { points: 1000 } },
    },
    {
      name: 'clumped-cloud',
      title: 'A clumped cloud',
      summary: 'The paper’s cloud, made from a grid, with every eigenvalue of its matrix.',
      scene: gridded(0.4, { mode: 6, spectrum: true }),
    },
    {
      name: 'torus-poisson',
      title: 'Poisson on a torus',
      summary: 'A manufactured solution on a torus, with its error at every point.',
      scene: { params: { task: 'poisson', surface: 'torus', exact: 'sin(2*x)*cos(2*y) + z' } },
    },
    {
      name: 'typed-cage',
      title: 'Modes of a typed surface',
      summary: 'A cage with six windows, from one formula in x, y and z.',
      scene: {
        params: {
          surface: 'typed',
          formula: 'x^4 + y^4 + z^4 - x^2 - y^2 - z^2 + 0.4',
          points: 3000,
          mode: 5,
        },
      },
    },
  ],
  checks,
};

export default topic;
