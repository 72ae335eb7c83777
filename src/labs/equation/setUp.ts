import type { Domain } from '../../geometry/domain';
import { generateNodes, planNodes } from '../../geometry/nodes/generate';
import type { NodeSet } from '../../geometry/nodes/nodeSet';
import type { Shape } from '../../geometry/shapes';
import { UserError } from '../../math/errors';
import { formatCount, formatNumber } from '../../math/format';
import { loadMethods } from '../../methods/catalogue';
import { conditionAt } from '../../methods/collocation/rows';
import { MOST_DENSE_NODES, type Method, type Task } from '../../methods/method';
import { checkEdgeName, readProblem } from '../../methods/problem';
import type { Stages } from '../../solvers/stages';
import type { RunContext } from '../lab';
import type { Scene } from '../scene';
import { geometryKey, sceneDomain } from '../sceneDomain';

type Named = Pick<Method, 'title' | 'maxNodes'>;

export function refuseCost(method: Named, expected: number): never {
  const fewer = Math.min(1000, method.maxNodes);
  const cost =
    method.maxNodes < MOST_DENSE_NODES
      ? `a dense matrix for ${formatCount(expected)} would need ${formatNumber((8 * expected ** 2) / 1e9, 2)} GB`
      : `this scene asks for ${formatCount(expected)}`;
  throw new UserError(
    `${method.title} takes at most ${formatCount(method.maxNodes)} nodes, and ${cost}; use fewer nodes or a local method such as rbf-fd.`,
    {
      path: 'nodes.count',
      cures: [
        {
          label: `Use ${formatCount(fewer)} nodes`,
          set: { 'nodes.count': fewer, 'nodes.spacing': undefined, 'nodes.points': undefined },
        },
        { label: 'Switch to RBF-FD', set: { method: { id: 'rbf-fd' } } },
      ],
    },
  );
}

export function refuseMethod(method: Named, objection: string): never {
  throw new UserError(`${method.title} cannot treat this problem: ${objection}.`, {
    path: 'method.id',
    cures: [{ label: 'Switch to RBF-FD', set: { method: { id: 'rbf-fd' } } }],
  });
}

/** The scene's nodes, refused before they are placed if the method cannot take so many. */
export function placeNodes(
  scene: Scene,
  shapes: Shape[],
  domain: Domain,
  method: Named,
  stages: Stages,
): NodeSet {
  scene.nodes.refine?.forEach((entry, i) => checkEdgeName(entry, shapes, `nodes.refine.${i}`));
  const key = geometryKey(scene.nodes, [scene.nodes.spacing], scene.constants);
  const plan = stages.keep('spacing', [domain, key], () => planNodes(domain, scene.nodes, scene.constants));
  if (plan.expected > method.maxNodes) refuseCost(method, plan.expected);
  const nodes = stages.keep('nodes', [plan], () => generateNodes(domain, scene.nodes, plan));
  if (nodes.count > 1.25 * method.maxNodes) refuseCost(method, nodes.count);
  if (nodes.count === nodes.boundary.length) {
    throw new UserError('No node fits inside the domain at this spacing; use more nodes.', {
      path: 'nodes.count',
    });
  }
  return nodes;
}

/** Reads the problem and places the nodes, having first refused whatever the method cannot do. */
export function setUpTask(
  scene: Scene,
  shapes: Shape[],
  method: Method,
  { stages, purpose }: RunContext,
  read = readProblem,
): Task {
  const domain = sceneDomain(shapes, scene.constants, stages);
  const problem = stages.time('formulas', () => read(scene, shapes, domain));
  const objection = method.objection?.(problem);
  if (objection) refuseMethod(method, objection);

  const nodes = placeNodes(scene, shapes, domain, method, stages);
  return { problem, nodes, stages, wantsGradient: purpose !== 'measure' };
}

/** Conditions on edges so short that no node carries them. */
function unusedConditions({ problem, nodes }: Task): string[] {
  const used = new Set(nodes.boundary.map((node) => conditionAt(problem, node)));
  const unused = [...new Set(problem.conditions)].filter(
    (condition) => !used.has(condition) && condition.subject.path !== 'exact',
  );
  return unused.slice(0, 3).map(({ subject }) => `No node carries ${subject.name}; refine toward that edge.`);
}

export function nodeWarnings(task: Task): string[] {
  return [...(task.nodes.warnings ?? []), ...unusedConditions(task)];
}

export async function methodObjections(
  scene: Scene,
  shapes: Shape[],
  stages: Stages,
  read = readProblem,
): Promise<Record<string, string>> {
  return objectionsOf(await loadMethods(), read(scene, shapes, sceneDomain(shapes, scene.constants, stages)));
}

/** For each method that cannot treat the problem, why not. */
export function objectionsOf<P>(
  methods: [id: string, method: { objection?(problem: P): string | undefined }][],
  problem: P,
): Record<string, string> {
  return Object.fromEntries(
    methods.flatMap(([id, { objection }]) =>
      [objection?.(problem)].flatMap((reason) => (reason ? [[id, reason]] : [])),
    ),
  );
}
