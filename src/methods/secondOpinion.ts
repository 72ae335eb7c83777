import { UserError } from '../math/errors';
import { Stages } from '../solvers/stages';
import rbfFd from './catalogue/rbf-fd';
import type { Task } from './method';

/** A difference past this share of the solution shows in the picture. */
export const VISIBLE = 0.05;

/** u by polyharmonic RBF-FD, which bears uneven nodes and rough solutions well; undefined if that fails too. */
export function secondOpinion(task: Task, degree: number): Float64Array | undefined {
  try {
    return rbfFd.configure({ degree })({ ...task, stages: new Stages(), wantsGradient: false }).values;
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}
