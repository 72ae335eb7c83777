import { describe, expect, test } from 'vitest';
import { Domain } from '../../src/geometry/domain';
import { contourLoops } from '../../src/geometry/fronts/contours';
import { FollowingNodes } from '../../src/geometry/fronts/followingNodes';
import { FrontSearch } from '../../src/geometry/fronts/frontSearch';
import { Fronts, keptClear, leastGap } from '../../src/geometry/fronts/fronts';
import {
  chordLengths,
  circleLoop,
  interleave,
  loopLength,
  loopNormals,
  loopPoints,
  untangled,
} from '../../src/geometry/fronts/loop';
import { bounced, reflection } from '../../src/geometry/fronts/mirror';
import { closedSpline, resampled } from '../../src/geometry/fronts/resample';
import { simplified } from '../../src/geometry/fronts/simplify';
import { NeighbourSearch } from '../../src/geometry/neighbours';
import { extent, logSlope, maxAbs, tabulate } from '../../src/math/vector';
import { envelopeFault } from '../labs/dendriteFaults';

const square = { name: 'box', shape: 'rectangle', from: [-4, -4], to: [4, 4] };
const box = new Domain([square]);

/** Unevenly spaced markers on the unit circle. */
function unevenCircle(count) {
  const angles = tabulate(
    count,
    (i) => (2 * Math.PI * (i + 0.2 * Math.sin((10 * Math.PI * i) / count))) / count,
  );
  return interleave(Array.from(angles, (angle) => [Math.cos(angle), Math.sin(angle)]));
}

describe('loops', () => {
  test.each([1, 2, 3, 4, 5])(
    'a spline of degree %i meets its markers, and converges at its order',
    (degree) => {
      const counts = [12, 24];
      const errors = counts.map((count) => {
        const loop = circleLoop([0, 0], 1, count);
        return maxAbs(loopPoints(resampled(loop, 0.013, degree)).map((point) => Math.hypot(...point) - 1));
      });
      expect(-logSlope(counts, errors)).toBeGreaterThan(degree + 0.8);
      const loop = unevenCircle(20);
      const [spline, sites] = [closedSpline(loop, degree), chordLengths(loop)];
      expect(maxAbs(loop.map((value, i) => value - spline(sites[i >> 1])[i & 1]))).toBeLessThan(1e-6);
    },
  );

  test('resampling keeps the pinned markers, and evens out the rest', () => {
    const loop = unevenCircle(40);
    const even = resampled(loop, 0.1, 3, [7, 25]);
    const fronts = new Fronts([even]);
    for (const pinned of [7, 25])
      expect(fronts.tree.distance(...loopPoints(loop)[pinned])).toBeLessThan(1e-6);
    const sites = chordLengths(even);
    expect(maxAbs(sites.subarray(1).map((site, i) => site - sites[i] - 0.1))).toBeLessThan(0.003);
  });

  test('normals are exact on a circle, however its markers are spaced', () => {
    const loop = unevenCircle(20);
    expect(maxAbs(loopNormals(loop).map((value, i) => value - loop[i]))).toBeLessThan(1e-12);
  });

  test('a curl is cut off, wherever the list of markers starts', () => {
    // prettier-ignore
    const curled = [[0, 0], [1, 0], [2, 0], [2, -1], [1.5, -1], [1.5, 1], [1.5, 2], [0.7, 2], [0, 2], [-1, 2], [-1, 0]];
    for (let start = 0; start < curled.length; start++) {
      const loop = interleave([...curled.slice(start), ...curled.slice(0, start)]);
      expect(envelopeFault([loop], box)).toMatch('crossing');
      expect(envelopeFault([untangled(loop, 0.1)], box)).toBeUndefined();
      expect(loopLength(untangled(loop, 0.1))).toBeCloseTo(9);
    }
  });

  test('fronts are pushed clear of the walls and of each other', () => {
    const loops = [circleLoop([2.95, 0], 1, 64), circleLoop([0.9, 0], 1, 64)];
    const cleared = keptClear(loops, box, 0.12);
    expect(leastGap(loops)).toBeCloseTo(0.05);
    expect(leastGap(cleared)).toBeGreaterThan(0.119);
    expect(extent(cleared[0], 0, 2)[1]).toBeCloseTo(3.88);
  });

  test('contours run anticlockwise round high values, and clockwise round a hole', () => {
    const lattice = { left: -2, bottom: -2, spacing: 0.05, columns: 81, rows: 81 };
    const radius = (k) => Math.hypot(-2 + 0.05 * (k % 81), -2 + 0.05 * Math.floor(k / 81));
    const ring = tabulate(81 * 81, (k) => -Math.abs(radius(k) - 1));
    const [outer, inner] = contourLoops(lattice, ring, -0.333);
    const outward = (loop) => loopNormals(loop)[0] * loop[0] + loopNormals(loop)[1] * loop[1];
    expect(loopLength(outer) / (2 * Math.PI)).toBeCloseTo(1.333, 2);
    expect(outward(outer)).toBeCloseTo(1.333, 1);
    expect(outward(inner)).toBeCloseTo(-0.667, 1);
  });
});

