import { type Decimal, digitsOf, plainDecimal } from './decimal.js';

/** BASIC prints no zero before the point. */
export function withoutLeadingZero(plain: string): string {
  if (plain.startsWith('0.')) return plain.slice(1);
  return plain.startsWith('-0.') ? `-${plain.slice(2)}` : plain;
}

/** As BASIC prints: with an exponent only where more than `places` digits would have to be written. */
export function basicNotation(decimal: Decimal, places: number, letter: string): string {
  const { digits, point } = digitsOf(decimal);
  if (point <= places && digits.length - point <= places) return withoutLeadingZero(plainDecimal(decimal));
  return scientific(decimal, letter, 2);
}

/** As JSON, SQL and spreadsheets read it. The limits are JavaScript's. */
export function portableNotation(decimal: Decimal): string {
  const { point } = digitsOf(decimal);
  return point > -6 && point <= 21 ? plainDecimal(decimal) : scientific(decimal, 'e', 1);
}

function scientific(decimal: Decimal, letter: string, exponentDigits: number): string {
  const { point } = digitsOf(decimal);
  const leading = plainDecimal({ coefficient: decimal.coefficient, exponent: decimal.exponent - point + 1 });
  return `${leading}${letter}${point > 0 ? '+' : '-'}${String(Math.abs(point - 1)).padStart(exponentDigits, '0')}`;
}
