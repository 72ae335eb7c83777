import { expect } from '@playwright/test';
import { csvRows, linkTo, test } from './app';

test('two grains are placed, played, paused, scrubbed and exported', async ({ app, page }) => {
  const title = '</title><script>alert(1)</script>';
  await page.goto(app.url + linkTo({ lab: 'dendrite', title, params: { grains: [], endTime: 3 } }));
  await app.button('Place grain').click();
  await app.click([-90, 80]);
  await app.drag([100, -90], [140, -110]);
  await app.solved();
  const timeline = page.getByRole('slider', { name: 'Time', exact: true });
  const frameOnShow = async () => Number(await timeline.inputValue());
  await expect.poll(frameOnShow).toBeGreaterThan(8);
  await app.button('Pause').click();
  await page.waitForTimeout(1000);

  // A paused run computes nothing more.
  const kept = await timeline.getAttribute('data-frames');
  await page.waitForTimeout(700);
  expect(await timeline.getAttribute('data-frames')).toBe(kept);
  const paused = await frameOnShow();
  await app.button('Step forward').click();
  await expect.poll(frameOnShow).toBe(paused + 1);

  const envelopes = async () => {
    const [header, ...lines] = String(await app.exported('CSV', { group: 'Curves' }))
      .trim()
      .split('\n');
    return csvRows([header, ...lines.filter((line) => line.includes(',envelope,'))].join('\n'));
  };
  const width = (rows) => {
    const xs = rows.filter(({ line }) => line === 0).map(({ x }) => x);
    return Math.max(...xs) - Math.min(...xs);
  };
  const late = await envelopes();
  await timeline.fill('2');
  const early = await envelopes();
  expect([...new Set(late.map(({ line }) => line))]).toEqual([0, 1]);
  expect(early[0].time).toBeLessThan(late[0].time);
  expect(width(early)).toBeLessThan(width(late));

  const drawing = await page.evaluate(
    (text) => {
      const svg = new DOMParser().parseFromString(text, 'image/svg+xml');
      return [
        svg.querySelector('title').textContent,
        svg.querySelectorAll('#envelope polygon').length,
        svg.querySelectorAll('script, parsererror').length,
      ];
    },
    String(await app.exported('SVG', { group: 'Curves' })),
  );
  expect(drawing).toEqual([title, 2, 0]);

  const frames = Number(await timeline.getAttribute('data-frames'));
  const [gif, video] = [await app.exported('GIF'), await app.exported('Video')];
  const decoded = await page.evaluate(
    async (files) => {
      const [data, movie] = files.map((encoded) =>
        Uint8Array.from(atob(encoded), (character) => character.charCodeAt(0)),
      );
      const decoder = new ImageDecoder({ data, type: 'image/gif' });
      await Promise.all([decoder.tracks.ready, decoder.completed]);
      const player = Object.assign(document.createElement('video'), {
        src: URL.createObjectURL(new Blob([movie])),
      });
      await new Promise((resolve, reject) =>
        Object.assign(player, { onloadeddata: resolve, onerror: reject }),
      );
      return { frames: decoder.tracks.selectedTrack.frameCount, seconds: player.duration };
    },
    [gif, video].map((bytes) => bytes.toString('base64')),
  );
  expect(decoded.frames).toBe(Math.min(100, frames));
  expect(decoded.seconds).toBeGreaterThan(3);

  await app.button('Play').click();
  await expect.poll(frameOnShow).toBeGreaterThan(frames);
});
