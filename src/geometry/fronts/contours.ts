/** Values at the points (left + i spacing, bottom + j spacing), row by row. */
export interface Lattice {
  left: number;
  bottom: number;
  spacing: number;
  columns: number;
  rows: number;
}

/** Marching squares: closed loops that run anticlockwise round values of at least `level`. The rim must lie below it. */
export function contourLoops(lattice: Lattice, values: Float64Array, level: number): Float64Array[] {
  const { left, bottom, spacing, columns, rows } = lattice;
  // Edge 2k runs right from point k, and edge 2k + 1 up. Each crossed edge leads to the next.
  const following = new Map<number, number>();
  for (let row = 0; row < rows - 1; row++) {
    for (let k = row * columns, end = k + columns - 1; k < end; k++) {
      const pattern =
        +(values[k] >= level) |
        (+(values[k + 1] >= level) << 1) |
        (+(values[k + 1 + columns] >= level) << 2) |
        (+(values[k + columns] >= level) << 3);
      if (pattern === 0 || pattern === 15) continue;
      const edges = [2 * k, 2 * k + 3, 2 * (k + columns), 2 * k + 1];
      const isHigh = (corner: number): boolean => ((pattern >> (corner & 3)) & 1) === 1;
      for (let side = 0; side < 4; side++) {
        if (!isHigh(side) || isHigh(side + 1)) continue;
        let exit = side + 1;
        while (!isHigh(exit + 1)) exit++;
        following.set(edges[side], edges[exit & 3]);
      }
    }
  }
  const loops: Float64Array[] = [];
  for (const [start] of following) {
    const loop: number[] = [];
    for (let edge = start, next = following.get(edge); next !== undefined; next = following.get(edge)) {
      const [k, isUp] = [edge >> 1, edge & 1];
      const share = (level - values[k]) / (values[k + (isUp ? columns : 1)] - values[k]);
      loop.push(
        left + spacing * ((k % columns) + (isUp ? 0 : share)),
        bottom + spacing * (Math.floor(k / columns) + (isUp ? share : 0)),
      );
      following.delete(edge);
      edge = next;
    }
    loops.push(Float64Array.from(loop));
  }
  return loops;
}