describe('walls', () => {
  const slit = new Domain([square, { ...square, name: 'slit', from: [0, 0], to: [0.02, 5], op: 'subtract' }]);

  test('a path bounces off a corner, and does not pass through a slit', () => {
    expect(bounced(box, [3.5, 3.75], [4.5, 4.75])).toEqual([3.5, 3.25]);
    expect(bounced(slit, [-0.25, 2], [0.75, 2])).toEqual([-0.75, 2]);
  });

  test('a point has three images in a corner, and none in a slit', () => {
    // prettier-ignore
    expect(reflection(box, [3.75, 3.5], 1, 0.3)).toEqual({ images: [[4.25, 3.5], [3.75, 4.5], [4.25, 4.5]], isExposed: false });
    expect(reflection(slit, [-0.25, 2], 1, 0.3)).toEqual({ images: [], isExposed: true });
  });

  test('a simplified domain keeps its holes and islands, with far fewer walls', () => {
    const disc = (radius, op) => ({ name: `${radius}`, shape: 'circle', center: [0, 0], radius, op });
    const rings = new Domain([disc(3), disc(2, 'subtract'), disc(1)]);
    const simple = simplified(rings, 0.002);
    expect([0.5, 1.5, 2.5].map((x) => simple.contains(x, 0))).toEqual([true, false, true]);
    expect(Math.abs(simple.area - rings.area)).toBeLessThan(0.002 * rings.perimeter);
    expect(simple.walls.segments.length).toBeLessThan(rings.walls.segments.length / 3);
  });
});

describe('nodes that follow a front', () => {
  const grading = { frontSpacing: 0.1, farSpacing: 0.2, stencilSize: 12 };
  const disc = (radius) => new Fronts([circleLoop([0, 0], radius, Math.round(20 * Math.PI * radius))]);

  test('only the band round the front is placed anew, and it leaves no hole', () => {
    const nodes = new FollowingNodes(box, grading, disc(1));
    const before = nodes.free;
    nodes.follow(disc(1.05), 0.05, true);
    const radii = (chosen) => extent(chosen.map(({ point }) => Math.hypot(...point)));
    expect(radii(nodes.free)[0]).toBeGreaterThan(1.13);
    expect(radii(nodes.free.filter(({ previous }) => previous < 0))[1]).toBeLessThan(1.6);
    expect(nodes.free.every((node) => node.previous < 0 || before[node.previous] === node)).toBe(true);
    const { tree } = new NeighbourSearch(nodes.cloud());
    const holes = [1.15, 1.25, 1.35].flatMap((radius) => loopPoints(circleLoop([0, 0], radius, 200)));
    expect(maxAbs(holes.map((point) => tree.distance(...point)))).toBeLessThan(0.13);
  });

  test('a stencil does not reach through a thin arm', () => {
    const arm = circleLoop([0, 0], 2, 400).map((value, i) => (i % 2 ? 0.04 * value : value));
    const fronts = new Fronts([resampled(arm, 0.1, 3)]);
    const nodes = new FollowingNodes(box, grading, fronts);
    const cloud = nodes.cloud();
    const lowest = (search) => {
      const count = search.find(30, { dimension: 2, points: Float64Array.of(0, 0.15) }, 0);
      return extent(tabulate(count, (i) => cloud.points[2 * search.tree.found[i] + 1]))[0];
    };
    expect(lowest(new NeighbourSearch(cloud, box))).toBeLessThan(0);
    expect(lowest(new FrontSearch(cloud, box, fronts, nodes.free.length))).toBeGreaterThan(0);
  });
});
