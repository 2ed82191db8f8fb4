import { readWhole, wholeBytes } from './little-endian.js';

/** Exactly `significand` times two to the `exponent`, with a sign. */
export interface Binary {
  readonly negative: boolean;
  readonly significand: bigint;
  readonly exponent: number;
}

export interface FloatFormat {
  readonly size: 4 | 8;
  readonly mbf: boolean;
  /** The bits of the significand, the hidden one included. */
  readonly precision: number;
  /** The least and the greatest `exponent` of a `Binary`. */
  readonly least: number;
  readonly greatest: number;
}

export const IEEE_SINGLE: FloatFormat = { size: 4, mbf: false, precision: 24, least: -149, greatest: 104 };
export const IEEE_DOUBLE: FloatFormat = { size: 8, mbf: false, precision: 53, least: -1074, greatest: 971 };
export const MBF_SINGLE: FloatFormat = { size: 4, mbf: true, precision: 24, least: -151, greatest: 103 };
export const MBF_DOUBLE: FloatFormat = { size: 8, mbf: true, precision: 56, least: -183, greatest: 71 };

export const ZERO: Binary = { negative: false, significand: 0n, exponent: 0 };

export function hiddenBit(format: FloatFormat): bigint {
  return 1n << BigInt(format.precision - 1);
}

/** MBF keeps the sign below the exponent, and IEEE above it. */
function placesOf({ size, mbf, precision }: FloatFormat): { sign: bigint; exponent: bigint } {
  return { sign: BigInt(mbf ? precision - 1 : size * 8 - 1), exponent: BigInt(mbf ? precision : precision - 1) };
}

/** IEEE's NaN and infinities come back with an exponent above the format's greatest. */
export function unpack(format: FloatFormat, bytes: Uint8Array, at: number): Binary {
  const bits = readWhole(bytes, at, format.size);
  const places = placesOf(format);
  const negative = ((bits >> places.sign) & 1n) === 1n;
  const stored = Number(BigInt.asUintN(format.size * 8 - format.precision, bits >> places.exponent));
  const fraction = BigInt.asUintN(format.precision - 1, bits);
  if (stored) return { negative, significand: fraction | hiddenBit(format), exponent: format.least + stored - 1 };
  return format.mbf || !fraction ? ZERO : { negative, significand: fraction, exponent: format.least };
}

export function pack(format: FloatFormat, { negative, significand, exponent }: Binary): Uint8Array {
  const places = placesOf(format);
  const stored = significand < hiddenBit(format) ? 0 : exponent - format.least + 1;
  const fraction = BigInt.asUintN(format.precision - 1, significand);
  return wholeBytes((BigInt(negative) << places.sign) | (BigInt(stored) << places.exponent) | fraction, format.size);
}
