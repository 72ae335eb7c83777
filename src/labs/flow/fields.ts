import { maxAbs, mean, rms } from '../../math/vector';
import { finiteOnPoints } from '../../methods/evolving/finiteOnPoints';
import type { FlowState, FlowTask } from '../../methods/flow/method';
import { gradients, type FlowOperators } from '../../methods/flow/operators';
import type { Field, Frame } from '../frame';

/** Singular corners would use up the colours, so this share of the nodes may lie beyond each end of the range. */
const TAIL = 0.01;

function robustRange(values: Float64Array, isSymmetric: boolean): Field['range'] {
  const sorted = values.slice().sort();
  const [low, high] = [TAIL, 1 - TAIL].map((share) => sorted[Math.floor(share * sorted.length)]);
  const reach = Math.max(-low, high);
  return low < high ? (isSymmetric ? [-reach, reach] : [low, high]) : undefined;
}

/** `slopes` are u_x, u_y, v_x and v_y; given the operators, they are found here. */
export function flowFields({ u, v, p }: FlowState, slopes: FlowOperators | Float64Array[]): Field[] {
  const [ux, uy, vx, vy] = Array.isArray(slopes) ? slopes : gradients(slopes, u, v);
  const vorticity = vx.map((value, i) => value - uy[i]);
  return [
    { name: 'speed', label: 'Speed', values: u.map((value, i) => Math.sqrt(value * value + v[i] * v[i])) },
    { name: 'vorticity', label: 'Vorticity', values: vorticity, range: robustRange(vorticity, true) },
    { name: 'p', label: 'Pressure', values: p.slice(), range: robustRange(p, false) },
    { name: 'divergence', label: 'Divergence', values: ux.map((value, i) => value + vy[i]), scale: 'log' },
    { name: 'u', label: 'Velocity u', values: u.slice(), isState: true },
    { name: 'v', label: 'Velocity v', values: v.slice(), isState: true },
  ];
}

/** Against the exact solution: the size of the velocity's error, and the pressure's up to a constant. */
export function flowErrors(
  { problem: { exact }, nodes, boundary }: FlowTask,
  state: FlowState,
  t: number,
): (Required<Pick<Frame, 'error' | 'metrics'>> & { field: Field }) | undefined {
  if (!exact) return undefined;
  const [du, dv, dp] = (['u', 'v', 'p'] as const).map((name, k) => {
    const known = finiteOnPoints(exact[k], nodes.points, { path: `exact.${k}`, name: `the exact ${name}` })(
      t,
    );
    return state[name].map((value, i) => value - known[i]);
  });
  const values = du.map((value, i) => Math.hypot(value, dv[i]));
  const pressure = dp.filter((_, i) => !boundary.isCorner[i]);
  const level = mean(pressure);
  return {
    field: { name: 'error', label: 'Error of the velocity', values, scale: 'log' },
    error: { max: maxAbs(values), rms: rms(values) },
    metrics: { meanError: mean(values), pressureError: rms(pressure.map((value) => value - level)) },
  };
}
