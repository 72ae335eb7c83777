import type { Domain } from '../domain';
import { KdTree } from '../kdTree';
import type { Cloud } from '../neighbours';
import { FRONT_DENSITY, advancingFront } from '../nodes/advancingFront';
import { boundaryNodes } from '../nodes/boundaryNodes';
import type { BoundaryNode, Spacing } from '../nodes/nodeSet';
import type { Point } from '../shapes';
import type { Fronts } from './fronts';
import { interleave, joined, loopPoints } from './loop';
import { reflection, type Reflection } from './mirror';

/** In front spacings: nodes nearer than this to a front are dropped, and those within the band are placed anew. */
const TOO_NEAR = 0.8;
const BAND = 3;
/** All nodes are placed anew once the wanted spacing near the band differs from a node's own by this factor. */
const STALE = 1.25;
/** The most that the spacing grows for each unit of distance from a front. */
const STEEPEST = 0.25;

export interface Grading {
  frontSpacing: number;
  farSpacing: number;
  /** Nodes in a stencil, which sets how deep the mirror images beyond the walls go. */
  stencilSize: number;
}

export interface FreeNode extends Reflection {
  point: Point;
  /** Where it counts as lying when walls are tested. */
  anchor: Point;
  /** The spacing that was wanted when it was placed. */
  spacing: number;
  /** No front can reach it before the fronts have travelled this far in all. */
  safeUntil: number;
  /** Its place in the list before the last update, or -1 if it is new. */
  previous: number;
}

/** Free nodes, then markers, then the mirror images of both. */
export interface MirroredCloud extends Cloud {
  anchors: Float64Array;
  /** For each point, the free node whose value it takes; -1 for a marker and its images. */
  owners: Int32Array;
}

/** Scattered nodes between the walls and moving fronts, fine at the fronts and changed only near them. */
export class FollowingNodes {
  wall: BoundaryNode[] = [];
  /** The wall's nodes, then the interior ones. */
  free: FreeNode[] = [];
  private travelled = 0;
  private fills = 0;
  private readonly wallTree: KdTree;

  constructor(
    private readonly domain: Domain,
    private readonly grading: Grading,
    public fronts: Fronts,
  ) {
    const samples = boundaryNodes(domain, () => grading.farSpacing);
    this.wallTree = new KdTree(interleave(samples.map(({ point }) => point)));
    this.placeAll();
  }

  /** Linear from a front to the wall (Jančič, Založnik and Kosec, J. Comput. Phys., 2024), but never steep. */
  private spacingAt(x: number, y: number, toFront = this.fronts.tree.distance(x, y)): number {
    const { frontSpacing, farSpacing } = this.grading;
    if (toFront === Infinity) return farSpacing;
    const slope = (farSpacing - frontSpacing) / (toFront + this.wallTree.distance(x, y));
    return frontSpacing + Math.min(slope, STEEPEST) * toFront;
  }

  private reflect(point: Point, spacing: number): Reflection {
    const stencilRadius = spacing * Math.sqrt(this.grading.stencilSize / (Math.PI * FRONT_DENSITY));
    return reflection(this.domain, point, 1.1 * stencilRadius, spacing);
  }

  private newNode(point: Point, anchor = point): FreeNode {
    const toFront = this.fronts.tree.distance(point[0], point[1]);
    const spacing = this.spacingAt(point[0], point[1], toFront);
    const { images, isExposed } = this.reflect(point, spacing);
    return { point, anchor, spacing, images, isExposed, safeUntil: this.travelled + toFront, previous: -1 };
  }

  /** Fills the empty room, starting from the markers and from the first `growing` free nodes. */
  private fill(growing: number): void {
    const { domain, fronts, grading } = this;
    const spacing: Spacing = (x, y) => this.spacingAt(x, y);
    const added = advancingFront({
      region: { bounds: domain.bounds, contains: (x, y) => domain.contains(x, y) && !fronts.enclose(x, y) },
      seeds: joined([fronts.points, interleave(this.free.map(({ point }) => point))]),
      growing: fronts.tree.count + growing,
      spacing,
      expected: domain.area / (grading.frontSpacing * grading.farSpacing),
      seed: ++this.fills,
    });
    for (const point of loopPoints(added)) this.free.push(this.newNode(point));
  }

  private placeAll(): void {
    this.wall = boundaryNodes(this.domain, (x, y) => this.spacingAt(x, y));
    this.free = this.wall.map(({ point, anchor }) => this.newNode(point, anchor));
    this.fill(this.wall.length);
  }

  /** Follows fronts that have moved by at most `travel`: drops the nodes in their way, or refills the band round them. */
  follow(fronts: Fronts, travel: number, refills: boolean): void {
    const { frontSpacing } = this.grading;
    this.fronts = fronts;
    this.travelled += travel;
    const cleared = (refills ? BAND : TOO_NEAR) * frontSpacing;
    const watched = cleared + 2 * frontSpacing;
    let isStale = false;
    this.free = this.free.filter((node, i) => {
      node.previous = i;
      if (node.safeUntil - this.travelled > watched) return true;
      const [x, y] = node.point;
      const toFront = fronts.tree.distance(x, y);
      node.safeUntil = this.travelled + toFront;
      if (i >= this.wall.length && (toFront < cleared || fronts.enclose(x, y))) return false;
      if (refills && !isStale)
        isStale = Math.abs(Math.log(node.spacing / this.spacingAt(x, y, toFront))) > Math.log(STALE);
      return true;
    });
    if (isStale) this.placeAll();
    else if (refills) this.fill(0);
  }

  cloud(): MirroredCloud {
    const { free, fronts, grading } = this;
    const markers = loopPoints(fronts.points);
    const markerImages = markers.map((point) => this.reflect(point, grading.frontSpacing).images);
    let [last, size] = [free.length + markers.length, free.length + markers.length];
    for (const { images } of free) size += images.length;
    for (const images of markerImages) size += images.length;
    const [points, anchors] = [new Float64Array(2 * size), new Float64Array(2 * size)];
    const owners = new Int32Array(size);
    const put = (at: number, point: Point, anchor: Point, owner: number): void => {
      points[2 * at] = point[0];
      points[2 * at + 1] = point[1];
      anchors[2 * at] = anchor[0];
      anchors[2 * at + 1] = anchor[1];
      owners[at] = owner;
    };
    free.forEach(({ point, anchor, images }, i) => {
      put(i, point, anchor, i);
      for (const image of images) put(last++, image, anchor, i);
    });
    markers.forEach((point, i) => {
      put(free.length + i, point, point, -1);
      for (const image of markerImages[i]) put(last++, image, point, -1);
    });
    return { dimension: 2, points, anchors, owners };
  }
}
