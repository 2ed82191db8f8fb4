import type { Table } from '../records/table.js';
import { type FloatAdvice, floatAdvice } from './float-advice.js';
import { FOREIGN_HINTS, FOREIGN_NAMES, type ForeignKind, foreignKindOf } from './foreign.js';
import { type HeaderAdvice, type LengthAdvice, placeAdvice } from './place-advice.js';
import { endingOf, endsEvenly } from './sample.js';

export type { FloatAdvice, HeaderAdvice, LengthAdvice };

/** The data file looks like no file of records at all. */
export interface ForeignAdvice {
  readonly kind: 'foreign';
  readonly looksLike: ForeignKind;
  readonly message: string;
}

/** Each has a `message`, which stands alone as a warning in a shell and names the switch or modifier to use. */
export type Advice = LengthAdvice | HeaderAdvice | FloatAdvice | ForeignAdvice;

/** What looks wrong with the way that a file is read. Floats are judged only once the records are in line. */
export async function adviceFor(table: Table): Promise<Advice[]> {
  if (table.source.size === 0) return [];
  const ending = await endingOf(table.source);
  const looksLike = endsEvenly(ending, table.header, table.recordLength)
    ? undefined
    : await foreignKindOf(table.source);
  if (looksLike) {
    const message = `The data file looks like ${FOREIGN_NAMES[looksLike]}, not BASIC's records. ${FOREIGN_HINTS[looksLike]}`;
    return [{ kind: 'foreign', looksLike, message }];
  }
  const misplaced = await placeAdvice(table, ending);
  return misplaced ? [misplaced] : floatAdvice(table);
}
