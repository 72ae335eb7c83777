// Makes the gallery's thumbnails and the README's screenshot from real runs of the built site.
// Usage: pictures.js [PATTERN]   Without a pattern, only the missing thumbnails are made.
// An evolving run is stopped after RUN_SECONDS, which the environment may set.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { launchOptions } from './browser.js';
import { serveSite } from './site.js';

const RUN_SECONDS = Number(process.env.RUN_SECONDS ?? 20);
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

/** Runs in the page. Words would be too small to read, or cut in two. */
function dropText() {
  Object.assign(globalThis.CanvasRenderingContext2D.prototype, { fillText() {}, strokeText() {} });
}

/** Of an evolving run, the frame with the most detail, which is the one that compresses worst. Of an iteration, the last. */
async function tellingThumbnail(page) {
  const state = (hasText) => page.locator('.state', { hasText });
  const time = page.locator('.playback').getByLabel('Time');
  await state(/Solved|Running|Not solved/).waitFor({ timeout: 600_000 });
  await state(/Solved|Not solved/)
    .waitFor({ timeout: 1000 * RUN_SECONDS })
    .catch(() => page.getByRole('button', { name: 'Pause' }).dispatchEvent('click'));
  await page.waitForTimeout(400);
  if (!(await time.count())) return page.evaluate(thumbnail);
  const last = Number(await time.getAttribute('max'));
  let best = '';
  const isIterated = await page.locator('.playback', { hasText: 'iteration' }).count();
  for (const share of isIterated ? [1] : [0.25, 0.5, 0.75, 1]) {
    await time.fill(String(Math.round(share * last)));
    await page.waitForTimeout(250);
    const picture = await page.evaluate(thumbnail);
    if (picture.length >= best.length) best = picture;
  }
  return best;
}

const site = await serveSite();
const browser = await chromium.launch(launchOptions());
mkdirSync('public/thumbnails', { recursive: true });
for (const preset of presets) {
  const page = await browser.newPage({ serviceWorkers: 'block', viewport: { width: 1280, height: 800 } });
  await page.addInitScript(keepDrawingBuffer);
  await page.addInitScript(dropText);
  await page.goto(`${site.url}#preset=${preset}`);
  await page.addStyleTag({
    content: '.viewer { position: fixed; inset: 0; width: 720px; height: 472px } .right { display: none }',
  });
  writeFileSync(fileOf(preset), await tellingThumbnail(page), 'base64');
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
