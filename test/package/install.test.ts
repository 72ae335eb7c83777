import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, test } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'meshless-package-'));
afterAll(() => rmSync(folder, { recursive: true }));

// Vitest's NODE_ENV would make the build a development one.
const env = { ...process.env, NODE_ENV: undefined };
const output = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

const PROGRAM = `import { run, type Scene } from 'meshless-playground';
const scene: Scene = { exact: 'x^2 + y', manufacture: true, nodes: { count: 200 }, probes: [[0.5, 0.25]] };
const { probes, fields, nodes } = await run(scene);
const value: number = probes[0].u;
console.log(JSON.stringify([value, fields.u.length === nodes]));
// @ts-expect-error A count is a number.
await run({ nodes: { count: 'many' } }).catch((error: Error) => console.log(error.message));
`;

const sources = {
  'npm pack': () => {
    output('.', 'npm', 'pack', '--pack-destination', folder);
    return join(
      folder,
      readdirSync(folder).find((name) => name.endsWith('.tgz')),
    );
  },
  // This installs the last commit, not the work tree.
  'a git URL': () => `git+${pathToFileURL(resolve('.'))}`,
};

test.each(Object.keys(sources))(
  'installed from %s, it serves the app, runs scenes and imports with types',
  async (source) => {
    const project = join(folder, source);
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
    output(project, 'npm', 'install', '--no-audit', '--no-fund', sources[source]());
    const bin = join(project, 'node_modules/.bin/meshless-playground');

    expect(JSON.parse(output(project, bin, 'run', '--preset', 'equation/disc')).error.max).toBeLessThan(1e-3);

    writeFileSync(join(project, 'program.ts'), PROGRAM);
    const tsc = [
      resolve('node_modules/typescript/bin/tsc'),
      '--strict',
      '--module',
      'nodenext',
      'program.ts',
    ];
    expect(spawnSync(process.execPath, tsc, { cwd: project, encoding: 'utf8' }).stdout).toBe('');
    const [values, refusal] = output(project, process.execPath, 'program.js').split('\n');
    expect(JSON.parse(values)).toEqual([expect.closeTo(0.5, 10), true]);
    expect(refusal).toContain('nodes.count is "many"');

    const server = spawn(bin, ['--port', '0'], { cwd: project });
    try {
      const [line] = await once(createInterface(server.stdout), 'line');
      const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(line);
      const [, script] = /src="\.\/([^"]+\.js)"/.exec(await (await fetch(url)).text());
      const paths = [script, 'sw.js', 'thumbnails/equation-disc.webp', 'program.ts', '..%2Fpackage.json'];
      const statuses = await Promise.all(paths.map(async (path) => (await fetch(url + path)).status));
      expect(statuses).toEqual([200, 200, 200, 404, 404]);
    } finally {
      server.kill();
    }
  },
  600_000,
);
