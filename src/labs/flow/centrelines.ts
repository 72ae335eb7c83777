import type { Point } from '../../geometry/shapes';
import { formatNumber } from '../../math/format';
import { sparseApply } from '../../math/sparse/matrix';
import { maxAbs, tabulate } from '../../math/vector';
import type { Chart, Series } from '../../methods/display';
import type { Velocity } from '../../methods/flow/boundary';
import type { FlowTask } from '../../methods/flow/method';
import type { FlowOperators } from '../../methods/flow/operators';
import { probeCloud } from '../probes';
import { ghiaPoints } from './ghia';
import { samplingMatrix } from './sampling';

const SAMPLES = 101;
const COMPONENTS = ['u', 'v'] as const;

/** The unit square under a lid that slides at speed 1 toward +x, with nothing else to drive it. */
function isUnitCavity({ problem, nodes, boundary }: FlowTask): boolean {
  const { bounds, area, loops } = problem.domain;
  const { u, v } = boundary.velocity(0);
  const misfits = [bounds.left, bounds.bottom, bounds.right - 1, bounds.top - 1, area - 1, maxAbs(v)].concat(
    nodes.boundary.map(({ point: [, y] }, i) => (boundary.isCorner[i] ? 0 : u[i] - Number(y > 1 - 1e-9))),
  );
  const isPlain = !problem.force && !problem.isUnsteady && !boundary.kinds.includes('outlet');
  return isPlain && loops.length === 1 && maxAbs(misfits) < 1e-9;
}

export interface Centrelines {
  /** The largest gap to Ghia's points, if the scene is their cavity. */
  metrics(velocity: Velocity): Record<string, number>;
  chart(velocity: Velocity): Chart;
}

/** u along the upright line through the middle of the domain's bounds, and v along the level one. */
export function centrelines(task: FlowTask, operators: FlowOperators, reynolds: number): Centrelines {
  const { problem, nodes, stages } = task;
  const { domain } = problem;
  const { left, right, bottom, top } = domain.bounds;
  const middle: Point = [(left + right) / 2, (bottom + top) / 2];
  const published = isUnitCavity(task) ? ghiaPoints(reynolds) : [];

  /** Gives NaN at the places that lie in holes. */
  const sampler = (name: string, places: Point[]): ((values: Float64Array) => Float64Array) =>
    stages.keep(name, [nodes, places.length], () => {
      const inside = places.filter((place) => domain.locate(place));
      const rows = places.map((place) => inside.indexOf(place));
      const matrix = samplingMatrix(operators, probeCloud(domain, inside));
      return (values: Float64Array): Float64Array => {
        const read = sparseApply(matrix, values);
        return Float64Array.from(rows, (row) => (row < 0 ? NaN : read[row]));
      };
    });

  function metrics(velocity: Velocity): Record<string, number> {
    if (!published.length) return {};
    const read = sampler(
      'published points',
      published.map(({ point }) => point),
    );
    const found = { u: read(velocity.u), v: read(velocity.v) };
    return { ghiaGap: maxAbs(published.map(({ component, value }, i) => found[component][i] - value)) };
  }

  function chart(velocity: Velocity): Chart {
    const series = COMPONENTS.flatMap((name, fixed): Series[] => {
      const [from, to] = fixed ? [left, right] : [bottom, top];
      const x = tabulate(SAMPLES, (i) => from + ((to - from) * i) / (SAMPLES - 1));
      const places = Array.from(x, (along): Point => (fixed ? [along, middle[1]] : [middle[0], along]));
      const own = published.filter(({ component }) => component === name);
      const computed: Series = {
        label: `${name}(${'yx'[fixed]}) at ${'xy'[fixed]} = ${formatNumber(middle[fixed], 3)}`,
        x,
        y: sampler(`centreline of ${name}`, places)(velocity[name]),
        colour: fixed,
      };
      const dots: Series = {
        label: `${name}, published`,
        x: own.map(({ point }) => point[1 - fixed]),
        y: own.map(({ value }) => value),
        style: 'dots',
        colour: fixed,
      };
      return own.length ? [computed, dots] : [computed];
    });
    return {
      id: 'centrelines',
      title: 'Centreline profiles',
      x: { label: 'y for u, x for v' },
      y: { label: 'velocity' },
      series,
      note: published.length
        ? `The dots are the steady flow at Reynolds number ${reynolds}, as published by Ghia, Ghia and Shin (J. Comput. Phys., 1982).`
        : undefined,
    };
  }

  return { metrics, chart };
}
