import { readFileSync, truncateSync } from 'node:fs';
import {
  crash,
  DATA_FILE,
  downloaded,
  expectWords,
  imported,
  NEW,
  newTab,
  OLD,
  onDisk,
  OPEN,
  recordsOf,
  TYPE_FILE,
} from './saving-support.js';
import { expect, SAMPLE, test } from './support.js';

async function browsing(pc) {
  await pc.open();
  await pc.drop(TYPE_FILE, DATA_FILE);
  await pc.run(OPEN);
}

test('a save lasts across visits, and comes out through Download', async ({ pc }) => {
  await browsing(pc);
  await pc.press('Amy<Enter><F2>');
  await expectWords(pc, 'Saved to C:\\NAMES.DAT in this browser. Your original is unchanged.');
  await pc.open({ run: OPEN });
  expect(await pc.text()).not.toContain('recover');
  await pc.run(OPEN);
  const { name, path } = await downloaded(pc, '<Ctrl+D>');
  expect([name, readFileSync(path)]).toEqual(['NAMES.DAT', NEW]);
});

test('edits are recovered after the page is killed', async ({ pc }) => {
  await browsing(pc);
  await pc.press('Amy<Enter><F6>Cy<Tab>7<Enter>');
  await crash(pc);

  const next = await newTab(pc);
  await next.run(OPEN);
  await expectWords(next, 'recover');
  expect(await next.readFile('NAMES.DAT')).toEqual(OLD);
  await next.press('Y<F2>');
  expect(await next.readFile('NAMES.DAT')).toEqual(recordsOf(['Amy', 30], ['Bob', 40], ['Cy', 7]));
});

test('a reload asks first, and the edits then follow the content and not the name', async ({ pc, page }) => {
  await browsing(pc);
  await pc.press('Amy<Enter>');
  const questions = [];
  page.on('dialog', (dialog) => questions.push(dialog.type()) && dialog.accept());
  await page.reload();
  expect(questions).toEqual(['beforeunload']);

  await pc.idle();
  await pc.drop({ name: 'NAMES.DAT', bytes: recordsOf(['Ann', 30], ['Bob', 41]) }, { name: 'MOVED.DAT', bytes: OLD });
  await pc.run(OPEN);
  expect(await pc.text()).not.toContain('recover');
  await pc.run(OPEN.replace('NAMES.DAT', 'MOVED.DAT'));
  await expectWords(pc, 'recover');
  await pc.press('Y<F2>');
  expect(await pc.readFile('MOVED.DAT')).toEqual(NEW);
});

test('a second tab cannot edit while the first does, and overwrites nothing unasked afterwards', async ({ pc }) => {
  await browsing(pc);
  await pc.press('Amy<Enter>');
  const second = await newTab(pc);
  await second.run(OPEN);
  await expectWords(second, 'Another tab is editing NAMES.DAT');
  expect(await second.text()).not.toContain('recover');

  await pc.press('<F2>');
  await second.press('<Down>Bea<Enter><F2>');
  await expectWords(second, 'has changed');
  expect(await pc.readFile('NAMES.DAT')).toEqual(NEW);
  await second.press('W');
  expect(await pc.readFile('NAMES.DAT')).toEqual(recordsOf(['Amy', 30], ['Bea', 40]));
});

test('with storage blocked the program works, and says what will not be kept', async ({ pc, page }) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException('Access is denied.', 'SecurityError');
    };
    for (const name of ['indexedDB', 'localStorage']) Object.defineProperty(window, name, { get });
  });
  await pc.open();
  await expectWords(pc, 'will not be kept');
  await pc.run(SAMPLE);
  await expectWords(pc, 'Record 1 of');
  await pc.drop(TYPE_FILE, DATA_FILE);
  await pc.run(OPEN);
  await pc.press('Amy<Enter><F2>');
  await expectWords(pc, 'in memory only');
  expect(readFileSync((await downloaded(pc, '<Ctrl+D>')).path)).toEqual(NEW);
});

test('with storage full a save says so, and works once there is room', async ({ pc, page }) => {
  await browsing(pc);
  // Chromium checks its quota only now and then, so a small write would pass a real one.
  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    window.makeRoom = () => (IDBObjectStore.prototype.put = put);
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('No room.', 'QuotaExceededError');
    };
  });
  await pc.press('Amy<Enter>');
  await expectWords(pc, 'will not be kept');
  await pc.press('<F2>');
  await expectWords(pc, 'Browser storage is full');
  await page.evaluate(() => window.makeRoom());
  await pc.press('R');
  expect(await pc.readFile('NAMES.DAT')).toEqual(NEW);
});

test('a file over the quota still opens, for this visit', async ({ pc, page, baseURL }) => {
  const devTools = await page.context().newCDPSession(page);
  await devTools.send('Storage.overrideQuotaForOrigin', { origin: new URL(baseURL).origin, quotaSize: 1 });
  await pc.open();
  await pc.drop(TYPE_FILE, DATA_FILE);
  await pc.run(OPEN);
  await expectWords(pc, 'for this visit only');
  await expectWords(pc, 'Record 1 of 2');
});

test("a large file's changes last across visits without a copy of it, and Download has them", async ({ pc, page }) => {
  const size = 80 << 20;
  const paths = [onDisk(TYPE_FILE), onDisk(DATA_FILE)];
  truncateSync(paths[1], size);
  const importFiles = async () => {
    await imported(pc, '<Down><Enter><F3>', paths);
    await expectWords(pc, 'C:\\NAMES.DAT');
    await pc.run(OPEN);
  };
  await pc.open();
  await importFiles();
  await pc.press('Amy<Enter><F2>');
  expect(await page.evaluate(async () => (await navigator.storage.estimate()).usage)).toBeLessThan(size / 10);

  await pc.open({ run: OPEN });
  await expectWords(pc, 'Drop the original NAMES.DAT here again');
  await pc.open();
  await importFiles();
  await pc.press('<F6>Zed<Enter><F2>');
  const { path } = await downloaded(pc, '<Ctrl+D>');
  const original = readFileSync(paths[1]);
  expect(original.subarray(0, 16)).toEqual(OLD);
  expect(readFileSync(path).equals(Buffer.concat([NEW, original.subarray(16), recordsOf(['Zed', 0])]))).toBe(true);
});
