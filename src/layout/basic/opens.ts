import { counted } from '../../base/words.js';
import { evaluate } from '../expression.js';
import { MAX_RECORD_LENGTH } from '../layout.js';
import { splitList } from '../statements.js';
import { excerpt } from '../type-file-error.js';
import type { Step } from './steps.js';
import type { Variables } from './variables.js';

/** An OPEN for random access. */
export interface Open {
  /** Its place among the program's steps. */
  readonly index: number;
  readonly lineName: string;
  readonly file: string;
  /** Undefined if it is worked out at run time. */
  readonly recordLength?: number;
  readonly dataName?: string;
}

const DEFAULT_LENGTH = 128;
/** A FIELD this few steps after an OPEN belongs to it. One further off may be in a subroutine. */
const NEARBY = 8;
const OPEN = /^OPEN(?![\w.]*[$%&!#]? ?=)/;
const AS_FILE = /(?<![A-Z_.])AS(?=[ #\d]) ?(.{1,40}?)(?: ?LEN ?=(.+))?$/;
const CLAUSES = /(?<![A-Z_.])(?:FOR ?([A-Z]+)|ACCESS |SHARED |LOCK )/;

/** A file number as its value where that is known, so that `#1`, `1` and a CONST agree. */
export function fileOf(text: string, variables: Variables): string {
  const expression = text.replace(/^ ?#/, '').trim().toUpperCase();
  return String(evaluate(expression, variables.lookup) ?? expression);
}

/** The file number, name and length as written, in either syntax. */
function partsOf({ code, bare }: Step, variables: Variables): (string | undefined)[] | undefined {
  const [mode, file, name, length] = splitList(code.slice('OPEN'.length));
  if (name) return /^R/i.test(variables.textOf(mode) ?? 'R') ? [file, name, length] : undefined;
  const as = AS_FILE.exec(bare);
  const clause = CLAUSES.exec(bare);
  if (!as || !(clause?.[1] ?? 'RANDOM').startsWith('RANDOM')) return undefined;
  return [as[1], code.slice('OPEN'.length, (clause ?? as).index).trim(), as[2]];
}

export function opensIn(steps: readonly Step[], variables: Variables): Open[] {
  return steps.flatMap((step, index) => {
    const [file, name = '', length] =
      (step.bare.length < 1000 && OPEN.test(step.bare) && partsOf(step, variables)) || [];
    if (!file) return [];
    const value = length ? evaluate(length, variables.lookup) : DEFAULT_LENGTH;
    const recordLength =
      value && Number.isInteger(value) && value > 0 && value <= MAX_RECORD_LENGTH ? value : undefined;
    return {
      index,
      lineName: step.lineName,
      file: fileOf(file, variables),
      recordLength,
      dataName: variables.textOf(name),
    };
  });
}

export interface Opening {
  readonly open?: Open;
  readonly recordLength: number;
  /** Set if the record length is in doubt. */
  readonly note?: string;
}

/** The OPEN that goes with a FIELD of `size` bytes, at that index among the steps. */
export function openingFor(opens: readonly Open[], file: string, index: number, size: number): Opening {
  const known = (number: string): boolean => /^\d+$/.test(number);
  const same = opens.filter((open) => open.file === file);
  const possible = same.length ? same : opens.filter((open) => !known(open.file) || !known(file));
  const ordered = [
    ...possible.filter((open) => open.index < index).reverse(),
    ...possible.filter((open) => open.index > index),
  ];
  const roomy = ordered.filter(({ recordLength = size }) => recordLength >= size);
  const near = roomy.find((open) => open === ordered[0] && open.index < index && index - open.index <= NEARBY);
  const sure = near ?? roomy.find(({ recordLength }) => recordLength === size);
  const open = sure ?? roomy.at(0) ?? ordered.at(0);

  const recordLength = Math.max(size, open ? (open.recordLength ?? size) : DEFAULT_LENGTH);
  let doubt: string | undefined;
  if (!open) doubt = `No OPEN was found for file ${excerpt(file)}.`;
  else if (!open.recordLength) doubt = `The OPEN in line ${open.lineName} works its record length out at run time.`;
  else if (open.recordLength < size)
    doubt = `The fields do not fit the length that the OPEN in line ${open.lineName} gives.`;
  else if (!sure && roomy.some((other) => other.recordLength !== recordLength)) {
    doubt = `File ${excerpt(file)} is opened with several record lengths.`;
  }
  const note = doubt && `${doubt} A record was taken to be ${counted(recordLength, 'byte')}; /L: sets another length.`;
  return { open, recordLength, note };
}
