import type { Point } from '../../geometry/shapes';

/** Positive for a loop that runs anticlockwise. */
export function loopArea(loop: Point[]): number {
  const [x0, y0] = loop[0];
  return loop.reduce((area, [x, y], i) => {
    const [nextX, nextY] = loop[(i + 1) % loop.length];
    return area + ((x - x0) * (nextY - y0) - (nextX - x0) * (y - y0)) / 2;
  }, 0);
}

/** The sides that only one face has, chained into loops with the mesh on their left. A face is its rim of node numbers. */
export function meshBoundary(points: Point[], faces: number[][]): Point[][] {
  const count = points.length;
  // A face that is listed once for each of its groups gives the same directed sides again.
  const sides = new Set<number>();
  for (const face of faces) {
    const rim = loopArea(face.map((node) => points[node])) < 0 ? [...face].reverse() : face;
    rim.forEach((node, i) => sides.add(node * count + rim[(i + 1) % rim.length]));
  }
  const onward = new Map<number, number[]>();
  for (const side of sides) {
    const [from, to] = [Math.floor(side / count), side % count];
    if (!sides.has(to * count + from)) onward.set(from, [...(onward.get(from) ?? []), to]);
  }
  const loops: Point[][] = [];
  for (const start of [...onward.keys()].sort((a, b) => a - b)) {
    // Where the boundary touches itself, a loop closes at the first node that is met twice.
    const path: number[] = [];
    const places = new Map<number, number>();
    for (let node: number | undefined = start; node !== undefined; node = onward.get(node)?.pop()) {
      const closed = path.splice(places.get(node) ?? path.length);
      closed.forEach((passed) => places.delete(passed));
      if (closed.length > 2) loops.push(closed.map((passed) => points[passed]));
      places.set(node, path.push(node) - 1);
    }
  }
  return loops.sort((a, b) => Math.abs(loopArea(b)) - Math.abs(loopArea(a)));
}
