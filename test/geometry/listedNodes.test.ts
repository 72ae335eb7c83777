import { describe, expect, it } from 'vitest';
import { Domain } from '../../src/geometry/domain';
import { generateNodes, type NodeSettings } from '../../src/geometry/nodes/generate';
import type { NodeSet } from '../../src/geometry/nodes/nodeSet';
import type { Point } from '../../src/geometry/shapes';
import { faultOf, type Fault } from '../../src/math/errors';

const plate = new Domain([
  {
    name: 'plate',
    shape: 'polygon',
    points: [
      [0, 0],
      [2, 0],
      [2, 1],
      [1, 1],
      [1, 2],
      [0, 2],
    ],
  },
  { name: 'hole', shape: 'circle', center: [0.5, 0.5], radius: 0.25, op: 'subtract' },
  { name: 'bite', shape: 'ellipse', center: [2, 0.5], radii: [0.4, 0.2], op: 'subtract' },
]);
const usual: NodeSettings = { count: 600, layout: 'scattered', seed: 1 };
const laidOut = generateNodes(plate, usual);
const listOf = ({ count, points }: NodeSet): Point[] =>
  Array.from({ length: count }, (_, i) => [points[2 * i], points[2 * i + 1]]);
const list = listOf(laidOut);
const listed = (points: Point[], more = {}): NodeSet => generateNodes(plate, { ...usual, points, ...more });
const edgesOf = ({ boundary }: NodeSet): string[] =>
  boundary.map(({ sides }) => sides.map(({ edgeIndex }) => edgeIndex).join());

describe('listed nodes in the plane', () => {
  it.each(['scattered', 'grid', 'halton', 'random'] as const)('gives back a %s layout', (layout) => {
    const original = generateNodes(plate, { ...usual, layout });
    const again = listed(listOf(original));
    expect([again.count, again.warnings]).toEqual([original.count, undefined]);
    expect(edgesOf(again)).toEqual(edgesOf(original));
    const figures = ({ boundary }: NodeSet): number[] =>
      boundary.flatMap(({ point, spacing, sides }) => [
        ...point,
        spacing,
        ...sides.flatMap(({ normal }) => normal),
      ]);
    const expected = figures(original);
    figures(again).forEach((value, i) => expect(value).toBeCloseTo(expected[i], 10));
  });

  it('finds the boundary of rounded, reversed and repeated nodes', () => {
    const rounded = list.map(([x, y]): Point => [Number(x.toFixed(2)), Number(y.toFixed(2))]);
    const repeated = [...list, ...list, ...list.map(([x, y]): Point => [x + 1e-7, y])].reverse();
    for (const nodes of [listed(rounded), listed(repeated)]) {
      expect([nodes.count, nodes.warnings]).toEqual([laidOut.count, undefined]);
      expect(edgesOf(nodes).sort()).toEqual(edgesOf(laidOut).sort());
    }
  });

  it('fills a bare hole, and says so', () => {
    const rest = list.filter((_, i) => laidOut.boundary[i]?.loop !== 1);
    const nodes = listed(rest);
    const added = nodes.count - rest.length;
    expect(added / (list.length - rest.length)).toBeGreaterThan(0.7);
    expect(added / (list.length - rest.length)).toBeLessThan(1.3);
    expect(nodes.warnings?.[0]).toContain(`${added} nodes were added`);
  });

  it('refuses nodes outside, with a cure that drops them', () => {
    let fault: Fault | undefined;
    try {
      listed([...list, [0.5, 0.5], [3, 3]]);
    } catch (error) {
      fault = faultOf(error);
    }
    expect(fault?.message).toMatch(/^2 of .* the first at \(0.5, 0.5\)/);
    expect(fault?.cures?.[0].set).toEqual({ 'nodes.points': list });
  });

  it('takes edits by hand', () => {
    expect(listed(list, { removed: list.slice(-2), added: [[0.1234, 1.5]] }).count).toBe(list.length - 1);
  });
});
