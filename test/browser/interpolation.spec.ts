import { expect } from '@playwright/test';
import { linkTo, test } from './app';

const data = [
  [1000, 0, 1],
  [1400, 0, -1],
  [1000, 300, 0.5],
  [1400, 300, 0],
  [1200, 150, 1],
];

test('far-off data fill the picture, take a new value by their arm, and give way to samples', async ({
  app,
  page,
}) => {
  await app.open(
    linkTo({ version: 1, lab: 'interpolation', params: { data, kernel: 'gaussian', space: 'plane' } }),
  );
  await expect(page.locator('.status')).toContainText('5 nodes');
  const arm = page.getByRole('button', { name: 'Value of point 5' });
  await expect(arm).toBeInViewport();
  await arm.press('ArrowUp');
  const [x, y, value] = (await app.scene()).params.data[4];
  expect([x, y, value > 1]).toEqual([1200, 150, true]);

  await page.getByRole('button', { name: 'Sample a function instead' }).click();
  await expect(page.locator('.status')).toContainText('9 nodes');
  await expect(arm).toBeInViewport();
});
