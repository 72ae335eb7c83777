import { compile } from '../../formula/compile';
import type { Expression } from '../../formula/expression';
import type { Subject } from '../../formula/parse';
import type { BoundaryNode, NodeSet, Side } from '../../geometry/nodes/nodeSet';
import { UserError } from '../../math/errors';
import { formatPoint } from '../../math/format';
import type { Operator } from '../../stencils/operators';
import { isDirichlet, type Problem, type Relation } from '../problem';

/** The corner rule: a corner takes a Dirichlet condition if either edge has one, else that of the edge starting there. */
export function governingSide({ conditions }: Problem, { sides }: BoundaryNode): Side {
  return sides.find(({ edgeIndex }) => isDirichlet(conditions[edgeIndex])) ?? sides[0];
}

export function conditionAt(problem: Problem, node: BoundaryNode): Relation {
  return problem.conditions[governingSide(problem, node).edgeIndex];
}

/** The equations of a collocation system: each holds either the PDE or the boundary condition at one node. */
export interface Rows {
  nodes: Int32Array;
  isCondition: Uint8Array;
}

/** Row i belongs to node i: the condition on the boundary and the PDE inside. */
export function plainRows({ count, boundary }: NodeSet): Rows {
  const nodes = new Int32Array(count);
  for (let i = 0; i < count; i++) nodes[i] = i;
  return { nodes, isCondition: new Uint8Array(count).fill(1, 0, boundary.length) };
}

/** Each row as sum of coefficients[operator][row] * operator(u) = right[row]. */
export interface RowValues {
  coefficients: Map<Operator, Float64Array>;
  right: Float64Array;
}

export function undefinedAt({ name, path }: Subject, x: number, y: number): UserError {
  return new UserError(`There is no finite value for ${name} at the node ${formatPoint(x, y)}.`, {
    path,
    point: [x, y],
  });
}

/** Evaluates the coefficients and data of a linear problem. Equal u_xx and u_yy terms become one Laplacian. */
export function evaluateRows(problem: Problem, nodes: NodeSet, rows: Rows): RowValues {
  const count = rows.nodes.length;
  const byRelation = new Map<Relation, number[]>([[problem.equation, []]]);
  for (let row = 0; row < count; row++) {
    const relation = rows.isCondition[row]
      ? conditionAt(problem, nodes.boundary[rows.nodes[row]])
      : problem.equation;
    const members = byRelation.get(relation);
    if (members) members.push(row);
    else byRelation.set(relation, [row]);
  }

  const coefficients = new Map<Operator, Float64Array>();
  const right = new Float64Array(count);
  const place = new Float64Array(4);
  for (const [{ terms, forcing, subject }, members] of byRelation) {
    const fill = (target: Float64Array, expression: Expression): void => {
      if (expression.type === 'number' && Number.isFinite(expression.value)) {
        for (const row of members) target[row] = expression.value;
        return;
      }
      const evaluate = compile(expression, ['x', 'y', 'nx', 'ny']);
      for (const row of members) {
        const node = rows.nodes[row];
        place[0] = nodes.points[2 * node];
        place[1] = nodes.points[2 * node + 1];
        if (rows.isCondition[row]) place.set(governingSide(problem, nodes.boundary[node]).normal, 2);
        target[row] = evaluate(place);
        if (!Number.isFinite(target[row])) throw undefinedAt(subject, place[0], place[1]);
      }
    };
    for (const [operator, coefficient] of terms) {
      const values = coefficients.get(operator) ?? new Float64Array(count);
      coefficients.set(operator, values);
      fill(values, coefficient);
    }
    fill(right, forcing);
  }
  const [xx, yy] = [coefficients.get('xx'), coefficients.get('yy')];
  if (xx && yy && xx.every((value, row) => value === yy[row])) {
    coefficients.delete('xx');
    coefficients.delete('yy');
    coefficients.set('laplace', xx);
  }
  return { coefficients, right };
}
