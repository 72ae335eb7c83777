import type { Check } from '../../checks';
import { maxError, roundsTo } from '../../claims';
import type { Scene, SceneDraft } from '../../scene';
import type { Topic } from '../../topic';
import { REENTRANT_CORNER } from '../reentrantCorner';

const FOUR: Scene['method'][] = [{ id: 'fem' }, { id: 'rbf-fd' }, { id: 'kansa' }, { id: 'mfs' }];

const DEGREES = [2, 4, 6].map((degree) => ({ id: 'rbf-fd', degree }));

const ANISOTROPIC = { equation: '3u_xx + u_yy = 0', manufacture: true };

const comparing = (compare: Scene['method'][]): SceneDraft => ({ method: compare[0], compare });

const smooth: SceneDraft = {
  domain: [{ name: 'pebble', shape: 'polar', center: [0, 0], radius: '1 + 0.12 cos(3 theta)' }],
  equation: 'laplace(u) = 0',
  boundary: [{ on: 'pebble', condition: 'u = exact' }],
  exact: 'exp(x) sin(y) + cosh(2y) cos(2x)/4',
  nodes: { count: 400 },
  ...comparing(FOUR),
};

const corner: SceneDraft = {
  ...REENTRANT_CORNER,
  nodes: { count: 400 },
  ...comparing(FOUR),
};

async function errorsOf(solve: Parameters<Check['measure']>[0], scene: SceneDraft): Promise<number[]> {
  const errors: number[] = [];
  for (const method of scene.compare ?? []) errors.push(maxError(await solve({ ...scene, method })));
  return errors;
}

const choosing: Topic = {
  id: 'choosing',
  title: 'Choosing a method',
  order: 2.6,
  course: 9,
  lesson: {
    paragraphs: [
      'No method wins everywhere. A local method, such as RBF-FD or finite elements, has an error near $Ch^p$ and a sparse matrix. A global one, such as Kansa’s, converges faster than any power of $h$ on a smooth solution, but its dense matrix costs $N^3$. A boundary method, such as fundamental solutions, converges faster still, but only for equations whose point sources it knows.',
    ],
    steps: [
      {
        text: 'Four methods give the same picture, but not the same error: 0.003 for finite elements, 0.0002 for RBF-FD, less for Kansa, and round-off for fundamental solutions. Run the race to see what each costs.',
        preset: 'choosing-smooth',
        view: { field: 'error' },
        async claim(_, solve) {
          const [elements, local, global, boundary] = await errorsOf(solve, smooth);
          return roundsTo(elements, 0.003) && roundsTo(local, 0.0002) && global < local && boundary < 1e-12;
        },
      },
      {
        text: 'Make the material conduct better along $x$. One method declines, and says why.',
        preset: 'choosing-smooth',
        set: ANISOTROPIC,
        claim: (_, solve) =>
          solve({ ...smooth, ...ANISOTROPIC, method: { id: 'mfs' } }).then(
            () => false,
            (error: Error) => error.message.includes('needs the Laplacian'),
          ),
      },
      {
        text: 'At a sharp inner corner every lead is gone. All four errors lie between 0.01 and 0.05, and finite elements have the least.',
        preset: 'choosing-corner',
        view: { field: 'error' },
        async claim(_, solve) {
          const errors = await errorsOf(solve, corner);
          return errors[0] > 0.01 && errors.every((error) => error >= errors[0] && error < 0.05);
        },
      },
      {
        text: 'Race one method against itself. From degree 2 to 4 to 6, the error falls each time.',
        preset: 'choosing-smooth',
        set: comparing(DEGREES),
        view: { field: 'error' },
        async claim(_, solve) {
          const [low, middle, high] = await errorsOf(solve, { ...smooth, compare: DEGREES });
          return low > middle && middle > high;
        },
      },
    ],
    question: 'Why can the two charts of a race rank the methods differently?',
    answer:
      'A node does not cost the same in each. Linear elements couple it to about six neighbours, RBF-FD of degree 4 to thirty, and Kansa’s method to all the others. For a rough answer the cheap nodes often win; the more digits are wanted, the more a high order pays, as long as the solution is smooth.',
  },
  presets: [
    {
      name: 'choosing-smooth',
      title: 'Four methods, one problem',
      summary: 'Finite elements, RBF-FD, Kansa and fundamental solutions on the same 400 nodes.',
      scene: smooth,
    },
    {
      name: 'choosing-corner',
      title: 'Four methods at a corner',
      summary: 'A singular solution takes away the lead of high order.',
      scene: corner,
    },
  ],
  checks: [
    {
      title: 'High order pays only on a smooth solution',
      source: 'Exact solutions',
      figures: [
        { what: 'Smooth: error of finite elements over RBF-FD’s', tolerance: { atLeast: 10 } },
        { what: 'Smooth: error of finite elements over Kansa’s', tolerance: { atLeast: 10 } },
        { what: 'Smooth: error of fundamental solutions', tolerance: { atMost: 1e-10 } },
        { what: 'Corner: error of finite elements over the least of the others', tolerance: { atMost: 10 } },
      ],
      async measure(solve) {
        const [elements, local, global, boundary] = await errorsOf(solve, smooth);
        const [atCorner, ...others] = await errorsOf(solve, corner);
        return [elements / local, elements / global, boundary, atCorner / Math.min(...others)];
      },
    },
  ],
};

export default choosing;
