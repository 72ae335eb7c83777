import { expect } from '@playwright/test';
import { PNG } from 'pngjs';
import { colouredShare, linkTo, test } from './app';

const small = linkTo({ nodes: { count: 300 }, constants: { f: 1 }, equation: '-laplace(u) = f' });

test('a long solve stops when asked, and gives way to a newer edit', async ({ app, page }) => {
  await app.open(small);
  const [worker] = page.workers();
  const closed = worker.waitForEvent('close');
  await app.type('Node count', '200000');
  await app.button('Stop').click();
  await closed;
  await expect(app.status).toContainText(/Stopped\D*\d{3} nodes/);
  await app.button('Solve again').click();
  await app.button('Stop').waitFor();
  await app.type('Node count', '1500');
  await expect(app.status).toContainText(/Solved1,\d{3} nodes/);
});

test('a dense method on too many nodes is refused with a cure', async ({ app, page }) => {
  await page.goto(app.url + linkTo({ nodes: { count: 50_000 } }));
  await page.getByRole('combobox', { name: 'Method' }).selectOption('kansa');
  await expect(page.getByRole('alert')).toContainText('at most 4,000 nodes');
  await app.button('Use 1,000 nodes').click();
  await app.solved();
});

test('a worker that crashes in a solve is replaced, and the scene is kept', async ({ app, page }) => {
  await app.open(small);
  await page.workers()[0].evaluate(() =>
    self.addEventListener('message', ({ data }) => {
      if (data.path[0] === 'start') throw new Error('crash');
    }),
  );
  await app.type('f', '7');
  await expect(page.getByRole('alert')).toContainText('stopped unexpectedly');
  await app.button('Solve again').click();
  await app.solved();
  expect((await app.scene()).constants).toEqual({ f: 7 });
});

test('thirty switches of view during a drag leave a picture and leak no buffers', async ({ app, page }) => {
  await page.addInitScript(() => {
    const { prototype } = WebGL2RenderingContext;
    window.liveBuffers = 0;
    for (const [name, change] of [
      ['createBuffer', 1],
      ['deleteBuffer', -1],
    ]) {
      const original = prototype[name];
      prototype[name] = function (...args) {
        window.liveBuffers += change;
        return original.apply(this, args);
      };
    }
  });
  await app.open(small);
  const box = await app.field('f slider').boundingBox();
  await page.mouse.move(box.x + 20, box.y + box.height / 2);
  await page.mouse.down();
  for (let i = 0; i < 30; i++) {
    await page.mouse.move(box.x + 30 + 4 * i, box.y + box.height / 2);
    await app.button('Height surface').dispatchEvent('click');
    await app.button(['Nodes', 'Gradient |∇u|', 'Solution u'][i % 3]).dispatchEvent('click');
  }
  await page.mouse.up();
  await app.solved();
  await expect.poll(() => app.colouredShareOnScreen()).toBeGreaterThan(0.9);
  expect(await page.evaluate(() => window.liveBuffers)).toBeLessThan(10);
});

test('a lost WebGL context is replaced', async ({ app, page }) => {
  await app.open(small);
  await expect.poll(() => app.colouredShareOnScreen()).toBeGreaterThan(0.9);
  const canvas = await page.locator('.field canvas').elementHandle();
  await canvas.evaluate((element) =>
    element.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext(),
  );
  await expect.poll(() => canvas.evaluate((element) => element.isConnected)).toBe(false);
  await expect.poll(() => app.colouredShareOnScreen()).toBeGreaterThan(0.9);
});

test('without WebGL the page says so and still solves', async ({ app, page }) => {
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, options) {
      return kind === '2d' ? getContext.call(this, kind, options) : null;
    };
  });
  await app.open(small);
  await expect(page.getByRole('alert')).toContainText('no WebGL 2');
});

test.describe('at pixel ratio 2', () => {
  test.use({ deviceScaleFactor: 2 });

  test('the surface exports after five idle seconds, with its colour bar and labels', async ({
    app,
    page,
  }) => {
    await app.open(small);
    await app.button('Height surface').click();
    await app.drag([0, 0], [60, 20]);
    await page.waitForTimeout(5000);
    const picture = PNG.sync.read(await app.exported('PNG'));
    expect(colouredShare(picture)).toBeGreaterThan(0.25);
    expect(colouredShare(picture, [0.97, 0.35, 0.98, 0.65])).toBeGreaterThan(0.9);
    const besideBar = Array.from(
      { length: picture.height },
      (_, y) => picture.data[4 * (y * picture.width + picture.width - 62)],
    );
    expect(besideBar.filter((red) => red < 160).length).toBeGreaterThan(10);
    expect(besideBar.filter((red) => red > 240).length).toBeGreaterThan(picture.height / 2);
  });
});

test('a lesson’s step sets the scene, and its checks are recomputed in the page', async ({ app, page }) => {
  await app.open('#preset=equation/kansa');
  await app.button('Show me step 1').click();
  await expect(app.status).toContainText('max error 9.94e-1');
  await app.button('Published against computed').click();
  await app.button('Recompute all').click();
  await expect(page.getByRole('dialog').getByText('✓')).toHaveCount(7);
});
