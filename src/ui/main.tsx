import { createRoot } from 'react-dom/client';
import { App } from './App';
import { listenForShortcuts } from './commands';
import { startDriver } from './state/driver';
import { startOpening } from './state/opening';
import { startSweeping } from './state/sweep';
import './styles/base.css';
import './styles/controls.css';
import './styles/layout.css';
import './styles/viewer.css';
import './styles/dialogs.css';
import { followTheme } from './theme';

followTheme();
listenForShortcuts();
await startOpening();
startDriver();
startSweeping();
createRoot(document.getElementById('root') as HTMLElement).render(<App />);
