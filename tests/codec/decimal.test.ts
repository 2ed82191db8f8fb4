import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addDecimals, compareDecimals, parseDecimal, plainDecimal } from '../../src/codec/decimal.js';

test.each([
  ['12', '12'],
  [' +12. ', '12'],
  ['-.50', '-0.5'],
  ['-0.0', '0'],
  ['1.5E3', '1500'],
  ['1.5d-3', '0.0015'],
  ['0E999999999', '0'],
  ['12345678901234567890.123456789', '12345678901234567890.123456789'],
])('"%s" is %s', (text, plain) => {
  expect(plainDecimal(parseDecimal(text))).toBe(plain);
});

test.each(['', '.', '+', 'E1', '1E', '1E+', '$1', '1,000', 'NaN', 'Infinity'])('"%s" is no decimal', (text) => {
  expect(parseDecimal(text)).toBeUndefined();
});

test('sums are exact', () => {
  const sum = (...texts) => plainDecimal(texts.map(parseDecimal).reduce(addDecimals));
  expect(sum('.1', '.2')).toBe('0.3');
  expect(sum('1E20', '.01', '-1E20')).toBe('0.01');
  expect(sum('-1.25', '1.250')).toBe('0');
});

test('decimals compare as numbers do', () => {
  const text = fc
    .tuple(fc.integer({ min: -1200, max: 1200 }), fc.integer({ min: -50, max: 50 }))
    .map((parts) => parts.join('e'));
  fc.assert(
    fc.property(text, text, (a, b) => compareDecimals(parseDecimal(a), parseDecimal(b)) === Math.sign(a - b)),
    { seed: 1, numRuns: 2000 },
  );
});

test.each([
  ['1E999999999', '5', 1],
  ['-1E999999999', '-5', -1],
  ['1E-999999999', '0', 1],
  ['1E-999999999', '1E-5', -1],
  [`1${'0'.repeat(60)}`, '1E60', 0],
])('%s against %s is %i', (a, b, order) => {
  expect(compareDecimals(parseDecimal(a), parseDecimal(b))).toBe(order);
});
