// Finds a Chromium for the journeys, or installs one.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

const NAMES = ['chromium', 'google-chrome', 'google-chrome-stable', 'chromium-browser', 'microsoft-edge'];
const WINDOWS_FOLDERS = [
  process.env.PROGRAMFILES,
  process.env['PROGRAMFILES(X86)'],
  process.env.LOCALAPPDATA,
];

export function findBrowser() {
  return [
    process.env.GLIDEMAP_TEST_BROWSER,
    chromium.executablePath(),
    ...NAMES.flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name))),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    ...WINDOWS_FOLDERS.filter(Boolean).flatMap((folder) => [
      join(folder, 'Google/Chrome/Application/chrome.exe'),
      join(folder, 'Microsoft/Edge/Application/msedge.exe'),
    ]),
  ].find((path) => path && existsSync(path));
}

export function ensureBrowser() {
  // As root on Debian its own package is the surest: it brings the system libraries that Chromium needs.
  const withApt = process.getuid?.() === 0 && existsSync('/usr/bin/apt-get');
  const installers = [
    ...(withApt ? ['apt-get update -qq; apt-get install -y -qq --no-install-recommends chromium'] : []),
    'playwright install --no-shell chromium',
  ];
  for (const command of installers) {
    if (findBrowser()) return;
    console.log(`Installing a browser for the journeys: ${command}`);
    const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
    spawnSync(command, { shell: true, stdio: ['ignore', 'ignore', 'inherit'], env });
  }
  if (findBrowser()) return;
  console.error(
    'No browser could be installed. Install Chrome or Chromium, or set GLIDEMAP_TEST_BROWSER to its path.',
  );
}
