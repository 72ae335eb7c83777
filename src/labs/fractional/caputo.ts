import { gamma } from '../../math/gamma';

export type OfTime = (t: number) => number;

/** The sum of factor · t^power. */
export type Powers = [factor: number, power: number][];

/** The sum of weight(t) D^order, in Caputo's sense. */
export type TimeOperator = [weight: number | OfTime, order: number][];

/** The powers that initial data fix, under a derivative of this order. It sends them to zero. */
export function isInitialPower(power: number, order: number): boolean {
  return Number.isInteger(power) && power < Math.ceil(order);
}

export function powersAt(powers: Powers, t: number): number {
  return powers.reduce((sum, [factor, power]) => sum + factor * t ** power, 0);
}

/** D^ν t^z = Γ(z + 1) / Γ(z + 1 - ν) t^(z - ν). */
function derivative(powers: Powers, order: number): Powers {
  return powers
    .filter(([, power]) => !isInitialPower(power, order))
    .map(([factor, power]) => [(factor * gamma(power + 1)) / gamma(power + 1 - order), power - order]);
}

export function applied(operator: TimeOperator, powers: Powers): OfTime {
  const parts = operator.map(([, order]) => derivative(powers, order));
  return (t) =>
    operator.reduce(
      (sum, [weight], k) => sum + (typeof weight === 'number' ? weight : weight(t)) * powersAt(parts[k], t),
      0,
    );
}

export function leadingOrder(operator: TimeOperator): number {
  return Math.max(...operator.map(([, order]) => order));
}
