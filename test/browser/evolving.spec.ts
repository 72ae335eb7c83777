import { expect } from '@playwright/test';
import { csvRows, linkTo, test } from './app';

test('a typed equation in time takes a new constant and paint on its way, and restarts', async ({
  app,
  page,
}) => {
  const boundary = [{ on: 'square', condition: 'u_n = 0' }];
  await page.goto(
    app.url + linkTo({ boundary, constants: { a: 1 }, nodes: { count: 150 }, time: { frames: 20 } }),
  );
  await app.type('Equation', 'u_t = 0.0001 laplace(u) + a');
  await app.type('Initial value', '2');
  await expect(app.field('Task')).toBeHidden();
  const playback = page.getByRole('group', { name: 'Playback' });
  const timeline = page.getByRole('slider', { name: 'Time', exact: true });
  const values = async () => csvRows(await app.exported('CSV')).map(({ u }) => u);
  await expect(playback).toContainText('100%', { timeout: 20_000 });

  // u = 2 + t up to t = 0.5, and grows three times as fast from there.
  await timeline.fill('10');
  await app.type('a', '3');
  await expect(playback).toContainText('changed');
  await timeline.press('End');
  await expect(timeline).toHaveValue('10');
  await app.button('Play').click();
  await expect(playback).toContainText('100%', { timeout: 20_000 });
  for (const u of await values()) expect(u).toBeCloseTo(4, 6);

  await timeline.fill('18');
  await app.button('Brush').click();
  await app.type('Brush value', '9');
  await app.type('Brush size', '120');
  await app.drag([-60, 0], [60, 0]);
  await expect(page.locator('.brush-cursor')).toBeVisible();
  await app.button('Step forward').click();
  await expect(playback).toContainText('t = 0.95');
  const painted = await values();
  expect(Math.max(...painted)).toBeGreaterThan(8);
  expect(Math.min(...painted)).toBeCloseTo(3.85, 1);

  await app.button('Restart').click();
  await expect(playback).not.toContainText('changed');
});
