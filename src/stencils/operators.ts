/** A derivative, named by its axes in alphabetical order ("" is the value, "xy" is d2/dxdy), or "laplace". */
export type Operator = string;

export function operatorOrder(operator: Operator): number {
  return operator === 'laplace' ? 2 : operator.length;
}

export type Powers = [x: number, y: number, z: number];

/** The operator as a sum of plain derivatives, each given by its order along each axis. */
export function operatorParts(operator: Operator, dimension: number): Powers[] {
  const parts = operator === 'laplace' ? ['xx', 'yy', 'zz'].slice(0, dimension) : [operator];
  return parts.map((part) => [...'xyz'].map((axis) => part.split(axis).length - 1) as Powers);
}
