import { evaluate, type Lookup } from '../expression.js';
import { splitList } from '../statements.js';

/** A string variable or an element of a string array. It is a pattern's source, with the two as its groups. */
export const REFERENCE = String.raw`([A-Z][\w.]{0,60}\$?) ?(?:\(((?:[^()]|\([^()]{0,40}\)){1,60})\))?`;

/** `(1,2)`, or nothing for a plain variable. Undefined where an index is not known. */
export function subscriptOf(indexes: string | undefined, lookup: Lookup): string | undefined {
  if (indexes === undefined) return '';
  const values = splitList(indexes).map((index) => evaluate(index, lookup));
  return values.includes(undefined) ? undefined : `(${values.join(',')})`;
}
