import { expect } from '@playwright/test';
import { linkTo, test } from './app';

const small = linkTo({ nodes: { count: 400 } });

test('every shape tool draws a shape that solves', async ({ app, page }) => {
  await app.open(small);
  await page.keyboard.press('r');
  await app.button('Subtract').click();
  await app.drag([-170, -170], [-100, -110]);
  await page.keyboard.press('e');
  await app.drag([110, -140], [160, -115]);
  await page.keyboard.press('o');
  await app.drag([-110, 100], [-70, 100]);
  await page.keyboard.press('f');
  const loop = Array.from({ length: 34 }, (_, i) => [
    90 + 60 * Math.cos(i / 5) + (i % 2),
    80 + 45 * Math.sin(i / 5),
  ]);
  await app.drag(...loop);
  await app.button('Circle').click();
  await app.button('Intersect').click();
  await app.drag([0, 0], [0, -275]);
  await app.solved();
  const { domain } = await app.scene();
  expect(domain.map(({ shape, op }) => `${op} ${shape}`).slice(1)).toEqual([
    'subtract rectangle',
    'subtract ellipse',
    'subtract polar',
    'subtract spline',
    'intersect circle',
  ]);
  expect(domain[4].points.length).toBeLessThan(12);
});

test('vertices are dragged, inserted, nudged, typed and deleted, and each is one step of undo', async ({
  app,
  page,
}) => {
  await app.open(small);
  const points = async () => (await app.scene()).domain?.[0].points;
  await app.click([0, 0]);
  const [x, y] = await app.handle('Vertex 2 of square');
  await app.drag([x, y], [x - 30, y + 20], [x - 93, y + 47]);
  const dragged = (await points())[2];
  expect(dragged).toEqual([expect.closeTo(0.8, 1), expect.closeTo(0.9, 1)]);
  expect(dragged.map((value) => Number(value.toFixed(2)))).toEqual(dragged);

  const middle = await app.handle('New vertex after 0 of square');
  await app.drag(middle, [middle[0], middle[1] - 60]);
  await app.button('Vertex 1 of square').focus();
  await app.type('Position x', '0.123456');
  await app.type('Position y', '0.25');
  await app.button('Vertex 1 of square').press('ArrowUp');
  expect((await points())[1]).toEqual([0.123456, 0.27]);
  await app.button('Vertex 1 of square').press('Delete');
  expect(await points()).toHaveLength(4);

  for (let step = 0; step < 6; step++) await page.keyboard.press('Control+z');
  await expect(app.button('Undo')).toBeDisabled();
  await app.button('Redo').click();
  expect((await points())[2]).toEqual(dragged);
});

test('a crossing is refused and marked, the last picture stays, and undo recovers', async ({ app, page }) => {
  await app.open(small);
  await app.click([0, 0]);
  const [x, y] = await app.handle('Vertex 1 of square');
  await app.drag([x, y], [0, -300]);
  await expect(page.getByRole('alert')).toContainText(/crosses itself at.*last good one/);
  await app.button('Undo').click();
  await app.solved();
});

test('a dragged hole is solved coarsely at once, and in full when it rests', async ({ app, page }) => {
  const domain = [
    { name: 'disc', shape: 'circle', center: [0, 0], radius: 1 },
    { name: 'hole', shape: 'circle', center: [0, 0], radius: 0.3, op: 'subtract' },
  ];
  await app.open(linkTo({ domain, nodes: { count: 20_000 } }));
  await page.mouse.move(...(await app.place([0, 0])));
  await page.mouse.down();
  await page.mouse.move(...(await app.place([60, 0])), { steps: 4 });
  await expect(app.status).toContainText('coarse preview');
  await page.mouse.up();
  await expect(app.status).toContainText(/(19|20),\d{3} nodes/);
  expect((await app.scene()).domain[1].center[0]).toBeGreaterThan(0.2);
});

test('panning and zooming move the picture under the pointer, and a node shows its stencil', async ({
  app,
  page,
}) => {
  await app.open(linkTo({ exact: 'x', manufacture: true, nodes: { count: 400 } }));
  const readAt = async (place) => {
    await page.mouse.move(...(await app.place(place)));
    return (await page.locator('.readout').innerText()).match(/[\d.]+/g).map(Number);
  };
  const [x, y, u] = await readAt([40, 40]);
  expect(u).toBeCloseTo(x, 2);
  await app.drag([40, 40], [-20, 10]);
  await page.mouse.wheel(0, -400);
  expect(await readAt([-21, 10])).toEqual([expect.closeTo(x, 2), expect.closeTo(y, 2), expect.closeTo(u, 2)]);
  await app.button('Nodes').click();
  await app.click([0, 0]);
  await expect(page.getByRole('region', { name: 'Selected node' })).toContainText('31 weights');
});

test('a new name becomes a slider, and a fault points at its character', async ({ app, page }) => {
  await app.open(small);
  await page.getByRole('textbox', { name: 'Equation' }).fill('-laplace(u) = heat');
  await expect(page.locator('.fault mark')).toHaveText('h');
  await page.keyboard.press('Enter');
  await app.solved();
  await app.field('heat slider').press('End');
  expect((await app.scene()).constants).toEqual({ heat: 10 });
});

test.describe('by touch', () => {
  test.use({ hasTouch: true, viewport: { width: 390, height: 800 } });

  test('taps draw a polygon and two fingers zoom', async ({ app, page }) => {
    await app.open(small);
    await app.button('Choose a tool').tap();
    await app.button('Polygon').tap();
    await app.button('Subtract').tap();
    for (const place of [
      [-60, -40],
      [50, -40],
      [0, 40],
      [-60, -40],
    ])
      await page.touchscreen.tap(...(await app.place(place)));
    const width = async () =>
      (await app.handle('Vertex 1 of hole'))[0] - (await app.handle('Vertex 0 of hole'))[0];
    const before = await width();
    const session = await page.context().newCDPSession(page);
    const [x, y] = await app.place([0, -80]);
    for (const [type, gap] of [['touchStart', 40], ['touchMove', 50], ['touchMove', 60], ['touchEnd']]) {
      await session.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: gap
          ? [
              { x: x - gap, y, id: 0 },
              { x: x + gap, y, id: 1 },
            ]
          : [],
      });
    }
    await expect.poll(async () => (await width()) / before).toBeCloseTo(1.5, 1);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });
});
