import { extent, maxAbs, rms } from '../../math/vector';
import type { Field, Frame } from '../frame';
import type { Channel } from './channel';
import { GRAVITY, type Flow } from './hydraulics';

const LABELS = {
  surface: 'Surface h + b',
  depth: 'Depth h',
  discharge: 'Discharge q',
  velocity: 'Velocity q / h',
  froude: 'Froude number',
};

function quantities({ depth, discharge }: Flow, bed: Float64Array): Record<string, Float64Array> {
  const velocity = discharge.map((q, i) => q / depth[i]);
  return {
    surface: depth.map((h, i) => h + bed[i]),
    depth: depth.slice(),
    discharge: discharge.slice(),
    velocity,
    froude: velocity.map((u, i) => Math.abs(u) / Math.sqrt(GRAVITY * depth[i])),
  };
}

/** The paper's measure E, which needs an exact solution that is nowhere zero. */
function relativeError(computed: Float64Array, exact: Float64Array): number {
  return rms(computed.map((value, i) => value / exact[i] - 1));
}

/** Turns a flow into a frame's fields and errors. Each field's range only widens from what it was in `earlier`. */
export function flowReader(
  { bed, inflow, isSteady }: Channel,
  earlier: Field[] = [],
): (flow: Flow, exact?: Flow) => Pick<Frame, 'fields' | 'error' | 'metrics'> {
  const ranges = new Map(earlier.map(({ name, range }) => [name, range]));
  return (flow, exact) => {
    const [own, known] = [quantities(flow, bed), exact && quantities(exact, bed)];
    const fields = Object.entries(LABELS).map(([name, label]): Field => {
      const shown = [own[name], known?.[name] ?? [], name === 'surface' ? bed : [], ranges.get(name) ?? []];
      const range = extent(shown.flatMap((values) => (values.length ? extent(values) : [])));
      ranges.set(name, range);
      return { name, label, values: own[name], range, isState: name in flow };
    });
    const metrics = { froude: maxAbs(own.froude) };
    if (!exact || !known) return { fields, metrics };
    const error = flow.depth.map((h, i) => h - exact.depth[i]);
    const rivals = fields.map(({ name, range }) => ({
      name: `exact_${name}`,
      label: `Exact ${isSteady ? 'steady ' : ''}${name === 'froude' ? LABELS.froude : name}`,
      values: known[name],
      range,
      rivalOf: name,
    }));
    return {
      fields: [...fields, { name: 'error', label: 'Error in depth', values: error, scale: 'log' }, ...rivals],
      error: { max: maxAbs(error), rms: rms(error) },
      metrics: {
        ...metrics,
        depthError: relativeError(flow.depth, exact.depth),
        ...(inflow > 0 && { dischargeError: relativeError(flow.discharge, exact.discharge) }),
      },
    };
  };
}
