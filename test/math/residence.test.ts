import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { seededRandom } from '../../src/math/random';
import { plainWorkspace } from '../../src/math/simd/plain';
import { resident } from '../../src/math/simd/residence';
import { setWorkspace, simdWorkspace } from '../../src/math/simd/workspace';
import { sparseApply, sparseFromRows } from '../../src/math/sparse/matrix';
import { pairedProducts } from '../../src/math/sparse/paired';
import { tabulate } from '../../src/math/vector';
import { gridSystem } from './systems';

/** More uses than it takes to be copied in. */
const USES = 10;
const size = fc.integer({ min: 1, max: 60 });
const noise = (count, random) => tabulate(count, () => random() - 0.5);
const repeated = (action) => Array.from({ length: USES }, () => action());

/** Rows of 0 to 14 entries, whose columns may repeat. */
const raggedMatrix = (rows, cols, random) =>
  sparseFromRows(rows, cols, (_, add) => {
    for (let left = Math.floor(15 * random()); left > 0; left--)
      add(Math.floor(cols * random()), random() - 0.5);
  });

/** Takes the room with zeros, again and again, so that every earlier copy is evicted and overwritten. */
function crowdOut() {
  const length = 5e5;
  for (let tenant = 0; tenant < 20; tenant++)
    repeated(resident(length, ({ heap, start }) => heap.fill(0, start, start + length)));
}

afterEach(() => setWorkspace(simdWorkspace()));

test('data are copied in once, after a few uses, and again after an eviction', () => {
  const copy = vi.fn(({ heap, start }) => heap.set([1, 2, 3], start));
  const visit = resident(3, copy);
  const content = () => {
    const place = visit();
    return place && [...place.heap.subarray(place.start, place.start + 3)];
  };
  for (const copies of [1, 2]) {
    const seen = repeated(content);
    expect([seen[0], seen.at(-1)]).toEqual([undefined, [1, 2, 3]]);
    expect(copy).toHaveBeenCalledTimes(copies);
    crowdOut();
  }
});

test('nothing is copied that is too large, or without SIMD', () => {
  const copy = vi.fn();
  repeated(resident(1e7, copy));
  setWorkspace(plainWorkspace());
  repeated(resident(3, copy));
  expect(copy).not.toHaveBeenCalled();
});

test('a repeated sparse solve gives the first answer to the last bit', () => {
  const shift = fc.integer({ min: -30, max: 10 }).map((tenths) => tenths / 10 + 0.013);
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 30 }), shift, fc.integer(), (n, shift, seed) => {
      const { factors } = gridSystem(n, { flow: 3, shift });
      const b = noise(n * n, seededRandom(seed));
      const answers = repeated(() => factors.solve(b));
      expect(answers.at(-1)).toEqual(answers[0]);
    }),
  );
});

test('factors that were evicted still solve', () => {
  const { factors } = gridSystem(20, { flow: 0.5 });
  const b = noise(400, seededRandom(1));
  const [first] = repeated(() => factors.solve(b));
  crowdOut();
  for (const answer of repeated(() => factors.solve(b))) expect(answer).toEqual(first);
});

test('paired products equal four plain ones to the last bit, at every use', () => {
  fc.assert(
    fc.property(size, fc.integer(), (n, seed) => {
      const random = seededRandom(seed);
      const a = raggedMatrix(n, n, random);
      const b = { ...a, values: noise(a.values.length, random) };
      const apply = pairedProducts(a, b);
      repeated(() => {
        const [f, g, ...into] = [0, 1, 2, 3, 4, 5].map(() => noise(n, random));
        apply(f, g, into);
        expect(into).toEqual([sparseApply(a, f), sparseApply(b, f), sparseApply(a, g), sparseApply(b, g)]);
      });
    }),
  );
});
