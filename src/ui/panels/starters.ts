import { pointAt } from '../../geometry/nearestPoint';
import { pointDistance, type Point, type Shape } from '../../geometry/shapes';
import { evolves } from '../../labs/equation/kind';
import type { Frame } from '../../labs/frame';
import { withChanges } from '../../labs/paths';
import type { Scene } from '../../labs/scene';
import { extent } from '../../math/vector';

/** What a starter needs to know of the domain, so that it shows something on any. */
interface Room {
  isLine: boolean;
  size: number;
  /** A Gaussian of height 1, well inside. */
  bump: string;
}

type Problem = Pick<Scene, 'equation' | 'initial' | 'time'> & {
  constants?: Scene['constants'];
  ranges?: Scene['ranges'];
  /** For every shape, in an evolving problem; zero values if left out. */
  conditions?: string[];
};

export interface Starter {
  title: string;
  needsPlane?: boolean;
  problem(room: Room): Problem;
}

const rounded = (value: number): number => Number(value.toPrecision(2));

function steady(title: string, equation: string, constants?: Scene['constants']): Starter {
  return { title, needsPlane: /u_x?y/.test(equation), problem: () => ({ equation, constants }) };
}

export const STARTERS: Starter[] = [
  steady('Laplace', 'laplace(u) = 0'),
  steady('Poisson', '-laplace(u) = f', { f: 4 }),
  steady('Helmholtz', 'laplace(u) + k^2 u = -1', { k: 6 }),
  steady('Convection-diffusion', '-laplace(u) + a*u_x + b*u_y = 1', { a: 10, b: 4 }),
  steady('Anisotropic diffusion', '-(a*u_xx + 2c*u_xy + u_yy) = 1', { a: 4, c: 1 }),
  steady('Variable conductivity', '-div((1 + a*x^2) grad(u)) = 1', { a: 5 }),
  steady('Bratu (nonlinear)', '-laplace(u) = lambda exp(u)', { lambda: 1 }),
  steady('Minimal surface (nonlinear)', 'div(grad(u)/sqrt(1 + u_x^2 + u_y^2)) = 0'),
  {
    title: 'Heat (in time)',
    problem: ({ size, bump }) => ({
      equation: 'u_t = k laplace(u)',
      constants: { k: rounded(0.005 * size ** 2) },
      initial: bump,
      time: { end: 1, step: 0.005, frames: 200 },
    }),
  },
  {
    title: 'Wave (in time)',
    problem: ({ size, bump }) => ({
      equation: 'u_tt = c^2 laplace(u)',
      constants: { c: rounded(0.4 * size) },
      initial: bump,
      time: { end: 3, step: 0.01, frames: 300 },
    }),
  },
  {
    title: 'Advection (in time)',
    problem: ({ size, bump }) => ({
      equation: 'u_t + a u_x = 0',
      constants: { a: rounded(0.3 * size) },
      initial: bump,
      time: { end: 1, step: 0.005, frames: 200, hyperviscosity: 1 },
    }),
  },
  {
    title: 'Burgers (in time)',
    problem: ({ size, bump }) => ({
      equation: 'u_t + u u_x = nu laplace(u)',
      constants: { nu: rounded(0.006 * size) },
      initial: bump,
      time: { end: rounded(0.5 * size), step: rounded(0.5 * size) / 100 },
    }),
  },
  {
    title: 'Reaction-diffusion pair (in time)',
    problem: ({ isLine, size, bump }) => ({
      equation: ['u_t = 2D laplace(u) - u v^2 + F*(1 - u)', 'v_t = D laplace(v) + u v^2 - (F + k) v'],
      constants: { D: rounded((isLine ? 2e-5 : 5e-5) * size ** 2), F: 0.03, k: 0.057 },
      ranges: { F: [0.01, 0.07], k: [0.045, 0.07] },
      initial: [`1 - 0.5 ${bump}`, `0.3 ${bump}`],
      conditions: ['u_n = 0', 'v_n = 0'],
      time: { end: 1500, step: 1, frames: 300, scheme: 'imex' },
    }),
  },
];

/** Of some 400 nodes, the one farthest from the boundary. */
function deepestNode({ points, boundaryCount }: Frame): Point {
  const count = points.length / 2;
  let best = { point: pointAt(points, 0), depth: 0 };
  for (let node = boundaryCount; node < count; node += Math.ceil(count / 400)) {
    const point = pointAt(points, node);
    let depth = Infinity;
    for (let i = 0; i < boundaryCount; i++) depth = Math.min(depth, pointDistance(point, pointAt(points, i)));
    if (depth > best.depth) best = { point, depth };
  }
  return best.point;
}

function roomOf([first]: Shape[], frame: Frame | undefined): Room {
  let [centre, size]: [number[], number] = [[0.5, 0.5], 1];
  if (first?.shape === 'interval') [centre, size] = [[(first.from + first.to) / 2], first.to - first.from];
  else if (frame && frame.dimension !== 1) {
    const sides = [0, 1].map((axis) => extent(frame.points, axis, 2)).map(([low, high]) => high - low);
    [centre, size] = [deepestNode(frame), Math.sqrt(sides[0] * sides[1])];
  }
  const unit = 10 ** Math.floor(Math.log10(size / 50));
  const squares = centre.map((value, axis) => {
    const at = Number((Math.round(value / unit) * unit).toPrecision(12));
    return at ? `(${'xy'[axis]} ${at > 0 ? '-' : '+'} ${Math.abs(at)})^2` : `${'xy'[axis]}^2`;
  });
  const bump = `exp(-${rounded(100 / size ** 2)} (${squares.join(' + ')}))`;
  return { isLine: centre.length === 1, size, bump };
}

/**
 * The scene with a starter's problem on its own domain, of which `frame` is a picture. Between steady problems only
 * the equation changes; to or from an evolving one, the data, conditions and method are replaced too.
 */
export function startedScene(scene: Scene, starter: Starter, domain: Shape[], frame?: Frame): Scene {
  const {
    equation,
    constants,
    ranges,
    initial,
    time,
    conditions = [],
  } = starter.problem(roomOf(domain, frame));
  const next = withChanges(scene, {
    equation,
    constants: { ...scene.constants, ...constants },
    ranges: { ...scene.ranges, ...ranges },
  });
  if (!time && !evolves(scene)) return next;
  return withChanges(next, {
    initial,
    time,
    initialRate: undefined,
    exact: undefined,
    manufacture: undefined,
    guess: undefined,
    compare: undefined,
    'params.task': undefined,
    method: { id: 'rbf-fd' },
    boundary: domain.flatMap(({ name }) => conditions.map((condition) => ({ on: name, condition }))),
  });
}
