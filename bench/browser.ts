import { chromium, type Page } from '@playwright/test';
import { launchOptions } from '../scripts/browser.js';
import { serveSite } from '../scripts/site.js';

/** Opens the built site at a fragment in a fresh browser, and hands over the page once it has a picture. */
export async function withPage<T>(
  fragment: string,
  use: (page: Page) => Promise<T>,
  prepare?: (page: Page) => Promise<void>,
): Promise<T> {
  const site = await serveSite();
  const browser = await chromium.launch(launchOptions());
  try {
    const page = await browser.newPage({ serviceWorkers: 'block', viewport: { width: 1280, height: 800 } });
    await prepare?.(page);
    await page.goto(site.url + fragment);
    await page.waitForSelector('.status[data-status=ready]');
    return await use(page);
  } finally {
    await browser.close();
    await site.close();
  }
}
