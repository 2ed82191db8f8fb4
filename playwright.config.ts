import { defineConfig } from '@playwright/test';
import { launchOptions } from './scripts/browser.js';

// BF_PORT and BF_SITE (the build's folder) let several runs go on at once.
const port = (process.env.BF_PORT ??= '1991');
const site = (process.env.BF_SITE ??= `test-results/site-${port}`);

export default defineConfig({
  testDir: 'tests/browser',
  globalSetup: './tests/browser/global-setup.ts',
  testMatch: '*.spec.ts',
  outputDir: `${site}-results`,
  fullyParallel: true,
  timeout: 60_000,
  expect: { timeout: 15_000 },
  reporter: 'list',
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    launchOptions: launchOptions(),
    screenshot: 'only-on-failure',
    // Each test would else fill a cache of its own. The offline tests allow them.
    serviceWorkers: 'block',
  },
});
