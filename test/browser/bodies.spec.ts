import { expect } from '@playwright/test';
import { linkTo, test } from './app';

test('probes are placed on a slice, dragged and removed, and a drag elsewhere only turns the body', async ({
  app,
  page,
}) => {
  await app.open(linkTo({ lab: 'solid', params: { nodes: 300, degree: 2, slice: 0.25 } }));
  await app.button('Probe').click();
  await page.mouse.move(...(await app.place([0, -30])));
  await expect(page.locator('.readout')).toContainText('z 0.25');
  await app.click([0, -30]);
  await app.drag([-150, 100], [-120, 100]);
  await app.drag(await app.handle('Probe 0'), [90, -30]);
  const [across, down] = await app.handle('Probe 0');
  expect(Math.hypot(across - 90, down + 30)).toBeLessThan(2);
  const { probes } = await app.scene();
  expect(probes).toEqual([[expect.any(Number), expect.any(Number), 0.25]]);
  await app.button('Probe 0').press('Delete');
  await expect(app.button('Probe 0')).toBeHidden();
});
