import { compilePlanar } from '../../formula/compile';
import type { NodeSet } from '../../geometry/nodes/nodeSet';
import type { DenseMatrix } from '../../math/dense/matrix';
import { pivotedQr } from '../../math/dense/qr';
import { addScaled, maxAbs, mean, rms, tabulate } from '../../math/vector';
import type { NewtonStep } from '../../solvers/newton';
import { rowInputs } from '../collocation/rows';
import type { Task } from '../method';
import type { Problem } from '../problem';
import { evaluateExpansion, expansionMatrix, type Expansion } from './expansion';
import { gaussNewton } from './gaussNewton';
import { gapsBeside, isHole, justInside, resampledBoundary, spreadOut } from './placement';
import { weightedSites, type Sites } from './sites';

/** Where a sum is fitted, and other places where it is then checked. */
export interface Fitting {
  /** Interior nodes, any first few of which are evenly spread. */
  spread: Float64Array;
  fitted: Sites;
  checked: Sites;
  /** The exact solution at the checked points. */
  exact?: Float64Array;
  /** No row mentions u itself. */
  isFloating: boolean;
  /** For a nonlinear problem, the steps to the solution that the rows are linearised about. */
  steps?: NewtonStep[];
  /** What a stage that depends on all this has to compare. */
  inputs: unknown[];
}

/** How well one sum does at the checked points: by its residual, and by its largest error if that is known. */
export interface Trial {
  misfit: number;
  error: number;
}

/** Interior points that a trial is checked at. */
const HELD_OUT = 200;

export function norm(values: Float64Array): number {
  return rms(values) * Math.sqrt(values.length);
}

export function interiorPoints({ points, boundary }: NodeSet): Float64Array {
  return points.subarray(2 * boundary.length);
}

/**
 * Rows at about so many points of the boundary, and at an even choice of up to so many interior nodes. A nonlinear
 * problem is first solved in the pilot's sum, so that any fit to these rows is one more step of Newton's method.
 */
export function prepareFitting(
  { problem, nodes, stages }: Task,
  onBoundary: number,
  inside: number,
  pilot: (spread: Float64Array) => Expansion,
): Fitting {
  const { domain } = problem;
  const places = stages.keep('sites', [nodes, onBoundary, inside], () => {
    const spread = spreadOut(interiorPoints(nodes), inside && Math.max(inside, HELD_OUT));
    return {
      boundary: resampledBoundary(domain, nodes, onBoundary),
      spread,
      interior: Float64Array.from([
        ...spread.subarray(0, 2 * inside),
        ...justInside(domain, nodes, inside / 2),
      ]),
      // An irrational ratio, so that few of these fall on fitted points.
      between: resampledBoundary(domain, nodes, Math.SQRT2 * onBoundary),
      gaps: gapsBeside(domain, nodes, spread.subarray(0, 2 * HELD_OUT)),
    };
  });
  const about = problem.isLinear
    ? undefined
    : stages.time('newton', () =>
        gaussNewton(problem, places.boundary, places.interior, pilot(places.spread)),
      );
  return stages.time('data', () => {
    const fitted = weightedSites(problem, places.boundary, places.interior, about);
    const checked = weightedSites(problem, places.between, places.gaps, about);
    const { points, count } = checked.nodes;
    const evaluate = problem.exact && compilePlanar(problem.exact);
    const exact = evaluate && tabulate(count, (i) => evaluate(points[2 * i], points[2 * i + 1]));
    return {
      spread: places.spread,
      fitted,
      checked,
      exact,
      isFloating: !fitted.coefficients.get('')?.some(Boolean),
      steps: about?.steps,
      inputs: [places, exact, ...rowInputs(problem, fitted), ...rowInputs(problem, checked)],
    };
  });
}

export function fitMatrix(expansion: Expansion, { nodes, coefficients }: Sites): DenseMatrix {
  return expansionMatrix(expansion, nodes.points, coefficients);
}

export function weightedResidual(sites: Sites, expansion: Expansion, unknowns: Float64Array): Float64Array {
  const residual = sites.right.slice();
  for (const [operator, factors] of sites.coefficients)
    addScaled(residual, -1, evaluateExpansion(expansion, unknowns, operator, sites.nodes.points, factors));
  return residual;
}

/** Fits by pivoted QR, and measures the result away from the fitted points. */
export function tryExpansion(fitting: Fitting, expansion: Expansion, cutoff: number): Trial {
  const { fitted, checked, exact, isFloating } = fitting;
  const unknowns = pivotedQr(fitMatrix(expansion, fitted), cutoff).solve(fitted.right);
  const misfit = norm(weightedResidual(checked, expansion, unknowns));
  if (!exact) return { misfit, error: NaN };
  const errors = evaluateExpansion(expansion, unknowns, '', checked.nodes.points);
  addScaled(errors, -1, exact);
  const level = isFloating ? mean(errors) : 0;
  return { misfit, error: maxAbs(errors.map((error) => error - level)) };
}

/** The index of the least misfit, or of the first that is round-off. The exact solution has no say. */
export function bestTrial({ checked }: Fitting, trials: Trial[]): number {
  const roundOff = 10 * Number.EPSILON * norm(checked.right);
  const misfits = trials.map(({ misfit }) => (Number.isNaN(misfit) ? Infinity : Math.max(misfit, roundOff)));
  return misfits.indexOf(Math.min(...misfits));
}

/** What no least-squares sum can treat. One sum has one free level, however many pieces it spans. */
export function fittingObjection({ domain, equation, conditions }: Problem): string | undefined {
  const rims = domain.loops.filter((_, loop) => !isHole(domain, loop));
  const isHeld = rims.every((rim) => rim.some(({ edgeIndex }) => conditions[edgeIndex].terms.has('')));
  return rims.length > 1 && !isHeld && !equation.terms.has('')
    ? 'it needs a condition on u itself round each separate piece'
    : undefined;
}
