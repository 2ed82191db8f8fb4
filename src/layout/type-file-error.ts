import { Refusal } from '../base/refusal.js';

/** Where something is written. */
export interface Place {
  /** The line of the type file, from 1. Within an included file, the line of the $INCLUDE. */
  readonly line: number;
  /** What a message calls it, if not by `line`: a program's own `Line 40`, or `REC.BI, line 3`. */
  readonly called?: string;
}

/** What is wrong with a type file. The message starts with the line, if there is one, but lacks the file's name. */
export class TypeFileError extends Refusal {
  override name = 'TypeFileError';
  readonly line?: number;

  constructor(message: string, place?: Place) {
    super(place ? noteAt(place, message) : message);
    this.line = place?.line;
  }
}

/** What `work` gives, or the `TypeFileError` that it throws. */
export function attempt<T>(work: () => T): T | TypeFileError {
  try {
    return work();
  } catch (error) {
    if (error instanceof TypeFileError) return error;
    throw error;
  }
}

export function noteAt({ line, called }: Place, text: string): string {
  return `${called ?? `Line ${line}`}: ${text}`;
}

/** The user's words, cut to a length that a message can hold. */
export function excerpt(text: string): string {
  return text.length > 40 ? `${text.slice(0, 37)}...` : text;
}
