import { expect, test } from 'vitest';
import { sourceOf } from '../../src/base/bytes.js';
import { fingerprintOf } from '../../src/base/fingerprint.js';
import { watchedSource } from '../support/tables.js';

const counting = (length) => Uint8Array.from({ length }, (_, i) => i % 251);
const printOf = (bytes) => fingerprintOf(sourceOf(bytes));

// Worked out by a separate program in Python.
test.each([
  [0, '0-811C9DC59E3779B9'],
  [5000, '5000-B9D407ADD1F468CD'],
  [200001, '200001-F6F412150D5FAAFE'],
])('the stored format holds for %i bytes', async (size, expected) => {
  expect(await printOf(counting(size))).toBe(expected);
});

test.each([
  [65_536, [0, 4095, 4096, 33_333, 65_535]],
  [200_001, [0, 200_000]],
])('in %i bytes, a change shows at %j', async (size, offsets) => {
  const bytes = counting(size);
  const prints = await Promise.all([bytes, ...offsets.map((offset) => bytes.with(offset, 255))].map(printOf));
  expect(new Set(prints).size).toBe(offsets.length + 1);
});

test('a huge file is known by 64 KiB that reach from end to end', async () => {
  const source = watchedSource({ size: 2 ** 40, read: async (_, length) => new Uint8Array(length) });
  await fingerprintOf(source);
  expect(source.reads.reduce((sum, read) => sum + read.length, 0)).toBe(65_536);
  expect([source.reads[0].offset, source.reads.at(-1).offset]).toEqual([0, 2 ** 40 - 4096]);
});
