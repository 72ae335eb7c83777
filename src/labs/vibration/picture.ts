import type { Domain } from '../../geometry/domain';
import type { Point } from '../../geometry/shapes';
import { formatNumber } from '../../math/format';
import { tabulate } from '../../math/vector';
import type { Field, Frame } from '../frame';
import { probeReadings } from '../probes';
import type { QuadMesh } from './mesh';
import { amplitudes } from './modes';
import { probedShapes, type Swing } from './probes';
import { METHODS } from './settings';
import { supportSteps } from './support';

type Picture = Omit<Frame, 'boundaryCount' | 'metrics' | 'warnings'>;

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

/** The amplitude of a mode's `shape`, and the parts of its present displacement. */
function fieldsOf(shape: Float64Array, displacement: Float64Array, name = ''): Field[] {
  const along = (axis: number): Float64Array => tabulate(shape.length / 2, (i) => displacement[2 * i + axis]);
  return [
    { name: `amplitude${name}`, label: 'Amplitude', values: amplitudes(shape), range: [0, 1] },
    { name: `u${name}`, label: `u${name}`, values: along(0), range: [-1, 1] },
    { name: `v${name}`, label: `v${name}`, values: along(1), range: [-1, 1] },
  ];
}

const readingsOf = (probes: Point[], fields: Field[]): Frame['probes'] =>
  probeReadings(probes, Object.fromEntries(fields.map(({ name, values }) => [name, values])));

/** The plate at rest, with each method's mode as fields. */
export function stillPicture(domain: Domain, mesh: QuadMesh, swings: Swing[], probes: Point[]): Picture {
  const fieldsFrom = (shapes: Float64Array[]): Field[] =>
    swings.flatMap(({ method }, k) => fieldsOf(shapes[k], shapes[k], k ? `_${method}` : ''));
  return {
    points: Float64Array.from(mesh.points.flat()),
    triangles: trianglesOf(mesh, 1),
    fields: fieldsFrom(swings.map(({ shape }) => shape)),
    probes: readingsOf(probes, fieldsFrom(probedShapes(domain, mesh, swings, probes))),
  };
}

/**
 * A copy of the plate for each method; the first lies on the drawn shapes. They swing, each at its own frequency,
 * unless a `cell` is chosen: then they rest while its Gauss points are visited. A probe reads the copy that it is on.
 */
export function* movingPictures(
  domain: Domain,
  mesh: QuadMesh,
  swings: Swing[],
  probes: Point[],
  cell: Point | null,
): Generator<Picture> {
  const { left, bottom, right, top } = domain.bounds;
  const reach = SWING * domain.size;
  const isStacked = right - left > 1.6 * (top - bottom);
  const step = isStacked ? [0, bottom - top - 2 * reach] : [right - left + 2.5 * reach, 0];
  const shifts = swings.map((_, k): Point => [k * step[0], k * step[1]]);
  const lastShift = shifts[swings.length - 1];
  const back = ([x, y]: Point, copy: number): Point => [x - shifts[copy][0], y - shifts[copy][1]];
  const copyUnder = (point: Point): number =>
    Math.max(
      0,
      shifts.findIndex((_, copy) => domain.locate(back(point, copy))),
    );

  const shapes = Float64Array.from(swings.flatMap(({ shape }) => [...shape]));
  const rest = shifts.flatMap(([dx, dy]) => mesh.points.flatMap(([x, y]) => [x + dx, y + dy]));
  const owners = probes.map(copyUnder);
  const byMethod = probedShapes(
    domain,
    mesh,
    swings,
    probes.map((point, i) => back(point, owners[i])),
  );
  const probed = tabulate(2 * probes.length, (i) => byMethod[owners[i >> 1]][i]);
  const fixed = {
    triangles: trianglesOf(mesh, swings.length),
    sites: Float64Array.from(mesh.points.flat()),
    labels: swings.map(({ method, hertz }, k) => ({
      text: `${METHODS[method]}, ${formatNumber(hertz, 6)} Hz`,
      at: [
        left + shifts[k][0] + (right - left) / (isStacked ? 4 : 2),
        top + shifts[k][1] + (isStacked ? 0 : reach),
      ] as Point,
    })),
    bounds: {
      left: left - reach,
      bottom: bottom + lastShift[1] - reach,
      right: right + lastShift[0] + reach,
      top: top + reach,
    },
  };
  const pictureAt = (time: number, size: number): Picture => {
    const cosines = swings.map(({ hertz }) => Math.cos(2 * Math.PI * hertz * time));
    const moved = shapes.map((value, i) => value * cosines[Math.floor(i / fixed.sites.length)]);
    const probesMoved = probed.map((value, i) => value * cosines[owners[i >> 1]]);
    return {
      ...fixed,
      points: moved.map((value, i) => rest[i] + size * value),
      fields: fieldsOf(shapes, moved),
      probes: readingsOf(probes, fieldsOf(probed, probesMoved)),
    };
  };

  if (cell) {
    const resting = pictureAt(0, 0);
    for (const visit of supportSteps(domain, mesh, swings, shifts, back(cell, copyUnder(cell))))
      yield { ...resting, ...visit };
    return;
  }
  const frames = PERIODS * FRAMES_PER_PERIOD;
  for (let frame = 0; frame <= frames; frame++) {
    const time = frame / FRAMES_PER_PERIOD / swings[0].hertz;
    yield { ...pictureAt(time, reach), time, progress: frame / frames };
  }
}
