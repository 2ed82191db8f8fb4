import { type Context, type Declaration, wholeNumber } from './declarations.js';
import { splitList } from './statements.js';
import { excerpt, type Place, TypeFileError } from './type-file-error.js';

export interface Bounds {
  readonly low: number;
  readonly high: number;
}

/** A declaration with its bounds worked out. Its name is without them. */
export interface Member extends Declaration {
  /** One for each dimension of an array; none otherwise. */
  readonly bounds: readonly Bounds[];
}

/** A TYPE block, or the fields of a plain type file. */
export interface Block {
  readonly name: string;
  readonly place: Place;
  readonly members: Member[];
  readonly notes: string[];
  /** The first fault in it. */
  error?: TypeFileError;
}

const MAX_DIMENSIONS = 60;

function readBounds(text: string, name: string, context: Context): Bounds {
  const refusal = (cause: string): TypeFileError =>
    new TypeFileError(`The array ${name} ${cause}. Write its bounds as in ${name}(1 TO 10).`, context.place);
  if (!text) throw refusal('has no fixed size');
  const what = `A bound of ${name}`;
  const [first, after] = wholeNumber(text, what, context);
  const to = /^ ?TO/i.exec(after)?.[0];
  const [high, rest] = to ? wholeNumber(after.slice(to.length), what, context) : [first, after];
  const low = to ? first : context.constants.base;
  if (rest.trim()) throw refusal('cannot be read');
  if (high < low) throw refusal(`runs from ${low} down to ${high}`);
  return { low, high };
}

/** Takes brackets after the name as an array's bounds. */
export function memberOf(declaration: Declaration, context: Context): Member {
  const written = declaration.name;
  const open = written.indexOf('(');
  if (open < 0) return { ...declaration, bounds: [] };
  const name = written.slice(0, open).trim();
  const dimensions = splitList(written.slice(open + 1, -1));
  if (!name || !written.endsWith(')') || dimensions.length > MAX_DIMENSIONS) {
    throw new TypeFileError(
      `"${excerpt(written)}" cannot be read. Write an array as in Score(1 TO 10).`,
      context.place,
    );
  }
  return { ...declaration, name, bounds: dimensions.map((text) => readBounds(text, excerpt(name), context)) };
}
