import type { Domain } from '../../geometry/domain';
import { tabulate } from '../../math/vector';
import type { Field, Frame } from '../frame';
import type { QuadMesh } from './mesh';
import { amplitudes } from './modes';
import { METHODS, type MethodId } from './settings';

/** One method's answer for the chosen mode. */
export interface Swing {
  method: MethodId;
  hertz: number;
  shape: Float64Array;
}

type Picture = Pick<Frame, 'points' | 'triangles' | 'fields' | 'bounds' | 'time' | 'progress'>;

const [PERIODS, FRAMES_PER_PERIOD] = [4, 24];
/** The largest displacement drawn, as a share of the plate's size. */
const SWING = 0.06;

function trianglesOf({ cells, points }: QuadMesh, copies: number): Uint32Array {
  const one = cells.flatMap(([a, b, c, d]) => [a, b, c, a, c, d]);
  return Uint32Array.from(
    { length: copies * one.length },
    (_, i) => one[i % one.length] + points.length * Math.floor(i / one.length),
  );
}

function fieldsOf(shape: Float64Array, name: string, label: string): Field[] {
  const along = (axis: number): Float64Array => shape.filter((_, i) => i % 2 === axis);
  return [
    { name: `amplitude${name}`, label: `Amplitude: ${label}`, values: amplitudes(shape), range: [0, 1] },
    { name: `u${name}`, label: `u${name}`, values: along(0), range: [-1, 1] },
    { name: `v${name}`, label: `v${name}`, values: along(1), range: [-1, 1] },
  ];
}

/** The plate at rest, with each method's mode as fields. */
export function stillPicture(mesh: QuadMesh, swings: Swing[]): Picture {
  return {
    points: Float64Array.from(mesh.points.flat()),
    triangles: trianglesOf(mesh, 1),
    fields: swings.flatMap(({ method, shape }, k) => fieldsOf(shape, k ? `_${method}` : '', METHODS[method])),
  };
}

/** A copy of the plate for each method, swinging at its own frequency. The first lies on the drawn shapes. */
export function* swingingPictures(
  { bounds, size }: Domain,
  mesh: QuadMesh,
  swings: Swing[],
): Generator<Picture> {
  const { left, bottom, right, top } = bounds;
  const reach = SWING * size;
  const isStacked = right - left > 1.6 * (top - bottom);
  const step = isStacked ? [0, bottom - top - 2 * reach] : [right - left + 2.5 * reach, 0];
  const last = swings.length - 1;
  const order = swings.map(({ method }) => METHODS[method]).join(isStacked ? ' over ' : ' | ');
  const shapes = Float64Array.from(swings.flatMap(({ shape }) => [...shape]));
  const rest = swings.flatMap((_, k) => mesh.points.flatMap(([x, y]) => [x + k * step[0], y + k * step[1]]));
  const fixed = {
    triangles: trianglesOf(mesh, swings.length),
    fields: fieldsOf(shapes, '', order),
    bounds: {
      left: left - reach,
      bottom: bottom + last * step[1] - reach,
      right: right + last * step[0] + reach,
      top: top + reach,
    },
  };
  const [frames, perCopy] = [PERIODS * FRAMES_PER_PERIOD, 2 * mesh.points.length];
  for (let frame = 0; frame <= frames; frame++) {
    const time = frame / FRAMES_PER_PERIOD / swings[0].hertz;
    const sizes = swings.map(({ hertz }) => reach * Math.cos(2 * Math.PI * hertz * time));
    const points = tabulate(rest.length, (i) => rest[i] + sizes[Math.floor(i / perCopy)] * shapes[i]);
    yield { ...fixed, points, time, progress: frame / frames };
  }
}
