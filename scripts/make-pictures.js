// Makes the README's pictures from the real page. The animation needs ImageMagick.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { withSite } from '../bench/support/site.js';

const STEP_MS = 50;
const PAINT_MS = 20;
const KEY_MS = 250;
const CAPTION_MS = 4500;

const inDocs = (name) => fileURLToPath(new URL(`../docs/${name}`, import.meta.url));
const magick = ['magick', 'convert'].find((name) => spawnSync(name, ['-version']).status === 0);

async function open({ browser, url }, parameters) {
  const { scale } = parameters;
  const page = await browser.newPage({
    viewport: { width: 720 * scale, height: 400 * scale },
    serviceWorkers: 'block',
  });
  await page.clock.install();
  await page.goto(`${url}?${new URLSearchParams(parameters)}`);
  await page.locator('bf-edit').evaluate((element) => element.idle());
  return page;
}

async function makeScreenshot(site) {
  const page = await open(site, { run: 'BF-EDIT /T:SAMPLE.BF /D:SAMPLE.DAT /GO /AT:3', scale: 2 });
  await page.keyboard.press('Tab');
  await page.locator('bf-edit').evaluate((element) => element.idle());
  await page.screenshot({ path: inDocs('screenshot.png') });
}

/** The page's clock moves only between pictures, so that no key of the tour is missed. */
async function makeAnimation(site, folder) {
  const page = await open(site, { tour: 'MBF', scale: 1 });
  await page.clock.pauseAt(Date.now() + 60_000);
  const frames = [];
  for (let shown = ''; !shown.includes('Space End'); await page.clock.runFor(STEP_MS)) {
    const text = await page.locator('bf-edit').evaluate((element) => element.screenText());
    if (text === shown) continue;
    shown = text;
    await page.clock.runFor(PAINT_MS);
    const path = join(folder, `${frames.length}.png`);
    await page.screenshot({ path, animations: 'disabled' });
    const isCaption = text.includes('Esc Try it');
    frames.push(['-delay', String((isCaption ? CAPTION_MS : KEY_MS) / 10), path]);
    if (isCaption) await page.keyboard.press('Space');
  }
  execFileSync(magick, ['-loop', '0', ...frames.flat(), '-layers', 'Optimize', inDocs('tour.gif')]);
}

if (!magick) throw new Error('ImageMagick was not found. Install it, and try again.');
const folder = mkdtempSync(join(tmpdir(), 'bf-edit-pictures-'));
try {
  await withSite(async (site) => {
    await makeScreenshot(site);
    await makeAnimation(site, folder);
  });
} finally {
  rmSync(folder, { recursive: true });
}
