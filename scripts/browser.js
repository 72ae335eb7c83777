// Finds Chrome or Chromium for the browser tests. Run as a script, it installs one if there is none.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from '@playwright/test';

// The headless shell comes first, because it spends far less on each new page than the whole browser does.
const NAMES = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
];

function findBrowser() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  return [
    process.env.CHROME_PATH,
    ...onPath,
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    join(process.env.PROGRAMFILES ?? '', 'Google/Chrome/Application/chrome.exe'),
    chromium.executablePath(),
  ].find((path) => path && existsSync(path));
}

export function launchOptions() {
  const args = [
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--disable-quic',
  ];
  return { executablePath: findBrowser(), args };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const canUseApt = process.getuid?.() === 0 && existsSync('/usr/bin/apt-get');
  const installers = [
    ...(canUseApt
      ? ['chromium-headless-shell', 'chromium'].map((name) => `apt-get update && apt-get install -y ${name}`)
      : []),
    'npx playwright install chromium',
  ];
  for (const command of installers) {
    if (findBrowser()) break;
    try {
      execSync(command, { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
    } catch {
      console.error(`"${command}" failed.`);
    }
  }
  if (!findBrowser()) {
    console.error('The browser tests need Chrome or Chromium: install one, or set CHROME_PATH.');
    process.exit(1);
  }
}
