import { notify } from './state/notices';

/** A new version drops the old one's files, which open tabs may still need, so it waits for them all to close. */
function announceVersion({ waiting, active }: ServiceWorkerRegistration): void {
  if (waiting && active)
    notify({ text: 'A new version is ready. It starts once you have closed all the app’s tabs.' });
}

/** Stores the app for use offline. Where the browser allows no service worker, the app simply needs its server. */
export async function workOffline(): Promise<void> {
  try {
    const registration = await navigator.serviceWorker.register('./sw.js');
    const watch = (): void =>
      registration.installing?.addEventListener('statechange', () => announceVersion(registration));
    registration.addEventListener('updatefound', watch);
    watch();
    announceVersion(registration);
  } catch {
    // An insecure origin, a private window or a sandboxed frame.
  }
}
