import { denseApply } from '../../../math/dense/matrix';
import { UserError } from '../../../math/errors';
import { formatCount } from '../../../math/format';
import { KERNELS } from '../../../stencils/kernels';
import { setting } from '../../settings';
import { defineEvolvingMethod } from '../method';
import { advectionObjection, readAdvection } from '../nodal/advection';
import { nodalBasis, nodalChart } from '../nodal/basis';
import { seriesBlowUp, seriesWarnings } from '../nodal/diagnosis';
import { race } from '../nodal/race';
import { SOLVER_LABELS, STEPPERS, courantNumber, differencesNeed, usesSeries } from '../nodal/solvers';

/** Multiplications in a run: about an hour's work. */
const MAX_WORK = 5e12;

/** Nodal radial basis functions for linear advection (Gourdain, Adams, Evans, Hasson, Young and West-Abdallah). */
export default defineEvolvingMethod({
  title: 'Nodal RBF',
  summary:
    'Advection on an interval: Wendland kernels become cardinal functions, and a series takes each step.',
  order: 13,
  maxNodes: 1700,
  hasOwnStepping: true,
  settings: {
    kernel: setting.kernel('wendland-c8', ['wendland-c2', 'wendland-c4', 'wendland-c6', 'wendland-c8']),
    width: setting.number({
      label: 'Width',
      help: 'The kernel’s radius in spacings. Wider is more accurate, until round-off takes over.',
      min: 1.5,
      max: 300,
      slider: [3, 90],
      log: true,
      initial: 30,
    }),
    boundaryNodes: setting.number({
      label: 'Prescribed nodes',
      help: 'So many nodes at an end take its value after each step. The flow must not cross more in one step.',
      min: 1,
      max: 20,
      whole: true,
      initial: 3,
    }),
    substeps: setting.number({
      label: 'Sub-steps P',
      help: 'One step stands for so many of backward Euler, at no extra cost. Few of them damp the solution.',
      min: 1,
      max: 1e12,
      log: true,
      initial: 1e10,
    }),
    terms: setting.number({
      label: 'Terms N',
      help: 'Of the series. A longer step needs more.',
      min: 1,
      max: 80,
      whole: true,
      initial: 20,
    }),
    solver: setting.choice({
      label: 'Solver',
      help: 'The paper’s method, or one of those that it is compared with.',
      options: SOLVER_LABELS,
      initial: 'nodal',
    }),
    compare: setting.toggle({
      label: 'Compare the solvers',
      help: 'Runs all four, and charts their errors. It needs an exact solution.',
      initial: false,
    }),
  },
  objection: advectionObjection,
  march(given, { kernel, width, boundaryNodes, solver, compare, ...series }) {
    const { problem, sites, stages, timing, start, wantsCharts } = given;
    const [{ name, exact }] = problem.unknowns;
    if (sites.count ** 2 * series.terms * timing.steps > MAX_WORK) {
      throw new UserError(
        `${formatCount(timing.steps)} steps with a dense matrix on ${formatCount(sites.count)} nodes would take hours; use a longer step or fewer nodes.`,
        { path: 'time.step' },
      );
    }
    const advection = stages.time('data', () => readAdvection(given, boundaryNodes));
    const basis = stages.keep('weights', [sites, kernel, width], () =>
      nodalBasis(problem.region, sites, KERNELS[kernel], width),
    );
    const task = { ...given, advection, basis, series };
    const need = !usesSeries(solver) && differencesNeed(task);
    if (need) {
      throw new UserError(`Finite differences need ${need}.`, {
        path: 'method.solver',
        cures: [{ label: 'Use nodal RBF', set: { 'method.solver': 'nodal' } }],
      });
    }
    const values = start.values[name].slice();
    advection.hold(start.time, values);
    const step = STEPPERS[solver](task);
    // A run that was changed on its way has no exact solution.
    const rivals =
      compare && wantsCharts && exact && !start.time ? race(task, solver, values, exact) : undefined;
    const charts = wantsCharts ? [nodalChart(basis, sites)] : [];
    const warnings = [
      ...advection.warnings,
      ...(usesSeries(solver) ? seriesWarnings(task) : []),
      ...(compare && !exact ? ['The solvers can be compared only against an exact solution.'] : []),
    ];
    return {
      advance(t) {
        step(t, values);
        rivals?.advance(t);
      },
      values: () => ({ [name]: values }),
      sampler({ points }) {
        const kernels = basis.valuesAt(points);
        return () => ({ [name]: denseApply(kernels, basis.factors.solve(values)) });
      },
      report: () => ({
        metrics: { unknowns: sites.count, condition: basis.condition, courant: courantNumber(task) },
        warnings,
        charts: rivals ? [rivals.chart(), ...charts] : charts,
      }),
      explainBlowUp: (t) => seriesBlowUp(task, t),
    };
  },
});
