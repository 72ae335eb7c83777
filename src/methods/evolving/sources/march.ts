import { ZERO } from '../../../formula/expression';
import type { Domain } from '../../../geometry/domain';
import type { NodeSet } from '../../../geometry/nodes/nodeSet';
import { denseApply, type DenseMatrix } from '../../../math/dense/matrix';
import { svd, svdSolve } from '../../../math/dense/svd';
import { UserError } from '../../../math/errors';
import { formatNumber } from '../../../math/format';
import { sparseApply, type SparseMatrix } from '../../../math/sparse/matrix';
import { addScaled, extent, maxAbs } from '../../../math/vector';
import { gatherPoints } from '../../../solvers/submatrix';
import { KERNELS } from '../../../stencils/kernels';
import { rbfScheme } from '../../../stencils/rbfFd';
import { singularValueChart } from '../../sources/charts';
import { expansionInputs, expansionMatrix, termCount } from '../../sources/expansion';
import { FAILED, VISIBLE, percent } from '../../sources/fittedSolution';
import { finiteOnPoints } from '../finiteOnPoints';
import { rateParts } from '../linearParts';
import { localSpace } from '../lines/localSpace';
import type { March, MarchTask } from '../method';
import { spectralRadius } from './spectralRadius';
import { misfitOf, rowMatrix, stepSum, type SumSettings } from './stepSum';

/** A step is unstable if over the run it multiplies some error by this, beyond the equation's own growth. */
const NOTICEABLE = 2;
/** An unstable run has blown up once it is this many times what its data can account for. */
const GROWTH = 5;
const ROUND_OFF = 1e15;

const TO_RBF_FD = { label: 'Switch to RBF-FD', set: { method: { id: 'rbf-fd' } } };

function unstableStep(radius: number, t: number, { oversampling, theta }: SumSettings): UserError {
  return new UserError(
    `The solution blew up at t = ${formatNumber(t)}, because each step multiplies one pattern of error by ${formatNumber(radius, 3)}; try more rows, a higher cut-off or a longer step.`,
    {
      path: 'method.oversampling',
      cures: [
        ...(oversampling < 3
          ? [{ label: 'Use three rows for each unknown', set: { 'method.oversampling': 3 } }]
          : []),
        ...(theta < 1 ? [{ label: 'Use θ = 1', set: { 'method.theta': 1 } }] : []),
        TO_RBF_FD,
      ],
    },
  );
}

