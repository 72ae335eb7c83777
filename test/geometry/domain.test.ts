import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Domain } from '../../src/geometry/domain';
import { KdTree } from '../../src/geometry/kdTree';
import { generateNodes } from '../../src/geometry/nodes/generate';
import { nodeQuality } from '../../src/geometry/nodes/quality';
import { triangulate } from '../../src/geometry/triangulate';
import { seededRandom } from '../../src/math/random';
import { tabulate } from '../../src/math/vector';
import { circle, pointsOf, polygon, rectangle } from '../solving';

const square = rectangle('square', [0, 0], [1, 1]);
const fill = (shapes, settings = {}) =>
  generateNodes(new Domain(shapes), { count: 1000, layout: 'scattered', seed: 1, ...settings });
function triangleAreas({ points }, triangles) {
  return Array.from({ length: triangles.length / 3 }, (_, t) => {
    const [a, b, c] = [0, 1, 2].map((k) => points.subarray(2 * triangles[3 * t + k]));
    return ((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])) / 2;
  });
}

describe('shapes combine', () => {
  test('rectangles on a lattice, sharing edges and corners, give the area that counting cells gives', () => {
    const whole = fc.integer({ min: 0, max: 4 });
    const box = fc.tuple(whole, whole, whole, whole, fc.constantFrom('add', 'add', 'subtract', 'intersect'));
    fc.assert(
      fc.property(fc.array(box, { minLength: 1, maxLength: 5 }), (boxes) => {
        const shapes = boxes.map(([x, y, w, h, op], i) =>
          rectangle(`r${i}`, [x, y], [x + w + 1, y + h + 1], op),
        );
        const isFilled = (x, y) =>
          shapes.reduce((filled, { from, to, op }) => {
            const inside = x > from[0] && x < to[0] && y > from[1] && y < to[1];
            return op === 'add' ? filled || inside : filled && inside === (op === 'intersect');
          }, false);
        const cells = Array.from({ length: 81 }, (_, i) => [(i % 9) + 0.5, Math.floor(i / 9) + 0.5]);
        const area = cells.filter(([x, y]) => isFilled(x, y)).length;
        if (!area) return void expect(() => new Domain(shapes)).toThrow('no area');
        const domain = new Domain(shapes);
        expect(domain.area).toBeCloseTo(area, 9);
        expect(cells.map(([x, y]) => domain.contains(x, y))).toEqual(cells.map(([x, y]) => isFilled(x, y)));
        const nodes = fill(shapes, { count: 400 });
        expect(triangleAreas(nodes, triangulate(domain, nodes)).reduce((a, b) => a + b)).toBeCloseTo(area, 6);
      }),
      { numRuns: 150 },
    );
  });

  test('a lens has its exact area, and corners where the true circles cross', () => {
    const shapes = [circle('a', [0, 0], 1), circle('b', [1, 0], 1, 'intersect')];
    expect(new Domain(shapes).area).toBeCloseTo((2 * Math.PI) / 3 - Math.sqrt(3) / 2, 3);
    const corners = fill(shapes).boundary.filter(({ sides }) => sides.length === 2);
    expect(corners).toHaveLength(2);
    for (const { point } of corners)
      expect(Math.hypot(point[0] - 0.5, Math.abs(point[1]) - Math.sqrt(0.75))).toBeLessThan(1e-12);
  });

  test('a flat polygon is refused for having no area, and a bow-tie with its crossing marked', () => {
    expect(() => new Domain([polygon('flat', [1, 4, 2, 4, 3, 4])])).toThrow('no area');
    expect(() => new Domain([polygon('tie', [0, 0, 1, 1, 1, 0, 0, 1])])).toThrow(
      expect.objectContaining({
        message: expect.stringContaining('crosses itself'),
        where: expect.objectContaining({ point: [0.5, 0.5] }),
      }),
    );
  });

  test('a polar curve must close and stay positive', () => {
    const polar = (radius) => () => new Domain([{ name: 'p', shape: 'polar', center: [0, 0], radius }]);
    expect(polar('1 + theta')).toThrow('does not close');
    expect(polar('cos(theta)')).toThrow('must be positive');
  });
});

