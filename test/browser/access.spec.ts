import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect } from '@playwright/test';
import { linkTo, test } from './app';

const small = linkTo({ nodes: { count: 300 }, constants: { f: 1 }, equation: '-laplace(u) = f' });

function firstPresets() {
  const presets = String(execFileSync(process.execPath, ['dist/cli.js', 'list'])).split('\n');
  return readdirSync('src/labs', { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .flatMap(({ name }) => presets.find((preset) => preset.startsWith(`${name}/`)) ?? []);
}

/** Colours are all that a theme changes, so the second theme is checked for contrast alone. */
async function seriousFindings(page, within) {
  const findings = [];
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator('html')).toHaveCSS('color-scheme', colorScheme);
    const only = colorScheme === 'dark' ? { runOnly: ['color-contrast', 'link-in-text-block'] } : {};
    const { violations } = await page.evaluate(
      ([context, options]) => window.axe.run(context, { resultTypes: ['violations'], ...options }),
      [within, only],
    );
    for (const { id, impact, nodes } of violations)
      if (['serious', 'critical'].includes(impact))
        findings.push(...nodes.map(({ html }) => `${colorScheme} ${id}: ${html}`));
  }
  return findings;
}

test.describe('with reduced motion', () => {
  test.use({ contextOptions: { reducedMotion: 'reduce' } });

  test('no lab, card or dialog has a serious accessibility finding, in either theme', async ({
    app,
    page,
  }) => {
    test.slow();
    const check = async (subject, within = 'html') =>
      expect.soft(await seriousFindings(page, within), subject).toEqual([]);
    const fromPlugin = createRequire(import.meta.resolve('@axe-core/playwright'));
    await page.addInitScript({ path: fromPlugin.resolve('axe-core/axe.min.js') });
    for (const preset of firstPresets()) {
      const title = page.url() === 'about:blank' ? '' : await app.field('Scene title').inputValue();
      await page.goto(`${app.url}#preset=${preset}`);
      await expect(app.field('Scene title')).not.toHaveValue(title);
      await app.solved();
      await page.locator('.lesson').first().waitFor();
      await page.evaluate(() => document.querySelectorAll('.fold').forEach((fold) => (fold.open = true)));
      await check(preset);
    }
    await app.open('#preset=equation/kansa');
    for (const name of ['Published against computed', 'Gallery', 'Teach', 'Share', 'Export', 'Help']) {
      await app.button(name).press('Enter');
      await page.getByRole('dialog').waitFor();
      if (name === 'Gallery') await page.locator('.tile').first().waitFor();
      await check(name, 'dialog');
      await page.keyboard.press('Escape');
      await expect(app.button(name)).toBeFocused();
    }
    await page.getByText('Examine', { exact: true }).click();
    await app.button('Nodes').click();
    await app.click([0, 0]);
    await app.type('Equation', 'laplace(u) = unknown');
    await page.getByRole('alert').waitFor();
    await check('cards and a fault');
    await app.button('Undo').click();
    await app.button('Compare').click();
    await page.locator('.pane[data-status=ready]').first().waitFor();
    await check('a comparison', '.compare');
  });

  test('a run opens paused, and its track spans the whole run', async ({ app, page }) => {
    await app.open(linkTo({ nodes: { count: 200 }, equation: 'u_t = laplace(u)', initial: 'x' }));
    await expect(app.status).toContainText('Paused');
    const timeline = page.getByRole('slider', { name: 'Time', exact: true });
    await app.button('Step forward').click();
    await expect(timeline).toHaveValue('1');
    expect(Number(await timeline.getAttribute('max'))).toBeGreaterThan(10);
    await timeline.press('End');
    await expect(timeline).toHaveValue('1');
    await app.button('Play').click();
    await expect(page.locator('.unseen[aria-live]')).toContainText('Solved');
  });
});

test('the keyboard alone draws a circle and places a probe', async ({ app, page }) => {
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await app.open(small);
  await press('Tab', 'Enter', 'c', 'ArrowUp', 'Enter', 'ArrowRight', 'ArrowRight', 'ArrowRight', 'Enter');
  await press('b', 'ArrowDown', 'Enter');
  await expect(page.getByText('Enter clicks')).toBeVisible();
  const { domain, probes } = await app.scene();
  const { shape, center, radius } = domain.at(-1);
  expect(shape).toBe('circle');
  expect(probes).toHaveLength(1);
  expect(probes[0][0] - center[0]).toBeCloseTo(radius, 2);
  expect(probes[0][1]).toBeLessThan(center[1]);
});

test.describe('on a phone', () => {
  test.use({ hasTouch: true, viewport: { width: 390, height: 844 } });

  test('the picture stays in sight, the lesson is a tap away, and a long formula fits', async ({
    app,
    page,
  }) => {
    await app.open(small);
    await app.field('Node count').scrollIntoViewIfNeeded();
    await expect(page.locator('.stage')).toBeInViewport({ ratio: 1 });
    await app.type('Equation', `-laplace(u) = 1/(${Array(30).fill('f').join(' + ')})`);
    await expect(page.locator('.reading .scrolls')).toBeVisible();
    const side = page.locator('.side.left');
    expect(await side.evaluate((element) => element.scrollWidth)).toBe(390);
    await app.button('Lesson').tap();
    await expect(side).toBeHidden();
    await expect(app.button('Run study')).toBeVisible();
  });

  test('the layers’ switches stay off the picture until they are asked for', async ({ app }) => {
    await app.open('#preset=stokes-control/steady-square');
    await expect(app.button('Streamlines')).toBeHidden();
    await app.button('Layers').tap();
    await app.button('Streamlines').tap();
    await expect(app.button('Streamlines')).toHaveAttribute('aria-pressed', 'false');
  });
});
