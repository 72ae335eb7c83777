import { listOf, namesIn } from '../../formula/formulas';
import { solvedPart, type Scene } from '../scene';
import { evolves } from './kind';

/** All of a scene but what may change under way: the viscosities, and constants that only its laws use. */
function fixedPart(scene: Scene): string {
  const { equation, boundary, initial, initialRate, domain = [], nodes, constants, time } = scene;
  const namesOf = (texts: unknown[]): string[] =>
    texts.flatMap((text) => (typeof text === 'string' ? namesIn(text) : []));
  const inLaws = namesOf([...listOf(equation), ...boundary.map(({ condition }) => condition)]);
  const inStart = namesOf([
    ...[initial, initialRate].flatMap(listOf),
    nodes.spacing,
    ...domain.map((shape) => shape.shape === 'polar' && shape.radius),
  ]);
  return JSON.stringify({
    ...solvedPart(scene),
    constants: Object.entries(constants).filter(([name]) => inStart.includes(name) || !inLaws.includes(name)),
    time: { ...time, viscosity: undefined, hyperviscosity: undefined },
  });
}

export function resumes(before: Scene, after: Scene): boolean {
  return evolves(after) && fixedPart(before) === fixedPart(after);
}
