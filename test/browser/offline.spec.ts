import { cpSync, mkdtempSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { serveSite } from '../../scripts/site.js';
import { App, linkTo, test } from './app';

test.use({ serviceWorkers: 'allow' });

/** A new release, as a host sees one: a file that loads late has a new name, and the old one is gone. */
function release(folder) {
  const old = readdirSync(join(folder, 'assets')).find((name) => /^HelpDialog-.*\.js$/.test(name));
  const next = old.replace('HelpDialog-', 'HelpDialog-next-');
  renameSync(join(folder, 'assets', old), join(folder, 'assets', next));
  const worker = join(folder, 'sw.js');
  writeFileSync(worker, readFileSync(worker, 'utf8').replace(old, next));
}

test('an update leaves an open tab whole, and the app works once its server is gone', async ({ page }) => {
  const folder = mkdtempSync(join(tmpdir(), 'meshless-site-'));
  cpSync(process.env.SITE ?? 'dist', folder, { recursive: true });
  const site = await serveSite(folder);
  const app = new App(page, site.url);
  try {
    await app.open(linkTo({ nodes: { count: 200 } }));
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    release(folder);
    await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    await expect(page.getByText('A new version is ready')).toBeVisible();
  } finally {
    await site.close();
    rmSync(folder, { recursive: true });
  }
  await app.button('Help').click();
  await expect(page.getByRole('dialog')).toContainText('Undo');

  await page.goto(`${site.url}?from=class#preset=equation/time-rod`);
  await expect(app.status).toContainText('41 nodes');
});
