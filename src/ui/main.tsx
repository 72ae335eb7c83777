import { createRoot } from 'react-dom/client';
import { App } from './App';
import { listenForShortcuts } from './commands';
import { startDriver } from './state/driver';
import { listenForFiles } from './state/openFile';
import { startOpening } from './state/opening';
import { useRun } from './state/runStore';
import { startSweeping } from './state/sweep';
import './styles/base.css';
import './styles/controls.css';
import './styles/layout.css';
import './styles/viewer.css';
import './styles/dialogs.css';
import './styles/devices.css';
import { followTheme } from './theme';

function workOfflineOnceAnswered(): void {
  const stop = useRun.subscribe(({ hasAnswered }) => {
    if (!hasAnswered) return;
    stop();
    void import('./offline').then(({ workOffline }) => workOffline());
  });
}

followTheme();
listenForShortcuts();
if (import.meta.env.PROD) workOfflineOnceAnswered();
// Not awaited at the top level: a link loads code that imports this file, and the two would wait for each other.
void startOpening().then(() => {
  startDriver();
  startSweeping();
  listenForFiles();
  createRoot(document.getElementById('root') as HTMLElement).render(<App />);
});
