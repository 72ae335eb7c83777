import { readFileSync } from 'node:fs';
import { test as base, expect } from '@playwright/test';
import { strToU8, zlibSync } from 'fflate';
import { PNG } from 'pngjs';
import { serveSite } from '../../scripts/site.js';

const HARMLESS =
  /THREE\.Clock|Service Worker registration blocked|GPU stall|WebGLRenderer: Context|CONTEXT_LOST_WEBGL|WEBGL_lose_context/;

export const linkTo = (scene) =>
  `#scene=${Buffer.from(zlibSync(strToU8(JSON.stringify(scene)))).toString('base64url')}`;

/** The page as a person uses it. Places on the picture are CSS pixels from its centre. */
export class App {
  constructor(
    readonly page,
    readonly url,
  ) {}

  get status() {
    return this.page.locator('.status');
  }

  button(name, within = this.page) {
    return within.getByRole('button', { name, exact: true });
  }

  field(label) {
    return this.page.getByLabel(label, { exact: true });
  }

  async open(fragment = '') {
    await this.page.goto(this.url + fragment);
    await this.solved();
  }

  async solved() {
    await expect(this.status).toHaveAttribute('data-status', 'ready');
  }

  async type(label, text) {
    await this.page.getByRole('textbox', { name: label, exact: true }).first().fill(text);
    await this.page.keyboard.press('Tab');
  }

  async place([x, y]) {
    const box = await this.page.locator('.stage').boundingBox();
    return [box.x + box.width / 2 + x, box.y + box.height / 2 + y];
  }

  async click(...places) {
    for (const place of places) await this.page.mouse.click(...(await this.place(place)));
  }

  async drag(from, ...path) {
    await this.page.mouse.move(...(await this.place(from)));
    await this.page.mouse.down();
    for (const place of path)
      await this.page.mouse.move(...(await this.place(place)), { steps: path.length > 4 ? 1 : 3 });
    await this.page.mouse.up();
  }

  /** Where a handle is, from the picture's centre. */
  async handle(name) {
    const { x, y, width, height } = await this.button(name).locator('.reach').boundingBox();
    const centre = await this.place([0, 0]);
    return [x + width / 2 - centre[0], y + height / 2 - centre[1]];
  }

  async saved(action) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), action()]);
    return readFileSync(await download.path());
  }

  async exported(format, { group, scale } = {}) {
    await this.button('Export').click();
    const dialog = this.page.getByRole('dialog');
    if (scale) await this.button(`${scale}×`, dialog).click();
    const within = group ? dialog.getByRole('group', { name: group, exact: true }) : dialog;
    const bytes = await this.saved(() => this.button(format, within).first().click());
    await this.button('Close', dialog).click();
    return bytes;
  }

  async scene() {
    return JSON.parse(String(await this.exported('JSON')));
  }

  async savedChart(title, format) {
    return this.saved(() =>
      this.page.getByRole('region', { name: title }).getByLabel('Save').selectOption({ label: format }),
    );
  }

  async link() {
    await this.button('Share').click();
    const link = await this.field('Link').inputValue();
    await this.page.keyboard.press('Escape');
    return link;
  }

  async colouredShareOnScreen() {
    return colouredShare(PNG.sync.read(await this.page.locator('.stage').screenshot()));
  }
}

/** The share of clearly coloured pixels in a part of a picture, given in shares of its width and height. */
export function colouredShare({ width, height, data }, [left, top, right, bottom] = [0.2, 0.2, 0.8, 0.8]) {
  let [coloured, total] = [0, 0];
  for (let y = Math.round(top * height); y < bottom * height; y++) {
    for (let x = Math.round(left * width); x < right * width; x++, total++) {
      const pixel = data.subarray(4 * (y * width + x), 4 * (y * width + x) + 3);
      if (Math.max(...pixel) - Math.min(...pixel) > 25) coloured++;
    }
  }
  return coloured / total;
}

export function csvRows(bytes) {
  const [header, ...rows] = String(bytes)
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  return rows.map((row) => Object.fromEntries(header.map((name, i) => [name, Number(row[i])])));
}

export const test = base.extend({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the fixtures wanted from this pattern.
    async ({}, use) => {
      const site = await serveSite();
      await use(site.url);
      await site.close();
    },
    { scope: 'worker' },
  ],
  app: async ({ page, site }, use) => {
    const complaints = [];
    page.on('pageerror', (error) => complaints.push(error.message));
    page.on(
      'console',
      (message) => ['error', 'warning'].includes(message.type()) && complaints.push(message.text()),
    );
    await use(new App(page, site));
    expect(complaints.filter((text) => !HARMLESS.test(text))).toEqual([]);
  },
});
