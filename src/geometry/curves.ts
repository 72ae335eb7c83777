import { compile } from '../formula/compile';
import { partial } from '../formula/differentiate';
import { readFormula } from '../formula/resolve';
import { UserError } from '../math/errors';
import { formatNumber } from '../math/format';
import { pointBetween, pointDistance, rectangleCorners, type Point, type Shape } from './shapes';
import { cubicLoop } from './spline';

/** An exact edge, for t from 0 to 1. */
export interface Curve {
  at(t: number): Point;
  velocity(t: number): Point;
  /** How many chords stand in for it where a polygon will do. */
  chords: number;
}

const TURN = 2 * Math.PI;

function line(a: Point, b: Point): Curve {
  return {
    at: (t) => (t === 1 ? b : pointBetween(a, b, t)),
    velocity: () => [b[0] - a[0], b[1] - a[1]],
    chords: 1,
  };
}

function ellipse([cx, cy]: Point, [a, b]: Point, degrees: number): Curve {
  const [cos, sin] = [Math.cos((degrees * TURN) / 360), Math.sin((degrees * TURN) / 360)];
  const turned = (x: number, y: number): Point => [cos * x - sin * y, sin * x + cos * y];
  return {
    at(t) {
      const [x, y] = turned(a * Math.cos(TURN * t), b * Math.sin(TURN * t));
      return [cx + x, cy + y];
    },
    velocity: (t) => turned(-TURN * a * Math.sin(TURN * t), TURN * b * Math.cos(TURN * t)),
    chords: 512,
  };
}

function polar(shape: Shape & { shape: 'polar' }, constants: Record<string, number>, index: number): Curve {
  const subject = { path: `domain.${index}.radius`, name: `the radius of "${shape.name}"` };
  const formula = readFormula(shape.radius, { variables: ['theta'], constants }, subject);
  const [radius, slope] = [formula, partial(formula, 'theta')].map((part) => compile(part, ['theta']));
  const chords = 1024;
  for (let i = 0; i <= chords; i++) {
    const value = radius([(TURN * i) / chords]);
    if (value > 0 && value < 1e12) continue;
    const found = Number.isFinite(value) ? formatNumber(value) : 'undefined';
    throw new UserError(
      `The radius of "${shape.name}" must be positive, but is ${found} at theta = ${formatNumber((TURN * i) / chords)}.`,
      subject,
    );
  }
  if (Math.abs(radius([TURN]) / radius([0]) - 1) > 1e-8) {
    throw new UserError(
      `The curve "${shape.name}" does not close: its radius differs at theta = 0 and 2 pi.`,
      subject,
    );
  }
  return {
    at(t) {
      const r = radius([TURN * t]);
      return [shape.center[0] + r * Math.cos(TURN * t), shape.center[1] + r * Math.sin(TURN * t)];
    },
    velocity(t) {
      const [r, rate, cos, sin] = [
        radius([TURN * t]),
        slope([TURN * t]),
        Math.cos(TURN * t),
        Math.sin(TURN * t),
      ];
      const change = Number.isFinite(rate) ? rate : 0;
      return [TURN * (change * cos - r * sin), TURN * (change * sin + r * cos)];
    },
    chords,
  };
}

/** The points that are left when each one within `tolerance` of the last kept is dropped, with their last number. */
function distinct(points: Point[], tolerance: number): { point: Point; edge: number }[] {
  const kept: { point: Point; edge: number }[] = [];
  points.forEach((point, edge) => {
    const last = kept.at(-1);
    if (last && pointDistance(last.point, point) <= tolerance) last.edge = edge;
    else kept.push({ point, edge });
  });
  while (kept.length > 1 && pointDistance(kept[kept.length - 1].point, kept[0].point) <= tolerance)
    kept.pop();
  return kept;
}

export interface ShapeCurve {
  /** The number by which a boundary condition names it. Merging vertices renumbers nothing. */
  edge: number;
  curve: Curve;
}

/** The edges of the scene's shape number `index`, end to end. Vertices closer than `merge` count as one. */
export function shapeCurves(
  shape: Shape,
  index: number,
  constants: Record<string, number>,
  merge = 0,
): ShapeCurve[] {
  const whole = (curve: Curve): ShapeCurve[] => [{ edge: 0, curve }];
  if (shape.shape === 'interval') {
    throw new UserError(
      `The interval "${shape.name}" has one dimension, so it cannot be part of a domain of the plane.`,
      {
        path: `domain.${index}`,
      },
    );
  }
  if (shape.shape === 'circle') return whole(ellipse(shape.center, [shape.radius, shape.radius], 0));
  if (shape.shape === 'ellipse') return whole(ellipse(shape.center, shape.radii, shape.angle ?? 0));
  if (shape.shape === 'polar') return whole(polar(shape, constants, index));
  const corners = distinct(
    shape.shape === 'rectangle' ? rectangleCorners(shape.from, shape.to) : shape.points,
    merge,
  );
  if (shape.shape === 'spline' && corners.length > 2) {
    const chords = Math.min(Math.max(512, 16 * corners.length), 4096 + 2 * corners.length);
    return whole({ ...cubicLoop(corners.map(({ point }) => point)), chords });
  }
  return corners.map(({ point, edge }, i) => ({
    edge,
    curve: line(point, corners[(i + 1) % corners.length].point),
  }));
}

/** The ends of a curve's chords, from t = 0 to 1. */
export function curvePoints({ at, chords }: Curve): Point[] {
  return Array.from({ length: chords + 1 }, (_, i) => at(i / chords));
}
