import { Refusal } from '../base/refusal.js';
import { digitsOf, parseDecimal } from './decimal.js';
import { type Binary, type FloatFormat, hiddenBit, pack, unpack } from './float-formats.js';
import { readLong } from './little-endian.js';
import { basicNotation, portableNotation } from './notation.js';
import { exactDecimal, nearestBinary, roundedDecimal, shortestDecimal } from './rounding.js';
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

export function showFloat(binary: Binary, format: FloatFormat): string {
  const word = wordFor(binary, format);
  if (word) return word;
  const [places, letter] = format.size === 4 ? [7, 'E'] : [16, 'D'];
  const shortest = shortestDecimal(binary, format);
  const fits = digitsOf(shortest).digits.length <= places;
  return basicNotation(fits ? shortest : roundedDecimal(exactDecimal(binary), places), places, letter);
}

export function exportFloat(binary: Binary, format: FloatFormat): string {
  const word = wordFor(binary, format);
  if (word) return word;
  if (binary.exponent > 0) {
    const exact = exactDecimal(binary);
    if (digitsOf(exact).point <= WHOLE_DIGITS) return portableNotation(exact);
  }
  return portableNotation(shortestDecimal(binary, format));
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
  const shown = (significand: bigint, exponent: number): string =>
    showFloat({ negative: false, significand, exponent }, format);
  const smallest = shown(mbf ? hiddenBit(format) : 1n, least);
  const range = `${smallest} to ${shown((1n << BigInt(precision)) - 1n, greatest)} of either sign, or 0`;
  return {
    size,
    kind: 'float',
    range,
    shown: (bytes, at) => showFloat(unpack(format, bytes, at), format),
    exported: (bytes, at) => exportFloat(unpack(format, bytes, at), format),
    approximate: size === 4 ? forSingle : forDouble,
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
