import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { TypeFileError } from '../../src/layout/type-file-error.js';
import { looksLikeTypeFile, MAX_TYPE_FILE_SIZE } from '../../src/layout/type-file.js';
import { corpus } from '../support/corpus.js';
import { seeded } from '../support/random.js';
import { errorOf, fieldsOf, fixture, layoutsOf } from './read.js';

const PLAIN = "Größe AS SINGLE /MBF\n' a remark\nLast Name AS STRING * 20 '/NUM\n";
const BLOCKS = `CONST N = 2 * (1 + 1)\nOPTION BASE 1\nTYPE Day\n Year AS _UNSIGNED INTEGER: AS BYTE m, d\nEND TYPE
'$INCLUDE: 'X.BI'\nTYPE Person\n Born(N, 0 TO 1) AS Day '/IGNORE\n Name AS STRING * N\nEND TYPE`;
const LOOP =
  '10 OPEN "A" AS 1 LEN=40:W=4\n20 FOR I=0 TO 9:FIELD 1,I*W AS D$,W AS V$(I):NEXT\n30 X=CVS(MID$(V$(2),1,4))';
const PROGRAMS = ['CHECKS.BAS', 'CHECKS-A.BAS', 'CHECKS-P.BAS'].map((name) => fixture(`gwbasic/${name}`));

test.each([
  ['code page 437', Buffer.from(PLAIN.replace('öß', '\x94\xe1'), 'latin1')],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${PLAIN}`)],
  ['UTF-8 with combining accents', Buffer.from(PLAIN.normalize('NFD'))],
  ['UTF-16', Buffer.from(`\ufeff${PLAIN}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${PLAIN}`, 'utf16le').swap16()],
  ['CR alone', Buffer.from(PLAIN.replaceAll('\n', '\r'))],
  ['wide spacing', Buffer.from(PLAIN.replaceAll(' ', ' \t '))],
  ['padding', Buffer.from(PLAIN + '\0'.repeat(100))],
])('%s gives the same layout', async (_, bytes) => {
  expect(await fieldsOf(bytes)).toEqual(['Größe: SINGLE/MBF', 'Last Name: *20/NUM']);
  expect(looksLikeTypeFile(bytes)).toBe(true);
});

test.each([
  ['an empty file', '', 'no fields. Write one field a line, as in Price AS DOUBLE'],
  ['only remarks', "' A AS LONG", 'no fields'],
  ['a data file', fixture('gwbasic/CHECKS.DAT'), 'wrong way round'],
  ['a data file that starts with Ctrl-Z', Uint8Array.of(26, 0, 1, 2), 'wrong way round'],
  ['a data file of text', 'Sold as seen        '.repeat(40), 'wrong way round'],
  ['a fast-load program', Uint8Array.of(0xfc, 0, 1, 0, 12, 0, 0x81, 1), 'fast-load form. Load it in QuickBASIC'],
  ['a file past the limit', new Uint8Array(MAX_TYPE_FILE_SIZE + 1), '4 MiB'],
])('%s is refused', async (_, source, words) => {
  expect((await errorOf(source)).message).toContain(words);
  expect(looksLikeTypeFile(Buffer.from(source).subarray(0, 4096))).toBe(false);
});

test('the head of a program tells it from data', () => {
  const heads = [...PROGRAMS, Buffer.from(BLOCKS), Buffer.from('DECLARE SUB Show ()\n')].map((bytes) =>
    bytes.subarray(0, 200),
  );
  expect(heads.map(looksLikeTypeFile)).not.toContain(false);
});

test.skipIf(!corpus.length)(
  'real type files give the names that are expected, and their data files are refused',
  async () => {
    for (const { typePath, dataPath, expectedPath } of corpus) {
      const [type, data] = [readFileSync(typePath), readFileSync(dataPath)];
      const { fields, notes } = (await layoutsOf(type)).at(-1);
      const names = fields.filter(({ ignored }) => !ignored).map(({ name }) => name);
      expect([names, notes]).toEqual([Object.keys(JSON.parse(readFileSync(expectedPath, 'utf8'))[0]), []]);
      expect([looksLikeTypeFile(type), looksLikeTypeFile(data.subarray(0, 4096))]).toEqual([true, false]);
      expect((await errorOf(data)).message).toContain('wrong way round');
    }
  },
);

/** Either its own error, or layouts whose fields have distinct names and lie end to end. */
async function expectSound(bytes) {
  const layouts = await layoutsOf(bytes).catch((error) => {
    if (error instanceof TypeFileError) return [];
    throw error;
  });
  for (const { fields, size, error } of layouts) {
    const end = fields.reduce((at, field) => (field.offset === at && field.size > 0 ? at + field.size : NaN), 0);
    const names = new Set(fields.map(({ name }) => name.toUpperCase()));
    expect([end, names.size, size > 0 && size <= 65_535]).toEqual([size, fields.length, !error]);
  }
}

test('mutated files give sound layouts or a TypeFileError', async () => {
  const random = seeded(5);
  const seeds = [...[PLAIN, BLOCKS, LOOP].map((text) => Buffer.from(text)), ...PROGRAMS];
  const words = ` AS |(|)|,|:|'|"|\n|*|-|^|/|0|99999|1E99|.5| TO | _\n|TYPE |END TYPE|FIELD |NEXT|$|\x1a|\0`.split('|');
  for (let round = 0; round < 1500; round++) {
    let bytes = random.pick(seeds);
    for (let changes = random.between(1, 4); changes > 0; changes--) {
      const [at, from] = [random.between(0, bytes.length), random.between(0, bytes.length)];
      const added = random.pick([random.bytes(1), Buffer.from(random.pick(words)), bytes.subarray(from, from + 20)]);
      bytes = Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + random.pick([0, 1, 1, 8]))]);
    }
    await expectSound(bytes);
  }
});

describe('a very long line ends, in any place', () => {
  const starts = ['', 'A AS STRING * ', 'TYPE T\nAS LONG a', '1 OPEN"A"AS 1:FIELD 1,1 AS A$', '1 FIELD 1,1 AS A$\n2 '];
  test.each([' ', 'A', '1', '(', ',', ':', '-', ' AS ', ':B AS LONG', ',1 AS B$', 'CVS(A', 'IF A THEN ', 'a _\n'])(
    'of %j',
    async (piece) => {
      for (const start of starts) await expectSound(`${start}${piece.repeat(40_000 / piece.length)}\nEND TYPE`);
    },
  );
});
