import { expect } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { PNG } from 'pngjs';
import { linkTo, test } from './app';

/** Has the browser draw an SVG, and gives its pixels. */
async function drawn(page, svg) {
  const address = await page.evaluate(async (text) => {
    const image = new Image();
    image.src = `data:image/svg+xml,${encodeURIComponent(text)}`;
    await image.decode();
    const canvas = Object.assign(document.createElement('canvas'), {
      width: image.width,
      height: image.height,
    });
    canvas.getContext('2d').drawImage(image, 0, 0);
    return canvas.toDataURL();
  }, svg);
  return PNG.sync.read(Buffer.from(address.split(',')[1], 'base64'));
}

/** The share of the SVG's pixels that are clearly unlike the PNG's. */
async function mismatch(app) {
  const svg = String(await app.exported('SVG'));
  expect(svg).not.toMatch(/<image|<script/);
  const [vector, raster] = [
    await drawn(app.page, svg),
    PNG.sync.read(await app.exported('PNG', { scale: 1 })),
  ];
  let unlike = 0;
  for (let y = 0; y < vector.height; y++) {
    for (let x = 0; x < vector.width; x++) {
      const [here, there] = [vector, raster].map(({ width }) => 4 * (y * width + x));
      if ([0, 1, 2].some((part) => Math.abs(vector.data[here + part] - raster.data[there + part]) > 40))
        unlike++;
    }
  }
  return unlike / (vector.width * vector.height);
}

const base = { version: 1, lab: 'equation', title: '<script>"&\u0001' };

test('the SVG looks like the PNG, and a steady scene gives its matrix', async ({ app }) => {
  await app.open(linkTo({ ...base, equation: 'u_xx + u_yy = sin(5*x)', nodes: { count: 300 } }));
  expect(await mismatch(app)).toBeLessThan(0.02);
  expect(String(await app.exported('Matrix'))).toMatch(/^%%MatrixMarket matrix coordinate real general/);
});

test('a run on an interval gives its x–t picture as paths, and its frames as a zip', async ({
  app,
  page,
}) => {
  await app.open(
    linkTo({
      ...base,
      domain: [{ name: 'rod', shape: 'interval', from: 0, to: 1 }],
      equation: 'u_t = u_xx',
      initial: 'sin(pi*x)',
      nodes: { count: 20 },
      time: { end: 0.2, step: 0.05, frames: 2 },
    }),
  );
  await expect(page.getByText('t = 0.2').first()).toBeVisible();
  await app.button('x–t').click();
  expect(await mismatch(app)).toBeLessThan(0.02);
  const files = unzipSync(await app.exported('ZIP'));
  expect(strFromU8(files['series.pvd']).match(/(?<=timestep=")[^"]+/g)).toEqual(['0', '0.1', '0.2']);
  expect(JSON.parse(strFromU8(files['scene.json'])).title).toBe(base.title);
});
