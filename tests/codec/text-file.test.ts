import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { codePageOf, CP437 } from '../../src/codec/code-pages.js';
import { readTextFile } from '../../src/codec/text-file.js';

const latin = (text) => Buffer.from(text, 'latin1');
const saved = (bytes, lines) => Buffer.from(readTextFile(bytes, CP437).save(lines));

describe.each([
  ['code page 437', (text) => latin(text.replaceAll('é', '\x82'))],
  ['UTF-8', (text) => Buffer.from(text)],
  ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16', (text) => Buffer.from(text, 'utf16le')],
  ['UTF-16 with a mark', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['big-endian UTF-16', (text) => Buffer.from(text, 'utf16le').swap16()],
  ['big-endian UTF-16 with a mark', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
])('%s', (_, encode) => {
  test.each(['\r\n', '\n', '\r'])('is read and saved with the line end %j', (end) => {
    const bytes = encode(`Café${end}${end}two${end}\x1aleft over`);
    expect(readTextFile(bytes, CP437).lines).toEqual(['Café', '', 'two']);
    expect(saved(bytes, ['Café', 'été', 'two', 'x'])).toEqual(
      encode(`Café${end}été${end}two${end}x${end}\x1aleft over`),
    );
  });
});

test('the code page is the one given', () => {
  expect(readTextFile(latin('\x88\xac\xef'), codePageOf(866)).lines).toEqual(['Имя']);
});

test('a stray byte does not hide UTF-8, and a box that happens to hold some is not UTF-8', () => {
  expect(readTextFile(Buffer.concat([Buffer.from('é ö ü\n'), latin('\xff')]), CP437).lines[0]).toBe('é ö ü');
  expect(readTextFile(latin('\xc9\xcd\xcd\xbb'), CP437).lines).toEqual(['╔══╗']);
});

test('an empty file has no lines, and saves in the code page with CR LF', () => {
  expect(readTextFile(latin(''), CP437).lines).toEqual([]);
  expect(saved(latin(''), ['é', 'b'])).toEqual(latin('\x82\r\nb\r\n'));
});

test('a last line without an end stays so', () => {
  expect(saved(latin('a\nb'), ['a', 'b', 'c'])).toEqual(latin('a\nb\nc'));
});

test('unchanged lines keep their own ends and bytes, wherever they move', () => {
  const bytes = latin('\xef\xbb\xbfa\r\nbad \xff\nc\r');
  expect(saved(bytes, ['c', 'new', 'bad \ufffd'])).toEqual(latin('\xef\xbb\xbfc\rnew\r\nbad \xff\n'));
});

test('a character that the code page lacks is refused', () => {
  expect(() => saved(latin('a'), ['€'])).toThrow('U+20AC');
});

test('any bytes are saved as they were', () => {
  const byte = fc.oneof(fc.constantFrom(0, 10, 13, 26, 65, 0xfe, 0xff), fc.nat(255));
  const property = fc.property(fc.array(byte, { maxLength: 30 }), (values) => {
    const file = readTextFile(Uint8Array.from(values), CP437);
    expect([...file.save(file.lines)]).toEqual(values);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test('any lines are read back as they were saved', () => {
  const line = fc.constantFrom('', 'a', 'b');
  const old = fc.array(fc.constantFrom('a', 'b', '\r', '\n', '\r\n'));
  const property = fc.property(old, fc.array(line), (parts, lines) => {
    expect(readTextFile(saved(latin(parts.join('')), lines), CP437).lines).toEqual(lines);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
