import { expect, test } from 'vitest';
import { withDefaults } from '../../src/labs/scene';
import { followedNode, withNode, withoutNode } from '../../src/scene/nodeEdits';
import { faultOfSolving, pointsOf, solve, solveKnown } from '../solving';

/** Its spacing is 0.1. */
const grid = { count: 121, layout: 'grid' };
const edited = (edits) => ({ nodes: { ...grid, ...edits } });
const nodesWith = async (edits) => pointsOf(await solve(edited(edits)));

test('a moved node leaves all others in place, and the solve stays accurate', async () => {
  const before = await nodesWith({});
  const frame = await solveKnown(edited({ removed: [[0.5, 0.5]], added: [[0.53, 0.52]] }));
  expect(pointsOf(frame)).toEqual([...before.filter(([x, y]) => x !== 0.5 || y !== 0.5), [0.53, 0.52]]);
  expect(frame.error.max).toBeLessThan(0.01);
});

test.each([
  ['a repeat of a placed node is merged', { added: [[0.5005, 0.5]] }, 121],
  ['a near neighbour is kept', { added: [[0.502, 0.5]] }, 122],
  [
    'a node given twice is merged',
    {
      added: [
        [0.55, 0.55],
        [0.5505, 0.55],
      ],
    },
    122,
  ],
  [
    'a node on the boundary is merged with it',
    {
      added: [
        [0.55, 0.001],
        [0, 0],
      ],
    },
    121,
  ],
  ['a removed node can be put back', { removed: [[0.5, 0.5]], added: [[0.5, 0.5]] }, 121],
  [
    'a removal given twice takes one node',
    {
      removed: [
        [0.5, 0.5],
        [0.51, 0.5],
      ],
    },
    120,
  ],
  [
    'a removal far from any node takes none',
    {
      removed: [
        [0.55, 0.55],
        [7, 7],
      ],
    },
    121,
  ],
])('%s', async (_, edits, count) => {
  expect(await nodesWith(edits)).toHaveLength(count);
});

test('the tolerance follows the spacing', async () => {
  expect(await nodesWith({ count: 41 ** 2, added: [[0.5005, 0.5]] })).toHaveLength(41 ** 2 + 1);
});

test('a node outside and a removal on the boundary are refused, with a cure', async () => {
  const outside = await faultOfSolving(edited({ added: [[2, 0.5]] }));
  expect(outside.message).toBe('The node added at (2, 0.5) lies outside the domain.');
  expect(Object.keys(outside.where.cures[0].set)).toEqual(['nodes.added.0']);
  expect((await faultOfSolving(edited({ removed: [[0, 0.5]] }))).message).toContain('is on the boundary');
});

test('a node is followed through moves and their undoing, and its neighbours are not', () => {
  const [a, b, c] = [
    [0.5, 0.5],
    [0.52, 0.5],
    [0.7, 0.7],
  ];
  const start = withDefaults({});
  const once = withNode(withoutNode(start, a), b);
  const twice = withNode(withoutNode(once, b), c);
  expect(twice.nodes).toMatchObject({ removed: [a], added: [c] });
  expect([followedNode(start, once, a), followedNode(once, twice, b), followedNode(twice, start, c)]).toEqual(
    [b, c, a],
  );
  expect(followedNode(start, once, c)).toEqual(c);
  expect(withoutNode(withNode(start, a), a)).toEqual(start);
});
