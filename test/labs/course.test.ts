import { expect, test } from 'vitest';
import { roundsTo } from '../../src/labs/claims';
import { loadCourse } from '../../src/labs/course';
import { loadSearchTexts, matchesQuery } from '../../src/labs/search';

test('the lessons are numbered from 1 without a gap, and each has mathematics and a claim', async () => {
  const topics = (await loadCourse()).map(({ topic }) => topic);
  expect(topics.map(({ course }) => course)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
  for (const { lesson } of topics) {
    expect(lesson.paragraphs.join()).toContain('$');
    expect(lesson.steps.some(({ claim }) => claim)).toBe(true);
  }
});

test('a stated figure is held to its own digits', () => {
  expect([0.0264, 0.0266, NaN].map((value) => roundsTo(value, 0.026))).toEqual([true, false, false]);
});

test.each([
  ['rbf-fd', 'plume', 'kansa'],
  ['finite elements', 'choosing-corner', 'corner'],
  ['bdf2', 'time-rod', 'disc'],
  ['forward euler', 'time-gray-scott', 'time-rod'],
  ['GRAY-scott', 'time-gray-scott', 'time-rod'],
  ['jancic 2024', 'six-grains', 'fronts-grain'],
])('the search for "%s" finds %s and not %s', async (query, wanted, unwanted) => {
  const found = [...(await loadSearchTexts())]
    .filter(([, text]) => matchesQuery(query, text))
    .map(([{ name }]) => name);
  expect(found).toContain(wanted);
  expect(found).not.toContain(unwanted);
});
