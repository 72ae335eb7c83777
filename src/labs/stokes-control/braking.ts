import type { Point } from '../../geometry/shapes';
import { UserError } from '../../math/errors';
import { formatNumber } from '../../math/format';
import { maxAbs, sum } from '../../math/vector';
import type { Chart } from '../../methods/display';
import type { CurveLayer, Field, Frame } from '../frame';
import type { RunContext } from '../lab';
import { BDF2_SHARE, march, optimise, patchProduct, type ControlProblem, type Optimum } from './control';
import { patchWeights, vortex } from './flows';
import { circlePoints, discRule, ringNodes } from './nodes';
import type { Params } from './settings';
import { breakdown, component, magnitudes, picture, USE_MODES, type SetUp } from './setUp';
import { sampled } from './space';

/** The flow is smooth between the nodes, so it is drawn on more points than they. */
const CANVAS = ringNodes(22);
const RULE = discRule(12, 24);
/** The share by which a conserved quantity may drift, or a falling one rise. */
const SLACK = 0.01;

/** Fewer than these cannot shape the force. */
const FEW_MODES = 10;

const energyOf = (velocity: Float64Array): number =>
  sum(velocity.map((u, i) => RULE.weights[i >> 1] * u * u));

/** The integral of x v - y u. */
const angularMomentumOf = (velocity: Float64Array): number =>
  sum(velocity.map((u, i) => RULE.weights[i >> 1] * u * (i % 2 ? RULE.points[i - 1] : -RULE.points[i + 1])));

/** An unforced flow can only lose energy, but for the slight ringing of BDF2 at long steps. */
function onlyFalls(energies: number[]): boolean {
  let least = energies[0];
  return energies.every((energy) => {
    least = Math.min(least, energy);
    return energy <= least + SLACK * energies[0];
  });
}

function failedControl({ scheme }: Params): UserError {
  if (scheme === 'modes')
    return new UserError('Conjugate gradients did not converge; lower the penalty.', {
      path: 'params.penalty',
    });
  return new UserError(
    'Conjugate gradients found no optimum, because this collocation is too far from being its own adjoint.',
    { path: 'params.scheme', cures: [USE_MODES] },
  );
}

function cautions({ params, space }: SetUp, drift: number): string[] {
  const { scheme, wall, force, patchRadius, rings } = params;
  const found: string[] = [];
  if (scheme === 'modes' && space.mass.length < FEW_MODES)
    found.push(`The kernel is so flat that round-off leaves only ${space.mass.length} modes; raise ε.`);
  if (wall === 'slip' && drift > SLACK)
    found.push(
      `The free flow’s angular momentum, which a slip wall conserves, drifts by ${formatNumber(100 * drift, 2)}%.`,
    );
  if (force === 'none' || scheme === 'modes') return found;
  if (wall === 'slip')
    found.push('Control by collocation is not to be trusted at a slip wall; use the Galerkin modes.');
  if (patchRadius * rings < 2) found.push('The patch holds too few nodes to be resolved; use more rings.');
  return found;
}

function decayChart(times: number[], free: number[], controlled?: number[]): Chart {
  return {
    id: 'decay',
    title: controlled ? 'Controlled and free decay' : 'Free decay',
    x: { label: 't' },
    y: { label: '‖y‖²', log: true },
    series: [
      ...(controlled ? [{ label: 'controlled', x: times, y: controlled }] : []),
      { label: 'free', x: times, y: free, style: 'dashed' },
    ],
  };
}

function descentChart({ gradients }: Optimum): Chart {
  return {
    id: 'descent',
    title: 'Conjugate gradients',
    x: { label: 'step' },
    y: { label: '|∇J|², relative', log: true },
    series: [{ label: 'gradient', x: [...gradients.keys()], y: gradients, style: 'both' }],
  };
}

