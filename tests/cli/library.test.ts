import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fileSource } from '../../src/cli/library.js';
import { blobSource, CP437, openRecords, readLayouts, recordsOf, Refusal } from '../../src/library/core.js';
import { PARTS_DATA, PARTS_TYPE } from '../support/command.js';

const layoutOf = async (bytes) => (await readLayouts(bytes, { codePage: CP437 })).at(-1);
const parts = async (data, options) =>
  openRecords(blobSource(new Blob([data])), await layoutOf(Buffer.from(PARTS_TYPE)), options);

async function all(records) {
  const found = [];
  for await (const record of records) found.push(record);
  return found;
}

test('records have their numbers and exact values', async () => {
  expect(await all(recordsOf(await parts(PARTS_DATA.subarray(0, -1), { start: 2 })))).toEqual([
    { number: 2, values: { Name: 'nut', Stock: '300' } },
    { number: 3, values: { Name: 'washer', Stock: null } },
  ]);
});

test('conditions pick records', async () => {
  const found = await all(recordsOf(await parts(PARTS_DATA), { name: 't', Stock: '<100' }));
  expect(found.map(({ number }) => number)).toEqual([1]);
});

test.each([{ start: 0 }, { start: 9 }, { header: -1 }, { recordLength: 7 }, { recordLength: 8.5 }, { codePage: 1 }])(
  '%j is refused',
  (options) => expect(parts(PARTS_DATA, options)).rejects.toThrow(Refusal),
);

test("a program's FIELD reads a file as its type file does", async () => {
  const read = async (name) => {
    const layout = await layoutOf(readFileSync(`tests/fixtures/gwbasic/${name}`));
    const table = await openRecords(fileSource('tests/fixtures/gwbasic/CHECKS.DAT'), layout, { start: 2 });
    return (await all(recordsOf(table))).map(({ values }) => Object.values(values));
  };
  expect(await read('CHECKS.BAS')).toEqual(await read('CHECKS.BF'));
});
