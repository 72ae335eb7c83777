import { evaluateArrays } from '../../formula/compileArrays';
import { add, call, constant, multiply, symbol, type Expression } from '../../formula/expression';
import { readFormula } from '../../formula/resolve';
import { shapeChords } from '../../geometry/chords';
import { segmentCrossing } from '../../geometry/segments';
import { pointDistance, type Point, type Shape } from '../../geometry/shapes';
import { UserError } from '../../math/errors';
import { dot, tabulate } from '../../math/vector';

/** The two curves, each as its radius in `theta`. */
export interface Ring {
  outer: Expression;
  inner: Expression;
}

/** Points in polar coordinates, under the names that formulas use. */
export type Polar = Record<'r' | 'theta', Float64Array>;

const RAYS = 256;
const HARMONICS = 32;
const ORIGIN: Point = [0, 0];

export const anglesOf = (count: number): Float64Array =>
  tabulate(count, (q) => (2 * Math.PI * (q + 1)) / count);

export const valuesAt = (formula: Expression, at: Partial<Polar> & Pick<Polar, 'theta'>): Float64Array =>
  evaluateArrays(formula, at.theta.length, at);

/** Where each ray from the origin meets a shape, which it must do once. */
function rayRadii(shape: Shape, index: number, constants: Record<string, number>): Float64Array {
  const chords = shapeChords(shape, index, constants);
  const reach = 2 * chords.reduce((far, { a }) => Math.max(far, pointDistance(a, ORIGIN)), 0);
  const turns = chords.map(({ a, b }) => Math.sign(a[0] * b[1] - a[1] * b[0]));
  const back = turns.findIndex((turn) => !turn || turn !== turns[0]);
  if (back >= 0) {
    throw new UserError(
      `"${shape.name}" must go round the origin so that each ray from there meets it once.`,
      {
        path: `domain.${index}`,
        point: chords[back].a,
      },
    );
  }
  // Turned by a hair, so that no ray runs through the end of a chord.
  return anglesOf(RAYS).map((angle) => {
    const [x, y] = [reach * Math.cos(angle + 1e-9), reach * Math.sin(angle + 1e-9)];
    return reach * chords.reduce((share, chord) => Math.max(share, segmentCrossing(chord, 0, 0, x, y)), 0);
  });
}

function fourierSeries(radii: Float64Array): Expression {
  const angles = anglesOf(RAYS);
  const terms = Array.from({ length: HARMONICS + 1 }, (_, k) =>
    (['cos', 'sin'] as const).map((wave) => {
      const amplitude =
        ((k ? 2 : 1) *
          dot(
            radii,
            angles.map((angle) => Math[wave](k * angle)),
          )) /
        RAYS;
      return multiply(constant(amplitude), call(wave, multiply(constant(k), symbol('theta'))));
    }),
  );
  return terms.flat().reduce(add);
}

/** The positive root ρ of |ρ d - c| = 1, with the ray d and the centre c in the ellipse's own scaled axes. */
function ellipseRadius([x, y]: Point, [a, b]: Point, degrees: number): Expression {
  const turn = (degrees * Math.PI) / 180;
  const [p, q] = [
    (x * Math.cos(turn) + y * Math.sin(turn)) / a,
    (y * Math.cos(turn) - x * Math.sin(turn)) / b,
  ];
  const [along, square] = [
    '(p*cos(theta - w)/a + q*sin(theta - w)/b)',
    '((cos(theta - w)/a)^2 + (sin(theta - w)/b)^2)',
  ];
  return readFormula(
    `(${along} + sqrt(${along}^2 + ${square}*(1 - p^2 - q^2)))/${square}`,
    { variables: ['theta'], constants: { a, b, p, q, w: turn } },
    { path: 'domain', name: 'the ellipse' },
  );
}

/** Exact for circles, ellipses and polar curves about the origin; other smooth curves become a Fourier series. */
function radiusOf(shape: Shape, index: number, constants: Record<string, number>): Expression {
  const path = `domain.${index}`;
  if (shape.shape === 'polygon' || shape.shape === 'rectangle')
    throw new UserError(
      `"${shape.name}" has corners, but the method needs smooth curves; draw an ellipse or a freehand curve.`,
      { path },
    );
  const radii = rayRadii(shape, index, constants);
  if (shape.shape === 'circle') return ellipseRadius(shape.center, [shape.radius, shape.radius], 0);
  if (shape.shape === 'ellipse') return ellipseRadius(shape.center, shape.radii, shape.angle ?? 0);
  if (shape.shape !== 'polar' || pointDistance(shape.center, ORIGIN)) return fourierSeries(radii);
  return readFormula(
    shape.radius,
    { variables: ['theta'], constants },
    { path: `${path}.radius`, name: 'the radius' },
  );
}

export function ringOf(shapes: readonly Shape[], constants: Record<string, number>): Ring {
  const [outer, inner] = ['add', 'subtract'].map((wanted) =>
    shapes.findIndex(({ op = 'add' }) => op === wanted),
  );
  if (shapes.length !== 2 || outer !== 0 || inner !== 1) {
    throw new UserError(
      'The domain must be one shape and then one hole in it; remove the other shapes, or draw the hole.',
      {
        path: 'domain',
      },
    );
  }
  return { outer: radiusOf(shapes[0], 0, constants), inner: radiusOf(shapes[1], 1, constants) };
}

/** On each of `rays` rays, the points at the given shares of the way from the inner curve to the outer. */
export function ringPoints({ outer, inner }: Ring, rays: number, shares: ArrayLike<number>): Polar {
  const theta = anglesOf(rays);
  const [far, near] = [outer, inner].map((radius) => valuesAt(radius, { theta }));
  const count = rays * shares.length;
  return {
    theta: tabulate(count, (i) => theta[i % rays]),
    r: tabulate(
      count,
      (i) => near[i % rays] + shares[Math.floor(i / rays)] * (far[i % rays] - near[i % rays]),
    ),
  };
}

/** The paper's grid, which leaves out both curves. */
export function innerGrid(ring: Ring, rays: number, rings: number): Polar {
  return ringPoints(
    ring,
    rays,
    tabulate(rings, (n) => (n + 1) / (rings + 1)),
  );
}

/** Interleaved x and y. */
export function cartesian({ r, theta }: Polar): Float64Array {
  return tabulate(2 * r.length, (i) => r[i >> 1] * (i % 2 ? Math.sin : Math.cos)(theta[i >> 1]));
}
