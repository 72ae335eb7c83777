import { compileOnPoints } from '../../../formula/compileArrays';
import { partial } from '../../../formula/differentiate';
import { symbolsOf } from '../../../formula/expression';
import { UserError } from '../../../math/errors';
import { formatNumber } from '../../../math/format';
import { KERNELS } from '../../../stencils/kernels';
import { ILL_CONDITIONED } from '../../collocation/linear';
import { setting } from '../../settings';
import { firstOrderForm } from '../lines/firstOrder';
import { globalSpace, type Clipping } from '../lines/globalSpace';
import { marchLines } from '../lines/march';
import { secondOrderObjection } from '../lines/secondOrder';
import type { SpaceMaker } from '../lines/space';
import { marchInSubsteps } from '../lines/substeps';
import { defineEvolvingMethod, type MarchTask } from '../method';

const AXES = ['x', 'y'];

/** For each axis, the v of u_t = … + v · ∇u at the sites. */
function velocities({ problem, sites }: MarchTask): Float64Array[] {
  const { region, fields } = problem;
  const [{ rate }, second] = firstOrderForm(problem);
  const formulas = AXES.map((axis) => partial(rate, `${fields[0]}_${axis}`));
  const isFixed = formulas.every((v) => [...symbolsOf(v)].every((name) => AXES.includes(name)));
  if (second || !isFixed || (region.dimension === 1 && region.isPeriodic)) {
    throw new UserError(
      'Clipped upwinding needs one equation of first order in time, a velocity that depends on position alone, and a domain that is not periodic.',
      { path: 'method.upwind', cures: [{ label: 'Switch it off', set: { 'method.upwind': false } }] },
    );
  }
  return formulas.map((v) => compileOnPoints(v, sites.points)(0));
}

/** max(v X, 0) in place of v X, X being the site's offset from a centre. Conditions keep their true derivatives. */
function upwindClipping(points: Float64Array, velocity: Float64Array[], loose: number[]): Clipping {
  const isLoose = new Set(loose);
  return (operator, site, centre) => {
    const axis = AXES.indexOf(operator);
    if (axis < 0 || isLoose.has(site)) return false;
    return velocity[axis][site] * (points[2 * site + axis] - points[2 * centre + axis]) < 0;
  };
}

export default defineEvolvingMethod({
  title: 'Thin-plate collocation',
  summary: 'Kansa’s method with r⁴ log r and a linear polynomial: dense, and with no shape parameter.',
  order: 2.5,
  maxNodes: 1200,
  settings: {
    upwind: setting.toggle({
      label: 'Clipped upwinding',
      help: 'Drops the kernels on one side from the advection term, as the paper’s tables do. The error then stops converging.',
      initial: false,
    }),
    split: setting.toggle({
      label: 'Split into stable substeps',
      help: 'An explicit scheme divides each step into as many parts as the eigenvalues demand.',
      initial: false,
    }),
    safety: setting.number({
      label: 'Safety factor σ',
      help: 'A substep is at most this share of the stability limit.',
      min: 0.05,
      max: 1,
      initial: 0.9,
      appliesTo: ({ split }) => split === true,
    }),
  },
  objection: secondOrderObjection,
  march(task, { upwind, split, safety }) {
    const { problem, sites, stages } = task;
    const velocity = upwind ? velocities(task) : [];
    const signs = velocity.map((along) => along.map(Math.sign));
    const makeSpace: SpaceMaker = ({ operators, loose }) =>
      stages.keep('weights', [sites, 'kansa-tps', operators.join(), upwind && loose.join(), ...signs], () => {
        const options = { kernel: KERNELS['thin-plate'], degree: 1, epsilon: 1 };
        const clipping = upwind ? upwindClipping(sites.points, signs, loose) : undefined;
        const space = globalSpace(problem.region, sites, operators, options, clipping);
        const condition = space.metrics?.condition ?? 0;
        const warning = `The interpolation matrix is ill-conditioned (${formatNumber(condition, 2)}), so round-off may spoil the derivatives; use fewer nodes.`;
        return { ...space, warnings: condition > ILL_CONDITIONED ? [warning] : [] };
      });
    return split ? marchInSubsteps(task, makeSpace, safety) : marchLines(task, makeSpace);
  },
});
