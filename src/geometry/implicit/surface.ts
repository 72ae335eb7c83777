import { compile } from '../../formula/compile';
import { partial } from '../../formula/differentiate';
import { negate, type Expression } from '../../formula/expression';
import type { Subject } from '../../formula/parse';
import { readEquation, readFormula } from '../../formula/resolve';
import { inner, moved, norm, unit, type Box, type Point3 } from '../space';

export const SPACE = ['x', 'y', 'z'];

/** F(x, y, z) = 0 within a box. F is negative inside, so its gradient points out. */
export interface ImplicitSurface {
  formula: Expression;
  box: Box;
  subject: Subject;
  value(point: Point3): number;
  gradient(point: Point3): Point3;
  normal(point: Point3): Point3;
  /** A point of the surface near a given one, by Newton's steps along the gradient; undefined if they do not settle. */
  project(point: Point3): Point3 | undefined;
}

const MOST_STEPS = 40;

/** Reads F, or an equation with two sides. `surfaceMesh` finds out whether it is a sound surface. */
export function readSurface(
  text: string,
  box: Box,
  subject: Subject,
  constants: Record<string, number> = {},
): ImplicitSurface {
  const read = /(?<![<>])=/.test(text) ? readEquation : readFormula;
  const typed = read(text, { variables: SPACE, constants }, subject);
  const formula = compile(typed, SPACE)(box.low) < 0 ? negate(typed) : typed;
  const value = compile(formula, SPACE);
  const [byX, byY, byZ] = SPACE.map((axis) => compile(partial(formula, axis), SPACE));
  const gradient = (point: Point3): Point3 => [byX(point), byY(point), byZ(point)];
  const size = norm(moved(box.high, -1, box.low));
  return {
    formula,
    box,
    subject,
    value,
    gradient,
    normal: (point) => unit(gradient(point)),
    project(start) {
      let point = start;
      for (let step = 0; step < MOST_STEPS; step++) {
        const slope = gradient(point);
        const factor = value(point) / inner(slope, slope);
        point = moved(point, -factor, slope);
        // The steps converge quadratically, so one this short leaves only round-off.
        if (Math.abs(factor) * norm(slope) < 1e-9 * size) return point;
      }
      return undefined;
    },
  };
}
