import { UserError } from '../../math/errors';
import { KERNELS } from '../../stencils/kernels';
import { monomials } from '../../stencils/monomials';
import { usualStencilSize } from '../../stencils/rbfFd';
import { setting, type ValuesOf } from '../settings';

/** The settings of an RBF-FD stencil, in a steady problem or an evolving one. */
export const STENCIL_SETTINGS = {
  kernel: setting.kernel('phs3'),
  epsilon: setting.epsilon(),
  degree: setting.number({
    label: 'Polynomial degree',
    help: 'Polynomials up to this degree are differentiated exactly, which sets the order. Polyharmonic kernels need 2 or more.',
    min: -1,
    max: 6,
    whole: true,
    initial: 4,
  }),
  stencil: setting.numberOrAuto({
    label: 'Stencil size',
    help: 'Nodes in each stencil. Auto takes one more than twice the number of monomials.',
    min: 5,
    max: 150,
    whole: true,
    initial: 'auto',
    rare: true,
  }),
  ghosts: setting.toggle({
    label: 'Ghost nodes',
    help: 'A node outside each Neumann or Robin node, so that the equation holds there too. Without them errors grow.',
    initial: true,
    rare: true,
  }),
};

/** The stencil's size, once the degree is known to suit the kernel and to fit in it. */
export function stencilSize(
  { degree, stencil, kernel: id }: Pick<ValuesOf<typeof STENCIL_SETTINGS>, 'degree' | 'stencil' | 'kernel'>,
  dimension: number,
): number {
  const kernel = KERNELS[id];
  const leastDegree = kernel.hasShape ? -1 : Math.max(2, kernel.leastDegree);
  if (degree < leastDegree) {
    throw new UserError(
      `The kernel ${id} needs a polynomial degree of at least ${leastDegree}, not ${degree}.`,
      {
        path: 'method.degree',
        cures: [{ label: `Use degree ${leastDegree}`, set: { 'method.degree': leastDegree } }],
      },
    );
  }
  const size = stencil === 'auto' ? usualStencilSize(degree, dimension) : stencil;
  const terms = monomials(degree, dimension).length;
  if (size < terms) {
    throw new UserError(
      `A stencil of ${size} nodes cannot fit the ${terms} monomials of degree ${degree}; ${2 * terms + 1} nodes is usual.`,
      {
        path: 'method.stencil',
        cures: [{ label: 'Choose the size automatically', set: { 'method.stencil': 'auto' } }],
      },
    );
  }
  return size;
}
