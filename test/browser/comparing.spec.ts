import { expect } from '@playwright/test';
import { PNG } from 'pngjs';
import { colouredShare, csvRows, linkTo, test } from './app';

const SCENE = { exact: 'sin(3x) cos(2y)', manufacture: true, nodes: { count: 200 } };

test('a linked comparison shows each pane or its reason, moves them together, races and exports', async ({
  app,
  page,
}) => {
  const compare = [{ id: 'rbf-fd', degree: 2 }, { id: 'rbf-fd' }, { id: 'rbf-fd', degree: 0 }];
  await app.open(linkTo({ ...SCENE, method: compare[0], compare }));
  const pane = (letter) => page.getByRole('region', { name: `Pane ${letter}` });
  await expect(pane('C')).toContainText('needs a polynomial degree of at least 2');
  for (const letter of 'AB') await expect(pane(letter)).toContainText('max error');

  const picture = PNG.sync.read(await app.saved(() => app.button('Save the panes as PNG').click()));
  expect(colouredShare(picture, [0.4, 0.3, 0.55, 0.8])).toBeGreaterThan(0.3);
  expect(colouredShare(picture, [0.7, 0.6, 0.9, 0.8])).toBe(0);

  const drawn = () =>
    pane('B')
      .locator('canvas')
      .evaluate((canvas) => canvas.toDataURL());
  const before = await drawn();
  await pane('A').locator('canvas').hover();
  await page.mouse.wheel(0, -400);
  await expect.poll(async () => (await drawn()) !== before).toBe(true);

  await app.button('Settings of C').click();
  await app.type('Polynomial degree', '3');
  await expect(pane('C')).toContainText('max error');
  await app.button('Remove A').click();
  expect((await app.scene()).compare).toEqual([{ id: 'rbf-fd' }, { id: 'rbf-fd', degree: 3 }]);

  await app.button('Run the race').click();
  await expect(page.getByRole('region', { name: 'Race' })).toContainText(/on [\d,]{5,} nodes/);
  await app.button('Stop the race').click();
  const [coarse, , finer] = csvRows(await app.savedChart('Error against nodes', 'CSV'));
  expect(finer['max error']).toBeLessThan(coarse['max error'] / 4);

  await app.button('Compare').click();
  await expect(pane('A')).toBeHidden();
  expect(await app.colouredShareOnScreen()).toBeGreaterThan(0.2);
});

test('a heat map covers the shape parameter and the node count', async ({ app, page }) => {
  await app.open(linkTo({ ...SCENE, method: { id: 'kansa', epsilon: 2 } }));
  await page.getByText('Sweep a setting').click();
  await page.getByLabel('as a heat map').check();
  const typed = {
    'Sweep from': 2,
    'Sweep to': 20,
    'Sweep steps': 2,
    'Node counts to': 200,
    'Node counts steps': 2,
  };
  for (const [label, value] of Object.entries(typed)) await app.type(label, String(value));
  await app.button('Run the sweep').click();
  await expect(page.getByText('4 of 4 runs')).toBeVisible();
  await expect(page.getByRole('region', { name: 'Heat map' }).locator('.hm image')).toBeVisible();
  const cells = csvRows(await app.savedChart('Heat map', 'CSV'));
  expect(cells.map((cell) => [cell['Shape parameter ε'], cell.nodes])).toEqual([
    [2, 50],
    [20, 50],
    [2, 200],
    [20, 200],
  ]);
  await expect(app.status).toContainText(`max error ${cells[2]['max error'].toExponential(2)}`);
});
