import type { ByteSource } from '../base/bytes.js';
import { codecOf } from '../codec/numbers.js';
import { CLASS_COUNT, type Classes } from './byte-classes.js';
import { FieldCutter } from './fields.js';
import { type Ending, endsEvenly, isBlank, readRows, rowOf, type Rows } from './sample.js';

/** Longer headers are not looked for. */
const LONGEST_HEADER = 8192;

export interface Header {
  /** In bytes. It may be a number of whole records. */
  readonly size: number;
  /** Whether it holds the number of records, which all but settles it. */
  readonly holdsCount: boolean;
}

/** Tells how far bytes break the habits that the columns have in the other records. */
class Strangeness {
  private readonly byteCounts: Uint8Array;
  private readonly classCounts: Uint8Array;
  /** For each column, the surprise in bits at a byte, and at a class, that it has not held before. */
  private readonly newByte: Float64Array;
  private readonly newClass: Float64Array;
  /** The score that a record must pass to stand out. */
  readonly limit: number;

  constructor(
    private readonly rows: Rows,
    private readonly classes: Classes,
  ) {
    const { bytes, length, count } = rows;
    this.byteCounts = new Uint8Array(length * 256);
    this.classCounts = new Uint8Array(length * CLASS_COUNT);
    bytes.forEach((byte, at) => {
      this.byteCounts[(at % length) * 256 + byte]++;
      this.classCounts[(at % length) * CLASS_COUNT + classes[byte]]++;
    });
    const surprises = (counts: Uint8Array, width: number): Float64Array =>
      Float64Array.from({ length }, (_, column) => {
        const kinds = counts.subarray(column * width, (column + 1) * width).reduce((sum, seen) => sum + +(seen > 0), 0);
        return Math.max(0, Math.log2(count / kinds) - 1);
      });
    this.newByte = surprises(this.byteCounts, 256);
    this.newClass = surprises(this.classCounts, CLASS_COUNT);
    const scores = Array.from({ length: count }, (_, i) => this.of(rowOf(rows, i), 0, 1)).sort((a, b) => b - a);
    this.limit = 1.5 * (scores[Math.floor(count / 50)] ?? 0) + 8;
  }

  /** The bytes lie in the columns from `first` on. `own` is 1 for a record that was counted among the rest. */
  of(bytes: Uint8Array, first: number, own = 0): number {
    const { length } = this.rows;
    return bytes.reduce((sum, byte, i) => {
      const column = (first + i) % length;
      if (this.classCounts[column * CLASS_COUNT + this.classes[byte]] <= own) return sum + this.newClass[column];
      return this.byteCounts[column * 256 + byte] <= own ? sum + this.newByte[column] : sum;
    }, 0);
  }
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

/** What comes before the first record of data. */
export async function findHeader(
  source: ByteSource,
  ending: Ending,
  length: number,
  classes: Classes,
): Promise<Header> {
  const rowsFrom = (from: number): Promise<Rows> => readRows({ source, from, to: ending.likely }, length);
  const records = Math.floor(ending.likely / length);
  const head = await source.read(0, Math.min(LONGEST_HEADER + 2 * length, ending.likely));

  const odd = ending.likely % length;
  let phase = 0;
  if (odd > 0 && ending.size % length !== 0) {
    const [plain, shifted] = await Promise.all([rowsFrom(length), rowsFrom(odd)]);
    const strangeness = new Strangeness(plain, classes);
    const cutBits = (rows: Rows): number => (rows.count ? new FieldCutter(rows, classes).best().cost : 0);
    const strange = strangeness.of(head.subarray(0, odd), 0) > strangeness.limit / 2;
    const padded = endsEvenly(ending, 0, length);
    const saved = cutBits(plain) - cutBits(shifted);
    if (strange || (!padded && (saved > 1.5 || holdsCount(head.subarray(0, odd), records)))) phase = odd;
  }

  // The habits come from the later records, where no header reaches.
  const skipped = Math.max(1, Math.min(Math.floor(records / 3), Math.ceil(LONGEST_HEADER / length)));
  const strangeness = new Strangeness(
    await rowsFrom(phase + length * Math.min(skipped, records < 60 ? 1 : skipped)),
    classes,
  );
  let size = phase;
  for (let at = phase; at + length <= head.length && at < ending.likely / 2; at += length) {
    const record = head.subarray(at, at + length);
    if (isBlank(record)) continue;
    const score = strangeness.of(record, 0);
    const counts = at === 0 && score > 0 && holdsCount(record, records - 1);
    if (score <= strangeness.limit / (counts ? 3 : 1)) break;
    size = at + length;
  }
  return { size, holdsCount: holdsCount(head.subarray(0, size), Math.floor((ending.likely - size) / length)) };
}
