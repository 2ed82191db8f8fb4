import { chromium } from '@playwright/test';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build, preview } from 'vite';
import { launchOptions } from '../../scripts/browser.js';

/** Builds and serves the site, and runs `work({ browser, url })`. */
export async function withSite(work) {
  const outDir = mkdtempSync(join(tmpdir(), 'bf-edit-site-'));
  const config = { logLevel: 'warn', build: { outDir }, preview: { port: 0 } };
  let server, browser;
  try {
    await build(config);
    server = await preview(config);
    browser = await chromium.launch(launchOptions());
    return await work({ browser, url: server.resolvedUrls.local[0] });
  } finally {
    await browser?.close();
    await server?.close();
    rmSync(outDir, { recursive: true });
  }
}
