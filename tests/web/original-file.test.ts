import { describe, expect, test } from 'vitest';
import { readAll } from '../../src/base/bytes.js';
import { Stopped, unwatched } from '../../src/base/job.js';
import { invert, PatchBuilder } from '../../src/base/patch.js';
import { Refusal } from '../../src/base/refusal.js';
import { OriginalFile } from '../../src/web/files/original-file.js';
import { MockDisk } from '../support/mock-disk.js';
import { seeded } from '../support/random.js';
import { bytesOf, counting, editing, same, textOf } from './support.js';

const OLD = counting(3_200_000);
const { patch, bytes: NEW } = editing(
  OLD,
  [
    [5, 'first'],
    [1_500_000, 'second'],
    [3_199_998, 'appended'],
  ],
  3_200_006,
);

async function opened(bytes = OLD) {
  const disk = new MockDisk();
  const handle = disk.file('CHECKS.DAT', bytes);
  const file = await OriginalFile.open(handle);
  disk.steps = [];
  return { disk, handle, file };
}

const throwing = (name) => () => {
  throw new DOMException(name, name);
};

describe('a save that fails at each step in turn', () => {
  const faults = {
    'a full disk': [throwing('QuotaExceededError'), /disk is too full/],
    'a fault of the disk': [throwing('InvalidStateError'), /could not .* CHECKS.DAT/],
    'a lock held by another program': [throwing('NoModificationAllowedError'), /in use/],
    'a permission taken away': [
      (disk) => Object.assign(disk, { answer: 'denied', permissions: { read: 'denied', readwrite: 'denied' } }),
      /no permission to write to CHECKS.DAT/,
    ],
  };

  test.each(Object.keys(faults))('from %s leaves the old bytes or the new, and can be tried again', async (fault) => {
    const [cause, message] = faults[fault];
    const failedAt = new Set();
    for (let failing = 1; ; failing++) {
      const { disk, handle, file } = await opened();
      disk.beforeStep = (_, number) => number >= failing && cause(disk);
      const error = await file.save(patch, unwatched).catch((error) => error);
      const reached = disk.steps.length >= failing;
      Object.assign(disk, { beforeStep: () => {}, answer: 'granted' });
      expect(disk.openStreams).toBe(0);
      if (error) {
        failedAt.add(disk.steps[failing - 1]);
        expect(error).toBeInstanceOf(Refusal);
        expect(error.message).toMatch(message);
        expect(same(handle.bytes, OLD)).toBe(true);
        expect(same(await readAll(file), OLD)).toBe(true);
        expect(await file.changedElsewhere()).toBe(false);
        await file.save(patch, unwatched);
      }
      disk.permissions.read = 'granted';
      expect(same(handle.bytes, NEW)).toBe(true);
      expect(same(await readAll(file), NEW)).toBe(true);
      if (!reached) break;
    }
    expect([...failedAt].sort()).toEqual([
      'close',
      'createWritable',
      'getFile',
      'queryPermission',
      'read',
      'requestPermission',
      'truncate',
      'write',
    ]);
  });

  test('because the user stops it leaves the old bytes', async () => {
    let stops = 0;
    for (let allowed = 0; allowed === stops; allowed++) {
      const { disk, handle, file } = await opened();
      let calls = 0;
      const job = { progress: () => (calls++ < allowed ? Promise.resolve() : Promise.reject(new Stopped())) };
      const error = await file.save(patch, job).catch((error) => error);
      if (error instanceof Stopped) stops++;
      expect(same(handle.bytes, error ? OLD : NEW)).toBe(true);
      expect(disk.openStreams).toBe(0);
    }
    expect(stops).toBeGreaterThan(3);
  });

  test("because another program writes meanwhile leaves that program's bytes", async () => {
    const theirs = editing(OLD, [[1000, 'theirs']]).bytes;
    const trial = await opened();
    await trial.file.save(patch, unwatched);
    for (let failing = 1; failing <= trial.disk.steps.indexOf('close'); failing++) {
      const { disk, handle, file } = await opened();
      disk.beforeStep = (_, number) => number === failing && handle.replace(theirs);
      await expect(file.save(patch, unwatched)).rejects.toThrow(/changed on disk/);
      expect(handle.bytes).toBe(theirs);
      expect(await file.changedElsewhere()).toBe(true);
    }
  });
});

test('permission is asked at the first save only', async () => {
  const { disk, handle, file } = await opened();
  await file.read(0, 10);
  expect(disk.questions).toBe(0);
  await file.save(patch, unwatched);
  await file.save(invert(patch), unwatched);
  expect(disk.questions).toBe(1);
  expect(same(handle.bytes, OLD)).toBe(true);
});

test('a change that keeps the size and the date is caught by the old bytes', async () => {
  const { handle, file } = await opened(bytesOf('old text'));
  await readAll(file);
  handle.replace(bytesOf('odd text'), handle.modified);
  await expect(file.save(editing('old text', [[0, 'new']]).patch, unwatched)).rejects.toThrow(/changed on disk/);
  expect(handle.bytes).toEqual(bytesOf('odd text'));
});

test('once the file is deleted, a small one still reads as it was and a large one is refused', async () => {
  const [small, large] = [await opened(bytesOf('last copy')), await opened()];
  for (const { handle, file } of [small, large]) {
    await file.read(0, 1);
    handle.replace(undefined);
    expect(await file.changedElsewhere()).toBe(true);
  }
  expect(await textOf(small.file)).toBe('last copy');
  await expect(large.file.read(0, 1)).rejects.toThrow(/CHECKS.DAT has changed on disk/);
});

test('a read at the moment that the file is swapped gives the new bytes', async () => {
  const { disk, file } = await opened();
  let reading;
  disk.beforeStep = (name) => name === 'close' && (reading = file.read(5, 5));
  await file.save(patch, unwatched);
  expect(await reading).toEqual(bytesOf('first'));
});

test('a million runs take a few writes', async () => {
  const { disk, handle, file } = await opened(new Uint8Array(4_000_000));
  const builder = new PatchBuilder(4_000_000);
  const [zero, one] = [Uint8Array.of(0), Uint8Array.of(1)];
  for (let offset = 0; offset < 4_000_000; offset += 4) builder.add(offset, zero, one);
  await file.save(builder.build(), unwatched);
  expect(disk.steps.filter((step) => step === 'write')).toHaveLength(4);
  expect(same(handle.bytes, Buffer.alloc(4_000_000, Uint8Array.of(1, 0, 0, 0)))).toBe(true);
});

test('runs of any length, anywhere, are written and undone exactly', async () => {
  const random = seeded(3);
  for (let round = 0; round < 12; round++) {
    const edits = [];
    let end = 0;
    while (end < OLD.length) {
      const offset = Math.min(OLD.length, end + random.pick([0, 1, 500_000, (1 << 20) - 1, 1 << 20]));
      edits.push([offset, 'x'.repeat(random.pick([1, 2, 70_000, 1 << 20, 1_200_000]))]);
      end = offset + edits.at(-1)[1].length;
    }
    const { patch, bytes } = editing(OLD, edits, end);
    const { handle, file } = await opened();
    await file.save(patch, unwatched);
    expect(same(handle.bytes, bytes)).toBe(true);
    await file.save(invert(patch), unwatched);
    expect(same(handle.bytes, OLD)).toBe(true);
  }
});
