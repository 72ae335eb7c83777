import { addScaled, dot } from '../math/vector';
import { iterate, type IterativeSolver } from './iteration';

/** GMRES restarts when its vectors hold this many numbers, 200 MB. */
const MAX_STORED = 25e6;

/** Preconditioned conjugate gradients. The matrix and the preconditioner must be symmetric and positive definite. */
export const conjugateGradients: IterativeSolver = (problem, b) =>
  iterate(problem, b, (start, target, maxSteps) => {
    const residual = start.slice();
    const [move, direction] = [new Float64Array(b.length), new Float64Array(b.length)];
    const lengths: number[] = [];
    for (let previous = 1, length = 1; length > target && lengths.length < maxSteps;) {
      const z = problem.precondition(residual);
      const product = dot(residual, z);
      for (let i = 0; i < z.length; i++) direction[i] = z[i] + (product / previous) * direction[i];
      const image = problem.apply(direction);
      const step = product / dot(direction, image);
      addScaled(move, step, direction);
      addScaled(residual, -step, image);
      previous = product;
      length = Math.sqrt(dot(residual, residual));
      lengths.push(length);
    }
    return { move, lengths };
  });

/** Right-preconditioned GMRES. It keeps each preconditioned vector, so the preconditioner runs once a step. */
export const gmres: IterativeSolver = (problem, b) =>
  iterate(problem, b, (start, target, maxSteps) => {
    const room = Math.min(maxSteps, Math.floor(MAX_STORED / (2 * b.length)));
    const basis = [start];
    const directions: Float64Array[] = [];
    // The Hessenberg matrix by columns, made triangular by Givens rotations, which also act on `right`.
    const columns: number[][] = [];
    const rotations: [cosine: number, sine: number][] = [];
    const right = [1];
    const lengths: number[] = [];
    for (let k = 0; k < room && Math.abs(right[k]) > target; k++) {
      directions.push(problem.precondition(basis[k]));
      const image = problem.apply(directions[k]);
      const column = basis.map((vector) => {
        const overlap = dot(vector, image);
        addScaled(image, -overlap, vector);
        return overlap;
      });
      const rest = Math.sqrt(dot(image, image));
      basis.push(image.map((value) => value / rest));
      rotations.forEach(([cosine, sine], i) => {
        const [upper, lower] = [column[i], column[i + 1]];
        column[i] = cosine * upper + sine * lower;
        column[i + 1] = cosine * lower - sine * upper;
      });
      const pivot = Math.hypot(column[k], rest);
      const [cosine, sine] = [column[k] / pivot, rest / pivot];
      rotations.push([cosine, sine]);
      column[k] = pivot;
      columns.push(column);
      right.push(-sine * right[k]);
      right[k] *= cosine;
      lengths.push(Math.abs(right[k + 1]));
    }
    const move = new Float64Array(b.length);
    for (let k = columns.length - 1; k >= 0; k--) {
      const weight = right[k] / columns[k][k];
      for (let i = 0; i < k; i++) right[i] -= weight * columns[k][i];
      addScaled(move, weight, directions[k]);
    }
    return { move, lengths };
  });
