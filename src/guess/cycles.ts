import type { Classes } from './byte-classes.js';
import { kindOf } from './field-cutter.js';
import { findFields } from './found-fields.js';
import type { Rows } from './sample.js';

/** For each column, its most common byte and the share of the records that hold it. */
export function modesOf({ bytes, count, length }: Rows): { byte: number; share: number }[] {
  const counts = new Uint16Array(256);
  return Array.from({ length }, (_, column) => {
    let byte = 0;
    counts.fill(0);
    for (let at = column; at < bytes.length; at += length) if (++counts[bytes[at]] > counts[byte]) byte = bytes[at];
    return { byte, share: counts[byte] / count };
  });
}

/**
 * Whether each of the rows is several records of length `part`, which only look like one because some field goes
 * round in a cycle, as weekdays do. Then the parts vary in the same columns, and differ in columns that never vary.
 */
export function isCycle(rows: Rows, part: number): boolean {
  const modes = modesOf(rows);
  const noise = 0.2 + 1 / Math.sqrt(rows.count);
  const pairs = modes.map((mode, i) => [mode, modes[(i + part) % rows.length]]);
  const unlike = pairs.filter(([a, b]) => Math.abs(a.share - b.share) > noise);
  const turning = pairs.filter(([a, b]) => a.byte !== b.byte && Math.min(a.share, b.share) > 0.6);
  return unlike.length <= rows.length / 40 && turning.length > 0;
}

/** A row of like numbers passes for a cycle too, since the top byte of each seldom varies. */
export function isLikeNumbers(rows: Rows, classes: Classes): boolean {
  const used = findFields(rows, classes).filter(({ use }) => use === 'data');
  const kinds = new Set(used.map(({ type }) => kindOf(type)));
  return kinds.size < 2 && !kinds.has('text');
}
