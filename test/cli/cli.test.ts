import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';

// These run the built command, as a user does.
const cli = (...args) => spawnSync(process.execPath, ['dist/cli.js', ...args], { encoding: 'utf8' });
const folder = mkdtempSync(join(tmpdir(), 'meshless-'));
afterAll(() => rmSync(folder, { recursive: true }));

test('list prints one lab/name a line', () => {
  const lines = cli('list').stdout.trim().split('\n');
  expect(lines).toContain('equation/disc');
  expect(lines.filter((line) => !/^[a-z-]+\/[a-z0-9-]+$/.test(line))).toEqual([]);
});

test('run prints one JSON object, takes --set as JSON or text, and writes a CSV', () => {
  const [scene, out] = [join(folder, 'scene.json'), join(folder, 'u.csv')];
  writeFileSync(scene, '{"manufacture": true}');
  const { stdout, stderr, status } = cli(
    'run',
    scene,
    '--set',
    'exact=x^2 + y',
    '--set',
    'nodes.count=300',
    '--set',
    'probes=[[0.5,0.25]]',
    '--out',
    out,
  );
  expect([status, stderr]).toEqual([0, '']);
  const summary = JSON.parse(stdout);
  expect(Object.keys(summary)).toEqual(['nodes', 'error', 'probes', 'metrics', 'timings', 'warnings']);
  expect(summary.probes).toEqual([{ x: 0.5, y: 0.25, u: expect.closeTo(0.5, 10) }]);
  const rows = readFileSync(out, 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',').map(Number));
  expect(rows).toHaveLength(summary.nodes);
  for (const [x, y, u] of rows) expect(u).toBeCloseTo(x ** 2 + y, 10);
});

test('--out writes the fields as JSON', () => {
  const out = join(folder, 'u.json');
  cli('run', '--preset', 'equation/kansa-grid', '--out', out);
  const { nodes, fields } = JSON.parse(readFileSync(out, 'utf8'));
  expect([nodes, fields.x.length, fields.u.length]).toEqual([121, 121, 121]);
});

test.each([
  [['run'], 'either a scene file'],
  [['run', join(folder, 'none.json')], 'no such file'],
  [['run', folder], 'it is a folder'],
  [['run', '--preset', 'equation/none'], 'no preset'],
  [['run', '--preset', 'equation/disc', '--set', 'count'], 'path=value'],
  [['run', '--preset', 'equation/disc', '--set', 'equation=laplace(u) = sin(x'], 'character 17'],
  [['run', '--preset', 'equation/disc', '--out', 'u.xlsx'], '.csv, .vtu, .json'],
  [['run', '--fast'], '--fast'],
  [['reproduce', 'cooking'], 'no lab "cooking"'],
  [['solve'], 'not a command'],
])('%j exits 1 with one plain sentence', (args, words) => {
  const { stdout, stderr, status } = cli(...args);
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(/^[^\n]+\.\n$/);
  expect(stderr).toContain(words);
});

test('with no command it serves the app on loopback, and nothing outside it', async () => {
  const server = spawn(process.execPath, ['dist/cli.js', '--port', '0']);
  try {
    const [, port] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(String(await once(server.stdout, 'data')));
    const statusOf = async (path) =>
      (await once(get({ host: '127.0.0.1', port, path, agent: false }), 'response'))[0].resume().statusCode;
    expect(await statusOf('/')).toBe(200);
    for (const path of ['/../package.json', '/%2e%2e/package.json', '/%'])
      expect(await statusOf(path)).toBe(404);
  } finally {
    server.kill();
  }
});

test('reproduce --report writes a row for each paper that ran, and keeps those of other labs', () => {
  const page = join(folder, 'papers.md');
  const other = '| An earlier run | `dendrite/dendrite-envelope` | tip | 1 | 1 | 1 of 1 |';
  writeFileSync(page, `${other}\n| Stale | \`porous-convection/darcy\` | Nu | 1 | 1 | 1 of 1 |\n`);
  expect(cli('reproduce', 'porous-convection', '--report', page).status).toBe(0);
  const rows = readFileSync(page, 'utf8').trim().split('\n').slice(-2);
  expect(rows[0]).toBe(other);
  expect(rows[1]).toMatch(/^\| Šarler.*\| -?[\d.]+ \| -?[\d.]+ \| (\d+) of \1 \|$/);
});
