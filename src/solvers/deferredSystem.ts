import { linearSystem, type LinearSystem } from '../math/linearSystem';
import type { Matrix } from '../math/matrix';
import { analyse } from '../math/sparse/analysis';

/** A system that is assembled, and factored, only when first asked. `points` places its unknowns in the plane. */
export function deferredSystem(assemble: () => Matrix, points: Float64Array): LinearSystem {
  let assembled: Matrix | undefined;
  let system: LinearSystem | undefined;
  const matrix = (): Matrix => (assembled ??= assemble());
  function factored(): LinearSystem {
    const whole = matrix();
    return (system ??= linearSystem(
      whole,
      whole.kind === 'sparse' ? analyse(whole, { dimension: 2, points }) : undefined,
    ));
  }
  return {
    get matrix() {
      return matrix();
    },
    get factors() {
      return factored().factors;
    },
    solve: (b) => factored().solve(b),
    condition: () => factored().condition(),
  };
}
