import { expect } from '@playwright/test';
import { PNG } from 'pngjs';
import { App, colouredShare, csvRows, linkTo, test } from './app';

test('a drawn domain is solved, studied, exported and shared', async ({ app, page, browser }) => {
  await app.open();
  await expect(page.getByText('Try it:')).toBeVisible();
  for (const name of ['cold', 'hot', 'plate']) await app.button(`Delete ${name}`).click();
  await expect(page.getByRole('alert')).toContainText('draw a shape');

  await app.button('Polygon').click();
  await app.click([-180, 160], [180, 160], [200, -80], [0, -200], [-190, -90], [-180, 160]);
  await app.button('Circle').click();
  await app.button('Subtract').click();
  await app.drag([0, 0], [60, 0]);
  await app.click([-90, 160]);
  await app.button('Neumann').click();
  await app.type('Equation', '-∇²u + 2u_x = 1');
  await expect(page.locator('.reading annotation').first()).toHaveText('-\\nabla^2 u + 2\\,u_{x} = 1');
  await app.field('Known solution').check();
  await app.type('Exact solution', 'sin(x + 2y)');
  await app.solved();
  const { domain, boundary } = await app.scene();
  expect(domain).toMatchObject([
    { shape: 'polygon', points: { length: 5 } },
    { shape: 'circle', op: 'subtract' },
  ]);
  expect(boundary).toEqual([{ on: 'polygon', edge: 0, condition: 'u_n = 0' }]);

  const before = await app.status.innerText();
  const slider = app.field('Shape parameter ε slider');
  await slider.scrollIntoViewIfNeeded();
  const box = await slider.boundingBox();
  const frame = await app.status.getAttribute('data-frame');
  await page.mouse.move(box.x + 0.75 * box.width, box.y + box.height / 2);
  await page.mouse.down();
  await page.mouse.move(box.x + 0.85 * box.width, box.y + box.height / 2, { steps: 5 });
  // It solves while the slider is still held.
  await expect(app.status).not.toHaveAttribute('data-frame', frame);
  await page.mouse.up();
  await app.solved();
  expect(await app.status.innerText()).not.toBe(before);
  await expect(page.getByRole('region', { name: 'Shape parameter' }).locator('.shapelayer path')).toHaveCount(
    2,
  );

  await app.button('Run study').click();
  await app.button('Pin this run').waitFor();
  const order = Number(
    /Fitted order ([\d.]+\d)/.exec(await page.getByRole('region', { name: 'Convergence' }).innerText())[1],
  );
  expect(order).toBeGreaterThan(1.4);
  expect(
    String(await app.savedChart('Convergence', 'CSV'))
      .trim()
      .split('\n'),
  ).toHaveLength(7);
  expect(String(await app.savedChart('Convergence', 'SVG'))).toContain('node spacing h');
  expect(PNG.sync.read(await app.savedChart('Convergence', 'PNG')).width).toBe(1920);

  const stage = await page.locator('.stage').boundingBox();
  const picture = PNG.sync.read(await app.exported('PNG', { scale: 4 }));
  expect([picture.width, picture.height]).toEqual([4 * stage.width, 4 * stage.height]);
  expect(colouredShare(picture)).toBeGreaterThan(0.4);
  expect(colouredShare(picture, [0.48, 0.48, 0.52, 0.52])).toBe(0);

  const table = await app.exported('CSV');
  const rows = csvRows(table);
  await expect(app.status).toContainText(`${rows.length.toLocaleString('en')} nodes`);
  const worst = Math.max(...rows.map(({ x, y, u }) => Math.abs(u - Math.sin(x + 2 * y))));
  expect(worst).toBeLessThan(5e-3);
  await expect(app.status).toContainText(`max error ${worst.toExponential(2)}`);

  const other = new App(await browser.newPage(), await app.link());
  await other.open();
  expect(String(await other.exported('CSV'))).toBe(String(table));
  await other.page.close();
});

test('studies are labelled by what they measure against, and pinned runs stay', async ({ app, page }) => {
  await app.open(
    linkTo({ exact: 'x^2 + y^2', manufacture: true, nodes: { count: 200 }, method: { degree: 2 } }),
  );
  const card = page.getByRole('region', { name: 'Convergence' });
  await app.button('Run study').click();
  await app.button('Pin this run').waitFor();
  await expect(card).toContainText('Exact to round-off');
  await expect(card.locator('.scatterlayer .point')).toHaveCount(6);
  await app.button('Pin this run').click();
  await app.field('Known solution').uncheck();
  await app.button('Run study').click();
  await expect(card).toContainText('measured against the finest run');
  await expect(card.locator('.scatterlayer .point')).toHaveCount(11);
});

test('a VTU file holds the nodes, triangles and fields of the CSV', async ({ app, page }) => {
  await app.open(linkTo({ nodes: { count: 121, layout: 'grid' } }));
  const rows = csvRows(await app.exported('CSV'));
  const arrays = await page.evaluate(
    (text) => {
      const found = new DOMParser()
        .parseFromString(text, 'application/xml')
        .querySelectorAll('Piece DataArray');
      return Object.fromEntries(
        [...found].map((array) => [
          array.getAttribute('Name') ?? 'points',
          array.textContent.split(' ').map(Number),
        ]),
      );
    },
    String(await app.exported('VTU')),
  );
  expect(arrays.points).toEqual(rows.flatMap(({ x, y }) => [x, y, 0]));
  expect(arrays.u).toEqual(rows.map(({ u }) => u));
  expect([arrays.connectivity.length, arrays.offsets.at(-1), arrays.types.length]).toEqual([600, 600, 200]);
});
