import { Refusal } from '../base/refusal.js';
import { type Digits, digitsOf, parseDecimal } from './decimal.js';
import { type Binary, type FloatFormat, hiddenBit, pack, unpack } from './float-formats.js';
import { readLong } from './little-endian.js';
import { basicNotation, portableNotation, roundedDigits } from './notation.js';
import { quickDigits } from './quick-shortest.js';
import { exactDecimal, nearestBinary, shortestDecimal } from './rounding.js';
import type { NumberCodec } from './types.js';

/** A whole number with up to this many digits is exported exactly. */
const WHOLE_DIGITS = 21;

function wordFor(binary: Binary, format: FloatFormat): string | undefined {
  if (binary.exponent <= format.greatest) return undefined;
  return binary.significand > hiddenBit(format) ? 'NaN' : binary.negative ? '-Infinity' : 'Infinity';
}

/** What `wordFor` gives a word, so that all that is exported can be typed in again. */
function binaryForWord(typed: string, format: FloatFormat): Binary | undefined {
  const word = typed.trim().toLowerCase();
  if (format.mbf || !/^(nan|[+-]?infinity)$/.test(word)) return undefined;
  const significand = word === 'nan' ? (3n * hiddenBit(format)) / 2n : hiddenBit(format);
  return { negative: word[0] === '-', significand, exponent: format.greatest + 1 };
}

function placesShown(format: FloatFormat): number {
  return format.size === 4 ? 7 : 16;
}

function showDigits(digits: Digits, format: FloatFormat): string {
  const places = placesShown(format);
  return basicNotation(roundedDigits(digits, places), places, format.size === 4 ? 'E' : 'D');
}

/** The plain way to a codec's `shown`. */
export function showFloat(binary: Binary, format: FloatFormat): string {
  const word = wordFor(binary, format);
  if (word) return word;
  const shortest = digitsOf(shortestDecimal(binary, format));
  return showDigits(shortest.digits.length <= placesShown(format) ? shortest : digitsOf(exactDecimal(binary)), format);
}

/** The plain way to a codec's `exported`. */
export function exportFloat(binary: Binary, format: FloatFormat): string {
  const word = wordFor(binary, format);
  if (word) return word;
  if (binary.exponent > 0) {
    const exact = digitsOf(exactDecimal(binary));
    if (exact.point <= WHOLE_DIGITS) return portableNotation(exact);
  }
  return portableNotation(digitsOf(shortestDecimal(binary, format)));
}

const scratch = new DataView(new ArrayBuffer(8));

function approximateIeeeSingle(bytes: Uint8Array, at: number): number {
  scratch.setInt32(0, readLong(bytes, at), true);
  return scratch.getFloat32(0, true);
}

function approximateIeeeDouble(bytes: Uint8Array, at: number): number {
  scratch.setInt32(0, readLong(bytes, at), true);
  scratch.setInt32(4, readLong(bytes, at + 4), true);
  return scratch.getFloat64(0, true);
}

/** By an MBF number's last nine bits, which are its exponent and sign: what a step of its top 24 bits is worth. */
const MBF_STEPS = Float64Array.from({ length: 512 }, (_, i) => (i < 2 ? 0 : (i & 1 ? -1 : 1) * 2 ** ((i >> 1) - 152)));

function approximateMbfSingle(bytes: Uint8Array, at: number): number {
  const bits = readLong(bytes, at);
  return ((bits & 0x7fffff) | 0x800000) * MBF_STEPS[bits >>> 23];
}

function approximateMbfDouble(bytes: Uint8Array, at: number): number {
  const bits = readLong(bytes, at + 4);
  return (((bits & 0x7fffff) | 0x800000) + (readLong(bytes, at) >>> 0) / 2 ** 32) * MBF_STEPS[bits >>> 23];
}

export function floatCodec(format: FloatFormat): NumberCodec {
  const { size, mbf, precision, least, greatest } = format;
  const [forSingle, forDouble] = mbf
    ? [approximateMbfSingle, approximateMbfDouble]
    : [approximateIeeeSingle, approximateIeeeDouble];
  const approximate = size === 4 ? forSingle : forDouble;
  const places = placesShown(format);
  // From here on not every whole number can be stored, so the shortest decimal may not be the exact one.
  const firstSparse = 2 ** precision;
  const limit = (significand: bigint, exponent: number): string =>
    showFloat({ negative: false, significand, exponent }, format);
  const smallest = limit(mbf ? hiddenBit(format) : 1n, least);
  const range = `${smallest} to ${limit((1n << BigInt(precision)) - 1n, greatest)} of either sign, or 0`;
  return {
    size,
    kind: 'float',
    range,
    approximate,
    shown(bytes, at) {
      if (approximate(bytes, at) === 0) return '0';
      const quick = quickDigits(format, bytes, at);
      // The shortest decimal rounds as the value does, unless it is itself the half-way point.
      const halfWay = quick?.digits.length === places + 1 && quick.digits[places] === '5';
      return quick && !halfWay ? showDigits(quick, format) : showFloat(unpack(format, bytes, at), format);
    },
    exported(bytes, at) {
      const magnitude = Math.abs(approximate(bytes, at));
      if (magnitude === 0) return '0';
      const quick = (magnitude < firstSparse || magnitude > 1e21) && quickDigits(format, bytes, at);
      return quick ? portableNotation(quick) : exportFloat(unpack(format, bytes, at), format);
    },
    encode(typed) {
      const special = binaryForWord(typed, format);
      if (special) return pack(format, special);
      const decimal = parseDecimal(typed);
      if (!decimal) throw new Refusal('That is not a number. Type one such as 12, -3.75 or 1.5E+10.');
      const binary = nearestBinary(decimal, format);
      if (binary) return pack(format, binary);
      throw new Refusal(`Too ${digitsOf(decimal).point > 0 ? 'large' : 'small'}. The range is ${range}.`);
    },
  };
}
