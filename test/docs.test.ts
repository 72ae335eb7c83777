import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { presetIds } from '../src/labs/catalogue';

const pages = [
  'README.md',
  ...readdirSync('docs', { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => join('docs', name)),
];
const read = (page) => readFileSync(page, 'utf8');
const captures = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);

const anchorsOf = (page) =>
  captures(read(page), /^#+ (.*)/gm).map((title) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );

const linksOf = (page) =>
  captures(read(page), /\]\((?!https?:)([^)\s]+)\)/g).map((link) => {
    const [file, anchor] = link.split('#');
    return { link, anchor, target: file ? join(dirname(page), file) : page };
  });

describe.each(pages)('%s', (page) => {
  test('links lead to files and headings that exist', () => {
    const isDead = ({ target, anchor }) =>
      !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
    expect(linksOf(page).filter(isDead)).toEqual([]);
  });

  test('the rows of a table have as many cells as its head', () => {
    const cells = (row) => row.split(/(?<!\\)\|/).length;
    const tables = captures(read(page), /((?:^\|.*\n)+)/gm).map((table) => table.trim().split('\n'));
    expect(tables.flatMap((rows) => rows.filter((row) => cells(row) !== cells(rows[0])))).toEqual([]);
  });

  test('commands and links name presets that exist', async () => {
    const known = ['lab/name', ...(await presetIds())];
    const named = captures(read(page), /(?:--preset |preset=)([\w/-]+)/g);
    expect(named.filter((id) => !known.includes(id))).toEqual([]);
  });
});

test('every page can be reached from the README', () => {
  const reached = new Set(['README.md']);
  for (const page of reached)
    for (const { target } of linksOf(page)) if (target.endsWith('.md')) reached.add(target);
  expect(pages.filter((page) => !reached.has(page))).toEqual([]);
});
