import type { Domain } from '../domain';
import { NeighbourSearch, type Cloud } from '../neighbours';
import type { Fronts } from './fronts';

/** Markers whose normals have a smaller dot product than this lie on opposite sides of an arm. */
const OPPOSED = -0.5;

/** A neighbour search that does not reach through a thin arm of a front. */
export class FrontSearch extends NeighbourSearch {
  /** The markers stand in the cloud from `firstMarker` on. */
  constructor(
    cloud: Cloud,
    domain: Domain,
    private readonly fronts: Fronts,
    private readonly firstMarker: number,
  ) {
    super(cloud, domain);
  }

  /** Among the points just found, the nearest marker and one that stands back to back with it, as coordinate offsets. */
  private armAmong(count: number): [near: number, far: number] | undefined {
    const { found, squares } = this.tree;
    const { points, normals } = this.fronts;
    let near = -1;
    for (let i = 0, least = Infinity; i < count; i++) {
      const at = 2 * (found[i] - this.firstMarker);
      if (at < 0 || at >= points.length || squares[i] >= least) continue;
      near = at;
      least = squares[i];
    }
    if (near < 0) return undefined;
    let far = -1;
    for (let i = 0, least = OPPOSED; i < count; i++) {
      const at = 2 * (found[i] - this.firstMarker);
      if (at < 0 || at >= points.length) continue;
      const alignment = normals[at] * normals[near] + normals[at + 1] * normals[near + 1];
      const [x, y] = [points[at] - points[near], points[at + 1] - points[near + 1]];
      const isBehind =
        x * normals[near] + y * normals[near + 1] < 0 && x * normals[at] + y * normals[at + 1] > 0;
      if (alignment >= least || !isBehind) continue;
      far = at;
      least = alignment;
    }
    return far < 0 ? undefined : [near, far];
  }

  override find(k: number, centres: Cloud, index: number): number {
    const count = super.find(k, centres, index);
    const arm = this.armAmong(count);
    if (!arm) return count;
    const [near, far] = arm;
    const { points, normals } = this.fronts;
    // Only points on the near side of the arm's midline count.
    const side = (x: number, y: number): number =>
      (x - (points[near] + points[far]) / 2) * (normals[near] - normals[far]) +
      (y - (points[near + 1] + points[far + 1]) / 2) * (normals[near + 1] - normals[far + 1]);
    if (side(centres.points[2 * index], centres.points[2 * index + 1]) <= 0) return count;
    const wider = super.find(3 * k, centres, index);
    const { found, squares } = this.tree;
    const visible = Array.from({ length: wider }, (_, i) => ({ point: found[i], square: squares[i] }))
      .filter(({ point }) => side(this.cloud.points[2 * point], this.cloud.points[2 * point + 1]) > 0)
      .sort((a, b) => a.square - b.square)
      .slice(0, k);
    if (visible.length < count) return super.find(k, centres, index);
    visible.forEach(({ point, square }, i) => {
      found[i] = point;
      squares[i] = square;
    });
    return visible.length;
  }
}
