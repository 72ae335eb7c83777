import { UserError } from '../../math/errors';
import { monomials } from '../../stencils/monomials';
import { setting, type Setting } from '../settings';

export const ghostNodesSetting: Setting<boolean> = setting.toggle({
  label: 'Ghost nodes',
  help: 'A node outside each Neumann or Robin node, so that the equation holds there too. Without them errors grow.',
  initial: true,
  rare: true,
});

/** The nodes in a stencil with this many neighbours round its centre. Refuses too few for the degree. */
export function stencilSize(neighbours: number, degree: number): number {
  const needed = monomials(degree, 2).length;
  if (neighbours >= needed) return neighbours + 1;
  throw new UserError(
    `A polynomial of degree ${degree} has ${needed} terms, so it needs at least ${needed} neighbours, not ${neighbours}.`,
    {
      path: 'method.neighbours',
      cures: [{ label: 'Choose the number automatically', set: { 'method.neighbours': 'auto' } }],
    },
  );
}
