import { expect, test } from 'vitest';
import { CP437 } from '../../src/codec/code-pages.js';
import { readTextFile } from '../../src/codec/text-file.js';
import { KEYWORDS } from '../../src/layout/basic/keywords.js';
import { listProgram } from '../../src/layout/basic/listing.js';
import { seeded } from '../support/random.js';
import { fixture } from './read.js';

// PC-BASIC saved each program three times: tokenised, protected (-P) and as its own listing (-A).
const listingOf = (name) => readTextFile(fixture(`${name}-A.BAS`), CP437).lines;

test.each(['gwbasic/CHECKS', 'tokens/TOKENS'])('%s lists as PC-BASIC lists it', (name) => {
  expect(listProgram(fixture(`${name}.BAS`), CP437)).toEqual(listingOf(name));
  expect(listProgram(fixture(`${name}-P.BAS`), CP437)).toEqual(listingOf(name));
});

test('the fixture holds every keyword', () => {
  const text = listingOf('tokens/TOKENS').join('\n');
  expect([...KEYWORDS.values()].filter((keyword) => !text.includes(keyword))).toEqual([]);
});

test('a program needs no true addresses, and shows control bytes as glyphs', () => {
  const bytes = [0xff, 1, 1, 10, 0, 0x91, 0x22, 0x1b, 0x22, 0, 1, 1, 20, 0, 0x81, 0, 0, 0];
  expect(listProgram(Uint8Array.from(bytes), CP437)).toEqual(['10 PRINT"←"', '20 END']);
});

test('words that were stored without spaces are kept apart', () => {
  const bytes = [0xff, 1, 1, 10, 0, 0x8b, 0x41, 0xcd, 0xfe, 0x85, 0x42, 0x24, 0, 0, 0];
  expect(listProgram(Uint8Array.from(bytes), CP437)).toEqual(['10 IF A THEN LSET B$']);
});

test('other files are no programs, whatever their first byte', () => {
  const random = seeded(1);
  const utf16 = Buffer.from('\ufeffPrice AS DOUBLE\r\n', 'utf16le');
  const files = [new Uint8Array(0), fixture('gwbasic/CHECKS-A.BAS'), utf16, Buffer.from(utf16).swap16()];
  for (let i = 0; i < 300; i++) files.push(Uint8Array.of(0xfe + (i % 2), ...random.bytes(random.between(0, 2000))));
  expect(files.filter((bytes) => listProgram(bytes, CP437))).toEqual([]);
});
