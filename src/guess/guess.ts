import type { ByteSource } from '../base/bytes.js';
import { Refusal } from '../base/refusal.js';
import { counted } from '../base/words.js';
import type { CodePage } from '../codec/types.js';
import { classesOf } from './byte-classes.js';
import { type FoundField, findFields } from './fields.js';
import { FOREIGN_HINTS, FOREIGN_NAMES, foreignKindOf } from './foreign.js';
import { findHeader } from './header.js';
import { findPeriod, type Period } from './record-length.js';
import { endingOf, endsEvenly, readRows } from './sample.js';
import { type Sureness, typeFileLines } from './type-lines.js';

export interface Guess {
  /** The type file. No line has over 72 characters. */
  readonly lines: string[];
  readonly recordLength: number;
  /** For `/H:`, and 0 if none is needed. */
  readonly header: number;
  /** For `/S:`, and 1 if none is needed. */
  readonly start: number;
  /** Of the record length. The comments in `lines` give it for each field. */
  readonly sure: Sureness;
}

/** Fewer records than this show no length. */
const LEAST_RECORDS = 3;
/** Fewer than this show no fields. */
const LEAST_FOR_FIELDS = 6;
const ENOUGH_RECORDS = 20;
const LONG_HEADER = 512;
const WAY_OUT = 'Use the program that wrote it as the type file, or write a type file yourself.';

/** Works out a type file from a sample of the data. Throws a `Refusal` where the data cannot tell. */
export async function guessLayout(source: ByteSource, codePage: CodePage): Promise<Guess> {
  if (source.size === 0) throw new Refusal(`The data file is empty, so there is nothing to guess from. ${WAY_OUT}`);
  const classes = classesOf(codePage);
  const [ending, foreign] = await Promise.all([endingOf(source), foreignKindOf(source)]);
  let period = await findPeriod({ source, from: 0, to: ending.likely }, ending, classes);
  // Fixed records may hold line ends, but then they fill the file, and their columns stand out.
  const isTable =
    period && endsEvenly(ending, 0, period.length) && period.model.gain(period.length) > period.model.cost(1) / 5;
  if (foreign && !(foreign === 'text' && isTable)) {
    throw new Refusal(
      `The data file looks like ${FOREIGN_NAMES[foreign]}, not BASIC's records. ${FOREIGN_HINTS[foreign]}`,
    );
  }
  if (!period) {
    throw new Refusal(
      `The data shows no record length. It may have too few records, or be packed or enciphered. ${WAY_OUT}`,
    );
  }

  let header = await findHeader(source, ending, period.length, classes);
  // A long header, such as an index, may have lent its own pattern to the length.
  if (header.size > Math.max(4 * period.length, LONG_HEADER)) {
    period = (await findPeriod({ source, from: header.size, to: ending.likely }, ending, classes)) ?? period;
    header = await findHeader(source, ending, period.length, classes);
  }
  const { length } = period;
  const rows = await readRows({ source, from: header.size, to: ending.likely }, length);
  if (rows.count < LEAST_RECORDS) {
    throw new Refusal(
      `The data file seems to have only ${counted(rows.count, 'record')} in use, too few to guess from. ${WAY_OUT}`,
    );
  }
  const unknown: FoundField = { type: 'STRING', offset: 0, size: length, use: 'unknown', lead: 0 };
  const fields = rows.count < LEAST_FOR_FIELDS ? [unknown] : findFields(rows, classes);
  const records = Math.round((ending.likely - header.size) / length);
  const sure = surenessOf(
    period,
    Math.min(records, rows.count * 2),
    endsEvenly(ending, header.size, length),
    fields.length,
  );
  const inRecords = header.size % length === 0;
  const place = { header: inRecords ? 0 : header.size, start: inRecords ? header.size / length + 1 : 1 };
  const lines = typeFileLines({
    ...place,
    recordLength: length,
    records,
    seen: rows.count,
    sure,
    fields,
    headerIsSure: header.sure,
    tooFew: rows.count < LEAST_FOR_FIELDS,
  });
  return { lines, recordLength: length, ...place, sure };
}

function surenessOf({ lead }: Period, records: number, even: boolean, fields: number): Sureness {
  if (lead < 30 || records < LEAST_FOR_FIELDS) return 'unsure';
  // One field may as well be many like fields.
  return even && fields > 1 && lead > 100 && records >= ENOUGH_RECORDS ? 'sure' : 'likely';
}
