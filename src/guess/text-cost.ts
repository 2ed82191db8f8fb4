import { CLASS_COUNT, type Classes, isWritten, NUL } from './byte-classes.js';
import type { Rows } from './sample.js';
import { Tally } from './tally.js';

/** The bits that name a byte within its class. Those that text seldom holds cost more than they would by chance. */
const BITS_IN_CLASS = [0, 0, 3.3, 4.4, 4.3, 4.6, 6, 2.5, 5.8, 7];
/** For a NUL that does not end a word, which is more often the top of a small number. */
const STRAY_NUL_BITS = 2.5;

/** For each column, the bits a record that it costs when read as text. */
export function textCosts({ bytes, count, length }: Rows, classes: Classes): Float64Array {
  const after = Array.from({ length: 3 }, () => new Tally(CLASS_COUNT, 1.5));
  const alone = new Tally(CLASS_COUNT, 1.5);
  return Float64Array.from({ length }, (_, column) => {
    let bits = 0;
    for (let at = column; at < bytes.length; at += length) {
      const own = classes[bytes[at]];
      const before = column > 0 ? classes[bytes[at - 1]] : NUL;
      bits += BITS_IN_CLASS[own];
      const endsWord = column > 1 && isWritten(before) && isWritten(classes[bytes[at - 2]]);
      if (own === NUL && before !== NUL && !endsWord) bits += STRAY_NUL_BITS;
      alone.add(own);
      // Only padding foretells the next byte. With every class, a few records would be learnt by heart.
      after[Math.min(before, 2)].add(own);
    }
    return (
      (bits +
        Math.min(
          alone.settle(),
          after.reduce((sum, tally) => sum + tally.settle(), 0),
        )) /
      count
    );
  });
}
