import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { App, linkTo, test } from './app';

const lecture = JSON.parse(readFileSync('test/scene/frozen/v1-class.json', 'utf8'));

test('an embedded scene has its notes and chosen controls, and stores nothing', async ({ app, page }) => {
  await app.open(`${linkTo(lecture)}&embed=1`);
  await page.reload();
  await expect(page.locator('.notes .katex-display')).toBeVisible();
  await app.button('Controls').click();
  await app.type('k', '20');
  await expect(app.field('Equation')).toHaveCount(0);
  await page.locator('.stage').press('c');
  await expect(page.locator('.stage')).toHaveAttribute('data-tool', 'select');
  await app.button('Show all').click();
  await page.locator('.stage').press('c');
  await expect(page.locator('.stage')).toHaveAttribute('data-tool', 'circle');
  expect(await page.evaluate(() => localStorage.length + sessionStorage.length)).toBe(0);
});

test('a duplicated tab keeps a draft of its own, and shares the library', async ({ app, page }) => {
  await app.open(linkTo({ nodes: { count: 100 } }));
  await app.type('Scene title', 'First');
  await page.reload();
  await app.solved();
  // A window opened by a page starts with a copy of its session storage, as a duplicated tab does.
  const [popup] = await Promise.all([
    page.waitForEvent('popup'),
    page.evaluate(() => void open(location.href)),
  ]);
  const twin = new App(popup, app.url);
  await twin.type('Scene title', 'Second');
  await app.button('Gallery').click();
  await twin.button('Gallery').click();
  await twin.button('Save this scene as…').click();
  await twin.button('Save').click();
  const saved = page.getByRole('list', { name: 'Saved scenes' });
  await app.button('Delete Second', saved).click();
  await app.button('Undo', page.getByRole('dialog')).click();
  await expect(saved).toContainText('Second');
  await expect(page.getByRole('list', { name: 'Drafts' }).locator('b')).toHaveText(['Second', 'First']);
  await page.reload();
  await expect(app.field('Scene title')).toHaveValue('First');
});
