import { formatNumber, formatPoint } from '../../math/format';
import { leastSquaresScheme } from '../../stencils/leastSquares';
import { monomials } from '../../stencils/monomials';
import { WEIGHT_FUNCTIONS, type WeightFunction, type WeightFunctionId } from '../../stencils/weightFunctions';
import { localBasis, localLayout } from '../collocation/localBasis';
import { evaluateRows } from '../collocation/rows';
import { solveRows } from '../collocation/solve';
import type { Chart } from '../display';
import type { Solution, Task } from '../method';
import { setting, type Setting, type ValuesOf } from '../settings';
import { instabilityWarnings } from './stability';
import { ghostNodesSetting, stencilSize } from './settings';
import { deepNode, enlargedWarnings, specimenAt, supportRim, type Specimen } from './specimen';

type FitSettings = {
  weight: Setting<WeightFunctionId>;
  neighbours: Setting<number | 'auto'>;
  degree: Setting<number>;
  ghosts: Setting<boolean>;
};

/** The knobs of a method that fits polynomials by weighted least squares. */
export function fitSettings(weight: WeightFunctionId, degree: number): FitSettings {
  const labels = Object.entries(WEIGHT_FUNCTIONS).map(([id, { label }]) => [id, label]);
  return {
    weight: setting.choice({
      label: 'Weight',
      help: 'How much a neighbour counts in the fit, by its distance s as a share of the support’s radius.',
      options: Object.fromEntries(labels) as Record<WeightFunctionId, string>,
      initial: weight,
    }),
    neighbours: setting.numberOrAuto({
      label: 'Support (neighbours)',
      help: 'The support reaches as far as this many neighbours. Auto takes two for each term of the polynomial, and six more.',
      min: 6,
      max: 150,
      whole: true,
      initial: 'auto',
    }),
    degree: setting.number({
      label: 'Polynomial degree',
      help: 'Polynomials up to this degree are differentiated exactly, which sets the order.',
      min: 2,
      max: 6,
      whole: true,
      initial: degree,
    }),
    ghosts: ghostNodesSetting,
  };
}

function weightChart(
  weight: WeightFunction,
  { centre, distances, radius }: Specimen,
  spacing: number,
): Chart {
  const [x, y] = centre.map((value) => Number(value.toPrecision(3)));
  const nearest = Math.min(...distances);
  // A singular weight is drawn from just short of the nearest neighbour.
  const from = weight.at(0) > 1 ? 0.8 * nearest : 0;
  const curve = Array.from({ length: 81 }, (_, k) => from + ((radius - from) * k) / 80);
  const plotted = (lengths: number[]): { x: number[]; y: number[] } => ({
    x: lengths.map((length) => length / spacing),
    y: lengths.map((length) => weight.at(Math.min(1, length / radius))),
  });
  return {
    id: 'weight-function',
    title: 'Weight function',
    x: { label: 'distance, in mean spacings' },
    y: { label: 'weight in the fit' },
    series: [
      { label: weight.label, ...plotted(curve) },
      { label: 'neighbours', ...plotted(distances), style: 'dots' },
    ],
    markX: radius / spacing,
    note: `The node at ${formatPoint(x, y)} has ${distances.length} neighbours within ${formatNumber(radius / spacing, 3)} spacings. Show the nodes to see its support.`,
  };
}

/** Collocation with weighted least-squares stencils, which pass through their centres' values if `isAnchored`. */
export function solveByFits(task: Task, settings: ValuesOf<FitSettings>, isAnchored: boolean): Solution {
  const { problem, nodes, stages } = task;
  const { degree, neighbours } = settings;
  const weight = WEIGHT_FUNCTIONS[settings.weight];
  const size = stencilSize(neighbours === 'auto' ? 2 * monomials(degree, 2).length + 6 : neighbours, degree);
  const layout = localLayout(task, settings.ghosts);
  const rowValues = stages.time('data', () => evaluateRows(problem, nodes, layout.rows));
  const basis = localBasis(task, layout, {
    scheme: leastSquaresScheme({ degree, weight, isAnchored }),
    schemeKey: `least squares ${settings.weight} ${degree} ${isAnchored}`,
    size,
    operators: rowValues.coefficients.keys(),
  });
  const solution = solveRows(task, basis, rowValues);
  const inner = specimenAt(
    basis,
    stages.keep('specimen', [nodes], () => deepNode(problem.domain, nodes)),
  );
  const rims = [inner, specimenAt(basis, 0)].flatMap(supportRim);
  return {
    ...solution,
    metrics: { ...solution.metrics, neighbours: size - 1, support: inner.radius / nodes.meanSpacing },
    warnings: [
      ...solution.warnings,
      ...enlargedWarnings(basis, size),
      ...instabilityWarnings(task, solution, 'another weight function or support, or more even nodes'),
    ],
    marks: [...basis.marks, { label: 'Supports of two nodes', points: Float64Array.from(rims) }],
    charts: [weightChart(weight, inner, nodes.meanSpacing), ...(solution.charts ?? [])],
  };
}
