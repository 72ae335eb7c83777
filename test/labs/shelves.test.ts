import { expect, test } from 'vitest';
import { LAB_IDS, loadShelves } from '../../src/labs/catalogue';
import { meets } from '../../src/labs/checks';
import { testShelves } from './shelving';

test('preset names are unique within each lab', async () => {
  const ids = (await loadShelves()).flatMap(({ lab, topic }) =>
    topic.presets.map(({ name }) => `${lab}/${name}`),
  );
  expect(new Set(ids).size).toBe(ids.length);
});

test('each kind of tolerance can fail, and NaN never passes', () => {
  const kinds = [{ relative: 0.1 }, { absolute: 1 }, { factor: 1.2 }, { atMost: 11 }, { between: [9, 11] }];
  for (const tolerance of kinds)
    expect([10.5, 13, NaN].map((value) => meets({ published: 10, tolerance }, value))).toEqual([
      true,
      false,
      false,
    ]);
  expect(meets({ tolerance: { atLeast: 5 } }, 4)).toBe(false);
  expect(meets({ published: 10, reference: 20, tolerance: { absolute: 1 } }, 10)).toBe(false);
});

await testShelves(LAB_IDS.filter((id) => id !== 'equation'));
