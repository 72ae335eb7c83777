import { expect } from '@playwright/test';
import { test } from './app';

test('a newcomer follows the course across labs, and the gallery remembers', async ({ app, page }) => {
  await app.open();
  await app.button('Start the course').click();
  await expect(app.button('Lesson 1 of 10')).toBeVisible();
  await app.button('Next lesson').click();
  await expect(app.button('Lesson 2 of 10')).toBeVisible();
  await app.button('Next lesson').click();
  await expect(app.button('Lesson 3 of 10')).toBeVisible();

  // This step builds on one that was skipped, whose preset belongs to another lesson.
  await app.button('Show me step 4').click();
  await expect(page.getByRole('region', { name: 'Selected node' })).toContainText('31 weights');
  await page.reload();
  await app.button('Lesson 3 of 10').click();
  const gallery = page.getByRole('dialog');
  await expect(gallery.getByRole('button', { name: /to a stencil/ })).toContainText('1 of 4 steps');
  await app.field('Search the gallery').fill('gray-scott euler');
  await expect(gallery.getByText('1 preset', { exact: true })).toBeVisible();
});
