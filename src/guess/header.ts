import type { ByteSource } from '../base/bytes.js';
import { codecOf } from '../codec/numbers.js';
import type { Classes } from './byte-classes.js';
import { modesOf } from './cycles.js';
import { FieldCutter } from './fields.js';
import { BLOCK, type Ending, endsEvenly, isBlank, readRows, type Rows } from './sample.js';
import { Strangeness } from './strangeness.js';

/** Longer headers are not looked for. */
const LONGEST_HEADER = 8192;
const ROUND_SIZES = [128, 256, 512, 1024];
/** Fewer records than this cannot show that a second one is odd too. */
const LEAST_FOR_HABITS = 8;

export interface Header {
  /** In bytes. It may be a number of whole records. */
  readonly size: number;
  /** Whether it holds the number of records, or several other signs agree. */
  readonly sure: boolean;
}

/** Whether the bytes begin with the number of records, give or take the header itself and the next free one. */
function holdsCount(bytes: Uint8Array, count: number): boolean {
  const isCount = (value: number): boolean => Number.isInteger(value) && value >= count && value <= count + 2;
  const types = ['WORD', 'LONG', 'SINGLE', 'SINGLE/MBF'] as const;
  const inNumber = types.map(codecOf).some(({ size, approximate }) => {
    const offsets = [0, 2, 4, 6, 8].filter((at) => at + size <= bytes.length);
    return offsets.some((at) => isCount(approximate(bytes, at)));
  });
  return inNumber || isCount(parseInt(String.fromCharCode(...bytes.subarray(0, 12)), 10));
}

/** Whether the last record stops where its unused bytes begin. QuickBASIC writes no more of it than its TYPE holds. */
function endsEarly(rows: Rows, present: number): boolean {
  // That comes of leaving out LEN, and the rest of the record is then whatever was in memory.
  if (rows.length === BLOCK && present > 16 && present % 16 !== 0) return true;
  return rows.length - present > 8 && modesOf(rows).every(({ share }, i) => i < present || share > 0.7);
}

/** The records as they would be if each began `by` bytes later. */
function rotated(rows: Rows, by: number): Rows {
  const { bytes, length } = rows;
  return { ...rows, bytes: bytes.map((_, at) => bytes[at - (at % length) + ((at + by) % length)]) };
}

/** What comes before the first record of data. */
export async function findHeader(
  source: ByteSource,
  ending: Ending,
  length: number,
  classes: Classes,
): Promise<Header> {
  const rowsFrom = (from: number): Promise<Rows> => readRows({ source, from, to: ending.likely }, length);
  const head = await source.read(0, Math.min(LONGEST_HEADER + 2 * length, ending.likely));
  const counts = (size: number): boolean =>
    holdsCount(head.subarray(0, size), Math.floor((ending.likely - size) / length));
  const recordAt = (at: number): Uint8Array => head.subarray(at, at + length);

  const plain = await rowsFrom(length);
  const near = new Strangeness(plain, classes);
  const odd = ending.size % length === 0 && ending.size - ending.likely < 3 ? 0 : ending.likely % length;
  let [size, votes] = [0, 0];
  if (odd > 0 && !endsEarly(plain, odd)) {
    const cutBits = (rows: Rows): number => (rows.count ? new FieldCutter(rows, classes).best().cost : 0);
    const saved = cutBits(plain) - cutBits(rotated(plain, odd));
    const round = ROUND_SIZES.find((size) => size % length === odd && size < ending.likely / 2);
    const signs = [
      near.of(head.subarray(0, odd)) > (near.usual * odd) / length + 2,
      counts(odd) || (round !== undefined && counts(round)),
      saved > 1.5,
      round !== undefined || odd <= 8,
    ];
    const objections = [saved < -1.5, ending.likely === ending.size && endsEvenly(ending, 0, length)];
    votes = signs.filter(Boolean).length - objections.filter(Boolean).length;
    if (votes > 0) size = odd;
  }
  if (size === 0) {
    const score = isBlank(recordAt(0)) ? 0 : near.of(recordAt(0));
    if (score <= (counts(length) ? Math.min(near.usual / 2, 3) : 1.5 * near.usual + 6)) return { size, sure: false };
    size = length;
  }

  // A header of several records would pass for a habit, so the rest is held against the later records alone.
  const reach = Math.min(head.length - length, ending.likely * 0.6);
  const later = await rowsFrom(size + length * Math.floor((reach * 0.7) / length));
  const far = new Strangeness(later, classes);
  const isOdd = (record: Uint8Array): boolean => later.count >= LEAST_FOR_HABITS && far.of(record) > 2 * far.usual + 12;
  let end = size;
  for (; end <= reach && (isBlank(recordAt(end)) || isOdd(recordAt(end))); end += length) {
    // Blank records after a header record are more likely free ones.
    if (size % length !== 0 || !isBlank(recordAt(end))) size = end + length;
  }
  const rounds = ROUND_SIZES.filter((round) => (end - round) % length === 0);
  size = rounds.findLast((round) => round <= end && round > size - 3 * length) ?? size;
  return { size, sure: votes > 1 || counts(size) };
}
