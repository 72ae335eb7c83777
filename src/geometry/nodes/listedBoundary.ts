import type { Domain, Wall } from '../domain';
import { segmentShare } from '../segments';
import { pointDistance, rightNormal, type Point } from '../shapes';
import { boundaryNodes, isCorner, isSharp, sideOf } from './boundaryNodes';
import type { BoundaryNode, Side, Spacing } from './nodeSet';

/** A place on the boundary. */
export interface Foot {
  wall: Wall;
  share: number;
  point: Point;
}

/** A node on the boundary. `reach` is how far it may be moved, and `rank` is its place in the list. */
export interface Landing extends Foot {
  reach: number;
  rank: number;
}

/** With the distance along the loop from its start. */
type Station = Landing & { along: number };

/** In local spacings: a longer stretch with no node is bare. */
const BARE = 2.2;

/** The nearest place on the true curve, by Gauss-Newton steps from the nearest on the chord. */
export function footOn(wall: Wall, target: Point): Foot {
  const { curve, from, to } = wall;
  let share = segmentShare(wall, target);
  const at = (): Point => curve.at(from + share * (to - from));
  for (let step = 0; step < 4 && curve.chords > 1; step++) {
    const [[x, y], [vx, vy]] = [at(), curve.velocity(from + share * (to - from))];
    const move = ((target[0] - x) * vx + (target[1] - y) * vy) / ((vx * vx + vy * vy) * (to - from));
    share = Math.min(1, Math.max(0, share + (move || 0)));
  }
  return { wall, share, point: at() };
}

/** One loop of the boundary, measured along its walls. */
class Track {
  readonly length: number = 0;
  private readonly places = new Map<Wall, { index: number; start: number }>();

  constructor(private readonly walls: Wall[]) {
    for (const [index, wall] of walls.entries()) {
      this.places.set(wall, { index, start: this.length });
      this.length += wall.length;
    }
  }

  beside(wall: Wall, step: 1 | -1): Wall {
    return this.walls[((this.places.get(wall)?.index ?? 0) + step + this.walls.length) % this.walls.length];
  }

  /** In order round the loop. */
  stations(landings: Landing[]): Station[] {
    return landings
      .map((one) => ({
        ...one,
        along: (this.places.get(one.wall)?.start ?? 0) + one.share * one.wall.length,
      }))
      .sort((a, b) => a.along - b.along);
  }

  /** Forward from one to the other, which is the whole way round if they are the same. */
  gap(from: Station, to: Station): number {
    return from === to ? this.length : (to.along - from.along + this.length) % this.length;
  }
}

/** Moves to each corner, or to any vertex that a node all but touches, the nearest node within reach. */
function settled(domain: Domain, track: Track, landings: Landing[], spacing: Spacing): Landing[] {
  const claims = new Map<Wall, Landing>();
  for (const landing of landings) {
    const wall = landing.share < 0.5 ? landing.wall : track.beside(landing.wall, 1);
    const distance = pointDistance(landing.point, wall.a);
    const reach = isCorner(track.beside(wall, -1), wall, spacing(...wall.a))
      ? landing.reach
      : domain.tolerance;
    const rival = claims.get(wall);
    if (distance <= reach && !(rival && pointDistance(rival.point, wall.a) <= distance))
      claims.set(wall, landing);
  }
  const moved = new Map([...claims].map(([wall, landing]) => [landing, wall]));
  return landings.map((landing) => {
    const wall = moved.get(landing);
    return wall ? { ...landing, wall, share: 0, point: wall.curve.at(wall.from) } : landing;
  });
}

/** Nodes that have come to one place on the boundary are one node, at the vertex if either is. */
function merged(track: Track, stations: Station[]): Station[] {
  const gone = new Set<Station>();
  stations.forEach((station, i) => {
    const next = stations[(i + 1) % stations.length];
    if (track.gap(station, next) < Math.min(station.reach, next.reach) / 2)
      gone.add(station.share === 0 && next.share > 0 ? next : station);
  });
  return stations.filter((station) => !gone.has(station));
}

/** Of the nodes that a layout would give, those on bare stretches and at sharp corners that have no node near. */
function fillers(track: Track, listed: Station[], offered: Station[], spacing: Spacing): Station[] {
  if (!listed.length) return offered;
  let passed = 0;
  return offered.filter((station) => {
    while (passed < listed.length && listed[passed].along <= station.along) passed++;
    const [before, after] = [listed[(passed || listed.length) - 1], listed[passed % listed.length]];
    const h = spacing(...station.point);
    const room = Math.min(track.gap(before, station), track.gap(station, after));
    const isAtCorner = station.share === 0 && isSharp(track.beside(station.wall, -1), station.wall);
    return isAtCorner ? room > 0.45 * h : track.gap(before, after) > BARE * h && room > 0.6 * h;
  });
}

function loopNodes(domain: Domain, track: Track, stations: Station[]): BoundaryNode[] {
  const nodes = stations.map((station, i): BoundaryNode => {
    const { wall, share, point } = station;
    const [last, next] = [stations[(i || stations.length) - 1], stations[(i + 1) % stations.length]];
    const [behind, ahead] = [track.gap(last, station), track.gap(station, next)];
    const before = track.beside(wall, -1);
    const sides: Side[] = [sideOf(wall, share)];
    if (share === 0 && isCorner(before, wall, Math.max(behind, ahead))) sides.push(sideOf(before, 1));
    else if (share === 0 && wall.curve.chords === 1 && last.share === 0 && next.share === 0) {
      // A mesh's nodes are its polygon's vertices: the normal is that of the circle through three of them.
      const [x, y] = [0, 1].map((k) => before.normal[k] * wall.length + wall.normal[k] * before.length);
      sides[0].normal = rightNormal([-y, x]);
    }
    const spacing = sides.length > 1 ? ahead : (behind + ahead) / 2;
    return { point, anchor: domain.anchor(wall, share), spacing, loop: wall.loop, sides };
  });
  // The loop starts where the list does, so that a list in the usual order keeps its numbering.
  const first = stations.reduce((best, { rank }, i) => (rank < stations[best].rank ? i : best), 0);
  return [...nodes.slice(first), ...nodes.slice(0, first)];
}

/** Listed nodes in order round the boundary, and how many had to be added to them. */
export function listedBoundary(
  domain: Domain,
  landings: Landing[],
  spacing: Spacing,
): { boundary: BoundaryNode[]; added: number } {
  const offers = boundaryNodes(domain, spacing).flatMap(({ point }): Landing[] => {
    const wall = domain.walls.nearest(point)?.segment;
    return wall ? [{ ...footOn(wall, point), reach: domain.tolerance, rank: Infinity }] : [];
  });
  let added = 0;
  const boundary = domain.loops.flatMap((walls, loop) => {
    const track = new Track(walls);
    const [listed, offered] = [landings, offers].map((all) => {
      const own = all.filter(({ wall }) => wall.loop === loop);
      return merged(track, track.stations(settled(domain, track, own, spacing)));
    });
    const extra = fillers(track, listed, offered, spacing);
    added += extra.length;
    return loopNodes(domain, track, track.stations([...listed, ...extra]));
  });
  return { boundary, added };
}
