import { defineConfig } from '@playwright/test';
import { launchOptions } from './scripts/browser.js';

export default defineConfig({
  testDir: 'test/browser',
  timeout: 120_000,
  expect: { timeout: 30_000 },
  workers: 2,
  reporter: 'list',
  forbidOnly: !!process.env.CI,
  use: { serviceWorkers: 'block', viewport: { width: 1280, height: 800 }, launchOptions: launchOptions() },
});
