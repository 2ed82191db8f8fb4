import type { ByteSource } from '../base/bytes.js';
import type { CodePage } from '../codec/types.js';
import { type Field, isFloat, type Layout, withFloatFormat } from '../layout/layout.js';
import { type Classes, classesOf } from './byte-classes.js';
import { favoured, votesOf } from './float-format.js';
import { LayoutCost } from './layout-cost.js';
import { misfitShare } from './misfits.js';
import { PeriodModel } from './period-model.js';
import { endingOf, endsEvenly, readRows, readStretch, type Rows } from './sample.js';

/** What is known of a data file apart from its layout. */
export interface Reading {
  readonly header: number;
  readonly start: number;
  /** From `/L:`. */
  readonly recordLength?: number;
  readonly codePage: CodePage;
  readonly dataName?: string;
}

export interface Fit {
  /** With its floats set as the data says, if the program left them open. */
  readonly layout: Layout;
  /** Whether the records fill the file, and the data suits the fields. */
  readonly plausible: boolean;
  /** The higher, the better. It only compares layouts for one data file. */
  readonly score: number;
}

const STRETCH = 12_288;
/** What each piece of evidence is worth. */
const WEIGHTS = { even: 0.25, named: 0.3, columns: 1, suited: 1, cheap: 0.5 };

/** Best fit first. Layouts that fit equally well keep their order. */
export async function rankLayouts(layouts: readonly Layout[], source: ByteSource, reading: Reading): Promise<Layout[]> {
  const fitter = await fitterFor(source, reading);
  const fits: Fit[] = [];
  for (const layout of layouts) fits.push(await fitter(layout));
  return fits.sort((a, b) => (a.score === b.score ? 0 : b.score - a.score)).map(({ layout }) => layout);
}

export async function fitOf(layout: Layout, source: ByteSource, reading: Reading): Promise<Fit> {
  return (await fitterFor(source, reading))(layout);
}

async function fitterFor(source: ByteSource, reading: Reading): Promise<(layout: Layout) => Promise<Fit>> {
  const { header, start, dataName } = reading;
  const classes = classesOf(reading.codePage);
  const ending = await endingOf(source);
  const model = new PeriodModel(await readStretch({ source, from: header, to: ending.likely }, STRETCH), classes);

  return async (given) => {
    if (given.fields.length === 0) return { layout: given, plausible: false, score: -Infinity };
    const length = Math.max(given.size, reading.recordLength ?? given.program?.recordLength ?? 0);
    const rows = await readRows({ source, from: header + (start - 1) * length, to: ending.size }, length);
    const layout = given.program?.floatsOpen ? withFloatsDecided(given, rows) : given;
    const lacking = length - ((ending.likely - header) % length);
    const even = endsEvenly(ending, header, length) || lacking <= length - layout.size;
    const named = dataName !== undefined && baseName(dataName) === baseName(layout.program?.dataName ?? '');
    const misfit = misfitShare(layout.fields, rows, classes);
    const columns = model.bytes.length ? Math.max(0, model.gain(length) / model.cost(1)) : 0;
    const cheap = rows.count ? cheapness(layout.fields, rows, classes) : 0;
    const score =
      WEIGHTS.even * +even +
      WEIGHTS.named * +named +
      WEIGHTS.columns * columns -
      WEIGHTS.suited * misfit +
      WEIGHTS.cheap * cheap;
    return { layout, plausible: even && misfit < 0.2, score };
  };
}

function baseName(path: string): string {
  return path.replace(/^.*[:\\/]/, '').toUpperCase();
}

/** Each float follows its own values, and one that tells nothing follows the rest. */
function withFloatsDecided(layout: Layout, rows: Rows): Layout {
  const votes = new Map(layout.fields.filter(isFloat).map((field) => [field, votesOf(rows, field)]));
  const balance = [...votes.values()].reduce((sum, { MBF, IEEE }) => sum + MBF - IEEE, 0);
  const fields = layout.fields.map((field) => {
    const own = votes.get(field);
    const format = own && favoured(own);
    if (format) return withFloatFormat(field, format === 'MBF');
    return balance > 0 ? withFloatFormat(field, true) : field;
  });
  return { ...layout, fields };
}

/** What the fields save over reading every byte as text, as a share of that. */
function cheapness(fields: readonly Field[], rows: Rows, classes: Classes): number {
  const cost = new LayoutCost(rows, classes);
  return 1 - cost.of(fields) / (cost.of([]) + 1);
}
