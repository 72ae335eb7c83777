import { sparseApply } from '../../../math/sparse/matrix';
import { finiteOnPoints } from '../../evolving/finiteOnPoints';
import type { FlowTask } from '../method';
import { gradients, type FlowOperators } from '../operators';
import { pressureSolver } from '../pressure';
import { extrapolation } from './operators';
import type { Source } from './stepping';

/**
 * Q = F - grad p with F = force - (U . grad) U, where the pressure follows from the velocity alone:
 * laplace(p) = div F + damping div U inside, and dp/dn = n . (F - g_t + viscosity laplace(U) + lambda (U - g))
 * on the boundary. Each call of `source` leaves its pressure in `p`.
 */
export function pressurePoisson(
  { problem, nodes, boundary }: FlowTask,
  operators: FlowOperators,
  rates: () => { lambda: number; damping: number },
): { source: Source; p: Float64Array } {
  const { count } = nodes;
  const { count: edge, nx, ny } = boundary;
  const solve = pressureSolver(nodes, boundary, operators);
  const outward = extrapolation(problem.domain, nodes);
  const force = problem.force?.map((part) =>
    finiteOnPoints(part, nodes.points, { path: 'params.force', name: 'the body force' }),
  );
  const [p, data, curvature, ...slopes] = Array.from({ length: 7 }, () => new Float64Array(count));
  const result = new Float64Array(2 * count);
  const [fx, fy] = [result.subarray(0, count), result.subarray(count)];
  const source: Source = (t, y) => {
    const [u, v] = [y.subarray(0, count), y.subarray(count)];
    const { lambda, damping } = rates();
    const [ux, uy, vx, vy] = gradients(operators, u, v, slopes);
    result.fill(0);
    force?.forEach((part, axis) => result.set(part(t), axis * count));
    for (let i = 0; i < count; i++) {
      fx[i] -= u[i] * ux[i] + v[i] * uy[i];
      fy[i] -= u[i] * vx[i] + v[i] * vy[i];
    }
    for (let i = edge; i < count; i++) data[i] = damping * (ux[i] + vy[i]);
    const [fxx, , , fyy] = gradients(operators, fx, fy, slopes);
    for (let i = edge; i < count; i++) data[i] += fxx[i] + fyy[i];
    // One-sided stencils for the Laplacian are unstable here, so its inner values are extrapolated.
    const [lu, lv] = [u, v].map((part) =>
      sparseApply(outward, sparseApply(operators.laplace, part, curvature).subarray(edge)),
    );
    const [g, gt] = [boundary.velocity(t), boundary.acceleration(t)];
    for (let i = 0; i < edge; i++) {
      data[i] =
        nx[i] * (fx[i] - gt.u[i] + problem.viscosity * lu[i] + lambda * (u[i] - g.u[i])) +
        ny[i] * (fy[i] - gt.v[i] + problem.viscosity * lv[i] + lambda * (v[i] - g.v[i]));
    }
    p.set(solve(data));
    const [px, py] = gradients(operators, p, p, slopes);
    for (let i = 0; i < count; i++) {
      fx[i] -= px[i];
      fy[i] -= py[i];
    }
    return result;
  };
  return { source, p };
}
