import { axesIn, type Evolution } from '../problem';
import { linesObjection } from './firstOrder';

/** The objection of a method of lines whose space stops at second derivatives. */
export function secondOrderObjection(problem: Evolution): string | undefined {
  const axes = problem.unknowns.flatMap(({ equation }) => axesIn(equation, problem.fields));
  const isSteep = axes.some((letters) => letters.replace(/t/g, '').length > 2);
  return linesObjection(problem) ?? (isSteep ? 'it takes derivatives in space up to order 2' : undefined);
}
