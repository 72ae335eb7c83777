import { evolvingFields } from '../../formula/formulas';
import { hasInterval } from '../../geometry/region';
import type { Scene } from '../scene';

/** Whether the scene's equations hold a time derivative, and are to be solved. */
export function evolves({ equation, constants, params }: Scene): boolean {
  return params.task !== 'eigenmodes' && evolvingFields(equation, constants).some(Boolean);
}

/** Whether its method comes from the catalogue of evolving methods, which also serves steady problems on an interval. */
export function usesEvolvingMethods(scene: Scene): boolean {
  return evolves(scene) || hasInterval(scene.domain);
}

/** The names of its unknown fields. */
export function sceneFields(scene: Scene): string[] {
  if (!evolves(scene)) return ['u'];
  return evolvingFields(scene.equation, scene.constants).map((name, i) => name ?? 'uvwz'[i]);
}
