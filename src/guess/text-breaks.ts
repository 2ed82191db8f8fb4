import {
  CLASS_COUNT,
  type Classes,
  DIGIT,
  isPadding,
  isWritten,
  LINE_END,
  LOWER,
  MARK,
  NUL,
  UPPER,
} from './byte-classes.js';
import type { Rows } from './sample.js';

/** For each column, the share of the records that hold each class of byte there. */
function classShares({ bytes, count, length }: Rows, classes: Classes, column: number): Float64Array {
  const shares = new Float64Array(CLASS_COUNT);
  for (let at = column; at < bytes.length; at += length) shares[classes[bytes[at]]] += 1 / count;
  return shares;
}

/** The columns after `from` and before `to` at which one text field seems to end and another to begin. */
export function textBreaks(rows: Rows, classes: Classes, from: number, to: number): number[] {
  const columns = Array.from({ length: to - from }, (_, i) => classShares(rows, classes, from + i));
  const share = (i: number, ...wanted: number[]): number => wanted.reduce((sum, c) => sum + (columns[i]?.[c] ?? 0), 0);
  const filled = columns.map((shares) => shares.reduce((sum, part, c) => sum + (isPadding(c) ? 0 : part), 0));
  const letters = (i: number): number => share(i, UPPER, LOWER);
  const numeric = (i: number): boolean => share(i, DIGIT, MARK) > 0.95 * filled[i];

  /** Whether figures that reach further and further to the left end in a straight edge: right-aligned numbers. */
  const rightEdgeFrom = (start: number): number | undefined => {
    let end = start;
    while (end < columns.length && numeric(end) && filled[end] >= (end > start ? filled[end - 1] - 0.02 : 0)) end++;
    return end > start + 1 && filled[start] < 0.8 * filled[end - 1] ? end : undefined;
  };

  const breaks: number[] = [];
  for (let i = 1, start = 0; i < columns.length; i++) {
    const rise = filled[i] - filled[i - 1];
    const edge = filled[i - 1] < 0.5 && rise > 0 && numeric(i) ? rightEdgeFrom(i) : undefined;
    if (edge !== undefined && filled[edge - 1] - filled[i - 1] > 0.5) {
      // The spaces before a number belong to it, unless there is text before them that needs the room.
      if (filled.slice(start, i).some((part) => part > 0.3)) breaks.push(filled[i - 1] === 0 ? i - 1 : i);
      start = i = pointedEnd(columns, i, edge);
      if (i < columns.length) breaks.push(i);
      continue;
    }
    const afterPadding = rise > 0.4 || (rise > 0.15 && filled[i - 1] === 0 && filled[i - 2] === 0);
    const ends = afterPadding
      ? !isBetweenWords(rows, classes, from + i, i - start)
      : (share(i - 1, DIGIT) > 0.9 && letters(i) > 0.6 && i - start > 2) ||
        (letters(i - 1) > 0.9 && share(i, DIGIT) > 0.9 && i - start > 3) ||
        (share(i - 1, LOWER) > 0.8 && share(i, UPPER) > 0.8) ||
        (share(i - 1, UPPER) > 0.9 && share(i, UPPER) > 0.9 && share(i + 1, LOWER) > 0.7) ||
        Math.abs(share(i, LINE_END) - share(i - 1, LINE_END)) > 0.9 ||
        endsDate(columns, i);
    // STR$ puts a space before a number.
    const isSigned = i === start + 1 && filled[start] < 0.3 && numeric(i);
    const turnsToNul =
      share(i - 1, NUL) < 0.1 && columns.slice(i, i + 12).filter((shares) => shares[NUL] > 0.99).length === 12;
    if ((ends && !isSigned) || turnsToNul) breaks.push((start = i));
  }
  return [...new Set(breaks)].filter((i) => i > 0).map((i) => from + i);
}

/** A single space after a short word, as in `No. 12`, parts words and not fields. */
function isBetweenWords({ bytes, count, length }: Rows, classes: Classes, column: number, width: number): boolean {
  let words = 0;
  for (let at = column; at < bytes.length; at += length)
    words += +(bytes[at - 1] === 0x20 && isWritten(classes[bytes[at - 2]]));
  return width > 1 && words > 0.6 * count;
}

/** A number with a point in a fixed place has two decimals more often than not, whatever figures follow. */
function pointedEnd(columns: readonly Float64Array[], start: number, end: number): number {
  const point = columns.findIndex((shares, i) => i > start && i < end && shares[MARK] > 0.9);
  return point >= 0 && end - point > 5 ? point + 3 : end;
}

/** Whether the columns before `end` hold a date such as 12-31-89, 12-31-1989 or 1989-12-31. */
function endsDate(columns: readonly Float64Array[], end: number): boolean {
  const shape = (from: number, to: number): string =>
    columns
      .slice(Math.max(0, from), to)
      .map((shares) => (shares[DIGIT] > 0.9 ? '9' : shares[MARK] > 0.9 ? '-' : '?'))
      .join('');
  const [before, after] = [shape(end - 10, end), shape(end, end + 3)];
  return before === '99-99-9999' || (before.endsWith('99-99-99') && (!after.startsWith('99') || after === '99-'));
}
