import { MAX_RECORD_LENGTH } from '../layout/layout.js';
import { type Classes, isWritten } from './byte-classes.js';
import { echoesOf, loudest } from './echoes.js';
import { findFields, kindOf } from './fields.js';
import { PeriodModel } from './period-model.js';
import { type Ending, endsEvenly, readRows, readStretch, type Span } from './sample.js';

const STRETCH = 49_152;
/** Longer records are found only where they divide the file. */
const LONGEST_ECHO = 4200;
const PROBES = 2000;
const LOUDEST = 8;
/** In bits: less than this is chance. */
const LEAST_GAIN = 24;

export interface Period {
  readonly length: number;
  readonly model: PeriodModel;
  /** The bits by which it beats the best length that is no multiple of it. */
  readonly lead: number;
  readonly runnerUp: number;
}

function divisorsOf(number: number, greatest: number): number[] {
  const divisors = [];
  for (let divisor = 2; divisor <= Math.min(number, greatest); divisor++)
    if (number % divisor === 0) divisors.push(divisor);
  return divisors;
}

/** The length at which the bytes fall into columns, if there is one. `hints` are lengths to try in any case. */
export async function findPeriod(
  span: Span,
  ending: Ending,
  classes: Classes,
  hints: readonly number[] = [],
): Promise<Period | undefined> {
  const bytes = await readStretch(span, STRETCH);
  const longest = Math.min(MAX_RECORD_LENGTH, Math.floor(bytes.length / 2));
  const model = new PeriodModel(bytes, classes);
  const echoes = echoesOf(bytes, classes, Math.min(longest, LONGEST_ECHO), PROBES);
  const even = (length: number): boolean => endsEvenly(ending, span.from, length);
  const worths = new Map<number, number>();
  const weigh = (lengths: readonly number[]): number => {
    for (const length of lengths) {
      // A wrong length divides the file once in that many tries.
      if (length > 1 && length <= longest)
        worths.set(length, model.gain(length) + (even(length) ? 2 * Math.log2(length) : 0));
    }
    return [...worths].reduce((best, other) => (other[1] > best[1] ? other : best), [1, -Infinity])[0];
  };

  const dividing = divisorsOf(ending.likely - span.from, longest);
  const byEcho = dividing.filter((length) => length < echoes.length).sort((a, b) => echoes[b] - echoes[a]);
  const beyond = dividing.filter((length) => length >= echoes.length);
  let best = weigh([...hints, ...loudest(echoes, LOUDEST), ...byEcho.slice(0, LOUDEST), ...beyond.slice(0, LOUDEST)]);
  for (let last = 0; best !== last;) {
    last = best;
    best = weigh(divisorsOf(best, longest));
  }
  if (model.gain(best) < LEAST_GAIN + model.cost(1) / 200) return undefined;

  for (const part of divisorsOf(best, best - 1)) {
    const lost = 1 - model.gain(part) / model.gain(best);
    if (lost > 0.7 || !(await standsAlone(span, classes, part, best, lost, even))) continue;
    best = part;
    break;
  }
  const [runnerUp, worth] = [...worths]
    .filter(([length]) => length % best !== 0)
    .reduce((a, b) => (b[1] > a[1] ? b : a), [1, 0]);
  return { length: best, model, lead: (worths.get(best) ?? 0) - worth, runnerUp };
}

/**
 * Whether a part of the best length is the record. Values that go round in a cycle, such as weekdays, make several
 * records look like one. So does a record of like fields, and there the whole is right.
 */
async function standsAlone(
  span: Span,
  classes: Classes,
  part: number,
  whole: number,
  lost: number,
  even: (length: number) => boolean,
): Promise<boolean> {
  if (even(part) && !even(whole) && lost < 0.3) return true;
  if (even(whole) && !even(part)) return false;
  if (lost < 0.02) return true;
  const rows = await readRows(span, part);
  const kinds = new Set(
    findFields(rows, classes)
      .filter(({ use }) => use !== 'unused')
      .map(({ type }) => kindOf(type)),
  );
  if (kinds.size < 2) return false;
  // Parts that differ in where their text lies are no cycle of values.
  const wholes = await readRows(span, whole);
  const written = new Float64Array(whole);
  wholes.bytes.forEach((byte, i) => (written[i % whole] += +isWritten(classes[byte]) / wholes.count));
  const unlike = written.filter((share, i) => Math.abs(share - written[(i + part) % whole]) > 0.9);
  return unlike.length < whole / 4 && lost < 0.5;
}
