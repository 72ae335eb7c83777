import { tabulate } from '../../math/vector';
import { criticalDepth, frictionSlope, momentumFlux, specificEnergy, zeroBetween } from './hydraulics';

export interface Stream {
  bed(x: number): number;
  /** Every place where the bed may have a crest. */
  crests: number[];
  discharge: number;
  outletDepth: number;
  roughness: number;
}

/** The depth at the nodes and the places of the jumps; or why there is none, as a clause. */
export type SteadyFlow = { depth: Float64Array; jumps: number[] } | { objection: string };

const CELLS = 4000;
const ROUND_OFF = 1e-12;

/**
 * The steady flow without viscosity, by Bernoulli's law with friction by the trapezoidal rule. Deep flow is followed
 * upstream from the outlet, and turns critical wherever it lacks the head to go on. Shallow flow is followed downstream
 * from each such control, and jumps to the deep flow where that has the greater momentum flux.
 */
export function steadyFlow(stream: Stream, nodes: Float64Array): SteadyFlow {
  const { discharge: q, outletDepth, roughness } = stream;
  const length = nodes[nodes.length - 1];
  const crests = stream.crests.filter((x) => x > 0 && x < length);
  const marks = tabulate(CELLS, (i) => (length * i) / CELLS);
  const xs = Float64Array.from(new Set([...nodes, ...crests, ...marks])).sort();
  const bed = xs.map(stream.bed);
  const critical = criticalDepth(q);
  const last = xs.length - 1;

  /** The depth at a neighbouring mark: deep when going upstream, shallow when going down, critical if there is none. */
  function follow(h: number, from: number, to: number): number {
    const half = (xs[to] - xs[from]) / 2;
    const head = specificEnergy(h, q) + bed[from] - bed[to] - half * frictionSlope(h, q, roughness);
    const excess = (d: number): number => specificEnergy(d, q) + half * frictionSlope(d, q, roughness) - head;
    if (excess(critical) > -ROUND_OFF * critical) return critical;
    return zeroBetween(excess, critical, to < from ? 2 * head : 0);
  }

  const deep = new Float64Array(xs.length).fill(Math.max(outletDepth, critical));
  for (let i = last; i > 0; i--) deep[i - 1] = follow(deep[i], i, i - 1);
  if (deep[0] === critical)
    return {
      objection:
        'the stream would enter at critical speed or faster, where the inflow does not fix its depth',
    };

  const depth = deep.slice();
  const jumps: number[] = [];
  // The shallow flow as it would go on had it not jumped. If it prevails again, the jump could as well stand further on.
  let unbroken = critical;
  for (let i = 1; i <= last; i++) {
    const prevails = (h: number): boolean => momentumFlux(h, q) > (1 + ROUND_OFF) * momentumFlux(deep[i], q);
    if (depth[i - 1] <= critical) {
      unbroken = follow(depth[i - 1], i - 1, i);
      if (prevails(unbroken)) depth[i] = unbroken;
      else if (depth[i - 1] < critical) jumps.push((xs[i - 1] + xs[i]) / 2);
    } else if (unbroken < critical) {
      unbroken = follow(unbroken, i - 1, i);
      if (prevails(unbroken))
        return { objection: 'this bed carries more than one steady flow, and the past decides between them' };
    }
  }
  if (depth[last] === critical)
    return {
      objection: 'the outlet level is below the critical depth, so a subcritical stream cannot meet it',
    };
  const byPlace = new Map(Array.from(xs, (x, i) => [x, depth[i]]));
  return { depth: nodes.map((x) => byPlace.get(x) ?? NaN), jumps };
}
