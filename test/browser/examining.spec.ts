import { expect } from '@playwright/test';
import { csvRows, linkTo, test } from './app';

test('a node is added, examined, dragged and deleted, and the field is charted along a line', async ({
  app,
  page,
}) => {
  await app.open(
    linkTo({ equation: 'laplace(u) = 0', exact: 'x', manufacture: true, nodes: { count: 100 } }),
  );
  const card = page.getByRole('region', { name: 'Selected node' });
  const examine = page.locator('.examine');

  await app.button('Edit nodes').click();
  await app.button('Add', page.getByRole('group', { name: 'What a click does' })).click();
  await app.click([0, 0]);
  await expect(page.getByText('By hand: 1 added, 0 removed')).toBeVisible();
  await app.solved();
  await app.button('Move').click();
  await app.click([0, 0]);
  const weights = await card.locator('.reading').textContent();
  await app.drag([0, 0], [20, 10]);
  await app.solved();
  await expect(card.locator('.reading')).not.toHaveText(weights);
  const { added } = (await app.scene()).nodes;
  expect(added).toHaveLength(1);
  await expect(card).toContainText(`(${added[0].join(', ')})`);

  await examine.getByText('Examine').click();
  const node = /\d+/.exec(await card.getByRole('heading').textContent())[0];
  await expect(examine).toContainText(`Marked in orange: row ${node}.`);
  await app.button('Cardinal').click();
  await expect(examine).toContainText(`ψ is 1 at node ${node}`);
  await app.button('Spectrum').click();
  await expect(examine).toContainText(/All \d+ eigenvalues\. \|λ\| runs from 19\.7/);

  await page.locator('.stage').press('Delete');
  await expect(page.getByText('By hand')).toBeHidden();
  await app.button('Undo').click();
  await expect(page.getByText('By hand: 1 added')).toBeVisible();

  await app.button('Line profile').click();
  await app.drag([-150, -40], [150, -40]);
  await expect(examine).toContainText('linear on each triangle');
  const rows = csvRows(await app.savedChart('Line profile', 'CSV'));
  expect(rows[400].u - rows[0].u).toBeCloseTo(rows[400]['distance from A'], 6);
});
