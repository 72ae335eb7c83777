import { along } from '../../formula/differentiate';
import { add, negate, type Expression } from '../../formula/expression';
import type { Domain } from '../../geometry/domain';
import type { NodeSet } from '../../geometry/nodes/nodeSet';
import { UserError } from '../../math/errors';
import { formatCount, formatNumber } from '../../math/format';
import { maxAbs, tabulate } from '../../math/vector';
import { finiteOnPoints } from '../../methods/evolving/finiteOnPoints';
import { flowBoundary, type Velocity } from '../../methods/flow/boundary';
import { cornerWarnings, electricOperators } from '../../methods/flow/electric/operators';
import { electricStepper } from '../../methods/flow/electric/stepping';
import { electricSystem, steadyField, type NormalCondition } from '../../methods/flow/electric/system';
import type { FlowOperators } from '../../methods/flow/operators';
import type { EdgeMark, VectorFormula } from '../../methods/flow/problem';
import { StepFailure } from '../../solvers/time/odeSystem';
import type { Params } from './settings';

export const STREAM = { path: 'params.stream', name: 'the stream function' };

/** Steps times nodes. */
const MOST_WORK = 3e7;
/** A field this many times the size of the exact one has blown up. */
const WILD = 1000;

export interface Answer extends Velocity {
  /** The greater of the two components' errors. */
  errors: Float64Array;
}

export interface Comparison extends Record<NormalCondition, Answer> {
  spacing: number;
  operators: FlowOperators;
  warnings: string[];
}

/** The side of the equilateral triangles that would fill the domain between these nodes. */
function resolution({ area }: Domain, { count, boundary }: NodeSet): number {
  return Math.sqrt((4 * area) / (Math.sqrt(3) * (2 * count - boundary.length)));
}

/** Solves for the field of a stream function under each condition, on the same stencils. */
export function compareConditions(
  domain: Domain,
  nodes: NodeSet,
  stream: Expression,
  { order, problem, stepFactor }: Params,
): Comparison {
  const { count } = nodes;
  const spacing = resolution(domain, nodes);
  const steps =
    problem === 'poisson' ? 0 : Math.ceil(1 / (stepFactor * spacing ** (problem === 'euler' ? 2 : 1)));
  if (steps * count > MOST_WORK) {
    throw new UserError(
      `${formatCount(steps)} steps on ${formatCount(count)} nodes would take too long; use fewer nodes or longer implicit steps.`,
      { path: 'params.stepFactor' },
    );
  }
  const velocity: VectorFormula = [along(stream, 'y'), negate(along(stream, 'x'))];
  const mark: EdgeMark = { kind: 'moving', subject: STREAM, velocity };
  const marks = domain.edges.map(() => mark);
  const boundary = flowBoundary({ domain, marks, viscosity: 1, isUnsteady: steps > 0 }, nodes);
  const operators = electricOperators(domain, nodes, boundary, order);
  const onNodes = (parts: Expression[]): ((t: number) => Float64Array) => {
    const evaluators = parts.map((part) => finiteOnPoints(part, nodes.points, STREAM));
    return (t) => {
      const values = new Float64Array(2 * count);
      evaluators.forEach((evaluate, axis) => values.set(evaluate(t), axis * count));
      return values;
    };
  };
  const exact = onNodes(velocity);
  const source = onNodes(
    velocity.map((part) => {
      const diffusion = negate(add(along(part, 'xx'), along(part, 'yy')));
      return steps ? add(along(part, 't'), diffusion) : diffusion;
    }),
  );

  function fieldUnder(condition: NormalCondition): Float64Array {
    const system = electricSystem(nodes, boundary, operators, 1, condition);
    if (problem === 'poisson') return steadyField(system, source(0));
    const step = electricStepper(system, source, problem);
    const y = exact(0);
    const limit = WILD * Math.max(...[0, 0.3, 0.7, 1].map((t) => maxAbs(exact(t))));
    system.constrain(0, y);
    for (let k = 0; k < steps; k++) {
      step(k / steps, 1 / steps, y);
      if (maxAbs(y) <= limit) continue;
      const cure = problem === 'euler' ? 'lower the step factor' : 'use more nodes';
      throw new UserError(`The field blew up at t = ${formatNumber((k + 1) / steps, 2)}; ${cure}.`, {
        path: 'params.stepFactor',
      });
    }
    return y;
  }

  const known = exact(steps ? 1 : 0);
  try {
    const [electric, blind] = [fieldUnder('electric'), fieldUnder('blind')].map((y) => ({
      u: y.subarray(0, count),
      v: y.subarray(count),
      errors: tabulate(count, (i) => maxAbs([y[i] - known[i], y[count + i] - known[count + i]])),
    }));
    return { electric, blind, spacing, operators, warnings: cornerWarnings(nodes, boundary) };
  } catch (error) {
    if (!(error instanceof StepFailure)) throw error;
    throw new UserError('The boundary conditions are singular on these nodes; use more nodes.', {
      path: 'nodes.count',
    });
  }
}
