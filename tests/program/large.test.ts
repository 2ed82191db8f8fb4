import { describe, expect, test } from 'vitest';
import { sourceOf } from '../../src/base/bytes.js';
import { start } from '../support/pc.js';
import { watchedSource } from '../support/tables.js';
import { drivesOf, driveWith, slowClock, testJournals, testTransfer } from './hosts.js';
import { browse, cells, saved, stored } from './parts.js';

async function browseSource(type, source, host = {}) {
  const drives = drivesOf({ C: await driveWith({ 'X.BF': type, 'X.DAT': source }) });
  return start('BF-EDIT /T:X.BF /D:X.DAT /GO', {}, { drives, ...host });
}

describe('wide records', () => {
  test('the last of 30,000 fields is shown, searched and edited', async () => {
    const numbers = Int16Array.from({ length: 60_000 }, (_, i) => i % 30_001);
    const pc = await browse('TYPE T\nN(1 TO 30000) AS INTEGER\nEND TYPE', Buffer.from(numbers.buffer));
    await pc.press('<End><F7>29998<Enter>');
    expect(pc.frame.focus).toContain('Record 2 of 2. N(30000): 29998.');
    await pc.press('<F3><F4>-5<Enter>');
    expect(pc.words()).toMatch(/N\(29999\) 29997 .*N\(30000\) -5 .* FB FF /);
    await pc.press('<Ctrl+U>');
    expect(pc.frame.focus).toBe('Record 2, N(30000): was 29998, is -5.');
    await pc.press('<Esc>');
    expect((await saved(pc, 'X.DAT')).equals(Buffer.from(numbers.with(-1, -5).buffer))).toBe(true);
  });

  test.each(['', '<F3>'])('a string of 60,000 bytes scrolls in its cell %s', async (view) => {
    const text = `start${'-'.repeat(59_990)}end`;
    const pc = await browse('S AS STRING * 60000\nC AS CHAR', `${text}  \x07`);
    await pc.press(view);
    expect(pc.text()).toMatch(/start-+»/);
    await pc.press('<Enter>!');
    expect(pc.text()).toContain('---end!');
    await pc.press('<Tab>');
    expect(pc.frame.focus).toContain('C: 7.');
    expect(String(await saved(pc, 'X.DAT'))).toBe(`${text}! \x07`);
  });
});

test('a file of over 4 GiB opens, is edited and grows at its end, and little of it is read', async () => {
  const size = 2 ** 32 + 64;
  const read = async (offset, length) => new Uint8Array(Math.max(0, Math.min(length, size - offset))).fill(1);
  const source = watchedSource({ size, read });
  const pc = await browseSource('C AS CHAR', source, { journals: testJournals() });
  await pc.press('<Ctrl+End><F4>');
  expect(pc.row(1)).toContain('Record 4294967360 of 4294967360');
  expect(pc.text()).toContain('10000003F 01');
  await pc.press('9<F6>8<F2><F5>4,294,967,297<Enter>');
  expect(pc.row(1)).toContain('Record 4294967297 of 4294967361');
  const file = await pc.drives.open({ letter: 'C', names: ['X.DAT'] });
  expect([...(await file.read(size - 2, 9))]).toEqual([1, 9, 8]);
  expect(source.reads.reduce((sum, { length }) => sum + length, 0)).toBeLessThan(8 << 20);
});

test('a million matches are listed, replaced, recovered, saved and undone', async () => {
  const numbers = Int32Array.from({ length: 2_000_000 }, (_, i) => (i % 2 ? -i : i + 1));
  const data = Buffer.from(numbers.buffer);
  const journals = testJournals();
  const first = await browseSource('N AS LONG', sourceOf(data), { journals });
  await first.press('<F7><lt>0<F2><Ctrl+End>');
  expect(first.row(1)).toMatch(/1,000,000 matches.*Record 2000000 of 2000000/);
  await first.press('<F7><F3>7<Enter>A<Ctrl+U><End><Del>');
  expect(first.row(24)).toContain('999,999 unsaved changes');

  journals.crash();
  const pc = await browseSource('N AS LONG', sourceOf(data), { journals });
  await pc.press('Y');
  const replaced = numbers.map((number, i) => (i % 2 && i < 1_999_999 ? 7 : number));
  expect((await saved(pc, 'X.DAT')).equals(Buffer.from(replaced.buffer))).toBe(true);
  await pc.press('<Ctrl+Z>');
  expect((await saved(pc, 'X.DAT')).equals(data)).toBe(true);
});

describe('Esc stops', () => {
  const data = Buffer.from(Int32Array.from({ length: 600_000 }, (_, i) => -i).buffer);

  test.each([
    ['Searching', '<F7>1', '<Enter>'],
    ['Searching', '<F7><lt>1', '<F2>'],
    ['Searching', '<F7>0<Enter>', '<F8>'],
    ['Sorting', '', '<Shift+F5>'],
    ['Adding up', '', '<Shift+F7>'],
    ['Replacing', '<F7><lt>1<F3>5', '<Enter>'],
    ['Exporting', '<Ctrl+E>', '<F2>'],
    ['Downloading X.CSV', '<Ctrl+E>', '<F5>'],
  ])('%s after %s %s, and nothing is half done', async (title, before, key) => {
    const [clock, transfer] = [slowClock(), testTransfer()];
    const pc = await browseSource('N AS LONG', sourceOf(data), { clock, transfer });
    await pc.press(before);
    const bars = [];
    clock.isSlow = true;
    clock.breathe = async () => {
      if (pc.text().includes('Esc stops it.') && bars.push(pc.text()) === 1) void pc.press('7<Esc>');
    };
    await pc.press(key);
    expect(bars).toEqual([expect.stringContaining(title)]);
    expect(bars[0].match(/╔/g)).toHaveLength(2);
    expect(pc.row(24)).toContain('Stopped. Nothing was changed.');
    await pc.press('<Esc>');
    expect([pc.row(1), cells(pc, 6)[1]]).toEqual([expect.stringMatching(/DAT +IEEE {2}Record 1 of/), '-1']);
    expect([pc.machine.hasUnsavedWork, transfer.downloads.size]).toEqual([false, 0]);
    expect(await pc.drives.driveOf('C').list([])).toHaveLength(2);
    expect((await stored(pc, 'X.DAT')).equals(data)).toBe(true);
  });
});
