import { expect } from '@playwright/test';
import { linkTo, test } from './app';

const PLATE =
  '<svg viewBox="0 0 40 20"><rect width="40" height="20" rx="4"/><circle cx="12" cy="8" r="4"/></svg>';

test('outlines arrive by picker, drop and paste, and a bad one changes nothing', async ({ app, page }) => {
  await app.open(linkTo({ equation: 'laplace(u) = 0', nodes: { count: 300 } }));
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), app.button('Import…').click()]);
  await chooser.setFiles({ name: 'plate.txt', mimeType: 'text/plain', buffer: Buffer.from(PLATE) });
  await expect(app.button('Delete hole')).toBeVisible();
  await app.solved();
  await expect(page.getByText('u is 0 everywhere')).toBeVisible();

  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['<svg><path fill="none" d="M0 0h4v4"/></svg>'], 'open.svg'));
    return transfer;
  });
  await page.dispatchEvent('.stage', 'dragover', { dataTransfer });
  await expect(page.locator('body')).toHaveClass(/dropping/);
  await page.dispatchEvent('.stage', 'drop', { dataTransfer });
  await expect(page.getByText('The outline is open')).toBeVisible();

  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', 'x\ty\n0\t0\n2\t0\n0\t1\n');
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  });
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /^Outline/ })
    .click();
  await expect(app.button('Delete hole')).toBeHidden();
  await page.keyboard.press('Control+z');
  await expect(app.button('Delete hole')).toBeVisible();
});
