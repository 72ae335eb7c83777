import { compileArrays, coordinatesOf } from '../../formula/compileArrays';
import { nearestPoint } from '../../geometry/nearestPoint';
import type { NodeSet } from '../../geometry/nodes/nodeSet';
import { UserError } from '../../math/errors';
import { formatNumber } from '../../math/format';
import { sparseApply } from '../../math/sparse/matrix';
import { addScaled, mean } from '../../math/vector';
import type { Chart } from '../display';
import type { Velocity } from './boundary';
import { adaptiveSteps } from './courant';
import type { FlowMarch, FlowTask } from './method';
import { addSlopeRow, gradients, type FlowOperators } from './operators';
import { pressureSolver } from './pressure';
import { neumannMatrix, pointSweeps, relativeSum, residualOf, withPins } from './sweeps';

export interface EulerOptions {
  courant: number;
  pressure: 'floating' | 'pinned' | 'factored';
  sweeps: number;
  relaxation: number;
}

const MAX_COURANT = 0.5;
/** A sudden start makes a pressure of order 1 / Δt, which a few sweeps can neither build nor clear away. */
const FACTORED_STEPS = 10;
const MAX_STEPS_A_FRAME = 10_000;

/** The inner node nearest to the middle. A pin is a point source, which can blow the flow up from beside a corner. */
function middleNode({ points, boundary }: NodeSet): number {
  const [x, y] = [0, 1].map((axis) => mean(points.filter((_, i) => i % 2 === axis)));
  return boundary.length + nearestPoint(points.subarray(2 * boundary.length), [x, y]);
}

/** `improve` takes p toward the solution for the data; `residual` says how far it is from solving it. */
function pressureUpdate(
  { nodes, boundary, stages }: FlowTask,
  operators: FlowOperators,
  { pressure, sweeps, relaxation }: EulerOptions,
): {
  improve(p: Float64Array, data: Float64Array): void;
  residual(p: Float64Array, data: Float64Array): number;
} {
  const { kinds, isCorner, nx, ny } = boundary;
  const outlets = [...kinds.keys()].filter((node) => kinds[node] === 'outlet');
  const pins = pressure === 'pinned' && !outlets.length ? [middleNode(nodes)] : outlets;
  const matrix = withPins(neumannMatrix(operators, boundary), pins);
  const relax = pointSweeps(matrix, nodes.points, relaxation);
  let taken = 0;
  const solve = stages.keep('pressure factors', [operators, kinds.join(), nx, ny], () =>
    pressureSolver(nodes, boundary, operators),
  );
  return {
    improve(p, data) {
      const isFactored = pressure === 'factored' || taken++ < FACTORED_STEPS;
      for (const node of isFactored ? outlets : pins) data[node] = 0;
      if (isFactored) p.set(solve(data));
      else relax(p, data, sweeps);
      const level = pins.length ? p[pins[0]] : mean(p);
      for (let i = 0; i < p.length; i++) p[i] -= level;
    },
    residual: (p, data) => relativeSum(residualOf(matrix, p, data), data, isCorner),
  };
}

/** The step that forward Euler can take: within the Courant and viscous limits together, and below 2 ν / |u|². */
function stableStep({ u, v }: Velocity, spacings: Float64Array, viscosity: number, courant: number): number {
  let rate = 0;
  for (let i = 0; i < u.length; i++) {
    const crossing = (Math.abs(u[i]) + Math.abs(v[i]) + (4 * viscosity) / spacings[i]) / spacings[i];
    rate = Math.max(rate, crossing / courant, (u[i] * u[i] + v[i] * v[i]) / (2 * viscosity));
  }
  return 1 / rate;
}

function refuseStep(step: number): never {
  throw new UserError(
    `Forward Euler would need steps of ${formatNumber(step, 2)} at this Reynolds number and spacing, which is too many; use the semi-implicit scheme.`,
    {
      path: 'method.scheme',
      cures: [{ label: 'Use the semi-implicit scheme', set: { 'method.scheme': 'semi-implicit' } }],
    },
  );
}

