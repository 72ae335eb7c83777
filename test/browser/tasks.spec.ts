import { expect } from '@playwright/test';
import { linkTo, test } from './app';

test('the task menu leads to a drum’s modes, and to a refinement that can be scrubbed', async ({
  app,
  page,
}) => {
  await app.open(linkTo({ version: 1, nodes: { count: 400 }, params: { steps: 2, start: 0.5 } }));
  await app.field('Task').selectOption('eigenmodes');
  await expect(app.status).toContainText('eigenvalue 19.7');
  await app.type('Mode', '4');
  await expect(app.status).toContainText(/eigenvalue 7[89]\./);

  await app.field('Task').selectOption('adapt');
  await expect(page.getByRole('group', { name: 'Playback' })).toContainText('100%');
  await expect(page.getByRole('img', { name: 'max indicator against nodes' })).toBeVisible();
  await app.button('Back to the start').click();
  await expect(app.status).toContainText(/(19|20)\d nodes/);
});

test('32 digits add a second curve to the shape parameter’s chart', async ({ app, page }) => {
  await app.open(
    linkTo({
      version: 1,
      exact: 'sin(x + y)',
      manufacture: true,
      nodes: { count: 40 },
      method: { id: 'kansa', epsilon: 1 },
    }),
  );
  await app.field('32 digits').check();
  await expect(page.getByRole('region', { name: 'Shape parameter' }).locator('.legendtext')).toHaveText([
    '16 digits',
    '32 digits',
    'condition',
  ]);
});
