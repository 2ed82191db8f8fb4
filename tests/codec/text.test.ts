import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { CODE_PAGE_IDS, codePageOf, CP437 } from '../../src/codec/code-pages.js';
import { encodeText, glyphsOf, textOf, trimmedLength } from '../../src/codec/text.js';

const ALL_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => byte);

const tables = readFileSync(new URL('../fixtures/code-pages/upper-halves.tsv', import.meta.url), 'utf8')
  .trim()
  .split(/\r?\n/)
  .slice(1)
  .map((line) => line.split('\t'))
  .map(([id, points]) => ({ id: Number(id), points: points.split(' ') }));

test('the code pages are those that the tables cover', () => {
  expect(CODE_PAGE_IDS).toEqual(tables.map(({ id }) => id));
  expect(() => codePageOf(999)).toThrow(
    'Code page 999 is not known. Use 437, 850, 852, 858, 860, 863, 865, 866 or 1252.',
  );
});

describe.each(tables)('code page $id', ({ id, points }) => {
  const page = codePageOf(id);

  test("has the characters of Python's codec, and the control of the same number for an undefined byte", () => {
    const expected = Array.from(ALL_BYTES, (byte) => parseInt(points[byte - 128], 16) || byte);
    expect(textOf(ALL_BYTES, page)).toBe(String.fromCharCode(...expected));
  });

  test('gives every byte back from its text', () => {
    expect(encodeText(textOf(ALL_BYTES, page), page)).toEqual(ALL_BYTES);
  });

  test('shows one glyph for each byte, and no control', () => {
    expect(glyphsOf(ALL_BYTES, page)).toMatch(/^\P{Cc}{256}$/u);
  });

  test('gives a byte back from its glyph, unless a character looks the same', () => {
    const back = encodeText(glyphsOf(ALL_BYTES, page), page);
    expect(glyphsOf(back, page)).toBe(page.glyphs);
    const lost = [...page.glyphs].filter((_, byte) => back[byte] !== byte);
    expect(lost.join('')).toMatch(/^ •?¶?§?$/);
  });
});

test('control bytes show as on a PC', () => {
  expect(glyphsOf(Uint8Array.of(0, 1, 7, 10, 13, 26, 27, 31, 127, 255), CP437)).toBe(' ☺•◙♪→←▼⌂\u00a0');
});

test('a letter and its combining accent are one byte', () => {
  expect([...encodeText('Cafe\u0301', CP437)]).toEqual([0x43, 0x61, 0x66, 0x82]);
});

test.each([
  ['5 €', 'Code page 437 has no "€" (U+20AC).'],
  ['😀', '"😀" (U+1F600)'],
  ['\u009b', 'has no character U+009B.'],
  ['a\u202eb', 'has no character U+202E.'],
])('a character that the code page lacks is refused by name: %j', (text, message) => {
  expect(() => encodeText(text, CP437)).toThrow(message);
});

test('only trailing spaces and NULs are padding', () => {
  const bytes = Buffer.from('x a\0b \0 y\xff\t ', 'latin1');
  const lengths = [
    [1, 7],
    [5, 3],
    [8, 4],
    [8, 40],
    [20, 4],
  ].map(([at, size]) => trimmedLength(bytes, at, size));
  expect(lengths).toEqual([4, 0, 3, 3, 0]);
});
