import { UserError } from '../../../math/errors';
import { formatCount, formatNumber } from '../../../math/format';
import { extent, maxAbs, tabulate } from '../../../math/vector';
import { setting } from '../../settings';
import { isClosed, topSpeed, type FlowBoundary, type Velocity } from '../boundary';
import { adaptiveSteps, creepingStep, crossingRate } from '../courant';
import { easedCorners, EASING } from '../easing';
import { cornerWarnings, electricOperators } from '../electric/operators';
import { pressurePoisson } from '../electric/pressurePoisson';
import { electricStepper } from '../electric/stepping';
import { electricSystem } from '../electric/system';
import { defineFlowMethod } from '../method';

/** Forward Euler's step is at most this times h² over the viscosity, as in the paper. */
const DIFFUSION_NUMBER = 0.2;
/** Implicit viscosity allows steps of order ν / u² on any nodes, so no spacing counts as less than this times ν / |u|. */
const VISCOUS_REACH = 1.7;
/** The rate of damping times the longest step. Forward Euler's viscous term takes up most of what that step can bear. */
const DAMPING = { imex: 1, euler: 0.25 };
const MOST_STEPS_A_FRAME = 20_000;
/** A typical boundary node that lets through more than this share of the top speed is announced. */
const LEAKY = 0.02;
/** Under this λ, a leak of BURST times the edges' top speed stops the run. */
const WEAK_LAMBDA = 10;
const BURST = 5;

/** The speed at which fluid crosses each boundary node, beyond what is prescribed. */
function wallLeaks({ count, nx, ny, velocity }: FlowBoundary, { u, v }: Velocity, t: number): Float64Array {
  const g = velocity(t);
  return tabulate(count, (i) => Math.abs(nx[i] * (u[i] - g.u[i]) + ny[i] * (v[i] - g.v[i])));
}

function checkWalls(boundary: FlowBoundary, state: Velocity, t: number): void {
  const driving = topSpeed(boundary.velocity(t));
  if (!driving || maxAbs(wallLeaks(boundary, state, t)) <= BURST * driving) return;
  throw new UserError(
    `Fluid burst through a wall at t = ${formatNumber(t, 2)}, most likely because λ is too small to close the leak.`,
    { path: 'method.lambda', cures: [{ label: 'Use λ = 30', set: { 'method.lambda': 30 } }] },
  );
}

export default defineFlowMethod({
  title: 'Pressure Poisson, electric conditions',
  summary: 'Least-squares stencils, with div u = 0 asked only on the boundary and no projection.',
  order: 3,
  maxNodes: 20_000,
  settings: {
    order: setting.number({
      label: 'Order',
      help: 'Slopes are exact for polynomials of this degree, and the Laplacian for one more.',
      min: 1,
      max: 3,
      whole: true,
      initial: 2,
    }),
    stepping: setting.choice({
      label: 'Time stepping',
      help: 'Forward Euler needs steps of the spacing squared; taking viscosity implicitly lifts that limit.',
      options: { imex: 'Implicit–explicit', euler: 'Forward Euler' },
      initial: 'imex',
    }),
    lambda: setting.number({
      label: 'Wall relaxation λ',
      help: 'The rate at which the pressure drives flow through a wall back to zero; with damping, the least rate. The step is at most 1/λ.',
      min: 0,
      max: 1000,
      slider: [0, 100],
      initial: 30,
    }),
    damped: setting.toggle({
      label: 'Damp divergence and leaks',
      help: 'Both decay as fast as the step allows. In the paper divergence only diffuses, so what a lid’s corners make spreads through the box.',
      initial: true,
    }),
    courant: setting.number({
      label: 'Courant number',
      help: 'The most spacings that the fluid may cross in one step, unless implicit viscosity allows more.',
      min: 0.01,
      max: 2,
      sweptShares: [0.25, 1.25],
      initial: 0.8,
      rare: true,
    }),
    easing: EASING,
  },
  objection: ({ marks }) =>
    marks.some(({ kind }) => kind === 'outlet')
      ? 'it needs the velocity on every edge, and an outlet gives none'
      : undefined,
  march(given, { order, stepping, lambda, damped, courant, easing }) {
    const task = { ...given, boundary: easedCorners(given.boundary, given.nodes, easing) };
    const { problem, nodes, boundary, stages, start } = task;
    const { domain, viscosity } = problem;
    const operators = stages.keep('electric weights', [nodes, order], () =>
      electricOperators(domain, nodes, boundary, order),
    );
    const system = electricSystem(nodes, boundary, operators, viscosity);
    const y = Float64Array.from([...start.u, ...start.v]);
    const velocity = { u: y.subarray(0, nodes.count), v: y.subarray(nodes.count) };
    let now = start.time;

    const [finest] = extent(operators.spacings);
    const diffusive = stepping === 'euler' ? (DIFFUSION_NUMBER * finest ** 2) / viscosity : Infinity;
    // Data that change in time need the shorter step for accuracy, and edges that fluid crosses need it for stability.
    const isFree = stepping === 'imex' && !problem.isUnsteady && isClosed(boundary, now);
    const reach = isFree ? VISCOUS_REACH * viscosity : 0;
    const longestStep = damped && stepping === 'imex' ? courant * creepingStep(task) : Infinity;
    const longest = (): number =>
      Math.min(
        courant / crossingRate(velocity, operators.spacings, reach),
        1 / lambda,
        diffusive,
        longestStep,
        // Forward Euler takes u² Δt / 2 from the viscosity.
        stepping === 'euler' ? (2 * viscosity) / maxAbs(y) ** 2 : Infinity,
      );
    const { source, p } = pressurePoisson(task, operators, () => {
      const damping = damped ? DAMPING[stepping] / longest() : 0;
      return { lambda: Math.max(lambda, damping), damping };
    });
    const step = electricStepper(system, source, stepping);
    const state = { ...velocity, p };
    system.constrain(now, y);
    source(now, y);
    const { advance, metrics } = adaptiveSteps(longest, (t, length) => {
      step(t, length, y);
      if (lambda < WEAK_LAMBDA) checkWalls(boundary, state, t + length);
    });
    return {
      advance(t, duration) {
        if (duration / diffusive > MOST_STEPS_A_FRAME) {
          throw new UserError(
            `Forward Euler would need ${formatCount(duration / diffusive)} steps a frame at this viscosity and spacing; use implicit–explicit steps.`,
            {
              path: 'method.stepping',
              cures: [{ label: 'Use implicit–explicit steps', set: { 'method.stepping': 'imex' } }],
            },
          );
        }
        advance(t, duration);
        now = t + duration;
        source(now, y);
      },
      longestStep,
      state: () => state,
      report() {
        const leaks = wallLeaks(boundary, state, now).sort();
        const medianLeak = leaks[boundary.count >> 1];
        const leaking = `Fluid crosses half of the boundary at a speed of ${formatNumber(medianLeak, 2)} or more; raise λ, or use more nodes.`;
        return {
          metrics: { ...metrics(), medianLeak, worstLeak: maxAbs(leaks) },
          warnings: [
            ...cornerWarnings(nodes, boundary),
            ...(medianLeak > LEAKY * maxAbs(y) ? [leaking] : []),
          ],
        };
      },
    };
  },
});
