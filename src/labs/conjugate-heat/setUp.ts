import { planNodes } from '../../geometry/nodes/generate';
import type { Shape } from '../../geometry/shapes';
import { maxAbs } from '../../math/vector';
import { checkMassBalance, flowBoundary, topSpeed } from '../../methods/flow/boundary';
import { adaptiveSteps, creepingStep, crossingRate } from '../../methods/flow/courant';
import { wiggleFilter } from '../../methods/flow/filter';
import { guardedProjection } from '../../methods/flow/guardedProjection';
import type { FlowState, FlowTask } from '../../methods/flow/method';
import { readFlow } from '../../methods/flow/problem';
import { placeNodes } from '../equation/setUp';
import type { RunContext } from '../lab';
import type { Scene } from '../scene';
import { sceneDomain } from '../sceneDomain';
import { MOST_NODES, assemble, gather, type Assembly } from './bodies';
import { readConditions } from './conditions';
import { findContacts, type Contact, type Material } from './materials';
import type { Params } from './settings';
import { fiveNodeOperators, scatteredOperators } from './stencils';
import { HYPERVISCOSITY, warming, type Warming } from './temperature';
import { threeStage } from './threeStage';

/** The most spacings crossed in a step. */
const COURANT = 0.7;
/** For the explicit schemes, the most spacings crossed in a step and the most ν Δt / h². */
const [EXPLICIT_COURANT, EXPLICIT_DIFFUSION] = [0.5, 0.21];

/** The most ν Δt / h² for a moving fluid. With longer steps the projection is slow to settle at walls. */
const DIFFUSION = 1.5;
/** That limit alone never asks for more steps a frame, unless the flow is creeping. */
const MOST_VISCOUS_STEPS = 50;

export interface Model {
  assembly: Assembly;
  materials: Material[];
  contacts: Contact[];
  task: FlowTask;
  /** At the fluid's nodes. */
  flow: FlowState;
  /** The fluid's nodes that stand still, in gaps too tight for them. */
  held: number[];
  heat: Warming;
  steps: ReturnType<typeof adaptiveSteps>;
  /** A bound on the step that holds however slow the flow is, if anything drives one. */
  longestStep?: number;
}

/** Reads the scene and places the nodes. The run starts from a frame that is given, else at rest and at T = 0. */
export function setUpModel(
  scene: Scene,
  shapes: Shape[],
  params: Params,
  { stages, resume }: RunContext,
): Model {
  const { reynolds, prandtl, rayleigh, scheme, shape } = params;
  const { constants } = scene;
  const conditions = readConditions(scene, shapes);
  const domain = sceneDomain(shapes, constants, stages);
  const statement = { constants, equation: scene.equation, boundary: conditions.flow };
  const problem = readFlow(statement, shapes, domain, { reynolds, force: '[0, 0]' });
  const nodes = placeNodes(scene, shapes, domain, { title: 'This lab', maxNodes: MOST_NODES }, stages);
  const boundary = flowBoundary(problem, nodes);
  const time = resume?.time ?? 0;
  checkMassBalance(boundary, time);

  const assembly = stages.keep('solids', [nodes], () =>
    assemble({ domain, nodes }, shapes, constants, scene.nodes, planNodes(domain, scene.nodes, constants)),
  );
  const isScattered = scheme === 'scattered';
  const operators = stages.keep('weights', [assembly, isScattered, shape], () =>
    assembly.bodies.map((body) => (isScattered ? scatteredOperators : fiveNodeOperators)(body, shape)),
  );
  const materials = assembly.bodies.map((body, b) => ({
    ...body,
    operators: operators[b],
    ...(body.solid === undefined
      ? { conductivity: 1, capacity: 1, source: 0 }
      : {
          conductivity: conditions.conductivities.get(body.solid) ?? params.conductivity,
          capacity: params.capacity,
          source: params.source,
        }),
  }));
  const [fluid] = materials;
  const contacts = findContacts(materials, conditions);

  const count = assembly.points.length / 2;
  const [u, v, start] = ['u', 'v', 'T'].map((name) => {
    const carried = resume?.fields.find((field) => field.name === name)?.values;
    return carried?.length === count ? carried : new Float64Array(count);
  });
  const filter = isScattered
    ? stages.keep('hyperviscosity', [nodes], () => wiggleFilter(domain, nodes))
    : undefined;
  const heat = warming(assembly, materials, contacts, {
    diffusivity: 1 / (reynolds * prandtl),
    start,
    filter,
  });
  // Boussinesq: Ra = g β / (ν α), for unit length and temperature.
  const lift = rayleigh / (prandtl * reynolds ** 2);
  const buoyancy = (_: Float64Array, upward: Float64Array): void => {
    for (let i = 0; i < upward.length; i++) upward[i] += lift * heat.temperature[fluid.numbers[i]];
  };
  const task = {
    problem,
    nodes,
    boundary,
    stages,
    start: { u: gather(fluid, u), v: gather(fluid, v), time },
  };
  const { state, step, held } = isScattered
    ? guardedProjection(task, fluid.operators, {
        hyperviscosity: HYPERVISCOSITY,
        courant: COURANT,
        extraForce: buoyancy,
      })
    : { ...threeStage(task, fluid.operators, scheme === 'incremental', buoyancy), held: [] };

  const { spacings } = fluid.operators;
  const finest = spacings.reduce((a, b) => Math.min(a, b));
  const hottest = maxAbs(
    contacts.flatMap(({ faces }) => faces.map(({ isFixed, value }) => (isFixed ? value : 0))),
  );
  const viscousTime = reynolds * finest ** 2;
  const creeping = Math.max(DIFFUSION * viscousTime, creepingStep(task));
  const longest = (t: number): number => {
    // The last is one over the time in which buoyancy moves fluid a spacing from rest.
    const rate = Math.max(
      crossingRate(state, spacings),
      crossingRate(boundary.velocity(t), spacings),
      Math.sqrt((lift * Math.max(hottest, maxAbs(heat.temperature))) / (2 * finest)),
    );
    if (!isScattered) return Math.min(EXPLICIT_COURANT / rate, EXPLICIT_DIFFUSION * viscousTime);
    const settling = Math.max(DIFFUSION * viscousTime, params.interval / MOST_VISCOUS_STEPS);
    return rate ? Math.min(COURANT / rate, settling, creeping) : Infinity;
  };
  const steps = adaptiveSteps(longest, (t, length) => {
    step(t, length);
    heat.step(state, length);
  });
  const isDriven = lift > 0 || problem.isUnsteady || topSpeed(boundary.velocity(time)) > 0;
  const longestStep = isScattered && isDriven ? creeping : undefined;
  return { assembly, materials, contacts, task, flow: state, held, heat, steps, longestStep };
}
