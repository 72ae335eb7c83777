import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { afterEach, expect, test, vi } from 'vitest';
import { loadLab } from '../../src/labs/catalogue';
import { SCENE_DEFAULTS, solvedPart, withDefaults } from '../../src/labs/scene';
import { readFragment } from '../../src/scene/link';
import { restoreScene } from '../../src/scene/restore';
import { listDrafts, pruneDrafts } from '../../src/ui/state/drafts';
import { listSaved, renameSaved, saveAs } from '../../src/ui/state/library';
import { controlGroups, withShown } from '../../src/ui/teach/controlGroups';
import { readMarkdown } from '../../src/ui/teach/markdown';
import Notes from '../../src/ui/teach/Notes';
import { MAX_QR_LENGTH, embedSnippet, qrCode } from '../../src/ui/teach/sharing';

afterEach(() => void vi.unstubAllGlobals());

const html = (text: string): string => renderToStaticMarkup(createElement(Notes, { text }));
const formulas = (text: string): string[] =>
  [...JSON.stringify(readMarkdown(text)).matchAll(/"tex":(".*?"),"isDisplay"/g)].map(
    ([, tex]) => JSON.parse(tex) as string,
  );

test('notes keep HTML as text, fetch nothing, and link only to the web and to mail', () => {
  const page = html(
    '<script>x</script>\n\n**a** <img src=x> ![b](https://example.org/b.png) [c](javascript:x) [d](mailto:d@example.org) [e](//example.org)',
  );
  expect(page).toContain('&lt;script&gt;');
  expect(page).toContain('<strong>a</strong>');
  expect(page).not.toMatch(/<img|<script|javascript:/);
  expect([...page.matchAll(/href="(.*?)".*?rel="noopener/g)].map(([, href]) => href)).toEqual([
    'https://example.org/b.png',
    'mailto:d@example.org',
  ]);
  expect(html('>'.repeat(9000) + ' deep')).toContain('deep');
});

test('formulas are found before Markdown can misread them', () => {
  expect(formulas('$a_1 * b_2 * c$ and `$x$`, \\$y\\$')).toEqual(['a_1 * b_2 * c']);
  expect(formulas('From $5 to $6.')).toEqual([]);
  expect(formulas('So\n$$\na\n- b\n$$\nholds')).toEqual(['\na\n- b\n']);
});

test('notes have a limit, and they and the hidden controls leave a run alone', async () => {
  expect(() => restoreScene({ notes: 'x'.repeat(10_001) })).toThrow('at most 10,000');
  const scene = withDefaults({ equation: 'u_t = laplace(u)', initial: 'x' });
  const annotated = { ...scene, notes: 'Watch.', hidden: ['nodes'] };
  expect(solvedPart(annotated)).toEqual(solvedPart(scene));
  expect((await loadLab('equation')).resumes?.(scene, annotated)).toBe(true);
});

test('one setting of any lab can be shown alone', async () => {
  const lab = await loadLab('shallow-water');
  const [model] = controlGroups(withDefaults({ lab: 'shallow-water' }), lab, {}, []);
  const [first, ...others] = model.members.map(([name]) => name);
  expect(withShown(['nodes', 'params'], model, first, true)).toEqual(['nodes', ...others]);
  expect(withShown(others, model, 'params', false)).toEqual(['params']);
  expect(withShown(others, model, 'params', true)).toEqual([]);
});

test('a QR code holds the stated length, and an embed escapes its title', () => {
  expect(qrCode('x'.repeat(MAX_QR_LENGTH)).size).toBe(177 + 8);
  expect(() => qrCode('x'.repeat(MAX_QR_LENGTH + 1))).toThrow('2,954 characters');
  const snippet = embedSnippet('https://example.org/#preset=a/b', { title: '"><b>' });
  expect(snippet).toContain('#embed=1&#38;preset=a/b" title="&#34;&#62;&#60;b&#62;"');
  expect(readFragment('#embed=1&preset=a/b')).toEqual({ preset: 'a/b' });
});

test('the library never replaces or prunes a scene, and reports full storage', () => {
  const items: Record<string, string> = {};
  const storage = {
    getItem: (key: string) => items[key],
    setItem: (key: string, value: string) => void (items[key] = value),
    removeItem: (key: string) => Reflect.deleteProperty(items, key),
  };
  vi.stubGlobal('localStorage', Object.setPrototypeOf(items, storage));
  expect([1, 2].map(() => saveAs(SCENE_DEFAULTS, 'Week'))).toEqual(['Week', 'Week (2)']);
  renameSaved(listSaved()[0], 'Week (2)');
  for (let i = 0; i < 100; i++) items[`meshless-playground:saved:${i}`] = '{"scene":{"title":"Z"}}';
  pruneDrafts();
  storage.setItem = () => {
    throw new Error('Quota');
  };
  expect(() => saveAs(SCENE_DEFAULTS, 'More')).toThrow('full or blocked');
  expect(
    listSaved()
      .slice(0, 2)
      .map(({ scene }) => scene.title),
  ).toEqual(['Week (2)', 'Week (3)']);
  expect([listSaved().length, listDrafts().length]).toEqual([102, 0]);
});
