import { expect } from '@playwright/test';
import { PNG } from 'pngjs';
import { colouredShare, linkTo, test } from './app';

const ROD = {
  version: 1,
  lab: 'equation',
  domain: [{ name: 'rod', shape: 'interval', from: 0, to: 2 }],
  equation: 'u_t = u_xx + 100x',
  exact: '100 x*t',
  manufacture: true,
  nodes: { count: 21 },
  time: { end: 1, step: 0.5 },
};

test('a run on an interval is plotted, read, probed and shown over x and t', async ({ app, page }) => {
  await app.open(linkTo(ROD));
  await expect(page.locator('.state')).toHaveText('Solved');
  await expect(app.button('Circle')).toHaveCount(0);
  await app.button('Probe').click();
  await app.click([8, 100]);
  await expect.poll(async () => (await app.scene()).probes).toEqual([[1, 0]]);
  await expect(page.locator('.state')).toHaveText('Solved');
  await page.mouse.move(...(await app.place([8, 100])));
  await expect(page.locator('.readout b')).toHaveText(/^u (99\.\d+|100(\.\d+)?)$/);

  const coloured = async () => colouredShare(PNG.sync.read(await app.exported('PNG', { scale: 1 })));
  const line = await coloured();
  expect(line).toBeGreaterThan(0.002);
  expect(line).toBeLessThan(0.05);
  await app.button('x–t').click();
  expect(await coloured()).toBeGreaterThan(0.9);

  await app.button('Drawn, 2D').click();
  await expect(app.button('Contours')).toBeVisible();
  await app.button('Undo').click();
  await expect(app.field('Interval to')).toHaveValue('2');
});
