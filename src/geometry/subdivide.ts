import type { Cloud } from './neighbours';
import type { NodeSet } from './nodes/nodeSet';

export interface Subdivision extends Cloud {
  anchors: Float64Array;
  triangles: Uint32Array;
}

/** Cuts each side of the chosen triangles into `parts`, and keeps the others. The nodes keep their numbers. */
export function subdivide(
  nodes: Pick<NodeSet, 'points' | 'anchors'>,
  triangles: Uint32Array,
  parts: number,
  isChosen: (corners: Uint32Array) => boolean,
): Subdivision {
  const [points, anchors] = [Array.from(nodes.points), Array.from(nodes.anchors)];
  const finer: number[] = [];
  const numbers = new Map<string, number>();

  /** The point with these whole barycentric weights, shared with the triangle across a side. */
  function vertex(corners: Uint32Array, weights: number[]): number {
    if (weights.includes(parts)) return corners[weights.indexOf(parts)];
    const key = String(weights.flatMap((weight, k) => (weight ? `${corners[k]}:${weight}` : [])).sort());
    const known = numbers.get(key);
    if (known !== undefined) return known;
    const mix = (from: Float64Array, axis: number): number =>
      weights.reduce((total, weight, k) => total + weight * from[2 * corners[k] + axis], 0) / parts;
    numbers.set(key, points.length / 2);
    anchors.push(mix(nodes.anchors, 0), mix(nodes.anchors, 1));
    return points.push(mix(nodes.points, 0), mix(nodes.points, 1)) / 2 - 1;
  }

  for (let start = 0; start < triangles.length; start += 3) {
    const corners = triangles.subarray(start, start + 3);
    if (!isChosen(corners)) {
      finer.push(...corners);
      continue;
    }
    const grid = Array.from({ length: parts + 1 }, (_, i) =>
      Array.from({ length: parts + 1 - i }, (__, j) => vertex(corners, [parts - i - j, i, j])),
    );
    for (let i = 0; i < parts; i++) {
      for (let j = 0; i + j < parts; j++) {
        finer.push(grid[i][j], grid[i + 1][j], grid[i][j + 1]);
        if (i + j + 1 < parts) finer.push(grid[i + 1][j], grid[i + 1][j + 1], grid[i][j + 1]);
      }
    }
  }
  return {
    dimension: 2,
    points: Float64Array.from(points),
    anchors: Float64Array.from(anchors),
    triangles: Uint32Array.from(finer),
  };
}
