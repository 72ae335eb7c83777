import { UserError } from '../../../math/errors';
import { formatNumber } from '../../../math/format';
import { rationalGrowth } from '../../../solvers/time/stability';
import { defineScheme } from '../scheme';

/** What evolves must not vanish, and nothing may have the other sign. */
function isOneSigned(y: Float64Array, evolves: Uint8Array): boolean {
  const sign = Math.sign(y[evolves.indexOf(1)]);
  return y.every((value, i) => (evolves[i] ? sign * value > 0 : !(sign * value < -1e-12)));
}

function signRefusal(t: number): UserError {
  const cause = t ? `at t = ${formatNumber(t)} they reach zero` : 'the initial values reach or cross zero';
  return new UserError(
    `The exponential scheme divides by the solution and needs values of one sign, but ${cause}.`,
    { path: 'time.scheme', cures: [{ label: 'Switch to forward Euler', set: { 'time.scheme': 'euler' } }] },
  );
}

/** y1 = y0 exp(Δt f / y0), node by node (Zerroukat, Djidjeli and Charafi, 2000). */
export default defineScheme({
  title: 'Exponential',
  summary: 'First order and explicit: exact for pure growth or decay, and only for data of one sign.',
  order: 7,
  explicit: 'all',
  settings: {},
  // A small wiggle on a smooth solution is stepped just as by Euler's scheme.
  growth: () => rationalGrowth([1, 1]),
  stepper({ size, evolves, rate, constrain }, step) {
    const slope = new Float64Array(size);
    return (t, y) => {
      if (!isOneSigned(y, evolves)) throw signRefusal(t);
      rate(t, y, slope);
      for (let i = 0; i < size; i++) if (evolves[i]) y[i] *= Math.exp((step * slope[i]) / y[i]);
      constrain(t + step, y);
    };
  },
});
