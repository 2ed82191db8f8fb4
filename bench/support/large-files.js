// Large files of the customer sample's layout, opened in the page as a user's dropped files are.
import { execFileSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { withSite } from './site.js';

export const RECORD_LENGTH = 64;
const DISTINCT = 1 << 20;

/** The sample's towns, with its names mixed anew, and random balances. */
function distinctRecords() {
  const sample = readFileSync('samples/SAMPLE.DAT');
  const bytes = Buffer.alloc(DISTINCT * RECORD_LENGTH, sample);
  let seed = 1;
  const below = (limit) => (seed = (seed * 48271) % 0x7fffffff) % limit;
  const anyName = () =>
    sample
      .subarray(RECORD_LENGTH * below(200) + 2)
      .toString('latin1', 0, 25)
      .trim();
  for (let at = 0; at < bytes.length; at += RECORD_LENGTH) {
    const name = `${anyName().split(' ')[0]} ${anyName().split(' ').at(-1)} ${below(1000)}`;
    bytes.write(name.padEnd(25), at + 2, 25, 'latin1');
    bytes.writeDoubleLE((below(1_000_000) - 50_000) / 100, at + 47);
  }
  return bytes;
}

/** Runs `work({ browser, fileOf, pageWith })`. */
export function withLargeFiles(work) {
  const folder = mkdtempSync(join(tmpdir(), 'bf-edit-large-'));
  const records = distinctRecords();
  const fileOf = (count) => {
    const path = join(folder, `${count}.dat`);
    const file = openSync(path, 'w');
    for (let left = count; left > 0; left -= DISTINCT)
      writeSync(file, records, 0, RECORD_LENGTH * Math.min(left, DISTINCT));
    closeSync(file);
    return path;
  };
  return withSite(({ browser, url }) =>
    work({ browser, fileOf, pageWith: (path) => pageWith(browser, url, path) }),
  ).finally(() => rmSync(folder, { recursive: true }));
}

/** A fresh page that has been through the sample once, with the file at hand as `window.file`. */
async function pageWith(browser, url, path) {
  const page = await browser.newPage({ viewport: { width: 720, height: 400 }, serviceWorkers: 'block' });
  await page.goto(`${url}?run=SAMPLE`);
  await page.evaluate(() => {
    document.body.append(Object.assign(document.createElement('input'), { id: 'picker', type: 'file', hidden: true }));
  });
  await page.setInputFiles('#picker', path);
  await page.evaluate(() => {
    window.pc = document.querySelector('bf-edit');
    window.file = document.querySelector('#picker').files[0];
    window.openFile = async () => {
      await window.pc.addFiles([window.file, new File([await window.pc.readFile('SAMPLE.BF')], 'LARGE.BF')]);
      await window.pc.run(`BF-EDIT /T:LARGE.BF /D:${window.file.name} /GO`);
    };
    return window.pc.idle();
  });
  return page;
}

/** Presses Playwright's keys, and gives the time until the result is drawn. It must show `expected`. */
export async function timeKeys(page, keys, expected) {
  const start = performance.now();
  for (const key of keys) await page.keyboard.press(key);
  const screen = await page.evaluate(() => window.pc.idle().then(() => window.pc.screenText()));
  const time = performance.now() - start;
  if (!screen.includes(expected)) throw new Error(`"${expected}" is not on the screen:\n${screen}`);
  return time;
}

/** Resident bytes of all the browser's processes. */
export async function memoryOf(browser) {
  const devTools = await browser.newBrowserCDPSession();
  const { processInfo } = await devTools.send('SystemInfo.getProcessInfo');
  await devTools.detach();
  const sizes = execFileSync('ps', ['-o', 'rss=', '-p', processInfo.map(({ id }) => id).join()], { encoding: 'utf8' });
  return sizes.split('\n').reduce((sum, size) => sum + 1024 * Number(size), 0);
}

export async function peakMemoryOf(browser, work) {
  let isDone = false;
  const done = work().finally(() => (isDone = true));
  let peak = 0;
  do peak = Math.max(peak, await memoryOf(browser));
  while (!isDone);
  await done;
  return peak;
}
