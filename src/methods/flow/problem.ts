import { along } from '../../formula/differentiate';
import {
  ZERO,
  add,
  constant,
  multiply,
  negate,
  symbol,
  symbolsOf,
  type Expression,
} from '../../formula/expression';
import { entryPath, listOf } from '../../formula/formulas';
import { parseFormula, withSubject, type Subject } from '../../formula/parse';
import { readFormula, resolve, type Scope } from '../../formula/resolve';
import { coversEdge, type Domain } from '../../geometry/domain';
import type { Shape } from '../../geometry/shapes';
import { UserError } from '../../math/errors';
import { checkEdgeName, edgeEntryName, refuseFormula, type Statement } from '../problem';
import { markKind, type EdgeKind } from './marks';

export type VectorFormula = [x: Expression, y: Expression];

export interface EdgeMark {
  kind: EdgeKind;
  subject: Subject;
  /** In x, y, t, the normal nx, ny, and s, which runs from 0 to 1 along the edge. An outlet prescribes none. */
  velocity: VectorFormula;
}

/** u_t + (u . grad) u + grad p = viscosity laplace(u) + force, div u = 0. */
export interface FlowProblem {
  domain: Domain;
  viscosity: number;
  /** One for each of the domain's edges. */
  marks: EdgeMark[];
  /** In x, y and t, as are the rest. */
  force?: VectorFormula;
  initial?: VectorFormula;
  exact?: [u: Expression, v: Expression, p: Expression];
  /** Some datum depends on t. */
  isUnsteady: boolean;
}

const AT_REST: VectorFormula = [ZERO, ZERO];

/** A vector `[a, b]` as it stands; a single formula is a speed in the given direction. */
function readVector(text: string, scope: Scope, subject: Subject, direction?: VectorFormula): VectorFormula {
  return withSubject(subject, () => {
    const typed = parseFormula(text);
    if (typed.type === 'call' && typed.name === 'vector' && typed.args.length === 2)
      return [resolve(typed.args[0], scope), resolve(typed.args[1], scope)];
    if (!direction) throw new UserError('a vector of two parts is needed here, such as [1, 0]');
    const speed = resolve(typed, scope);
    return [multiply(speed, direction[0]), multiply(speed, direction[1])];
  });
}

function readMark(condition: string, scope: Scope, subject: Subject, exact: FlowProblem['exact']): EdgeMark {
  const { kind, length } = markKind(condition);
  if (!kind) refuseFormula(subject, 'must start with wall, moving, inlet or outlet');
  const rest = condition.slice(length);
  if (kind === 'wall' || kind === 'outlet') {
    if (rest.trim()) refuseFormula(subject, `gives a velocity, which only "moving" and "inlet" take`);
    return { kind, subject, velocity: AT_REST };
  }
  if (rest.trim() === 'exact' && exact) return { kind, subject, velocity: [exact[0], exact[1]] };
  const [nx, ny] = [symbol('nx'), symbol('ny')];
  // A wall slides with the fluid on its right, as a lid does toward +x; an inlet blows inward.
  const direction: VectorFormula = kind === 'moving' ? [ny, negate(nx)] : [negate(nx), negate(ny)];
  const onEdge = { ...scope, variables: [...scope.variables, 'nx', 'ny', 's'] };
  // Blanks stand in for the word, so that a fault points at the right character.
  return {
    kind,
    subject,
    velocity: readVector(' '.repeat(length) + (rest.trim() ? rest : '1'), onEdge, subject, direction),
  };
}

function manufacturedForce([u, v, p]: NonNullable<FlowProblem['exact']>, viscosity: number): VectorFormula {
  const balance = (part: Expression, axis: string): Expression =>
    [
      along(part, 't'),
      multiply(u, along(part, 'x')),
      multiply(v, along(part, 'y')),
      along(p, axis),
      multiply(constant(-viscosity), add(along(part, 'xx'), along(part, 'yy'))),
    ].reduce(add);
  return [balance(u, 'x'), balance(v, 'y')];
}

function readList(
  statement: Statement,
  key: 'exact' | 'initial',
  names: string[],
  scope: Scope,
): Expression[] | undefined {
  const texts = listOf(statement[key]);
  if (!texts.length) return undefined;
  if (texts.length !== names.length)
    throw new UserError(`In a flow, "${key}" is a list of formulas for ${names.join(', ')}.`, { path: key });
  return texts.map((text, i) =>
    readFormula(text, scope, { path: entryPath(key, statement[key], i), name: `the ${key} ${names[i]}` }),
  );
}

/** Formulas may use `Re`. With `manufacture`, the force and every edge's velocity come from `exact`. */
export function readFlow(
  statement: Statement,
  shapes: readonly Shape[],
  domain: Domain,
  { reynolds, force: typedForce }: { reynolds: number; force: string },
): FlowProblem {
  const scope: Scope = { variables: ['x', 'y', 't'], constants: { ...statement.constants, Re: reynolds } };
  const viscosity = 1 / reynolds;
  const exact = readList(statement, 'exact', ['u', 'v', 'p'], scope) as FlowProblem['exact'];
  const initial = readList(statement, 'initial', ['u', 'v'], scope) as VectorFormula | undefined;
  const made = statement.manufacture ? exact : undefined;
  if (statement.manufacture && !made)
    throw new UserError('A manufactured flow needs "exact", with formulas for u, v and p.', {
      path: 'exact',
    });

  const typed = statement.boundary.map((entry, i) => {
    checkEdgeName(entry, shapes, `boundary.${i}`);
    const subject = { path: `boundary.${i}.condition`, name: `the condition on ${edgeEntryName(entry)}` };
    return readMark(entry.condition, scope, subject, exact);
  });
  const wall: EdgeMark = { kind: 'wall', subject: { path: 'boundary', name: 'a wall' }, velocity: AT_REST };
  const known: EdgeMark | undefined = made && {
    kind: 'moving',
    subject: { path: 'exact', name: 'the exact velocity' },
    velocity: [made[0], made[1]],
  };
  const marks = domain.edges.map(
    (edge) => known ?? typed[statement.boundary.findLastIndex((entry) => coversEdge(entry, edge))] ?? wall,
  );
  const given = readVector(typedForce, scope, { path: 'params.force', name: 'the body force' });
  const isForced = given.some((part) => part.type !== 'number' || part.value !== 0);
  const force = made ? manufacturedForce(made, viscosity) : isForced ? given : undefined;
  const data = [...marks.flatMap(({ velocity }) => velocity), ...(force ?? [])];
  const isUnsteady = data.some((formula) => symbolsOf(formula).has('t'));
  const fromExact: VectorFormula | undefined = exact && isUnsteady ? [exact[0], exact[1]] : undefined;
  return { domain, viscosity, marks, force, initial: initial ?? fromExact, exact, isUnsteady };
}