/** Each θ step is one fit of the same sum, so one singular value decomposition serves the whole run. */
export function marchSources(task: MarchTask, domain: Domain, nodes: NodeSet, settings: SumSettings): March {
  const { problem, sites, stages, timing, start, wantsCharts } = task;
  const { theta, cutoff } = settings;
  const [{ name, equation }] = problem.unknowns;
  const q = (1 - theta) / theta;
  const { expansion, fitted, checked, ...chosen } = stepSum(task, domain, nodes, settings);
  const valuesAt = (points: Float64Array): DenseMatrix =>
    expansionMatrix(expansion, points, new Map([['', new Float64Array(points.length / 2).fill(1)]]));
  const inputs = expansionInputs(expansion);
  const factors = stages.keep('factors', [fitted.points, ...inputs, ...[...fitted.coefficients].flat()], () =>
    svd(rowMatrix(expansion, fitted)),
  );
  const rank = factors.values.filter((value) => value > cutoff * factors.values[0]).length;
  const radius = stages.keep('spectrum', [factors, rank, fitted.carried, q], () =>
    spectralRadius(fitted, factors, rank, valuesAt(gatherPoints(sites.points, fitted.nodes)), q),
  );
  const condition = factors.values[0] / factors.values[rank - 1];
  const advice =
    condition > ROUND_OFF
      ? 'singular values that are mere round-off were kept, so raise the cut-off'
      : 'the field is too rough for these sources and centres, so use more of them or a local method';
  const atNodes = stages.keep('fields', [sites, ...inputs], () => valuesAt(sites.points));
  const atChecked = rowMatrix(expansion, checked);

  const { coefficients, rest } = rateParts(problem);
  const [reaction, source] = [coefficients.get('') ?? ZERO, rest].map((formula) =>
    finiteOnPoints(formula, gatherPoints(sites.points, checked.nodes), equation.subject),
  );
  const rate = Math.max(0, extent(reaction(0))[1]) * timing.step;
  const ownGrowth = Math.abs((1 + (1 - theta) * rate) / (1 - theta * rate));
  const isUnstable = (radius / Math.max(1, ownGrowth)) ** timing.steps > NOTICEABLE;

  const values = start.values[name].slice();
  const old = values.slice();
  let unknowns: Float64Array | undefined;
  let boundaryMisfit = 0;
  // The largest |u| so far, the most that the data allow by the maximum principle, and the worst step's misfit.
  let [size, bound, worst] = [maxAbs(values), maxAbs(values), 0];

  function judge(t: number, sum: Float64Array): void {
    const right = checked.right(t, old);
    const misfit = misfitOf(checked, denseApply(atChecked, sum), right);
    const now = t + timing.step;
    boundaryMisfit = misfit.boundary;
    size = Math.max(size, maxAbs(values));
    worst = Math.max(worst, Math.hypot(misfit.boundary, misfit.inside));
    if (isUnstable) {
      const fromEdges = maxAbs(right.subarray(0, checked.boundaryCount));
      bound = Math.max(bound * Math.max(1, ownGrowth) + timing.step * maxAbs(source(now)), fromEdges);
      const hasGrown = radius ** ((now - start.time) / timing.step) > GROWTH;
      if (hasGrown && !(size <= GROWTH * bound && worst <= FAILED * size))
        throw unstableStep(radius, now, settings);
    }
    if (worst <= FAILED * size) return;
    throw new UserError(
      `The step to t = ${formatNumber(now)} misses its data by ${percent(worst / size)}: ${advice}.`,
      { path: 'method.id', cures: [TO_RBF_FD] },
    );
  }

  const [sources, centres] = expansion.families.map((family) => family.centres);
  const charts = wantsCharts ? [singularValueChart(factors.values, cutoff), ...chosen.charts] : [];
  return {
    advance(t) {
      old.set(values);
      unknowns = svdSolve(factors, fitted.right(t, old), cutoff);
      values.set(denseApply(atNodes, unknowns));
      addScaled(values, -q, old);
      judge(t, unknowns);
    },
    values: () => ({ [name]: values }),
    sampler(probes) {
      const atProbes = valuesAt(probes.points);
      let rows: SparseMatrix | undefined;
      // Old values are known only at the nodes.
      const interpolated = (): Float64Array => {
        const scheme = rbfScheme({ kernel: KERNELS.phs3, degree: 4, dimension: 2 });
        const request = { operators: [], loose: [], fixed: [] };
        rows ??= localSpace(problem.region, sites, request, { scheme, size: 30 }).interpolation(probes);
        return sparseApply(rows, old);
      };
      return () => {
        const read = unknowns ? denseApply(atProbes, unknowns) : interpolated();
        if (unknowns && q) addScaled(read, -q, interpolated());
        return { [name]: read };
      };
    },
    report: () => ({
      metrics: {
        ...chosen.metrics,
        unknowns: termCount(expansion),
        rank,
        sources: sources.length / 2,
        centres: centres.length / 2,
        condition,
        spectralRadius: radius,
        boundaryMisfit,
      },
      warnings: [
        ...(isUnstable
          ? [
              `The step has a spectral radius of ${formatNumber(radius)}, so errors grow with each step; try more rows, a higher cut-off or a longer step.`,
            ]
          : []),
        ...(worst > VISIBLE * size
          ? [
              `A step missed its data by ${percent(worst / size)} of the solution’s size, and the solution may be as wrong: ${advice}.`,
            ]
          : []),
      ],
      marks: [
        { label: 'Sources', points: sources },
        { label: 'Centres of particular solutions', points: centres },
      ],
      charts,
    }),
    explainBlowUp: (t) => (isUnstable ? unstableStep(radius, t, settings) : undefined),
  };
}
