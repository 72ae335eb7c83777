import { formatCount } from '../../math/format';
import { analyse } from '../../math/sparse/analysis';
import { sparseApply, type SparseMatrix } from '../../math/sparse/matrix';
import { extent } from '../../math/vector';
import type { Frame } from '../frame';
import type { RunContext } from '../lab';
import type { Scene } from '../scene';
import { nodesInSpace, readingsInSpace } from '../space';
import { surfaceCloud } from './clouds';
import { solveMode } from './modes';
import { tangentSampling, surfaceOperators } from './operators';
import { solvePoisson } from './poisson';
import { readSurfaceProblem, setUpSurface, surfaceProbes } from './problem';
import type { Params } from './settings';

/** Whether some value is off the mean over its stencil by more than a quarter of the whole range. */
function isRough({ starts, columns }: SparseMatrix, values: Float64Array): boolean {
  const [low, high] = extent(values);
  const limit = Math.max(0.25 * (high - low), 1e-6 * Math.abs(high));
  return values.some((value, row) => {
    let total = 0;
    for (let at = starts[row]; at < starts[row + 1]; at++) total += values[columns[at]];
    return Math.abs(value - total / (starts[row + 1] - starts[row])) > limit;
  });
}

/** An eigenmode or the solution of a Poisson problem, by ghost sample points in each tangent plane. */
export function ghostFrame(scene: Scene, params: Params, { stages, purpose }: RunContext): Frame {
  const { surface, mesh } = setUpSurface(scene, params, stages);
  const problem = params.task === 'modes' ? undefined : readSurfaceProblem(scene, params, surface);
  const probes = surfaceProbes(scene, surface, mesh);
  const cloud = stages.keep('cloud', [mesh, params.cloud, params.pitch], () =>
    surfaceCloud(surface, mesh, params),
  );
  const knobs = [params.pattern, params.neighbours, params.shape, params.degree];
  const operators = stages.keep('weights', [cloud, ...knobs], () => surfaceOperators(cloud, params));
  const analysis = stages.keep('analysis', [operators], () =>
    analyse(operators.laplacian, { dimension: 3, points: cloud.points }),
  );
  const discrete = { cloud, operators, analysis, stages };
  const answer = problem ? solvePoisson(discrete, problem) : solveMode(discrete, params);

  const [{ values: u }] = answer.fields;
  const toProbes = tangentSampling(
    cloud,
    Float64Array.from(probes.flat()),
    Float64Array.from(probes.flatMap(surface.normal)),
  );
  const doubts = [
    operators.clipped > 0 &&
      `The surface folds back within ${formatCount(operators.clipped)} of the stencils, which lose neighbours; use more points.`,
    isRough(operators.laplacian, u) &&
      'The answer changes greatly within one stencil, so it may be inaccurate; use more points or other stencils.',
  ];
  const frame: Frame = {
    ...answer,
    ...nodesInSpace(cloud.points),
    boundaryCount: 0,
    probes: readingsInSpace(probes, { u: sparseApply(toProbes, u) }),
    metrics: { spacing: cloud.spacing, neighbours: operators.neighbours, ...answer.metrics },
    warnings: [...answer.warnings, ...doubts.filter((doubt) => typeof doubt === 'string')],
  };
  if (purpose === 'measure') return frame;
  const { points, normals, triangles } = mesh;
  if (params.cloud === 'even') return { ...frame, triangles };
  // Other clouds have no triangles of their own, and are painted onto the even mesh.
  const toMesh = stages.keep('skin', [cloud], () => tangentSampling(cloud, points, normals));
  const fields = Object.fromEntries(
    answer.fields.map(({ name, values }) => [name, sparseApply(toMesh, values)]),
  );
  return { ...frame, skin: [{ points, triangles, fields }] };
}
