import { gzipSync } from 'node:zlib';
import type { Page } from '@playwright/test';
import { withDefaults, type SceneDraft } from '../../src/labs/scene';
import { sceneFragment } from '../../src/scene/link';
import { withPage } from '../browser';
import { median, report } from '../report';

const linkTo = (draft: SceneDraft): string => `#${sceneFragment(withDefaults(draft))}`;
const known: SceneDraft = {
  domain: [{ name: 'disc', shape: 'circle', center: [0, 0], radius: 1 }],
  exact: 'sin(pi x) sin(pi y)',
  manufacture: true,
};
const kansa = linkTo({
  ...known,
  nodes: { count: 400 },
  method: { id: 'kansa', kernel: 'multiquadric', epsilon: 2 },
});
// The constant multiplies a derivative, so every move factors a new matrix.
const convection = linkTo({ ...known, constants: { k: 2 }, equation: '-laplace(u) + k*u_x = 1' });

/** Waits for the charts and their sweep to finish loading. */
async function settle(page: Page): Promise<void> {
  await page.waitForTimeout(2500);
  await page.getByRole('button', { name: 'Stop' }).waitFor({ state: 'hidden' });
  await page.waitForTimeout(1000);
}

/** Drags a slider in the page. Gives the milliseconds from each input event until the new field is in the document. */
function moveSlider(page: Page, label: string, moves: number): Promise<number[]> {
  return page.getByLabel(`${label} slider`).evaluate(async (slider: HTMLInputElement, count) => {
    const status = document.querySelector('.status') as HTMLElement;
    const setValue = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value')?.set;
    const delays: number[] = [];
    slider.dispatchEvent(new PointerEvent('pointerdown', { bubbles: true }));
    for (let move = 0; move < count; move++) {
      const start = performance.now();
      await new Promise<void>((resolve) => {
        const observer = new MutationObserver(() => resolve(observer.disconnect()));
        observer.observe(status, { attributeFilter: ['data-frame'] });
        setValue?.call(slider, 125 + 2 * (move % 20));
        slider.dispatchEvent(new Event('input', { bubbles: true }));
      });
      delays.push(performance.now() - start);
      // Each field is painted before the next move.
      await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
    }
    dispatchEvent(new PointerEvent('pointerup'));
    return delays;
  }, moves);
}

/** JavaScript heaps and array buffers of the page and its workers, after a collection. */
async function megabytesHeld(page: Page): Promise<number> {
  const session = await page.context().newCDPSession(page);
  type Usage = { usedSize: number; backingStorageSize?: number };
  const inWorker = async (targetId: string): Promise<Usage> => {
    const { sessionId } = await session.send('Target.attachToTarget', { targetId, flatten: false });
    const ask = (method: string): Promise<Usage> =>
      new Promise((resolve) => {
        const listen = ({ message }: { message: string }): void => {
          const { id, result } = JSON.parse(message) as { id?: number; result: Usage };
          if (id !== 1) return;
          session.off('Target.receivedMessageFromTarget', listen);
          resolve(result);
        };
        session.on('Target.receivedMessageFromTarget', listen);
        void session.send('Target.sendMessageToTarget', {
          sessionId,
          message: JSON.stringify({ id: 1, method }),
        });
      });
    await ask('HeapProfiler.collectGarbage');
    return ask('Runtime.getHeapUsage');
  };
  await session.send('HeapProfiler.collectGarbage');
  const usages: Usage[] = [await session.send('Runtime.getHeapUsage')];
  for (const { type, targetId } of (await session.send('Target.getTargets')).targetInfos)
    if (type === 'worker') usages.push(await inWorker(targetId));
  await session.detach();
  return (
    usages.reduce((total, { usedSize, backingStorageSize = 0 }) => total + usedSize + backingStorageSize, 0) /
    1e6
  );
}

/** The longest script that the main thread runs during `action`, by the Long Animation Frames API. Plotly is not ours. */
async function longestScript(page: Page, action: () => Promise<unknown>): Promise<number> {
  const watcher = await page.evaluateHandle(() => {
    const seen = { longest: 0 };
    new PerformanceObserver((list) => {
      for (const entry of list.getEntries() as unknown as {
        scripts: { duration: number; sourceURL: string }[];
      }[]) {
        for (const { duration, sourceURL } of entry.scripts)
          if (!/plotly/.test(sourceURL)) seen.longest = Math.max(seen.longest, duration);
      }
    }).observe({ type: 'long-animation-frame' });
    return seen;
  });
  await action();
  await page.waitForTimeout(1000);
  return watcher.evaluate(({ longest }) => longest);
}

async function firstVisit(): Promise<void> {
  const bodies: { url: string; at: number; size(): Promise<number> }[] = [];
  const listen = async (page: Page): Promise<void> => {
    page.on('requestfinished', (request) => {
      const size = async (): Promise<number> =>
        gzipSync((await (await request.response())?.body()) ?? '').length;
      bodies.push({ url: request.url(), at: request.timing().startTime, size });
    });
    await page.addInitScript(() => {
      const observer = new MutationObserver(() => {
        if (!document.querySelector('.status[data-status=ready]')) return;
        observer.disconnect();
        performance.mark('solved');
      });
      observer.observe(document, { subtree: true, attributes: true, childList: true });
    });
  };
  await withPage(
    '',
    async (page) => {
      const [origin, solved] = await page.evaluate(() => [
        performance.timeOrigin,
        performance.getEntriesByName('solved')[0].startTime,
      ]);
      const sizes = await Promise.all(
        bodies.filter(({ at }) => at < origin + solved).map(({ size }) => size()),
      );
      report('gzipped download before the first picture', sizes.reduce((a, b) => a + b) / 1000, 'kB', {
        atMost: 500,
      });
      report('first picture, from a local server', solved, 'ms');
    },
    listen,
  );
}

export default async function page(): Promise<void> {
  await firstVisit();
  for (const [name, link, slider] of [
    ['epsilon slider, Kansa, 400 nodes', kansa, 'Shape parameter ε'],
    ['constant slider, RBF-FD, 2,000 nodes', convection, 'k'],
  ]) {
    await withPage(link, async (tab) => {
      await settle(tab);
      report(`${name}: median delay`, median(await moveSlider(tab, slider, 100)), 'ms', { atMost: 50 });
      // By then the sweep's idle workers have gone, which would otherwise hide growth.
      while (tab.workers().length > 1) await tab.waitForTimeout(1000);
      const held = [await megabytesHeld(tab)];
      let longest = 0;
      // The engine is still compiling code during the first round, so the second tells a leak.
      for (let round = 0; round < 2; round++) {
        longest = Math.max(longest, await longestScript(tab, () => moveSlider(tab, slider, 500)));
        held.push(await megabytesHeld(tab));
      }
      held.forEach((megabytes, round) =>
        report(`${name}: memory after ${100 + 500 * round} moves`, megabytes, 'MB'),
      );
      report(`${name}: longest script (0 if no frame reached 50 ms)`, longest, 'ms', { atMost: 50 });
    });
  }
  await withPage(convection, async (tab) => {
    await settle(tab);
    const longest = await longestScript(tab, async () => {
      await tab.getByLabel('Node count', { exact: true }).fill('100000');
      await tab.keyboard.press('Enter');
      await tab.locator('.status', { hasText: /\d\d,\d{3} nodes/ }).waitFor();
    });
    report('longest script while 100,000 nodes are solved and drawn', longest, 'ms', { atMost: 50 });
  });
}
