// Makes the gallery's thumbnails and the README's screenshot from real runs of the built site.
// Usage: pictures.js [PATTERN]   Without a pattern, only the missing thumbnails are made.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { launchOptions } from './browser.js';
import { serveSite } from './site.js';

const pattern = process.argv[2] && new RegExp(process.argv[2]);
const fileOf = (preset) => `public/thumbnails/${preset.replace('/', '-')}.webp`;
const presets = execFileSync(process.execPath, [`${process.env.SITE ?? 'dist'}/cli.js`, 'list'], {
  encoding: 'utf8',
})
  .trim()
  .split('\n')
  .filter((preset) => (pattern ? pattern.test(preset) : !existsSync(fileOf(preset))));

/** Runs in the page: the field and its curves inside the picture's margins, on a clear background. */
function thumbnail() {
  const { document } = globalThis;
  const canvas = Object.assign(document.createElement('canvas'), { width: 400, height: 250 });
  const pen = Object.assign(canvas.getContext('2d'), { imageSmoothingQuality: 'high' });
  for (const layer of [...document.querySelectorAll('.stage canvas')].slice(1)) {
    pen.drawImage(layer, 88, 52, layer.width - 160, layer.height - 122, 0, 0, canvas.width, canvas.height);
  }
  return canvas.toDataURL('image/webp', 0.8).split(',')[1];
}

/** Runs in the page, so that the WebGL canvas can still be read after it is drawn. */
function keepDrawingBuffer() {
  const { prototype } = globalThis.HTMLCanvasElement;
  const { getContext } = prototype;
  prototype.getContext = function (kind, options) {
    return getContext.call(this, kind, { ...options, preserveDrawingBuffer: true });
  };
}

const site = await serveSite();
const browser = await chromium.launch(launchOptions());
mkdirSync('public/thumbnails', { recursive: true });
for (const preset of presets) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.addInitScript(keepDrawingBuffer);
  await page.goto(`${site.url}#preset=${preset}`);
  await page.addStyleTag({
    content:
      '.viewer { position: fixed; inset: 0; width: 720px; height: 472px } .playback, .right { display: none }',
  });
  await page.locator('.state', { hasText: 'Solved' }).waitFor({ timeout: 600_000 });
  await page.waitForTimeout(400);
  writeFileSync(fileOf(preset), await page.evaluate(thumbnail), 'base64');
  console.log(fileOf(preset));
  await page.close();
}
if (pattern?.test('screenshot')) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 920 } });
  await page.goto(site.url);
  await page.getByText('No exact solution').waitFor();
  await page.getByRole('button', { name: 'Stop' }).waitFor({ state: 'hidden' });
  await page.waitForTimeout(2000);
  await page.screenshot({ path: 'docs/screenshot.png' });
}
await browser.close();
await site.close();
