export type Point3 = [x: number, y: number, z: number];

export interface Box {
  low: Point3;
  high: Point3;
}

/** Of interleaved x, y and z. */
export function point3At(points: ArrayLike<number>, i: number): Point3 {
  return [points[3 * i], points[3 * i + 1], points[3 * i + 2]];
}

export const minus = (a: Point3, b: Point3): Point3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const inner = (a: Point3, b: Point3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const norm = (a: Point3): number => Math.sqrt(inner(a, a));

/** a + factor b. */
export function moved(a: Point3, factor: number, b: Point3): Point3 {
  return [a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]];
}

export function cross(a: Point3, b: Point3): Point3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** (p - o) . (q - o), without making the differences, for inner loops. */
export function innerFrom(o: Point3, p: Point3, q: Point3): number {
  return (p[0] - o[0]) * (q[0] - o[0]) + (p[1] - o[1]) * (q[1] - o[1]) + (p[2] - o[2]) * (q[2] - o[2]);
}

/** |(p - o) x (q - o)|, likewise. */
export function twiceArea(o: Point3, p: Point3, q: Point3): number {
  const x = (p[1] - o[1]) * (q[2] - o[2]) - (p[2] - o[2]) * (q[1] - o[1]);
  const y = (p[2] - o[2]) * (q[0] - o[0]) - (p[0] - o[0]) * (q[2] - o[2]);
  const z = (p[0] - o[0]) * (q[1] - o[1]) - (p[1] - o[1]) * (q[0] - o[0]);
  return Math.sqrt(x * x + y * y + z * z);
}

export function unit(a: Point3): Point3 {
  const length = norm(a);
  return [a[0] / length, a[1] / length, a[2] / length];
}

/** Two unit vectors at right angles to each other and to a unit normal. */
export function tangents(normal: Point3): [Point3, Point3] {
  const first = unit(cross(normal, Math.abs(normal[0]) < 0.6 ? [1, 0, 0] : [0, 1, 0]));
  return [first, cross(normal, first)];
}

/** The cube from -reach to reach. */
export function cube(reach: number): Box {
  return { low: [-reach, -reach, -reach], high: [reach, reach, reach] };
}
