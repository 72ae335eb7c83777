import { notify } from './state/notices';

/** Each open tab holds this lock, shared, so that they can be counted. */
const TAB_LOCK = `meshless-playground:tab:${new URL('.', location.href).pathname}`;

/** A new version drops the old one's files, which another tab may still need. */
async function switchVersion(waiting: ServiceWorker): Promise<void> {
  const { held = [] } = await navigator.locks.query();
  if (held.filter(({ name }) => name === TAB_LOCK).length > 1)
    return notify({
      text: 'Close the app’s other tabs first; the new version then starts with the next visit.',
    });
  navigator.serviceWorker.addEventListener('controllerchange', () => location.reload());
  waiting.postMessage({ type: 'SKIP_WAITING' });
}

function offerVersion({ waiting, active }: ServiceWorkerRegistration): void {
  if (!waiting || !active) return;
  notify({
    text: 'A new version is ready. Your work is kept.',
    action: { label: 'Use it now', run: () => void switchVersion(waiting) },
  });
}

/** Stores the app for use offline. Where the browser allows no service worker, the app simply needs its server. */
export async function workOffline(): Promise<void> {
  try {
    void navigator.locks
      .request(TAB_LOCK, { mode: 'shared' }, () => new Promise(() => undefined))
      .catch(() => undefined);
    const registration = await navigator.serviceWorker.register('./sw.js');
    const watch = (): void =>
      registration.installing?.addEventListener('statechange', () => offerVersion(registration));
    registration.addEventListener('updatefound', watch);
    watch();
    offerVersion(registration);
  } catch {
    // An insecure origin, a private window or a sandboxed frame.
  }
}