describe('nodes', () => {
  test('boundary nodes lie on the true curve, with true normals that leave the material', () => {
    const hole = { name: 'hole', shape: 'ellipse', center: [0, 0], radii: [0.5, 0.2], op: 'subtract' };
    for (const {
      point: [x, y],
      sides,
      loop,
    } of fill([circle('disc', [0, 0], 1), hole]).boundary) {
      const [a, b, sign] = loop === 0 ? [1, 1, 1] : [0.5, 0.2, -1];
      const length = Math.hypot(x / a ** 2, y / b ** 2);
      expect((x / a) ** 2 + (y / b) ** 2).toBeCloseTo(1, 13);
      expect(sides[0].normal[0]).toBeCloseTo((sign * x) / a ** 2 / length, 12);
      expect(sides[0].normal[1]).toBeCloseTo((sign * y) / b ** 2 / length, 12);
    }
  });

  test('a spline through points of a circle follows the circle', () => {
    const points = Array.from({ length: 24 }, (_, i) => [
      Math.cos((i * Math.PI) / 12),
      Math.sin((i * Math.PI) / 12),
    ]);
    for (const { point } of fill([{ name: 's', shape: 'spline', points }]).boundary)
      expect(Math.abs(Math.hypot(...point) - 1)).toBeLessThan(2e-5);
  });

  test.each(['scattered', 'grid', 'halton', 'random'])(
    'the %s layout gives about the count asked for, all inside',
    (layout) => {
      const nodes = fill([square, circle('hole', [0.5, 0.5], 0.25, 'subtract')], { layout, count: 2000 });
      expect(Math.abs(nodes.count / 2000 - 1)).toBeLessThan(0.05);
      expect(
        pointsOf(nodes).every(
          ([x, y]) => Math.hypot(x - 0.5, y - 0.5) > 0.25 - 1e-12 && x * (1 - x) >= 0 && y * (1 - y) >= 0,
        ),
      ).toBe(true);
    },
  );

  test.each(['scattered', 'halton', 'random'])(
    '%s nodes repeat for a seed and differ between seeds',
    (layout) => {
      expect(fill([square], { layout, seed: 7 }).points).toEqual(fill([square], { layout, seed: 7 }).points);
      expect(fill([square], { layout, seed: 7 }).points).not.toEqual(
        fill([square], { layout, seed: 8 }).points,
      );
    },
  );

  test('121 grid nodes in a square are 11 by 11, with the separation and fill distance of that grid', () => {
    const [domain, nodes] = [new Domain([square]), fill([square], { layout: 'grid', count: 121 })];
    const { separation, fillDistance } = nodeQuality(domain, nodes, triangulate(domain, nodes));
    expect(nodes.count).toBe(121);
    expect(separation).toBeCloseTo(0.05, 12);
    expect(fillDistance).toBeCloseTo(0.05 * Math.SQRT2, 12);
  });

  test('a spacing formula sets the distance to the nearest neighbour', () => {
    const nodes = fill([square], { spacing: '0.01 + 0.05 x' });
    const tree = new KdTree(nodes.points);
    for (const [x, y] of pointsOf(nodes)) {
      tree.nearest(2, x, y);
      expect(Math.abs(Math.sqrt(tree.squares[1]) / (0.01 + 0.05 * x) - 1)).toBeLessThan(0.1);
    }
  });

  test('refinement makes the spacing on its edge finer by its factor', () => {
    const points = pointsOf(fill([square], { count: 4000, refine: [{ on: 'square', edge: 0, factor: 4 }] }));
    const along = (level) => points.filter(([, y]) => y === level).length - 1;
    expect(along(0) / along(1)).toBeCloseTo(4, 0);
  });

  test('two rooms joined by a neck thinner than the spacing, and a separate island, all fill', () => {
    const shapes = [
      square,
      rectangle('far', [2, 0], [3, 1]),
      rectangle('neck', [0.9, 0.5], [2.1, 0.505]),
      circle('island', [4, 0.5], 0.5),
    ];
    const nodes = fill(shapes, { count: 1500 });
    const inside = pointsOf(nodes).slice(nodes.boundary.length);
    const density = (from, area) => inside.filter(([x]) => x > from && x < from + 1).length / area;
    expect(density(2, 1) / density(0, 1)).toBeCloseTo(1, 1);
    expect(density(3.5, Math.PI / 4) / density(0, 1)).toBeCloseTo(1, 1);
    expect(fill(shapes, { count: 1500 }).points).toEqual(nodes.points);
  });

  test('triangles leave a slit thinner than the spacing empty', () => {
    const shapes = [square, rectangle('slit', [-1, 0.5], [0.7, 0.5001], 'subtract')];
    const nodes = fill(shapes);
    const areas = triangleAreas(nodes, triangulate(new Domain(shapes), nodes));
    expect(Math.min(...areas)).toBeGreaterThan(1e-5);
    expect(areas.reduce((a, b) => a + b)).toBeCloseTo(1 - 0.7e-4, 5);
  });
});

test('the k-d tree finds what a full search finds, with coincident points and in any dimension', () => {
  const sizes = [
    fc.integer({ min: 0, max: 400 }),
    fc.integer({ min: 1, max: 60 }),
    fc.integer({ min: 1, max: 3 }),
  ];
  fc.assert(
    fc.property(...sizes, fc.boolean(), (count, k, dimension, isLattice) => {
      const random = seededRandom(count);
      const points = tabulate(count * dimension, () => (isLattice ? Math.floor(3 * random()) : random()));
      const tree = new KdTree(points, dimension);
      for (let query = 0; query < 5; query++) {
        const place = [...tabulate(dimension, () => 3 * random() - 1)];
        const square = (i) =>
          place.reduce(
            (total, value, axis) =>
              total + (points[dimension * i + axis] - value) * (points[dimension * i + axis] - value),
            0,
          );
        const found = tree.nearestInOrder(k, ...place);
        expect([...tree.found.subarray(0, found)].map(square)).toEqual([
          ...tabulate(count, square).sort().subarray(0, k),
        ]);
      }
    }),
  );
});
