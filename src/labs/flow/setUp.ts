import type { Shape } from '../../geometry/shapes';
import { finiteOnPoints } from '../../methods/evolving/finiteOnPoints';
import { checkMassBalance, flowBoundary } from '../../methods/flow/boundary';
import { FLOW_METHODS } from '../../methods/flow/catalogue';
import type { FlowMethod, FlowTask } from '../../methods/flow/method';
import { readFlow, type FlowProblem } from '../../methods/flow/problem';
import { readSettings } from '../../methods/settings';
import type { Stages } from '../../solvers/stages';
import { objectionsOf, placeNodes, refuseMethod } from '../equation/setUp';
import type { RunContext } from '../lab';
import type { Scene } from '../scene';
import { sceneDomain } from '../sceneDomain';
import { SETTINGS } from './settings';

function sceneFlow(scene: Scene, shapes: Shape[], stages: Stages): FlowProblem {
  const params = readSettings(SETTINGS, scene.params, 'params');
  return readFlow(scene, shapes, sceneDomain(shapes, scene.constants, stages), params);
}

export async function flowObjections(
  scene: Scene,
  shapes: Shape[],
  stages: Stages,
): Promise<Record<string, string>> {
  return objectionsOf(await FLOW_METHODS.loadAll(), sceneFlow(scene, shapes, stages));
}

/** Reads the flow and places the nodes. It starts from a frame that is given, else from its initial data, else at rest. */
export function setUpFlow(
  scene: Scene,
  shapes: Shape[],
  method: FlowMethod,
  { stages, resume }: RunContext,
): FlowTask {
  const problem = sceneFlow(scene, shapes, stages);
  const objection = method.objection?.(problem);
  if (objection) refuseMethod(method, objection);
  const nodes = placeNodes(scene, shapes, problem.domain, method, stages);
  const boundary = flowBoundary(problem, nodes);
  checkMassBalance(boundary, resume?.time ?? 0);
  for (const part of problem.force ?? []) {
    const path = scene.manufacture ? 'exact' : 'params.force';
    finiteOnPoints(part, nodes.points, { path, name: 'the body force' })(resume?.time ?? 0);
  }
  const [u, v] = ['u', 'v'].map((name, axis) => {
    const carried = resume?.fields.find((field) => field.name === name)?.values;
    if (carried?.length === nodes.count) return carried;
    const subject = { path: `initial.${axis}`, name: `the initial ${name}` };
    return problem.initial
      ? finiteOnPoints(problem.initial[axis], nodes.points, subject)(0)
      : new Float64Array(nodes.count);
  });
  return { problem, nodes, boundary, stages, start: { u, v, time: resume?.time ?? 0 } };
}
