import { expect } from '@playwright/test';
import { linkTo, test } from './app';

const scene = {
  version: 1,
  domain: [{ name: 'rod', shape: 'interval', from: 0, to: 1 }],
  equation: 'u_t = 0.02 u_xx',
  exact: 'cos(3t) sin(3x + 1)',
  manufacture: true,
  nodes: { count: 20 },
  time: { scheme: 'euler', step: 0.1, end: 4, frames: 5 },
};

test('the stability card outlasts a blow-up, and its cure leads to a study in step', async ({
  app,
  page,
}) => {
  const card = (name) => page.getByRole('region', { name, exact: true });
  await page.goto(app.url + linkTo(scene));
  await expect(app.status).toHaveAttribute('data-status', 'failed');
  await expect(card('Stability')).toContainText('are unstable');

  await page.getByRole('button', { name: /^Use a step of/ }).click();
  await expect(card('Stability')).not.toContainText('are unstable');
  await expect(card('Stability')).toContainText('The longest stable step');
  await expect(card('Error against time').getByRole('img').first()).toBeVisible();

  await app.button('In step').click();
  await app.button('Run study').click();
  await expect(card('Convergence')).toContainText(/Fitted order (0\.9|1\.0)/, { timeout: 20_000 });
});
