import { hasInterval } from '../../geometry/region';
import { withNodeCount } from '../../labs/equation/refinement';
import type { Frame } from '../../labs/frame';
import type { Lab } from '../../labs/lab';
import type { Scene } from '../../labs/scene';
import { formatCount } from '../../math/format';

const [FEWEST, MOST] = [8000, 100_000];
/** On an interval, round-off soon outweighs what more nodes gain. */
export const FEWEST_ON_INTERVAL = 2000;

/**
 * Whether a finer run can stand in for the exact solution: it takes a steady u that any method could solve for.
 * An eigenmode will not do, since another run may give it another sign, or turn it within a double eigenvalue.
 */
export function hasFinerRun({ uses }: Pick<Lab, 'uses'>, { fields, time, metrics }: Frame): boolean {
  const isUnique = time === undefined && fields[0]?.name === 'u' && !('eigenvalue' in metrics);
  return isUnique && uses.includes('method') && uses.includes('nodes');
}

/**
 * The run that stands in for an exact solution, for runs of up to `finest` nodes on a scene that now has `present`.
 * There is none if it could not have twice their nodes.
 */
export function finerScene(scene: Scene, present: number, finest: number): Scene | undefined {
  const wanted = Math.min(
    MOST,
    Math.max(hasInterval(scene.domain) ? FEWEST_ON_INTERVAL : FEWEST, 4 * finest),
  );
  if (wanted < 2 * finest) return undefined;
  return withNodeCount({ ...scene, method: { id: 'rbf-fd' }, compare: undefined }, present, wanted);
}

export const TOO_FINE = `There is no exact solution, and past ${formatCount(MOST / 2)} nodes no finer run stands in for one.`;

export function referenceNote(nodes: number): string {
  return `No exact solution is given, so this is the difference from RBF-FD on ${formatCount(nodes)} nodes, which has an error of its own.`;
}
