// Installs the packages if any is missing or out of date, so that the npm scripts work on a fresh clone.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const root = new URL('..', import.meta.url);
const read = (path) => JSON.parse(readFileSync(new URL(path, root), 'utf8'));

const isInstalled = ([name, version]) => {
  const manifest = `node_modules/${name}/package.json`;
  return existsSync(new URL(manifest, root)) && read(manifest).version === version;
};

if (!Object.entries(read('package.json').devDependencies).every(isInstalled)) {
  execSync('npm ci --include=dev', { cwd: root, stdio: 'inherit' });
}
