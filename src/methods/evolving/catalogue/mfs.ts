import { compileOnPoints } from '../../../formula/compileArrays';
import { setting } from '../../settings';
import { samplePoints } from '../../sources/equationForm';
import { MFS_SETTINGS } from '../../sources/fundamental';
import { fixedOperatorObjection, rateParts } from '../linearParts';
import { defineEvolvingMethod } from '../method';
import type { Evolution } from '../problem';
import { marchSources } from '../sources/march';
import { USUAL_COUNTS } from '../sources/stepSum';

/** Of sources, and of centres: the spectral radius costs the cube of their number. */
const MOST = 300;

function objection(problem: Evolution): string | undefined {
  const { region, unknowns } = problem;
  if (region.dimension !== 2) return 'it needs a domain of the plane';
  const general = fixedOperatorObjection(problem);
  if (general) return general;
  const { coefficients } = rateParts(problem);
  const diffusion = coefficients.get('laplace');
  if (!diffusion || coefficients.has('xy')) return 'it needs the Laplacian as the second-order part';
  if (compileOnPoints(diffusion, samplePoints(region.domain))(0).some((value) => value <= 0))
    return 'it needs a positive diffusivity';
  return unknowns[0].conditions.includes(undefined) ? 'it needs a condition on every edge' : undefined;
}

/** Fundamental and particular solutions in one stage (Fan, Chen and Monroe, Adv. Appl. Math. Mech., 2009). */
export default defineEvolvingMethod({
  title: 'Fundamental solutions',
  summary:
    'Each step of convection and diffusion is fitted by sources outside and particular solutions inside.',
  order: 11,
  maxNodes: 10_000,
  hasOwnStepping: true,
  settings: {
    theta: setting.number({
      label: 'Implicitness θ',
      help: '1 is backward Euler. 0.5 is Crank–Nicolson: second order, but it damps no error.',
      min: 0.5,
      max: 1,
      initial: 1,
    }),
    ...MFS_SETTINGS,
    cutoff: { ...MFS_SETTINGS.cutoff, initial: 1e-12 },
    particular: { ...MFS_SETTINGS.particular, help: 'The Laplacian of each particular solution.' },
    epsilon: {
      ...MFS_SETTINGS.epsilon,
      help: '1/c of the multiquadric. Auto takes the least misfit on the boundary in the first step.',
    },
    oversampling: setting.number({
      label: 'Rows for each unknown',
      help: 'With 1 the system is square, as in the paper. More rows are fitted by least squares, which is more stable.',
      min: 1,
      max: 4,
      initial: 3,
    }),
    sources: {
      ...MFS_SETTINGS.sources,
      max: MOST,
      help: `About how many; corners add a few. Auto is one for each boundary node, up to ${USUAL_COUNTS.sources}.`,
    },
    centres: {
      ...MFS_SETTINGS.centres,
      max: MOST,
      help: `Nodes that carry a particular solution. Auto is as many as leave enough rows, up to ${USUAL_COUNTS.centres}.`,
    },
  },
  objection,
  march(task, settings) {
    const { problem, sites } = task;
    if (problem.region.dimension !== 2 || !sites.plane)
      throw new Error('Sources need a domain of the plane.');
    return marchSources(task, problem.region.domain, sites.plane, settings);
  },
});
