import { sparseApply } from '../../math/sparse/matrix';
import { addScaled, tabulate } from '../../math/vector';
import type { FlowTask } from '../../methods/flow/method';
import { gradients, type FlowOperators } from '../../methods/flow/operators';
import { pressureSolver } from '../../methods/flow/pressure';
import type { Projection } from '../../methods/flow/projection';
import { meanNormal } from '../../methods/flow/tips';
import { INWARD } from './stencils';

/**
 * The explicit step of Divo and Kassab. With a = f - V . grad V:
 *
 *     V* = V + share Δt (a + ν laplace V - grad p)*,   for the shares 1/3, 1/2 and 1
 *     laplace φ = div V*,   V = V* - grad φ
 *     laplace p = div a,    or, if `isIncremental`, p += φ / Δt
 */
export function threeStage(
  { problem: { viscosity }, nodes, boundary, start }: FlowTask,
  operators: FlowOperators,
  isIncremental: boolean,
  extraForce: (forceX: Float64Array, forceY: Float64Array) => void,
): Projection {
  const { count } = nodes;
  const { count: edge, kinds } = boundary;
  const { laplace } = operators;
  const normals = nodes.boundary.map(meanNormal);
  const [nx, ny] = [0, 1].map((axis) => tabulate(edge, (i) => normals[i][axis]));
  const solvePotential = pressureSolver(nodes, { ...boundary, nx, ny }, operators);
  // φ is fixed at outlets, but the paper's pressure at inlets.
  const swapped = kinds.map((kind) => (kind === 'inlet' ? 'outlet' : 'wall'));
  const solvePressure = isIncremental
    ? undefined
    : pressureSolver(nodes, { ...boundary, nx, ny, kinds: swapped }, operators);
  const state = { u: start.u.slice(), v: start.v.slice(), p: new Float64Array(count) };
  const { u, v, p } = state;

  function impose(t: number): void {
    const given = boundary.velocity(t);
    for (let i = 0; i < edge; i++) {
      const upstream = laplace.columns[laplace.starts[i] + INWARD];
      u[i] = kinds[i] === 'outlet' ? u[upstream] : given.u[i];
      v[i] = kinds[i] === 'outlet' ? v[upstream] : given.v[i];
    }
  }

  function acceleration(): Float64Array[] {
    const [ax, uy, ay, vy] = gradients(operators, u, v);
    for (let i = 0; i < count; i++) {
      ax[i] = -u[i] * ax[i] - v[i] * uy[i];
      ay[i] = -u[i] * ay[i] - v[i] * vy[i];
    }
    extraForce(ax, ay);
    return [ax, ay];
  }

  function addFriction([ax, ay]: Float64Array[]): void {
    addScaled(ax, viscosity, sparseApply(laplace, u));
    addScaled(ay, viscosity, sparseApply(laplace, v));
  }

  function divergence(f: Float64Array, g: Float64Array): Float64Array {
    const [fx, , , gy] = gradients(operators, f, g);
    addScaled(fx, 1, gy);
    return fx.fill(0, 0, edge);
  }

  function project(t: number): Float64Array {
    const potential = solvePotential(divergence(u, v));
    const [alongX, alongY] = gradients(operators, potential, potential);
    addScaled(u, -1, alongX);
    addScaled(v, -1, alongY);
    impose(t);
    return potential;
  }

  function step(t: number, length: number): void {
    const [uBefore, vBefore] = [u.slice(), v.slice()];
    const [px, py] = gradients(operators, p, p);
    for (const share of [1 / 3, 1 / 2, 1]) {
      const [ax, ay] = acceleration();
      addFriction([ax, ay]);
      for (let i = 0; i < count; i++) {
        u[i] = uBefore[i] + share * length * (ax[i] - px[i]);
        v[i] = vBefore[i] + share * length * (ay[i] - py[i]);
      }
      impose(t + share * length);
    }
    const potential = project(t + length);
    if (!solvePressure) return addScaled(p, 1 / length, potential);
    const [ax, ay] = acceleration();
    const data = divergence(ax, ay);
    addFriction([ax, ay]);
    for (let i = 0; i < edge; i++) if (kinds[i] !== 'inlet') data[i] = nx[i] * ax[i] + ny[i] * ay[i];
    p.set(solvePressure(data));
  }

  impose(start.time);
  project(start.time);
  return { state, step };
}
