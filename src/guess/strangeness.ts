import { CLASS_COUNT, type Classes } from './byte-classes.js';
import { FieldCutter } from './field-cutter.js';
import { rowOf, type Rows } from './sample.js';

/** Tells how far bytes break the habits that the columns have in some records, in bits. */
export class Strangeness {
  private readonly byteCounts: Uint8Array;
  private readonly classCounts: Uint8Array;
  /** For each column, the surprise at a byte, and at a class, that it has not held before. */
  private readonly newByte: Float64Array;
  private readonly newClass: Float64Array;
  /** Where each number, or run of text, ends. */
  private readonly ends: readonly number[];
  /** The score of the records' own oddities. */
  readonly usual: number;

  constructor(
    rows: Rows,
    private readonly classes: Classes,
  ) {
    const { bytes, length, count } = rows;
    this.byteCounts = new Uint8Array(length * 256);
    this.classCounts = new Uint8Array(length * CLASS_COUNT);
    const [bytesSeen, classesSeen] = [new Float64Array(length), new Float64Array(length)];
    for (let at = 0; at < bytes.length; at++) {
      const column = at % length;
      if (this.byteCounts[column * 256 + bytes[at]]++ === 0) bytesSeen[column]++;
      if (this.classCounts[column * CLASS_COUNT + classes[bytes[at]]]++ === 0) classesSeen[column]++;
    }
    const surprise = (seen: number): number => (seen ? Math.max(0, Math.log2(count / seen) - 1) : 0);
    this.newByte = bytesSeen.map(surprise);
    this.newClass = classesSeen.map(surprise);
    this.ends = count ? new FieldCutter(rows, classes).best().pieces.map(({ offset, size }) => offset + size) : [];
    const scores = Array.from({ length: count }, (_, i) => this.of(rowOf(rows, i), 1)).sort((a, b) => b - a);
    this.usual = scores[Math.floor(count / 50)] ?? 0;
  }

  /** The bytes start in the first column. `own` is 1 for a record that was counted among the rest. */
  of(bytes: Uint8Array, own = 0): number {
    let [total, column] = [0, 0];
    for (const end of this.ends) {
      // One odd value shows in several columns, so the worst counts in full and the others in part.
      let [worst, sum] = [0, 0];
      for (; column < Math.min(end, bytes.length); column++) {
        const isNewClass = this.classCounts[column * CLASS_COUNT + this.classes[bytes[column]]] <= own;
        const isNewByte = this.byteCounts[column * 256 + bytes[column]] <= own;
        const bits = isNewClass ? this.newClass[column] : isNewByte ? this.newByte[column] : 0;
        worst = Math.max(worst, bits);
        sum += bits;
      }
      total += worst + (sum - worst) / 3;
    }
    return total;
  }
}
