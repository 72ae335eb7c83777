import { innerFrom, minus, moved, twiceArea, type Point3 } from '../space';
import type { RoughMesh } from './marching';
import type { ImplicitSurface } from './surface';

/** A closed mesh as each vertex's neighbours, anticlockwise. A vertex that was merged away has none. */
interface Web {
  points: Point3[];
  rings: number[][];
}

/** The share of the vertices that one round may merge away, and the rounds of smoothing at the end. */
const THINNING = 0.3;
const POLISHES = 8;

function webOf({ points, triangles }: RoughMesh): Web {
  const pairs = points.map((): number[] => []);
  triangles.forEach((vertex, i) => {
    const first = i - (i % 3);
    pairs[vertex].push(triangles[first + ((i + 1) % 3)], triangles[first + ((i + 2) % 3)]);
  });
  const rings = pairs.map((list) => {
    const ring = [list[0]];
    while (2 * ring.length < list.length) {
      let at = 0;
      while (at < list.length && list[at] !== ring[ring.length - 1]) at += 2;
      ring.push(list[at + 1]);
    }
    return ring;
  });
  return { points: [...points], rings };
}

/** The rest of a ring, from just after one of its members. */
function after(ring: number[], member: number): number[] {
  const at = ring.indexOf(member);
  return ring.slice(at + 1).concat(ring.slice(0, at));
}

/** Merges b into a, unless that would pinch the mesh. */
function merge({ points, rings }: Web, a: number, b: number): boolean {
  const shared = rings[a].filter((other) => rings[b].includes(other));
  if (shared.length !== 2 || shared.some((other) => rings[other].length < 4)) return false;
  const gained = after(rings[b], a).slice(1, -1);
  for (const other of gained) rings[other][rings[other].indexOf(b)] = a;
  for (const other of shared) rings[other].splice(rings[other].indexOf(b), 1);
  rings[a] = after(rings[a], b).concat(gained);
  rings[b] = [];
  points[a] = moved(points[a], 0.5, minus(points[b], points[a]));
  return true;
}

/** Merges the ends of up to `most` of the shortest edges, no two of which meet; returns how many. */
function thin(web: Web, most: number): number {
  const { points, rings } = web;
  const ends: number[] = [];
  const lengths: number[] = [];
  rings.forEach((ring, a) => {
    for (const b of ring) {
      if (b < a) continue;
      ends.push(a, b);
      lengths.push(Math.sqrt(innerFrom(points[a], points[b], points[b])));
    }
  });
  const limit = Float64Array.from(lengths).sort()[lengths.length >> 2];
  const shortest: number[] = [];
  lengths.forEach((length, edge) => length <= limit && shortest.push(edge));
  const touched = new Uint8Array(points.length);
  let merged = 0;
  for (const edge of shortest.sort((p, q) => lengths[p] - lengths[q])) {
    const a = ends[2 * edge];
    const b = ends[2 * edge + 1];
    if (merged < most && !touched[a] && !touched[b] && merge(web, a, b)) {
      touched[a] = touched[b] = 1;
      merged++;
    }
  }
  return merged;
}

/** Delaunay's rule: an edge is turned if the two angles that face it add up to more than two right angles. */
function flip({ points, rings }: Web): void {
  const cosine = (at: number, a: number, b: number): number => {
    const o = points[at];
    const p = points[a];
    const q = points[b];
    return innerFrom(o, p, q) / Math.sqrt(innerFrom(o, p, p) * innerFrom(o, q, q));
  };
  rings.forEach((ring, a) => {
    for (let i = 0; i < ring.length; i++) {
      const b = ring[i];
      if (b < a || ring.length < 4 || rings[b].length < 4) continue;
      const left = ring[(i + 1) % ring.length];
      const right = ring[(i + ring.length - 1) % ring.length];
      if (!(cosine(left, a, b) + cosine(right, a, b) < -1e-9) || rings[left].includes(right)) continue;
      ring.splice(i--, 1);
      rings[b].splice(rings[b].indexOf(a), 1);
      rings[left].splice(rings[left].indexOf(a) + 1, 0, right);
      rings[right].splice(rings[right].indexOf(b) + 1, 0, left);
    }
  });
}

/** Moves each vertex to the centroid of its triangles, and back onto the surface. */
function relax({ points, rings }: Web, surface: ImplicitSurface): void {
  rings.forEach((ring, a) => {
    if (!ring.length) return;
    const o = points[a];
    const shift: Point3 = [0, 0, 0];
    let total = 0;
    let last = points[ring[ring.length - 1]];
    for (const b of ring) {
      const next = points[b];
      const area = twiceArea(o, last, next);
      for (let axis = 0; axis < 3; axis++)
        shift[axis] += area * (last[axis] - o[axis] + (next[axis] - o[axis]));
      total += area;
      last = next;
    }
    const centroid = moved(o, 0.5 / (total || 1), shift);
    const landed = surface.project(centroid);
    // From deep within a thin part, Newton's steps may land far away.
    const isNear = landed && innerFrom(centroid, landed, landed) <= innerFrom(o, last, last);
    points[a] = isNear ? landed : (surface.project(points[a]) ?? points[a]);
  });
}

/** Thins a mesh to `count` evenly spread vertices on the surface, or as few as its topology allows. */
export function remesh(rough: RoughMesh, surface: ImplicitSurface, count: number): RoughMesh {
  const web = webOf(rough);
  for (let left = rough.points.length, merged = 1; left > count && merged; left -= merged) {
    // Small steps near the end, so that the last merges even out what the earlier ones left.
    merged = thin(web, Math.min(THINNING * left, Math.max(0.02 * count, 0.7 * (left - count)), left - count));
    flip(web);
    if (left < 2 * count) relax(web, surface);
  }
  for (let round = 0; round < POLISHES; round++) {
    relax(web, surface);
    flip(web);
  }
  const points: Point3[] = [];
  const numbers = web.rings.map((ring, a) => (ring.length ? points.push(web.points[a]) - 1 : -1));
  const triangles: number[] = [];
  web.rings.forEach((ring, a) =>
    ring.forEach((b, i) => {
      const c = ring[(i + 1) % ring.length];
      if (a < b && a < c) triangles.push(numbers[a], numbers[b], numbers[c]);
    }),
  );
  return { points, triangles };
}
