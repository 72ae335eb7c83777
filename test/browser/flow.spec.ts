import { expect } from '@playwright/test';
import { PNG } from 'pngjs';
import { colouredShare, linkTo, test } from './app';

test('a channel is marked, given an obstacle, and shows tracers that drift on when it is paused', async ({
  app,
  page,
}) => {
  const boundary = [
    { on: 'box', edge: 3, condition: 'wall' },
    { on: 'box', edge: 1, condition: 'outlet' },
  ];
  await app.open(linkTo({ lab: 'flow', boundary, nodes: { count: 500 }, params: { reynolds: 10 } }));
  await app.button('edge 3').click();
  const card = page.getByRole('region', { name: 'Selected edge' });
  await app.button('Inlet', card).click();
  await expect(card.getByRole('textbox')).toHaveValue('inlet 1');
  await app.button('Close', card).click();

  await page.getByRole('button', { name: /^Circle/ }).click();
  await app.drag([0, 0], [70, 0]);
  await expect(app.field('Condition on hole')).toHaveValue('wall');
  await expect(app.status).toContainText('drag');
  await expect(page.getByRole('region', { name: 'Drag and lift' })).toBeVisible();
  await expect(page.getByRole('heading', { name: 'Examine' })).toHaveCount(0);

  await app.button('Step forward').or(app.button('Step back')).and(page.locator(':enabled')).first().click();
  const tracers = () => page.locator('canvas.tracers').evaluate((canvas) => canvas.toDataURL());
  const first = await tracers();
  await expect.poll(tracers).not.toBe(first);
  await app.button('Tracers').click();
  await expect.poll(async () => (await tracers()).length).toBeLessThan(first.length / 2);
});

test('compared flows show their runs under way, and say where they were stopped', async ({ app, page }) => {
  // The lid swings, so the run is never steady.
  const boundary = [{ on: 'box', edge: 2, condition: 'moving cos(t)' }];
  const compare = [{ id: 'rbf-fd' }, { id: 'rbf-fd', degree: 2 }];
  const params = { reynolds: 10, end: 10000 };
  await page.goto(app.url + linkTo({ lab: 'flow', boundary, nodes: { count: 300 }, params, compare }));
  const pane = page.getByRole('region', { name: 'Pane B' });
  await expect(pane).toContainText(/Solving… · t = \d/);
  await app.button('Stop', page.locator('.compare-bar')).click();
  await expect(pane).toContainText(/Stopped · t = \d/);
  expect(colouredShare(PNG.sync.read(await pane.locator('canvas').screenshot()))).toBeGreaterThan(0.3);
});
