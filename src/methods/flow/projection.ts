import { compileArrays, coordinatesOf } from '../../formula/compileArrays';
import { rangeSubtract } from '../../math/dense/matrix';
import { sparseFromRows } from '../../math/sparse/matrix';
import { patternFactoriser } from '../../solvers/time/frozenNewton';
import { wiggleFilter } from './filter';
import type { FlowState, FlowTask } from './method';
import { addRow, addSlopeRow, gradients, type FlowOperators } from './operators';
import { pressureSolver } from './pressure';

/** Below this cell Reynolds number, viscosity alone keeps wiggles down. */
const CALM_CELL = 2;

/** Adds to the force at each node. */
export type ExtraForce = (forceX: Float64Array, forceY: Float64Array) => void;

export interface Projection {
  state: FlowState;
  step(t: number, length: number): void;
}

/**
 * A velocity-correction projection of second order (Karniadakis, Israeli and Orszag, J. Comput. Phys., 1991). With
 * γ = 2 Δt / 3, and stars for values extrapolated from the last two steps:
 *
 *     w = (4 u - u_) / 3 + γ (f - u . grad u)*
 *     laplace p = div w / γ,   ∂p/∂n = n . (f - u . grad u - ν curl curl u)* - n . g_t
 *     (1 - γ ν laplace) u = w - γ grad p
 *
 * A step of another length than the last uses the same formulas for uneven steps. `extraForce` adds to f, and the
 * fluid stands still at the nodes that are `held`.
 */
export function projection(
  { problem, nodes, boundary, stages, start }: FlowTask,
  operators: FlowOperators,
  hyperviscosity: number,
  extraForce?: ExtraForce,
  held: readonly number[] = [],
): Projection {
  const { count } = nodes;
  const { viscosity, domain } = problem;
  const { count: edge, kinds, nx, ny } = boundary;
  const layout = [operators, kinds.join(), nx, ny];
  const solvePressure = stages.keep('pressure factors', layout, () =>
    pressureSolver(nodes, boundary, operators),
  );
  const filter = hyperviscosity && stages.keep('hyperviscosity', [nodes], () => wiggleFilter(domain, nodes));
  const factorise = stages.keep('ordering', layout, () =>
    patternFactoriser(nodes.points, { factorisations: 0 }),
  );
  const viscousSolver = (diffusion: number): ((right: Float64Array) => Float64Array) =>
    stages.keep('viscous factors', [factorise, diffusion], () =>
      factorise(
        sparseFromRows(count, count, (row, add) => {
          if (row < edge && kinds[row] === 'outlet')
            return addSlopeRow(operators, row, [nx[row], ny[row]], add);
          add(row, 1);
          if (row >= edge) addRow(operators.laplace, row, -diffusion, add);
        }),
      ),
    );
  const force =
    problem.force && compileArrays(problem.force, { count, fixed: coordinatesOf(nodes.points), varying: {} });

  const arrays = (many: number): Float64Array[] =>
    Array.from({ length: many }, () => new Float64Array(count));
  const state = { u: start.u.slice(), v: start.v.slice(), p: new Float64Array(count) };
  const { u, v, p } = state;
  const [uBefore, vBefore, wx, wy, vorticity, data, strengths, wallFriction] = arrays(8);
  const slopes = arrays(4);
  // The explicit acceleration, and the viscous one across the boundary: now, and at the step before.
  let [now, before] = [arrays(3), arrays(3)];
  let lastLength = 0;

  function findAcceleration(t: number, [ax, ay, friction]: Float64Array[]): void {
    const [ux, uy, vx, vy] = gradients(operators, u, v, slopes);
    const [fx, fy] = force?.(t) ?? [];
    for (let i = 0; i < count; i++) {
      ax[i] = (fx ? fx[i] : 0) - u[i] * ux[i] - v[i] * uy[i];
      ay[i] = (fy ? fy[i] : 0) - u[i] * vx[i] - v[i] * vy[i];
      vorticity[i] = vx[i] - uy[i];
    }
    extraForce?.(ax, ay);
    for (let i = 0; i < edge; i++) {
      // u div u is zero in a true flow. Without it in the pressure's data, a sink at an inlet feeds itself.
      if (kinds[i] === 'inlet') {
        ax[i] += u[i] * (ux[i] + vy[i]);
        ay[i] += v[i] * (ux[i] + vy[i]);
      }
      let curl = 0;
      addSlopeRow(operators, i, [ny[i], -nx[i]], (column, weight) => (curl += weight * vorticity[column]));
      friction[i] = viscosity * curl;
    }
  }

  function damp(length: number): void {
    if (!filter) return;
    for (let i = edge; i < count; i++) {
      const h = operators.spacings[i];
      const excess = Math.sqrt(u[i] * u[i] + v[i] * v[i]) - (CALM_CELL * viscosity) / h;
      strengths[i] = Math.min(0.3, (hyperviscosity * length * Math.max(0, excess)) / h);
    }
    filter(strengths, wx, wy);
  }

  function step(t: number, length: number): void {
    const ratio = lastLength && length / lastLength;
    const gamma = (length * (1 + ratio)) / (1 + 2 * ratio);
    const carried = ratio ** 2 / (1 + 2 * ratio);
    [now, before, lastLength] = [before, now, length];
    findAcceleration(t, now);
    const ahead = (k: number, i: number): number => now[k][i] + ratio * (now[k][i] - before[k][i]);
    for (let i = 0; i < count; i++) {
      wx[i] = u[i] + carried * (u[i] - uBefore[i]) + gamma * ahead(0, i);
      wy[i] = v[i] + carried * (v[i] - vBefore[i]) + gamma * ahead(1, i);
    }
    uBefore.set(u);
    vBefore.set(v);
    damp(gamma);

    const [wxx, , , wyy] = gradients(operators, wx, wy, slopes);
    const [given, rate] = [boundary.velocity(t + length), boundary.acceleration(t + length)];
    for (let i = edge; i < count; i++) data[i] = (wxx[i] + wyy[i]) / gamma;
    for (let i = 0; i < edge; i++) {
      // What the wall's velocity differs by from the one expected, as at a sudden start, is taken up at once.
      const jolt =
        nx[i] * (given.u[i] - u[i] - length * rate.u[i]) + ny[i] * (given.v[i] - v[i] - length * rate.v[i]);
      const wall = nx[i] * rate.u[i] + ny[i] * rate.v[i] + (ratio ? 0 : jolt / gamma);
      // Where viscosity crosses several spacings in a step, extrapolating its term would make the pressure ring.
      const trust = 1 / (1 + ((gamma * viscosity) / operators.spacings[i] ** 2) ** 2);
      const aim = now[2][i] + trust * (ahead(2, i) - now[2][i]);
      wallFriction[i] += 0.5 * (1 + trust) * (aim - wallFriction[i]);
      data[i] =
        kinds[i] === 'outlet' ? 0 : nx[i] * ahead(0, i) + ny[i] * ahead(1, i) + wallFriction[i] - wall;
    }
    p.set(solvePressure(data));

    const [px, py] = gradients(operators, p, p, slopes);
    rangeSubtract(gamma, px, 0, wx, 0, count);
    rangeSubtract(gamma, py, 0, wy, 0, count);
    wx.set(given.u);
    wy.set(given.v);
    const solve = viscousSolver(gamma * viscosity);
    u.set(solve(wx));
    v.set(solve(wy));
    for (const node of held) u[node] = v[node] = 0;
  }

  return { state, step };
}
