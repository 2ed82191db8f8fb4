import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sourceOf } from '../../src/base/bytes.js';
import { CP437 } from '../../src/codec/code-pages.js';
import { fitOf, rankLayouts } from '../../src/guess/fit.js';
import { withFloatFormat } from '../../src/layout/layout.js';
import { readLayouts } from '../../src/layout/type-file.js';
import { textBytes } from '../support/invented-fields.js';
import { inventFile } from '../support/invented-files.js';
import { seeded } from '../support/random.js';

const fixture = (name) => readFileSync(new URL(`../fixtures/gwbasic/${name}`, import.meta.url));
const checks = sourceOf(fixture('CHECKS.DAT'));
const reading = { header: 0, start: 1, codePage: CP437 };
const layoutsOf = (bytes) => readLayouts(bytes, { codePage: CP437 });
const [right] = await layoutsOf(fixture('CHECKS.BF'));
const layoutOf = ({ fields, recordLength }, more = {}) => ({
  name: '',
  fields,
  size: recordLength,
  notes: [],
  ...more,
});
const namesOf = async (layouts, source, more) =>
  (await rankLayouts(layouts, source, { ...reading, ...more })).map(({ name }) => name);

test("a program's record layout ranks above its header layout", async () => {
  expect(await namesOf(await layoutsOf(fixture('CHECKS.BAS')), checks)).toEqual(['40', '30']);
});

test('the data picks among TYPEs of one size, and one that cannot be read comes last', async () => {
  const types = {
    Broken: 'a AS INTEGR',
    Short: 'n AS INTEGER: t AS STRING * 45',
    Shuffled: 'amount AS DOUBLE: t AS STRING * 34: rate AS SINGLE: n AS INTEGER',
    Check: 'n AS INTEGER: d AS STRING * 8: t AS STRING * 24: amount AS DOUBLE: rate AS SINGLE: c AS STRING * 2',
  };
  const text = Object.entries(types).map(([name, fields]) => `TYPE ${name}\n${fields}\nEND TYPE\n`);
  const names = await namesOf(await layoutsOf(textBytes(text.join(''))), checks);
  expect([names[0], names[3]]).toEqual(['Check', 'Broken']);
});

test("the data file's name decides between layouts that are alike", async () => {
  const named = (name) => ({
    ...right,
    name,
    program: { recordLength: 48, dataName: `B:${name}.DAT`, floatsOpen: false },
  });
  expect(await namesOf([named('OLD'), named('NEW')], checks, { dataName: 'new.dat' })).toEqual(['NEW', 'OLD']);
  expect(await namesOf([named('OLD'), named('NEW')], sourceOf(new Uint8Array(0)))).toEqual(['OLD', 'NEW']);
});

test.each([true, false])('floats that are left open follow the data (MBF: %s)', async (mbf) => {
  const file = inventFile(3, { family: 'floats', mbf, count: 5, header: new Uint8Array(0) });
  const fields = file.fields.map((field) => withFloatFormat(field, false));
  const open = layoutOf({ ...file, fields }, { program: { recordLength: file.recordLength, floatsOpen: true } });
  const [layout] = await rankLayouts([open], sourceOf(file.bytes), reading);
  expect(layout.fields).toEqual(file.fields);
});

test('each invented file ranks its own layout first', async () => {
  const files = Array.from({ length: 12 }, (_, i) => inventFile(7000 + i, { count: 30, header: new Uint8Array(0) }));
  const layouts = files.map((file, i) => layoutOf(file, { name: String(i) }));
  for (const [i, { bytes }] of files.entries()) expect((await namesOf(layouts, sourceOf(bytes)))[0]).toBe(String(i));
});

test('a layout is plausible only for data that suits it and that it fills', async () => {
  const isPlausible = async (bytes) => (await fitOf(right, sourceOf(bytes), reading)).plausible;
  expect(await isPlausible(fixture('CHECKS.DAT'))).toBe(true);
  expect(await isPlausible(fixture('CHECKS.DAT').subarray(0, 1000))).toBe(false);
  expect(await isPlausible(seeded(1).bytes(48 * 40))).toBe(false);
});
