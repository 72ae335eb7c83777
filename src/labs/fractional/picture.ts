import { formatPoint } from '../../math/format';
import { tabulate } from '../../math/vector';
import type { Chart, Series } from '../../methods/display';
import type { Frame, Skin } from '../frame';
import { coordinates, evenPlaces, type Lattice } from './series';
import type { Params } from './settings';
import type { Samplers, Solution } from './solve';
import { AXES } from './walls';

type Geometry = Pick<Frame, 'points' | 'z' | 'skin' | 'dimension' | 'triangles' | 'boundaryCount'>;

/** The triangles of one plane in a cubic lattice of `count` a side: that whose index along `axis` is `layer`. */
function planeTriangles(count: number, axis: number, layer: number): number[] {
  const [across, up] = [count ** ((axis + 1) % 3), count ** ((axis + 2) % 3)];
  return Array.from({ length: (count - 1) ** 2 }, (_, cell) => {
    const corner =
      layer * count ** axis + (cell % (count - 1)) * across + Math.floor(cell / (count - 1)) * up;
    return [0, across, across + up, 0, across + up, up].map((offset) => corner + offset);
  }).flat();
}

/** A skin for each pair of faces, which share no corner and so are lit as flat ones. */
function glassCube(): Skin[] {
  const points = tabulate(24, (i) => (Math.floor(i / 3) >> (i % 3)) & 1);
  return [0, 1, 2].map((axis) => ({
    points,
    triangles: Uint32Array.from([0, 1].flatMap((side) => planeTriangles(2, axis, side))),
    fields: {},
    isGlass: true,
  }));
}

/** Where the answer is sampled for drawing. The method itself has no nodes. */
export function drawnLattice(
  { problem: { box }, harmonics }: Solution,
  { slice, sliceAxis }: Params,
): { lattice: Lattice; geometry: Geometry } {
  const count = [Math.max(201, 4 * harmonics + 1), Math.max(65, 2 * harmonics + 1), 25][box.length - 1];
  const lattice = box.map(() => evenPlaces(count));
  const [x, y, z] = coordinates(lattice);
  const points = tabulate(2 * x.length, (i) => (i % 2 ? y : x)?.[i >> 1] ?? 0);
  const flat = { points, boundaryCount: 0 };
  if (!y) return { lattice, geometry: { ...flat, dimension: 1 } };
  if (!z) return { lattice, geometry: { ...flat, triangles: Uint32Array.from(planeTriangles(count, 2, 0)) } };
  const cut = planeTriangles(count, AXES.indexOf(sliceAxis), Math.round(slice * (count - 1)));
  return { lattice, geometry: { ...flat, z, triangles: Uint32Array.from(cut), skin: glassCube() } };
}

/** u at one place for all times, beside its rivals. */
export function historyCharts({ u, ordinary, exact }: Samplers, place: number[], end: number): Chart[] {
  const curve = (label: string, at: Samplers['u'], count: number, style: Series['style']): Series => {
    // Crowded toward t = 0, where a fractional decay is steepest.
    const x = evenPlaces(count).map((s) => end * s * s);
    return { label, x, y: x.map((t) => at(t)[0]), style };
  };
  const series = [curve('u', u, 101, 'line')];
  if (ordinary) series.push(curve('ordinary diffusion', ordinary, 101, 'dashed'));
  if (exact) series.push(curve(ordinary ? 'Mittag-Leffler' : 'exact', exact, 16, 'dots'));
  return [
    {
      id: 'history',
      title: `${ordinary ? 'Decay' : 'History'} at ${formatPoint(...place)}`,
      x: { label: 't' },
      y: { label: 'u' },
      series,
      isLive: true,
      note: 'The first probe chooses the place.',
    },
  ];
}
