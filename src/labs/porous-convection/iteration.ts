import { denseApply } from '../../math/dense/matrix';
import { addScaled, maxAbs, tabulate } from '../../math/vector';
import { normalPart, type Collocation } from './collocation';
import type { Grid } from './grid';
import type { Params } from './settings';

export type State = Record<'temperature' | 'u' | 'v' | 'p', Float64Array>;

/** The largest change at any node. That of the temperature is taken before relaxation. */
export type Change = Record<'speed' | 'temperature', number>;

/** Fluid at rest, with the temperature of pure conduction. */
export function restingState({ count, points, width }: Grid): State {
  const [u, v, p] = [0, 1, 2].map(() => new Float64Array(count));
  return { temperature: tabulate(count, (i) => 0.5 - points[2 * i] / width), u, v, p };
}

export function speeds({ u, v }: State): Float64Array {
  return u.map((value, i) => Math.hypot(value, v[i]));
}

/** Darcy's law (u, v) = -grad p + (0, Ra T), with a second solve that takes out most of the divergence left. */
function darcyFlow(grid: Grid, space: Collocation, old: State, rayleigh: number): Omit<State, 'temperature'> {
  const { boundaryCount, sideX, sideY, centre } = grid;
  const force = old.temperature.map((value) => rayleigh * value);
  const [u, v] = [new Float64Array(grid.count), force.slice()];
  const subtractGradient = (source: Float64Array, onWall: (node: number) => number): Float64Array => {
    for (let i = 0; i < boundaryCount; i++) source[i] = onWall(i);
    source[centre] = 0;
    const potential = space.solvePressure(source);
    addScaled(u, -1, denseApply(space.dx, potential));
    addScaled(v, -1, denseApply(space.dy, potential));
    return potential;
  };
  const pressure = subtractGradient(
    space.divergence(
      old.u.map((value) => -value),
      force.map((value, i) => value - old.v[i]),
    ),
    (i) => force[i] * normalPart(sideY[i], sideX[i]),
  );
  subtractGradient(space.divergence(u, v), () => 0);
  for (let i = 0; i < boundaryCount; i++) {
    if (sideX[i]) u[i] = 0;
    if (sideY[i]) v[i] = 0;
  }
  return { u, v, p: denseApply(space.value, pressure) };
}

/** The flow that the temperature drives, and then a step toward the T* with Lap T* = div((u, v) T). */
export function iterate(
  grid: Grid,
  space: Collocation,
  old: State,
  { rayleigh, relaxation }: Params,
): { state: State; change: Change } {
  const flow = darcyFlow(grid, space, old, rayleigh);
  const carried = (velocity: Float64Array): Float64Array => velocity.map((w, i) => w * old.temperature[i]);
  const source = space.divergence(carried(flow.u), carried(flow.v));
  for (let i = 0; i < grid.boundaryCount; i++) source[i] = -grid.sideX[i] / 2;
  const step = denseApply(space.value, space.solveTemperature(source));
  addScaled(step, -1, old.temperature);
  const state = { ...flow, temperature: old.temperature.map((value, i) => value + relaxation * step[i]) };
  const quickening = speeds(state);
  addScaled(quickening, -1, speeds(old));
  return { state, change: { speed: maxAbs(quickening), temperature: maxAbs(step) } };
}
