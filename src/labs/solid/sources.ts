import { minus, moved, norm, point3At, type Point3 } from '../../geometry/space';
import { denseApply, denseMatrix, type DenseMatrix } from '../../math/dense/matrix';
import { pivotedQr } from '../../math/dense/qr';
import { UserError } from '../../math/errors';
import { formatPoint } from '../../math/format';
import { seededRandom } from '../../math/random';
import { maxAbs, rms, tabulate } from '../../math/vector';
import { FAILED, VISIBLE, percent } from '../../methods/sources/fittedSolution';
import { SHAPELESS } from '../../methods/sources/sourceKernels';
import type { Stages } from '../../solvers/stages';
import { KERNELS, type RadialKernel } from '../../stencils/kernels';
import { radialDerivative } from '../../stencils/radialDerivative';
import { bySide, centreOf, type Body } from './body';
import { betweenNodes, type SolidNodes } from './nodes';
import {
  diagnoseSolid,
  linearRows,
  refuseFloating,
  sitesAt,
  type Coefficients,
  type Sites,
  type SolidProblem,
  type SolidSolution,
} from './problem';
import type { Params } from './settings';

/** The functions phi(scale |x - centre|). */
interface Sources {
  kernel: RadialKernel;
  scale: number;
  centres: Float64Array;
}

interface Rows {
  sites: Sites;
  coefficients: Coefficients;
  right: Float64Array;
}

/** Columns whose pivot is under this share of the first are left out. */
const CUTOFF = 1e-15;
/** Nodes times sources: a little over the paper's largest matrix. */
const MAX_ENTRIES = 6.5e6;
const TO_STENCILS = [{ label: 'Switch to RBF-FD', set: { 'params.method': 'rbf-fd' } }];
const TO_GAUSSIANS = { label: 'Use Gaussians', set: { 'params.kernel': 'gaussian' } };

function refuseUnfit({ isLinear }: SolidProblem, { nodes, sources }: Params): void {
  const where = { path: 'params.method', cures: TO_STENCILS };
  if (!isLinear) throw new UserError('In a solid, exterior sources solve only linear problems.', where);
  if (nodes * sources > MAX_ENTRIES) {
    const most = Math.floor(MAX_ENTRIES / sources);
    throw new UserError(`With ${sources} sources, the dense fit takes at most ${most} nodes.`, {
      path: 'params.nodes',
      cures: [{ label: `Use ${most} nodes`, set: { 'params.nodes': most } }],
    });
  }
}

/** Uniform in volume between the body and a sphere round it. */
function scatter(
  body: Body,
  nodes: SolidNodes,
  radius: number,
  { sources, outer, seed }: Params,
): Float64Array {
  const random = seededRandom(seed);
  const centre = centreOf(body.bounds);
  // The kernels are singular at their centres, which must not be felt between two boundary nodes alone.
  const clearance = Math.min(nodes.spacing, radius / 10);
  const centres: Point3[] = [];
  for (let attempt = 0; centres.length < sources && attempt < 200 * sources; attempt++) {
    const offset = bySide(() => 2 * random() - 1);
    const point = moved(centre, outer * radius, offset);
    const isInside = body.level(point) < 0 && minus(point, centre).every((part) => Math.abs(part) < radius);
    if (norm(offset) < 1 && !isInside && nodes.hullTree.distance(...point) > clearance) centres.push(point);
  }
  return Float64Array.from(centres.flat());
}

/** Each row is divided by the size of its coefficients, and not of its entries: those vanish where 1/r solves it. */
function weightedRows(problem: SolidProblem, sites: Sites, radius: number): Rows {
  const { coefficients, right } = linearRows(problem, sites);
  const sizes = right.map((_, row) =>
    [...coefficients].reduce(
      (total, [operator, values]) => total + Math.abs(values[row]) / radius ** operator.length,
      0,
    ),
  );
  const weighted = (values: Float64Array): Float64Array =>
    values.map((value, row) => value / (sizes[row] || 1));
  return {
    sites,
    coefficients: new Map([...coefficients].map(([operator, values]) => [operator, weighted(values)])),
    right: weighted(right),
  };
}

