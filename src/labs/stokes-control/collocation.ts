import { NeighbourSearch } from '../../geometry/neighbours';
import { denseLu } from '../../math/dense/lu';
import { denseApply } from '../../math/dense/matrix';
import { sparseApply, sparseFromRows } from '../../math/sparse/matrix';
import { wideApply, wideLu } from '../../math/wide/matrix';
import { samplingMatrix } from '../flow/sampling';
import { gram, momentum, VELOCITY, type Functional, type Site } from './gram';
import { localSolver } from './localHermite';
import type { StokesNodes } from './nodes';
import type { Params } from './settings';
import { roundedMatrix, rowScales, siteAt, type NodalSolver } from './sites';
import { sampled, type StokesSpace } from './space';

/** The trial functions are the steady operator and the wall's conditions, applied to the kernel. */
function globalSolvers(params: Params, nodes: StokesNodes): (equation: Functional[]) => NodalSolver {
  const sites = (inner: Functional[]): Site[] =>
    Array.from(nodes.areas, (_, node) => siteAt(params, nodes, node, inner));
  const size = nodes.points.length;
  const trial = sites(momentum(0, 1, params.viscosity));
  const velocities = gram(
    params,
    trial.map((site) => ({ ...site, functionals: VELOCITY })),
    trial,
  );
  return (equation) => {
    const matrix = gram(params, sites(equation), trial);
    const scales = rowScales(matrix, size);
    if (params.digits === 'double-double') {
      const factors = wideLu(matrix, scales);
      return (data) => wideApply(velocities, size, factors.solve(data)).high;
    }
    const factors = denseLu(roundedMatrix(matrix, size), scales);
    return (data) =>
      denseApply(roundedMatrix(velocities, size), factors.solve(data.map((b, i) => b * scales[i])));
  };
}

/** A state is u and v at each node. */
export function collocationSpace(params: Params, nodes: StokesNodes): StokesSpace {
  const { points, wallCount, areas } = nodes;
  const solverOf =
    params.scheme === 'global'
      ? globalSolvers(params, nodes)
      : (equation: Functional[]): NodalSolver => localSolver(params, nodes, equation);
  const search = new NeighbourSearch({ dimension: 2, points });
  const wallPoints = points.subarray(0, 2 * wallCount);
  return {
    mass: points.map((_, i) => areas[i >> 1]),
    project: (field) => sampled(field, points),
    weighting(weights) {
      const factors = sampled(weights, points);
      return (state) => state.map((value, i) => value * factors[i]);
    },
    solver(inertia, step) {
      const solve = solverOf(momentum(inertia, step, params.viscosity));
      return (right, wall) => {
        const data = right.slice().fill(0, 0, wallPoints.length);
        if (wall) data.set(sampled(wall, wallPoints));
        return solve(data);
      };
    },
    sampler(at) {
      if (at === points) return (state) => state;
      const single = samplingMatrix({ search }, { dimension: 2, points: at });
      const { starts, columns, values } = single;
      const paired = sparseFromRows(at.length, points.length, (row, add) => {
        for (let k = starts[row >> 1]; k < starts[(row >> 1) + 1]; k++)
          add(2 * columns[k] + (row % 2), values[k]);
      });
      return (state) => sparseApply(paired, state);
    },
  };
}
