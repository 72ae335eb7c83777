import type { Point } from '../../geometry/shapes';

/** Values at the corners of triangles, linear between them. Points are interleaved x and y. */
export interface Relief {
  points: ArrayLike<number>;
  triangles: ArrayLike<number>;
  values: ArrayLike<number>;
}

export interface LevelSet {
  /** The lines along which the value is the level. */
  contours: Point[][];
  /** Closed lines round all that is at or above the level, by the even-odd rule. */
  loops: Point[][];
}

/** Joins links, given as pairs of ends, into the longest lines. A closed one repeats its first end. */
function chains(links: number[]): number[][] {
  const neighbours = new Map<number, number[]>();
  links.forEach((end, i) => {
    if (!neighbours.get(end)?.push(links[i ^ 1])) neighbours.set(end, [links[i ^ 1]]);
  });
  const loose = [...neighbours].filter(([, others]) => others.length % 2);
  const lines: number[][] = [];
  for (const [start, others] of [...loose, ...neighbours]) {
    while (others.length) {
      const line = [start];
      for (let at = start, next = others.pop(); next !== undefined;) {
        const onward = neighbours.get(next) ?? [];
        onward.splice(onward.indexOf(at), 1);
        line.push(next);
        [at, next] = [next, onward.pop()];
      }
      lines.push(line);
    }
  }
  return lines;
}

/** Leaves out points that lie within `tolerance` of the line through the rest (Douglas and Peucker, Cartographica, 1973). */
export function thinned(line: Point[], tolerance: number): Point[] {
  const kept = [line[0]];
  const ends = [line.length - 1];
  for (let from = 0; ends.length;) {
    const to = ends[ends.length - 1];
    const [x, y] = line[from];
    const [dx, dy] = [line[to][0] - x, line[to][1] - y];
    let [farthest, most] = [0, tolerance ** 2];
    for (let i = from + 1; i < to; i++) {
      const [px, py] = [line[i][0] - x, line[i][1] - y];
      const along = Math.min(1, Math.max(0, (px * dx + py * dy) / (dx * dx + dy * dy || 1)));
      const square = (px - along * dx) ** 2 + (py - along * dy) ** 2;
      if (square > most) [farthest, most] = [i, square];
    }
    if (farthest) ends.push(farthest);
    else {
      kept.push(line[to]);
      from = to;
      ends.pop();
    }
  }
  return kept;
}

/** Cuts a relief at any level, by marching through its triangles. */
export function levelCutter({ points, triangles, values }: Relief): (level: number) => LevelSet {
  const count = values.length;
  // Names an edge, and the place where a level crosses it. An edge from a node to itself is that node.
  const edge = (a: number, b: number): number => Math.min(a, b) * count + Math.max(a, b);
  const endsOf = (name: number): [number, number] => [Math.floor(name / count), name % count];
  const rim = new Set<number>();
  for (let i = 0; i < triangles.length; i++) {
    const name = edge(triangles[i], triangles[i % 3 === 2 ? i - 2 : i + 1]);
    if (!rim.delete(name)) rim.add(name);
  }
  const rimEdges = [...rim].map(endsOf);

  return (level) => {
    const crossings: number[] = [];
    for (let i = 0; i < triangles.length; i++) {
      const a = triangles[i];
      const b = triangles[i % 3 === 2 ? i - 2 : i + 1];
      // A triangle is crossed on two of its edges or on none.
      if (values[a] >= level !== values[b] >= level) crossings.push(edge(a, b));
    }
    const shore = rimEdges.flatMap(([a, b]) => {
      const above = [a, b].filter((node) => values[node] >= level).map((node) => edge(node, node));
      return above.length === 1 ? [above[0], edge(a, b)] : above;
    });
    const place = (name: number): Point => {
      const [a, b] = endsOf(name);
      const share = a === b ? 0 : (level - values[a]) / (values[b] - values[a]);
      const along = (axis: number): number =>
        points[2 * a + axis] + share * (points[2 * b + axis] - points[2 * a + axis]);
      return [along(0), along(1)];
    };
    const lines = (links: number[]): Point[][] => chains(links).map((line) => line.map(place));
    return {
      get contours() {
        return lines(crossings);
      },
      loops: lines([...crossings, ...shore]),
    };
  };
}
