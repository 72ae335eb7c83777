import { ZERO, add } from '../../../formula/expression';
import type { Domain } from '../../../geometry/domain';
import type { Shape } from '../../../geometry/shapes';
import { UserError } from '../../../math/errors';
import { loadMethods } from '../../../methods/catalogue';
import type { Method } from '../../../methods/method';
import {
  isDirichlet,
  readProblem,
  type Problem,
  type Relation,
  type Statement,
} from '../../../methods/problem';
import { Stages } from '../../../solvers/stages';
import { withDefaults, type Scene } from '../../scene';
import { methodObjections, setUpTask } from '../setUp';

export const NO_MATRIX = 'it gives no single matrix whose eigenvalues could be found';

/** With free edges 0 is an eigenvalue, so -laplace + shift is inverted in place of -laplace. */
export function drumShift({ conditions, domain }: Problem): number {
  return conditions.every(isDirichlet) ? 0 : Number((4 / domain.size ** 2).toPrecision(2));
}

export const drumOperator = (shift: number): string => (shift ? `-laplace(u) + ${shift}*u` : '-laplace(u)');

function withoutData(condition: Relation): Relation {
  const { subject, isLinear, residual, forcing } = condition;
  if (!isLinear)
    throw new UserError(
      `Eigenmodes need conditions that are linear in u, and ${subject.name} is not.`,
      subject,
    );
  return { ...condition, residual: add(residual, forcing), forcing: ZERO };
}

/** The problem whose matrix is the drum's: a unit load, and the scene's conditions with their data set to zero. */
export function readDrum(statement: Statement, shapes: readonly Shape[], domain: Domain): Problem {
  const loaded = (shift: number): Problem =>
    readProblem(
      { ...statement, equation: `${drumOperator(shift)} = 1`, manufacture: false, guess: undefined },
      shapes,
      domain,
    );
  const { equation, conditions } = loaded(drumShift(loaded(0)));
  const bare = new Map(conditions.map((condition) => [condition, withoutData(condition)]));
  return {
    domain,
    equation,
    conditions: conditions.map((condition) => bare.get(condition) ?? condition),
    isLinear: true,
  };
}

const TRIAL: Shape[] = [{ name: 'disc', shape: 'circle', center: [0, 0], radius: 1 }];
const matrixless = new WeakMap<Method, boolean>();

/** Only a solution tells whether a method has a matrix, so each is tried once on a small disc. */
function lacksMatrix(method: Method): boolean {
  if (!matrixless.has(method)) {
    try {
      const context = { stages: new Stages(), purpose: 'measure' } as const;
      const task = setUpTask(withDefaults({ nodes: { count: 80 } }), TRIAL, method, context, readDrum);
      matrixless.set(method, !method.configure({})(task).discrete);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      matrixless.set(method, false);
    }
  }
  return !!matrixless.get(method);
}

export async function drumObjections(
  scene: Scene,
  shapes: Shape[],
  stages: Stages,
): Promise<Record<string, string>> {
  const objections = await methodObjections(scene, shapes, stages, readDrum);
  for (const [id, method] of await loadMethods())
    if (!objections[id] && lacksMatrix(method)) objections[id] = NO_MATRIX;
  return objections;
}
