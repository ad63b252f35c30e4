import { defineConfig } from '@playwright/test';
import { findBrowser } from './scripts/browser.js';
import type { Host } from './test/e2e/support/fixtures.ts';

const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
];

export default defineConfig<{ host: Host }>({
  testDir: 'test/e2e',
  testMatch: '**/*.spec.ts',
  workers: 2,
  timeout: 180_000,
  expect: { timeout: 45_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    viewport: { width: 1440, height: 900 },
    locale: 'en-GB',
    actionTimeout: 45_000,
    permissions: ['clipboard-read', 'clipboard-write'],
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: findBrowser(), args: QUIET },
  },
  projects: [
    { name: 'browser', use: { host: 'browser' } },
    // The built main against a stand-in for Electron. Any journey can run there, and the marked ones always do.
    {
      name: 'stand-in',
      use: { host: 'stand-in' },
      grep: process.env.GLIDEMAP_ALL_JOURNEYS ? /./ : /@native-dialogs/,
    },
    { name: 'electron', use: { host: 'electron' } },
  ],
});
