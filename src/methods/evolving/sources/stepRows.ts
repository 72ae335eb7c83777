import { negate, type Expression } from '../../../formula/expression';
import type { Domain } from '../../../geometry/domain';
import type { BoundaryNode } from '../../../geometry/nodes/nodeSet';
import { addScaled, sum } from '../../../math/vector';
import { gatherPoints } from '../../../solvers/submatrix';
import { operatorOrder, type Operator } from '../../../stencils/operators';
import { finiteOnPoints } from '../finiteOnPoints';
import { linearParts, rateParts, type LinearParts } from '../linearParts';
import { boundSites } from '../lines/layout';
import type { MarchTask } from '../method';
import type { Law } from '../problem';

/**
 * One θ step as rows for w = u¹ + q u⁰, with q = (1 - θ) / θ. On the boundary B w = g¹ + q g⁰, and inside
 * L w - w / (θ Δt) = -u⁰ / (θ² Δt) - f¹ - q f⁰. Each row is weighted so that its residual is in the units of u.
 */
export interface StepRows {
  /** Those on the boundary come first. */
  points: Float64Array;
  boundaryCount: number;
  /** The node of each interior row, and the factor of its old value on the right. */
  nodes: Int32Array;
  carried: Float64Array;
  coefficients: Map<Operator, Float64Array>;
  /** For the step from t, given the old values at all the nodes. */
  right(t: number, old: Float64Array): Float64Array;
}

interface Group {
  coefficients: Map<Operator, Float64Array>;
  data(t: number): Float64Array;
}

/** The rows of coefficients · u + rest = 0. */
function groupOf(
  { coefficients, rest }: LinearParts,
  { subject }: Law,
  points: Float64Array,
  normals?: Float64Array,
): Group {
  const at = (formula: Expression): ((t: number) => Float64Array) =>
    finiteOnPoints(formula, points, subject, normals);
  return {
    coefficients: new Map([...coefficients].map(([operator, formula]) => [operator, at(formula)(0)])),
    data: at(negate(rest)),
  };
}

export function stepRows(
  { problem, sites, timing: { step } }: MarchTask,
  { area, perimeter }: Domain,
  theta: number,
  boundary: BoundaryNode[],
  nodes: Int32Array,
): StepRows {
  const [{ name, equation, conditions }] = problem.unknowns;
  const places = Float64Array.from(boundary.flatMap(({ point }) => point));
  const bound = boundSites(
    { ...sites, boundary: boundary.map(({ sides }, node) => ({ node, sides })) },
    conditions,
  );
  const edges = [...new Set(bound.map(({ condition }) => condition))].map((law) => {
    const members = bound.filter(({ condition }) => condition === law);
    const points = gatherPoints(
      places,
      Int32Array.from(members, ({ site }) => site),
    );
    const normals = Float64Array.from(members.flatMap(({ normal }) => normal));
    return { points, ...groupOf(linearParts(law.residual, name), law, points, normals) };
  });
  const inner = gatherPoints(sites.points, nodes);
  const inside = { points: inner, ...groupOf(rateParts(problem), equation, inner) };
  const groups = [...edges, inside];
  const points = Float64Array.from(groups.flatMap((group) => [...group.points]));
  const [count, boundaryCount] = [points.length / 2, bound.length];
  const starts = groups.map((_, k) => sum(groups.slice(0, k).map((group) => group.points.length / 2)));

  const own = new Float64Array(count);
  const coefficients = new Map<Operator, Float64Array>([['', own]]);
  groups.forEach((group, k) => {
    for (const [operator, values] of group.coefficients) {
      const all = coefficients.get(operator) ?? new Float64Array(count);
      all.set(values, starts[k]);
      coefficients.set(operator, all);
    }
  });
  for (let row = boundaryCount; row < count; row++) own[row] -= 1 / (theta * step);
  // A residual r in a term of order n moves u by about r depth^n over the term's coefficient.
  const depth = area / perimeter;
  const weights = own.map(
    (_, row) =>
      1 /
      (sum(
        [...coefficients].map(
          ([operator, values]) => Math.abs(values[row]) / depth ** operatorOrder(operator),
        ),
      ) || 1),
  );
  for (const values of coefficients.values()) values.forEach((_, row) => (values[row] *= weights[row]));
  const carried = weights.slice(boundaryCount).map((weight) => -weight / (theta * theta * step));

  return {
    points,
    boundaryCount,
    nodes,
    carried,
    coefficients,
    right(t, old) {
      const right = new Float64Array(count);
      groups.forEach(({ data }, k) => {
        const values = data(t + step);
        if (theta < 1) addScaled(values, (1 - theta) / theta, data(t));
        right.set(values, starts[k]);
      });
      return right.map(
        (value, row) =>
          value * weights[row] +
          (row < boundaryCount ? 0 : carried[row - boundaryCount] * old[nodes[row - boundaryCount]]),
      );
    },
  };
}
