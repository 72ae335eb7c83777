import { expect, test } from 'vitest';
import { surfaceMesh } from '../../src/geometry/implicit/mesh';
import { readSurface } from '../../src/geometry/implicit/surface';
import { cube, minus, norm, point3At } from '../../src/geometry/space';
import { extent, sum } from '../../src/math/vector';

const surfaceOf = (text) => readSurface(text, cube(2), { path: 'formula', name: 'the surface' });

test('a torus gets an even, closed mesh with outward normals, whatever the sign of its formula', () => {
  const surface = surfaceOf('1/4 = (1 - sqrt(x^2 + y^2))^2 + z^2');
  const { points, normals, triangles, areas, spacing } = surfaceMesh(surface, 600);
  expect(areas).toHaveLength(600);
  // Euler's characteristic is 0.
  expect(triangles.length / 3).toBe(2 * 600);
  expect(sum(areas) / (2 * Math.PI ** 2)).toBeCloseTo(1, 1);
  areas.forEach((_, i) => expect(normals[3 * i + 2]).toBeCloseTo(2 * points[3 * i + 2], 9));
  const [shortest, longest] = extent(
    Array.from(triangles, (from, i) =>
      norm(minus(point3At(points, from), point3At(points, triangles[i - (i % 3) + ((i + 1) % 3)]))),
    ),
  );
  expect(shortest).toBeGreaterThan(0.5 * spacing);
  expect(longest).toBeLessThan(2 * spacing);
});

test.each([
  ['x^2 + 1', 'There is no surface'],
  ['x^2 + y^2 - 1', 'must be closed'],
  ['(x^2 + y^2 + z^2)^2 - x^2 + y^2 + z^2', 'singular: it has no normal near (0, 0, 0)'],
  ['sqrt(x) - 1', 'no finite value'],
  ['1/(x^2 + y^2 + z^2 - 1)', 'smoothly through zero'],
])('%s is refused', (text, words) => {
  expect(() => surfaceMesh(surfaceOf(text), 200)).toThrow(words);
});
