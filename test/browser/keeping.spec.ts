import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { linkTo, test } from './app';

const small = { nodes: { count: 300 } };
const frozen = readFileSync('test/scene/frozen/v1.json', 'utf8');

test('work survives a reload, a preset, a second link and a damaged link', async ({ app, page }) => {
  await app.open(linkTo(small));
  const title = '<img src=x onerror=alert(1)> mine';
  await app.type('Scene title', title);
  await page.reload();
  await expect(app.field('Scene title')).toHaveValue(title);

  await page.goto(app.url + linkTo({ ...small, title: 'Cut' }).slice(0, -9));
  await expect(page.getByText('The link is damaged')).toBeVisible();
  await expect(app.field('Scene title')).toHaveValue(title);

  await page.goto(app.url + linkTo({ ...small, title: 'Second' }));
  await expect(app.field('Scene title')).toHaveValue('Second');
  await app.button('Gallery').click();
  await page.getByRole('button', { name: /Gaussians on a grid/ }).click();
  await expect(app.status).toContainText('121 nodes');
  await page.reload();
  await app.button('Gallery').click();
  await page.getByRole('region', { name: 'Your work' }).getByText(title).click();
  await page.reload();
  await expect(app.field('Scene title')).toHaveValue(title);
});

test('a link to an outline of 2,000 vertices works', async ({ app }) => {
  const points = Array.from({ length: 2000 }, (_, i) =>
    [Math.cos, Math.sin].map((f) => (1 + 0.1 * Math.sin((i * Math.PI) / 100)) * f((i * Math.PI) / 1000)),
  );
  await app.open(linkTo({ domain: [{ name: 'coast', shape: 'polygon', points }] }));
  await app.type('Scene title', 'Coast');
  await app.open((await app.link()).slice(app.url.length));
  expect((await app.scene()).domain[0].points).toEqual(points);
});

test('the frozen autosave of version 1 opens whole', async ({ app, page }) => {
  await page.addInitScript(
    (draft) => localStorage.setItem('meshless-playground:draft:old', draft),
    readFileSync('test/scene/frozen/v1.autosave', 'utf8'),
  );
  await app.open();
  expect(await app.scene()).toEqual(JSON.parse(frozen));
});

test('a scene file opens, and a bad one leaves the scene alone', async ({ app, page }) => {
  await app.open(linkTo(small));
  const choose = async (text) => {
    await app.button('Export').click();
    await page
      .locator('input[type=file]')
      .setInputFiles({ name: 'scene.json', mimeType: 'application/json', buffer: Buffer.from(text) });
  };
  await choose(frozen);
  await expect(app.field('Scene title')).toHaveValue('Every field of version 1');
  await choose('{"nodes": {"count": "many"}}');
  await expect(page.getByText('nodes.count is "many"')).toBeVisible();
  expect(await app.scene()).toEqual(JSON.parse(frozen));
});

test('storage that is full is reported', async ({ app, page }) => {
  await page.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException('full', 'QuotaExceededError');
    };
  });
  await app.open(linkTo(small));
  await app.type('Scene title', 'Mine');
  await expect(page.getByText('storage is full or blocked')).toBeVisible();
});