function residualChart(times: number[], residuals: number[]): Chart {
  return {
    id: 'pressure-residual',
    title: 'Residual of the pressure equation',
    x: { label: 't' },
    y: { label: 'Σ|Ap − b| / Σ|b|', log: true },
    series: [{ label: 'after a step', x: times.slice(), y: residuals.slice() }],
    note: 'With neither a pin nor an outlet, the equations have no exact solution and the residual levels off.',
  };
}

/**
 * The projection of Shahane and Vanka, by forward Euler. With g the velocity of the edge:
 *
 *     w = u + Δt (f - u . grad u + ν laplace u)   at all nodes, the boundary's too
 *     laplace p = div w / Δt,   ∂p/∂n = n . (w - g) / Δt
 *     u = w - Δt grad p inside,   ∂u/∂n = 0 at outlets,   u = g on other edges
 */
export function eulerProjection(task: FlowTask, operators: FlowOperators, options: EulerOptions): FlowMarch {
  const { problem, nodes, boundary, start } = task;
  const { count } = nodes;
  const { viscosity } = problem;
  const { count: edge, kinds, nx, ny } = boundary;
  const pressure = pressureUpdate(task, operators, options);
  const force =
    problem.force && compileArrays(problem.force, { count, fixed: coordinatesOf(nodes.points), varying: {} });
  const [p, data, uLaplace, vLaplace, ...slopes] = Array.from({ length: 8 }, () => new Float64Array(count));
  const state = { u: start.u.slice(), v: start.v.slice(), p };
  const { u, v } = state;

  /** A boundary node's stencil holds no other, so each outlet node can be solved for alone. */
  function levelOutlet(node: number, values: Float64Array): void {
    let [own, others] = [0, 0];
    addSlopeRow(operators, node, [nx[node], ny[node]], (column, weight) =>
      column === node ? (own += weight) : (others += weight * values[column]),
    );
    values[node] = -others / own;
  }

  function holdEdges(given: Velocity): void {
    for (let i = 0; i < edge; i++) {
      if (kinds[i] === 'outlet') for (const part of [u, v]) levelOutlet(i, part);
      else [u[i], v[i]] = [given.u[i], given.v[i]];
    }
  }

  function step(t: number, length: number): void {
    const [ux, uy, vx, vy] = gradients(operators, u, v, slopes);
    sparseApply(operators.laplace, u, uLaplace);
    sparseApply(operators.laplace, v, vLaplace);
    const [fx, fy] = force?.(t) ?? [];
    for (let i = 0; i < count; i++) {
      const ax = (fx ? fx[i] : 0) - u[i] * ux[i] - v[i] * uy[i] + viscosity * uLaplace[i];
      const ay = (fy ? fy[i] : 0) - u[i] * vx[i] - v[i] * vy[i] + viscosity * vLaplace[i];
      u[i] += length * ax;
      v[i] += length * ay;
    }
    const [wxx, , , wyy] = gradients(operators, u, v, slopes);
    const given = boundary.velocity(t + length);
    for (let i = edge; i < count; i++) data[i] = (wxx[i] + wyy[i]) / length;
    for (let i = 0; i < edge; i++)
      data[i] = (nx[i] * (u[i] - given.u[i]) + ny[i] * (v[i] - given.v[i])) / length;
    pressure.improve(p, data);
    const [px, py] = gradients(operators, p, p, slopes);
    addScaled(u, -length, px);
    addScaled(v, -length, py);
    holdEdges(given);
  }

  const courant = Math.min(options.courant, MAX_COURANT);
  const longest = (t: number): number =>
    Math.min(
      ...[state, boundary.velocity(t)].map((at) => stableStep(at, operators.spacings, viscosity, courant)),
    );
  const steps = adaptiveSteps(longest, step);
  const [times, residuals]: number[][] = [[], []];
  return {
    advance(t, duration) {
      if (duration / longest(t) > MAX_STEPS_A_FRAME) refuseStep(longest(t));
      steps.advance(t, duration);
      times.push(t + duration);
      residuals.push(pressure.residual(p, data));
    },
    state: () => state,
    report: () => ({
      metrics: {
        ...steps.metrics(),
        ...(times.length > 0 && { pressureResidual: residuals[times.length - 1] }),
      },
      charts: [residualChart(times, residuals)],
    }),
  };
}
