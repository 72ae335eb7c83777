import { tabulate } from '../../math/vector';

/** Of the tanh-sinh rule. */
const STEP = 1 / 128;
const REACH = 410;

/**
 * x ↦ E_α(-x), for 0 < α ≤ 2 and x ≥ 0. With t = x^(1/α) and A = π min(α, 2 - α), the branch cut of its Laplace
 * transform gives ±1/(απ) ∫ exp(-t (sin θ / sin(A - θ))^(1/α)) dθ over (0, A). Above α = 1, two poles add a damped wave.
 */
export function mittagLeffler(alpha: number): (x: number) => number {
  const angle = Math.PI * Math.min(alpha, 2 - alpha);
  const count = angle > 0 ? 2 * REACH + 1 : 0;
  const share = (i: number): number => 1 / (1 + Math.exp(-Math.PI * Math.sinh(i * STEP)));
  const rates = tabulate(
    count,
    (i) => (Math.sin(angle * share(i - REACH)) / Math.sin(angle * share(REACH - i))) ** (1 / alpha),
  );
  const weights = tabulate(
    count,
    (i) => (angle / alpha) * STEP * Math.cosh((i - REACH) * STEP) * share(i - REACH) * share(REACH - i),
  );
  return (x) => {
    const t = x ** (1 / alpha);
    let cut = 0;
    for (let i = 0; i < count; i++) cut += weights[i] * Math.exp(-t * rates[i]);
    if (alpha <= 1) return cut;
    const turn = Math.PI / alpha;
    return (2 / alpha) * Math.exp(t * Math.cos(turn)) * Math.cos(t * Math.sin(turn)) - cut;
  };
}