/** The whole control is found before the first frame, since the force at any time depends on the end. */
export function* brakingFrames(run: SetUp, probes: Point[], context: RunContext): Generator<Frame> {
  const { stages, purpose } = context;
  const { params, nodes, space, steps, step, shown } = run;
  const { penalty, patchX, patchY, patchRadius } = params;
  const view = picture(run, CANVAS, probes, context);
  const atRule = stages.keep('quadrature', [space], () => space.sampler(RULE.points));
  const chi = patchWeights(params);
  const problem: ControlProblem = {
    start: space.project(vortex),
    steps,
    step,
    solvers: [
      stages.keep('first factors', [space, step], () => space.solver(1, step)),
      stages.keep('factors', [space, step], () => space.solver(1, BDF2_SHARE * step)),
    ],
    isSelfAdjoint: params.scheme === 'modes',
    mass: space.mass,
    force: space.weighting(chi),
    penalty,
  };
  const free = stages.keep('free flow', [space, step, steps], () => march(problem));
  const freeEnergies = free.map((state) => energyOf(atRule(state)));
  if (!onlyFalls(freeEnergies)) throw breakdown(params, 'The free flow gains energy');
  const momenta = free.map((state) => angularMomentumOf(atRule(state)));
  const warnings = cautions(run, maxAbs(momenta.map((momentum) => momentum / momenta[0] - 1)));

  const optimum =
    params.force === 'none' ? undefined : stages.time('control', () => optimise(problem, free[steps]));
  if (optimum && !optimum.hasConverged) throw failedControl(params);
  const states = optimum ? march(problem, optimum.control) : free;
  const energies = states.map((state) => energyOf(atRule(state)));
  const effort = optimum ? patchProduct(problem, optimum.control, optimum.control) : 0;
  const [cost, freeCost] = [effort + penalty * energies[steps], penalty * freeEnergies[steps]].map(
    (j) => j / 2,
  );
  // Doing nothing is a candidate too, so no true optimum costs more.
  if (!(cost <= (1 + SLACK) * freeCost)) throw failedControl(params);

  const drawn = purpose === 'measure' ? [steps] : shown;
  const weights = sampled(chi, CANVAS.points);
  const forces =
    optimum &&
    drawn.map((n) => view.sample(optimum.control[Math.max(0, n - 1)]).map((v, i) => weights[i] * v));
  const strongest = maxAbs(forces?.map((force) => maxAbs(magnitudes(force))) ?? []);
  const fastest = maxAbs(magnitudes(view.sample(problem.start)));
  const controlFields = (force: Float64Array, n: number): Field[] => [
    { name: 'force', label: 'Control force', values: magnitudes(force), range: [0, strongest] },
    { name: 'forceX', label: 'Force along x', values: component(force, 0), range: [-strongest, strongest] },
    { name: 'forceY', label: 'Force along y', values: component(force, 1), range: [-strongest, strongest] },
    { name: 'freeSpeed', label: 'Free speed', values: magnitudes(view.sample(free[n])), range: [0, fastest] },
  ];
  const times = free.map((_, n) => n * step);
  const decay = decayChart(times, freeEnergies, optimum && energies);
  const rim = Float64Array.from(circlePoints(96, patchRadius, patchX, patchY));
  const patch: CurveLayer = {
    name: 'patch',
    label: 'Control patch',
    lines: [rim],
    closed: true,
    style: 'rival',
  };
  for (const [index, n] of drawn.entries()) {
    const frame = view.of(states[n], fastest);
    yield {
      ...frame,
      sites: nodes.points,
      fields: [...frame.fields, ...(forces ? controlFields(forces[index], n) : [])],
      curves: [...(frame.curves ?? []), ...(optimum ? [patch] : [])],
      charts: [{ ...decay, markX: times[n] }, ...(optimum ? [descentChart(optimum)] : [])],
      metrics: {
        energy: energies[n],
        angularMomentum: angularMomentumOf(atRule(states[n])),
        time: times[n],
        ...(optimum && {
          freeEnergy: freeEnergies[n],
          iterations: optimum.gradients.length - 1,
          effort,
          cost,
        }),
      },
      warnings,
      time: times[n],
      progress: n / steps,
    };
  }
}
