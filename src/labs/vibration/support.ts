import type { Domain } from '../../geometry/domain';
import { rectangleCorners, type Point } from '../../geometry/shapes';
import { tabulate } from '../../math/vector';
import { gaussRule } from '../../methods/sources/ringScheme';
import type { CurveLayer, Frame } from '../frame';
import { cellAt, patchFinder, sampler, type Discretisation } from './cells';
import type { QuadMesh } from './mesh';

type Step = Pick<Frame, 'curves' | 'caption' | 'time' | 'progress'>;

/** The radii of the rings round the nodes and the Gauss point, in spacings. */
const [NODE_RING, GAUSS_RING] = [0.13, 0.06];
const RING_SIDES = 12;

function ring([x, y]: Point, radius: number): Float64Array {
  return tabulate(2 * RING_SIDES, (i) => {
    const angle = (2 * Math.PI * (i >> 1)) / RING_SIDES;
    return i % 2 ? y + radius * Math.sin(angle) : x + radius * Math.cos(angle);
  });
}

/** One step for each Gauss point of the cell at `place`, with what each method uses there, drawn on its own copy. */
export function* supportSteps(
  domain: Domain,
  mesh: QuadMesh,
  methods: Discretisation[],
  shifts: Point[],
  place: Point,
): Generator<Step> {
  const { spacing } = mesh;
  const cell = cellAt(mesh, place);
  const copies = methods.map((discretisation, k) => {
    const patch = patchFinder(domain, mesh, discretisation)(cell);
    const sample = sampler(patch, discretisation);
    const rule = gaussRule(discretisation.gauss);
    // To and fro, so that the point never jumps across the cell.
    const samples = rule.flatMap((t, row) =>
      (row % 2 ? rule.toReversed() : rule).map((s) => sample(s.at, t.at)),
    );
    const drawn = ([x, y]: Point): Point => [
      patch.centre[0] + spacing * x + shifts[k][0],
      patch.centre[1] + spacing * y + shifts[k][1],
    ];
    return { ...discretisation, local: patch.local, samples, drawn };
  });
  const count = copies[0].samples.length;
  for (let step = 0; step < count; step++) {
    const [cells, supports, counts]: [Float64Array[], Float64Array[], number[]] = [[], [], []];
    for (const { method, support, local, samples, drawn } of copies) {
      // Elements have fewer Gauss points, and stay longer at each.
      const { nodes, point } = samples[Math.floor((step * samples.length) / count)];
      const outline = (corners: Point[]): Float64Array => Float64Array.from(corners.flatMap(drawn));
      const [x, y] = method === 'rpim' ? point : [0, 0];
      cells.push(outline(local.slice(0, 4)), ring(drawn(point), GAUSS_RING * spacing));
      if (method !== 'elements')
        supports.push(outline(rectangleCorners([x - support, y - support], [x + support, y + support])));
      supports.push(...nodes.map((node) => ring(drawn(local[node]), NODE_RING * spacing)));
      counts.push(nodes.length);
    }
    const curves: CurveLayer[] = [
      { name: 'cell', label: 'Cell and Gauss point', lines: cells, closed: true, style: 'front' },
      { name: 'support', label: 'Box and nodes', lines: supports, closed: true, style: 'rival' },
    ];
    yield { curves, caption: `${counts.join(', ')} nodes`, time: step, progress: step / (count - 1) };
  }
}
