import { partial } from '../../formula/differentiate';
import {
  ZERO,
  add,
  call,
  constant,
  divide,
  multiply,
  substitute,
  subtract,
  type Expression,
} from '../../formula/expression';
import { readFormula } from '../../formula/resolve';
import { surfaceMesh, type SurfaceMesh } from '../../geometry/implicit/mesh';
import { SPACE, readSurface, type ImplicitSurface } from '../../geometry/implicit/surface';
import { cube, minus, norm, type Point3 } from '../../geometry/space';
import type { Stages } from '../../solvers/stages';
import type { Scene } from '../scene';
import { probesInSpace, refuseProbe } from '../space';
import type { Params } from './settings';
import { NAMED_SHAPES } from './shapes';

export const SUBJECTS = {
  formula: { path: 'params.formula', name: 'the surface' },
  exact: { path: 'params.exact', name: 'the exact solution' },
  source: { path: 'params.source', name: 'the source' },
  reaction: { path: 'params.reaction', name: 'the reaction' },
  initial: { path: 'params.initial', name: 'the initial u' },
};

/** -lap_S u + drift . grad_S u + reaction = source. */
export interface SurfaceProblem {
  drift: Point3;
  /** In x, y, z and u. The others are in x, y and z. */
  reaction: Expression;
  source: Expression;
  exact?: Expression;
  /** With it, u_t joins the left side, and the formulas above may hold t. */
  time?: { end: number; initial: Expression };
}

/** The chosen surface and its even cloud, kept from run to run. */
export function setUpSurface(
  { constants }: Scene,
  params: Params,
  stages: Stages,
): { surface: ImplicitSurface; mesh: SurfaceMesh } {
  const { formula: text, reach } = {
    ...NAMED_SHAPES,
    sphere: { formula: 'x^2 + y^2 + z^2 - 1', reach: 1.5 },
    torus: { formula: `(1 - sqrt(x^2 + y^2))^2 + z^2 - ${params.tube}^2`, reach: 2 },
    typed: params,
  }[params.surface];
  return stages.keep('nodes', [text, reach, JSON.stringify(constants), params.points], () => {
    const surface = readSurface(text, cube(reach), SUBJECTS.formula, constants);
    return { surface, mesh: surfaceMesh(surface, params.points) };
  });
}

const total = (terms: Expression[]): Expression => terms.reduce(add, ZERO);

/** grad_S u = grad u - n (n . grad u), and lap_S u, the trace of grad_S grad_S u. */
export function surfaceDerivatives(
  { formula }: ImplicitSurface,
  u: Expression,
): { gradient: Expression[]; laplacian: Expression } {
  const slope = SPACE.map((axis) => partial(formula, axis));
  const length = call('sqrt', total(slope.map((part) => multiply(part, part))));
  const normal = slope.map((part) => divide(part, length));
  const gradientOf = (of: Expression): Expression[] => {
    const full = SPACE.map((axis) => partial(of, axis));
    const across = total(full.map((part, i) => multiply(part, normal[i])));
    return full.map((part, i) => subtract(part, multiply(normal[i], across)));
  };
  const gradient = gradientOf(u);
  return { gradient, laplacian: total(gradient.map((part, i) => gradientOf(part)[i])) };
}

export function readSurfaceProblem(
  { constants }: Scene,
  params: Params,
  surface: ImplicitSurface,
): SurfaceProblem {
  const evolves = params.task === 'network' && params.evolves;
  const inputs = evolves ? [...SPACE, 't'] : SPACE;
  const from = (initial: () => Expression): SurfaceProblem['time'] =>
    evolves ? { end: params.end, initial: initial() } : undefined;
  const read = (name: 'exact' | 'source' | 'reaction' | 'initial', variables = inputs): Expression =>
    readFormula(params[name], { variables, constants }, SUBJECTS[name]);
  const drift: Point3 = [params.drift, params.drift, params.drift];
  const reaction = read('reaction', [...inputs, 'u']);
  if (!params.manufacture)
    return { drift, reaction, source: read('source'), time: from(() => read('initial', SPACE)) };
  const exact = read('exact');
  const { gradient, laplacian } = surfaceDerivatives(surface, exact);
  const carried = multiply(constant(params.drift), total(gradient));
  const reacted = substitute(reaction, (name) => (name === 'u' ? exact : undefined));
  const source = subtract(total([partial(exact, 't'), carried, reacted]), laplacian);
  return { drift, reaction, exact, source, time: from(() => exact) };
}

/** The scene's probes, each moved onto the surface. Refuses one that is farther off than the points are apart. */
export function surfaceProbes(scene: Scene, surface: ImplicitSurface, { spacing }: SurfaceMesh): Point3[] {
  return probesInSpace(scene.probes).map((probe, i) => {
    const landed = surface.project(probe);
    if (landed && norm(minus(landed, probe)) <= spacing) return landed;
    return refuseProbe(probe, i, 'is not on the surface');
  });
}