function sourceMatrix(
  { kernel, scale, centres }: Sources,
  points: Float64Array,
  coefficients: Coefficients,
): DenseMatrix {
  const matrix = denseMatrix(points.length / 3, centres.length / 3);
  const { data, cols } = matrix;
  for (const [operator, factors] of coefficients) {
    const derivative = radialDerivative(kernel, operator, 3);
    factors.forEach((factor, row) => {
      const gain = factor * scale ** operator.length;
      const [x, y, z] = point3At(points, row);
      for (let j = 0; gain && j < cols; j++) {
        data[row * cols + j] +=
          gain *
          derivative(
            scale * (x - centres[3 * j]),
            scale * (y - centres[3 * j + 1]),
            scale * (z - centres[3 * j + 2]),
          );
      }
    });
  }
  return matrix;
}

/** Throws if the sum is no solution, and warns if its worst miss would show. `size` is the solution's. */
function judge(
  { sites }: Rows,
  misses: Float64Array,
  residual: number,
  size: number,
  kernel: Params['kernel'],
): string[] {
  if (!Number.isFinite(residual)) throw new UserError('The solve overflowed: its data are too large.');
  const isHarmonic = kernel === 'inverse-multiquadric';
  const advice = `${isHarmonic ? 'sums of 1/r are harmonic, so for other solutions try Gaussians; else ' : ''}try more nodes, more or nearer sources, or RBF-FD`;
  if (residual > FAILED) {
    throw new UserError(`Between the nodes, the fit misses the data by ${percent(residual)}; ${advice}.`, {
      path: 'params.method',
      cures: isHarmonic ? [TO_GAUSSIANS, ...TO_STENCILS] : TO_STENCILS,
    });
  }
  const worst = maxAbs(misses);
  if (worst <= VISIBLE * size) return [];
  const place = formatPoint(...point3At(sites.points, misses.map(Math.abs).indexOf(worst)));
  return [
    `Near ${place} the fit misses the data by ${percent(worst / size)} of the solution’s size, and may be as wrong; ${advice}.`,
  ];
}

/** Liu and Ku (Mathematics, 2022): least squares at the nodes, checked between them and at the `samples`. */
export function solveBySources(
  problem: SolidProblem,
  body: Body,
  nodes: SolidNodes,
  samples: Float64Array,
  params: Params,
  stages: Stages,
): SolidSolution {
  refuseUnfit(problem, params);
  const centre = centreOf(body.bounds);
  const radius = maxAbs(
    tabulate(nodes.boundaryCount, (node) => norm(minus(point3At(nodes.points, node), centre))),
  );
  const centres = stages.keep('centres', [nodes, params.sources, params.outer], () =>
    scatter(body, nodes, radius, params),
  );
  const sources: Sources =
    params.kernel === 'gaussian'
      ? { kernel: KERNELS.gaussian, scale: 1 / params.length, centres }
      : { kernel: SHAPELESS[params.kernel], scale: 1 / radius, centres };
  const [fitted, checked] = stages.keep('data', [problem, nodes], () => {
    const between = betweenNodes(body, nodes.hull);
    return [
      sitesAt(body, nodes.points, (row) => row < nodes.boundaryCount),
      sitesAt(body, Float64Array.from([...between, ...samples]), (row) => 3 * row < between.length),
    ].map((sites) => weightedRows(problem, sites, radius));
  });
  refuseFloating(fitted.coefficients);
  const factors = stages.keep(
    'factors',
    [nodes, ...Object.values(sources), ...[...fitted.coefficients].flat()],
    () => pivotedQr(sourceMatrix(sources, nodes.points, fitted.coefficients), CUTOFF),
  );
  return stages.keep('solve', [factors, fitted], () => {
    const unknowns = factors.solve(fitted.right);
    const sample = (points: Float64Array): Float64Array =>
      denseApply(
        sourceMatrix(sources, points, new Map([['', tabulate(points.length / 3, () => 1)]])),
        unknowns,
      );
    const values = sample(nodes.points);
    const misses = denseApply(
      sourceMatrix(sources, checked.sites.points, checked.coefficients),
      unknowns,
    ).map((value, row) => value - checked.right[row]);
    const residual = rms(misses) / (rms(checked.right) || 1);
    return {
      values,
      sample,
      centres,
      metrics: { unknowns: unknowns.length, rank: factors.rank, residual },
      warnings: [
        ...judge(checked, misses, residual, maxAbs(values) || 1, params.kernel),
        ...diagnoseSolid(fitted.sites, fitted.coefficients, nodes.spacing),
      ],
    };
  });
}
